package io.gridmoth.solver.internal.commitment;

import io.gridmoth.solver.internal.problem.Doubles;
import java.util.Arrays;

/**
 * A row of the master: the assets' activity plus a supply of the row's own meets a demand. That supply rises in steps
 * with the price, and is without limit either way at the ends of a range of prices.
 *
 * @param stepPrice rising; the first and the last are the range's ends
 * @param supply between each price and the next
 */
record MasterRow(double demand, double[] stepPrice, double[] supply) {
    /** Each step of a squared row's supply is this many times the one before, and the first this share of the last. */
    private static final double STEP_RATIO = 1.06;

    private static final double FIRST_STEP = 1e-4;

    /** A row whose own supply is free between two limits, and that may be missed either way at a price. */
    static MasterRow between(double demand, double leastSupply, double mostSupply, double penalty) {
        return new MasterRow(demand, new double[] {-penalty, 0, penalty}, new double[] {leastSupply, mostSupply});
    }

    static MasterRow priced(double demand, double lowPrice, double highPrice) {
        return new MasterRow(demand, new double[] {lowPrice, highPrice}, new double[] {0});
    }

    /**
     * A row whose miss s costs w·s², so that it supplies π/2w. The steps supply the mean of that between their prices,
     * which keeps {@link #dualValue} at or under the true one.
     */
    static MasterRow squared(double demand, double weight, double mostMissing) {
        int half = (int) Math.ceil(-Math.log(FIRST_STEP) / Math.log(STEP_RATIO));
        double[] price = new double[2 * half + 1];
        for (int k = 1; k <= half; k++) {
            price[half + k] = 2 * weight * mostMissing * Math.pow(STEP_RATIO, k - half);
            price[half - k] = -price[half + k];
        }
        double[] supply = new double[2 * half];
        Arrays.setAll(supply, k -> (price[k] + price[k + 1]) / (4 * weight));
        return new MasterRow(demand, price, supply);
    }

    double supplyAt(double price) {
        return supply[Math.max(0, Math.min(supply.length, Doubles.firstAtLeast(stepPrice, price)) - 1)];
    }

    double lowPrice() {
        return stepPrice[0];
    }

    double highPrice() {
        return stepPrice[supply.length];
    }

    /** The least that the demand and the row's own supply add to the Lagrangian at a price within the range. */
    double dualValue(double price) {
        double value = price * demand;
        for (int k = 0; k < supply.length; k++) {
            double from = Math.max(stepPrice[k], Math.min(0, price));
            double to = Math.min(stepPrice[k + 1], Math.max(0, price));
            value -= to > from ? Math.copySign(to - from, price) * supply[k] : 0;
        }
        return value;
    }
}
