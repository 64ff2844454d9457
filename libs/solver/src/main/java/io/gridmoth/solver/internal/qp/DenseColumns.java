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
    private static final double NEGLIGIBLE = 1e-26;

    /** E. */
    final SparseMatrix selection;

    private final int[] firstRow;
    private final double[][] coefficients;

    private DenseColumns(SparseMatrix shared) {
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
        firstRow = Arrays.copyOf(firsts, segments.size());
        coefficients = segments.toArray(new double[0][]);
    }

    /** Null if the columns are short. */
    static @Nullable DenseColumns of(SparseMatrix shared) {
        int variables = 0;
        for (int k = 0; k < shared.size(); k++) {
            variables += k == 0 || shared.column[k] != shared.column[k - 1] ? 1 : 0;
        }
        return shared.size() > LEAST_ENTRIES * variables ? new DenseColumns(shared) : null;
    }

    private static boolean continues(SparseMatrix shared, int k) {
        int step = shared.row[k] - shared.row[k - 1];
        return shared.column[k] == shared.column[k - 1] && step > 0 && step <= WIDEST_GAP + 1;
    }

    int segments() {
        return firstRow.length;
    }

    /**
     * Adds the lower triangle of D·G·D', and clears G.
     *
     * @param mirrored G, with each entry off the diagonal split between two that mirror each other
     * @param scratch as long as the shared rows, and zero before and after
     */
    void expand(double[][] mirrored, double[] scratch, double[][] schur) {
        for (int p = 0; p < firstRow.length; p++) {
            double own = Math.abs(mirrored[p][p]);
            int end = firstRow[p] + coefficients[p].length;
            int from = end;
            int to = end;
            for (int q = 0; own != 0 && q < firstRow.length; q++) {
                double entry = q == p ? mirrored[p][p] : mirrored[p][q] + mirrored[q][p];
                if (firstRow[q] < end && entry * entry > NEGLIGIBLE * own * Math.abs(mirrored[q][q])) {
                    addSegment(scratch, entry, q);
                    from = Math.min(from, firstRow[q]);
                    to = Math.max(to, firstRow[q] + coefficients[q].length);
                }
            }
            for (int row = Math.max(from, firstRow[p]); row < end; row++) {
                Vectors.addScaled(schur[row], coefficients[p][row - firstRow[p]], scratch, from, row + 1);
            }
            Arrays.fill(scratch, from, to, 0);
        }
        for (int p = 0; p < firstRow.length; p++) {
            Arrays.fill(mirrored[p], 0, firstRow.length, 0);
        }
    }

    private void addSegment(double[] target, double factor, int q) {
        double[] segment = coefficients[q];
        for (int j = 0, first = firstRow[q]; j < segment.length; j++) {
            target[first + j] += factor * segment[j];
        }
    }
}
