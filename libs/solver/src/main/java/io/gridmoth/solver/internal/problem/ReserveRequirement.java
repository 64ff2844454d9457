package io.gridmoth.solver.internal.problem;

/** The reserve of units and fleets ≥ the requirement. A plan holds the most that each of its assets can give. */
public final class ReserveRequirement extends Coupling {
    public final double[] requiredMw;

    private final Unit[] units;
    private final Store[] stores;

    ReserveRequirement(int first, Unit[] units, Store[] stores, double[] requiredMw) {
        super(first, requiredMw.length, Sense.AT_LEAST, Priority.RESERVE);
        this.units = units;
        this.stores = stores;
        this.requiredMw = requiredMw;
    }

    @Override
    public double rightSide(int t, Plan around) {
        return requiredMw[t];
    }

    @Override
    public void coefficients(Quantity quantity, int asset, int t, Plan around, Sink into) {
        if (quantity == Quantity.RESERVE) {
            into.add(first + t, 1);
        }
    }

    @Override
    public double missing(Plan plan, int t) {
        double missing = requiredMw[t];
        for (int i = 0; i < units.length; i++) {
            missing -= units[i].reserveMw(plan.output[i], t);
        }
        for (int f = 0; f < stores.length; f++) {
            missing -= stores[f].maxReserveMw[t] > 0 ? stores[f].reserveMw(plan.fleet[f])[t] : 0;
        }
        return missing;
    }

    @Override
    public double[] missing(Plan plan) {
        double[] missing = requiredMw.clone();
        for (int asset = 0; rows > 0 && asset < units.length + stores.length; asset++) {
            Vectors.addScaled(missing, -1, heldMw(plan, asset), rows);
        }
        return missing;
    }

    /** The most that an asset can give in each period. */
    public double[] heldMw(Plan plan, int asset) {
        return asset < units.length
                ? units[asset].reserveMw(plan.output[asset])
                : stores[asset - units.length].reserveMw(plan.fleet[asset - units.length]);
    }
}
