package io.gridmoth.solver.internal.bound;

import io.gridmoth.solver.internal.problem.Coupling;
import io.gridmoth.solver.internal.problem.IndexedProblem;
import io.gridmoth.solver.internal.problem.Plan;
import io.gridmoth.solver.internal.problem.Quantity;
import java.util.Arrays;
import java.util.BitSet;

/** The coefficients of one asset's quantity in the couplings' rows, tabulated by period. */
public final class Coefficients implements Coupling.Sink {
    private final int[] start;
    private int[] row;
    private double[] value;
    private int size;

    public Coefficients(IndexedProblem problem, Quantity quantity, int asset, Plan around) {
        start = new int[problem.periods + 1];
        row = new int[problem.periods];
        value = new double[problem.periods];
        for (int t = 0; t < problem.periods; t++) {
            problem.coefficients(quantity, asset, t, around, this);
            start[t + 1] = size;
        }
    }

    @Override
    public void add(int inRow, double coefficient) {
        if (size == row.length) {
            row = Arrays.copyOf(row, 2 * size);
            value = Arrays.copyOf(value, 2 * size);
        }
        row[size] = inRow;
        value[size++] = coefficient;
    }

    /** What the rows' prices pay for one unit of the quantity in period t. */
    public double paid(int t, double[] prices) {
        double paid = 0;
        for (int k = start[t]; k < start[t + 1]; k++) {
            paid += value[k] * prices[row[k]];
        }
        return paid;
    }

    /** The sum of a table over the rows that the quantity enters in period t. */
    double sum(int t, double[] byRow) {
        double sum = 0;
        for (int k = start[t]; k < start[t + 1]; k++) {
            sum += byRow[row[k]];
        }
        return sum;
    }

    /** Adds the same amount to each row that the quantity enters in period t, times a table over the rows. */
    void spread(int t, double amount, double[] byRow, double[] activity) {
        for (int k = start[t]; k < start[t + 1]; k++) {
            activity[row[k]] += amount * byRow[row[k]];
        }
    }

    /** Adds the rows' left sides for the quantity's values in all periods. */
    public void addTo(double[] activity, double[] quantity) {
        for (int t = 0; t < quantity.length; t++) {
            add(t, quantity[t], activity);
        }
    }

    /** The same for its value in period t alone. */
    public void add(int t, double quantity, double[] activity) {
        for (int k = start[t]; k < start[t + 1]; k++) {
            activity[row[k]] += value[k] * quantity;
        }
    }

    /** How many rows the quantity enters in period t. */
    public int rowsIn(int t) {
        return start[t + 1] - start[t];
    }

    /** Sets the rows that the quantity enters in period t. */
    public void markRows(int t, BitSet rows) {
        for (int k = start[t]; k < start[t + 1]; k++) {
            rows.set(row[k]);
        }
    }
}
