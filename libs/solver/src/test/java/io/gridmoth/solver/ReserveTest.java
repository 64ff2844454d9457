package io.gridmoth.solver;

import static io.gridmoth.solver.Cases.linear;
import static io.gridmoth.solver.Cases.power;
import static io.gridmoth.solver.Cases.prices;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.gridmoth.model.DispatchCase;
import io.gridmoth.model.Finding;
import io.gridmoth.model.Fleet;
import io.gridmoth.model.Front;
import io.gridmoth.model.Schedule;
import io.gridmoth.model.Series;
import io.gridmoth.model.Status;
import io.gridmoth.model.ThermalUnit;
import java.util.List;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.Test;

/** Spinning reserve in small cases whose answers can be worked out on paper. */
class ReserveTest {
    private static final Offset<Double> MW = within(1e-6);
    private static final Offset<Double> MONEY = within(1e-4);

    private static Schedule solve(DispatchCase problem) {
        return Solver.auto().solve(problem, Cases.evaluations(20_000));
    }

    private static DispatchCase requiring(DispatchCase problem, double... mw) {
        return problem.withForecast(
                problem.forecast().toBuilder().reserveMw(Series.of(mw)).build());
    }

    private static ThermalUnit giving(double mostMw, ThermalUnit unit) {
        return unit.toBuilder().maxReserveMw(mostMw).build();
    }

    @Test
    void aCheapUnitHoldsBackWhatTheDearOneCannotGiveAtThePriceOfTheDifference() {
        Schedule schedule = solve(requiring(
                Cases.of(List.of(linear("A", 0, 100, 20), giving(10, linear("B", 0, 100, 70))), 120, 50), 30, 30));

        assertThat(power(schedule, "A")).containsExactly(new double[] {80, 50}, MW);
        assertThat(prices(schedule)).containsExactly(new double[] {70, 20}, MONEY);
        assertThat(schedule.reservePricePerMwh().toArray(2)).containsExactly(new double[] {50, 0}, MONEY);
        assertThat(schedule.dispatch().reserveMw().get("A").toArray(2)).containsExactly(new double[] {20, 25}, MW);
        assertThat(schedule.dispatch().reserveMw().get("B").toArray(2)).containsExactly(new double[] {10, 5}, MW);
        assertThat(schedule.totals().gap()).isLessThan(1e-7);
    }

    @Test
    void aSlowUnitRunsAheadToHaveItsRampFree() {
        Schedule schedule = solve(requiring(
                Cases.of(
                        List.of(
                                giving(0, linear("A", 0, 100, 20)),
                                linear("B", 0, 100, 70).withRamps(10, 100)),
                        80,
                        80),
                0,
                25));

        assertThat(power(schedule, "B")).containsExactly(new double[] {15, 0}, MW);
        assertThat(schedule.totals().gap()).isLessThan(1e-7);
    }

    @Test
    void aBatteryKeepsTheEnergyThatItsReserveNeeds() {
        Fleet battery = Cases.battery(30, 50, 20, 0.8, null).toBuilder()
                .maxReserveMw(Series.constant(30))
                .build();

        Schedule schedule = solve(requiring(
                Cases.of(List.of(giving(0, linear("A", 0, 100, 20))), 50).withFleets(List.of(battery)), 10));

        assertThat(schedule.dispatch().fleetMw().get("battery").at(0)).isCloseTo(-6, MW);
        assertThat(schedule.reservePricePerMwh().at(0)).isCloseTo(20, MONEY);
        assertThat(schedule.totals().gap()).isLessThan(1e-7);
    }

    @Test
    void loadIsServedBeforeReserveIsHeldAndTheFindingSaysWhatLimitsIt() {
        List<ThermalUnit> units = List.of(
                linear("slow", 0, 100, 20).withRamps(30, 30).withInitialMw(40.0), giving(5, linear("B", 0, 20, 70)));

        Schedule schedule = solve(requiring(Cases.of(units, 70), 40));

        assertThat(schedule.status()).isEqualTo(Status.SHORTFALL);
        assertThat(schedule.shortfall().powerMw().at(0)).isZero();
        assertThat(schedule.shortfall().reserveMw().at(0)).isCloseTo(20, MW);
        assertThat(power(schedule, "B")).containsExactly(new double[] {15}, MW);
        assertThat(schedule.reservePricePerMwh().at(0)).isNaN();
        assertThat(schedule.findings())
                .containsExactly(new Finding(
                        "LACKING_RESERVE",
                        0,
                        "In period 1, 20 MW of reserve is lacking: 40 MW is required, and meeting demand leaves 20 MW."
                                + " Held by ramp limits: slow."));
    }

    @Test
    void aCaseWithoutReserveShowsNone() {
        Schedule schedule = solve(Cases.of(List.of(linear("A", 0, 100, 20)), 50));

        assertThat(schedule.dispatch().reserveMw()).isEmpty();
        assertThat(schedule.reservePricePerMwh()).isEqualTo(Series.ZERO);
    }

    @Test
    void everyPointOfAFrontKeepsTheReserve() {
        DispatchCase day = requiring(Cases.rippled(4, 3), 380, 120, 120);

        Front front = Solver.auto().pareto(day, Cases.evaluations(20_000), 5);

        assertThat(front.schedules()).hasSize(5).allMatch(point -> point.status() == Status.FEASIBLE);
    }
}
