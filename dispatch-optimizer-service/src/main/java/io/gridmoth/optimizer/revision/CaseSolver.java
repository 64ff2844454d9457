package io.gridmoth.optimizer.revision;

import io.gridmoth.metaheuristics.Algorithms;
import io.gridmoth.model.Dispatch;
import io.gridmoth.model.DispatchCase;
import io.gridmoth.model.Finding;
import io.gridmoth.model.Schedule;
import io.gridmoth.model.SolverSettings;
import io.gridmoth.model.Status;
import io.gridmoth.solver.SolveOptions;
import io.gridmoth.solver.Solver;
import io.gridmoth.vehicles.plan.GivingWay;
import java.time.Duration;
import java.util.Map;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Runs the solves of one revision, each within its share of the time limit. */
final class CaseSolver {
    /** The share of the time limit that each solve with the published commitment held may take on top. */
    private static final double HELD_TIME_SHARE = 0.25;

    private static final double HELD_SECONDS_IF_CUT = 0.5;

    private final long startNanos = System.nanoTime();
    private final SolverSettings settings;
    private final SolveOptions options;
    private final BooleanSupplier cutShort;
    private final BooleanSupplier abandoned;
    private final double negligibleGain;
    private boolean cut;

    CaseSolver(
            SolverSettings settings,
            int threads,
            BooleanSupplier cutShort,
            BooleanSupplier abandoned,
            double negligibleGain) {
        this.settings = settings;
        this.options = SolveOptions.of(settings).withThreads(threads);
        this.cutShort = cutShort;
        this.abandoned = abandoned;
        this.negligibleGain = negligibleGain;
    }

    /** Solves a case in which the fleets of sessions give way where the supply cannot serve them. */
    Solved solve(DispatchCase problem, Set<String> ofSessions, @Nullable Dispatch warmStart, double timeShare) {
        GivingWay.Result result =
                GivingWay.solve(problem, ofSessions, variant -> solveAsStated(variant, warmStart, timeShare));
        requireWithinLimits(result.schedule());
        return new Solved(result.problem(), result.schedule());
    }

    /** The schedule may be outside the limits, if one of the papers' algorithms made it. */
    Schedule solveAsStated(DispatchCase problem, @Nullable Dispatch warmStart, double timeShare) {
        SolveOptions share = within(timeShare * settings.timeLimitSeconds()).withWarmStart(warmStart);
        Schedule solved = run(problem, share.withCancelled(cutShort));
        boolean stopped = cutShort.getAsBoolean();
        if (stopped && isUnfinished(solved) && !abandoned.getAsBoolean()) {
            return run(problem, share.withCancelled(abandoned));
        }
        cut |= stopped;
        return solved;
    }

    /** For a figure that is reported, and not followed: {@code auto} always has an answer. */
    Schedule estimate(DispatchCase problem, double timeShare) {
        return Solver.auto()
                .solve(
                        problem,
                        within(timeShare * settings.timeLimitSeconds())
                                .withParameters(Map.of())
                                .withCancelled(cutShort));
    }

    Solved stabilize(Solved fresh, @Nullable Dispatch published, ToDoubleFunction<Dispatch> entryCost) {
        if (published == null || abandoned.getAsBoolean()) {
            return fresh;
        }
        double seconds = HELD_TIME_SHARE * settings.timeLimitSeconds();
        SolveOptions brief = within(cut ? Math.min(seconds, HELD_SECONDS_IF_CUT) : seconds)
                .withWarmStart(published)
                .withCancelled(abandoned);
        return fresh.with(new ScheduleStabilizer(fresh.problem(), fresh.schedule(), entryCost, negligibleGain)
                .stabilize(published, variant -> run(variant, brief)));
    }

    boolean wasCutShort() {
        return cut;
    }

    double seconds() {
        return (System.nanoTime() - startNanos) / 1e9;
    }

    /** The share of the time limit that is left, but no less than a given one. */
    double timeLeft(double leastShare) {
        return Math.max(leastShare, 1 - seconds() / settings.timeLimitSeconds());
    }

    static void requireWithinLimits(Schedule schedule) {
        Schedule outside = withScenarios(schedule)
                .filter(one -> one.status() == Status.INFEASIBLE)
                .findFirst()
                .orElse(null);
        if (outside != null) {
            throw new SolveFailedException(schedule.solver().algorithm()
                    + " ended outside the limits. Give it more time, or use the algorithm auto. "
                    + outside.findings().stream().limit(3).map(Finding::message).collect(Collectors.joining(" ")));
        }
    }

    private SolveOptions within(double seconds) {
        return options.withTimeLimit(Duration.ofNanos((long) (1e9 * seconds)));
    }

    private Schedule run(DispatchCase problem, SolveOptions chosen) {
        return Algorithms.solver(settings.algorithm()).solve(problem, chosen);
    }

    /** A solve that is cut short may cost more, but must not make a day look short or unsolvable. */
    private static boolean isUnfinished(Schedule schedule) {
        return withScenarios(schedule)
                .anyMatch(one -> one.status() == Status.INFEASIBLE
                        || one.findings().stream()
                                .anyMatch(finding -> finding.code().equals("SHORTFALL_UNPROVED")));
    }

    private static Stream<Schedule> withScenarios(Schedule schedule) {
        return Stream.concat(Stream.of(schedule), schedule.scenarios().stream().map(Schedule.Outcome::schedule));
    }
}
