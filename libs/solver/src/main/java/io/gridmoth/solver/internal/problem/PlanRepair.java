package io.gridmoth.solver.internal.problem;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/** Brings a plan within every asset's limits, and then as near to its balances and reserve as single periods allow. */
public final class PlanRepair {
    /** An output within this share of the tolerance from a kink or a limit is put on it, and so is a fleet on 0. */
    private static final double SNAP_SHARE = 0.2;
    /** A balance is exact if it is missed by this amount plus this share of its demand. */
    private static final double EXACT_MW = 1e-11;

    private static final double EXACT_SHARE = 1e-15;
    /** A unit whose losses eat all but this share of its next MW cannot help. */
    private static final double LEAST_DELIVERED = 1e-3;

    /** A larger miss is no rounding, and moving a fleet for it could cost more in a later period. */
    private static final double NUDGE_MW = 1e-4;

    private static final int PASSES = 8;

    private final IndexedProblem problem;
    private final Plan plan;
    private final double snapMw;

    private PlanRepair(IndexedProblem problem, Plan plan) {
        this.problem = problem;
        this.plan = plan;
        snapMw = SNAP_SHARE * problem.toleranceMw;
    }

    public static void apply(IndexedProblem problem, Plan plan) {
        PlanRepair repair = new PlanRepair(problem, plan);
        for (int i = 0; i < problem.units.length; i++) {
            repair.confineUnit(i);
        }
        for (Connection fleet : problem.fleets) {
            FleetRepair.apply(problem, fleet, plan, repair.snapMw);
        }
        for (int t = 0; t < problem.periods; t++) {
            if (problem.heat.rows > 0) {
                repair.balance(problem.heat, t);
            }
            repair.netMarkets(t);
            repair.balance(problem.power, t);
            repair.exchange(t);
            for (int row : problem.power.rowsIn(t)) {
                repair.nudgeFleets(row);
            }
            for (int i = 0; problem.heat.rows > 0 && i < problem.units.length; i++) {
                repair.slideAlongLine(i, t);
            }
        }
        double[] lacking = problem.reserve.missing(plan);
        for (int t = 0; t < lacking.length; t++) {
            if (lacking[t] > Tolerances.LIMIT_MW && repair.mayMove(lacking[t])) {
                repair.freeReserve(t);
            }
        }
        Foundation foundation = problem.foundation;
        if (foundation.shortfalls != null && problem.countsBusShortfalls()) {
            foundation.shortfalls.repair(
                    plan,
                    (IslandBalance) problem.power,
                    Objects.requireNonNull(foundation.limits.get(Limit.Kind.LINE)));
        }
    }

    /** One pass forwards is enough: from within its bounds, a unit can stay where it is or reach the next bound. */
    private void confineUnit(int i) {
        Unit unit = problem.units[i];
        double[] path = plan.output[i];
        if (unit.hasZones()) {
            keepCrossings(unit, path);
        }
        for (int t = 0; t < path.length; t++) {
            double floor = t == 0 ? unit.low[t] : Math.max(unit.low[t], path[t - 1] - unit.fall[t]);
            double ceiling = t == 0 ? unit.high[t] : Math.min(unit.high[t], path[t - 1] + unit.rise[t]);
            double mw = path[t];
            if (unit.chp != null && unit.on[t]) {
                mw = unit.chp.region().nearest(mw, plan.heat[i][t])[0];
            }
            int anchor = Doubles.firstAtLeast(unit.anchors, mw - snapMw);
            mw = anchor < unit.anchors.length && unit.anchors[anchor] < mw + snapMw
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

    /** A ramp that misses a zone's far edge by rounding would leave the unit on the near side, so it starts a hair nearer. */
    private static void keepCrossings(Unit unit, double[] path) {
        for (int t = path.length - 1; t > 0; t--) {
            double allowed = Intervals.nearest(unit.allowed, path[t], unit.minMw, unit.maxMw);
            double to = Math.abs(allowed - path[t]) <= Tolerances.NOISE_MW ? allowed : path[t];
            double from = Doubles.clamp(path[t - 1], to - unit.rise[t], to + unit.fall[t]);
            path[t - 1] = Math.abs(from - path[t - 1]) <= 2 * Tolerances.NOISE_MW ? from : path[t - 1];
        }
    }

    private void confineHeat(int i, Polygon region, int t) {
        if (!problem.units[i].on[t]) {
            plan.heat[i][t] = 0;
        } else if (region.distance(plan.output[i][t], plan.heat[i][t]) > Tolerances.LIMIT_MW) {
            plan.heat[i][t] = Intervals.nearest(
                    region.heatsAt(plan.output[i][t]), plan.heat[i][t], region.minHeat, region.maxHeat);
        }
    }

    private double snap(double mw, double floor, double ceiling) {
        return mw < floor + snapMw ? floor : mw > ceiling - snapMw ? ceiling : mw;
    }

    /** Nothing here sees the lines, so in a network only rounding is worth moving power from one plant to another for. */
    private boolean mayMove(double missingMw) {
        return problem.grid == null || Math.abs(missingMw) <= NUDGE_MW;
    }

    /** A market either buys or sells. */
    private void netMarkets(int t) {
        for (int i = 1; i < problem.units.length; i++) {
            if (problem.units[i].role == Role.SALE) {
                double both = Math.min(plan.output[i - 1][t], -plan.output[i][t]);
                plan.output[i - 1][t] -= both;
                plan.output[i][t] += both;
            }
        }
    }

    /** Passes what an island cannot balance to a neighbour, over a link, as far as that lessens the mismatch. */
    private void exchange(int t) {
        for (int i = 0; problem.power.rows > problem.periods && i < problem.units.length; i++) {
            Unit link = problem.units[i];
            for (int side = 1; link.role == Role.LINK && side >= -1; side -= 2) {
                IslandBalance islands = (IslandBalance) problem.power;
                double missing = islands.missing(plan, islands.rowAt(side > 0 ? link.bus : link.fromBus, t));
                if (Math.abs(missing) > snapMw && islands.rowAt(link.bus, t) != islands.rowAt(link.fromBus, t)) {
                    Runnable undoIfWorse = checkpoint(t);
                    shift(plan.output[i], t, side * missing, link.allowed, link.low[t], link.high[t]);
                    balance(islands, t);
                    undoIfWorse.run();
                }
            }
        }
    }

    private void balance(Balance balance, int t) {
        for (int row : balance.rowsIn(t)) {
            balance(balance, row, t);
        }
    }

    /** Moves the units in merit order. Losses make each pass an estimate, which the next one corrects. */
    private void balance(Balance balance, int row, int t) {
        double before = Double.NaN;
        for (int pass = 0; pass < PASSES; pass++) {
            double missing = balance.missing(plan, row);
            if (Math.abs(missing) <= EXACT_MW + EXACT_SHARE * Math.abs(balance.demandMw[row]) || missing == before) {
                return;
            }
            before = missing;
            int[] order = meritOrder(t, missing > 0 ? 1 : -1);
            if (balance.rows > problem.periods) {
                order = Arrays.stream(order)
                        .filter(i -> balance.rowOf(i, t) == row)
                        .toArray();
            }
            if (problem.reserve.rows > 0 && balance == problem.power) {
                missing = shiftInOrder(balance, order, t, missing, true);
            }
            shiftInOrder(balance, order, t, missing, false);
        }
    }

    /** Where every unit is at a limit, the fleets take up what an interior point has left of the balance. */
    private void nudgeFleets(int row) {
        int t = problem.power.period(row);
        for (Connection fleet : problem.fleets) {
            for (int f = fleet.first(); f < fleet.end(); f++) {
                double missing = problem.power.missing(plan, row);
                if (Math.abs(missing) <= problem.toleranceMw || Math.abs(missing) > NUDGE_MW) {
                    return;
                }
                Store store = problem.stores[f];
                if (problem.power.rowOf(problem.units.length + f, t) == row
                        && store.maxChargeMw[t] + store.maxDischargeMw[t] > 0) {
                    plan.fleet[f][t] -= missing;
                    FleetRepair.apply(problem, fleet, plan, snapMw);
                }
            }
        }
    }

    /** Returns what is still missing. */
    private double shiftInOrder(Balance balance, int[] order, int t, double missingMw, boolean keepReserve) {
        double missing = missingMw;
        for (int k = 0; k < order.length && Math.abs(missing) > EXACT_MW; k++) {
            missing -= balance.quantity == Quantity.HEAT
                    ? shiftHeat(order[k], t, missing)
                    : shiftPower(order[k], t, missing, keepReserve);
        }
        return missing;
    }

    /** Moves output from units whose reserve it limits to plants that can take it without giving up any. */
    private void freeReserve(int t) {
        double roomMw = 0;
        for (int i = 0; i < problem.units.length; i++) {
            double before = plan.output[i][t];
            roomMw += shiftPower(i, t, problem.units[i].maxMw - problem.units[i].minMw, true);
            plan.output[i][t] = before;
        }
        double wanted = Math.min(roomMw, problem.reserve.missing(plan, t));
        Runnable undoIfWorse = checkpoint(t);
        for (int i : meritOrder(t, -1)) {
            Unit unit = problem.units[i];
            double gain = Math.min(wanted, unit.maxReserveMw - unit.reserveMw(plan.output[i], t));
            wanted += gain > EXACT_MW ? shiftPower(i, t, -gain, true) : 0;
        }
        balance(problem.power, t);
        undoIfWorse.run();
    }

    /** Returns an action that puts period t back as it is now, if its mismatch has grown by then. */
    private Runnable checkpoint(int t) {
        double[] output = Arrays.stream(plan.output).mapToDouble(row -> row[t]).toArray();
        double[] heat = Arrays.stream(plan.heat)
                .mapToDouble(row -> row.length == 0 ? 0 : row[t])
                .toArray();
        double before = mismatchMw(t);
        return () -> {
            if (mismatchMw(t) > before + (before > problem.toleranceMw ? 0 : Tolerances.LIMIT_MW)) {
                for (int i = 0; i < output.length; i++) {
                    plan.output[i][t] = output[i];
                    if (plan.heat[i].length > 0) {
                        plan.heat[i][t] = heat[i];
                    }
                }
            }
        };
    }

    private double mismatchMw(int t) {
        double mw = problem.heat.rows == 0 ? 0 : Math.abs(problem.heat.missing(plan, t));
        for (int row : problem.power.rowsIn(t)) {
            mw += Math.abs(problem.power.missing(plan, row));
        }
        return mw;
    }

    private int[] meritOrder(int t, int side) {
        double[] slopes = new double[problem.units.length];
        for (int i = 0; i < slopes.length; i++) {
            slopes[i] = problem.units[i].role.isShortfall()
                    ? -Double.MAX_VALUE
                    : side * problem.units[i].slope(t, plan.output[i][t], side);
        }
        return Doubles.order(slopes);
    }

    /** @param keepReserve whether the unit may move only as far as that costs it no reserve, now or a period later */
    private double shiftPower(int i, int t, double wantedMw, boolean keepReserve) {
        Unit unit = problem.units[i];
        double delivered = problem.power.delivered(plan, i, t);
        if (unit.makesHeatOnly || unit.role == Role.LINK || !unit.on[t] || Math.abs(delivered) < LEAST_DELIVERED) {
            return 0;
        }
        double[] path = plan.output[i];
        double floor = unit.floorBetween(path, t);
        double ceiling = unit.ceilingBetween(path, t);
        if (unit.role.isShortfall()) {
            // It may only lessen.
            floor = Math.max(floor, Math.min(0, path[t]));
            ceiling = Math.min(ceiling, Math.max(0, path[t]));
        }
        if (keepReserve) {
            ceiling = Math.min(ceiling, unit.reserveTop(path, t) - unit.reserveMw(path, t));
            if (t + 1 < path.length) {
                floor = Math.max(floor, path[t + 1] + unit.reserveMw(path, t + 1) - unit.rise[t + 1]);
            }
        }
        double[] allowed = unit.chp == null ? unit.allowed : unit.chp.region().powersAt(plan.heat[i][t]);
        return delivered * shift(path, t, wantedMw / delivered, allowed, floor, ceiling);
    }

    /** Where a region is a sloping line, heat moves only with power. So each balance is tried, and others mend the other. */
    private void slideAlongLine(int i, int t) {
        Unit unit = problem.units[i];
        if (unit.chp == null || !unit.on[t] || !unit.chp.region().isLine()) {
            return;
        }
        Polygon line = unit.chp.region();
        double heatPerMw = (line.heat[1] - line.heat[0]) / (line.power[1] - line.power[0]);
        for (Balance balance : List.of(problem.heat, problem.power)) {
            double missing = balance.missing(plan, balance.rowOf(i, t));
            if (Math.abs(missing) > EXACT_MW && mayMove(missing) && heatPerMw != 0 && Double.isFinite(heatPerMw)) {
                Runnable undoIfWorse = checkpoint(t);
                double[] path = plan.output[i];
                double wanted = missing / (balance == problem.heat ? heatPerMw : balance.delivered(plan, i, t));
                plan.heat[i][t] += heatPerMw
                        * shift(
                                path,
                                t,
                                wanted,
                                unit.allowed,
                                unit.floorBetween(path, t),
                                unit.ceilingBetween(path, t));
                balance(problem.heat, t);
                balance(problem.power, t);
                undoIfWorse.run();
            }
        }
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
