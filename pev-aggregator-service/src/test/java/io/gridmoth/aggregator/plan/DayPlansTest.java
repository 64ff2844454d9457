package io.gridmoth.aggregator.plan;

import static org.assertj.core.api.Assertions.assertThat;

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
        return new DayPlans(7, GRID, List.of(plan("a", 100, leavingKwh), plan("c \"ü\"", 120, stayingKwh)));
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
    void aPageMayFollowASessionThatIsGone() {
        assertThat(DAY.page(null, 1)).extracting(ChargingPlan::session).containsExactly("a");
        assertThat(DAY.page("b", 5)).extracting(ChargingPlan::session).containsExactly("c \"ü\"");
        assertThat(DAY.page("d", 5)).isEmpty();
        assertThat(DAY.find("b")).isNull();
    }

    @Test
    void onlyVehiclesThatStayOnConcernTheNextDay() {
        assertThat(DAY.carry())
                .isEqualTo(day(4, 5).carry())
                .isNotEqualTo(day(3, 6).carry());
    }
}
