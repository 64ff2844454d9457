package io.gridmoth.solver.internal.lattice;

import io.gridmoth.solver.internal.problem.Doubles;
import io.gridmoth.solver.internal.problem.Unit;
import io.gridmoth.solver.internal.problem.Vectors;
import java.util.Arrays;

/** Finds a unit's cheapest path over its lattice. Holds scratch space, so each thread needs its own. */
public final class BestPath {
    /** The terms {@code linear·P + square·P²} that are added to the unit's curve in each period. */
    public final double[] linear;

    public final double[] square;
    /** What the unit is paid in each period for the most reserve that it can give. */
    public final double[] reservePrice;

    private final double[][] total;
    private final double[] after;
    private final PaidRamps steps;

    public BestPath(int periods, Lattice[] lattices) {
        int most = 0;
        for (Lattice lattice : lattices) {
            most = Math.max(most, lattice.mw.length);
        }
        linear = new double[periods];
        square = new double[periods];
        total = new double[periods][most];
        after = new double[most];
        steps = new PaidRamps(most);
        reservePrice = new double[periods];
    }

    /** Writes the path, and returns its cost. */
    public double find(Lattice lattice, double[] path) {
        Unit unit = lattice.unit;
        int points = lattice.mw.length;
        PaidRamps.Terms terms = new PaidRamps.Terms(unit.low, unit.high, reservePrice);
        Arrays.fill(after, 0, points, 0);
        for (int t = path.length - 1; t >= 0; t--) {
            lattice.stage(t, unit.low[t], unit.high[t], linear[t], square[t], after, total[t]);
            if (t > 0) {
                steps.least(lattice.ramps, terms, t, true, total[t], after);
            }
        }
        PaidRamps.payFirstPeriod(lattice.ramps, terms, total[0]);
        int j = Vectors.indexOfLeast(total[0], 0, points);
        double cost = total[0][j];
        for (int t = 0; t < path.length; t++) {
            j = t == 0 ? j : PaidRamps.best(lattice.ramps, terms, t, j, total[t]);
            path[t] = Doubles.clamp(lattice.mw[j], unit.low[t], unit.high[t]);
        }
        return cost;
    }
}
