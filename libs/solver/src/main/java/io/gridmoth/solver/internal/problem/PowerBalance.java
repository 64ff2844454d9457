package io.gridmoth.solver.internal.problem;

/** Units − loss − fleets = load. */
final class PowerBalance extends Balance {
    private final Unit[] units;
    private final LossFormula losses;

    PowerBalance(int first, Unit[] units, LossFormula losses, double[] loadMw) {
        super(first, Quantity.POWER, loadMw, Priority.MISMATCH);
        this.units = units;
        this.losses = losses;
    }

    @Override
    public double rightSide(int t, Plan around) {
        double side = demandMw[t] + losses.lossMw(around.output, t);
        for (int i = 0; i < losses.size; i++) {
            side -= losses.marginalLoss(around.output, i, t) * around.output[i][t];
        }
        return side;
    }

    @Override
    public void coefficients(Quantity of, int asset, int t, Plan around, Sink into) {
        if (of == Quantity.POWER) {
            into.add(first + t, delivered(around, asset, t));
        } else if (of == Quantity.CHARGE) {
            into.add(first + t, -1);
        }
    }

    @Override
    public double delivered(Plan plan, int unit, int t) {
        return 1 - losses.marginalLoss(plan.output, unit, t);
    }

    @Override
    public double missing(Plan plan, int t) {
        double missing = demandMw[t] + losses.lossMw(plan.output, t) + plan.fleetsMw(t);
        for (int i = 0; i < units.length; i++) {
            missing -= units[i].makesHeatOnly ? 0 : plan.output[i][t];
        }
        return missing;
    }

    @Override
    public double damping(int unit, int t, Plan around, Prices prices) {
        return Math.abs(price(prices, t)) * losses.damping(unit);
    }

    @Override
    public int curvedUnits() {
        return losses.isQuadratic() ? losses.size : 0;
    }

    @Override
    public double safeCurvature(double price) {
        return losses.safeCurvature(price);
    }
}
