package io.gridmoth.solver.internal.problem;

/** The heat of CHP units and boilers = heat demand. */
public final class HeatBalance extends Balance {
    private final Unit[] units;

    HeatBalance(int first, Unit[] units, double[] heatMw) {
        super(first, Quantity.HEAT, heatMw, Priority.MISMATCH);
        this.units = units;
    }

    @Override
    public double rightSide(int t, Plan around) {
        return demandMw[t];
    }

    @Override
    public void coefficients(Quantity of, int asset, int t, Plan around, Sink into) {
        if (of == Quantity.HEAT) {
            into.add(first + t, 1);
        }
    }

    @Override
    public double delivered(Plan plan, int unit, int t) {
        return 1;
    }

    @Override
    public double missing(Plan plan, int t) {
        double missing = demandMw[t];
        for (int i = 0; i < units.length; i++) {
            missing -= units[i].makesHeatOnly ? plan.output[i][t] : units[i].chp == null ? 0 : plan.heat[i][t];
        }
        return missing;
    }
}
