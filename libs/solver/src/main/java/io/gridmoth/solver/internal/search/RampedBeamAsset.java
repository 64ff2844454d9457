package io.gridmoth.solver.internal.search;

import io.gridmoth.solver.internal.lattice.PaidRamps;
import io.gridmoth.solver.internal.problem.Doubles;
import io.gridmoth.solver.internal.problem.IndexedProblem;
import io.gridmoth.solver.internal.problem.Plan;
import io.gridmoth.solver.internal.problem.Unit;

/** A unit in a beam: its limits in the order of the walk, narrowed so that the fixed periods at both ends stay in reach. */
abstract class RampedBeamAsset extends BeamAsset {
    /** A kick moves a unit by more than this. */
    static final double LEAST_KICK_MW = 1e-3;

    final double[] price = new double[Window.MOST_STEPS];
    final double[] low = new double[Window.MOST_STEPS];
    final double[] high = new double[Window.MOST_STEPS];
    final boolean[] on = new boolean[Window.MOST_STEPS];
    Unit unit;
    double[] path = {};
    Window window = new Window(0, 1, 1);

    private double after;
    private final double[] up = new double[Window.MOST_STEPS + 1];
    private final double[] down = new double[Window.MOST_STEPS + 1];

    RampedBeamAsset(Unit unit) {
        this.unit = unit;
    }

    final void limit(IndexedProblem problem, Plan plan, int i, Window walked, double[] balancePrice) {
        unit = problem.units[i];
        path = plan.output[i];
        window = walked;
        int steps = window.steps();
        lossIndex = i;
        for (int step = 0; step <= steps; step++) {
            int t = window.rampInto(step);
            boolean inside = t > 0 && t < path.length;
            up[step] = inside ? (window.direction() > 0 ? unit.rise : unit.fall)[t] : INFINITE;
            down[step] = inside ? (window.direction() > 0 ? unit.fall : unit.rise)[t] : INFINITE;
        }
        before = valueAt(path, window.period(-1));
        double least = before;
        double most = before;
        for (int step = 0; step < steps; step++) {
            int t = window.period(step);
            present[step] = path[t];
            delivered[step] = 1 - problem.losses.marginalLoss(plan.output, i, t);
            price[step] = balancePrice[step] * delivered[step] - unit.rate(t);
            on[step] = unit.on[t];
            least = Math.min(path[t], Math.max(unit.low[t], least - down[step]));
            most = Math.max(path[t], Math.min(unit.high[t], most + up[step]));
            low[step] = least;
            high[step] = most;
        }
        after = valueAt(path, window.period(steps));
        narrowBefore(steps, after, after);
    }

    /** Pins one step to the reachable supply nearest to {@code mw}. False if that is where it already is. */
    final boolean pin(int pinned, double mw, int steps) {
        double at = Doubles.clamp(mw, low[pinned], high[pinned]);
        low[pinned] = at;
        high[pinned] = at;
        for (int step = pinned + 1; step < steps; step++) {
            low[step] = Math.min(high[step], Math.max(low[step], low[step - 1] - down[step]));
            high[step] = Math.max(low[step], Math.min(high[step], high[step - 1] + up[step]));
        }
        narrowBefore(pinned, at, at);
        return Math.abs(at - present[pinned]) > LEAST_KICK_MW;
    }

    @Override
    final void reach(int step, double previousMw, double carried) {
        lowMw = Doubles.clamp(previousMw - down[step], low[step], high[step]);
        highMw = Doubles.clamp(previousMw + up[step], lowMw, high[step]);
    }

    @Override
    final double reserveMw(int link, double previousMw, double mw, double carried) {
        int t = window.rampInto(link);
        if (t == path.length) {
            return 0;
        }
        double next = link == window.steps() ? after : mw;
        return window.direction() > 0
                ? PaidRamps.reserveMw(unit, t, previousMw, next)
                : PaidRamps.reserveMw(unit, t, next, previousMw);
    }

    private void narrowBefore(int from, double leastMw, double mostMw) {
        double least = leastMw;
        double most = mostMw;
        for (int step = from - 1; step >= 0; step--) {
            least = Doubles.clamp(least - up[step + 1], low[step], high[step]);
            most = Doubles.clamp(most + down[step + 1], least, high[step]);
            low[step] = least;
            high[step] = most;
        }
    }

    private static double valueAt(double[] path, int t) {
        return t >= 0 && t < path.length ? path[t] : 0;
    }
}
