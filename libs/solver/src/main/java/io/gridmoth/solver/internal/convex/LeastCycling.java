package io.gridmoth.solver.internal.convex;

import io.gridmoth.solver.internal.problem.IndexedProblem;
import io.gridmoth.solver.internal.problem.Plan;
import io.gridmoth.solver.internal.problem.PlanRepair;
import io.gridmoth.solver.internal.problem.Prices;
import io.gridmoth.solver.internal.problem.Score;
import io.gridmoth.solver.internal.problem.Store;
import io.gridmoth.solver.internal.work.WorkBudget;
import io.gridmoth.solver.internal.work.Workers;

/**
 * Of the plans near one that are as cheap, finds the one whose fleets charge and discharge least. Units whose curves
 * leave no ties stay as they are, and a small cost of wear breaks the others' ties. If that cost buys less cycling at a
 * higher objective, it was too high.
 */
public final class LeastCycling {
    /** The costs of wear that are tried in turn, as shares of the usual slope. */
    private static final double[] WEAR = {1e-3, 1e-5};
    /** What such a cost leaves of a fleet's power where it should be idle. */
    private static final double IDLE_MW = 1e-6;
    /** Objectives are the same within the first share of their size, and prices within the second of the usual slope. */
    private static final double SAME_OBJECTIVE = 1e-9;

    private static final double SAME_PRICE = 1e-5;

    private LeastCycling() {}

    /** @param exact whether the prices prove the plan optimal */
    public static Plan of(
            IndexedProblem problem, Plan start, Prices prices, boolean exact, Workers workers, WorkBudget budget) {
        boolean byPrice = exact && problem.rows == problem.power.rows + problem.heat.rows;
        boolean mayCycleLess = false;
        for (int f = 0; f < problem.stores.length; f++) {
            mayCycleLess |= cyclesNeedlessly(problem.stores[f], start.fleet[f])
                    && (!byPrice || hasTie(problem, problem.stores[f], start.fleet[f], problem.power.prices(prices)));
        }
        if (!mayCycleLess) {
            return start;
        }
        Score score = problem.score(start);
        Box box = Box.around(problem, start, prices).withCurvedUnitsAt(start);
        Polish polish = new Polish(problem, workers, budget);
        for (int k = 0; k < WEAR.length && !budget.isOutOfTime(); k++) {
            Expansion around = new Expansion(start, prices, Expansion.Shape.NEWTON, WEAR[k] * problem.usualSlope);
            Plan plan = polish.step(box, around, budget::isOutOfTime).plan();
            for (double[] mw : plan.fleet) {
                for (int t = 0; t < mw.length; t++) {
                    mw[t] = Math.abs(mw[t]) < IDLE_MW ? 0 : mw[t];
                }
            }
            PlanRepair.apply(problem, plan);
            if (cycledMw(plan) > cycledMw(start) - IDLE_MW) {
                break;
            }
            Score reached = problem.score(plan);
            double rounding = SAME_OBJECTIVE * (Math.abs(score.objective()) + problem.usualSlope);
            if (!reached.fallsShorterThan(score) && reached.objective() <= score.objective() + rounding) {
                return plan;
            }
        }
        return start;
    }

    /** Whether a fleet discharges, or charges more than its limits demand. */
    private static boolean cyclesNeedlessly(Store store, double[] mw) {
        boolean hasSpare = store.energyMwh(mw)[mw.length - 1] > store.lowMwh[mw.length - 1] + IDLE_MW;
        for (double power : mw) {
            if (power < 0 || (power > 0 && hasSpare)) {
                return true;
            }
        }
        return false;
    }

    /**
     * Every optimal plan is a best answer to exact prices. So a fleet can do less only where power is free, or where it
     * sells stored energy for just what it paid.
     */
    private static boolean hasTie(IndexedProblem problem, Store store, double[] mw, double[] price) {
        double same = SAME_PRICE * problem.usualSlope;
        for (int t = 0; t < mw.length; t++) {
            if (mw[t] != 0 && Math.abs(price[t]) <= same) {
                return true;
            }
            for (int s = 0; mw[t] < 0 && s < mw.length; s++) {
                if (mw[s] > 0 && Math.abs(price[s] - price[t] * store.gainPerMw / store.drainPerMw) <= same) {
                    return true;
                }
            }
        }
        return false;
    }

    private static double cycledMw(Plan plan) {
        double total = 0;
        for (double[] row : plan.fleet) {
            for (double mw : row) {
                total += Math.abs(mw);
            }
        }
        return total;
    }
}
