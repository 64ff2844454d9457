package io.gridmoth.solver.internal.commitment;

import io.gridmoth.solver.internal.problem.Doubles;
import io.gridmoth.solver.internal.problem.Vectors;
import java.util.function.BooleanSupplier;

/**
 * Finds rough prices where the rows are too many for the master to do so in time. Each step follows a running mean of the
 * slopes from the best prices so far, as in the volume algorithm (Barahona and Anbil, 2000).
 */
final class SubgradientAscent {
    private static final int MOST_STEPS = 100;
    /** The weight of the newest slope in the mean. */
    private static final double NEWEST = 0.15;

    private SubgradientAscent() {}

    /** Leaves the best and their bounds in the node. */
    static void run(ColumnGeneration generation, Node root, BooleanSupplier stop) {
        MasterRow[] rows = generation.subproblem.rows;
        double[] mean = new double[rows.length];
        double[] slope = new double[rows.length];
        double[] prices = root.center.clone();
        generation.priceExactly(false);
        generation.evaluate(root, prices, mean);
        double stride = 0.05 * generation.subproblem.model.usualPrice * Math.sqrt(rows.length);
        for (int step = 0; step < MOST_STEPS && !stop.getAsBoolean(); step++) {
            for (int r = 0; r < rows.length; r++) {
                mean[r] = root.center[r] == (mean[r] < 0 ? rows[r].lowPrice() : rows[r].highPrice()) ? 0 : mean[r];
            }
            double length = Math.sqrt(Vectors.dot(mean, mean, mean.length));
            for (int r = 0; length > 0 && r < rows.length; r++) {
                prices[r] = Doubles.clamp(
                        root.center[r] + stride * mean[r] / length, rows[r].lowPrice(), rows[r].highPrice());
            }
            double before = root.bound;
            stride *= generation.evaluate(root, prices, slope) > before ? 1.15 : 0.9;
            for (int r = 0; r < rows.length; r++) {
                mean[r] += NEWEST * (slope[r] - mean[r]);
            }
        }
        generation.priceExactly(true);
        root.bound = Double.NEGATIVE_INFINITY;
        generation.evaluate(root, root.center.clone(), slope);
    }
}
