package io.gridmoth.solver.internal.problem;

/** A candidate schedule, by the problem's indices and then by period. Mutable. */
public final class Plan {
    private static final double[] NONE = {};

    /** Power, or heat for a boiler. */
    public final double[][] output;
    /** A CHP unit's heat; empty for any other unit. */
    public final double[][] heat;

    public final double[][] fleet;

    private Plan(double[][] output, double[][] heat, double[][] fleet) {
        this.output = output;
        this.heat = heat;
        this.fleet = fleet;
    }

    /** Every unit in the middle of its range, and the fleets at rest. */
    public static Plan middle(IndexedProblem problem) {
        int count = problem.units.length;
        Plan plan = new Plan(
                new double[count][problem.periods],
                new double[count][],
                new double[problem.stores.length][problem.periods]);
        for (int i = 0; i < count; i++) {
            Unit unit = problem.units[i];
            plan.heat[i] = unit.chp == null ? NONE : new double[problem.periods];
            for (int t = 0; t < problem.periods; t++) {
                plan.output[i][t] = (unit.low[t] + unit.high[t]) / 2;
            }
        }
        return plan;
    }

    public Plan copy() {
        return new Plan(Vectors.copy(output), Vectors.copy(heat), Vectors.copy(fleet));
    }

    public double fleetsMw(int t) {
        double total = 0;
        for (double[] row : fleet) {
            total += row[t];
        }
        return total;
    }
}
