package io.gridmoth.solver.internal.convex;

import io.gridmoth.solver.internal.problem.Cogeneration;
import io.gridmoth.solver.internal.problem.Curve;
import io.gridmoth.solver.internal.problem.Doubles;
import io.gridmoth.solver.internal.problem.IndexedProblem;
import io.gridmoth.solver.internal.problem.Intervals;
import io.gridmoth.solver.internal.problem.Plan;
import io.gridmoth.solver.internal.problem.Polygon;
import io.gridmoth.solver.internal.problem.Prices;
import io.gridmoth.solver.internal.problem.Store;
import io.gridmoth.solver.internal.problem.Tolerances;
import io.gridmoth.solver.internal.problem.Unit;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Limits that are tighter than the problem's own. Immutable: narrowing returns a copy that shares unchanged rows. */
final class Box {
    /** How far a CHP unit is moved the way that the prices draw it, to tell which part of its region that leads into. */
    private static final double PROBE_MW = 1e-3;
    /** A part that does not hold the unit's present point loses to any that does. */
    private static final double OUTSIDE_WEIGHT = 1e6;

    final double[][] low;
    final double[][] high;
    /** For a CHP unit, the convex polygon that each period is held to. */
    final Polygon[][] region;

    final double[][] maxChargeMw;
    final double[][] maxDischargeMw;
    /** Whether fleets get the further rows that limit charging and discharging at once. */
    final boolean limitsBurning;

    /** False for a rough model that leaves the ramps out. */
    final boolean keepsRamps;

    private final IndexedProblem problem;

    Box(IndexedProblem problem) {
        this.problem = problem;
        limitsBurning = false;
        keepsRamps = true;
        int count = problem.units.length;
        low = new double[count][];
        high = new double[count][];
        region = new Polygon[count][];
        for (int i = 0; i < count; i++) {
            Unit unit = problem.units[i];
            low[i] = unit.low;
            high[i] = unit.high;
            region[i] = new Polygon[unit.chp == null ? 0 : problem.periods];
            if (unit.chp != null) {
                Arrays.fill(region[i], unit.chp.hull());
            }
        }
        maxChargeMw = new double[problem.stores.length][];
        maxDischargeMw = new double[problem.stores.length][];
        for (int f = 0; f < problem.stores.length; f++) {
            maxChargeMw[f] = problem.stores[f].maxChargeMw;
            maxDischargeMw[f] = problem.stores[f].maxDischargeMw;
        }
    }

    private Box(Box other) {
        this(other, other.limitsBurning, other.keepsRamps);
    }

    private Box(Box other, boolean limitsBurning, boolean keepsRamps) {
        this.keepsRamps = keepsRamps;
        this.limitsBurning = limitsBurning;
        problem = other.problem;
        low = other.low.clone();
        high = other.high.clone();
        region = other.region.clone();
        maxChargeMw = other.maxChargeMw.clone();
        maxDischargeMw = other.maxDischargeMw.clone();
    }

    /** Holds each unit between its neighbouring kinks and zones, and to the part of its region that a plan has it in. */
    static Box around(IndexedProblem problem, Plan plan, Prices prices) {
        Box box = new Box(problem);
        for (int i = 0; i < problem.units.length; i++) {
            Unit unit = problem.units[i];
            box.low[i] = unit.low.clone();
            box.high[i] = unit.high.clone();
            for (int t = 0; t < problem.periods; t++) {
                if (unit.on[t]) {
                    box.holdNear(i, t, plan.output[i][t]);
                }
                if (unit.on[t] && unit.chp != null) {
                    box.region[i][t] = partFor(problem, i, unit.chp, plan.output[i][t], plan.heat[i][t], prices, t);
                }
            }
        }
        return box;
    }

    /** Fixes the units whose cost or loss is not piecewise linear at their outputs in a plan. */
    Box withCurvedUnitsAt(Plan plan) {
        Box box = new Box(this);
        for (int i = 0; i < low.length; i++) {
            if (!problem.units[i].curve.isPiecewiseLinear() || i < problem.power.curvedUnits()) {
                box.low[i] = plan.output[i];
                box.high[i] = plan.output[i];
            }
        }
        return box;
    }

    /** Lets each lossy fleet only charge or only discharge in each period. Null if one then cannot keep its limits. */
    @Nullable
    Box withDirections(boolean[][] charging) {
        Box box = new Box(this);
        for (int f = 0; f < charging.length; f++) {
            Store store = problem.stores[f];
            box.maxChargeMw[f] = maxChargeMw[f].clone();
            box.maxDischargeMw[f] = maxDischargeMw[f].clone();
            for (int t = 0; t < problem.periods; t++) {
                if (store.canBurn(t)) {
                    (charging[f][t] ? box.maxDischargeMw : box.maxChargeMw)[f][t] = 0;
                }
            }
            if (!box.keepsEnergy(f)) {
                return null;
            }
        }
        return box;
    }

    private boolean keepsEnergy(int f) {
        Store store = problem.stores[f];
        return store.tighten(store.lowMwh.clone(), store.highMwh.clone(), maxChargeMw[f], maxDischargeMw[f]);
    }

    Box limitingBurning() {
        return new Box(this, true, keepsRamps);
    }

    Box withoutRamps() {
        return new Box(this, limitsBurning, false);
    }

    /** Null if the unit is then left without a path. */
    @Nullable
    Box withOutput(int i, int t, double fromMw, double toMw) {
        Box box = new Box(this);
        box.low[i] = low[i].clone();
        box.high[i] = high[i].clone();
        box.low[i][t] = Math.max(low[i][t], fromMw);
        box.high[i][t] = Math.min(high[i][t], toMw);
        return problem.units[i].tighten(box.low[i], box.high[i]) ? box : null;
    }

    @Nullable
    Box withRegion(int i, int t, Polygon part) {
        Box box = withOutput(i, t, part.minPower, part.maxPower);
        if (box != null) {
            box.region[i] = region[i].clone();
            box.region[i][t] = part;
        }
        return box;
    }

    /** Lets a fleet only charge, or only discharge, in one period. Null if it then cannot keep its energy limits. */
    @Nullable
    Box withDirection(int f, int t, boolean charging) {
        Box box = new Box(this);
        double[][] forbidden = charging ? box.maxDischargeMw : box.maxChargeMw;
        forbidden[f] = forbidden[f].clone();
        forbidden[f][t] = 0;
        return box.keepsEnergy(f) ? box : null;
    }

    /** Wherever a solution burns energy, holds the fleet to the direction that it has in a plan within this box. */
    Box withDirectionsOf(Plan plan, Solution burning) {
        Box box = new Box(this);
        for (int f = 0; f < maxChargeMw.length; f++) {
            box.maxChargeMw[f] = maxChargeMw[f].clone();
            box.maxDischargeMw[f] = maxDischargeMw[f].clone();
            for (int t = 0; t < problem.periods; t++) {
                if (burning.burntMw()[f][t] > 0) {
                    double mw = Math.abs(plan.fleet[f][t]) > Tolerances.LIMIT_MW
                            ? plan.fleet[f][t]
                            : burning.plan().fleet[f][t];
                    (mw >= 0 ? box.maxDischargeMw : box.maxChargeMw)[f][t] = 0;
                }
            }
        }
        return box;
    }

    private void holdNear(int i, int t, double mw) {
        Unit unit = problem.units[i];
        int stretch = Intervals.around(unit.allowed, mw);
        double from = unit.allowed[stretch];
        double to = unit.allowed[stretch + 1];
        if (!unit.convex) {
            int below = Doubles.firstAtLeast(unit.anchors, mw - Curve.ON_KINK_MW) - 1;
            int above = Doubles.firstAtLeast(unit.anchors, mw + Curve.ON_KINK_MW);
            from = below < 0 ? from : Math.max(from, unit.anchors[below]);
            to = above == unit.anchors.length ? to : Math.min(to, unit.anchors[above]);
        }
        low[i][t] = Math.min(mw, Math.max(low[i][t], from));
        high[i][t] = Math.max(mw, Math.min(high[i][t], to));
    }

    /** On the border between two parts, the one that the prices draw the unit into. */
    private static Polygon partFor(
            IndexedProblem problem, int i, Cogeneration chp, double powerMw, double heatMw, Prices prices, int t) {
        double byPower =
                problem.priceAt(prices, i, t) - problem.units[i].curve.smoothSlope(powerMw) - chp.powerHeat() * heatMw;
        double byHeat = problem.heat.price(prices, t) - chp.heatSlope(powerMw, heatMw);
        double step = PROBE_MW / Math.max(Tolerances.LIMIT_MW, Math.hypot(byPower, byHeat));
        Polygon best = chp.hull();
        double least = Double.POSITIVE_INFINITY;
        for (Polygon part : chp.parts()) {
            double distance = OUTSIDE_WEIGHT * part.distance(powerMw, heatMw)
                    + part.distance(powerMw + step * byPower, heatMw + step * byHeat);
            if (distance < least) {
                least = distance;
                best = part;
            }
        }
        return best;
    }
}
