package io.gridmoth.optimizer.metrics;

import static org.assertj.core.api.Assertions.assertThat;

import io.gridmoth.formats.json.Json;
import io.gridmoth.optimizer.metrics.Figure.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;

class ScheduleFiguresTest {
    private static final double MWH = 3.6e9;

    @Test
    void quarterHoursGiveAQuarterOfTheEnergyAndSignsDoNotCancel() {
        String schedule = """
                {"start": "2030-01-15T00:00:00+01:00", "periodMinutes": 15,
                 "totals": {"cost": 7, "emission": 2, "gap": null},
                 "powerMw": {"coal": [9, 9, 9], "wind": [10, 6, 0]}, "renewableAvailableMw": {"wind": [10, 10, 4]},
                 "fleetMw": {"cars": [4, -2, 0], "buses": [-4, 8, 0]},
                 "shortfall": {"powerMw": [8, -4, 1e-9], "heatMw": [12, 0, 0]}}""";

        assertThat(ScheduleFigures.of(Json.parse(schedule)))
                .noneMatch(figure -> figure.gauge() == Gauge.GAP)
                .contains(
                        new Figure(Gauge.COST, 7),
                        new Figure(Gauge.EMISSION, 2),
                        new Figure(Gauge.SHORTFALL, 2 * MWH, "carrier", "power", "kind", "unserved"),
                        new Figure(Gauge.SHORTFALL, MWH, "carrier", "power", "kind", "surplus"),
                        new Figure(Gauge.SHORTFALL, 3 * MWH, "carrier", "heat", "kind", "unserved"),
                        new Figure(Gauge.SHORTFALL, 0, "carrier", "heat", "kind", "surplus"),
                        new Figure(
                                Gauge.SHORTFALL_END,
                                Instant.parse("2030-01-14T23:30:00Z").getEpochSecond()),
                        new Figure(Gauge.CURTAILMENT, 2 * MWH),
                        new Figure(Gauge.FLEET_ENERGY, 3 * MWH, "direction", "charged"),
                        new Figure(Gauge.FLEET_ENERGY, 1.5 * MWH, "direction", "discharged"));
    }

    @Test
    void lackingReserveIsNoMismatchAndIsShownForItsWorstPeriod() {
        String schedule = """
                {"start": "2030-01-15T00:00:00Z", "periodMinutes": 60, "totals": {"startCost": 900},
                 "on": {"A": [1, 1, 1], "B": [1, 0, 1]}, "starts": {"B": [1, 0, 1]},
                 "reserveMw": {"A": [40, 10, 5], "cars": [0, 2, 0]}, "reserveRequiredMw": [40, 20, 5],
                 "shortfall": {"powerMw": [0, 0, 0], "reserveMw": [0, 8, 0]}}""";

        assertThat(ScheduleFigures.of(Json.parse(schedule)))
                .contains(
                        new Figure(Gauge.UNITS_ON, 1, "kind", "fewest"),
                        new Figure(Gauge.UNITS_ON, 2, "kind", "most"),
                        new Figure(Gauge.STARTS, 2),
                        new Figure(Gauge.START_COST, 900),
                        new Figure(Gauge.RESERVE, 12e6, "kind", "held"),
                        new Figure(Gauge.RESERVE, 20e6, "kind", "required"),
                        new Figure(Gauge.RESERVE, 8e6, "kind", "lacking"),
                        new Figure(
                                Gauge.RESERVE_SHORTFALL_END,
                                Instant.parse("2030-01-15T02:00:00Z").getEpochSecond()),
                        new Figure(Gauge.SHORTFALL_END, 0));
    }

    @Test
    void aSystemThatHasMovedToAnotherReplicaLosesItsGauges() {
        MeterRegistry registry = new SimpleMeterRegistry();
        GaugeSet gauges = new GaugeSet(registry);

        gauges.show(
                List.of(new Figure(Gauge.COST, 1, "system", "north"), new Figure(Gauge.COST, 2, "system", "south")));
        gauges.show(List.of(new Figure(Gauge.COST, 3, "system", "north")));

        assertThat(registry.get("gridmoth.schedule.cost").gauges())
                .map(gauge -> gauge.value())
                .containsExactly(3.0);
    }
}
