package io.gridmoth.formats.series;

import org.jspecify.annotations.Nullable;

/** Reads a 00:00 that follows a date's rising times as the 24:00 that closes it. */
final class ClosingMidnight {
    private static final int LEAST_TIMES = 20;

    private final boolean dated;
    private @Nullable RowTime previous;
    private boolean opened;
    private int rising;

    /** In a file with dates, a second 00:00 more likely begins another series. */
    ClosingMidnight(boolean dated) {
        this.dated = dated;
    }

    RowTime read(RowTime mark) {
        RowTime before = previous;
        previous = mark;
        if (before == null || !before.date().equals(mark.date())) {
            opened = mark.seconds() == 0;
            rising = 1;
            return mark;
        }
        boolean closes = mark.seconds() == 0
                && before.seconds() >= RowTime.DAY_SECONDS - RowTime.HOUR_SECONDS
                && rising >= LEAST_TIMES
                && !(dated && opened);
        rising = mark.seconds() > before.seconds() ? rising + 1 : 1;
        opened |= mark.seconds() == 0 && !closes;
        return closes
                ? new RowTime(
                        mark.date(),
                        RowTime.DAY_SECONDS,
                        mark.number(),
                        mark.part(),
                        mark.lengthSeconds(),
                        mark.offset(),
                        mark.repeat())
                : mark;
    }
}
