package io.gridmoth.solver.internal.lattice;

import io.gridmoth.solver.internal.problem.Tolerances;
import io.gridmoth.solver.internal.problem.Unit;
import org.jspecify.annotations.Nullable;

/** A unit's ramps as moves between ranges of its output, in either direction of time. */
public final class Ramps {
    private static final double ROUNDING_SHARE = 1e-13;

    final Unit unit;
    final double[] fromMw;
    final double[] toMw;
    /** By period, forwards and then backwards. Filled on first use; a race only builds one twice. */
    private final @Nullable Reach[] reaches;

    /** The ranges rise and do not overlap; a point is a range from itself to itself. */
    public Ramps(Unit unit, double[] fromMw, double[] toMw) {
        this.unit = unit;
        this.fromMw = fromMw;
        this.toMw = toMw;
        reaches = new Reach[2 * unit.on.length];
    }

    /** How far apart two of a unit's outputs may be through rounding alone. */
    public static double roundingMw(Unit unit) {
        return Tolerances.LIMIT_MW + ROUNDING_SHARE * Math.max(Math.abs(unit.minMw), Math.abs(unit.maxMw));
    }

    /** The moves across the start of period t: into it if {@code later}, and otherwise back out of it. */
    Reach reach(int t, boolean later) {
        int place = 2 * t + (later ? 0 : 1);
        Reach reach = reaches[place];
        if (reach == null) {
            double up = (later ? unit.rise[t] : unit.fall[t]) + roundingMw(unit);
            double down = (later ? unit.fall[t] : unit.rise[t]) + roundingMw(unit);
            reach = reachOf(up, down);
            reaches[place] = reach;
        }
        return reach;
    }

    private Reach reachOf(double up, double down) {
        for (Reach known : reaches) {
            if (known != null && known.up == up && known.down == down) {
                return known;
            }
        }
        return new Reach(fromMw, toMw, up, down);
    }
}
