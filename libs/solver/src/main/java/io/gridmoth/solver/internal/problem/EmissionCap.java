package io.gridmoth.solver.internal.problem;

/** Total emission ≤ a cap, in one row. It guides the search for a front, so passing it only costs a penalty. */
final class EmissionCap extends Coupling {
    private final Unit[] units;
    private final double cap;

    EmissionCap(int first, Unit[] units, double cap) {
        super(first, cap < Double.POSITIVE_INFINITY ? 1 : 0, Sense.AT_MOST, Priority.OBJECTIVE);
        this.units = units;
        this.cap = cap;
    }

    @Override
    public double rightSide(int k, Plan around) {
        double side = missing(around, k);
        for (int i = 0; i < units.length; i++) {
            double[] mw = around.output[i];
            for (int t = 0; t < mw.length; t++) {
                side += units[i].emissionSlope(t, mw[t]) * mw[t];
            }
        }
        return side;
    }

    @Override
    public void coefficients(Quantity quantity, int asset, int t, Plan around, Sink into) {
        if (asset < units.length && quantity == units[asset].quantity() && units[asset].on[t]) {
            into.add(first, units[asset].emissionSlope(t, around.output[asset][t]));
        }
    }

    @Override
    public double missing(Plan plan, int k) {
        double missing = cap;
        for (int i = 0; i < units.length; i++) {
            for (int t = 0; t < units[i].on.length; t++) {
                missing -= units[i].emission(t, plan.output[i][t]);
            }
        }
        return missing;
    }

    @Override
    public double mostMissing(int k, Plan around, double capacityMw) {
        return 10 * (Math.abs(cap) + Math.abs(cap - missing(around, k))) + 1;
    }

    @Override
    public double damping(int unit, int t, Plan around, Prices prices) {
        // The prices may be those of a variant with fewer limits, whose last row this is too.
        return Math.max(0, -prices.rows()[prices.rows().length - 1])
                * Math.max(0, units[unit].emission.smoothCurvature(around.output[unit][t]));
    }
}
