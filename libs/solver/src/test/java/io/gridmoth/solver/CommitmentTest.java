package io.gridmoth.solver;

import static io.gridmoth.solver.Cases.evaluations;
import static io.gridmoth.solver.Cases.linear;
import static io.gridmoth.solver.Cases.prices;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.gridmoth.model.Commitment;
import io.gridmoth.model.CostCurve;
import io.gridmoth.model.Dispatch;
import io.gridmoth.model.DispatchCase;
import io.gridmoth.model.EmissionCurve;
import io.gridmoth.model.Finding;
import io.gridmoth.model.Schedule;
import io.gridmoth.model.Series;
import io.gridmoth.model.Status;
import io.gridmoth.model.ThermalUnit;
import io.gridmoth.model.Totals;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Which units {@code auto} runs. The random cases against HiGHS are in the benchmarks' module. */
class CommitmentTest {
    private static final ThermalUnit BASE = linear("base", 0, 100, 10);

    @Test
    void aDearUnitRunsOnlyWhereItIsNeededAndSetsThePriceThere() {
        Schedule schedule = solve(Cases.of(List.of(BASE, peaker(Commitment.FREE)), 80, 130, 110, 80));

        assertThat(on(schedule, "peaker")).containsExactly(0, 1, 1, 0);
        assertProved(schedule, 800 + 1000 + 1500 + 900 + 1000 + 800);
        assertThat(prices(schedule)).containsExactly(10, 50, 10, 10);
    }

    @Test
    void aMinimumRestOrADearStartKeepsAUnitOnThroughAValley() {
        double[] load = {130, 80, 80, 130};
        Commitment restsLong = Commitment.FREE.toBuilder().minDownHours(3).build();

        assertThat(on(solve(Cases.of(List.of(BASE, peaker(restsLong)), load)), "peaker"))
                .containsExactly(1, 1, 1, 1);
        assertThat(on(solve(Cases.of(List.of(BASE, peaker(startingAt(1601))), load)), "peaker"))
                .containsExactly(1, 1, 1, 1);
        assertThat(on(solve(Cases.of(List.of(BASE, peaker(startingAt(1599))), load)), "peaker"))
                .containsExactly(1, 0, 0, 1);
    }

    @Test
    void reserveStartsAUnitThatEnergyDoesNotNeed() {
        DispatchCase day = Cases.of(List.of(BASE, peaker(Commitment.FREE)), 80, 95);
        Schedule schedule = solve(day.withForecast(
                day.forecast().toBuilder().reserveMw(Series.constant(10)).build()));

        assertThat(on(schedule, "peaker")).containsExactly(0, 1);
        assertProved(schedule, 800 + 750 + 1000);
    }

    @Test
    void whereTheRunningUnitsHoldExactlyTheReserveThePricesAreWhatOneLessWouldSave() {
        DispatchCase day = Cases.of(
                List.of(
                        BASE,
                        peaker(Commitment.FREE),
                        linear("spare", 5, 9, 900).withCommitment(Commitment.FREE)),
                90,
                150);
        Schedule schedule = solve(day.withForecast(
                day.forecast().toBuilder().reserveMw(Series.constant(10)).build()));

        assertThat(on(schedule, "peaker")).containsExactly(0, 1);
        assertThat(prices(schedule)).containsExactly(new double[] {10, 50}, within(1e-4));
        assertThat(schedule.reservePricePerMwh().toArray(2)).containsExactly(new double[] {0, 0}, within(1e-4));
    }

    @Test
    void aBatteryCanSaveAStart() {
        DispatchCase day = Cases.of(List.of(BASE, peaker(startingAt(500))), 80, 110, 80);
        Schedule schedule = solve(day.withFleets(List.of(Cases.battery(15, 15, 0, 1, 0.0))));

        assertThat(on(schedule, "peaker")).containsExactly(0, 0, 0);
        assertProved(schedule, 2700);
    }

    @Test
    void aZoneThatTheEnvelopeHidesDecidesWhichUnitRuns() {
        ThermalUnit zoned = Cases.zoned(linear("zoned", 20, 100, 10), 40, 80).withCommitment(Commitment.FREE);
        Schedule schedule =
                solve(Cases.of(List.of(zoned, linear("plain", 50, 100, 30).withCommitment(Commitment.FREE)), 60));

        assertThat(on(schedule, "zoned")).containsExactly(0);
        assertProved(schedule, 1800);
    }

    @Test
    void theLeastDemandIsServedWhateverTheStartCosts() {
        Schedule schedule = solve(Cases.of(List.of(BASE, peaker(startingAt(1e7))), 80, 100.00001));

        assertThat(schedule.status()).isEqualTo(Status.FEASIBLE);
        assertThat(on(schedule, "peaker")).containsExactly(1, 1);
    }

    @Test
    void aDayThatIsShortByLessThanTheToleranceIsFeasible() {
        ThermalUnit small = linear("small", 2, 10, 50).withCommitment(startingAt(1e5));
        Schedule schedule = solve(Cases.of(List.of(small, linear("other", 0, 10, 10)), 20.0000008, 5));

        assertThat(schedule.status()).isEqualTo(Status.FEASIBLE);
        assertThat(schedule.totals().gap()).isBetween(0.0, 1e-5);
    }

    @Test
    void aDayThatCannotBeMetMissesTheLeastAndSaysThatThisIsProved() {
        Commitment runsLong =
                Commitment.FREE.toBuilder().minUpHours(2).initiallyOn(false).build();
        Schedule schedule = solve(Cases.of(List.of(BASE, peaker(runsLong)), 105, 12, 50, 110, 14));

        assertThat(on(schedule, "peaker")).containsExactly(0, 0, 1, 1, 0);
        assertThat(schedule.shortfall().powerMw().toArray(5))
                .containsExactly(new double[] {5, 0, 0, 0, 0}, within(1e-6));
        assertThat(schedule.findings()).extracting(Finding::code).containsExactly("UNSERVED_POWER");
    }

    @Test
    void aWarmStartKeepsItsUnitsWhereOthersAreNoCheaper() {
        List<ThermalUnit> equal = Stream.of("A", "B", "C")
                .map(id -> ThermalUnit.of(id, 20, 100, CostCurve.quadratic(200, 20, 0))
                        .withCommitment(startingAt(100)))
                .toList();
        DispatchCase day = Cases.of(equal, 60, 70, 80);
        for (String id : List.of("A", "B", "C")) {
            Map<String, Series> states = new HashMap<>(Map.of("A", Series.ZERO, "B", Series.ZERO, "C", Series.ZERO));
            states.put(id, Series.constant(1));
            SolveOptions warm = evaluations(20_000)
                    .withWarmStart(Dispatch.EMPTY.toBuilder().on(states).build());

            assertThat(on(Solver.auto().solve(day, warm), id)).containsExactly(1, 1, 1);
        }
    }

    @Test
    void aSeedGivesTheSameScheduleOnAnyNumberOfThreads() {
        DispatchCase day = mixedUnits(120, 36);
        Schedule one = Solver.auto().solve(day, evaluations(3000).withThreads(1));
        Schedule three = Solver.auto().solve(day, evaluations(3000).withThreads(3));

        assertThat(three.dispatch()).isEqualTo(one.dispatch());
        assertThat(three.totals()).isEqualTo(one.totals());
        assertThat(one.totals().gap()).isLessThan(0.002);
    }

    @Test
    void theFirstFeasibleScheduleComesEvenWithoutABudget() {
        assertThat(Solver.auto().solve(mixedUnits(30, 24), evaluations(1)).status())
                .isEqualTo(Status.FEASIBLE);
    }

    @Test
    void tenEqualDaysCostLittleMoreThanFiveTimesTwoThoughOneMasterCannotTakeThem() {
        Totals two =
                Solver.auto().solve(mixedUnits(12, 48), evaluations(20_000)).totals();
        Totals ten =
                Solver.auto().solve(mixedUnits(12, 240), evaluations(10_000)).totals();

        assertThat(ten.cost()).isLessThan(1.01 * 5 * two.cost());
        assertThat(ten.lowerBound()).isGreaterThan(0.99 * 5 * two.lowerBound());
    }

    @Test
    void theFrontRunsFromTheCheapUnitAloneToTheCleanOneAlone() {
        ThermalUnit coal = Cases.emitting(
                ThermalUnit.of("coal", 30, 100, CostCurve.quadratic(100, 10, 0)), new EmissionCurve(10, 1, 0, 0, 0));
        ThermalUnit gas = Cases.emitting(
                ThermalUnit.of("gas", 30, 100, CostCurve.quadratic(100, 30, 0)), new EmissionCurve(5, 0.4, 0, 0, 0));
        DispatchCase day =
                Cases.of(List.of(coal.withCommitment(Commitment.FREE), gas.withCommitment(Commitment.FREE)), 90, 50);

        List<Schedule> front =
                Solver.auto().pareto(day, evaluations(200_000), 5).schedules();

        assertThat(front).hasSizeGreaterThan(2);
        assertThat(on(front.get(0), "gas")).containsExactly(0, 0);
        assertThat(on(front.get(front.size() - 1), "coal")).containsExactly(0, 0);
        assertThat(front.get(front.size() - 1).totals().emission()).isCloseTo(66, within(1e-6));
    }

    private static ThermalUnit peaker(Commitment rules) {
        return linear("peaker", 20, 60, 50).withCommitment(rules);
    }

    private static Commitment startingAt(double cost) {
        return Commitment.FREE.toBuilder()
                .startCosts(List.of(new Commitment.StartCost(0, cost)))
                .build();
    }

    /** Units of all sizes with ramps, minimum times and start costs, under a daily load with reserve. */
    private static DispatchCase mixedUnits(int count, int periods) {
        SplittableRandom random = new SplittableRandom(count);
        List<ThermalUnit> units = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            double mw = random.nextDouble(30, 300);
            Commitment rules = startingAt(20 * mw).toBuilder()
                    .minUpHours(mw / 50)
                    .minDownHours(mw / 70)
                    .build();
            CostCurve cost = CostCurve.quadratic(4 * mw, random.nextDouble(15, 25) + 900 / mw, 0);
            units.add(ThermalUnit.of("U" + i, 0.4 * mw, mw, cost)
                    .withRamps(0.3 * mw, 0.3 * mw)
                    .withCommitment(rules));
        }
        double capacityMw = units.stream().mapToDouble(ThermalUnit::maxMw).sum();
        DispatchCase day = Cases.of(
                units,
                IntStream.range(0, periods)
                        .mapToDouble(t -> capacityMw * (0.55 - 0.25 * Math.cos(t * Math.PI / 12)))
                        .toArray());
        return day.withForecast(day.forecast().toBuilder()
                .reserveMw(Series.constant(0.04 * capacityMw))
                .build());
    }

    private static Schedule solve(DispatchCase day) {
        return Solver.auto().solve(day, evaluations(200_000));
    }

    private static double[] on(Schedule schedule, String id) {
        return schedule.dispatch().on().get(id).toArray(schedule.periods());
    }

    private static void assertProved(Schedule schedule, double cost) {
        assertThat(schedule.totals().cost()).isCloseTo(cost, within(1e-5));
        assertThat(schedule.totals().gap()).isBetween(0.0, 1e-5);
    }
}
