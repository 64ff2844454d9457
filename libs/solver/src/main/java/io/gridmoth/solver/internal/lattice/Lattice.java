package io.gridmoth.solver.internal.lattice;

import io.gridmoth.solver.internal.problem.Doubles;
import io.gridmoth.solver.internal.problem.IndexedProblem;
import io.gridmoth.solver.internal.problem.Unit;

/**
 * The outputs that a unit's best paths run through, with their costs tabulated. Between valve points a cost is mostly
 * concave, so a best path stays on kinks or a whole number of ramps away from one; evenly spaced points cover the rest.
 *
 * <p>A point outside a period's limits stands for the nearest limit. Clamping a path between two paths that keep the
 * ramps gives a path that keeps them, so every path over the lattice is one that the unit can follow.
 */
public final class Lattice {
    /** The most points that lie whole ramps from a kink, and the most that are evenly spaced. */
    private static final int MOST_CHAINED = 400;

    private static final int MOST_EVEN = 600;
    /** A problem of up to this many values gets the finer of two even spacings. */
    private static final int SMALL_PROBLEM = 3000;

    private static final int FINE = 48;
    private static final int COARSE = 16;

    public final Unit unit;
    public final double[] mw;
    public final Ramps ramps;
    private final double[] value;
    private final int[] pointBelowBucket;
    private final double bucketsPerMw;

    /** @param even about how many evenly spaced points to add */
    public Lattice(Unit unit, int even) {
        this.unit = unit;
        mw = points(unit, even);
        value = new double[mw.length];
        for (int j = 0; j < mw.length; j++) {
            value[j] = unit.curve.value(mw[j]);
        }
        ramps = new Ramps(unit, mw, mw);
        pointBelowBucket = new int[2 * mw.length + 1];
        bucketsPerMw = mw.length > 1 ? 2 * mw.length / (unit.maxMw - unit.minMw) : 0;
        for (int bucket = 1; mw.length > 1 && bucket < pointBelowBucket.length; bucket++) {
            pointBelowBucket[bucket] = Math.min(
                    mw.length - 2, Math.max(0, Doubles.firstAtLeast(mw, unit.minMw + bucket / bucketsPerMw) - 1));
        }
    }

    /** A lattice for each unit, finer where the problem is small. */
    public static Lattice[] of(IndexedProblem problem) {
        int even = problem.size() <= SMALL_PROBLEM ? FINE : COARSE;
        Lattice[] lattices = new Lattice[problem.units.length];
        for (int i = 0; i < lattices.length; i++) {
            lattices[i] = new Lattice(problem.units[i], even);
        }
        return lattices;
    }

    /** Writes {@code after} plus each point's cost in period t, with {@code linear·P + square·P²} added to the curve. */
    public void stage(
            int t, double lowMw, double highMw, double linear, double square, double[] after, double[] target) {
        int from = 0;
        int to = mw.length;
        if (lowMw > mw[0] || !unit.on[t]) {
            double cost = (unit.on[t] ? unit.curve.value(lowMw) : 0) + lowMw * (linear + square * lowMw);
            for (; from < to && (mw[from] < lowMw || !unit.on[t]); from++) {
                target[from] = after[from] + cost;
            }
        }
        if (from < to && highMw < mw[to - 1]) {
            double cost = unit.curve.value(highMw) + highMw * (linear + square * highMw);
            for (; to > from && mw[to - 1] > highMw; to--) {
                target[to - 1] = after[to - 1] + cost;
            }
        }
        for (int j = from; j < to; j++) {
            target[j] = after[j] + value[j] + mw[j] * (linear + square * mw[j]);
        }
    }

    /** The index of the last point at or below an output, but never the very last. */
    public int below(double outputMw) {
        int j = pointBelowBucket[
                Math.max(0, Math.min(pointBelowBucket.length - 1, (int) ((outputMw - mw[0]) * bucketsPerMw)))];
        while (j + 2 < mw.length && mw[j + 1] <= outputMw) {
            j++;
        }
        return j;
    }

    /** A table over the points, read between them. */
    public double interpolate(double[] table, double outputMw) {
        if (mw.length == 1) {
            return table[0];
        }
        int j = below(outputMw);
        return table[j] + (table[j + 1] - table[j]) * (outputMw - mw[j]) / (mw[j + 1] - mw[j]);
    }

    private static double[] points(Unit unit, int even) {
        double range = unit.maxMw - unit.minMw;
        Doubles points = new Doubles();
        for (double anchor : unit.anchors) {
            points.add(anchor);
        }
        // Above this output, the maximum cuts into the reserve.
        addInside(points, unit, unit.maxMw - unit.maxReserveMw);
        double spacing = range / even;
        double[] steps =
                unit.rampUp == unit.rampDown ? new double[] {unit.rampUp} : new double[] {unit.rampUp, unit.rampDown};
        int longestChain = MOST_CHAINED / (2 * steps.length * unit.anchors.length);
        for (double step : steps) {
            for (int k = 1; step > 0 && k <= longestChain && k * step < range; k++) {
                for (double anchor : unit.anchors) {
                    addInside(points, unit, anchor + k * step);
                    addInside(points, unit, anchor - k * step);
                }
            }
        }
        double slowest = Math.min(unit.rampUp, unit.rampDown);
        if (slowest > 0 && slowest < range) {
            spacing = Math.max(range / MOST_EVEN, slowest / Math.ceil(slowest / spacing));
        }
        for (int k = 1; k * spacing < range; k++) {
            addInside(points, unit, unit.minMw + k * spacing);
        }
        return points.distinct(Ramps.roundingMw(unit) / 10);
    }

    private static void addInside(Doubles points, Unit unit, double mw) {
        if (mw > unit.minMw && mw < unit.maxMw && unit.allows(mw)) {
            points.add(mw);
        }
    }
}
