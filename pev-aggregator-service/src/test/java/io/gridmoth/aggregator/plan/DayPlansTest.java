package io.gridmoth.aggregator.plan;

import static org.assertj.core.api.Assertions.assertThat;

import io.gridmoth.events.log.Payload;
import io.gridmoth.formats.json.Json;
import io.gridmoth.vehicles.DayGrid;
import io.gridmoth.vehicles.plan.ChargingPlan;
import java.io.IOException;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import org.junit.jupiter.api.Test;

class DayPlansTest {
    private static final DayGrid GRID = DayGrid.of(LocalDate.of(2026, 10, 25), ZoneId.of("Europe/Oslo"), 15);
    private static final DayPlans DAY = day(3, 5);

    private static DayPlans day(double leavingKwh, double stayingKwh) {
        return new DayPlans(
                7,
                GRID,
                true,
                List.of(0.0, 1.5),
                List.of(
                        plan("a", 100, leavingKwh),
                        plan("c \"ü\"", 120, stayingKwh)
                                .withAccount(new ChargingPlan.Account(1, 2, 3, 4))
                                .withBattery(new ChargingPlan.Battery(60.0, 10, 0.9, 0.8)),
                        plan("d", 99, 1).withBattery(new ChargingPlan.Battery(null, 10, 0.9, 0.8))));
    }

    private static ChargingPlan plan(String id, int leaves, double gainedKwh) {
        return new ChargingPlan(
                id, GRID.startOf(97), GRID.startOf(leaves), 97, new double[] {6.666667, 0, -11}, gainedKwh, 0.25);
    }

    @Test
    void plansReadBackAsTheyWereWritten() throws IOException {
        assertThat(DayPlans.read(DAY.payload())).usingRecursiveComparison().isEqualTo(DAY);
    }

    @Test
    void plansOfTheFirstFormatStillOpen() throws IOException {
        DayPlans day = DayPlans.read(Payload.of(Json.parse("""
                {"formatVersion":1,"revision":3,"start":"2020-07-06T00:00Z","periodMinutes":60,"periods":24,
                 "plans":[["a",1594015200000,1594065600000,30000000,500000,8,4342713,3229942]]}""")));

        assertThat(day.find("a").kw(9)).isEqualTo(3.229942);
        assertThat(day.find("a").shortKwh()).isEqualTo(0.5);
        assertThat(day.find("b")).isNull();
    }

    @Test
    void onlyVehiclesThatStayOnConcernTheNextDay() {
        assertThat(DAY.carry())
                .isEqualTo(day(4, 5).carry())
                .isNotEqualTo(day(3, 6).carry());
    }
}
