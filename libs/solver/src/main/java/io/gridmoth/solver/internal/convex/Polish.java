package io.gridmoth.solver.internal.convex;

import io.gridmoth.solver.internal.problem.IndexedProblem;
import io.gridmoth.solver.internal.problem.Plan;
import io.gridmoth.solver.internal.problem.PlanRepair;
import io.gridmoth.solver.internal.problem.Prices;
import io.gridmoth.solver.internal.problem.Score;
import io.gridmoth.solver.internal.work.WorkBudget;
import io.gridmoth.solver.internal.work.Workers;
import java.util.function.BooleanSupplier;

/** Moves a plan to the nearest local optimum, with each unit held to its arch, its zone and its part of a region. */
public final class Polish {
    private static final int MOST_STEPS = 25;
    private static final int MOST_DIRECTION_ROUNDS = 12;

    private final IndexedProblem problem;
    private final Workers workers;
    private final WorkBudget budget;

    public Polish(IndexedProblem problem, Workers workers, WorkBudget budget) {
        this.problem = problem;
        this.workers = workers;
        this.budget = budget;
    }

    /**
     * Returns a plan that is no worse than one within every asset's limits.
     *
     * @param gain the share of the objective that a step must save for another to be tried
     */
    public Plan apply(Plan start, Prices prices, double gain) {
        Expansion around = new Expansion(start, prices, Expansion.Shape.NEWTON, Double.POSITIVE_INFINITY, 0);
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
            } else if (around.shape() == Expansion.Shape.NEWTON && score.beats(reached, Math.max(gain, 1e-9))) {
                around = around.as(Expansion.Shape.CAUTIOUS);
                worthMore = true;
            }
            if (!worthMore || !solution.converged()) {
                break;
            }
        }
        return best;
    }

    /** The local optimum under a cap on total emission. It may miss the cap a little, or by much if it is out of reach. */
    public Plan capped(Plan start, Prices prices, double emissionCap, double capPrice) {
        Expansion around = new Expansion(start, prices, Expansion.Shape.NEWTON, emissionCap, capPrice);
        double before = Double.NaN;
        for (int step = 0; step < MOST_STEPS / 2 && !budget.isOutOfTime(); step++) {
            Solution solution = step(around, budget::isOutOfTime);
            if (!solution.converged()) {
                break;
            }
            around = around.at(solution.plan(), solution);
            double objective = problem.objective(solution.plan());
            if (Math.abs(objective - before) < 1e-6 * Math.abs(objective)) {
                break;
            }
            before = objective;
        }
        return around.plan();
    }

    /** One model's solution, repaired. A fleet that would burn energy is held to the direction that it has now. */
    private Solution step(Expansion around, BooleanSupplier stop) {
        Box box = Box.around(problem, around.plan(), around.prices());
        Solution solution = Relaxation.leastMismatch(problem, box, around, Relaxation.TIGHT, workers, budget, stop);
        for (int round = 0; solution.burns() && round < MOST_DIRECTION_ROUNDS && !stop.getAsBoolean(); round++) {
            box = box.withDirectionsOf(around.plan(), solution);
            solution = Relaxation.leastMismatch(problem, box, around, Relaxation.TIGHT, workers, budget, stop);
        }
        PlanRepair.apply(problem, solution.plan());
        return solution;
    }
}
