package io.gridmoth.solver.internal.auto;

import io.gridmoth.solver.internal.problem.IndexedProblem;
import io.gridmoth.solver.internal.problem.Plan;
import io.gridmoth.solver.internal.problem.Role;
import io.gridmoth.solver.internal.problem.Store;
import io.gridmoth.solver.internal.problem.SwitchingRules;
import io.gridmoth.solver.internal.problem.Unit;
import org.jspecify.annotations.Nullable;

/**
 * Names the rule that keeps an asset from helping in one period of a plan; null where only its size does. A {@code side}
 * is 1 where demand is unserved, and −1 where there is a surplus.
 */
final class Obstacles {
    /** An output this near to a limit is held by it. */
    private static final double AT_LIMIT_MW = 1e-6;

    private static final String RAMP = "Held by ramp limits";
    private static final String START = "Held by start limits";
    private static final String STOP = "Held by stop limits";
    private static final String DERATED = "Derated";
    private static final String ENERGY = "Held by fleet energy limits";
    private static final String MOST_RESERVE = "Held by maxReserveMw";

    private final IndexedProblem problem;
    private final Plan plan;
    private final int t;

    Obstacles(IndexedProblem problem, Plan plan, int t) {
        this.problem = problem;
        this.plan = plan;
        this.t = t;
    }

    /** The most or the least that a unit could give in its present state, were it not for ramps and its other output. */
    double limitMw(int i, boolean heat, int side) {
        Unit unit = problem.units[i];
        if (!unit.on[t]) {
            return 0;
        }
        if (heat && unit.chp != null) {
            return side > 0 ? unit.chp.region().maxHeat : unit.chp.region().minHeat;
        }
        return side > 0
                ? Math.min(unit.maxMw, unit.limits.capMw()[t])
                : unit.limits.floorMw()[t];
    }

    @Nullable
    String ofUnit(int i, boolean heat, int side) {
        Unit unit = problem.units[i];
        if (!unit.on[t]) {
            return side > 0 ? whyOff(unit) : null;
        }
        boolean chpHeat = heat && unit.chp != null;
        double[] path = plan.output[i];
        double mw = chpHeat ? plan.heat[i][t] : path[t];
        if (side * (limitMw(i, heat, side) - mw) <= AT_LIMIT_MW) {

            return side < 0 ? whyOn(unit, path) : !chpHeat && isDerated(i) ? DERATED : null;
        }
        double reach = side > 0 ? unit.ceilingBetween(path, t) : unit.floorBetween(path, t);
        if (!heat && side * (reach - mw) <= AT_LIMIT_MW) {
            String switching = side > 0 ? startOrStop(unit, mw, false) : null;
            return switching == null ? RAMP : switching;
        }
        return problem.grid != null && !heat ? null : otherwise(unit);
    }

    @Nullable
    String ofMarket(int i, int side) {
        boolean trades = side * plan.output[i][t] > AT_LIMIT_MW;
        boolean isFull = side * (limitMw(i, false, side) - plan.output[i][t]) <= AT_LIMIT_MW;
        return trades && isFull ? side > 0 ? "Held by maxBuyMw" : "Held by maxSellMw" : null;
    }

    private static String otherwise(Unit unit) {
        return unit.chp != null
                ? "Held by the region of power and heat"
                : unit.hasZones() ? "Held by prohibited zones" : "Held by the losses that they cause";
    }

    @Nullable
    String ofFleet(int f, int side) {
        Store store = problem.stores[f];
        double mostHelpMw = side > 0 ? store.maxDischargeMw[t] : store.maxChargeMw[t];
        boolean isHeld = side * plan.fleet[f][t] + mostHelpMw > AT_LIMIT_MW;
        return !isHeld
                ? null
                : problem.limits.exist() ? "Held by fleet energy limits or by limits on their power" : ENERGY;
    }

    @Nullable
    String ofUnitReserve(int i) {
        Unit unit = problem.units[i];
        if (!unit.on[t]) {
            return whyOff(unit);
        }
        double top = plan.output[i][t] + unit.reserveMw(plan.output[i], t);
        if (top >= limitMw(i, false, 1) - AT_LIMIT_MW) {
            return isDerated(i) ? DERATED : null;
        }
        if (top >= plan.output[i][t] + unit.maxReserveMw - AT_LIMIT_MW) {
            return MOST_RESERVE;
        }
        String switching = startOrStop(unit, top, true);
        return switching == null ? RAMP : switching;
    }

    @Nullable
    String ofFleetReserve(int f) {
        Store store = problem.stores[f];
        double reserve = store.reserveMw(plan.fleet[f])[t];
        double offered = problem.scale.power()
                * problem.source.fleets().get(f).maxReserveMw().at(t);
        if (offered == 0 || reserve >= plan.fleet[f][t] + store.maxDischargeMw[t] - AT_LIMIT_MW) {
            return null;
        }
        return reserve >= offered - AT_LIMIT_MW ? MOST_RESERVE : ENERGY;
    }

    private boolean isDerated(int i) {
        return problem.units[i].role == Role.PLANT && problem.units[i].limits.capMw()[t] < problem.units[i].maxMw;
    }

    private @Nullable String startOrStop(Unit unit, double mw, boolean withReserve) {
        SwitchingRules rules = unit.limits.commitment();
        if (rules == null) {
            return null;
        }
        if (rules.starts(unit.on, t) && mw >= rules.startMw - AT_LIMIT_MW) {
            return START;
        }
        boolean stops =
                t + 1 < problem.periods && !unit.on[t + 1] && unit.limits.capMw()[t + 1] != 0;
        return stops && mw >= (withReserve ? rules.stopMw : rules.lastMw) - AT_LIMIT_MW ? STOP : null;
    }

    private String whyOff(Unit unit) {
        SwitchingRules rules = unit.limits.commitment();
        if (rules == null || unit.limits.capMw()[t] == 0) {
            return "In an outage";
        }
        boolean wasOn = t == 0 ? Boolean.TRUE.equals(rules.initiallyOn) : unit.on[t - 1];
        if (!wasOn && rules.isHeld(unit.on, t)) {
            return "Held off by a minimum rest";
        }
        return !wasOn && rules.minUp > 1 ? "Left off, as a start binds to a minimum run" : "Left off";
    }

    private @Nullable String whyOn(Unit unit, double[] path) {
        SwitchingRules rules = unit.limits.commitment();
        if (rules == null || unit.minMw <= 0) {
            return null;
        }
        if (rules.mustRun[t]) {
            return "Held on by mustRun";
        }
        boolean wasOn = t == 0 ? Boolean.TRUE.equals(rules.initiallyOn) : unit.on[t - 1];
        if (wasOn && rules.isHeld(unit.on, t)) {
            return "Held on by a minimum run";
        }
        if (wasOn && (t == 0 ? unit.limits.initialMw() : path[t - 1]) > rules.lastMw + AT_LIMIT_MW) {
            return "Held on by stop limits";
        }
        return wasOn && rules.minDown > 1 ? "Left on, as a stop binds to a minimum rest" : "Left on";
    }
}
