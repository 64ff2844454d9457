package io.gridmoth.solver.internal.problem;

import io.gridmoth.solver.internal.network.Grid;
import java.util.Arrays;

/** What one more MW of load costs at each bus: its island's price, and what it adds to each line at that line's price. */
public final class BusPrices {
    private BusPrices() {}

    /** By bus; NaN in an island where nothing gives or takes. */
    public static double[] at(IndexedProblem problem, Grid grid, Prices prices, int t) {
        double[] price = new double[grid.buses];
        for (int b = 0; b < price.length; b++) {
            int row = ((IslandBalance) problem.power).rowAt(b, t);
            price[b] = row < 0 ? Double.NaN : problem.power.price(prices, row);
        }
        for (int k : problem.limits.rowsIn(t)) {
            Limit limit = problem.limits.row(k).limit();
            if (limit.kind() == Limit.Kind.LINE) {
                double[] factors = grid.flow(t).factors(limit.index(), limit.outage());
                Vectors.addScaled(price, limit.side() * problem.limits.price(prices, k), factors, price.length);
            }
        }
        return price;
    }

    /** The price of load that is spread by the buses' shares or, where they have none, as their loads are. */
    public static double ofLoad(Grid grid, double[] byBus, int t) {
        boolean hasShares = Arrays.stream(grid.loadShare).anyMatch(share -> share != 0);
        boolean hasLoad = Arrays.stream(grid.loadMw(t)).anyMatch(mw -> mw > 0);
        double total = 0;
        double weights = 0;
        for (int b = 0; b < grid.buses; b++) {
            double weight = hasShares ? grid.loadShare[b] : hasLoad ? Math.max(0, grid.loadMw(t)[b]) : 1;
            if (weight != 0 && !Double.isNaN(byBus[b])) {
                total += weight * byBus[b];
                weights += weight;
            }
        }
        return total / weights;
    }

    /** By row, what one more MW of load in every period adds to the right side. */
    public static double[] loadStep(IndexedProblem problem, Grid grid) {
        double[] step = new double[problem.rows];
        for (int t = 0; t < problem.periods; t++) {
            for (int b = 0; b < grid.buses; b++) {
                if (grid.loadShare[b] != 0) {
                    step[problem.power.first + ((IslandBalance) problem.power).rowAt(b, t)] += grid.loadShare[b];
                }
            }
            for (int k : problem.limits.rowsIn(t)) {
                Limit limit = problem.limits.row(k).limit();
                if (limit.kind() == Limit.Kind.LINE) {
                    double[] factors = grid.flow(t).factors(limit.index(), limit.outage());
                    step[problem.limits.first + k] = limit.side() * Vectors.dot(factors, grid.loadShare, grid.buses);
                }
            }
        }
        return step;
    }
}
