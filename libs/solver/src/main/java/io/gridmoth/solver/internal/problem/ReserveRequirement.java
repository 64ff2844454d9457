package io.gridmoth.solver.internal.problem;

import java.util.Arrays;
import java.util.List;

/** The reserve of units and fleets ≥ the requirement. A plan holds the most that each of its assets can give. */
public final class ReserveRequirement extends Coupling {
    public final double[] requiredMw;

    private final Unit[] units;
    private final Store[] stores;
    private final List<Connection> fleets;

    ReserveRequirement(int first, Unit[] units, Foundation foundation, double[] requiredMw) {
        super(first, requiredMw.length, Sense.AT_LEAST, Priority.RESERVE);
        this.units = units;
        stores = foundation.stores;
        fleets = foundation.fleets;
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
        for (double[] mw : ofStores(plan)) {
            missing -= mw[t];
        }
        return missing;
    }

    @Override
    public double[] missing(Plan plan) {
        double[] missing = requiredMw.clone();
        for (double[] mw : rows == 0 ? new double[0][] : heldMw(plan)) {
            Vectors.addScaled(missing, -1, mw, rows);
        }
        return missing;
    }

    /** By asset, the most that it can give in each period. */
    public double[][] heldMw(Plan plan) {
        double[][] held = new double[units.length + stores.length][];
        for (int i = 0; i < units.length; i++) {
            held[i] = units[i].reserveMw(plan.output[i]);
        }
        System.arraycopy(ofStores(plan), 0, held, units.length, stores.length);
        return held;
    }

    /** A fleet's groups share what its own limit on discharging leaves. */
    private double[][] ofStores(Plan plan) {
        double[][] held = new double[stores.length][];
        Arrays.setAll(held, f -> stores[f].reserveMw(plan.fleet[f]));
        for (Connection fleet : fleets) {
            for (int t = 0; t < rows; t++) {
                double total = 0;
                for (int f = fleet.first(); f < fleet.end(); f++) {
                    total += held[f][t];
                }
                double most = Math.max(0, fleet.powerMw(plan, t) + fleet.maxDischargeMw()[t]);
                for (int f = fleet.first(); total > most + Tolerances.LIMIT_MW && f < fleet.end(); f++) {
                    held[f][t] *= most / total;
                }
            }
        }
        return held;
    }
}
