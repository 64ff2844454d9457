package io.gridmoth.vehicles.plan;

import java.util.Arrays;

/**
 * What one more MWh costs in a period, in steps that rise with a fleet's power. The first and the last step have no end.
 *
 * @param edgesKw the powers at which one step gives way to the next
 * @param prices by step, in the terms of the objective
 * @param costs by step, in money
 * @param leastKw the least that the fleet can draw without a surplus
 * @param mostKw the most that it can draw without a shortfall
 */
@SuppressWarnings("ArrayRecordComponent")
record SupplyCurve(double[] edgesKw, double[] prices, double[] costs, double leastKw, double mostKw) {
    /** Free power without limit. */
    static final SupplyCurve UNKNOWN = new SupplyCurve(
            new double[0], new double[1], new double[1], Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

    /** A power this near to an edge may have the price of either side. */
    private static final double EDGE_KW = 2e-3;

    double priceAt(double kw) {
        int found = Arrays.binarySearch(edgesKw, kw);
        return prices[found < 0 ? -found - 1 : found + 1];
    }

    double lowestPrice() {
        return prices[0];
    }

    double highestPrice() {
        return prices[prices.length - 1];
    }

    /**
     * The price {@code p} that the curve has at the power {@code (reach − p) / slope}: where it crosses a falling line.
     */
    double crossing(double reach, double slope) {
        int low = 0;
        int high = edgesKw.length;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (prices[middle + 1] + slope * edgesKw[middle] <= reach) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low == edgesKw.length ? prices[low] : Math.max(prices[low], reach - slope * edgesKw[low]);
    }

    /** The mean price of going from no power to this one. */
    double meanPrice(double kw) {
        return mean(prices, kw);
    }

    double meanCost(double kw) {
        return mean(costs, kw);
    }

    /** By how much a price that was found at a power lies above the curve. */
    double errorAt(double kw, double price) {
        double low = kw < leastKw + EDGE_KW ? Double.NEGATIVE_INFINITY : priceAt(kw - EDGE_KW);
        double high = kw > mostKw - EDGE_KW ? Double.POSITIVE_INFINITY : priceAt(kw + EDGE_KW);
        return price - Math.max(low, Math.min(high, price));
    }

    SupplyCurve raisedBy(double price, double cost) {
        return new SupplyCurve(
                edgesKw,
                Arrays.stream(prices).map(value -> value + price).toArray(),
                Arrays.stream(costs).map(value -> value + cost).toArray(),
                leastKw,
                mostKw);
    }

    SupplyCurve between(double least, double most) {
        return new SupplyCurve(edgesKw, prices, costs, Math.min(least, most), most);
    }

    private double mean(double[] values, double kw) {
        double from = Math.abs(kw) < EDGE_KW ? EDGE_KW : Math.min(0, kw);
        double to = Math.abs(kw) < EDGE_KW ? 2 * EDGE_KW : Math.max(0, kw);
        double sum = 0;
        for (int step = 0; step < values.length; step++) {
            double start = step == 0 ? from : Math.max(from, edgesKw[step - 1]);
            double end = step == edgesKw.length ? to : Math.min(to, edgesKw[step]);
            sum += values[step] * (Math.max(0, end - start) / (to - from));
        }
        return sum;
    }
}
