package io.gridmoth.formats.series;

/**
 * A value as the file states it.
 *
 * @param value NaN if the cell holds no number
 * @param cell the cell's text if it holds no number
 */
record Reading(RowTime rowTime, double value, Conversion unit, long line, String cell) {
    Interval from(long start, long seconds) {
        return new Interval(start, start + seconds, value, line, cell).converted(unit);
    }

    Reading withRowTime(RowTime other) {
        return new Reading(other, value, unit, line, cell);
    }
}
