package io.gridmoth.benchmarks.milp;

import io.gridmoth.model.ChpUnit;
import io.gridmoth.model.CostCurve;
import io.gridmoth.model.EmissionCurve;
import io.gridmoth.model.Objective;
import io.gridmoth.model.ThermalUnit;
import java.util.List;

/** What an hour of a running unit adds to the objective. It shares no arithmetic with the product. */
public record HourlyRates(Objective weights) {
    private static final double STEP_MW = 1e-2;

    public double of(ThermalUnit unit, double mw) {
        return weights.costWeight() * cost(unit, mw) + emission(unit.emission(), mw);
    }

    double of(ChpUnit unit, double mw, double heatMw) {
        ChpUnit.Cost c = unit.cost();
        double cost = c.constant()
                + mw * (c.power() + mw * c.powerSquared() + heatMw * c.powerHeat())
                + heatMw * (c.heat() + heatMw * c.heatSquared());
        return weights.costWeight() * cost + emission(unit.emission(), mw);
    }

    boolean isPiecewiseLinear(ThermalUnit unit) {
        return isLinear(unit.emission())
                && !(unit.cost() instanceof CostCurve.Polynomial c
                        && (c.quadratic() != 0 || c.cubic() != 0 || c.valveAmplitude() * c.valveFrequency() != 0));
    }

    /** Whether its terms alone show that it is convex and has no kink. */
    boolean isSmoothAndConvex(ThermalUnit unit) {
        return unit.cost() instanceof CostCurve.Polynomial c
                && c.valveAmplitude() * c.valveFrequency() == 0
                && c.cubic() == 0
                && c.quadratic() >= 0
                && unit.emission().quadratic() >= 0
                && unit.emission().expAmplitude() >= 0;
    }

    /** The tangent of a smooth rate at {@code mw}, which is 0 while the unit is off. */
    LinearSum tangent(ThermalUnit unit, double mw, LinearSum outputMw, LinearSum on) {
        double slope = (of(unit, mw + STEP_MW) - of(unit, mw - STEP_MW)) / (2 * STEP_MW);
        return on.times(of(unit, mw) - slope * mw).plus(slope, outputMw);
    }

    boolean isLinear(ChpUnit unit) {
        ChpUnit.Cost c = unit.cost();
        return isLinear(unit.emission()) && c.powerSquared() == 0 && c.heatSquared() == 0 && c.powerHeat() == 0;
    }

    private boolean isLinear(EmissionCurve e) {
        return weights.emissionWeight() == 0 || (e.quadratic() == 0 && e.expAmplitude() == 0);
    }

    private double emission(EmissionCurve e, double mw) {
        return weights.emissionWeight() == 0
                ? 0
                : weights.emissionWeight()
                        * (e.constant()
                                + mw * (e.linear() + mw * e.quadratic())
                                + e.expAmplitude() * Math.exp(e.expRate() * mw));
    }

    private static double cost(ThermalUnit unit, double mw) {
        if (unit.cost() instanceof CostCurve.Polynomial c) {
            return c.constant()
                    + mw * (c.linear() + mw * (c.quadratic() + mw * c.cubic()))
                    + Math.abs(c.valveAmplitude() * Math.sin(c.valveFrequency() * (unit.minMw() - mw)));
        }
        List<CostCurve.Point> points = ((CostCurve.Piecewise) unit.cost()).points();
        for (int k = 1; k < points.size(); k++) {
            CostCurve.Point from = points.get(k - 1);
            CostCurve.Point to = points.get(k);
            if (mw <= to.mw()) {
                return from.costPerHour()
                        + (to.costPerHour() - from.costPerHour()) * (mw - from.mw()) / (to.mw() - from.mw());
            }
        }
        return points.get(points.size() - 1).costPerHour();
    }
}
