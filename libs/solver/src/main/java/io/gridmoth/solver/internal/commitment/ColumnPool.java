package io.gridmoth.solver.internal.commitment;

import io.gridmoth.solver.internal.problem.Vectors;
import java.util.Arrays;

/** The columns of one asset that the master may mix. */
final class ColumnPool {
    MasterColumn[] columns = new MasterColumn[4];
    int size;
    /** Whether pricing has ever added to this pool. */
    boolean hasGrown;

    void add(MasterColumn column) {
        if (size == columns.length) {
            columns = Arrays.copyOf(columns, 2 * size);
        }
        columns[size++] = column;
    }

    /** After a solve of the master: drops the columns that have been out of the mix for longer, and returns the least value. */
    double dropIdle(int mostIdleSolves) {
        double least = Double.POSITIVE_INFINITY;
        int kept = 0;
        for (int j = 0; j < size; j++) {
            MasterColumn column = columns[j];
            column.idleSolves = column.weight != 0 || column.isKey ? 0 : column.idleSolves + 1;
            least = Math.min(least, column.value);
            if (column.idleSolves <= mostIdleSolves) {
                columns[kept++] = column;
            }
        }
        size = kept;
        return least;
    }

    void keepNewest() {
        columns[0] = columns[size - 1];
        columns[0].isKey = true;
        size = 1;
    }

    /** The columns as an array that nobody changes: the given one if it holds the same. */
    MasterColumn[] snapshot(MasterColumn[] earlier) {
        return Arrays.equals(columns, 0, size, earlier, 0, earlier.length) ? earlier : Arrays.copyOf(columns, size);
    }

    /** Writes for each period the weight of the columns that are on. */
    void writeShares(double[] share) {
        Arrays.fill(share, 0);
        for (int j = 0; j < size; j++) {
            MasterColumn column = columns[j];
            for (int k = 0; column.weight != 0 && k < share.length; k++) {
                share[k] += column.on[k] ? column.weight : 0;
            }
        }
    }

    MasterColumn heaviest() {
        MasterColumn heaviest = columns[0];
        for (int j = 1; j < size; j++) {
            heaviest = columns[j].weight > heaviest.weight ? columns[j] : heaviest;
        }
        return heaviest;
    }

    /** Whether a supply's pool has the column for an output. */
    boolean hasOutput(double mw) {
        return (size > 0 && columns[0].mw[0] == mw) || (size > 1 && columns[1].mw[0] == mw);
    }

    /** The mix of all columns' outputs. */
    double[] mixedMw() {
        double[] mw = new double[columns[0].mw.length];
        for (int j = 0; j < size; j++) {
            Vectors.addScaled(mw, columns[j].weight, columns[j].mw, mw.length);
        }
        return mw;
    }

    /** The mix of the outputs of the columns that begin with given states. It keeps the unit's limits, which are convex. */
    double[] mixedMw(boolean[] on) {
        double[] mw = new double[on.length];
        double total = 0;
        for (int j = 0; j < size; j++) {
            if (columns[j].weight > 0 && Arrays.equals(columns[j].on, 0, on.length, on, 0, on.length)) {
                total += columns[j].weight;
                Vectors.addScaled(mw, columns[j].weight, columns[j].mw, mw.length);
            }
        }
        for (int k = 0; k < mw.length; k++) {
            mw[k] /= total;
        }
        return mw;
    }
}
