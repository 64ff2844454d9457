package io.gridmoth.solver.internal.bound;

import io.gridmoth.solver.internal.lattice.BestPath;
import io.gridmoth.solver.internal.lattice.Lattice;
import io.gridmoth.solver.internal.problem.IndexedProblem;
import io.gridmoth.solver.internal.problem.Prices;
import io.gridmoth.solver.internal.problem.Vectors;
import io.gridmoth.solver.internal.work.WorkBudget;
import java.util.Arrays;

/**
 * Raises the dual by Shor's r-algorithm: steps along a slope, in a space that is shrunk across each ridge that the
 * slopes reveal. It needs no smoothness, and no subproblem beyond the dual's own.
 */
public final class PriceAscent {
    private static final double SHRINK = 0.4;

    private final IndexedProblem problem;
    private final Dual dual;
    private final Lattice[] lattices;
    private final BestPath[] paths;
    private final WorkBudget budget;
    private final Prices start;
    private final int size;
    private final long workPerEstimate;

    private Prices best;
    private double bestValue = Double.NEGATIVE_INFINITY;

    public PriceAscent(IndexedProblem problem, Dual dual, Lattice[] lattices, Prices start, WorkBudget budget) {
        this.problem = problem;
        this.dual = dual;
        this.lattices = lattices;
        this.start = start;
        this.budget = budget;
        paths = dual.paths(lattices);
        size = problem.periods * (1 + (problem.hasHeat ? 1 : 0) + (problem.swingWeight > 0 ? 1 : 0));
        long points = 20L * problem.stores.length;
        for (Lattice lattice : lattices) {
            points += lattice.mw.length;
        }
        workPerEstimate = 1 + points * problem.periods / 4;
        best = start;
    }

    /** Climbs until the gains fall below a share of the distance to {@code objective}, and returns the best prices. */
    public Prices climb(double objective) {
        double[][] space = new double[size][size];
        for (int k = 0; k < size; k++) {
            space[k][k] = 1;
        }
        double[] point = flatten(start);
        double[] slope = estimate(point);
        double stride = 0.01 * problem.usualSlope * Math.sqrt(size);
        int span = Math.max(12, Math.min(30, size));
        double checkpoint = bestValue;
        for (int iteration = 1; iteration < 400 + 10 * size && !budget.isOver(); iteration++) {
            double[] direction = times(space, unit(transposedTimes(space, slope)));
            double[] next = slope;
            int steps = 0;
            while (Vectors.dot(direction, next, size) > 0 && steps < 30 && !budget.isOver()) {
                Vectors.addScaled(point, stride, direction, size);
                next = estimate(point);
                stride *= ++steps > 2 ? 1.4 : 1;
            }
            if (steps == 0 || steps == 30) {
                break;
            }
            stride *= steps == 1 ? 0.85 : 1;
            Vectors.addScaled(slope, -1, next, size);
            double[] ridge = unit(transposedTimes(space, slope));
            for (double[] row : space) {
                Vectors.addScaled(row, (SHRINK - 1) * Vectors.dot(row, ridge, size), ridge, size);
            }
            slope = next;
            if (iteration % span == 0) {
                if (iteration > span
                        && bestValue - checkpoint
                                <= Math.min(1e-3 * Math.abs(objective - bestValue), 5e-6 * Math.abs(objective))) {
                    break;
                }
                checkpoint = bestValue;
            }
        }
        return best;
    }

    /** The dual's estimate at the best prices. */
    public double value() {
        return bestValue;
    }

    private double[] estimate(double[] point) {
        Prices prices = new Prices(
                part(point, 0, true),
                part(point, problem.periods, problem.hasHeat),
                part(point, size - problem.periods, problem.swingWeight > 0),
                start.ramp());
        Prices slopes = new Prices(
                new double[problem.periods], new double[problem.periods], new double[problem.periods], start.ramp());
        double value = dual.estimate(prices, lattices, paths, slopes);
        budget.spend(workPerEstimate);
        if (value > bestValue) {
            bestValue = value;
            best = prices;
        }
        return flatten(slopes);
    }

    private double[] part(double[] point, int from, boolean present) {
        return present ? Arrays.copyOfRange(point, from, from + problem.periods) : new double[problem.periods];
    }

    private double[] flatten(Prices prices) {
        double[] point = Arrays.copyOf(prices.power(), size);
        if (problem.hasHeat) {
            System.arraycopy(prices.heat(), 0, point, problem.periods, problem.periods);
        }
        if (problem.swingWeight > 0) {
            System.arraycopy(prices.swing(), 0, point, size - problem.periods, problem.periods);
        }
        return point;
    }

    private double[] times(double[][] matrix, double[] vector) {
        double[] product = new double[size];
        for (int k = 0; k < size; k++) {
            product[k] = Vectors.dot(matrix[k], vector, size);
        }
        return product;
    }

    private double[] transposedTimes(double[][] matrix, double[] vector) {
        double[] product = new double[size];
        for (int k = 0; k < size; k++) {
            Vectors.addScaled(product, vector[k], matrix[k], size);
        }
        return product;
    }

    /** Scales a vector to length 1 in place; a zero vector stays. */
    private double[] unit(double[] vector) {
        double length = Math.sqrt(Vectors.dot(vector, vector, size));
        for (int k = 0; length > 0 && k < size; k++) {
            vector[k] /= length;
        }
        return vector;
    }
}
