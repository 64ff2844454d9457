package io.gridmoth.solver.internal.bound;

import io.gridmoth.solver.internal.problem.Curve;
import io.gridmoth.solver.internal.problem.Doubles;
import io.gridmoth.solver.internal.problem.Unit;

/** A proved floor under a unit's curve plus {@code linear·P + square·P²}, over its allowed outputs in one period. */
final class CurveFloor {
    private static final int MOST_BISECTIONS = 24;
    /** A floor is close enough within this share of the terms that make it up. */
    private static final double CLOSE = 1e-11;

    private final Curve curve;
    private final double linear;
    private final double square;
    /** The least value seen, and the least floor of a stretch that may lie under it. */
    private double reached = Double.POSITIVE_INFINITY;

    private double floor = Double.POSITIVE_INFINITY;

    private CurveFloor(Curve curve, double linear, double square) {
        this.curve = curve;
        this.linear = linear;
        this.square = square;
    }

    static double of(Unit unit, int t, double linear, double square) {
        return unit.on[t] ? of(unit, unit.low[t], unit.high[t], linear, square) : 0;
    }

    /** Over the allowed outputs within a range; infinite if there are none. */
    static double of(Unit unit, double fromMw, double toMw, double linear, double square) {
        CurveFloor search = new CurveFloor(unit.curve, linear, square);
        double from = fromMw;
        double atFrom = unit.allows(from) ? search.value(from) : Double.NaN;
        for (int k = Doubles.firstAtLeast(unit.anchors, from); k < unit.anchors.length && from < toMw; k++) {
            double to = Math.min(unit.anchors[k], toMw);
            double atTo = unit.allows(to) ? search.value(to) : Double.NaN;
            if (!Double.isNaN(atFrom + atTo) && unit.allows((from + to) / 2)) {
                search.bisect(from, atFrom, to, atTo, 0);
            }
            from = to;
            atFrom = atTo;
        }
        return Math.min(search.floor, search.reached);
    }

    /**
     * Between kinks, a function whose second derivative is at most c lies above the parabola through its ends that has
     * that derivative. At a share s of the width w, that is {@code atFrom + climb·s − sag·s·(1 − s)}, with sag = c·w²/2.
     * It dips under both ends only if the sag exceeds the climb.
     */
    private void bisect(double from, double atFrom, double to, double atTo, int depth) {
        double width = to - from;
        double sag = (curve.mostCurvature(from, to) + 2 * square) * width * width / 2;
        double climb = atTo - atFrom;
        if (sag <= Math.abs(climb)) {
            return;
        }
        double along = (sag - climb) / (2 * sag);
        double least = atFrom - sag * along * along;
        if (least >= reached) {
            return;
        }
        value(from + along * width);
        if (depth == MOST_BISECTIONS || least >= reached - CLOSE * (Math.abs(reached) + Math.abs(linear * to))) {
            floor = Math.min(floor, least);
            return;
        }
        double middle = from + width / 2;
        double atMiddle = value(middle);
        bisect(from, atFrom, middle, atMiddle, depth + 1);
        bisect(middle, atMiddle, to, atTo, depth + 1);
    }

    private double value(double mw) {
        double value = curve.value(mw) + mw * (linear + square * mw);
        reached = Math.min(reached, value);
        return value;
    }
}
