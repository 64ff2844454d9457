package io.gridmoth.formats.series;

import org.jspecify.annotations.Nullable;

/**
 * The mean power or the price from one second since 1970 up to another.
 *
 * @param value NaN if the file has no number for it
 * @param currency of a price, if the file names it
 * @param cell what the file has instead of a number
 */
record Interval(
        long start, long end, double value, @Nullable String currency, long line, String cell) {
    Interval(long start, long end, double value, long line, String cell) {
        this(start, end, value, null, line, cell);
    }

    boolean hasValue() {
        return !Double.isNaN(value);
    }

    Interval withEnd(long second) {
        return new Interval(start, second, value, currency, line, cell);
    }

    Interval withValue(double other) {
        return new Interval(start, end, other, currency, line, cell);
    }

    /** The same in Gridmoth's unit. */
    Interval converted(Conversion unit) {
        return new Interval(start, end, unit.convert(value, end - start), unit.currency(), line, cell);
    }
}
