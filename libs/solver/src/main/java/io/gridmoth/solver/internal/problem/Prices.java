package io.gridmoth.solver.internal.problem;

/**
 * Multipliers by period, in objective per MW.
 *
 * @param swing on the change of load that fluctuation is measured on
 * @param ramp by unit, on the rise into each period
 */
public record Prices(double[] power, double[] heat, double[] swing, double[][] ramp) {
    public static Prices zero(IndexedProblem problem) {
        int periods = problem.periods;
        return new Prices(
                new double[periods],
                new double[periods],
                new double[periods],
                new double[problem.units.length][periods]);
    }

    /** The prices of the balance that a unit's output goes into. */
    public double[] paidTo(Unit unit) {
        return unit.makesHeatOnly ? heat : power;
    }
}
