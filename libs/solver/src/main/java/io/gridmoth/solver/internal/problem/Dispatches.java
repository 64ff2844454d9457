package io.gridmoth.solver.internal.problem;

import io.gridmoth.model.Dispatch;
import io.gridmoth.model.Renewable;
import io.gridmoth.model.Series;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Converts between plans and the model's tables by id. */
public final class Dispatches {
    private static final double WATTS_PER_MW = 1e6;
    private static final double ROUNDING_MW = 2e-11;

    private Dispatches() {}

    /** It states the links' flows, but not the lines'. */
    public static Dispatch of(IndexedProblem problem, Plan plan) {
        double perMw = problem.scale.power();
        Map<String, Series> power = new LinkedHashMap<>();
        Map<String, Series> heat = new LinkedHashMap<>();
        Map<String, Series> fleets = new LinkedHashMap<>();
        Map<String, Series> on = new LinkedHashMap<>();
        for (int i = 0; i < problem.units.length; i++) {
            Unit unit = problem.units[i];
            if (unit.role == Role.PLANT) {
                (unit.makesHeatOnly ? heat : power).put(unit.id, tidy(plan.output[i], perMw));
            }
            if (unit.chp != null) {
                heat.put(unit.id, tidy(plan.heat[i], perMw));
            }
            if (unit.limits.commitment() != null) {
                double[] states = new double[problem.periods];
                Arrays.setAll(states, t -> unit.on[t] ? 1 : 0);
                on.put(unit.id, Series.of(states));
            }
        }
        power.putAll(renewables(problem, plan));
        for (int f = 0; f < problem.stores.length; f++) {
            fleets.put(problem.stores[f].id, tidy(plan.fleet[f], perMw));
        }
        Map<String, Series> shortfalls = supplies(problem, plan, Role.UNSERVED, Role.SURPLUS);
        if (!shortfalls.isEmpty()) {
            shortfalls.values().removeIf(Series::isZero);
        }
        return new Dispatch(power, heat, fleets)
                .toBuilder()
                        .on(on)
                        .reserveMw(reserve(problem, plan))
                        .marketMw(supplies(problem, plan, Role.PURCHASE, Role.SALE))
                        .flowMw(supplies(problem, plan, Role.LINK, Role.LINK))
                        .busShortfallMw(shortfalls)
                        .build();
    }

    /** By id, the sum of its units of two roles. */
    private static Map<String, Series> supplies(IndexedProblem problem, Plan plan, Role one, Role other) {
        Map<String, double[]> sums = new LinkedHashMap<>();
        for (int i = 0; i < problem.units.length; i++) {
            Unit unit = problem.units[i];
            if (unit.role == one || unit.role == other) {
                sums.putIfAbsent(unit.id, new double[problem.periods]);
                Vectors.addScaled(Objects.requireNonNull(sums.get(unit.id)), 1, plan.output[i], problem.periods);
            }
        }
        Map<String, Series> rows = new LinkedHashMap<>();
        for (Map.Entry<String, double[]> sum : sums.entrySet()) {
            rows.put(sum.getKey(), tidy(sum.getValue(), problem.scale.power()));
        }
        return rows;
    }

    private static Map<String, Series> renewables(IndexedProblem problem, Plan plan) {
        int[] unitAt = new int[problem.grid == null ? 1 : problem.grid.buses];
        for (int i = 0; i < problem.units.length; i++) {
            if (problem.units[i].role == Role.RENEWABLES) {
                unitAt[problem.units[i].bus] = i;
            }
        }
        Map<String, Series> rows = new LinkedHashMap<>();
        for (Renewable plant : problem.source.forecast().renewables()) {
            int i = unitAt[Supplies.busOf(problem.grid, plant.bus())];
            rows.put(plant.id(), share(plant, problem.units[i], plan.output[i]));
        }
        return rows;
    }

    /** A copy of {@code base} with every row of the dispatch that fits the problem. Renewables stay as in base, and it needs repair. */
    public static Plan overlay(IndexedProblem problem, Plan base, Dispatch dispatch) {
        Plan plan = base.copy();
        double perMw = problem.scale.power();
        for (int i = 0; i < problem.units.length; i++) {
            Unit unit = problem.units[i];
            if (unit.role.isMarket() || unit.role == Role.LINK) {
                overlay(
                        plan.output[i],
                        (unit.role.isMarket() ? dispatch.marketMw() : dispatch.flowMw()).get(unit.id),
                        perMw);
            } else if (unit.role == Role.PLANT) {
                Series given = (unit.makesHeatOnly ? dispatch.heatMw() : dispatch.powerMw()).get(unit.id);
                overlay(plan.output[i], given, perMw);
                overlay(plan.heat[i], dispatch.heatMw().get(unit.id), perMw);
            }
        }
        for (int f = 0; f < problem.stores.length; f++) {
            overlay(plan.fleet[f], dispatch.fleetMw().get(problem.stores[f].id), perMw);
        }
        return plan;
    }

    /** By unit, its states in a dispatch: as stated, or else where it has an output. Null for a unit without a row. */
    public static boolean[] @Nullable [] states(IndexedProblem problem, Dispatch dispatch) {
        boolean[][] on = new boolean[problem.units.length][];
        for (int i = 0; i < on.length; i++) {
            String id = problem.units[i].id;
            Series given = dispatch.on().containsKey(id)
                    ? dispatch.on().get(id)
                    : dispatch.powerMw().get(id);
            if (problem.units[i].role == Role.PLANT
                    && given != null
                    && (given.isConstant() || given.length() == problem.periods)) {
                on[i] = new boolean[problem.periods];
                for (int t = 0; t < problem.periods; t++) {
                    on[i][t] = given.at(t) > 0;
                }
            }
        }
        return on;
    }

    private static void overlay(double[] row, @Nullable Series given, double perMw) {
        if (given != null && (given.isConstant() || given.length() == row.length)) {
            Arrays.setAll(row, t -> Double.isFinite(perMw * given.at(t)) ? perMw * given.at(t) : row[t]);
        }
    }

    /** Where the assets could give more than is required, each gives the same share of what it could. */
    private static Map<String, Series> reserve(IndexedProblem problem, Plan plan) {
        Map<String, Series> rows = new LinkedHashMap<>();
        double[] required = problem.reserve.requiredMw;
        double[] missing = problem.reserve.missing(plan);
        int units = problem.units.length;
        double[][] held = required.length == 0 ? new double[0][] : problem.reserve.heldMw(plan);
        for (int asset = 0; asset < units + problem.stores.length; asset++) {
            if (problem.givesReserve(asset)) {
                double[] mw = held[asset];
                Arrays.setAll(mw, t -> missing[t] < 0 ? mw[t] * required[t] / (required[t] - missing[t]) : mw[t]);
                Series row = tidy(mw, problem.scale.power());
                if (!row.isZero()) {
                    rows.put(asset < units ? problem.units[asset].id : problem.stores[asset - units].id, row);
                }
            }
        }
        return rows;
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
        return tidy(mw, 1);
    }

    /** Scales back, and writes 70 for 69.99999999999997 and 0 for −0. */
    private static Series tidy(double[] row, double perMw) {
        double[] mw = new double[row.length];
        for (int t = 0; t < row.length; t++) {
            double exact = row[t] / perMw;
            double rounded = Math.rint(exact * WATTS_PER_MW) / WATTS_PER_MW;
            mw[t] = (Math.abs(rounded - exact) < ROUNDING_MW / Math.max(1, perMw) ? rounded : exact) + 0.0;
        }
        return Series.of(mw);
    }
}
