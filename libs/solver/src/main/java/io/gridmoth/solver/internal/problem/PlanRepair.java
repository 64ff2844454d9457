package io.gridmoth.solver.internal.problem;

/** Brings a plan within every asset's limits, and then as near to balance as single periods allow. */
public final class PlanRepair {
    private static final double SNAP_MW = 2e-7;
    private static final double EXACT_MW = 1e-11;
    private static final int PASSES = 8;

    private final IndexedProblem problem;
    private final Plan plan;

    private PlanRepair(IndexedProblem problem, Plan plan) {
        this.problem = problem;
        this.plan = plan;
    }

    public static void apply(IndexedProblem problem, Plan plan) {
        PlanRepair repair = new PlanRepair(problem, plan);
        for (int i = 0; i < problem.units.length; i++) {
            repair.confineUnit(i);
        }
        for (int f = 0; f < problem.stores.length; f++) {
            confineFleet(problem.stores[f], plan.fleet[f]);
        }
        for (int t = 0; t < problem.periods; t++) {
            repair.balance(t, true);
            repair.balance(t, false);
        }
    }

    /** One pass forwards is enough: a unit can always stay where it is, or drop where its cap does. */
    private void confineUnit(int i) {
        Unit unit = problem.units[i];
        double[] path = plan.output[i];
        for (int t = 0; t < path.length; t++) {
            double floor = t == 0 ? unit.low[t] : Math.max(unit.low[t], path[t - 1] - unit.fall[t]);
            double ceiling = t == 0 ? unit.high[t] : Math.min(unit.high[t], path[t - 1] + unit.rise[t]);
            double mw = path[t];
            if (unit.chp != null && unit.on[t]) {
                mw = unit.chp.region().nearest(mw, plan.heat[i][t])[0];
            }
            int anchor = Doubles.firstAtLeast(unit.anchors, mw - SNAP_MW);
            mw = anchor < unit.anchors.length && unit.anchors[anchor] < mw + SNAP_MW
                    ? unit.anchors[anchor]
                    : snap(mw, floor, ceiling);
            path[t] = unit.on[t] && unit.hasZones()
                    ? Intervals.nearest(unit.allowed, mw, floor, ceiling)
                    : Doubles.clamp(mw, floor, ceiling);
            if (unit.chp != null) {
                confineHeat(i, unit.chp.region(), t);
            }
        }
    }

    private void confineHeat(int i, Polygon region, int t) {
        if (!problem.units[i].on[t]) {
            plan.heat[i][t] = 0;
        } else if (region.distance(plan.output[i][t], plan.heat[i][t]) > 1e-9) {
            plan.heat[i][t] = Intervals.nearest(
                    region.heatsAt(plan.output[i][t]), plan.heat[i][t], region.minHeat, region.maxHeat);
        }
    }

    private static void confineFleet(Store store, double[] mw) {
        double energy = store.initialMwh;
        for (int t = 0; t < mw.length; t++) {
            energy -= store.drivingMwh[t];
            double wanted = Math.abs(mw[t]) < 1e-9 ? 0 : mw[t];
            double kept = Doubles.clamp(
                    wanted, store.powerMw(store.lowMwh[t] - energy), store.powerMw(store.highMwh[t] - energy));
            mw[t] = Doubles.clamp(kept, -store.maxDischargeMw[t], store.maxChargeMw[t]);
            energy += store.storedMwh(mw[t]);
        }
    }

    private static double snap(double mw, double floor, double ceiling) {
        return mw < floor + SNAP_MW ? floor : mw > ceiling - SNAP_MW ? ceiling : mw;
    }

    /** Moves the units in merit order. Losses make each pass an estimate, which the next one corrects. */
    private void balance(int t, boolean heat) {
        double before = Double.NaN;
        for (int pass = 0; pass < PASSES; pass++) {
            double missing = heat ? problem.missingHeatMw(plan, t) : problem.missingPowerMw(plan, t);
            if (Math.abs(missing) <= EXACT_MW + 1e-15 * problem.loadMw[t] || missing == before) {
                return;
            }
            before = missing;
            for (int i : meritOrder(t, missing > 0 ? 1 : -1)) {
                missing -= heat ? shiftHeat(i, t, missing) : shiftPower(i, t, missing);
                if (Math.abs(missing) <= EXACT_MW) {
                    break;
                }
            }
        }
    }

    private int[] meritOrder(int t, int side) {
        double[] slopes = new double[problem.units.length];
        for (int i = 0; i < slopes.length; i++) {
            slopes[i] = side * problem.units[i].curve.slope(plan.output[i][t], side);
        }
        return Doubles.order(slopes);
    }

    private double shiftPower(int i, int t, double wantedMw) {
        Unit unit = problem.units[i];
        double delivered = 1 - problem.losses.marginalLoss(plan.output, i, t);
        if (unit.makesHeatOnly || !unit.on[t] || Math.abs(delivered) < 1e-3) {
            return 0;
        }
        double[] path = plan.output[i];
        double[] allowed = unit.chp == null ? unit.allowed : unit.chp.region().powersAt(plan.heat[i][t]);
        return delivered
                * shift(
                        path,
                        t,
                        wantedMw / delivered,
                        allowed,
                        unit.floorBetween(path, t),
                        unit.ceilingBetween(path, t));
    }

    private double shiftHeat(int i, int t, double wantedMw) {
        Unit unit = problem.units[i];
        if (unit.chp != null && unit.on[t]) {
            Polygon region = unit.chp.region();
            return shift(plan.heat[i], t, wantedMw, region.heatsAt(plan.output[i][t]), region.minHeat, region.maxHeat);
        }
        return unit.makesHeatOnly && unit.on[t]
                ? shift(plan.output[i], t, wantedMw, unit.allowed, unit.low[t], unit.high[t])
                : 0;
    }

    private static double shift(double[] path, int t, double wantedMw, double[] allowed, double floor, double ceiling) {
        double from = path[t];
        double aim = from + wantedMw;
        double to = Intervals.nearest(
                allowed, aim, Math.max(floor, Math.min(from, aim)), Math.min(ceiling, Math.max(from, aim)));
        if (!(wantedMw * (to - from) > 0)) {
            return 0;
        }
        path[t] = to;
        return to - from;
    }
}
