package io.gridmoth.solver;

import static io.gridmoth.solver.Cases.linear;
import static io.gridmoth.solver.Cases.power;
import static io.gridmoth.solver.Cases.prices;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.gridmoth.model.ChpUnit;
import io.gridmoth.model.CostCurve;
import io.gridmoth.model.DispatchCase;
import io.gridmoth.model.EmissionCurve;
import io.gridmoth.model.Finding;
import io.gridmoth.model.Fleet;
import io.gridmoth.model.Renewable;
import io.gridmoth.model.Schedule;
import io.gridmoth.model.Series;
import io.gridmoth.model.Status;
import io.gridmoth.model.ThermalUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Assets at and beyond the edges of their limits, with answers that can be worked out on paper. */
class LimitsTest {
    private static final Offset<Double> MW = within(1e-6);
    private static final Offset<Double> MONEY = within(1e-4);

    private static Schedule solve(DispatchCase problem) {
        return Solver.auto().solve(problem, Cases.evaluations(20_000));
    }

    private static DispatchCase withWind(DispatchCase problem, double... mw) {
        return problem.withForecast(problem.forecast().toBuilder()
                .renewables(List.of(new Renewable("wind", Series.of(mw), Series.ZERO)))
                .build());
    }

    private static DispatchCase derated(DispatchCase problem, double... mw) {
        return problem.withForecast(problem.forecast().toBuilder()
                .availableMw(Map.of("A", Series.of(mw)))
                .build());
    }

    private static DispatchCase withChp(DispatchCase problem, double[] heatMw, ChpUnit.Corner... region) {
        double free = Double.POSITIVE_INFINITY;
        ChpUnit chp = new ChpUnit(
                "C", new ChpUnit.Cost(0, 30, 0, 0, 0, 0), List.of(region), free, free, null, EmissionCurve.NONE);
        return problem.withSystem(
                        problem.system().toBuilder().chpUnits(List.of(chp)).build())
                .withForecast(
                        problem.forecast().toBuilder().heatMw(Series.of(heatMw)).build());
    }

    private static ThermalUnit points(String id, double... mwAndCost) {
        List<CostCurve.Point> points = new ArrayList<>();
        for (int k = 0; k < mwAndCost.length; k += 2) {
            points.add(new CostCurve.Point(mwAndCost[k], mwAndCost[k + 1]));
        }
        return ThermalUnit.of(id, mwAndCost[0], mwAndCost[mwAndCost.length - 2], new CostCurve.Piecewise(points));
    }

    @Test
    void aCostPointInsideAZoneCounts() {
        Schedule schedule = solve(Cases.of(
                List.of(
                        ThermalUnit.of("A", 0, 200, CostCurve.quadratic(0, 100, 0.1)),
                        Cases.zoned(points("B", 0, 0, 90, 9900, 180, 22950), 75, 110)),
                270));

        assertThat(power(schedule, "B")).containsExactly(new double[] {110}, MW);
        assertThat(schedule.totals().cost()).isCloseTo(31_360, MONEY);
        assertThat(schedule.totals().lowerBound()).isCloseTo(31_360, within(1e-3));
    }

    @Test
    void costPointsThatAreNotConvexGetAProvedOptimum() {
        Schedule schedule =
                solve(Cases.of(List.of(points("A", 0, 0, 50, 2500, 100, 3000), linear("B", 0, 100, 40)), 60));

        assertThat(power(schedule, "B")).containsExactly(new double[] {60}, MW);
        assertThat(schedule.totals().gap()).isLessThan(1e-7);
    }

    @ParameterizedTest
    @CsvSource({
        // A small derating frees no ramp. A deep one is met by falling ahead of it, and else by dropping to it.
        "450, 500, 499, 499, 420, 390, 360",
        "450, 500, 500, 200, 420, 390, 200",
        "600, 500, 500, 500, 500, 470, 440"
    })
    void aDearUnitFallsNoFasterThanItMust(double initial, double a, double b, double c, double x, double y, double z) {
        ThermalUnit unit = linear("A", 100, 500, 40).withRamps(30, 30).withInitialMw(initial);

        Schedule schedule = solve(derated(withWind(Cases.of(List.of(unit), 500, 500, 500), 500, 500, 500), a, b, c));

        assertThat(power(schedule, "A")).containsExactly(new double[] {x, y, z}, MW);
    }

    @Test
    void aCheapUnitComesDownAheadOfADeratingWhereverTheDayBegins() {
        ThermalUnit unit = linear("A", 100, 500, 10).withRamps(30, 30);
        ThermalUnit backup = linear("B", 0, 500, 50);

        Schedule day = solve(derated(Cases.of(List.of(unit, backup), 500, 500, 500), 500, 500, 300));
        Schedule rest = solve(derated(Cases.of(List.of(unit.withInitialMw(330.0), backup), 500), 300));

        assertThat(power(day, "A")).containsExactly(new double[] {360, 330, 300}, MW);
        assertThat(power(rest, "A")).containsExactly(new double[] {300}, MW);
    }

    @ParameterizedTest
    @CsvSource({"180, 200, 215", "100, 200, 215", "330, 300, 300", "370, 400, 415"})
    void aUnitMeasuredOutsideItsRangeGoesToTheNearestEdge(double initial, double first, double second) {
        ThermalUnit unit = Cases.zoned(linear("A", 200, 500, 10), 300, 400)
                .withRamps(15, 15)
                .withInitialMw(initial);

        Schedule schedule = solve(Cases.of(List.of(unit, linear("B", 0, 500, 50)), 450, 450));

        assertThat(power(schedule, "A")).containsExactly(new double[] {first, second}, MW);
    }

    @Test
    void aUnitWithANegativeMinimumDrawsPowerWhereThatPays() {
        Schedule schedule = solve(withWind(Cases.of(List.of(linear("A", -40, 50, 30)), 20, 20), 100, 0));

        assertThat(power(schedule, "A")).containsExactly(new double[] {-40, 20}, MW);
        assertThat(schedule.totals().cost()).isCloseTo(-600, MONEY);
    }

    @Test
    void aRegionThatIsALineTiesPowerToHeat() {
        Schedule schedule = solve(withChp(
                Cases.of(List.of(linear("A", 0, 100, 90)), 80, 80),
                new double[] {60, 30},
                new ChpUnit.Corner(10, 20),
                new ChpUnit.Corner(50, 100)));

        assertThat(power(schedule, "C")).containsExactly(new double[] {30, 15}, MW);
        assertThat(schedule.totals().cost()).isCloseTo(11_700, MONEY);
    }

    @Test
    void aShortfallOnALineFallsOnTheBalanceThatItMissesByLess() {
        Schedule schedule = solve(withChp(
                Cases.of(List.of(linear("A", 0, 100, 90)), 40),
                new double[] {25},
                new ChpUnit.Corner(10, 5),
                new ChpUnit.Corner(60, 30)));

        assertThat(schedule.shortfall().heatMw().at(0)).isCloseTo(5, MW);
        assertThat(schedule.findings()).extracting(Finding::code).containsExactly("UNSERVED_HEAT");
    }

    @Test
    void aFleetBelowItsMinimumChargesFlatOutAndSaysSo() {
        Fleet low = Cases.battery(10, 20, 1.6, 0.9, null).toBuilder()
                .minEnergyMwh(Series.constant(3))
                .build();

        Schedule schedule = solve(Cases.everyMinutes(
                5, Cases.of(List.of(linear("A", 0, 50, 50)), 5, 5, 5, 5).withFleets(List.of(low))));

        assertThat(schedule.dispatch().fleetMw().get("battery").toArray(4))
                .containsExactly(new double[] {10, 26.0 / 3, 0, 0}, MW);
        assertThat(schedule.findings()).extracting(Finding::code).containsExactly("FLEET_STARTS_OUTSIDE_LIMITS");
    }

    @ParameterizedTest
    @CsvSource({"20, 0.9, ", "0, 0.9, ", "10, 1, ", "10, 0.9, 10"})
    void aBatteryRestsWhileWindIsCurtailed(double initialMwh, double efficiency, Double finalMwh) {
        Schedule schedule = solve(withWind(Cases.of(List.of(linear("A", 0, 50, 50)), 20, 20, 20), 40, 30, 50)
                .withFleets(List.of(Cases.battery(10, 20, initialMwh, efficiency, finalMwh))));

        assertThat(schedule.dispatch().fleetMw().get("battery").toArray(3)).containsOnly(0);
    }

    @Test
    void aBatteryStillCyclesForTheSmallestGain() {
        Schedule schedule = solve(Cases.of(List.of(linear("A", 0, 50, 50), linear("B", 0, 50, 50.001)), 30, 70)
                .withFleets(List.of(Cases.battery(10, 20, 0, 1, 0.0))));

        assertThat(schedule.dispatch().fleetMw().get("battery").toArray(2))
                .containsExactly(new double[] {10, -10}, within(1e-3));
    }

    @ParameterizedTest
    @CsvSource({"1, 1", "2e-5, 0.32", "500, 500", "1, 1e-10", "1e-3, 1e-12"})
    void theAnswerAndItsPricesFollowTheSizeAndTheCurrency(double size, double money) {
        DispatchCase day =
                Cases.of(List.of(linear("A", 0, 200, 10.123).withRamps(20, 20), linear("B", 0, 200, 50.456)), 50, 100);

        Schedule schedule = solve(new Rescaled(size, money).of(day));

        assertThat(power(schedule, "A")).containsExactly(new double[] {50 * size, 70 * size}, within(1e-9 * size));
        assertThat(prices(schedule))
                .containsExactly(
                        new double[] {-30.21 * money / size, 50.456 * money / size}, within(1e-5 * money / size));
        assertThat(schedule.totals().lowerBound() / money).isCloseTo(2728.44, MONEY);
    }

    @Test
    void aMissWithinTheToleranceIsFeasibleAndHasABoundAtAnyPrice() {
        Schedule schedule = solve(Cases.of(List.of(linear("A", 0, 0.005, 5e8)), 0.005 + 5e-7));

        assertThat(schedule.status()).isEqualTo(Status.FEASIBLE);
        assertThat(schedule.findings()).isEmpty();
        assertThat(schedule.totals().gap()).isBetween(0.0, 1e-6);
    }

    @Test
    void aFindingKeepsItsPeriodApartFromAUnitsName() {
        DispatchCase day = Cases.of(
                List.of(linear("Period 2 CCGT", 0, 100, 10).withRamps(10, 10).withInitialMw(0.0)), 30);

        assertThat(solve(day).findings().get(0).shifted(12).message())
                .isEqualTo("In period 13, 20 MW of power is unserved. Held by ramp limits: Period 2 CCGT.");
    }

    @Test
    void aSurplusFromMinimumOutputsSaysOnceHowToLetUnitsStop() {
        Schedule schedule = solve(Cases.of(List.of(linear("A", 40, 100, 10), linear("B", 0, 100, 50)), 30, 30));

        assertThat(schedule.findings().get(0).message()).contains("never stops: A.", "\"commitment\"", "--commit");
        assertThat(schedule.findings().get(1).message()).doesNotContain("commit");
    }
}
