package io.gridmoth.model.linear;

import java.util.Arrays;
import java.util.Objects;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.sparse.csc.decomposition.lu.LuUpLooking_DSCC;
import org.ejml.sparse.csc.misc.TriangularSolver_DSCC;

/**
 * Solves {@code A·x = b} for a sparse matrix whose pattern is symmetric, and which may be indefinite. It factorises
 * once, and is then safe for any number of threads.
 */
public final class SparseSolver {
    /** A pivot below this share of the magnitudes that were added into its column is what rounding left of 0. */
    private static final double SMALLEST_PIVOT = 1e-13;

    private final int[] position;
    private final int[] pivotRow;
    private final double[] rowScale;
    private final DMatrixSparseCSC lower;
    private final DMatrixSparseCSC upper;
    private final boolean singular;

    /** The matrix is given as triplets, one in each index of the three arrays. Those in the same place are added up. */
    public SparseSolver(int size, int[] rows, int[] columns, double[] values) {
        position = Objects.requireNonNull(MinimumDegreeOrder.positions(size, rows, columns, Double.POSITIVE_INFINITY));
        // EJML pivots on a column's largest entry. Scaling the earlier rows up a little lets the diagonal win a tie, as
        // at the end of a radial line, which keeps the order.
        rowScale = new double[size];
        Arrays.setAll(rowScale, row -> 2 - (double) position[row] / size);
        LuUpLooking_DSCC factors = new LuUpLooking_DSCC(null);
        boolean complete = factors.decompose(ordered(rows, columns, values));
        lower = factors.getL();
        upper = factors.getU();
        singular = !complete || hasZeroPivot(columns, values);
        pivotRow = new int[size];
        Arrays.setAll(pivotRow, row -> factors.getPinv()[position[row]]);
    }

    /** Whether a matrix of this pattern can be factorised with so many multiplications. It stops counting beyond. */
    public static boolean takesAtMost(double multiplications, int size, int[] rows, int[] columns) {
        return MinimumDegreeOrder.positions(size, rows, columns, multiplications) != null;
    }

    public boolean isSingular() {
        return singular;
    }

    /**
     * Returns x as a new array.
     *
     * @throws IllegalStateException if the matrix is singular
     */
    public double[] solve(double[] b) {
        if (singular) {
            throw new IllegalStateException("The matrix is singular.");
        }
        int size = position.length;
        double[] work = new double[size];
        for (int row = 0; row < size; row++) {
            work[pivotRow[row]] = b[row] * rowScale[row];
        }
        TriangularSolver_DSCC.solveL(lower, work);
        TriangularSolver_DSCC.solveU(upper, work);
        double[] x = new double[size];
        for (int column = 0; column < size; column++) {
            x[column] = work[position[column]];
        }
        return x;
    }

    /** The scaled matrix in the order of elimination, by column, with one entry in each place. */
    private DMatrixSparseCSC ordered(int[] rows, int[] columns, double[] values) {
        int size = position.length;
        int[] firstInColumn = new int[size];
        Arrays.fill(firstInColumn, -1);
        int[] nextInColumn = new int[values.length];
        for (int k = 0; k < values.length; k++) {
            nextInColumn[k] = firstInColumn[position[columns[k]]];
            firstInColumn[position[columns[k]]] = k;
        }
        DMatrixSparseCSC matrix = new DMatrixSparseCSC(size, size, values.length);
        int[] entryOfRow = new int[size];
        Arrays.fill(entryOfRow, -1);
        for (int column = 0; column < size; column++) {
            for (int k = firstInColumn[column]; k >= 0; k = nextInColumn[k]) {
                int row = position[rows[k]];
                if (entryOfRow[row] < matrix.col_idx[column]) {
                    entryOfRow[row] = matrix.nz_length++;
                    matrix.nz_rows[entryOfRow[row]] = row;
                }
                matrix.nz_values[entryOfRow[row]] += values[k] * rowScale[rows[k]];
            }
            matrix.col_idx[column + 1] = matrix.nz_length;
        }
        return matrix;
    }

    private boolean hasZeroPivot(int[] columns, double[] values) {
        double[] magnitude = new double[position.length];
        for (int k = 0; k < values.length; k++) {
            magnitude[position[columns[k]]] += Math.abs(values[k]);
        }
        for (int column = 0; column < position.length; column++) {
            double pivot = upper.nz_values[upper.col_idx[column + 1] - 1];
            if (!(Math.abs(pivot) > SMALLEST_PIVOT * magnitude[column])) {
                return true;
            }
        }
        return false;
    }
}
