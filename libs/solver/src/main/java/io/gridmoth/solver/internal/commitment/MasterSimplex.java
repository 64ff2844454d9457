package io.gridmoth.solver.internal.commitment;

import io.gridmoth.solver.internal.problem.Vectors;
import java.util.Arrays;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Mixes each asset's columns, with weights that add up to 1, so that all rows hold at the least cost. It is a dual
 * simplex method that climbs {@code L(π) = Σ rows dualValue(π) + Σ assets min over columns (cost − π·activity)} within a
 * box of prices.
 *
 * <p>Each asset has a key, a cheapest column at π. The basis has one place for each row, however many assets there are
 * (Dantzig and Van Slyke, 1967), and each place holds a column that ties with its key, a row whose price is on a step,
 * or an artificial variable that is fixed at 0. Any prices are a valid start, so columns, rows and the box may change
 * freely between solves: a place whose tie is lost becomes artificial. A step passes every change of key that still
 * raises L.
 */
final class MasterSimplex {
    /** What a place may hold besides a column's index. Row r is written as {@code FIRST_ROW − r}. */
    private static final int ARTIFICIAL = -1;

    private static final int FIRST_ROW = -2;

    /** Each step is longer by this share of the columns' values, so that it never stalls and prefers a large pivot. */
    private static final double OVERSTEP = 1e-12;
    /** Two values that are this many oversteps apart still tie. */
    private static final double TIE = 1e3;
    /** As a share of the length of its row of the inverse. */
    private static final double LEAST_PIVOT = 1e-8;
    /** How far a weight may be negative, and a row be missed as a share of a usual unit. */
    private static final double FEASIBLE = 1e-9;
    /** After so many updates the inverse is started afresh, to be rid of their rounding. */
    private static final int PIVOTS_PER_INVERSE = 2000;

    final ColumnMatrix matrix;
    final RowPrices rows;
    /** By row, the demand that the mix leaves open at an edge of the box; a surplus is negative. */
    final double[] open;
    /** How many multiplications all solves have taken, roughly. */
    long operations;

    private final double usualMw;
    private final BasisInverse inverse;
    private final Breakpoints breakpoints = new Breakpoints();
    private int pivots;
    private double overstep;

    // By asset that has a choice.
    private final int[] key;
    private final int[] ties;
    private final double[] keyWeight;
    private final double[] keySquaredLength;

    // By column: cost less earnings at the prices, and earnings along the direction.
    private double[] value = new double[0];
    private double[] gain = new double[0];
    private boolean[] isBasic = new boolean[0];
    private int nearestColumn;

    // By place.
    private final int[] basic;
    private final double[] amount;
    private final double[] entering;
    private final @Nullable MasterColumn[] tiedColumn;
    private final @Nullable MasterColumn[] tiedKey;

    // By row.
    private final double[] direction;
    private final double[] residual;

    MasterSimplex(int capacity, int assets, double usualMw) {
        this.usualMw = usualMw;
        matrix = new ColumnMatrix(capacity, assets);
        rows = new RowPrices(capacity);
        inverse = new BasisInverse(capacity);
        open = new double[capacity];
        key = new int[assets];
        ties = new int[assets];
        keyWeight = new double[assets];
        keySquaredLength = new double[assets];
        basic = new int[capacity];
        amount = new double[capacity];
        entering = new double[capacity];
        tiedColumn = new MasterColumn[capacity];
        tiedKey = new MasterColumn[capacity];
        direction = new double[capacity];
        residual = new double[capacity];
    }

    /** Needed when the rows have changed other than by adding some or moving their limits. */
    void forgetBasis() {
        inverse.size = 0;
        pivots = 0;
    }

    /**
     * Solves for the rows and columns that were last set, and writes each column's weight and value.
     *
     * @return L at its peak, or NaN if the solve was stopped or lost its way before that
     */
    double solve(BooleanSupplier stop) {
        chooseKeys();
        restoreBasis();
        computeAmounts();
        int place = leavingPlace();
        for (int left = 200 + 40 * matrix.rows; place >= 0 && left > 0; left--) {
            if ((left % 64 == 0 && stop.getAsBoolean()) || !pivot(place)) {
                break;
            }
            place = leavingPlace();
        }
        double peak = read();
        if (place >= 0) {
            forgetBasis();
        }
        return place < 0 ? peak : Double.NaN;
    }

    private void chooseKeys() {
        int size = matrix.size;
        if (value.length < size) {
            value = new double[matrix.columns.length];
            gain = new double[value.length];
            isBasic = new boolean[value.length];
        }
        matrix.writeEarnings(rows.price, gain);
        double largest = Double.MIN_NORMAL / OVERSTEP;
        for (int j = 0; j < size; j++) {
            value[j] = matrix.columns[j].cost - gain[j];
            largest = Math.max(largest, Math.abs(matrix.columns[j].cost) + Math.abs(gain[j]));
            isBasic[j] = false;
        }
        overstep = OVERSTEP * largest;
        for (int s = 0; s < matrix.sets; s++) {
            int cheapest = Vectors.indexOfLeast(value, matrix.first[s], matrix.first[s + 1]);
            key[s] = cheapest;
            ties[s] = 0;
            for (int j = matrix.first[s]; j < matrix.first[s + 1]; j++) {
                key[s] = matrix.columns[j].isKey && value[j] <= value[cheapest] + TIE * overstep ? j : key[s];
            }
        }
        operations += 8L * matrix.rows * (size + matrix.constantColumns.size());
    }

    private void restoreBasis() {
        if (pivots > PIVOTS_PER_INVERSE || inverse.size > matrix.rows) {
            forgetBasis();
        }
        boolean fresh = inverse.size == 0;
        for (int place = 0; place < inverse.size; place++) {
            if (basic[place] >= 0) {
                basic[place] = restoreTie(tiedColumn[place], tiedKey[place]);
            } else if (basic[place] != ARTIFICIAL && !rows.holdIfOnStep(FIRST_ROW - basic[place])) {
                basic[place] = ARTIFICIAL;
            }
        }
        for (int r = inverse.size; r < matrix.rows; r++) {
            for (int place = 0; !fresh && place < r; place++) {
                int j = basic[place];
                entering[place] = j < 0 ? 0 : matrix.entries[r][j] - matrix.entries[r][key[matrix.setOf[j]]];
            }
            inverse.addRow(fresh ? null : entering);
            basic[r] = rows.holdIfOnStep(r) ? FIRST_ROW - r : ARTIFICIAL;
        }
    }

    private int restoreTie(@Nullable MasterColumn column, @Nullable MasterColumn itsKey) {
        if (column == null || !matrix.holds(column)) {
            return ARTIFICIAL;
        }
        int j = column.index;
        int s = matrix.setOf[j];
        if (matrix.columns[key[s]] != itsKey || value[j] > value[key[s]] + TIE * overstep) {
            return ARTIFICIAL;
        }
        ties[s]++;
        isBasic[j] = true;
        return j;
    }

    private void computeAmounts() {
        for (int r = 0; r < matrix.rows; r++) {
            double rest = rows.row[r].demand() - matrix.constant[r] - (rows.isBasic[r] ? 0 : rows.supply(r));
            double[] entries = matrix.entries[r];
            for (int s = 0; s < matrix.sets; s++) {
                rest -= entries[key[s]];
            }
            residual[r] = rest;
        }
        Arrays.fill(amount, 0);
        inverse.addTimes(residual, amount);
    }

    /** By how much a place's amount lies above its limits, or below if negative. */
    private double excess(int place) {
        int held = basic[place];
        if (held >= 0) {
            return amount[place] < 0 ? amount[place] : 0;
        }
        return amount[place] - (held == ARTIFICIAL ? 0 : rows.nearestSupply(FIRST_ROW - held, amount[place]));
    }

    /** The place that is furthest out of its limits for its edge's length, or −1. A key that is takes a tie's place. */
    private int leavingPlace() {
        Arrays.fill(keyWeight, 0, matrix.sets, 1);
        Arrays.fill(keySquaredLength, 0, matrix.sets, 0);
        int best = -1;
        double bestScore = 0;
        for (int place = 0; place < matrix.rows; place++) {
            int j = basic[place];
            if (j >= 0) {
                keyWeight[matrix.setOf[j]] -= amount[place];
                keySquaredLength[matrix.setOf[j]] += inverse.squaredLength[place];
            }
            double excess = excess(place);
            if (Math.abs(excess) > FEASIBLE * (j >= 0 ? 1 : usualMw)
                    && excess * excess > bestScore * inverse.squaredLength[place]) {
                bestScore = excess * excess / inverse.squaredLength[place];
                best = place;
            }
        }
        boolean keyLeaves = false;
        for (int place = 0; place < matrix.rows; place++) {
            int s = basic[place] >= 0 ? matrix.setOf[basic[place]] : -1;
            if (s >= 0 && keyWeight[s] < -FEASIBLE && keyWeight[s] * keyWeight[s] > bestScore * keySquaredLength[s]) {
                bestScore = keyWeight[s] * keyWeight[s] / keySquaredLength[s];
                best = place;
                keyLeaves = true;
            }
        }
        if (keyLeaves) {
            swapWithKey(best);
        }
        return best;
    }

    /** The old key's weight is 1 less its ties', so its row of the inverse is minus the sum of theirs. */
    private void swapWithKey(int place) {
        int s = matrix.setOf[basic[place]];
        for (int other = 0; other < matrix.rows; other++) {
            if (other != place && basic[other] >= 0 && matrix.setOf[basic[other]] == s) {
                inverse.addRowTo(place, other);
            }
        }
        inverse.negateRow(place);
        int old = key[s];
        key[s] = basic[place];
        isBasic[key[s]] = false;
        isBasic[old] = true;
        basic[place] = old;
        amount[place] = keyWeight[s];
    }

    /** False if rounding has left nothing to take the place. */
    private boolean pivot(int place) {
        double excess = excess(place);
        double limit = amount[place] - excess;
        double sign = Math.signum(excess);
        double length = inverse.writeRow(place, sign, direction);
        release(place, sign > 0);
        matrix.writeEarnings(direction, gain);
        Arrays.fill(residual, 0);
        int enters = climb(Math.abs(excess), length);
        if (enters == ARTIFICIAL) {
            return false;
        }
        inverse.addTimes(residual, amount);
        Arrays.fill(residual, 0);
        double before = 0;
        if (enters >= 0) {
            int s = matrix.setOf[enters];
            matrix.addDifference(enters, key[s], residual);
            value[enters] = value[key[s]];
            isBasic[enters] = true;
            ties[s]++;
        } else {
            int r = FIRST_ROW - enters;
            residual[r] = 1;
            before = rows.supply(r);
            rows.hold(r, direction[r] > 0);
        }
        Arrays.fill(entering, 0);
        inverse.addTimes(residual, entering);
        double change = (amount[place] - limit) / entering[place];
        Vectors.addScaled(amount, -change, entering, matrix.rows);
        amount[place] = before + change;
        basic[place] = enters;
        inverse.replace(place, entering, direction, sign);
        pivots++;
        operations += (long) (matrix.rows + 30) * (matrix.size + 2 * matrix.rows);
        return Double.isFinite(change);
    }

    private void release(int place, boolean upwards) {
        int held = basic[place];
        if (held >= 0) {
            isBasic[held] = false;
            ties[matrix.setOf[held]]--;
        } else if (held != ARTIFICIAL) {
            rows.release(FIRST_ROW - held, upwards);
        }
        basic[place] = ARTIFICIAL;
    }

    /**
     * Moves the prices along the direction while L rises, and returns what enters the basis where it stops. The changes
     * of keys and of rows' supplies on the way are added to {@link #residual}.
     */
    private int climb(double firstSlope, double length) {
        double leastGain = LEAST_PIVOT * length * usualMw;
        breakpoints.clear();
        for (int r = 0; r < matrix.rows; r++) {
            if (!rows.isBasic[r] && Math.abs(direction[r]) > LEAST_PIVOT * length) {
                queueRow(r);
            }
        }
        for (int s = 0; s < matrix.sets; s++) {
            breakpoints.add(distanceToTie(s, leastGain), nearestColumn);
        }
        double slope = firstSlope;
        double distance = 0;
        while (!breakpoints.isEmpty()) {
            int next = breakpoints.removeNearest();
            distance = Math.max(distance, breakpoints.distance());
            slope -= slopeLostAt(next);
            if (slope <= FEASIBLE * firstSlope) {
                Vectors.addScaled(value, -distance, gain, matrix.size);
                for (int r = 0; r < matrix.rows; r++) {
                    rows.move(r, distance * direction[r]);
                }
                return next;
            }
            if (next >= 0) {
                int s = matrix.setOf[next];
                matrix.addDifference(key[s], next, residual);
                key[s] = next;
                breakpoints.add(distanceToTie(s, leastGain), nearestColumn);
            } else {
                int r = FIRST_ROW - next;
                residual[r] -= rows.supplyChange(r, direction[r] > 0);
                rows.pass(r, direction[r] > 0);
                queueRow(r);
            }
        }
        return ARTIFICIAL;
    }

    /** How far the prices can move before another column of an asset is as cheap as its key. Notes that column. */
    private double distanceToTie(int s, double leastGain) {
        double keyValue = value[key[s]] - overstep;
        double keyGain = gain[key[s]];
        double nearestExcess = Double.POSITIVE_INFINITY;
        double nearestGain = 1;
        for (int j = matrix.first[s], end = matrix.first[s + 1]; j < end; j++) {
            double faster = gain[j] - keyGain;
            double excess = value[j] - keyValue;
            if (excess * nearestGain < nearestExcess * faster && faster > leastGain && !isBasic[j]) {
                nearestExcess = excess;
                nearestGain = faster;
                nearestColumn = j;
            }
        }
        return nearestExcess / nearestGain;
    }

    private void queueRow(int r) {
        double gap = Math.abs(rows.next(r, direction[r] > 0) - rows.price[r]);
        breakpoints.add((gap + overstep / usualMw) / Math.abs(direction[r]), FIRST_ROW - r);
    }

    /** Infinite for an asset with ties, which a change of key would break. */
    private double slopeLostAt(int next) {
        if (next < 0) {
            int r = FIRST_ROW - next;
            return direction[r] * rows.supplyChange(r, direction[r] > 0);
        }
        int s = matrix.setOf[next];
        return ties[s] > 0 ? Double.POSITIVE_INFINITY : gain[next] - gain[key[s]];
    }

    private double read() {
        double total = -Vectors.dot(rows.price, matrix.constant, matrix.rows);
        for (MasterColumn column : matrix.constantColumns) {
            column.isKey = true;
            column.weight = 1;
            column.value = column.valueAt(rows.price);
            total += column.cost;
        }
        for (int j = 0; j < matrix.size; j++) {
            MasterColumn column = matrix.columns[j];
            column.isKey = key[matrix.setOf[j]] == j;
            column.weight = column.isKey ? 1 : 0;
            column.value = value[j];
            total += column.isKey ? value[j] : 0;
        }
        Arrays.fill(open, 0);
        for (int place = 0; place < matrix.rows; place++) {
            int held = basic[place];
            if (held >= 0) {
                MasterColumn itsKey = matrix.columns[key[matrix.setOf[held]]];
                tiedColumn[place] = matrix.columns[held];
                tiedKey[place] = itsKey;
                matrix.columns[held].weight = amount[place];
                itsKey.weight -= amount[place];
            } else if (held != ARTIFICIAL) {
                open[FIRST_ROW - held] = rows.beyondOwnSupply(FIRST_ROW - held, amount[place]);
            }
            total += rows.row[place].dualValue(rows.price[place]);
        }
        return total;
    }
}
