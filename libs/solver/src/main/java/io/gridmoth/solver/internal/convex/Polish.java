package io.gridmoth.solver.internal.convex;

import io.gridmoth.solver.internal.problem.IndexedProblem;
import io.gridmoth.solver.internal.problem.Plan;
import io.gridmoth.solver.internal.problem.PlanRepair;
import io.gridmoth.solver.internal.problem.Prices;
import io.gridmoth.solver.internal.problem.Score;
import io.gridmoth.solver.internal.work.WorkBudget;
import io.gridmoth.solver.internal.work.Workers;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** Moves a plan to the nearest local optimum, with each unit held between its kinks and zones, and to its part of a region. */
public final class Polish {
    private static final int MOST_STEPS = 25;
    private static final int MOST_DIRECTION_ROUNDS = 12;
    /** Shares of the objective: a change that is only rounding, and one that ends the steps under a cap. */
    private static final double ROUNDING = 1e-9;

    private static final double SETTLED = 1e-6;

    private final IndexedProblem problem;
    private final ConvexSolver solver;
    private final WorkBudget budget;

    public Polish(IndexedProblem problem, Workers workers, WorkBudget budget) {
        this.problem = problem;
        solver = new ConvexSolver(problem, workers);
        this.budget = budget;
    }

    /**
     * Returns a plan that is no worse than one within every asset's limits.
     *
     * @param gain the share of the objective that a step must save for another to be tried
     */
    public Plan apply(Plan start, Prices prices, double gain) {
        Expansion around = new Expansion(start, prices, Expansion.Shape.NEWTON);
        Plan best = start;
        Score score = problem.score(start);
        for (int step = 0; step < MOST_STEPS && !(score.isFeasible() && budget.isOutOfTime()); step++) {
            // A plan that falls short gets one step even when time is up: it often takes no more.
            Solution solution = step(around, step == 0 && !score.isFeasible() ? () -> false : budget::isOutOfTime);
            Score reached = problem.score(solution.plan());
            boolean worthMore = reached.beats(score, gain);
            if (reached.beats(score, 0)) {
                best = solution.plan();
                score = reached;
                around = around.at(best, solution);
            } else if (!reached.isFeasible() && solution.score().isFeasible() && solution.converged()) {
                // Only the linearised losses were off, with no unit free to make up for it: go on from there.
                around = around.at(solution.plan(), solution);
                worthMore = true;
            } else if (around.shape() == Expansion.Shape.NEWTON && score.beats(reached, Math.max(gain, ROUNDING))) {
                around = around.as(Expansion.Shape.CAUTIOUS);
                worthMore = true;
            }
            if (!worthMore || !solution.converged()) {
                break;
            }
        }
        return best;
    }

    /** The local optimum of a problem with a cap on emission. It may miss the cap a little, or by much if that is out of reach. */
    public Plan capped(Plan start, Prices prices) {
        Expansion around = new Expansion(start, prices, Expansion.Shape.NEWTON);
        double before = Double.NaN;
        for (int step = 0; step < MOST_STEPS / 2 && !budget.isOutOfTime(); step++) {
            Solution solution = step(around, budget::isOutOfTime);
            if (!solution.converged()) {
                break;
            }
            around = around.at(solution.plan(), solution);
            double objective = problem.objective(solution.plan());
            if (Math.abs(objective - before) < SETTLED * Math.abs(objective)) {
                break;
            }
            before = objective;
        }
        return around.plan();
    }

    /** Of one model's optima, the one that {@link LeastCycling} prefers; null if none is found. It needs repair. */
    @Nullable
    Plan amongOptima(Box box, Expansion around) {
        Plan plan;
        do {
            step(box, around, budget::isOutOfTime);
            plan = solver.amongOptima(budget);
        } while (plan != null && solver.watch(plan));
        return plan;
    }

    private Solution step(Expansion around, BooleanSupplier stop) {
        return step(Box.around(problem, around.plan(), around.prices()), around, stop);
    }

    /** One model's solution, repaired. A fleet that would burn energy is held to the direction that it has now. */
    private Solution step(Box within, Expansion around, BooleanSupplier stop) {
        Box box = within;
        Solution solution = solver.leastMismatch(box, around, Relaxation.TIGHT, budget, stop);
        for (int round = 0; solution.burns() && round < MOST_DIRECTION_ROUNDS && !stop.getAsBoolean(); round++) {
            box = box.withDirectionsOf(around.plan(), solution);
            solution = solver.leastMismatch(box, around, Relaxation.TIGHT, budget, stop);
        }
        PlanRepair.apply(problem, solution.plan());
        return solution;
    }
}
