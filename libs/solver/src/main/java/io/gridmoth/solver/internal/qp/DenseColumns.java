package io.gridmoth.solver.internal.qp;

import io.gridmoth.solver.internal.problem.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A block's B where a variable enters many shared rows, as an output does the limits of all lines. B is written as D·E:
 * each column of D is a <i>segment</i> of one variable's neighbouring entries, and E gives each segment its variable. The
 * block is eliminated with E in place of B, which leaves a small matrix G over the segments, and adds D·G·D'.
 */
final class DenseColumns {
    /** Fewer entries for each variable are handled faster one by one. */
    private static final int LEAST_ENTRIES = 4;
    /** A segment goes on across up to this many zeros. */
    private static final int WIDEST_GAP = 8;
    /** An entry of G whose square is under this share of its two diagonal entries' product is left out. */
    private static final double NEGLIGIBLE = 1e-22;

    /** E. */
    final SparseMatrix selection;

    private final int[] firstRow;
    private final double[][] coefficients;
    /** G is zero this far from its diagonal. */
    private final int band;

    private DenseColumns(SparseMatrix shared, boolean hasLocalRows) {
        SparseMatrix.Builder selected = new SparseMatrix.Builder();
        List<double[]> segments = new ArrayList<>();
        int[] firsts = new int[shared.size()];
        for (int from = 0, to; from < shared.size(); from = to) {
            to = from + 1;
            while (to < shared.size() && continues(shared, to)) {
                to++;
            }
            double[] segment = new double[shared.row[to - 1] - shared.row[from] + 1];
            for (int k = from; k < to; k++) {
                segment[shared.row[k] - shared.row[from]] = shared.value[k];
            }
            firsts[segments.size()] = shared.row[from];
            selected.add(segments.size(), shared.column[from], 1);
            segments.add(segment);
        }
        selection = selected.take();
        int most = 1;
        for (int p = 0, run = 0; p < selection.size(); p++) {
            run = p > 0 && selection.column[p] == selection.column[p - 1] ? run + 1 : 1;
            most = Math.max(most, run);
        }
        band = hasLocalRows ? firsts.length : most;
        firstRow = Arrays.copyOf(firsts, segments.size());
        coefficients = segments.toArray(new double[0][]);
    }

    /** Null if the columns are short. */
    static @Nullable DenseColumns of(SparseMatrix shared, boolean hasLocalRows) {
        int variables = 0;
        for (int k = 0; k < shared.size(); k++) {
            variables += k == 0 || shared.column[k] != shared.column[k - 1] ? 1 : 0;
        }
        return shared.size() > LEAST_ENTRIES * variables ? new DenseColumns(shared, hasLocalRows) : null;
    }

    private static boolean continues(SparseMatrix shared, int k) {
        int step = shared.row[k] - shared.row[k - 1];
        return shared.column[k] == shared.column[k - 1] && step > 0 && step <= WIDEST_GAP + 1;
    }

    int segments() {
        return firstRow.length;
    }

    /**
     * Adds the rows of D·G·D', up to the diagonal, that belong to the segments from one on that begin before a row.
     * Returns the next segment.
     *
     * @param mirrored G, with each entry off the diagonal split between two that mirror each other
     * @param scratch as long as the shared rows, and zero before and after
     */
    int expand(double[][] mirrored, int firstSegment, int beforeRow, double[] scratch, double[][] schur) {
        int p = firstSegment;
        for (; p < firstRow.length && firstRow[p] < beforeRow; p++) {
            double own = Math.abs(mirrored[p][p]);
            int end = firstRow[p] + coefficients[p].length;
            int from = end;
            int to = end;
            for (int q = Math.max(0, p - band); own != 0 && q < Math.min(firstRow.length, p + band); q++) {
                if (firstRow[q] < end) {
                    double entry = q == p ? mirrored[p][p] : mirrored[p][q] + mirrored[q][p];
                    if (entry * entry > NEGLIGIBLE * own * Math.abs(mirrored[q][q])) {
                        addSegment(scratch, entry, q);
                        from = Math.min(from, firstRow[q]);
                        to = Math.max(to, firstRow[q] + coefficients[q].length);
                    }
                }
            }
            for (int row = Math.max(from, firstRow[p]); row < end; row++) {
                Vectors.addScaled(schur[row], coefficients[p][row - firstRow[p]], scratch, from, row + 1);
            }
            Arrays.fill(scratch, from, to, 0);
        }
        return p;
    }

    void clear(double[][] mirrored) {
        for (int p = 0; p < firstRow.length; p++) {
            Arrays.fill(mirrored[p], Math.max(0, p - band), Math.min(firstRow.length, p + band), 0);
        }
    }

    private void addSegment(double[] target, double factor, int q) {
        double[] segment = coefficients[q];
        for (int j = 0, first = firstRow[q]; j < segment.length; j++) {
            target[first + j] += factor * segment[j];
        }
    }
}
