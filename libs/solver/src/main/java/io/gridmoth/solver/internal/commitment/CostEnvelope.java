package io.gridmoth.solver.internal.commitment;

import io.gridmoth.solver.internal.problem.Curve;
import io.gridmoth.solver.internal.problem.Doubles;
import io.gridmoth.solver.internal.problem.Unit;

/** A convex piecewise-linear function on a unit's range that lies nowhere above its cost. */
final class CostEnvelope {
    /** A smooth curve is cut so finely that the envelope lies within this share of its cost, or into the most cells. */
    private static final double ACCURACY = 1e-6;

    private static final int MOST_CELLS = 16;
    /** A point that lies under a chord by no more than this share of the costs adds nothing. */
    private static final double COLLINEAR = 1e-14;

    final double[] mw;
    final double[] cost;
    /** From each point to the next; the last is 0. */
    final double[] slope;

    private CostEnvelope(double[] mw, double[] cost) {
        this.mw = mw;
        this.cost = cost;
        slope = new double[mw.length];
        for (int k = 0; k + 1 < mw.length; k++) {
            slope[k] = (cost[k + 1] - cost[k]) / (mw[k + 1] - mw[k]);
        }
    }

    static CostEnvelope free(Unit unit) {
        double[] mw = unit.minMw < unit.maxMw ? new double[] {unit.minMw, unit.maxMw} : new double[] {unit.minMw};
        return new CostEnvelope(mw, new double[mw.length]);
    }

    /**
     * Between kinks, a curve whose curvature is at most c lies above the parabola of that curvature through the ends of a
     * cell of width w, and so above that parabola's tangents there. They meet c·w²/4 under the chord's middle.
     */
    static CostEnvelope of(Unit unit) {
        Curve curve = unit.curve;
        double size = Math.max(Math.abs(curve.value(unit.minMw)), Math.abs(curve.value(unit.maxMw)));
        Doubles mw = new Doubles();
        Doubles cost = new Doubles();
        for (int k = 0; k < unit.anchors.length; k++) {
            double from = unit.anchors[k];
            double to = unit.anchors[Math.min(k + 1, unit.anchors.length - 1)];
            addToHull(mw, cost, from, curve.value(from), size);
            double curvature = to > from && unit.allows((from + to) / 2) ? curve.mostCurvature(from, to) : 0;
            if (curvature > 0) {
                double widthMw =
                        Math.max((unit.maxMw - unit.minMw) / MOST_CELLS, 2 * Math.sqrt(ACCURACY * size / curvature));
                int cells = (int) Math.ceil((to - from) / widthMw);
                for (int cell = 0; cell < cells; cell++) {
                    double left = from + (to - from) * cell / cells;
                    double right = from + (to - from) * (cell + 1) / cells;
                    double sag = Math.max(0, curve.mostCurvature(left, right)) * (right - left) * (right - left) / 4;
                    addToHull(mw, cost, left, curve.value(left), size);
                    addToHull(mw, cost, (left + right) / 2, (curve.value(left) + curve.value(right)) / 2 - sag, size);
                }
            }
        }
        return new CostEnvelope(mw.toArray(), cost.toArray());
    }

    private static void addToHull(Doubles mw, Doubles cost, double x, double y, double size) {
        int n = mw.size();
        if (n > 0 && x <= mw.get(n - 1)) {
            return;
        }
        for (; n > 1; n--) {
            double along = (mw.get(n - 1) - mw.get(n - 2)) / (x - mw.get(n - 2));
            if (cost.get(n - 1) < cost.get(n - 2) + along * (y - cost.get(n - 2)) - COLLINEAR * size) {
                break;
            }
        }
        mw.truncate(n);
        cost.truncate(n);
        mw.add(x);
        cost.add(y);
    }

    double at(double outputMw) {
        int k = 0;
        while (k + 2 < mw.length && mw[k + 1] < outputMw) {
            k++;
        }
        return cost[k] + slope[k] * (outputMw - mw[k]);
    }

    /** The output that earns most at a price. */
    double bestOutput(double price) {
        int k = 0;
        while (k + 1 < mw.length && slope[k] < price) {
            k++;
        }
        return mw[k];
    }
}
