package io.gridmoth.solver.internal.convex;

import io.gridmoth.solver.internal.problem.Coupling;
import io.gridmoth.solver.internal.problem.IndexedProblem;
import io.gridmoth.solver.internal.problem.Prices;
import io.gridmoth.solver.internal.work.WorkBudget;
import io.gridmoth.solver.internal.work.Workers;

/**
 * The prices to show. Where a requirement is met exactly by assets at their limits, a whole range of prices is optimal, and
 * an interior point ends anywhere in it. The program is then solved again a little to one side.
 */
public final class MarginalPrices {
    private static final double STEP_MW = 1e-2;
    /** A reserve binds if its price is above this share of the usual slope. */
    private static final double BINDING = 1e-6;
    /** A larger problem seldom meets its reserve exactly at a kink, and another solve of it is dear. */
    private static final int MOST_SIZE_TO_RAISE = 10_000;

    private final IndexedProblem problem;
    private final Solution solution;
    private final Workers workers;
    private final WorkBudget budget;
    private final double[] shiftMw;

    private MarginalPrices(IndexedProblem problem, Solution solution, Workers workers, WorkBudget budget) {
        this.problem = problem;
        this.solution = solution;
        this.workers = workers;
        this.budget = budget;
        shiftMw = new double[problem.rows];
    }

    /** What one more MW costs or, where there is none to be had, what one less saves. */
    public static Prices of(IndexedProblem problem, Solution solution, Workers workers, WorkBudget budget) {
        MarginalPrices prices = new MarginalPrices(problem, solution, workers, budget);
        Solution raised = prices.raiseBindingReserve() ? prices.solve() : solution;
        return (prices.easeEdges(raised.prices()) ? prices.solve() : raised).marginal();
    }

    private boolean raiseBindingReserve() {
        boolean any = false;
        for (int t = 0; problem.size() <= MOST_SIZE_TO_RAISE && t < problem.reserve.rows; t++) {
            if (problem.reserve.price(solution.prices(), t) > BINDING * problem.usualSlope) {
                shiftMw[problem.reserve.first + t] = STEP_MW;
                any = true;
            }
        }
        return any;
    }

    /** Moves each requirement that may lie on the edge of what can be met, to judge by its price, back from that edge. */
    private boolean easeEdges(Prices prices) {
        boolean any = false;
        for (Coupling coupling : problem.couplings) {
            for (int k = 0; coupling.priority != Coupling.Priority.OBJECTIVE && k < coupling.rows; k++) {
                double price = coupling.price(prices, k);
                if (problem.isBeyondSlopes(price)) {
                    shiftMw[coupling.first + k] = -Math.copySign(STEP_MW, price);
                    any = true;
                }
            }
        }
        return any;
    }

    private Solution solve() {
        if (budget.isOutOfTime()) {
            return solution;
        }
        Expansion around = new Expansion(solution.plan(), solution.marginal(), Expansion.Shape.HULL);
        ConvexModel model = new ConvexModel(problem, new Box(problem), around, ConvexModel.PENALTY);
        model.shift(shiftMw);
        Solution shifted = model.solve(Relaxation.TIGHT, workers, budget, budget::isOutOfTime);
        return shifted.converged() ? shifted : solution;
    }
}
