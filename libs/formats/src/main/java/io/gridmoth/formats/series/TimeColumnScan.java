package io.gridmoth.formats.series;

import io.gridmoth.model.InvalidInputException;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What all of a file's rows say about its clock, and the readings near the day that is wanted. */
final class TimeColumnScan {
    /** The clocks of a file and of its reader can differ by more than a day. */
    private static final int NEAR_DAYS = 2;

    private static final int MOST_NEAR = 500_000;

    final List<Reading> near = new ArrayList<>();

    @Nullable
    RowTime first;

    @Nullable
    RowTime last;

    boolean hasHour24;
    boolean hasNumberZero;

    private final LocalDate wanted;
    private final ZoneId fileZone;
    private final Set<Integer> timesOnShortDay = new HashSet<>();
    private @Nullable LocalDate shortDay;
    private @Nullable LocalDate current;

    TimeColumnScan(LocalDate wanted, ZoneId fileZone) {
        this.wanted = wanted;
        this.fileZone = fileZone;
    }

    /** Notes a row's time, and says whether its value is wanted. */
    boolean note(RowTime mark, String cell) {
        first = first == null || mark.wallSeconds() < first.wallSeconds() ? mark : first;
        last = last == null || mark.wallSeconds() > last.wallSeconds() ? mark : last;
        hasHour24 |= mark.seconds() == RowTime.DAY_SECONDS;
        hasNumberZero |= mark.number() == 0;
        if (shortDay == null && !mark.date().equals(current)) {
            current = mark.date();
            shortDay = LocalDay.seconds(current, fileZone) < RowTime.DAY_SECONDS ? current : null;
        }
        if (mark.date().equals(shortDay) && mark.offset() == null && Column.Kind.of(cell) == Column.Kind.NUMBER) {
            timesOnShortDay.add(Math.max(mark.seconds(), mark.number()));
        }
        return Math.abs(mark.date().toEpochDay() - wanted.toEpochDay()) <= NEAR_DAYS;
    }

    void keep(Reading reading) {
        if (near.size() == MOST_NEAR) {
            throw new InvalidInputException(
                    "--where",
                    "the file has more than " + MOST_NEAR + " rows within two days of " + wanted
                            + ". Choose one series with --where=COLUMN=VALUE.");
        }
        near.add(reading);
    }

    /** A day on which clocks went forward and the file still has 24 hours of values; otherwise null. */
    @Nullable
    LocalDate dayWithoutClockChange() {
        return Set.of(24, 48, 96, 144, 288).contains(timesOnShortDay.size()) ? shortDay : null;
    }
}
