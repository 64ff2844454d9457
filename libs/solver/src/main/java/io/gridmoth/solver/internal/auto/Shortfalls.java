package io.gridmoth.solver.internal.auto;

import io.gridmoth.model.Finding;
import io.gridmoth.model.Numbers;
import io.gridmoth.model.Series;
import io.gridmoth.solver.internal.problem.IndexedProblem;
import io.gridmoth.solver.internal.problem.Plan;
import io.gridmoth.solver.internal.problem.Store;
import io.gridmoth.solver.internal.problem.Unit;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Says when a plan misses demand, by how much, and which limits are in the way. */
public final class Shortfalls {
    private static final int MOST_NAMES = 5;
    private static final double NOISE_MW = 1e-6;

    private final IndexedProblem problem;
    private final Plan plan;
    private final int t;
    private final boolean heat;
    /** 1 where demand is unserved, −1 where there is a surplus. */
    private final int side;

    private Shortfalls(IndexedProblem problem, Plan plan, int t, boolean heat, int side) {
        this.problem = problem;
        this.plan = plan;
        this.t = t;
        this.heat = heat;
        this.side = side;
    }

    public static List<Finding> of(IndexedProblem problem, Plan plan) {
        List<Finding> findings = new ArrayList<>();
        for (int t = 0; t < problem.periods; t++) {
            for (boolean heat : new boolean[] {false, true}) {
                double missing = heat ? problem.missingHeatMw(plan, t) : problem.missingPowerMw(plan, t);
                if (Math.abs(missing) > NOISE_MW) {
                    findings.add(
                            new Shortfalls(problem, plan, t, heat, missing > 0 ? 1 : -1).explain(Math.abs(missing)));
                }
            }
        }
        return findings;
    }

    private Finding explain(double mw) {
        Map<String, List<String>> held = new LinkedHashMap<>();
        double limitMw = 0;
        for (int i = 0; i < problem.units.length; i++) {
            Unit unit = problem.units[i];
            if (unit.makesHeatOnly == heat || unit.chp != null) {
                limitMw += limitMw(i);
                note(held, unitLimit(i), unit.id);
            }
        }
        for (int f = 0; !heat && f < problem.stores.length; f++) {
            Store store = problem.stores[f];
            double mostHelpMw = side > 0 ? store.maxDischargeMw[t] : store.maxChargeMw[t];
            note(
                    held,
                    side * plan.fleet[f][t] + mostHelpMw > NOISE_MW ? "held by fleet energy limits" : null,
                    store.id);
        }
        String what = heat ? "heat" : "power";
        StringBuilder message = new StringBuilder("In period " + (t + 1) + ", " + rounded(mw) + " MW of " + what
                + (side > 0 ? " is unserved" : " is surplus"));
        double demand = heat ? problem.heatMw[t] : problem.loadMw[t];
        double loss = heat ? 0 : problem.losses.lossMw(plan.output, t);
        if (side * (demand + loss - limitMw) > NOISE_MW) {
            message.append(
                            side > 0
                                    ? " for lack of capacity: the plants can give at most "
                                    : " because of minimum outputs: the plants must give at least ")
                    .append(rounded(limitMw))
                    .append(" MW, and demand is ")
                    .append(rounded(demand))
                    .append(" MW")
                    .append(loss == 0 ? "" : " plus " + rounded(loss) + " MW of losses");
        }
        message.append('.');
        held.forEach((reason, ids) -> message.append(' ')
                .append(Character.toUpperCase(reason.charAt(0)))
                .append(reason.substring(1))
                .append(": ")
                .append(names(ids))
                .append('.'));
        return new Finding(
                (side > 0 ? "UNSERVED_" : "SURPLUS_") + what.toUpperCase(Locale.ROOT), t, message.toString());
    }

    /** The most or the least that a unit could give in this period, were it not for ramps and its other output. */
    private double limitMw(int i) {
        Unit unit = problem.units[i];
        if (!unit.on[t]) {
            return 0;
        }
        if (heat && unit.chp != null) {
            return side > 0 ? unit.chp.region().maxHeat : unit.chp.region().minHeat;
        }
        if (i == problem.renewables) {
            return side > 0 ? unit.high[t] : unit.low[t];
        }
        Series cap = problem.source.forecast().availableMw().get(unit.id);
        return side < 0 ? unit.minMw : cap == null ? unit.maxMw : Math.min(unit.maxMw, cap.at(t));
    }

    /** What keeps a unit from helping, beyond its size. */
    private @Nullable String unitLimit(int i) {
        Unit unit = problem.units[i];
        if (!unit.on[t]) {
            return side > 0 ? "off" : null;
        }
        double[] path = plan.output[i];
        double mw = heat && unit.chp != null ? plan.heat[i][t] : path[t];
        if (side * (limitMw(i) - mw) <= NOISE_MW) {
            return side > 0 && !(heat && unit.chp != null) && i != problem.renewables && limitMw(i) < unit.maxMw
                    ? "derated"
                    : null;
        }
        double reach = side > 0 ? unit.ceilingBetween(path, t) : unit.floorBetween(path, t);
        if (!heat && side * (reach - mw) <= NOISE_MW) {
            return "held by ramp limits";
        }
        return unit.chp != null
                ? "held by the region of power and heat"
                : unit.hasZones() ? "held by prohibited zones" : "held by the losses that they cause";
    }

    private static void note(Map<String, List<String>> held, @Nullable String reason, String id) {
        if (reason != null) {
            held.computeIfAbsent(reason, key -> new ArrayList<>()).add(id);
        }
    }

    private static String names(List<String> ids) {
        return ids.size() <= MOST_NAMES
                ? String.join(", ", ids)
                : String.join(", ", ids.subList(0, MOST_NAMES)) + " and " + (ids.size() - MOST_NAMES) + " more";
    }

    private static String rounded(double mw) {
        return Numbers.plain(Math.abs(mw) < 0.01 ? Math.rint(mw * 1e7) / 1e7 : Math.rint(mw * 1e3) / 1e3);
    }
}
