package io.gridmoth.solver.internal.convex;

import io.gridmoth.solver.internal.problem.Curve;
import io.gridmoth.solver.internal.problem.IndexedProblem;
import io.gridmoth.solver.internal.problem.Plan;
import io.gridmoth.solver.internal.problem.Prices;
import io.gridmoth.solver.internal.problem.Score;
import io.gridmoth.solver.internal.problem.Store;
import io.gridmoth.solver.internal.problem.Unit;
import io.gridmoth.solver.internal.qp.Block;
import io.gridmoth.solver.internal.qp.BlockBuilder;
import io.gridmoth.solver.internal.qp.InteriorPoint;
import io.gridmoth.solver.internal.work.WorkBudget;
import io.gridmoth.solver.internal.work.Workers;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;

/** One convex program for a problem. Each balance may be missed at a penalty, so it always has a solution. */
final class ConvexModel {
    /** How many times the highest real price a mismatch costs, to begin with. */
    static final double PENALTY = 200;

    private static final double EASE_MW = 1e-2;

    private final IndexedProblem problem;
    private final SharedRows shared;
    private final List<UnitBlock> units = new ArrayList<>();
    private final List<StoreBlock> stores = new ArrayList<>();
    private final List<Block> blocks = new ArrayList<>();
    private final double[] rightSide;
    private final double fleetRangeMw;
    private final double priceCeiling;
    private final Block slack;
    /** A polish has a plan to fall back on, so it may stop before its rows hold. */
    private final boolean polishes;

    ConvexModel(IndexedProblem problem, Box box, Expansion around, double penalty) {
        this.problem = problem;
        polishes = around.shape() != Expansion.Shape.HULL;
        shared = SharedRows.of(problem, around.capsEmission());
        rightSide = new double[shared.count()];
        double fleets = 0;
        double swing = 0;
        for (int t = 0; t < problem.periods; t++) {
            rightSide[t] = problem.loadMw[t] + problem.losses.lossMw(around.plan().output, t);
            if (problem.hasHeat) {
                rightSide[shared.heat() + t] = problem.heatMw[t];
            }
            double range = 0;
            for (Store store : problem.stores) {
                range += store.maxChargeMw[t] + store.maxDischargeMw[t];
            }
            fleets = Math.max(fleets, range);
            swing = Math.max(swing, Math.abs(problem.baseSwingMw[t]));
        }
        fleetRangeMw = fleets;
        // Through ramps, one more MW can move a unit in every period.
        priceCeiling =
                2 * (problem.periods + 1) * (problem.steepestSlope + 4 * problem.swingWeight * (swing + 2 * fleets));
        if (around.capsEmission()) {
            rightSide[shared.cap()] = around.emissionCap();
        }
        BlockBuilder builder = new BlockBuilder();
        for (int i = 0; i < problem.units.length; i++) {
            units.add(new UnitBlock(problem, i, box, around, builder, rightSide));
            blocks.add(units.get(i).block);
        }
        for (int f = 0; f < problem.stores.length; f++) {
            stores.add(new StoreBlock(problem, f, box, shared, builder));
            blocks.add(stores.get(f).block);
        }
        slack = slack(builder, penalty * priceCeiling, around);
        blocks.add(slack);
    }

    /** Moves the demand a little away from the edge wherever its price lies beyond the curves' slopes. */
    void easeEdges(Prices prices) {
        for (int row = 0; row < shared.swing(); row++) {
            double price = (row < shared.heat() ? prices.power() : prices.heat())[row % problem.periods];
            if (problem.isBeyondSlopes(price)) {
                rightSide[row] -= Math.copySign(EASE_MW, price);
            }
        }
    }

    Solution solve(double tolerance, Workers workers, WorkBudget budget, BooleanSupplier stop) {
        InteriorPoint method = new InteriorPoint(blocks, rightSide, problem.usualSlope, workers);
        boolean converged = method.solve(tolerance, miss -> (miss <= 1e-4 || polishes) && stop.getAsBoolean());
        budget.spend(method.work());
        Plan plan = Plan.middle(problem);
        Prices prices = Prices.zero(problem);
        double objective = 0;
        for (UnitBlock unit : units) {
            objective += unit.read(plan, prices);
        }
        double[][] burntMw = new double[stores.size()][problem.periods];
        for (int f = 0; f < stores.size(); f++) {
            stores.get(f).read(plan.fleet[f], burntMw[f]);
        }
        for (int t = 0; t < problem.periods; t++) {
            prices.power()[t] = method.price(t);
            prices.heat()[t] = problem.hasHeat ? method.price(shared.heat() + t) : 0;
            if (t > 0) {
                double swingMw =
                        problem.swingWeight > 0 ? slack.value(2 * shared.swing() + t - 1) : problem.baseSwingMw[t];
                prices.swing()[t] = 2 * problem.swingWeight * swingMw;
                objective += problem.source.objective().fluctuationWeight() * swingMw * swingMw;
            }
        }
        double mismatch = 0;
        for (int row = 0; row < shared.swing(); row++) {
            mismatch += Score.counted(slack.value(2 * row) - slack.value(2 * row + 1));
        }
        double capPrice = shared.count() > shared.cap() ? Math.max(0, -method.price(shared.cap())) : 0;
        return new Solution(
                plan,
                prices,
                marginal(method.marginalPrices(priceCeiling), plan, prices),
                new Score(mismatch, objective),
                burntMw,
                capPrice,
                converged);
    }

    /** Two variables for each balance, then one for each swing, then the cap's. */
    private Block slack(BlockBuilder builder, double penalty, Expansion around) {
        double capacity = fleetRangeMw + 1;
        for (Unit unit : problem.units) {
            capacity += unit.maxMw + (unit.chp == null ? 0 : unit.chp.hull().maxHeat);
        }
        for (int row = 0; row < shared.swing(); row++) {
            for (int sign = 1; sign >= -1; sign -= 2) {
                builder.variable(0, 0, 0);
                builder.piece(2 * capacity + Math.abs(rightSide[row]), penalty);
                builder.shared(row, sign);
            }
        }
        for (int t = 1; problem.swingWeight > 0 && t < problem.periods; t++) {
            rightSide[shared.swingInto(t)] = -problem.baseSwingMw[t];
            builder.variable(problem.baseSwingMw[t] - 2 * fleetRangeMw - 1, 2 * problem.swingWeight, 0);
            builder.piece(problem.baseSwingMw[t] + 2 * fleetRangeMw + 1, 0);
            builder.shared(shared.swingInto(t), -1);
        }
        if (around.capsEmission()) {
            double range = 10 * (Math.abs(around.emissionCap()) + Math.abs(problem.emission(around.plan()))) + 1;
            builder.free(0, range);
            builder.shared(shared.cap(), 1);
            // Passing the cap is dear, but far cheaper than missing a balance.
            builder.variable(0, 0, 0);
            builder.piece(range, 1e3 * problem.usualSlope * capacity * problem.periods / range);
            builder.shared(shared.cap(), -1);
        }
        return builder.build();
    }

    private Prices marginal(double[] byRow, Plan plan, Prices solved) {
        Prices marginal =
                new Prices(new double[problem.periods], new double[problem.periods], solved.swing(), solved.ramp());
        for (int row = 0; row < shared.swing(); row++) {
            boolean heat = row >= shared.heat();
            int t = row % problem.periods;
            (heat ? marginal.heat() : marginal.power())[t] =
                    Math.abs(byRow[row]) < priceCeiling ? byRow[row] : dearestRunning(plan, t, heat);
        }
        return marginal;
    }

    /** Where a price only reflects the penalty, the slope of the dearest unit above its floor stands in for it. */
    private double dearestRunning(Plan plan, int t, boolean heat) {
        double dearest = 0;
        for (int i = 0; i < problem.units.length; i++) {
            Unit unit = problem.units[i];
            if (unit.makesHeatOnly == heat && unit.on[t] && plan.output[i][t] > unit.minMw + Curve.ON_KINK_MW) {
                dearest = Math.max(dearest, unit.curve.slope(plan.output[i][t], -1));
            }
        }
        return dearest;
    }
}
