package io.gridmoth.solver.internal.convex;

import io.gridmoth.solver.internal.network.Grid;
import io.gridmoth.solver.internal.problem.BusPrices;
import io.gridmoth.solver.internal.problem.Coupling;
import io.gridmoth.solver.internal.problem.IndexedProblem;
import io.gridmoth.solver.internal.problem.Plan;
import io.gridmoth.solver.internal.problem.Prices;
import io.gridmoth.solver.internal.problem.Tolerances;
import io.gridmoth.solver.internal.work.WorkBudget;
import io.gridmoth.solver.internal.work.Workers;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The prices to show. Where a requirement is met exactly by assets at their limits, a whole range of prices is optimal, and
 * an interior point ends anywhere in it. The program is then solved again a little to one side.
 */
public final class MarginalPrices {
    private static final double STEP_MW = 1e-2;
    private static final double LOAD_STEP_MW = 1e-3;
    /** A network's ties are broken while its size times its periods is no more than this. */
    private static final long MOST_WORK_FOR_LOAD = 40_000;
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
        Solution raised = prices.raiseBindingReserve() ? prices.solve(prices.shiftMw) : solution;

        Prices eased = (prices.easeEdges(raised.prices()) ? prices.solve(prices.shiftMw) : raised).marginal();
        boolean isSmall = (long) problem.size() * problem.periods <= MOST_WORK_FOR_LOAD;
        return problem.grid != null && isSmall ? prices.ofNextLoad(problem.grid, eased) : eased;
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

    /**
     * In a network the price of load is not that of one row, so a tie takes a solve to break. One solve with more load
     * throughout finds the periods whose prices jump, and each of those then gets its own.
     */
    private Prices ofNextLoad(Grid grid, Prices before) {
        double[] step = BusPrices.loadStep(problem, grid);
        // Unequal steps also move the prices of two periods of which only the sum is fixed.
        Solution everywhere = solveWith(step, t -> 1 + t % 3 + 0.1 * t / problem.periods);
        double[] shown = before.rows().clone();
        for (int t = 0; t < problem.periods; t++) {
            int period = t;
            int[] rows = rowsIn(t);
            if (everywhere == null || jumps(before, everywhere, rows)) {
                Solution own = solveWith(step, at -> at == period ? 1 : 0);
                own = own == null ? solveWith(step, at -> at == period ? -1 : 0) : own;
                for (int k = 0; own != null && jumps(before, own, rows) && k < rows.length; k++) {
                    shown[rows[k]] = own.prices().rows()[rows[k]];
                }
            }
        }
        return before.withRows(shown);
    }

    /** Null if that load cannot be met. */
    private @Nullable Solution solveWith(double[] step, IntToDoubleFunction steps) {
        double[] shifted = new double[shiftMw.length];
        for (int t = 0; t < problem.periods; t++) {
            for (int row : rowsIn(t)) {
                shifted[row] = LOAD_STEP_MW * steps.applyAsDouble(t) * step[row];
            }
        }
        Solution moved = solve(shifted);
        Plan drawn = moved.withBurning();
        // A line's tolerance could hide the whole step.
        boolean keepsLimits = IntStream.range(0, problem.limits.rows)
                .allMatch(k ->
                        problem.limits.missing(drawn, k) + shifted[problem.limits.first + k] > -Tolerances.NOISE_MW);
        return moved != solution && moved.score().isFeasible() && keepsLimits ? moved : null;
    }

    private int[] rowsIn(int t) {
        return Stream.of(problem.power, problem.limits)
                .flatMapToInt(coupling -> Arrays.stream(coupling.rowsIn(t)).map(k -> coupling.first + k))
                .toArray();
    }

    private boolean jumps(Prices before, Solution after, int[] rows) {
        return Arrays.stream(rows)
                .anyMatch(row -> Math.abs(after.prices().rows()[row] - before.rows()[row]) > JUMP * problem.usualSlope);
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

    private Solution solve(double[] byRowMw) {
        if (budget.isOutOfTime()) {
            return solution;
        }
        Expansion around = new Expansion(solution.plan(), solution.marginal(), Expansion.Shape.HULL);
        ConvexModel model = new ConvexModel(problem, new Box(problem), around, ConvexModel.PENALTY);
        model.shift(byRowMw);
        Solution shifted = model.solve(Relaxation.TIGHT, workers, budget, budget::isOutOfTime);
        return shifted.converged() ? shifted : solution;
    }
}
