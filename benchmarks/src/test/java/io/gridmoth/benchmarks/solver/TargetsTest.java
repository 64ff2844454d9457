package io.gridmoth.benchmarks.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.gridmoth.model.DispatchCase;
import io.gridmoth.model.Totals;
import io.gridmoth.solver.SolveOptions;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The rows of {@code targets.csv} with a budget of evaluations in place of the clock, so that any machine agrees. */
class TargetsTest {
    /** About what two cores evaluate in a second. */
    private static final double UNIT_PERIODS_PER_SECOND = 4e7;

    private static final double LONGEST_LIMIT_SECONDS = Boolean.getBoolean("gridmoth.allTargets") ? 3600 : 20;

    static List<Target> targets() throws IOException {
        return Target.standard().stream()
                .filter(target -> target.seconds() <= LONGEST_LIMIT_SECONDS)
                .toList();
    }

    @ParameterizedTest
    @MethodSource("targets")
    void reachesItsObjectiveAndGap(Target target) {
        assumeTrue(NamedCases.exists(target.name()), "the case is not distributed");
        DispatchCase problem = NamedCases.read(target.name());
        int units = problem.system().thermalUnits().size()
                + problem.system().chpUnits().size();
        long evaluations = (long) (target.seconds() * UNIT_PERIODS_PER_SECOND / units / problem.periods());
        SolveOptions options = TimedSolve.options(1, 1).withTimeLimit(null).withEvaluations(evaluations);
        TimedSolve.Goal goal = target.goal(true);

        Totals totals = new TimedSolve(problem, options, goal).schedule.totals();

        assertThat(totals.objective()).isLessThanOrEqualTo(goal.objective());
        assertThat(totals.gap()).isBetween(0.0, goal.gap());
    }
}
