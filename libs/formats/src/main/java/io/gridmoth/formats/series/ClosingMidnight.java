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

    RowTime read(RowTime rowTime) {
        RowTime before = previous;
        previous = rowTime;
        if (before == null || !before.date().equals(rowTime.date())) {
            opened = rowTime.seconds() == 0;
            rising = 1;
            return rowTime;
        }
        boolean closes = rowTime.seconds() == 0
                && before.seconds() >= RowTime.DAY_SECONDS - RowTime.HOUR_SECONDS
                && rising >= LEAST_TIMES
                && !(dated && opened);
        rising = rowTime.seconds() > before.seconds() ? rising + 1 : 1;
        opened |= rowTime.seconds() == 0 && !closes;
        return closes
                ? new RowTime(
                        rowTime.date(),
                        RowTime.DAY_SECONDS,
                        rowTime.number(),
                        rowTime.part(),
                        rowTime.lengthSeconds(),
                        rowTime.offset(),
                        rowTime.repeat())
                : rowTime;
    }
}
