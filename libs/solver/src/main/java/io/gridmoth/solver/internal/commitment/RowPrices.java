package io.gridmoth.solver.internal.commitment;

import io.gridmoth.solver.internal.problem.Doubles;

/**
 * The master's rows, each with its price inside a box. A row is basic while its price is held on a step of its supply
 * or on an edge of the box, where that supply can take any value between the two sides.
 */
final class RowPrices {
    final double[] price;
    final boolean[] isBasic;
    final MasterRow[] row;

    private final double[] boxLow;
    private final double[] boxHigh;
    /** The stretch between steps that the price lies in; for a basic row, the one above the price. */
    private final int[] stretch;

    RowPrices(int capacity) {
        price = new double[capacity];
        isBasic = new boolean[capacity];
        row = new MasterRow[capacity];
        boxLow = new double[capacity];
        boxHigh = new double[capacity];
        stretch = new int[capacity];
    }

    /** Sets a row as not basic, with its price as near to the last one as the box allows. */
    void set(int r, MasterRow value, double lowPrice, double highPrice) {
        row[r] = value;
        isBasic[r] = false;
        boxLow[r] = Doubles.clamp(lowPrice, value.lowPrice(), value.highPrice());
        boxHigh[r] = Doubles.clamp(highPrice, value.lowPrice(), value.highPrice());
        price[r] = Doubles.clamp(price[r], boxLow[r], boxHigh[r]);
        stretch[r] = Math.max(0, Doubles.firstAtLeast(value.stepPrice(), price[r]) - 1);
        while (stretch[r] + 1 < value.supply().length && value.stepPrice()[stretch[r] + 1] <= boxLow[r]) {
            stretch[r]++;
        }
    }

    /** Makes a row basic if its price is on a step or an edge. */
    boolean holdIfOnStep(int r) {
        if (price[r] == next(r, true) || price[r] == next(r, false)) {
            hold(r, price[r] == next(r, true));
        }
        return isBasic[r];
    }

    /** Makes a row basic at the end of its stretch. */
    void hold(int r, boolean upper) {
        price[r] = next(r, upper);
        stretch[r] += upper ? 1 : 0;
        isBasic[r] = true;
    }

    /** Lets a basic row's price move off its step. */
    void release(int r, boolean upwards) {
        stretch[r] -= upwards ? 0 : 1;
        isBasic[r] = false;
    }

    /** For a row that is not basic, the price at an end of its stretch. */
    double next(int r, boolean upper) {
        double[] steps = row[r].stepPrice();
        return upper ? Math.min(boxHigh[r], steps[stretch[r] + 1]) : Math.max(boxLow[r], steps[stretch[r]]);
    }

    /** The supply of a row that is not basic. */
    double supply(int r) {
        return row[r].supply()[stretch[r]];
    }

    /** How the supply changes as the price passes an end of its stretch: without limit at an edge. */
    double supplyChange(int r, boolean upwards) {
        if (upwards ? next(r, true) >= boxHigh[r] : next(r, false) <= boxLow[r]) {
            return upwards ? Double.POSITIVE_INFINITY : Double.NEGATIVE_INFINITY;
        }
        return row[r].supply()[stretch[r] + (upwards ? 1 : -1)] - supply(r);
    }

    void pass(int r, boolean upwards) {
        stretch[r] += upwards ? 1 : -1;
    }

    void move(int r, double change) {
        if (!isBasic[r]) {
            price[r] = Doubles.clamp(price[r] + change, next(r, false), next(r, true));
        }
    }

    /** The supply nearest to an amount that a basic row can have. */
    double nearestSupply(int r, double amount) {
        double[] supply = row[r].supply();
        double least = price[r] <= boxLow[r] ? Double.NEGATIVE_INFINITY : supply[stretch[r] - 1];
        return Doubles.clamp(amount, least, price[r] >= boxHigh[r] ? Double.POSITIVE_INFINITY : supply[stretch[r]]);
    }

    /** The part of a basic row's supply that only an edge of the box or of its range of prices makes possible. */
    double beyondOwnSupply(int r, double amount) {
        double[] supply = row[r].supply();
        boolean onStep = price[r] == row[r].stepPrice()[stretch[r]];
        int below = onStep || price[r] >= boxHigh[r] ? Math.max(0, stretch[r] - 1) : stretch[r];
        int above = onStep ? Math.min(supply.length - 1, stretch[r]) : below;
        return amount - Doubles.clamp(amount, supply[below], supply[above]);
    }
}
