package io.gridmoth.solver.internal.search;

import io.gridmoth.solver.internal.problem.IndexedProblem;
import io.gridmoth.solver.internal.problem.Limit;
import io.gridmoth.solver.internal.problem.Plan;
import io.gridmoth.solver.internal.problem.Prices;
import io.gridmoth.solver.internal.problem.Tolerances;

/**
 * Keeps one walk's moves within the watched limits, and within their islands. A move is a change of what some assets
 * supply in one period, and a fleet supplies minus its power.
 */
final class LimitGuard {
    /** False if there is nothing to keep. */
    final boolean isNeeded;

    private final IndexedProblem problem;
    private final Prices prices;
    private final double[] spareMw;

    LimitGuard(IndexedProblem problem, Prices prices, Plan plan) {
        this.problem = problem;
        this.prices = prices;
        spareMw = problem.limits.missing(plan);
        isNeeded = problem.limits.rows > 0 || problem.power.rows > problem.periods;
    }

    /** By how much the price at an asset's place lies above that of the largest island's balance. */
    double premium(int asset, int t) {
        return isNeeded ? problem.priceAt(prices, asset, t) - problem.power.price(prices, t) : 0;
    }

    boolean allows(int t, int[] assets, double[] changeMw, int count) {
        for (int k : problem.limits.rowsIn(t)) {
            if (load(k, assets, changeMw, count) > Math.max(0, spareMw[k]) + Tolerances.LIMIT_MW) {
                return false;
            }
        }
        for (int m = 0; problem.power.rows > problem.periods && m < count; m++) {
            double sum = 0;
            for (int n = 0; n < count; n++) {
                sum += problem.power.rowOf(assets[n], t) == problem.power.rowOf(assets[m], t) ? changeMw[n] : 0;
            }
            if (Math.abs(sum) > Tolerances.LIMIT_MW) {
                return false;
            }
        }
        return true;
    }

    void commit(int t, int[] assets, double[] changeMw, int count) {
        for (int k : problem.limits.rowsIn(t)) {
            spareMw[k] -= load(k, assets, changeMw, count);
        }
    }

    private double load(int k, int[] assets, double[] changeMw, int count) {
        Limit.Row row = problem.limits.row(k);
        double load = 0;
        for (int m = 0; m < count; m++) {
            load += (assets[m] < problem.units.length ? 1 : -1) * row.coefficient(assets[m]) * changeMw[m];
        }
        return load;
    }
}
