package io.gridmoth.solver.internal.qp;

import java.util.Arrays;
import java.util.List;

/** What a group of blocks adds to one iteration's sums, and the scratch space that they share. */
final class GroupSums {
    /** An entry of the Schur complement off its diagonal is the sum of the two here that mirror each other. */
    final double[][] schur;
    /** B·x, and its change if the shared prices stayed as they are. */
    final double[] activity;

    final double[] activityStep;

    final double[][] staircase;
    final DenseBatch batch;
    final double[] byRow;
    final double[] byVariable;
    final double[] alsoByVariable;

    double complementarity;
    double localResidual;
    /** The residual of stationarity, weighted by each piece's distance from its nearer bound: a cost, as μ is. */
    double dualResidual;

    /** The inverses of the longest steps that keep the pieces within their bounds, and their multipliers positive. */
    double inversePrimalStep;

    double inverseDualStep;
    /** The change of complementarity per unit of the primal step, of the dual step, and of their product. */
    double byPrimal;

    double byDual;
    double byBoth;

    GroupSums(int sharedRows, List<Block> blocks) {
        int rows = 0;
        int variables = 0;
        int columns = 0;
        int segments = 0;
        for (Block block : blocks) {
            rows = Math.max(rows, block.rows());
            variables = Math.max(variables, block.variables());
            columns = Math.max(columns, block.matrices.widest);
            DenseColumns dense = block.matrices.dense;
            segments = Math.max(segments, dense == null ? 0 : dense.segments());
        }
        schur = new double[sharedRows][sharedRows];
        activity = new double[sharedRows];
        activityStep = new double[sharedRows];
        staircase = new double[rows][columns];
        batch = new DenseBatch(segments, schur);
        byRow = new double[rows];
        byVariable = new double[variables];
        alsoByVariable = new double[variables];
    }

    void clearPoint() {
        for (double[] row : schur) {
            Arrays.fill(row, 0);
        }
        Arrays.fill(activity, 0);
        complementarity = 0;
        localResidual = 0;
        dualResidual = 0;
    }

    void clearStep() {
        Arrays.fill(activityStep, 0);
        inversePrimalStep = 0;
        inverseDualStep = 0;
        byPrimal = 0;
        byDual = 0;
        byBoth = 0;
    }
}
