package io.gridmoth.solver.internal.convex;

import io.gridmoth.solver.internal.problem.BusPrices;
import io.gridmoth.solver.internal.problem.Coupling;
import io.gridmoth.solver.internal.problem.IndexedProblem;
import io.gridmoth.solver.internal.problem.Prices;
import io.gridmoth.solver.internal.problem.Vectors;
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

    /** A line's price is a difference of prices over one of factors, and may well be this many times a slope. */
    private static final double LINE_PRICES = 100;
    /** Prices that a step changes by less than this share of the usual slope have only followed a curve. */
    private static final double JUMP = 1e-3;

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
        raised = prices.raiseLoad(raised);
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

    /** Where lines or links bind, the price of load is not that of one row, and a tie takes a solve to break. */
    private Solution raiseLoad(Solution before) {
        if (problem.grid == null
                || problem.size() > MOST_SIZE_TO_RAISE
                || (problem.limits.rows == 0 && problem.power.rows == problem.periods)) {
            return before;
        }
        double[] step = BusPrices.loadStep(problem, problem.grid);
        Vectors.addScaled(shiftMw, STEP_MW, step, step.length);
        Solution raised = solve();
        boolean jumps = false;
        for (int row = 0; row < step.length; row++) {
            jumps |=
                    Math.abs(raised.marginal().rows()[row] - before.marginal().rows()[row]) > JUMP * problem.usualSlope;
        }
        if (jumps && raised.score().isFeasible()) {
            return raised;
        }
        Vectors.addScaled(shiftMw, -STEP_MW, step, step.length);
        return before;
    }

    /** Moves each requirement that may lie on the edge of what can be met, to judge by its price, back from that edge. */
    private boolean easeEdges(Prices prices) {
        boolean any = false;
        for (Coupling coupling : problem.couplings) {
            for (int k = 0; coupling.priority != Coupling.Priority.OBJECTIVE && k < coupling.rows; k++) {
                double price = coupling.price(prices, k);
                if (problem.isBeyondSlopes(price / (coupling == problem.limits ? LINE_PRICES : 1))) {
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
