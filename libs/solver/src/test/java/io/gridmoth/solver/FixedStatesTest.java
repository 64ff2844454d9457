package io.gridmoth.solver;

import static io.gridmoth.solver.Cases.linear;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.gridmoth.model.Commitment;
import io.gridmoth.model.DispatchCase;
import io.gridmoth.model.Finding;
import io.gridmoth.model.Series;
import io.gridmoth.model.ThermalUnit;
import io.gridmoth.solver.internal.auto.Shortfalls;
import io.gridmoth.solver.internal.auto.Stages;
import io.gridmoth.solver.internal.problem.IndexedProblem;
import io.gridmoth.solver.internal.problem.Plan;
import io.gridmoth.solver.internal.work.WorkBudget;
import io.gridmoth.solver.internal.work.Workers;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

/** The dispatch stages on one unit's given pattern of states, and the rules that they name where it falls short. */
class FixedStatesTest {
    private static final ThermalUnit UNIT = linear("A", 40, 200, 10);

    private static Commitment.Builder initially(boolean on) {
        return Commitment.FREE.toBuilder().initiallyOn(on).initialHours(1);
    }

    private static DispatchCase alone(Commitment.Builder rules, double... loadMw) {
        return Cases.of(List.of(UNIT.withCommitment(rules.build())), loadMw);
    }

    private static IndexedProblem fixed(DispatchCase day, boolean... on) {
        return IndexedProblem.of(day).withCommitment(new boolean[][] {on});
    }

    private static Plan solve(IndexedProblem problem) {
        WorkBudget budget = new WorkBudget(WorkBudget.UNLIMITED, 1_000_000, () -> false);
        return new Stages(problem, new Workers(1), budget, new SplittableRandom(1))
                .solve(base -> null, best -> {})
                .plan();
    }

    private static String findings(DispatchCase day, boolean... on) {
        IndexedProblem problem = fixed(day, on);
        return String.join(
                " ",
                Shortfalls.of(problem, solve(problem)).stream()
                        .map(Finding::message)
                        .toList());
    }

    @Test
    void aRunBeginsAndEndsWithinOneRampOfTheMinimumAndPaysForItsRest() {
        Commitment rules = initially(false)
                .startCosts(List.of(new Commitment.StartCost(0, 100), new Commitment.StartCost(2, 700)))
                .build();
        List<ThermalUnit> units = List.of(UNIT.withRamps(50, 30).withCommitment(rules), linear("B", 0, 200, 50));
        IndexedProblem problem = fixed(Cases.of(units, 200, 200, 200, 200, 200), false, true, true, true, false);

        Plan plan = solve(problem);

        assertThat(plan.output[0]).containsExactly(new double[] {0, 90, 100, 70, 0}, within(1e-6));
        assertThat(problem.objective(plan)).isCloseTo(700 + 10 * 260 + 50 * 740, within(1e-4));
    }

    @Test
    void aUnitCannotStopFromAboveItsStopLimitUnlessItIsOut() {
        DispatchCase day = Cases.of(
                List.of(UNIT.withInitialMw(100.0)
                        .withCommitment(initially(true).stopMw(60).build())),
                0);
        DispatchCase out = day.withForecast(
                day.forecast().toBuilder().availableMw(Map.of("A", Series.ZERO)).build());

        assertThat(fixed(day, false)).isNull();
        assertThat(fixed(out, false)).isNotNull();
        assertThat(fixed(out, true)).isNull();
        assertThat(findings(day, true)).contains("Held on by stop limits: A.");
    }

    @Test
    void unitsAreFirstOnWhereverTheirRestAllows() {
        DispatchCase day = alone(initially(false).minDownHours(2), 0, 50, 0, 0, 50);
        Series outage = Series.of(200, 200, 0, 200, 200);

        IndexedProblem problem = IndexedProblem.of(day.withForecast(
                day.forecast().toBuilder().availableMw(Map.of("A", outage)).build()));

        assertThat(problem.units[0].on).containsExactly(false, true, false, false, true);
    }

    @Test
    void aFindingNamesTheRuleThatLeavesADayShort() {
        DispatchCase free = alone(initially(true), 10);
        DispatchCase mustRun = free.withForecast(
                free.forecast().toBuilder().mustRun(Map.of("A", Series.of(1))).build());
        DispatchCase out = free.withForecast(free.forecast().toBuilder()
                .availableMw(Map.of("A", Series.ZERO))
                .build());
        DispatchCase starting = alone(initially(false).startMw(60), 50);
        DispatchCase reserve = starting.withForecast(
                starting.forecast().toBuilder().reserveMw(Series.of(30)).build());

        assertThat(findings(alone(initially(false).minDownHours(2), 50), false)).contains("minimum rest: A.");
        assertThat(findings(alone(initially(true).minUpHours(2), 10), true))
                .contains("Held on by a minimum run: A.")
                .doesNotContain("--commit");
        assertThat(findings(alone(initially(false).startMw(60), 100), true)).contains("40 MW", "start limits: A.");
        assertThat(findings(alone(initially(true).stopMw(60), 100, 0), true, false))
                .contains("stop limits: A.");
        assertThat(findings(mustRun, true)).contains("mustRun: A.");
        assertThat(findings(out, false)).contains("In an outage: A.");
        assertThat(findings(reserve, true)).contains("20 MW of reserve", "start limits: A.");
    }
}
