package io.gridmoth.solver.internal.problem;

/** Supply equals demand, in one row for each period. */
public abstract class Balance extends Coupling {
    /** What the units supply. */
    public final Quantity quantity;

    public final double[] demandMw;

    Balance(int first, Quantity quantity, double[] demandMw) {
        super(first, demandMw.length, Sense.EQUAL, Priority.MISMATCH);
        this.quantity = quantity;
        this.demandMw = demandMw;
    }

    /** The share of a unit's next MW that reaches the demand. */
    public abstract double delivered(Plan plan, int unit, int t);
}
