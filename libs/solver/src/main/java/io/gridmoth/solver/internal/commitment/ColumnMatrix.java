package io.gridmoth.solver.internal.commitment;

import io.gridmoth.solver.internal.problem.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The master's columns, numbered through the assets that have a choice. An asset with a single column is a constant,
 * which most assets of a large system are.
 */
final class ColumnMatrix {
    int rows;
    int size;
    /** How many assets have a choice, and where each one's columns begin. */
    int sets;

    final int[] first;
    MasterColumn[] columns = new MasterColumn[0];
    int[] setOf = new int[0];
    /** By row and then by column. */
    final double[][] entries;

    /** By row, the activity of the assets without a choice. */
    final double[] constant;

    final List<MasterColumn> constantColumns = new ArrayList<>();

    ColumnMatrix(int rowCapacity, int assets) {
        entries = new double[rowCapacity][0];
        constant = new double[rowCapacity];
        first = new int[assets + 1];
    }

    /** The entries in rows beyond the columns' own activity are 0 until they are added. */
    void load(int rowCount, int ownRows, ColumnPool[] pools) {
        rows = rowCount;
        sets = 0;
        constantColumns.clear();
        Arrays.fill(constant, 0);
        for (ColumnPool pool : pools) {
            if (pool.size > 1) {
                first[sets + 1] = first[sets] + pool.size;
                sets++;
            } else {
                pool.columns[0].index = -1;
                constantColumns.add(pool.columns[0]);
                pool.columns[0].addTo(constant, 1);
            }
        }
        size = first[sets];
        if (columns.length < size) {
            columns = new MasterColumn[size + size / 2];
            setOf = new int[columns.length];
        }
        for (int r = 0; r < rows; r++) {
            entries[r] = entries[r].length < size ? new double[columns.length] : entries[r];
        }
        for (int r = ownRows; r < rows; r++) {
            Arrays.fill(entries[r], 0, size, 0);
        }
        int set = 0;
        for (ColumnPool pool : pools) {
            if (pool.size > 1) {
                copy(pool, set++, ownRows);
            }
        }
    }

    void add(int row, MasterColumn column, double entry) {
        if (column.index < 0) {
            constant[row] += entry;
        } else {
            entries[row][column.index] += entry;
        }
    }

    boolean holds(MasterColumn column) {
        return column.index >= 0 && column.index < size && columns[column.index] == column;
    }

    /** Writes what each column earns at some prices. Two rows at a time halve the traffic to memory. */
    void writeEarnings(double[] prices, double[] earnings) {
        Arrays.fill(earnings, 0, size, 0);
        int held = -1;
        for (int r = 0; r < rows; r++) {
            if (prices[r] != 0 && held < 0) {
                held = r;
            } else if (prices[r] != 0) {
                addTwo(earnings, prices[held], entries[held], prices[r], entries[r], size);
                held = -1;
            }
        }
        if (held >= 0) {
            Vectors.addScaled(earnings, prices[held], entries[held], size);
        }
    }

    /** Adds one column less another to a vector by rows. */
    void addDifference(int plus, int minus, double[] vector) {
        for (int r = 0; r < rows; r++) {
            vector[r] += entries[r][plus] - entries[r][minus];
        }
    }

    private void copy(ColumnPool pool, int set, int ownRows) {
        for (int k = 0, j = first[set]; k < pool.size; k++, j++) {
            MasterColumn column = pool.columns[k];
            column.index = j;
            columns[j] = column;
            setOf[j] = set;
            for (int r = 0; r < ownRows; r++) {
                entries[r][j] = column.activity.length == 0 ? 0 : column.activity[r];
            }
        }
    }

    private static void addTwo(double[] sum, double a, double[] first, double b, double[] second, int count) {
        for (int j = 0; j < count; j++) {
            sum[j] += a * first[j] + b * second[j];
        }
    }
}
