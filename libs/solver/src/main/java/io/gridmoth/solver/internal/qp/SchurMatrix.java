package io.gridmoth.solver.internal.qp;

import io.gridmoth.solver.internal.problem.Vectors;
import java.util.Arrays;

/**
 * The Schur complement, factored in place as L·D·L'. Its zeros are found anew each time, since they depend on the point:
 * near the optimum few assets still tie one period to another. Dependent rows are left out, so a solution is 0 there.
 *
 * <p>Rows are stored last first. Elimination then adds one array to another at equal indices, which the compiler vectorises.
 */
final class SchurMatrix {
    /** A row whose pivot is under this share of its diagonal entry has cancelled to rounding, and is dependent. */
    private static final double DEPENDENT = 1e-14;
    /** An entry whose square is under this share of its two diagonal entries' product is far below their rounding. */
    private static final double NEGLIGIBLE = 1e-34;

    private static final int ROWS_AT_A_TIME = 8;

    private final int size;
    /** Row i has the columns up to i, and is zero before its first. */
    private final double[][] entries;

    private final int[] first;
    private final double[] diagonal;
    private final double[] inversePivot;
    private final double[] reversed;

    SchurMatrix(int size) {
        this.size = size;
        entries = new double[size][];
        for (int i = 0; i < size; i++) {
            entries[i] = new double[i + 1];
        }
        first = new int[size];
        diagonal = new double[size];
        inversePivot = new double[size];
        reversed = new double[size];
    }

    void clear() {
        for (int i = 0; i < size; i++) {
            Arrays.fill(entries[i], 0);
            first[i] = i;
        }
    }

    /** Adds a square matrix in which each entry off the diagonal is split between two that mirror each other. */
    void add(double[][] mirrored) {
        for (int r = 0; r < size; r++) {
            double[] row = mirrored[r];
            for (int c = 0; c < size; c++) {
                if (row[c] != 0) {
                    int i = size - 1 - Math.min(r, c);
                    int j = size - 1 - Math.max(r, c);
                    entries[i][j] += row[c];
                    first[i] = Math.min(first[i], j);
                }
            }
        }
    }

    /** A few rows at a time take their multiples of all finished ones, so that those are read from memory less often. */
    void factor() {
        for (int i = 0; i < size; i++) {
            diagonal[i] = entries[i][i];
        }
        for (int end = size; end > 0; end -= ROWS_AT_A_TIME) {
            int start = Math.max(0, end - ROWS_AT_A_TIME);
            for (int k = size - 1; k >= start; k--) {
                if (k < end) {
                    finish(k);
                }
                for (int i = Math.max(start, first[k]); i < Math.min(k, end); i++) {
                    eliminate(k, i);
                }
            }
        }
    }

    private void finish(int i) {
        double[] row = entries[i];
        inversePivot[i] = row[i] > DEPENDENT * diagonal[i] && row[i] > Double.MIN_NORMAL ? 1 / row[i] : 0;
        while (first[i] < i && row[first[i]] * row[first[i]] * inversePivot[i] <= NEGLIGIBLE * diagonal[first[i]]) {
            first[i]++;
        }
    }

    private void eliminate(int k, int i) {
        double multiplier = entries[k][i] * inversePivot[k];
        if (multiplier * entries[k][i] > NEGLIGIBLE * diagonal[i]) {
            Vectors.addScaled(entries[i], -multiplier, entries[k], first[k], i + 1);
            first[i] = Math.min(first[i], first[k]);
        }
    }

    void solve(double[] vector) {
        for (int i = 0; i < size; i++) {
            reversed[i] = vector[size - 1 - i];
        }
        for (int k = size - 1; k >= 0; k--) {
            Vectors.addScaled(reversed, -reversed[k] * inversePivot[k], entries[k], first[k], k);
        }
        for (int k = 0; k < size; k++) {
            double rest = reversed[k];
            for (int j = first[k]; j < k; j++) {
                rest -= entries[k][j] * reversed[j];
            }
            reversed[k] = rest * inversePivot[k];
            vector[size - 1 - k] = reversed[k];
        }
    }
}
