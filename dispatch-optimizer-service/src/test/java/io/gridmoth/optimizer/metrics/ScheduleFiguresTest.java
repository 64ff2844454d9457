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
    void aSaleEarnsItsOwnPriceAndTheGapIsThatOfBothDays() {
        String schedule = """
                {"start": "2030-01-15T00:00:00Z", "periodMinutes": 30, "shortfall": {"powerMw": [0, 0]},
                 "totals": {"gap": 0.02}, "lookAhead": {"gap": 0.001},
                 "marketMw": {"spot": [4, -2], "tariff": [0, -6]}, "marketSellPricePerMwh": {"spot": [5, 5]},
                 "marketPricePerMwh": {"spot": [50, 60], "tariff": [null, 10]}}""";

        assertThat(ScheduleFigures.of(Json.parse(schedule)))
                .contains(
                        new Figure(Gauge.MARKET_ENERGY, 2 * MWH, "direction", "bought"),
                        new Figure(Gauge.MARKET_ENERGY, 4 * MWH, "direction", "sold"),
                        new Figure(Gauge.MARKET_COST, 100 - 5 - 30),
                        new Figure(Gauge.GAP, 0.001),
                        new Figure(Gauge.CONGESTION_END, 0));
    }

    @Test
    void namesOnlyTheFiveFullestLinesAndSeesCongestionInPricesToo() {
        String schedule = """
                {"start": "2030-01-15T00:00:00Z", "periodMinutes": 60,
                 "shortfall": {"powerMw": [0, 0, 0], "busMw": {"a": [5, 0, 0], "b": [-5, 0, 0]}},
                 "flowMw": {"1": [-50, 0, 0], "2": [2, 0, 0], "3": [3, 0, 0], "4": [4, 0, 0], "5": [5, 0, 0],
                            "6": [6, 0, 0], "out": [0, 0, 0], "free": [900, 0, 0]},
                 "lineLimitMw": {"1": [50, 0, null], "2": [10, 9, 9], "3": [10, 9, 9], "4": [10, 9, 9],
                                 "5": [10, 9, 9], "6": [10, 9, 9], "out": [0, 0, 0]},
                 "busPricePerMwh": {"a": [null, 20, 30], "b": [90, 45, 30]}}""";

        List<Figure> figures = ScheduleFigures.of(Json.parse(schedule));

        assertThat(figures)
                .filteredOn(figure -> figure.gauge() == Gauge.LINE_LOADING)
                .hasSize(5);
        assertThat(figures)
                .contains(
                        new Figure(Gauge.LINE_LOADING, 1, "line", "1"),
                        new Figure(Gauge.LINE_LOADING, 0.3, "line", "3"),
                        new Figure(Gauge.LINES_AT_LIMIT, 1),
                        new Figure(Gauge.PRICE_SPREAD, 25),
                        new Figure(
                                Gauge.CONGESTION_END,
                                Instant.parse("2030-01-15T02:00:00Z").getEpochSecond()),
                        new Figure(Gauge.SHORTFALL, 5 * MWH, "carrier", "power", "kind", "unserved"));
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
