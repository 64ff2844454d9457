package io.gridmoth.solver.internal.convex;

import io.gridmoth.solver.internal.problem.IndexedProblem;
import io.gridmoth.solver.internal.problem.Limit;
import io.gridmoth.solver.internal.problem.Plan;
import io.gridmoth.solver.internal.problem.WatchedLimits;
import io.gridmoth.solver.internal.work.WorkBudget;
import io.gridmoth.solver.internal.work.Workers;

/**
 * Finds most of the limits that bind in a large network before its first exact solve. It takes several rounds, and each
 * is rough and leaves the ramps out, so that the periods fall apart. Rows that turn out needless are dropped again.
 */
final class LimitScreen {
    /** A smaller problem is solved too fast to gain. */
    private static final int LEAST_SIZE = 3000;

    private static final double ROUGH = 1e-4;
    private static final int MOST_ROUNDS = 12;
    /** A line with this share of its limit left loses its row. */
    private static final double FAR = 0.08;
    /** Rows are dropped only in the first rounds, so that the rounds end. */
    private static final int DROPPING_ROUNDS = 6;

    private LimitScreen() {}

    /** Whether no solve has looked for the limits yet, or none in which the buses may fall short. */
    private static boolean isFirst(IndexedProblem problem) {
        return problem.countsBusShortfalls()
                || problem.limits.limits().stream().noneMatch(limit -> limit.kind() == Limit.Kind.LINE);
    }

    /** The problem with the rows that it is likely to need. */
    static IndexedProblem apply(IndexedProblem problem, Expansion start, Workers workers, WorkBudget budget) {
        if (problem.size() < LEAST_SIZE || problem.periods == 1 || !isFirst(problem)) {
            return problem;
        }
        Solution rough = solve(problem, start, workers, budget);
        Plan plan = rough.withBurning();
        return rough.problem().unwatchingFar(plan, FAR).watchingNear(plan, FAR);
    }

    /** The last round's solution. */
    static Solution solve(IndexedProblem problem, Expansion start, Workers workers, WorkBudget budget) {

        Box box = new Box(problem).withoutRamps();
        IndexedProblem watched = problem;
        for (int round = 0; ; round++) {
            Solution rough = new ConvexModel(watched, box, start, ConvexModel.PENALTY)
                    .solve(ROUGH, workers, budget, budget::isOutOfTime);
            Plan plan = rough.withBurning();
            IndexedProblem more = watched.watchingBroken(plan, WatchedLimits.NEAR);
            if (more == watched
                    || watched.needsBusShortfalls(rough.score())
                    || round == MOST_ROUNDS
                    || (budget.isOver() && !problem.countsBusShortfalls())) {
                return rough;
            }
            watched = round < DROPPING_ROUNDS ? more.unwatchingFar(plan, FAR) : more;
        }
    }
}
