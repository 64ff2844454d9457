package io.gridmoth.solver.internal.bound;

import io.gridmoth.solver.internal.lattice.BestPath;
import io.gridmoth.solver.internal.lattice.Lattice;
import io.gridmoth.solver.internal.problem.Coupling;
import io.gridmoth.solver.internal.problem.IndexedProblem;
import io.gridmoth.solver.internal.problem.Prices;
import io.gridmoth.solver.internal.problem.Vectors;
import io.gridmoth.solver.internal.work.WorkBudget;

/**
 * Raises the {@link Dual} g, which is concave and has ridges, by Shor's r-algorithm. It keeps a matrix B, and repeats:
 *
 * <ol>
 *   <li>from the slope s, step along {@code B·B's / ‖B's‖} until g stops rising, where the slope is s₊;
 *   <li>the jump of the slope points across a ridge, {@code ξ = B'(s − s₊) / ‖B'(s − s₊)‖};
 *   <li>shrink the space that way, {@code B ← B·(I + (β − 1)·ξξ')}, so that later steps run along the ridge.
 * </ol>
 *
 * A price that must keep its sign counts as 0 beyond it, where g is taken to be level.
 */
public final class PriceAscent {
    /** β. */
    private static final double SHRINK = 0.4;
    /** The first stride in each price, as a share of the usual slope. */
    private static final double FIRST_STRIDE = 0.01;
    /** The stride grows from a line's third step on, and shrinks after a line of one step. */
    private static final double LONGER = 1.4;

    private static final double SHORTER = 0.85;
    private static final int MOST_STEPS = 30;
    /** B would take too long and too much memory with more rows, and the first prices have to do. */
    private static final int MOST_ROWS = 2500;
    /** In steepest slopes. */
    private static final double MOST_PRICE = 1e5;
    /** A run of iterations must gain the less of these shares of the gap and of the objective. */
    private static final double GAIN_OF_GAP = 1e-3;

    private static final double GAIN_OF_OBJECTIVE = 5e-6;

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
        size = problem.rows;
        long points = 20L * problem.stores.length;
        for (Lattice lattice : lattices) {
            points += lattice.mw.length;
        }
        workPerEstimate = 1 + points * problem.periods / 4;
        best = start;
    }

    /** Climbs until the gains fall below a share of the distance to {@code objective}, and returns the best prices. */
    public Prices climb(double objective) {
        if (size > MOST_ROWS) {
            estimate(start.rows());
            return best;
        }
        double[][] space = new double[size][size];
        for (int k = 0; k < size; k++) {
            space[k][k] = 1;
        }
        double[] point = start.rows().clone();
        double[] slope = estimate(point);
        double stride = FIRST_STRIDE * problem.usualSlope * Math.sqrt(size);
        int span = Math.max(12, Math.min(30, size));
        double checkpoint = bestValue;
        for (int iteration = 1; iteration < 400 + 10 * size && !budget.isOver(); iteration++) {
            double[] direction = times(space, unit(transposedTimes(space, slope)));
            double[] next = slope;
            int steps = 0;
            while (Vectors.dot(direction, next, size) > 0 && steps < MOST_STEPS && !budget.isOver()) {
                Vectors.addScaled(point, stride, direction, size);
                next = estimate(point);
                stride *= ++steps > 2 ? LONGER : 1;
            }
            if (steps == 0 || steps == MOST_STEPS || !isWithinReason(point)) {
                break;
            }
            stride *= steps == 1 ? SHORTER : 1;
            Vectors.addScaled(slope, -1, next, size);
            double[] ridge = unit(transposedTimes(space, slope));
            for (double[] row : space) {
                Vectors.addScaled(row, (SHRINK - 1) * Vectors.dot(row, ridge, size), ridge, size);
            }
            slope = next;
            if (iteration % span == 0) {
                if (iteration > span
                        && bestValue - checkpoint
                                <= Math.min(
                                        GAIN_OF_GAP * Math.abs(objective - bestValue),
                                        GAIN_OF_OBJECTIVE * Math.abs(objective))) {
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
        double[] allowed = new double[size];
        for (Coupling coupling : problem.couplings) {
            for (int row = coupling.first; row < coupling.first + coupling.rows; row++) {
                allowed[row] = coupling.sense.allowed(point[row]);
            }
        }
        Prices prices = start.withRows(allowed);
        double[] slope = new double[size];
        double value = dual.estimate(prices, lattices, paths, slope);
        budget.spend(workPerEstimate);
        if (value > bestValue && isWithinReason(point)) {
            bestValue = value;
            best = prices;
        }
        for (Coupling coupling : problem.couplings) {
            for (int row = coupling.first; row < coupling.first + coupling.rows; row++) {
                slope[row] = allowed[row] == 0 ? coupling.sense.allowed(slope[row]) : slope[row];
            }
        }
        return slope;
    }

    /** Where a demand can only just be met, g is level along a ray, and far out on it rounding is all that rises. */
    private boolean isWithinReason(double[] point) {
        double most = MOST_PRICE * (problem.steepestSlope + problem.fluctuation.steepestSlope());
        return Vectors.dot(point, point, size) <= most * most * size;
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
