package io.gridmoth.solver.internal.problem;

import io.gridmoth.model.ThermalUnit;
import java.util.ArrayList;
import java.util.List;

/** Unions of closed intervals, held as {@code from, to, from, to, …} in rising order. */
public final class Intervals {
    private Intervals() {}

    /** The range without its open zones. */
    static double[] without(double minMw, double maxMw, List<ThermalUnit.Zone> zones) {
        List<ThermalUnit.Zone> sorted = new ArrayList<>(zones);
        sorted.sort((a, b) -> Double.compare(a.fromMw(), b.fromMw()));
        Doubles ends = new Doubles();
        double from = minMw;
        for (ThermalUnit.Zone zone : sorted) {
            if (zone.toMw() > from && zone.fromMw() < maxMw && zone.fromMw() < zone.toMw()) {
                if (zone.fromMw() >= from) {
                    ends.add(from);
                    ends.add(zone.fromMw());
                }
                from = zone.toMw();
            }
        }
        if (from <= maxMw) {
            ends.add(from);
            ends.add(maxMw);
        }
        return ends.toArray();
    }

    /** The index of the start of the interval nearest to a value. */
    public static int around(double[] ends, double value) {
        int k = 0;
        while (k + 2 < ends.length && value > (ends[k + 1] + ends[k + 2]) / 2) {
            k += 2;
        }
        return k;
    }

    public static double distance(double[] ends, double value) {
        int k = around(ends, value);
        return Math.max(0, Math.max(ends[k] - value, value - ends[k + 1]));
    }

    /** The member of the union within [low, high] that is nearest to a value, or NaN if there is none. */
    public static double nearest(double[] ends, double value, double low, double high) {
        double nearest = Double.NaN;
        for (int k = 0; k < ends.length; k += 2) {
            double from = Math.max(ends[k], low);
            double to = Math.min(ends[k + 1], high);
            if (from <= to + Tolerances.LIMIT_MW) {
                double candidate = Doubles.clamp(Doubles.clamp(value, from, to), ends[k], ends[k + 1]);
                if (!(Math.abs(nearest - value) <= Math.abs(candidate - value))) {
                    nearest = candidate;
                }
            }
        }
        return nearest;
    }

    /**
     * Narrows the bounds of a chain in which element t exceeds element t − 1 by between {@code −fall[t]} and
     * {@code rise[t]}, until every value within them lies on some path.
     *
     * @return by how much the bounds contradicted each other; they are consistent afterwards all the same
     */
    public static double tighten(double[] low, double[] high, double[] rise, double[] fall) {
        double conflict = Math.max(0, low[0] - high[0]);
        low[0] = Math.min(low[0], high[0]);
        for (int t = 1; t < low.length; t++) {
            double least = low[t - 1] - fall[t];
            double most = high[t - 1] + rise[t];
            conflict = Math.max(conflict, Math.max(low[t], least) - Math.min(high[t], most));
            high[t] = Doubles.clamp(high[t], least, most);
            low[t] = Doubles.clamp(low[t], least, high[t]);
        }
        for (int t = low.length - 1; t > 0; t--) {
            high[t - 1] = Doubles.clamp(high[t] + fall[t], low[t - 1], high[t - 1]);
            low[t - 1] = Doubles.clamp(low[t] - rise[t], low[t - 1], high[t - 1]);
        }
        return conflict;
    }
}
