package io.gridmoth.solver.internal.search;

import io.gridmoth.solver.internal.problem.Cogeneration;
import io.gridmoth.solver.internal.problem.Doubles;
import io.gridmoth.solver.internal.problem.IndexedProblem;
import io.gridmoth.solver.internal.problem.Intervals;
import io.gridmoth.solver.internal.problem.Plan;
import io.gridmoth.solver.internal.problem.Unit;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A CHP unit's power. Its heat follows within the region, and a boiler, if it has one to itself, makes up the difference. */
final class ChpBeamAsset extends RampedBeamAsset {
    /** Stands in for the curvature of a straight cost, so that the heat goes to one end of its range. */
    private static final double LEAST_CURVATURE = 1e-9;

    private final Cogeneration chp;
    private final double[] heat;
    private final @Nullable Unit boiler;
    private final double[] boilerHeat;
    private final double[] toGo = new double[Window.MOST_STEPS];

    /** @param partner the boiler's index, or −1 */
    ChpBeamAsset(IndexedProblem problem, Plan plan, int i, int partner, Window window, double[] balancePrice) {
        super(problem.units[i]);
        chp = Objects.requireNonNull(unit.chp);
        heat = plan.heat[i];
        boiler = partner < 0 ? null : problem.units[partner];
        boilerHeat = partner < 0 ? new double[problem.periods] : plan.output[partner];
        limit(problem, plan, i, window, balancePrice);
        for (int step = window.steps() - 1; step > 0; step--) {
            toGo[step - 1] = toGo[step] + cost(step, present[step], 0);
        }
    }

    @Override
    double cost(int step, double mw, double previousMw) {
        int t = window.period(step);
        return on[step] ? unit.curve.value(mw) - price[step] * mw + heatCost(t, mw, heatFor(t, mw)) : 0;
    }

    @Override
    double costToGo(int step, double mw, double carried) {
        return toGo[step];
    }

    @Override
    void addCandidates(int step, double previousMw, Doubles into) {
        for (double corner : chp.region().power) {
            if (corner > lowMw && corner < highMw) {
                into.add(corner);
            }
        }
    }

    @Override
    void commit(int step, double mw) {
        int t = window.period(step);
        if (on[step]) {
            double heatMw = heatFor(t, mw);
            boilerHeat[t] -= boiler == null ? 0 : heatMw - heat[t];
            heat[t] = heatMw;
            path[t] = mw;
        }
    }

    /** The heat that goes best with a power, or NaN if the boiler cannot make up for any. */
    private double heatFor(int t, double mw) {
        if (mw == path[t]) {
            return heat[t];
        }
        double[] heats = chp.region().heatsAt(mw);
        if (boiler == null) {
            return Intervals.nearest(heats, heat[t], heat[t], heat[t]);
        }
        double curvature = 2 * chp.heatSquared() + boiler.curve.smoothCurvature(boilerHeat[t]);
        double wanted = heat[t]
                + (boiler.curve.slope(boilerHeat[t], -1) - chp.heatSlope(mw, heat[t]))
                        / Math.max(curvature, LEAST_CURVATURE);
        double both = heat[t] + boilerHeat[t];
        return Intervals.nearest(heats, wanted, both - boiler.high[t], both - boiler.low[t]);
    }

    private double heatCost(int t, double mw, double heatMw) {
        if (Double.isNaN(heatMw)) {
            return INFINITE;
        }
        return chp.value(mw, heatMw) + (boiler == null ? 0 : boiler.value(t, boilerHeat[t] + heat[t] - heatMw));
    }
}
