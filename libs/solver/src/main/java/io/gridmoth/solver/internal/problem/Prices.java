package io.gridmoth.solver.internal.problem;

import java.util.Arrays;

/**
 * Multipliers, in objective per MW.
 *
 * @param rows on the rows of all {@link Coupling}s
 * @param ramp by unit, on the rise into each period
 * @param reserveRamp by unit, on the rise into each period if its reserve is called
 */
public record Prices(double[] rows, double[][] ramp, double[][] reserveRamp) {
    public static Prices zero(IndexedProblem problem) {
        return of(problem, new double[problem.rows]);
    }

    /** Prices on the couplings alone. The units share one row of zeros, so replace a row rather than write into it. */
    public static Prices of(IndexedProblem problem, double[] rows) {
        double[][] none = new double[problem.units.length][];
        Arrays.fill(none, new double[problem.periods]);
        return new Prices(rows, none, none.clone());
    }

    public Prices withRows(double[] others) {
        return new Prices(others, ramp, reserveRamp);
    }
}
