package io.gridmoth.formats.series;

import io.gridmoth.formats.text.OptionStyle;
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
    private final OptionStyle style;
    private final Set<Integer> timesOnShortDay = new HashSet<>();
    private @Nullable LocalDate shortDay;
    private @Nullable LocalDate current;

    TimeColumnScan(LocalDate wanted, ZoneId fileZone, OptionStyle style) {
        this.style = style;
        this.wanted = wanted;
        this.fileZone = fileZone;
    }

    /** Notes a row's time, and says whether its value is wanted. */
    boolean note(RowTime rowTime, String cell) {
        first = first == null || rowTime.wallSeconds() < first.wallSeconds() ? rowTime : first;
        last = last == null || rowTime.wallSeconds() > last.wallSeconds() ? rowTime : last;
        hasHour24 |= rowTime.seconds() == RowTime.DAY_SECONDS;
        hasNumberZero |= rowTime.number() == 0;
        if (shortDay == null && !rowTime.date().equals(current)) {
            current = rowTime.date();
            shortDay = LocalDay.seconds(current, fileZone) < RowTime.DAY_SECONDS ? current : null;
        }
        if (rowTime.date().equals(shortDay)
                && rowTime.offset() == null
                && SeriesColumn.Kind.of(cell) == SeriesColumn.Kind.NUMBER) {
            timesOnShortDay.add(Math.max(rowTime.seconds(), rowTime.number()));
        }
        return Math.abs(rowTime.date().toEpochDay() - wanted.toEpochDay()) <= NEAR_DAYS;
    }

    void keep(Reading reading) {
        if (near.size() == MOST_NEAR) {
            throw new InvalidInputException(
                    style.name("where"),
                    "the file has more than " + MOST_NEAR + " rows within two days of " + wanted
                            + ". Choose one series with " + style.name("where") + "=COLUMN=VALUE.");
        }
        near.add(reading);
    }

    /** A day on which clocks went forward and the file still has 24 hours of values; otherwise null. */
    @Nullable
    LocalDate dayWithoutClockChange() {
        return Set.of(24, 48, 96, 144, 288).contains(timesOnShortDay.size()) ? shortDay : null;
    }
}
