package io.gridmoth.benchmarks.milp;

import io.gridmoth.model.CostCurve;
import io.gridmoth.model.ThermalUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeSet;

/** A unit's objective as the straight pieces that a MILP chooses among. */
final class Pieces {
    private static final int PER_SMOOTH_CURVE = 16;
    private static final double SLOPE_ROUNDING = 1e-9;

    /** No chord ends nearer than this to the unit's maximum. */
    private static final double NARROWEST_CHORD_MW = 1e-6;

    /** An output with a zone on each side is a piece without width. */
    record Piece(double fromMw, double toMw, double rateAtFrom, double rateAtTo) {
        double widthMw() {
            return toMw - fromMw;
        }

        double slope() {
            return (rateAtTo - rateAtFrom) / widthMw();
        }
    }

    private Pieces() {}

    /**
     * The pieces by rising output, in runs that are each convex and cross no zone. They are exact for a piecewise-linear
     * objective, and otherwise chords that meet at every valve point.
     */
    static List<List<Piece>> convexRuns(ThermalUnit unit, HourlyRates rates, int perArch) {
        List<Double> mw = breaks(unit, rates, perArch);
        List<List<Piece>> runs = new ArrayList<>();
        Piece last = null;
        for (int k = 0; k < mw.size(); k++) {
            double from = mw.get(k);
            boolean begins = k + 1 < mw.size() && isAllowed(unit, (from + mw.get(k + 1)) / 2);
            boolean joins = last != null && last.toMw() == from;
            if (begins || (!joins && isAllowed(unit, from))) {
                double to = begins ? mw.get(k + 1) : from;
                Piece piece = new Piece(from, to, rates.of(unit, from), rates.of(unit, to));
                if (last == null || !joins || piece.slope() < last.slope() - SLOPE_ROUNDING) {
                    runs.add(new ArrayList<>());
                }
                runs.get(runs.size() - 1).add(piece);
                last = piece;
            }
        }
        return runs;
    }

    private static List<Double> breaks(ThermalUnit unit, HourlyRates rates, int perArch) {
        TreeSet<Double> breaks = new TreeSet<>(List.of(unit.minMw(), unit.maxMw()));
        unit.prohibitedZones().forEach(zone -> breaks.addAll(List.of(zone.fromMw(), zone.toMw())));
        if (unit.cost() instanceof CostCurve.Piecewise curve) {
            curve.points().forEach(point -> breaks.add(point.mw()));
        }
        if (!rates.isPiecewiseLinear(unit)) {
            double step = unit.cost() instanceof CostCurve.Polynomial c && c.valveAmplitude() * c.valveFrequency() != 0
                    ? Math.PI / Math.abs(c.valveFrequency()) / perArch
                    : (unit.maxMw() - unit.minMw()) / PER_SMOOTH_CURVE;
            for (int k = 1; unit.minMw() + k * step < unit.maxMw() - NARROWEST_CHORD_MW; k++) {
                breaks.add(unit.minMw() + k * step);
            }
        }
        List<Double> distinct = new ArrayList<>();
        for (double mw : breaks.subSet(unit.minMw(), true, unit.maxMw(), true)) {
            if (distinct.isEmpty() || mw > distinct.get(distinct.size() - 1) + UnitBounds.ROUNDING) {
                distinct.add(mw);
            }
        }
        return distinct;
    }

    private static boolean isAllowed(ThermalUnit unit, double mw) {
        return UnitBounds.isOutsideZones(unit, mw);
    }
}
