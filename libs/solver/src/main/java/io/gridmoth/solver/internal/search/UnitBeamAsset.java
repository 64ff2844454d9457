package io.gridmoth.solver.internal.search;

import io.gridmoth.solver.internal.lattice.Lattice;
import io.gridmoth.solver.internal.problem.Doubles;
import java.util.Arrays;

/** A thermal unit, a boiler or the renewables, with a cost-to-go from a dynamic program over the window. */
final class UnitBeamAsset extends RampedBeamAsset {
    private final double[][] toGo;
    private final double[] total;
    private final double[] scratch;
    private final Doubles[] marks = new Doubles[Window.MOST_STEPS];
    private Lattice lattice;
    private double[] path = {};
    private Window window = new Window(0, 1, 1);

    UnitBeamAsset(Lattice largest) {
        lattice = largest;
        toGo = new double[Window.MOST_STEPS][largest.mw.length];
        total = new double[largest.mw.length];
        scratch = new double[largest.mw.length];
        for (int step = 0; step < marks.length; step++) {
            marks[step] = new Doubles();
        }
    }

    /** Looks ahead within the limits, and returns the work that took. */
    long prepare(Lattice ofUnit, double[] presentPath, Window walked) {
        lattice = ofUnit;
        path = presentPath;
        window = walked;
        int points = lattice.mw.length;
        Arrays.fill(toGo[window.steps() - 1], 0, points, 0);
        for (int step = window.steps() - 1; step >= 0; step--) {
            lattice.stage(window.period(step), low[step], high[step], -price[step], 0, toGo[step], total);
            mark(step);
            if (step > 0) {
                lattice.ramps.least(window.rampInto(step), window.direction() > 0, total, toGo[step - 1], scratch);
            }
        }
        return (long) window.steps() * points / 4;
    }

    /** The kinks, and the points that are cheaper than their neighbours with the later steps in view. */
    private void mark(int step) {
        Doubles found = marks[step];
        found.truncate(0);
        double[] mw = lattice.mw;
        double[] anchors = lattice.unit.anchors;
        int anchor = 0;
        for (int j = lattice.below(low[step]) + 1; j + 1 < mw.length && mw[j] < high[step]; j++) {
            while (anchors[anchor] < mw[j] - 1e-9) {
                anchor++;
            }
            if (anchors[anchor] < mw[j] + 1e-9 || (total[j] < total[j - 1] - 1e-9 && total[j] < total[j + 1] - 1e-9)) {
                found.add(mw[j]);
            }
        }
    }

    @Override
    double cost(int step, double mw, double previousMw) {
        if (!on[step]) {
            return 0;
        }
        return lattice.unit.allows(mw) ? lattice.unit.curve.value(mw) - price[step] * mw : INFINITE;
    }

    @Override
    double costToGo(int step, double mw, double carried) {
        return lattice.interpolate(toGo[step], on[step] ? mw : lattice.mw[0]);
    }

    @Override
    void landmarks(int step, Doubles into) {
        Doubles found = marks[step];
        for (int k = 0; k < found.size() && found.get(k) < highMw - 1e-9; k++) {
            if (found.get(k) > lowMw + 1e-9) {
                into.add(found.get(k));
            }
        }
    }

    @Override
    void commit(int step, double mw) {
        path[window.period(step)] = mw;
    }
}
