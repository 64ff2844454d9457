package io.gridmoth.solver.internal.problem;

import java.util.Arrays;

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

    /** Every plant in the middle of its range, and all else at rest. */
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
                double middle = (unit.low[t] + unit.high[t]) / 2;
                boolean rests = unit.role != Role.PLANT && unit.role != Role.RENEWABLES;
                plan.output[i][t] = rests ? Doubles.clamp(0, unit.low[t], unit.high[t]) : middle;
            }
        }
        return plan;
    }

    public Plan copy() {
        return new Plan(Vectors.copy(output), Vectors.copy(heat), Vectors.copy(fleet));
    }

    /** A copy with only the first units. */
    public Plan withUnits(int count) {
        return new Plan(Arrays.copyOf(output, count), Arrays.copyOf(heat, count), fleet).copy();
    }

    /** A unit's output or a fleet's power, with the assets numbered as in a {@link Coupling}. */
    public double[] path(int asset) {
        return asset < output.length ? output[asset] : fleet[asset - output.length];
    }

    int periods() {
        return output.length + fleet.length == 0 ? 0 : path(0).length;
    }

    public double fleetsMw(int t) {
        double total = 0;
        for (double[] row : fleet) {
            total += row[t];
        }
        return total;
    }
}
