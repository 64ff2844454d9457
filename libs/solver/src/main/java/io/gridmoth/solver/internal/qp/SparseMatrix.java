package io.gridmoth.solver.internal.qp;

import java.util.Arrays;

/**
 * A matrix as a list of entries. A column has one or two, so a single loop over the list runs, and compiles, several
 * times as fast as a loop for each column.
 */
final class SparseMatrix {
    final int[] row;
    final int[] column;
    final double[] value;

    private SparseMatrix(int[] row, int[] column, double[] value) {
        this.row = row;
        this.column = column;
        this.value = value;
    }

    int size() {
        return row.length;
    }

    /** target += factor·M·vector. */
    void addProduct(double[] target, double factor, double[] vector) {
        addProduct(target, row, factor, vector, column);
    }

    /** target += M'·vector. */
    void addTransposedProduct(double[] target, double[] vector) {
        addProduct(target, column, 1, vector, row);
    }

    private void addProduct(double[] target, int[] to, double factor, double[] vector, int[] from) {
        for (int k = 0; k < value.length; k++) {
            target[to[k]] += factor * value[k] * vector[from[k]];
        }
    }

    /** With the entries of the marked columns only. */
    SparseMatrix keeping(boolean[] columns) {
        int first = 0;
        while (first < column.length && columns[column[first]]) {
            first++;
        }
        if (first == column.length) {
            return this;
        }
        Builder kept = new Builder();
        for (int k = 0; k < value.length; k++) {
            if (columns[column[k]]) {
                kept.add(row[k], column[k], value[k]);
            }
        }
        return kept.take();
    }

    boolean sameAs(SparseMatrix other) {
        return Arrays.equals(row, other.row)
                && Arrays.equals(column, other.column)
                && Arrays.equals(value, other.value);
    }

    /** Collects entries. Those at the same place add up. */
    static final class Builder {
        private int[] row = new int[16];
        private int[] column = new int[16];
        private double[] value = new double[16];
        private int size;

        void add(int atRow, int atColumn, double entry) {
            if (size == row.length) {
                row = Arrays.copyOf(row, 2 * size);
                column = Arrays.copyOf(column, 2 * size);
                value = Arrays.copyOf(value, 2 * size);
            }
            row[size] = atRow;
            column[size] = atColumn;
            value[size++] = entry;
        }

        /** Returns the entries so far, and forgets them. */
        SparseMatrix take() {
            int count = size;
            size = 0;
            return new SparseMatrix(
                    Arrays.copyOf(row, count), Arrays.copyOf(column, count), Arrays.copyOf(value, count));
        }
    }
}
