package io.gridmoth.solver.internal.search;

import io.gridmoth.solver.internal.lattice.Lattice;
import io.gridmoth.solver.internal.lattice.PaidRamps;
import io.gridmoth.solver.internal.problem.Doubles;
import io.gridmoth.solver.internal.problem.Tolerances;
import java.util.Arrays;

/** A thermal unit, a boiler or the renewables, with a cost-to-go from a dynamic program over the window. */
final class UnitBeamAsset extends RampedBeamAsset {
    /** Two costs this near to each other are level. */
    private static final double ROUNDING = 1e-9;

    private final double[][] toGo;
    private final double[] total;
    private final PaidRamps steps;
    private final PaidRamps.Terms terms;
    private final Doubles[] candidates = new Doubles[Window.MOST_STEPS];
    private Lattice lattice;

    /** @param reservePrice by period */
    UnitBeamAsset(Lattice largest, double[] reservePrice) {
        super(largest.unit);
        lattice = largest;
        toGo = new double[Window.MOST_STEPS][largest.mw.length];
        total = new double[largest.mw.length];
        steps = new PaidRamps(largest.mw.length);
        terms = new PaidRamps.Terms(new double[reservePrice.length], new double[reservePrice.length], reservePrice);
        for (int step = 0; step < candidates.length; step++) {
            candidates[step] = new Doubles();
        }
    }

    /** Looks ahead within the limits, and returns the work that took. */
    long prepare(Lattice ofUnit) {
        lattice = ofUnit;
        for (int step = 0; step < window.steps(); step++) {
            terms.lowMw()[window.period(step)] = low[step];
            terms.highMw()[window.period(step)] = high[step];
        }
        payLastLink();
        for (int step = window.steps() - 1; step >= 0; step--) {
            lattice.stage(window.period(step), low[step], high[step], -price[step], 0, toGo[step], total);
            findCandidates(step);
            if (step > 0) {
                steps.least(lattice.ramps, terms, window.rampInto(step), window.direction() > 0, total, toGo[step - 1]);
            }
        }
        return (long) window.steps() * lattice.mw.length / 4;
    }

    private void payLastLink() {
        int last = window.steps() - 1;
        int t = window.rampInto(last + 1);
        Arrays.fill(toGo[last], 0, lattice.mw.length, 0);
        for (int j = 0; t < path.length && terms.reservePrice()[t] > 0 && j < lattice.mw.length; j++) {
            double mw = Doubles.clamp(lattice.mw[j], low[last], high[last]);
            toGo[last][j] = -terms.reservePrice()[t] * reserveMw(last + 1, mw, 0, 0);
        }
    }

    /** The kinks, and the points that are cheaper than their neighbours with the later steps in view. */
    private void findCandidates(int step) {
        Doubles found = candidates[step];
        found.truncate(0);
        double[] mw = lattice.mw;
        double[] anchors = unit.anchors;
        int anchor = 0;
        for (int j = lattice.below(low[step]) + 1; j + 1 < mw.length && mw[j] < high[step]; j++) {
            while (anchors[anchor] < mw[j] - Tolerances.LIMIT_MW) {
                anchor++;
            }
            if (anchors[anchor] < mw[j] + Tolerances.LIMIT_MW
                    || (total[j] < total[j - 1] - ROUNDING && total[j] < total[j + 1] - ROUNDING)) {
                found.add(mw[j]);
            }
        }
    }

    @Override
    double cost(int step, double mw, double previousMw) {
        if (!on[step]) {
            return 0;
        }
        return unit.allows(mw) ? unit.curve.value(mw) - price[step] * mw : INFINITE;
    }

    @Override
    double costToGo(int step, double mw, double carried) {
        return lattice.interpolate(toGo[step], on[step] ? mw : lattice.mw[0]);
    }

    @Override
    void addCandidates(int step, double previousMw, Doubles into) {
        if (unit.maxReserveMw > 0 && unit.maxReserveMw < INFINITE) {
            // The highest output at which the unit still gives all of its reserve.
            int t = window.period(step);
            double ramped = window.direction() > 0 ? previousMw + unit.rise[t] : INFINITE;
            double kink = Math.min(unit.reserveCeiling[t], ramped) - unit.maxReserveMw;
            if (kink > lowMw && kink < highMw) {
                into.add(kink);
            }
        }
        Doubles found = candidates[step];
        for (int k = 0; k < found.size() && found.get(k) < highMw - Tolerances.LIMIT_MW; k++) {
            if (found.get(k) > lowMw + Tolerances.LIMIT_MW) {
                into.add(found.get(k));
            }
        }
    }

    @Override
    void commit(int step, double mw) {
        path[window.period(step)] = mw;
    }
}
