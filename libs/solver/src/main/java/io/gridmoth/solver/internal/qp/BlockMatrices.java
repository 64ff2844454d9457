package io.gridmoth.solver.internal.qp;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A block's A and B, and the terms of their products with the inverse Hessian H, listed once. Immutable: most units have
 * the same matrices, and sharing them keeps them in the cache.
 *
 * <p>The local rows fall into runs that no variable joins, such as a unit's spells of running. Each run is eliminated
 * alone, over the shared rows that it meets, numbered as <i>columns</i> in the order in which it meets them. That makes C
 * a staircase, and the same staircase of N⁻¹·C is all that one triangle of C'·N⁻¹·C needs.
 */
final class BlockMatrices {
    final SparseMatrix local;
    final SparseMatrix shared;
    final EnvelopeMatrix.Shape normalShape;
    /** Maps the diagonal of H to the entries of N = A·H·A'. */
    final SparseMatrix normalTerms;
    /** The most columns that a run has. */
    final int widest;

    /** Null if B is used as it is. Otherwise the terms below have its segments in place of the shared rows. */
    final @Nullable DenseColumns dense;

    /** The terms of one triangle of B·H·B', by shared row and variable, and each one's other shared row. */
    private final SparseMatrix sharedTerms;

    private final int[] otherSharedRow;
    /** The terms of C = A·H·B', by local row and variable, and each one's column. */
    private final SparseMatrix couplingTerms;

    private final int[] couplingColumn;
    /** By local row: how many columns its run has met so far, and the shared row of each of the run's columns. */
    private final int[] width;

    private final int[][] sharedRowOf;

    /** Both matrices list their entries variable by variable. */
    BlockMatrices(int rows, int variables, SparseMatrix local, SparseMatrix shared) {
        this.local = local;
        this.shared = shared;
        int[][] pairs = pairs(local, local, variables, true);
        int[] firstColumn = new int[rows];
        for (int r = 0; r < rows; r++) {
            firstColumn[r] = r;
        }
        for (int p = 0; p < pairs[0].length; p++) {
            int later = Math.max(local.row[pairs[0][p]], local.row[pairs[1][p]]);
            firstColumn[later] = Math.min(firstColumn[later], Math.min(local.row[pairs[0][p]], local.row[pairs[1][p]]));
        }
        normalShape = new EnvelopeMatrix.Shape(firstColumn);
        int[] places = new int[pairs[0].length];
        for (int p = 0; p < places.length; p++) {
            places[p] = normalShape.index(local.row[pairs[0][p]], local.row[pairs[1][p]]);
        }
        normalTerms = products(local, local, pairs, places);

        dense = DenseColumns.of(shared, rows > 0);
        SparseMatrix outer = dense == null ? shared : dense.selection;
        pairs = pairs(outer, outer, variables, true);
        sharedTerms = products(outer, outer, pairs, rowsOf(outer, pairs[0]));
        otherSharedRow = rowsOf(outer, pairs[1]);

        pairs = pairs(local, outer, variables, false);
        couplingTerms = products(local, outer, pairs, rowsOf(local, pairs[0]));
        couplingColumn = new int[couplingTerms.size()];
        width = new int[rows];
        sharedRowOf = new int[rows][];
        widest = numberColumns(rowsOf(outer, pairs[1]));
    }

    /** Adds B·H·B' − C'·N⁻¹·C to the sums, each pair of shared rows on either side of the diagonal. */
    void addToSchur(double[] inverseHessian, EnvelopeMatrix normal, GroupSums sums) {
        double[][] target = dense == null ? sums.schur : sums.batch.add(dense);
        for (int k = 0; k < sharedTerms.size(); k++) {
            target[sharedTerms.row[k]][otherSharedRow[k]] +=
                    sharedTerms.value[k] * inverseHessian[sharedTerms.column[k]];
        }
        if (widest > 0) {
            writeCoupling(inverseHessian, sums.staircase);
            normal.solve(sums.staircase, width);
            subtractCoupling(inverseHessian, sums.staircase, target);
        }
    }

    private void writeCoupling(double[] inverseHessian, double[][] staircase) {
        for (int r = 0; r < width.length; r++) {
            Arrays.fill(staircase[r], 0, width[r], 0);
        }
        for (int k = 0; k < couplingColumn.length; k++) {
            staircase[couplingTerms.row[k]][couplingColumn[k]] +=
                    couplingTerms.value[k] * inverseHessian[couplingTerms.column[k]];
        }
    }

    private void subtractCoupling(double[] inverseHessian, double[][] staircase, double[][] target) {
        for (int k = 0; k < couplingColumn.length; k++) {
            int r = couplingTerms.row[k];
            subtract(
                    target[sharedRowOf[r][couplingColumn[k]]],
                    sharedRowOf[r],
                    couplingTerms.value[k] * inverseHessian[couplingTerms.column[k]],
                    staircase[r],
                    couplingColumn[k] + 1);
        }
    }

    private static void subtract(double[] target, int[] place, double factor, double[] source, int count) {
        for (int c = 0; c < count; c++) {
            target[place[c]] -= factor * source[c];
        }
    }

    /** Fills in the columns, given the shared row of each term of C, and returns the most that a run has. */
    private int numberColumns(int[] sharedRow) {
        int rows = width.length;
        int[] firstTerm = new int[rows];
        int[] nextTerm = new int[sharedRow.length];
        Arrays.fill(firstTerm, -1);
        int sharedRows = 0;
        for (int k = sharedRow.length - 1; k >= 0; k--) {
            nextTerm[k] = firstTerm[couplingTerms.row[k]];
            firstTerm[couplingTerms.row[k]] = k;
            sharedRows = Math.max(sharedRows, sharedRow[k] + 1);
        }
        boolean[] endsRun = new boolean[rows];
        for (int r = rows - 1, reachedBack = rows; r >= 0; r--) {
            endsRun[r] = reachedBack > r;
            reachedBack = Math.min(reachedBack, normalShape.firstColumn[r]);
        }
        int[] met = new int[sharedRows];
        int[] columnOf = new int[sharedRows];
        int most = 0;
        for (int r = 0, runStart = 0, count = 0; r < rows; r++) {
            for (int k = firstTerm[r]; k >= 0; k = nextTerm[k]) {
                int row = sharedRow[k];
                if (columnOf[row] >= count || met[columnOf[row]] != row) {
                    columnOf[row] = count;
                    met[count++] = row;
                }
                couplingColumn[k] = columnOf[row];
            }
            width[r] = count;
            if (endsRun[r]) {
                Arrays.fill(sharedRowOf, runStart, r + 1, Arrays.copyOf(met, count));
                most = Math.max(most, count);
                runStart = r + 1;
                count = 0;
            }
        }
        return most;
    }

    /** The entries of two matrices that belong to the same variable, as two lists of indices. */
    private static int[][] pairs(SparseMatrix left, SparseMatrix right, int variables, boolean triangle) {
        int[] start = new int[variables + 1];
        for (int variable : right.column) {
            start[variable + 1]++;
        }
        for (int v = 0; v < variables; v++) {
            start[v + 1] += start[v];
        }
        int count = 0;
        for (int k = 0; k < left.size(); k++) {
            count += (triangle ? k + 1 : start[left.column[k] + 1]) - start[left.column[k]];
        }
        int[][] pairs = new int[2][count];
        for (int k = 0, p = 0; k < left.size(); k++) {
            int end = triangle ? k + 1 : start[left.column[k] + 1];
            for (int j = start[left.column[k]]; j < end; j++) {
                pairs[0][p] = k;
                pairs[1][p++] = j;
            }
        }
        return pairs;
    }

    private static SparseMatrix products(SparseMatrix left, SparseMatrix right, int[][] pairs, int[] rows) {
        SparseMatrix.Builder products = new SparseMatrix.Builder();
        for (int p = 0; p < rows.length; p++) {
            products.add(rows[p], left.column[pairs[0][p]], left.value[pairs[0][p]] * right.value[pairs[1][p]]);
        }
        return products.take();
    }

    private static int[] rowsOf(SparseMatrix matrix, int[] entries) {
        int[] rows = new int[entries.length];
        for (int p = 0; p < rows.length; p++) {
            rows[p] = matrix.row[entries[p]];
        }
        return rows;
    }
}
