package io.gridmoth.solver.internal.problem;

import java.util.Arrays;

/**
 * Rows that tie assets together. Row k reads {@code Σ coefficient · quantity (sense) rightSide}, and a row that is not
 * linear is expanded around a plan. Its price is what one more unit on its right side would cost, and stands at
 * {@code first + k} in {@link Prices#rows}.
 *
 * <p>Assets are numbered through the units and then the stores. A new coupling is a subclass, and an entry in
 * {@link IndexedProblem#couplings}; the convex model, the dual and the score read that list.
 */
public abstract class Coupling {
    public final int first;
    /** 0 if the problem does not need this coupling. */
    public final int rows;

    public final Sense sense;
    public final Priority priority;

    public enum Sense {
        EQUAL,
        AT_LEAST,
        AT_MOST,
        /** What the row misses is squared, and costs {@link #weight} times that. */
        SQUARED;

        /** The part of a missing amount that breaks the row. */
        public double violated(double missing) {
            return switch (this) {
                case EQUAL -> missing;
                case AT_LEAST -> Math.max(0, missing);
                case AT_MOST -> Math.min(0, missing);
                case SQUARED -> 0;
            };
        }

        /** The nearest price that gives a true bound. */
        public double allowed(double price) {
            return this == SQUARED ? price : violated(price);
        }
    }

    /** The order in which a {@link Score} minimises misses. */
    public enum Priority {
        /** What no schedule may miss. */
        LIMIT,
        MISMATCH,
        RESERVE,
        OBJECTIVE
    }

    /** Receives coefficients by their place in the flat vector. */
    public interface Sink {
        void add(int row, double coefficient);
    }

    Coupling(int first, int rows, Sense sense, Priority priority) {
        this.first = first;
        this.rows = rows;
        this.sense = sense;
        this.priority = priority;
    }

    /** The period that row k belongs to. */
    public int period(int k) {
        return k;
    }

    /** The rows that belong to period t. The caller must not change them. */
    public int[] rowsIn(int t) {
        return t < rows ? new int[] {t} : new int[0];
    }

    /** By how much row k may be missed, given the problem's usual tolerance. */
    public double toleranceMw(int k, double usualMw) {
        return usualMw;
    }

    /** The right side of row k, less the constant terms of its expansion. */
    public abstract double rightSide(int k, Plan around);

    /** Gives the coefficients of one asset's quantity in period t. */
    public abstract void coefficients(Quantity quantity, int asset, int t, Plan around, Sink into);

    /** The right side less the left, without any expansion. */
    public abstract double missing(Plan plan, int k);

    public double[] missing(Plan plan) {
        double[] missing = new double[rows];
        for (int k = 0; k < rows; k++) {
            missing[k] = missing(plan, k);
        }
        return missing;
    }

    /** More than any plan can miss row k by, in either direction. */
    public double mostMissing(int k, Plan around, double capacityMw) {
        return 2 * capacityMw + Math.abs(rightSide(k, around));
    }

    /** The cost of a {@link Sense#SQUARED} row per square of what it misses. */
    public double weight() {
        return 0;
    }

    /** The curvature that stands in for this coupling's own in a unit's output, so that repeated expansion converges. */
    public double damping(int unit, int t, Plan around, Prices prices) {
        return 0;
    }

    /** How many units, from the first on, the rows are not linear in. */
    public int curvedUnits() {
        return 0;
    }

    /** A number σ with {@code price · left side ≤ price · (its expansion − σ · Σ (P − P₀)²)} over the curved units. */
    public double safeCurvature(double price) {
        return 0;
    }

    /** The price of row k; 0 where the problem does not have this coupling. */
    public final double price(Prices prices, int k) {
        return rows == 0 ? 0 : prices.rows()[first + k];
    }

    public final double[] prices(Prices prices) {
        return Arrays.copyOfRange(prices.rows(), first, first + rows);
    }

    final int end() {
        return first + rows;
    }
}
