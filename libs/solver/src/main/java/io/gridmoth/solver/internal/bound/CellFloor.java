package io.gridmoth.solver.internal.bound;

import io.gridmoth.solver.internal.lattice.PaidRamps;
import io.gridmoth.solver.internal.lattice.Ramps;
import io.gridmoth.solver.internal.problem.Doubles;
import io.gridmoth.solver.internal.problem.Unit;
import io.gridmoth.solver.internal.problem.Vectors;
import java.util.Arrays;

/**
 * A proved floor under a unit's cheapest path. Its outputs are cut into cells without kinks, and a dynamic program finds
 * the cheapest path through the cells. Every real path has a counterpart there that is no dearer, because:
 *
 * <ul>
 *   <li>a function whose second derivative is at most c sags at most c·w²/8 under its chord across a width w, so a cell
 *       costs the less of its two ends, minus that;
 *   <li>a period may use every cell that touches its limits;
 *   <li>a ramp leads from a cell to every cell that it can touch from any point of it;
 *   <li>that step is paid for the most reserve of any two points in its cells.
 * </ul>
 */
final class CellFloor {
    private CellFloor() {}

    /** The cost of period t is the unit's curve plus {@code linear[t]·P + square[t]·P²}, less its reserve's pay. */
    static double of(Unit unit, double[] linear, double[] square, double[] reservePrice, int cells) {
        Doubles starts = new Doubles();
        Doubles ends = new Doubles();
        cut(unit, cells, starts, ends);
        double[] from = starts.toArray();
        double[] to = ends.toArray();
        int count = from.length;
        double[] atFrom = new double[count];
        double[] atTo = new double[count];
        double widest = 0;
        for (int j = 0; j < count; j++) {
            atFrom[j] = unit.curve.value(from[j]);
            atTo[j] = unit.curve.value(to[j]);
            widest = Math.max(widest, to[j] - from[j]);
        }
        double curvature = unit.curve.mostCurvature(unit.minMw, unit.maxMw);
        Ramps ramps = new Ramps(unit, from, to);
        double[] total = new double[count];
        double[] after = new double[count];
        PaidRamps steps = new PaidRamps(count);
        PaidRamps.Terms terms = new PaidRamps.Terms(unit.low, unit.high, reservePrice);
        double rounding = Ramps.roundingMw(unit);
        double sag = 0;
        for (int t = linear.length - 1; t >= 0; t--) {
            if (unit.on[t]) {
                stage(from, atFrom, to, atTo, linear[t], square[t], after, total);
                Arrays.fill(total, 0, Doubles.firstAtLeast(to, unit.low[t] - rounding), Double.POSITIVE_INFINITY);
                Arrays.fill(
                        total, Doubles.firstAtLeast(from, unit.high[t] + rounding), count, Double.POSITIVE_INFINITY);
                sag += Math.max(0, curvature + 2 * square[t]) * widest * widest / 8;
            } else {
                System.arraycopy(after, 0, total, 0, count);
            }
            if (t > 0) {
                steps.least(ramps, terms, t, true, total, after);
            }
        }
        PaidRamps.payFirstPeriod(ramps, terms, total);
        return total[Vectors.indexOfLeast(total, 0, count)] - sag;
    }

    private static void stage(
            double[] from,
            double[] atFrom,
            double[] to,
            double[] atTo,
            double linear,
            double square,
            double[] after,
            double[] total) {
        for (int j = 0; j < from.length; j++) {
            total[j] = after[j]
                    + Math.min(
                            atFrom[j] + from[j] * (linear + square * from[j]),
                            atTo[j] + to[j] * (linear + square * to[j]));
        }
    }

    private static void cut(Unit unit, int cells, Doubles starts, Doubles ends) {
        double width = (unit.maxMw - unit.minMw) / cells;
        for (int k = 0; k < unit.anchors.length; k++) {
            double from = unit.anchors[k];
            double to = k + 1 < unit.anchors.length && unit.allows((from + unit.anchors[k + 1]) / 2)
                    ? unit.anchors[k + 1]
                    : from;
            int parts = to > from ? (int) Math.ceil((to - from) / width) : 1;
            for (int part = 0; part < parts; part++) {
                starts.add(from + (to - from) * part / parts);
                ends.add(part + 1 == parts ? to : from + (to - from) * (part + 1) / parts);
            }
        }
    }
}
