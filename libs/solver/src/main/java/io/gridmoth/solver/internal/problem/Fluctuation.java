package io.gridmoth.solver.internal.problem;

import io.gridmoth.model.DispatchCase;
import io.gridmoth.model.Renewable;

/**
 * The squared changes of load + fleets − available renewables. Row k is the change into period k + 1. Without fleets it
 * is a constant, and has no rows.
 */
public final class Fluctuation extends Coupling {
    /** The change into each period of load less available renewables. */
    public final double[] baseSwingMw;

    private final double weight;
    private final double fleetRangeMw;

    Fluctuation(int first, DispatchCase source, Scaling scale, Store[] stores) {
        super(
                first,
                stores.length > 0 && source.objective().fluctuationWeight() > 0 ? source.periods() - 1 : 0,
                Sense.SQUARED,
                Priority.OBJECTIVE);
        weight = source.objective().fluctuationWeight() * scale.money() / (scale.power() * scale.power());
        baseSwingMw = new double[source.periods()];
        for (int t = 1; t < baseSwingMw.length; t++) {
            double swing = source.forecast().loadMw().at(t)
                    - source.forecast().loadMw().at(t - 1);
            for (Renewable plant : source.forecast().renewables()) {
                swing -= plant.availableMw().at(t) - plant.availableMw().at(t - 1);
            }
            baseSwingMw[t] = scale.power() * swing;
        }
        fleetRangeMw = Store.widestRangeMw(stores);
    }

    @Override
    public double rightSide(int k, Plan around) {
        return baseSwingMw[k + 1];
    }

    @Override
    public void coefficients(Quantity quantity, int asset, int t, Plan around, Sink into) {
        if (quantity == Quantity.CHARGE && t > 0) {
            into.add(first + t - 1, -1);
        }
        if (quantity == Quantity.CHARGE && t < rows) {
            into.add(first + t, 1);
        }
    }

    @Override
    public double missing(Plan plan, int k) {
        return swingMw(plan, k + 1);
    }

    @Override
    public double mostMissing(int k, Plan around, double capacityMw) {
        return Math.abs(baseSwingMw[k + 1]) + 2 * fleetRangeMw + 1;
    }

    /** 0 where fleets cannot change the fluctuation. */
    @Override
    public double weight() {
        return rows > 0 ? weight : 0;
    }

    /** The change into period t. */
    public double swingMw(Plan plan, int t) {
        return baseSwingMw[t] + plan.fleetsMw(t) - plan.fleetsMw(t - 1);
    }

    /** The most that one MW of a fleet can add to the objective. */
    public double steepestSlope() {
        double swing = 0;
        for (double mw : baseSwingMw) {
            swing = Math.max(swing, Math.abs(mw));
        }
        return 4 * weight() * (swing + 2 * fleetRangeMw);
    }

    double fixedCost() {
        return rows > 0 ? 0 : weight * Vectors.dot(baseSwingMw, baseSwingMw, baseSwingMw.length);
    }
}
