package io.gridmoth.solver.internal.convex;

import io.gridmoth.solver.internal.problem.IndexedProblem;
import io.gridmoth.solver.internal.problem.Plan;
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

    static IndexedProblem apply(IndexedProblem problem, Expansion start, Workers workers, WorkBudget budget) {
        if (problem.grid == null || problem.size() < LEAST_SIZE || problem.limits.rows > problem.periods) {
            return problem;
        }
        Box box = new Box(problem).withoutRamps();
        IndexedProblem watched = problem;
        for (int round = 0; round < MOST_ROUNDS && !budget.isOutOfTime(); round++) {
            Solution rough = new ConvexModel(watched, box, start, ConvexModel.PENALTY)
                    .solve(ROUGH, workers, budget, budget::isOutOfTime);
            Plan plan = rough.withBurning();
            IndexedProblem more = watched.watchingBroken(plan, ConvexSolver.NEAR);
            if (more == watched) {
                return watched.unwatchingFar(plan, FAR).watchingNear(plan, FAR);
            }
            watched = round < DROPPING_ROUNDS ? more.unwatchingFar(plan, FAR) : more;
        }
        return watched;
    }
}
