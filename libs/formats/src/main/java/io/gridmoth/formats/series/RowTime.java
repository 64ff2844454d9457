package io.gridmoth.formats.series;

import io.gridmoth.formats.table.TimeText.Repeat;
import java.time.LocalDate;
import java.time.ZoneOffset;
import org.jspecify.annotations.Nullable;

/**
 * A row's time as the file writes it, before it is known what instant that is.
 *
 * @param seconds the time of day, or {@link #NONE} where periods are numbered
 * @param number the hour's or period's number, or {@link #NONE}
 * @param part the interval's number within its hour, from 1, or {@link #NONE}
 * @param lengthSeconds the length that the row states for its interval, or {@link #NONE}
 */
record RowTime(
        LocalDate date,
        int seconds,
        int number,
        int part,
        int lengthSeconds,
        @Nullable ZoneOffset offset,
        Repeat repeat) {
    static final int NONE = -1;
    static final int HOUR_SECONDS = 3_600;
    static final int DAY_SECONDS = 86_400;

    /** Seconds since 1970 on the file's own clock. */
    long wallSeconds() {
        return date.toEpochDay() * DAY_SECONDS + Math.max(0, seconds);
    }
}
