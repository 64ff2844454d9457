package io.gridmoth.model;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** One number per period, or a single number that stands for every period. */
public final class Series {
    public static final Series ZERO = constant(0);

    /** The largest value of a valid case. In a series of limits it stands for none, since a file holds no infinity. */
    public static final double LARGEST_VALUE = 1e9;

    private final double[] values;
    private final boolean constant;

    private Series(double[] values, boolean constant) {
        this.values = values;
        this.constant = constant;
    }

    public static Series of(double... values) {
        return new Series(values.clone(), false);
    }

    public static Series constant(double value) {
        return new Series(new double[] {value}, true);
    }

    public double at(int period) {
        return values[constant ? 0 : period];
    }

    public boolean isConstant() {
        return constant;
    }

    /** How many numbers were given: 1 for a constant. */
    public int length() {
        return values.length;
    }

    public double[] toArray(int periods) {
        double[] array = new double[periods];
        Arrays.setAll(array, this::at);
        return array;
    }

    /** The periods from {@code from} up to, but not including, {@code to}. */
    public Series slice(int from, int to) {
        return constant ? this : new Series(Arrays.copyOfRange(values, from, to), false);
    }

    /** The first {@code kept} periods of this series and then those of another, {@code periods} in all. */
    public Series followedBy(Series rest, int kept, int periods) {
        if (constant && equals(rest)) {
            return this;
        }
        double[] joined = new double[periods];
        Arrays.setAll(joined, t -> t < kept ? at(t) : rest.at(t - kept));
        return new Series(joined, false);
    }

    /** Whether it is 0 in every period. */
    public boolean isZero() {
        for (double value : values) {
            if (value != 0) {
                return false;
            }
        }
        return true;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Series series && constant == series.constant && Arrays.equals(values, series.values);
    }

    @Override
    public int hashCode() {
        return 31 * Arrays.hashCode(values) + Boolean.hashCode(constant);
    }

    @Override
    public String toString() {
        return constant ? Double.toString(values[0]) : Arrays.toString(values);
    }
}
