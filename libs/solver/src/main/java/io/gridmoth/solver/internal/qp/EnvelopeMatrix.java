package io.gridmoth.solver.internal.qp;

import io.gridmoth.solver.internal.problem.Vectors;
import java.util.Arrays;

/**
 * A symmetric positive semidefinite matrix whose row i is zero before a first column, factored in place as L·D·L'. The
 * factor has the same envelope. Dependent rows are left out, so a solution is 0 there.
 */
final class EnvelopeMatrix {
    /** A row whose pivot is under this share of its diagonal entry has cancelled to rounding, and is dependent. */
    private static final double DEPENDENT = 1e-14;

    /** The diagonal, and then the entries left of it, row by row. */
    final double[] entries;

    private final Shape shape;
    private final double[] inversePivot;

    /** Where the entries lie. Immutable, so that matrices may share it. */
    static final class Shape {
        final int size;
        final int[] firstColumn;
        /** Entry (i, j), for j &lt; i, is at {@code offset[i] + j}. */
        private final int[] offset;

        private final int[] rowOf;
        private final int[] columnOf;

        Shape(int[] firstColumn) {
            this.firstColumn = firstColumn;
            size = firstColumn.length;
            offset = new int[size];
            int count = size;
            for (int i = 0; i < size; i++) {
                offset[i] = count - firstColumn[i];
                count += i - firstColumn[i];
            }
            rowOf = new int[count];
            columnOf = new int[count];
            for (int i = 0; i < size; i++) {
                for (int j = firstColumn[i]; j < i; j++) {
                    rowOf[offset[i] + j] = i;
                    columnOf[offset[i] + j] = j;
                }
            }
        }

        /** The place of entry (i, j), which is also that of (j, i). */
        int index(int i, int j) {
            return i == j ? i : offset[Math.max(i, j)] + Math.min(i, j);
        }
    }

    EnvelopeMatrix(Shape shape) {
        this.shape = shape;
        entries = new double[shape.rowOf.length];
        inversePivot = new double[shape.size];
    }

    void clear() {
        Arrays.fill(entries, 0);
    }

    void factor() {
        for (int i = 0; i < shape.size; i++) {
            int row = shape.offset[i];
            int first = shape.firstColumn[i];
            if (i - first > 1) {
                reduce(i);
            }
            double pivot = entries[i];
            for (int j = first; j < i; j++) {
                double multiplier = entries[row + j] * inversePivot[j];
                pivot -= multiplier * entries[row + j];
                entries[row + j] = multiplier;
            }
            inversePivot[i] = pivot > DEPENDENT * entries[i] && pivot > Double.MIN_NORMAL ? 1 / pivot : 0;
        }
    }

    /** Turns row i into that row of L·D. */
    private void reduce(int i) {
        int row = shape.offset[i];
        int first = shape.firstColumn[i];
        for (int j = first + 1; j < i; j++) {
            int other = shape.offset[j];
            double rest = entries[row + j];
            for (int k = Math.max(first, shape.firstColumn[j]); k < j; k++) {
                rest -= entries[row + k] * entries[other + k];
            }
            entries[row + j] = rest;
        }
    }

    void solve(double[] vector) {
        int[] rowOf = shape.rowOf;
        int[] columnOf = shape.columnOf;
        for (int k = shape.size; k < entries.length; k++) {
            vector[rowOf[k]] -= entries[k] * vector[columnOf[k]];
        }
        for (int i = 0; i < shape.size; i++) {
            vector[i] *= inversePivot[i];
        }
        for (int k = entries.length - 1; k >= shape.size; k--) {
            vector[columnOf[k]] -= entries[k] * vector[rowOf[k]];
        }
    }

    /**
     * Solves for a staircase of right sides: row i has entries in its first {@code width[i]} columns only, and no row is
     * narrower than one that it is tied to before it. The solution is computed on the same staircase.
     */
    void solve(double[][] rows, int[] width) {
        for (int k = shape.size; k < entries.length; k++) {
            int j = shape.columnOf[k];
            Vectors.addScaled(rows[shape.rowOf[k]], -entries[k], rows[j], width[j]);
        }
        for (int i = 0; i < shape.size; i++) {
            scale(rows[i], inversePivot[i], width[i]);
        }
        for (int k = entries.length - 1; k >= shape.size; k--) {
            int j = shape.columnOf[k];
            Vectors.addScaled(rows[j], -entries[k], rows[shape.rowOf[k]], width[j]);
        }
    }

    private static void scale(double[] row, double factor, int width) {
        for (int c = 0; c < width; c++) {
            row[c] *= factor;
        }
    }
}
