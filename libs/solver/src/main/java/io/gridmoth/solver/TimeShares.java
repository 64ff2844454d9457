package io.gridmoth.solver;

import io.gridmoth.model.DispatchCase;
import io.gridmoth.solver.internal.problem.IndexedProblem;
import java.time.Duration;

/** Divides one time limit among several solves, and keeps back what it takes to verify them. */
final class TimeShares {
    private static final long RESERVE_NANOS = 20_000_000;
    private static final long RESERVE_NANOS_PER_VALUE = 2_000;

    private final long startNanos = System.nanoTime();
    private final SolveOptions options;

    TimeShares(SolveOptions options) {
        this.options = options;
    }

    /** The options for the next solve: a share of the time that is left, with {@code later} schedules to follow it. */
    SolveOptions next(DispatchCase problem, double share, int later) {
        Duration limit = options.timeLimit();
        if (limit == null) {
            return options;
        }
        long reserve = RESERVE_NANOS
                + limit.toNanos() / 100
                + RESERVE_NANOS_PER_VALUE * (later + 1) * IndexedProblem.sizeOf(problem);
        long left = limit.toNanos() - Math.min(reserve, limit.toNanos() / 4) - (System.nanoTime() - startNanos);
        return options.withTimeLimit(Duration.ofNanos(Math.max(1, (long) (share * left))));
    }

    double seconds() {
        return (System.nanoTime() - startNanos) / 1e9;
    }
}
