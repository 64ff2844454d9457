package io.gridmoth.solver.internal.problem;

/** Supply equals demand, in a row for each period, or for each island and period. */
public abstract class Balance extends Coupling {
    /** What the units supply. */
    public final Quantity quantity;

    public final double[] demandMw;

    Balance(int first, Quantity quantity, double[] demandMw, Priority priority) {
        super(first, demandMw.length, Sense.EQUAL, priority);
        this.quantity = quantity;
        this.demandMw = demandMw;
    }

    /** The row that an asset supplies in period t. */
    public int rowOf(int asset, int t) {
        return t;
    }

    /** What all rows of period t miss together. */
    public double missingIn(Plan plan, int t) {
        double missing = 0;
        for (int k : rowsIn(t)) {
            missing += missing(plan, k);
        }
        return missing;
    }

    /** The share of a unit's next MW that reaches the demand. */
    public abstract double delivered(Plan plan, int unit, int t);
}
