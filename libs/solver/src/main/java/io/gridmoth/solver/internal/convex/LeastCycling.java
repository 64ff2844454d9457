package io.gridmoth.solver.internal.convex;

import io.gridmoth.solver.internal.problem.IndexedProblem;
import io.gridmoth.solver.internal.problem.Plan;
import io.gridmoth.solver.internal.problem.PlanRepair;
import io.gridmoth.solver.internal.problem.Prices;
import io.gridmoth.solver.internal.problem.Score;
import io.gridmoth.solver.internal.problem.Store;
import io.gridmoth.solver.internal.work.WorkBudget;
import io.gridmoth.solver.internal.work.Workers;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Of the plans near one that are as cheap, finds the one whose fleets charge and discharge least, and are ready soonest. */
public final class LeastCycling {
    /** What an interior point leaves of a fleet's power where it should be idle. */
    private static final double IDLE_MW = 1e-6;
    /** Objectives are the same within the first share of their terms, and prices within the second of the usual slope. */
    private static final double SAME_OBJECTIVE = 1e-8;

    private static final double SAME_PRICE = 1e-5;
    /** What charging a whole horizon later counts for, beside cycling. It is less for each fleet than for the one before. */
    private static final double DELAY = 0.25;

    private final IndexedProblem problem;
    private final Plan start;
    private final Score score;
    private final double rounding;

    private LeastCycling(IndexedProblem problem, Plan start) {
        this.problem = problem;
        this.start = start;
        score = problem.score(start);
        double terms = problem.usualSlope;
        for (int i = 0; i < problem.units.length; i++) {
            for (int t = 0; t < problem.periods; t++) {
                terms += Math.abs(problem.value(start, i, t));
            }
        }
        rounding = SAME_OBJECTIVE * terms;
    }

    /** @param exact the relaxation, if the prices are its own and prove the plan optimal */
    public static Plan of(
            IndexedProblem problem,
            Plan start,
            Prices prices,
            @Nullable Relaxation exact,
            Workers workers,
            WorkBudget budget) {
        if (!mayTie(problem, start, exact == null ? null : prices) || budget.isOutOfTime()) {
            return start;
        }
        LeastCycling ties = new LeastCycling(problem, start);
        Plan plan = exact == null ? null : ties.ifAsCheap(exact.amongOptima(budget));
        if (plan == null && !budget.isOutOfTime()) {
            Box box = Box.around(problem, start, prices).withCurvedUnitsAt(start);
            plan = ties.ifAsCheap(new Polish(problem, workers, budget)
                    .amongOptima(box, new Expansion(start, prices, Expansion.Shape.NEWTON)));
        }
        return plan != null && ties.rank(plan) < ties.rank(start) ? plan : start;
    }

    /** What a MW above ({@code side} 1) or below (−1) zero counts for, in usual slopes. */
    static double secondSlope(IndexedProblem problem, int f, int t, int side) {
        return side + DELAY * (1 - 0.5 * f / problem.stores.length) * t / problem.periods;
    }

    private @Nullable Plan ifAsCheap(@Nullable Plan plan) {
        if (plan == null || !(problem.objective(plan) <= score.objective() + rounding)) {
            return null;
        }
        PlanRepair.apply(problem, plan);
        Score reached = problem.score(plan);
        // The repair moves what is left of a fleet's power in its idle periods to others, which may be dearer.
        double moved = problem.toleranceMw * problem.steepestSlope * problem.stores.length * problem.periods;
        return !reached.fallsShorterThan(score) && reached.objective() <= score.objective() + rounding + moved
                ? plan
                : null;
    }

    private double rank(Plan plan) {
        double total = plan == start ? -IDLE_MW : 0;
        for (int f = 0; f < plan.fleet.length; f++) {
            for (int t = 0; t < problem.periods; t++) {
                total += plan.fleet[f][t] * secondSlope(problem, f, t, plan.fleet[f][t] < 0 ? -1 : 1);
            }
        }
        return total;
    }

    /** @param exact null if no prices are known to which every optimal plan is a best answer */
    private static boolean mayTie(IndexedProblem problem, Plan plan, @Nullable Prices exact) {
        // Curved costs leave the fleets' sum no choice of time.
        boolean isLevel = Arrays.stream(problem.units).anyMatch(unit -> unit.curve.isPiecewiseLinear());
        double same = SAME_PRICE * problem.usualSlope;
        for (int f = 0; f < problem.stores.length; f++) {
            Store store = problem.stores[f];
            double[] price = new double[problem.periods];
            for (int t = 0;
                    exact != null && problem.reserve.rows + problem.fluctuation.rows == 0 && t < price.length;
                    t++) {
                price[t] = problem.priceAt(exact, problem.units.length + f, t);
            }
            if ((cyclesNeedlessly(store, plan.fleet[f]) && cyclesForNothing(store, plan.fleet[f], price, same))
                    || (isLevel && waitsForNothing(store, plan.fleet[f], price, same))) {
                return true;
            }
        }
        return false;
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

    /** A fleet can do less only where that is worth nothing, or where it sells stored energy for just what it paid. */
    private static boolean cyclesForNothing(Store store, double[] mw, double[] price, double same) {
        for (int t = 0; t < mw.length; t++) {
            double earned = price[t] - (mw[t] < 0 ? store.wear : 0);
            if (mw[t] != 0 && Math.min(Math.abs(earned), Math.abs(price[t])) <= same) {
                return true;
            }
            for (int s = 0; mw[t] < 0 && s < mw.length; s++) {
                if (mw[s] > 0 && Math.abs(price[s] - earned * store.gainPerMw / store.drainPerMw) <= same) {
                    return true;
                }
            }
        }
        return false;
    }

    /** Whether a fleet could take more in one period, and less in a later one of the same price. */
    private static boolean waitsForNothing(Store store, double[] mw, double[] price, double same) {
        for (int s = 0; s < mw.length; s++) {
            for (int t = s + 1; mw[s] < store.maxChargeMw[s] - IDLE_MW && t < mw.length; t++) {
                if (mw[t] > IDLE_MW - store.maxDischargeMw[t] && Math.abs(price[s] - price[t]) <= same) {
                    return true;
                }
            }
        }
        return false;
    }
}
