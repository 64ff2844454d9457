package io.gridmoth.solver.internal.bound;

import io.gridmoth.solver.internal.problem.Cogeneration;
import io.gridmoth.solver.internal.problem.Doubles;
import io.gridmoth.solver.internal.problem.Intervals;
import io.gridmoth.solver.internal.problem.Polygon;
import io.gridmoth.solver.internal.problem.Unit;

/**
 * The least of a CHP unit's net cost over its region in one period. The cost is a quadratic, convex or not, so its least
 * lies on an edge of the region as the period's limits cut it, or where its gradient is 0. An exponential term of
 * emission is first replaced by its tangent plus its least curvature, which lies under it.
 */
final class RegionFloor {
    double powerMw;
    double heatMw;
    double value = Double.POSITIVE_INFINITY;

    private final double byPower;
    private final double byPowerSquared;
    private final double byHeat;
    private final Cogeneration chp;

    /**
     * The net cost is the unit's own plus {@code linear·P + square·P² − heatPrice·H}.
     *
     * @param nearMw the power at which the exponential term is exact
     */
    RegionFloor(Unit unit, Cogeneration chp, int t, double nearMw, double linear, double square, double heatPrice) {
        this.chp = chp;
        double near = Doubles.clamp(nearMw, unit.minMw, unit.maxMw);
        double halfCurvature = unit.curve.leastSmoothCurvature(unit.minMw, unit.maxMw) / 2;
        double slope = unit.curve.smoothSlope(near);
        byPower = linear + slope - 2 * halfCurvature * near;
        byPowerSquared = square + halfCurvature;
        byHeat = chp.heat() - heatPrice;
        double low = unit.low[t];
        double high = unit.high[t];
        Polygon region = chp.region();
        for (int k = 0; k < region.power.length; k++) {
            edge(region.power[k], region.heat[k], region.power[region.next(k)], region.heat[region.next(k)], low, high);
        }
        for (double mw : new double[] {low, high}) {
            double[] heats = region.heatsAt(mw);
            for (int k = 0; k < heats.length; k += 2) {
                edge(mw, heats[k], mw, heats[k + 1], low, high);
            }
        }
        double determinant = 4 * byPowerSquared * chp.heatSquared() - chp.powerHeat() * chp.powerHeat();
        if (determinant > 0 && byPowerSquared > 0) {
            double power = (chp.powerHeat() * byHeat - 2 * chp.heatSquared() * byPower) / determinant;
            double heat = (chp.powerHeat() * byPower - 2 * byPowerSquared * byHeat) / determinant;
            if (power > low && power < high && Intervals.distance(region.heatsAt(power), heat) == 0) {
                consider(power, heat);
            }
        }
        value += unit.curve.value(near) - slope * near + halfCurvature * near * near;
    }

    /** Considers the part of an edge whose power is within the limits: its ends, and its least between them. */
    private void edge(double power, double heat, double toPower, double toHeat, double low, double high) {
        double run = toPower - power;
        double rise = toHeat - heat;
        double first = run == 0 ? 0 : Math.max(0, Math.min((low - power) / run, (high - power) / run));
        double last = run == 0 ? 1 : Math.min(1, Math.max((low - power) / run, (high - power) / run));
        if (first > last || (run == 0 && (power < low || power > high))) {
            return;
        }
        consider(power + first * run, heat + first * rise);
        consider(power + last * run, heat + last * rise);
        double quadratic = byPowerSquared * run * run + chp.heatSquared() * rise * rise + chp.powerHeat() * run * rise;
        if (quadratic > 0) {
            double slope = (byPower + 2 * byPowerSquared * power + chp.powerHeat() * heat) * run
                    + (byHeat + 2 * chp.heatSquared() * heat + chp.powerHeat() * power) * rise;
            double along = Doubles.clamp(-slope / (2 * quadratic), first, last);
            consider(power + along * run, heat + along * rise);
        }
    }

    private void consider(double power, double heat) {
        double at = power * (byPower + byPowerSquared * power)
                + heat * (byHeat + chp.heatSquared() * heat + chp.powerHeat() * power);
        if (at < value) {
            value = at;
            powerMw = power;
            heatMw = heat;
        }
    }
}
