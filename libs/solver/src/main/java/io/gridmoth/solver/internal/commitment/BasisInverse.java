package io.gridmoth.solver.internal.commitment;

import io.gridmoth.solver.internal.problem.Vectors;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The dense inverse of the master's basis, which has a place for each row, and the lengths of its edges. */
final class BasisInverse {
    /** An entry this small beside its row's length is rounding. */
    private static final double NOISE = 1e-13;

    /** By place, the squared length of its row of the inverse. */
    final double[] squaredLength;

    int size;
    /** By row of the master and then by place, so that every loop that matters adds one array to another. */
    private final double[][] entries;

    private final double[] overlap;

    BasisInverse(int capacity) {
        entries = new double[capacity][capacity];
        squaredLength = new double[capacity];
        overlap = new double[capacity];
    }

    /**
     * Adds a row, with its unit vector in a new place.
     *
     * @param inRow the present places' entries in that row; null if all are 0
     */
    void addRow(double @Nullable [] inRow) {
        int added = size++;
        squaredLength[added] = 1;
        for (int r = 0; r < added; r++) {
            entries[r][added] = inRow == null ? 0 : -Vectors.dot(inRow, entries[r], added);
            squaredLength[added] += entries[r][added] * entries[r][added];
        }
        Arrays.fill(entries[added], 0, added, 0);
        entries[added][added] = 1;
    }

    /** Adds the inverse times a vector to a sum by places. */
    void addTimes(double[] vector, double[] sum) {
        for (int r = 0; r < size; r++) {
            if (vector[r] != 0) {
                Vectors.addScaled(sum, vector[r], entries[r], size);
            }
        }
    }

    /** Writes a place's row of the inverse times a sign, and returns its length. */
    double writeRow(int place, double sign, double[] row) {
        double squares = 0;
        for (int r = 0; r < size; r++) {
            row[r] = sign * entries[r][place];
            squares += row[r] * row[r];
        }
        squaredLength[place] = squares;
        double length = Math.sqrt(squares);
        for (int r = 0; r < size; r++) {
            row[r] = Math.abs(row[r]) > NOISE * length ? row[r] : 0;
        }
        return length;
    }

    void addRowTo(int place, int other) {
        for (int r = 0; r < size; r++) {
            entries[r][place] += entries[r][other];
        }
    }

    void negateRow(int place) {
        for (int r = 0; r < size; r++) {
            entries[r][place] = -entries[r][place];
        }
    }

    /**
     * Puts a new vector in a place, and updates the edges' lengths (Forrest and Goldfarb, 1992).
     *
     * @param entering the inverse times that vector
     * @param row as {@link #writeRow} wrote it for the place
     */
    void replace(int place, double[] entering, double[] row, double sign) {
        double pivot = entering[place];
        double squares = squaredLength[place];
        Arrays.fill(overlap, 0);
        for (int r = 0; r < size; r++) {
            double entry = sign * row[r];
            if (entry != 0) {
                eliminate(entries[r], entry, entry / pivot, entering, overlap, size);
            }
            entries[r][place] = entry / pivot;
        }
        for (int other = 0; other < size; other++) {
            double ratio = entering[other] / pivot;
            double updated = squaredLength[other] + ratio * (ratio * squares - 2 * overlap[other]);
            // Cancellation must not leave a length near 0, which would draw every choice to this place.
            double least = 1e-4 * ratio * ratio * squares + 1e-12 * squaredLength[other];
            squaredLength[other] = updated > least ? updated : least;
        }
        squaredLength[place] = squares / (pivot * pivot);
    }

    private static void eliminate(
            double[] row, double entry, double factor, double[] entering, double[] overlap, int size) {
        for (int k = 0; k < size; k++) {
            overlap[k] += entry * row[k];
            row[k] -= factor * entering[k];
        }
    }
}
