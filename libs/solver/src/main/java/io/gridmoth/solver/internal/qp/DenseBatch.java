package io.gridmoth.solver.internal.qp;

import io.gridmoth.solver.internal.problem.Doubles;
import java.util.ArrayList;
import java.util.List;

/** Adds several blocks' {@link DenseColumns} to the Schur complement a few rows at a time, while those are in the cache. */
final class DenseBatch {
    private static final int MOST_BLOCKS = 24;
    /** How many numbers the blocks' matrices G may hold together. */
    private static final int MOST_VALUES = 250_000;

    private static final int ROWS_AT_A_TIME = 16;

    private final double[][] schur;
    private final double[] scratch;
    private final double[][][] matrices;
    private final List<DenseColumns> waiting = new ArrayList<>();

    DenseBatch(int mostSegments, double[][] schur) {
        this.schur = schur;
        scratch = new double[schur.length];
        int blocks = (int) Doubles.clamp(MOST_VALUES / Math.pow(mostSegments + 1, 2), 1, MOST_BLOCKS);
        matrices = new double[blocks][mostSegments][mostSegments];
    }

    /** Returns a matrix of zeros, for the caller to write the block's G into. */
    double[][] add(DenseColumns columns) {
        if (waiting.size() == matrices.length) {
            flush();
        }
        waiting.add(columns);
        return matrices[waiting.size() - 1];
    }

    void flush() {
        int[] next = new int[waiting.size()];
        for (int row = 0; row < schur.length; row += ROWS_AT_A_TIME) {
            for (int b = 0; b < next.length; b++) {
                next[b] = waiting.get(b).expand(matrices[b], next[b], row + ROWS_AT_A_TIME, scratch, schur);
            }
        }
        for (int b = 0; b < next.length; b++) {
            waiting.get(b).clear(matrices[b]);
        }
        waiting.clear();
    }
}
