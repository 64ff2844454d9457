package io.gridmoth.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.gridmoth.model.Dispatch;
import io.gridmoth.model.DispatchCase;
import io.gridmoth.model.Finding;
import io.gridmoth.model.Forecast;
import io.gridmoth.model.Schedule;
import io.gridmoth.model.Series;
import io.gridmoth.model.Shortfall;
import io.gridmoth.model.Status;
import io.gridmoth.model.verify.Verification;
import io.gridmoth.model.verify.Verifier;
import io.gridmoth.solver.internal.auto.Stages;
import io.gridmoth.solver.internal.problem.Dispatches;
import io.gridmoth.solver.internal.problem.IndexedProblem;
import io.gridmoth.solver.internal.work.WorkBudget;
import io.gridmoth.solver.internal.work.Workers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Seeded properties of the whole model. {@code -Dgridmoth.seeds=20000} searches further. */
class RandomDaysTest {
    private static final int SEEDS = Integer.getInteger("gridmoth.seeds", 150);

    /** As they are, as 5 kW in rupiah, as 100 GW, and in a currency whose unit is a fortune. */
    @ParameterizedTest
    @CsvSource({"1, 1, 0", "1e-5, 0.16, 1", "200, 200, 2", "1, 1e-9, 3"})
    void aSolvableDayIsNeverShortAndNoScheduleBeatsItsBound(double power, double money, int part) {
        forEachDay(part, false, day -> {
            Schedule schedule = Solver.auto()
                    .solve(
                            new Rescaled(power, money).of(day.problem),
                            Cases.evaluations(8000).withThreads(1));

            assertThat(schedule.findings()).isEmpty();
            assertThat(schedule.status()).isEqualTo(Status.FEASIBLE);
            assertThat(schedule.totals().lowerBound() / money).isLessThanOrEqualTo(justAbove(day));
        });
    }

    @Test
    void aDayWithOnlyOneScheduleIsMet() {
        Schedule schedule = Solver.auto().solve(new SolvableDay(482).problem, Cases.evaluations(8000));

        assertThat(schedule.status()).isEqualTo(Status.FEASIBLE);
    }

    @Test
    void aDayWithItsUnitsStatesFixedIsSolvedWithinTheRulesOfStartsAndStops() {
        forEachDay(4, true, day -> {
            boolean[][] on = new boolean[day.problem.system().thermalUnits().size()][];
            for (int i = 0; i < on.length; i++) {
                Series states = day.witness.on().get("U" + i);
                on[i] = states == null ? null : new boolean[day.problem.periods()];
                for (int t = 0; states != null && t < on[i].length; t++) {
                    on[i][t] = states.at(t) == 1;
                }
            }
            IndexedProblem problem = IndexedProblem.of(day.problem).withCommitment(on);
            WorkBudget budget = new WorkBudget(WorkBudget.UNLIMITED, 8000L * problem.size(), () -> false);

            Stages.Result result = new Stages(problem, new Workers(1), budget, new SplittableRandom(1))
                    .solve(base -> null, best -> {});

            Dispatch dispatch = Dispatches.of(problem, result.plan());
            Verification checked = Verifier.verify(day.problem, dispatch, Shortfall.NONE, Verifier.TOLERANCE_MW);
            assertThat(checked.violations()).isEmpty();
            assertThat(dispatch.on()).isEqualTo(day.witness.on());
            assertThat(problem.objective(result.plan()) / problem.scale.money())
                    .isCloseTo(checked.totals().objective(), withinPercentage(1e-6));
            assertThat(result.lowerBound() / problem.scale.money()).isLessThanOrEqualTo(justAbove(day));
        });
    }

    /** Each part has days of its own. */
    private static void forEachDay(int part, boolean committed, Consumer<SolvableDay> check) {
        List<String> failures = new ArrayList<>();
        for (int seed = part * SEEDS; seed < (part + 1) * SEEDS; seed++) {
            SolvableDay day = new SolvableDay(seed, committed);
            try {
                assertThat(Verifier.verify(day.problem, day.witness, Shortfall.NONE, 1e-8)
                                .violations())
                        .as("the witness")
                        .isEmpty();
                if (Arrays.stream(day.problem.forecast().loadMw().toArray(day.problem.periods()))
                        .allMatch(mw -> mw >= 0)) {
                    check.accept(day);
                }
            } catch (RuntimeException | AssertionError failure) {
                failures.add("seed " + seed + ": " + failure.toString().replaceAll("\\s+", " "));
            }
        }
        assertThat(failures).isEmpty();
    }

    private static double justAbove(SolvableDay day) {
        double known = Verifier.verify(day.problem, day.witness, Shortfall.NONE, 1e-8)
                .totals()
                .objective();
        return known + 1e-6 * Math.abs(known);
    }

    @Test
    void anyDemandGivesAScheduleWithinTheAssetsLimitsAndAFindingForEachMiss() {
        for (int seed = 0; seed < SEEDS; seed++) {
            DispatchCase solvable = new SolvableDay(seed).problem;
            Forecast day = solvable.forecast();
            SplittableRandom random = new SplittableRandom(seed);
            double[] load = Arrays.stream(day.loadMw().toArray(day.periods()))
                    .map(mw -> Math.abs(mw) * random.nextDouble(0.5, 1.6))
                    .toArray();
            DispatchCase problem = solvable.withForecast(
                    day.toBuilder().loadMw(Series.of(load)).build());

            Schedule schedule =
                    Solver.auto().solve(problem, Cases.evaluations(4000).withThreads(1));

            assertThat(Verifier.verify(problem, schedule.dispatch(), schedule.shortfall(), 1e-6)
                            .violations())
                    .as("seed %d", seed)
                    .isEmpty();
            for (int t = 0; t < load.length; t++) {
                boolean missed = schedule.shortfall().powerMw().at(t) != 0
                        || schedule.shortfall().heatMw().at(t) != 0
                        || schedule.shortfall().reserveMw().at(t) != 0;
                assertThat(schedule.findings().stream()
                                .map(Finding::period)
                                .toList()
                                .contains(t))
                        .as("seed %d, period %d", seed, t)
                        .isEqualTo(missed);
            }
        }
    }
}
