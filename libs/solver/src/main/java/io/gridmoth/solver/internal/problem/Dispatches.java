package io.gridmoth.solver.internal.problem;

import io.gridmoth.model.Dispatch;
import io.gridmoth.model.Renewable;
import io.gridmoth.model.Series;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Converts between plans and the model's tables by id. */
public final class Dispatches {
    private Dispatches() {}

    public static Dispatch of(IndexedProblem problem, Plan plan) {
        Map<String, Series> power = new LinkedHashMap<>();
        Map<String, Series> heat = new LinkedHashMap<>();
        Map<String, Series> fleets = new LinkedHashMap<>();
        for (int i = 0; i < problem.units.length; i++) {
            Unit unit = problem.units[i];
            if (i == problem.renewables) {
                for (Renewable plant : problem.source.forecast().renewables()) {
                    power.put(plant.id(), share(plant, unit, plan.output[i]));
                }
            } else {
                (unit.makesHeatOnly ? heat : power).put(unit.id, tidy(plan.output[i]));
            }
            if (unit.chp != null) {
                heat.put(unit.id, tidy(plan.heat[i]));
            }
        }
        for (int f = 0; f < problem.stores.length; f++) {
            fleets.put(problem.stores[f].id, tidy(plan.fleet[f]));
        }
        return new Dispatch(power, heat, fleets);
    }

    /** A copy of {@code base} with every row of the dispatch that fits the problem. Renewables stay as in base. */
    public static Plan overlay(IndexedProblem problem, Plan base, Dispatch dispatch) {
        Plan plan = base.copy();
        for (int i = 0; i < problem.units.length; i++) {
            Unit unit = problem.units[i];
            if (i != problem.renewables) {
                overlay(plan.output[i], (unit.makesHeatOnly ? dispatch.heatMw() : dispatch.powerMw()).get(unit.id));
                overlay(plan.heat[i], dispatch.heatMw().get(unit.id));
            }
        }
        for (int f = 0; f < problem.stores.length; f++) {
            overlay(plan.fleet[f], dispatch.fleetMw().get(problem.stores[f].id));
        }
        return plan;
    }

    private static void overlay(double[] row, @Nullable Series given) {
        if (given != null && (given.isConstant() || given.length() == row.length)) {
            Arrays.setAll(row, t -> Double.isFinite(given.at(t)) ? given.at(t) : row[t]);
        }
    }

    /** Every plant gives up the same share of what it can be curtailed by. */
    private static Series share(Renewable plant, Unit all, double[] totalMw) {
        double[] mw = new double[totalMw.length];
        for (int t = 0; t < mw.length; t++) {
            double room = all.high[t] - all.low[t];
            double curtailed = room > 0 ? (all.high[t] - totalMw[t]) / room : 0;
            mw[t] = plant.availableMw().at(t)
                    - curtailed * (plant.availableMw().at(t) - plant.minMw().at(t));
        }
        return tidy(mw);
    }

    /** Writes 70 for 69.99999999999997, and 0 for −0. */
    private static Series tidy(double[] row) {
        double[] mw = new double[row.length];
        for (int t = 0; t < row.length; t++) {
            double rounded = Math.rint(row[t] * 1e6) / 1e6;
            mw[t] = (Math.abs(rounded - row[t]) < 2e-11 ? rounded : row[t]) + 0.0;
        }
        return Series.of(mw);
    }
}
