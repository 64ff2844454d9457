package io.gridmoth.solver.internal.convex;

import io.gridmoth.solver.internal.problem.Doubles;
import io.gridmoth.solver.internal.problem.Tolerances;
import io.gridmoth.solver.internal.problem.Unit;
import java.util.Arrays;

/** The lower convex hull of a unit's curve over a range, through its kinks and samples of its convex stretches. */
record Hull(double[] mw, double[] value) {
    private static final int SAMPLES = 24;

    static Hull of(Unit unit, double fromMw, double toMw) {
        Doubles candidates = new Doubles();
        candidates.add(fromMw);
        candidates.add(toMw);
        for (double mw : unit.anchors) {
            if (mw > fromMw && mw < toMw) {
                candidates.add(mw);
            }
        }
        for (int k = 1; k < SAMPLES; k++) {
            double mw = fromMw + (toMw - fromMw) * k / SAMPLES;
            if (unit.curve.curvature(mw) > 0 && unit.allows(mw)) {
                candidates.add(mw);
            }
        }
        double[] mw = candidates.distinct(Tolerances.LIMIT_MW);
        double[] value = new double[mw.length];
        int size = 0;
        for (int k = 0; k < mw.length; k++) {
            double x = mw[k];
            double y = unit.curve.value(x);
            while (size > 1
                    && (value[size - 1] - value[size - 2]) * (x - mw[size - 1])
                            >= (y - value[size - 1]) * (mw[size - 1] - mw[size - 2])) {
                size--;
            }
            mw[size] = x;
            value[size++] = y;
        }
        return new Hull(Arrays.copyOf(mw, size), Arrays.copyOf(value, size));
    }

    boolean spans(double fromMw, double toMw) {
        return mw[0] == fromMw && Math.abs(mw[mw.length - 1] - toMw) <= Tolerances.LIMIT_MW;
    }

    /** The slope of the piece that ends at point k. */
    double slope(int k) {
        return (value[k] - value[k - 1]) / (mw[k] - mw[k - 1]);
    }

    /** Of a unit's kinks over the piece that holds an output, the one that lies furthest above it. */
    double highestKinkAbove(Unit unit, double outputMw) {
        int piece = Math.max(1, Math.min(mw.length - 1, Doubles.firstAtLeast(mw, outputMw)));
        double kink = outputMw;
        double highest = 0;
        for (double anchor : unit.anchors) {
            if (anchor > mw[piece - 1] && anchor < mw[piece] && unit.curve.value(anchor) - at(anchor) > highest) {
                highest = unit.curve.value(anchor) - at(anchor);
                kink = anchor;
            }
        }
        return kink;
    }

    double at(double outputMw) {
        int k = Math.min(mw.length - 1, Doubles.firstAtLeast(mw, outputMw));
        return k == 0 ? value[0] : value[k] + slope(k) * (outputMw - mw[k]);
    }
}
