package io.gridmoth.solver.internal.convex;

import io.gridmoth.solver.internal.problem.Balance;
import io.gridmoth.solver.internal.problem.Coupling;
import io.gridmoth.solver.internal.problem.Curve;
import io.gridmoth.solver.internal.problem.IndexedProblem;
import io.gridmoth.solver.internal.problem.Plan;
import io.gridmoth.solver.internal.problem.Prices;
import io.gridmoth.solver.internal.problem.Quantity;
import io.gridmoth.solver.internal.problem.Store;
import io.gridmoth.solver.internal.problem.Unit;
import io.gridmoth.solver.internal.problem.Vectors;
import io.gridmoth.solver.internal.qp.Block;
import io.gridmoth.solver.internal.qp.BlockBuilder;
import io.gridmoth.solver.internal.qp.InteriorPoint;
import io.gridmoth.solver.internal.work.WorkBudget;
import io.gridmoth.solver.internal.work.Workers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.DoublePredicate;
import java.util.stream.Stream;

/**
 * One convex program for a problem: a block for each asset, and a shared row for each row of a coupling. Each of those
 * may be missed at a penalty, so the program always has a solution.
 */
final class ConvexModel {
    /** How many times the highest real price a mismatch costs, to begin with. */
    static final double PENALTY = 200;
    /** Passing a limit that only guides costs this many times a day at full output: dear, but far less than a mismatch. */
    private static final double GUIDE_PENALTY = 1e3;

    /** In highest real prices. */
    private static final double ABSURD_PRICE = 1e6;

    /** Where the feasible set is a point, the last steps can wreck a good iterate. A looser solve ends before them. */
    private static final double LOOSER = 1e3;

    /** A solve that is told to stop goes on until its rows hold this well, so that its plan can be repaired. */
    private static final double REPAIRABLE_MW = 1e-4;

    private final IndexedProblem problem;
    private final Expansion around;
    private final List<UnitBlock> units = new ArrayList<>();
    private final List<StoreBlock> stores = new ArrayList<>();
    private final List<Block> blocks = new ArrayList<>();
    private final double[] rightSide;
    private final double priceCeiling;
    /** By row, what the assets leave missing, as the first variable less the second. */
    private final Block slack;

    ConvexModel(IndexedProblem problem, Box box, Expansion around, double penalty) {
        this.problem = problem;
        this.around = around;
        rightSide = new double[problem.rows];
        for (Coupling coupling : problem.couplings) {
            for (int k = 0; k < coupling.rows; k++) {
                rightSide[coupling.first + k] = coupling.rightSide(k, around.plan());
            }
        }
        // Through ramps, one more MW can move a unit in every period.
        priceCeiling = 2 * (problem.periods + 1) * (problem.steepestSlope + problem.fluctuation.steepestSlope());
        BlockBuilder builder = new BlockBuilder();
        Columns columns = new Columns(problem, around.plan(), builder, rightSide);
        for (int i = 0; i < problem.units.length; i++) {
            UnitBlock unit = new UnitBlock(problem, i, box, around, builder, columns);
            units.add(unit);
            if (unit.block != null) {
                blocks.add(unit.block);
            }
        }
        for (int f = 0; f < problem.stores.length; f++) {
            stores.add(new StoreBlock(problem, f, box, builder, columns.ofFleet(f, around.wear())));
            blocks.add(stores.get(f).block);
        }
        slack = slack(builder, penalty * priceCeiling);
        blocks.add(slack);
    }

    /** Adds to each row's right side. */
    void shift(double[] byRowMw) {
        Vectors.addScaled(rightSide, 1, byRowMw, rightSide.length);
    }

    Solution solve(double tolerance, Workers workers, WorkBudget budget, BooleanSupplier stop) {
        // A polish has a plan to fall back on, so it may stop before its rows hold.
        boolean polishes = around.shape() != Expansion.Shape.HULL;
        InteriorPoint method = new InteriorPoint(blocks, rightSide, problem.usualSlope, workers);
        DoublePredicate ends = miss -> (miss <= REPAIRABLE_MW || polishes) && stop.getAsBoolean();
        boolean converged =
                method.solve(tolerance, ends) || (!stop.getAsBoolean() && method.solve(LOOSER * tolerance, ends));
        budget.spend(method.work());
        Plan plan = Plan.middle(problem);
        Prices prices = Prices.zero(problem);
        double objective = problem.fixedCost;
        for (UnitBlock unit : units) {
            objective += unit.read(plan, prices);
        }
        double[][] burntMw = new double[stores.size()][problem.periods];
        for (int f = 0; f < stores.size(); f++) {
            stores.get(f).read(plan.fleet[f], burntMw[f]);
        }
        double[] missing = new double[problem.rows];
        for (Coupling coupling : problem.couplings) {
            for (int row = coupling.first; row < coupling.first + coupling.rows; row++) {
                missing[row] = slack.value(2 * row) - slack.value(2 * row + 1);
                prices.rows()[row] = coupling.sense.allowed(method.price(row));
                objective += coupling.weight() * missing[row] * missing[row];
            }
        }
        if (!Double.isFinite(objective) || (!converged && brokeDown(plan, prices))) {
            // The point of expansion is a plan still, and prices of 0 prove a true bound.
            Prices none = Prices.zero(problem);
            double[][] unburnt = new double[stores.size()][problem.periods];
            return new Solution(around.plan().copy(), none, none, problem.score(around.plan()), unburnt, false);
        }
        return new Solution(
                plan,
                prices,
                marginal(method.marginalPrices(priceCeiling), plan, prices),
                problem.score(missing, objective),
                burntMw,
                converged);
    }

    /** Prices far beyond the penalty would leave nothing of a bound but rounding. */
    private boolean brokeDown(Plan plan, Prices prices) {
        double most = ABSURD_PRICE * priceCeiling;
        return Arrays.stream(plan.fleet).flatMapToDouble(Arrays::stream).anyMatch(Double::isNaN)
                || Stream.of(prices.ramp(), prices.reserveRamp(), new double[][] {prices.rows()})
                        .flatMap(Arrays::stream)
                        .flatMapToDouble(Arrays::stream)
                        .anyMatch(value -> !(Math.abs(value) < most));
    }

    private Block slack(BlockBuilder builder, double mismatchPenalty) {
        double capacity = Store.widestRangeMw(problem.stores) + 1;
        for (Unit unit : problem.units) {
            capacity += Math.max(unit.maxMw, -unit.minMw) + (unit.chp == null ? 0 : unit.chp.hull().maxHeat);
        }
        for (Coupling coupling : problem.couplings) {
            for (int k = 0; k < coupling.rows; k++) {
                double range = coupling.mostMissing(k, around.plan(), capacity);
                double penalty = switch (coupling.priority) {
                    case MISMATCH -> mismatchPenalty;
                    // One MW that is shed can free reserve in every period, and must still be the dearer.
                    case RESERVE -> mismatchPenalty / Math.min(PENALTY / 2, 4 * (problem.periods + 1));
                    case OBJECTIVE -> GUIDE_PENALTY * problem.usualSlope * capacity * problem.periods / range;
                };
                for (int sign = 1; sign >= -1; sign -= 2) {
                    if (coupling.sense != Coupling.Sense.SQUARED) {
                        builder.variable(0, 0, 0);
                        builder.piece(range, coupling.sense.violated(sign) == 0 ? 0 : penalty);
                    } else {
                        builder.variable(sign > 0 ? -range : 0, 2 * coupling.weight(), 0);
                        builder.piece(sign > 0 ? range : 0, 0);
                    }
                    builder.shared(coupling.first + k, sign);
                }
            }
        }
        return builder.build();
    }

    private Prices marginal(double[] byRow, Plan plan, Prices solved) {
        double[] marginal = solved.rows().clone();
        for (Coupling coupling : problem.couplings) {
            for (int k = 0; coupling.priority != Coupling.Priority.OBJECTIVE && k < coupling.rows; k++) {
                double price = byRow[coupling.first + k];
                marginal[coupling.first + k] = Math.abs(price) < priceCeiling
                        ? coupling.sense.allowed(price)
                        : coupling instanceof Balance balance ? dearestRunning(plan, k, balance.quantity) : 0;
            }
        }
        return solved.withRows(marginal);
    }

    /** Where a price only reflects the penalty, the slope of the dearest unit above its floor stands in for it. */
    private double dearestRunning(Plan plan, int t, Quantity quantity) {
        double dearest = 0;
        for (int i = 0; i < problem.units.length; i++) {
            Unit unit = problem.units[i];
            if (unit.quantity() == quantity && unit.on[t] && plan.output[i][t] > unit.minMw + Curve.ON_KINK_MW) {
                dearest = Math.max(dearest, unit.curve.slope(plan.output[i][t], -1));
            }
        }
        return dearest;
    }
}
