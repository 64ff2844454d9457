package io.gridmoth.solver.internal.convex;

import io.gridmoth.solver.internal.problem.IndexedProblem;
import io.gridmoth.solver.internal.problem.Plan;
import io.gridmoth.solver.internal.problem.WatchedLimits;
import io.gridmoth.solver.internal.work.WorkBudget;
import io.gridmoth.solver.internal.work.Workers;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Solves convex models of one problem, and again with more rows for as long as a solution breaks a limit that has none.
 * It keeps those rows for its next solve, after the problem's own. One instance serves one thread.
 */
final class ConvexSolver {
    private final Workers workers;
    private IndexedProblem watched;
    private @Nullable ConvexModel last;

    ConvexSolver(IndexedProblem problem, Workers workers) {
        this.workers = workers;
        watched = problem;
    }

    /** One model's solution, at the first penalty for a mismatch. */
    Solution solve(Box box, Expansion around, double tolerance, WorkBudget budget, BooleanSupplier stop) {
        return withinLimits(box, around, ConvexModel.PENALTY, tolerance, budget, stop);
    }

    /** The same, but if that misses a balance, it checks with a far higher penalty that it has to. */
    Solution leastMismatch(Box box, Expansion around, double tolerance, WorkBudget budget, BooleanSupplier stop) {
        Solution solution = solve(box, around, tolerance, budget, stop);
        if (solution.score().isFeasible() || stop.getAsBoolean()) {
            return solution;
        }
        ConvexModel first = last;
        Solution stricter = withinLimits(box, around, 100 * ConvexModel.PENALTY, Relaxation.TIGHT, budget, stop);
        if (stricter.converged() && (!solution.converged() || solution.score().fallsShorterThan(stricter.score()))) {
            return stricter;
        }
        last = first;
        return solution;
    }

    /** Of the last model's optima, the one that {@link ConvexModel#amongOptima} prefers. Null if it finds none. */
    @Nullable
    Plan amongOptima(WorkBudget budget) {
        ConvexModel model = last;
        last = null;
        return model == null ? null : model.amongOptima(budget);
    }

    /** A polish has a plan to fall back on, so it may stop while limits are broken. */
    private Solution withinLimits(
            Box box, Expansion around, double penalty, double tolerance, WorkBudget budget, BooleanSupplier stop) {
        while (true) {
            last = null;
            ConvexModel model = new ConvexModel(watched, box, around, penalty);
            last = model;
            Solution solution = model.solve(tolerance, workers, budget, stop);
            if (!watched.limits.exist() || watched.needsBusShortfalls(solution.score())) {
                return solution;
            }
            IndexedProblem more = watched.watchingBroken(solution.withBurning(), WatchedLimits.NEAR);
            if (more == watched) {
                return solution;
            }
            watched = more;
            if (around.shape() != Expansion.Shape.HULL && stop.getAsBoolean()) {
                return solution.unfinished();
            }
        }
    }

    /** Watches what a plan breaks, and returns whether that is any more. */
    boolean watch(Plan plan) {
        IndexedProblem before = watched;
        watched = watched.watchingBroken(plan, WatchedLimits.NEAR);
        return watched != before;
    }
}
