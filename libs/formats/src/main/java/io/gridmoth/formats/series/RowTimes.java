package io.gridmoth.formats.series;

import static io.gridmoth.formats.series.RowTime.NONE;

import io.gridmoth.formats.series.TimeColumns.Role;
import io.gridmoth.formats.table.CalendarWords;
import io.gridmoth.formats.table.DateOrder;
import io.gridmoth.formats.table.DateText;
import io.gridmoth.formats.table.Row;
import io.gridmoth.formats.table.TimeSpelling;
import io.gridmoth.formats.table.TimeText;
import io.gridmoth.formats.table.TimeText.Repeat;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads the time of one row after another. */
final class RowTimes {
    private static final Set<String> YES = Set.of("y", "yes", "true", "1", "x", "*", "dst");
    private static final TimeText NO_TIME = new TimeText(null, NONE, null, Repeat.UNMARKED, NONE);

    private final TimeColumns columns;
    private final TimeSpelling spelling;
    private final LocalDate wanted;
    private final boolean datesCarryDown;
    private @Nullable LocalDate above;

    RowTimes(TimeColumns columns, TimeSpelling spelling, LocalDate wanted) {
        this.columns = columns;
        this.spelling = spelling;
        this.wanted = wanted;
        this.datesCarryDown = columns.timeOfDay() != null;
    }

    /** The offset in a cell such as {@code EDT}, {@code +01:00} or {@code UTC-5}; null if it holds none. */
    static @Nullable ZoneOffset offset(String cell) {
        String signed = cell.matches("\\d{1,2}(:\\d\\d)?") ? "+" + cell : cell;
        TimeText text = cell.isEmpty() ? null : TimeText.of("2000-01-01T00:00 " + signed);
        return text == null ? null : text.offset();
    }

    /** Null if the row has no time that can be read. Without a column for the time of day, just its date. */
    @Nullable
    RowTime read(Row row) {
        TimeText time;
        LocalDate date;
        if (columns.has(Role.STAMP)) {
            time = spelling.read(cell(row, Role.STAMP));
            date = time == null ? null : spelling.date(time);
        } else {
            date = date(row);
            time = columns.has(Role.CLOCK) ? spelling.read(cell(row, Role.CLOCK)) : NO_TIME;
        }
        if (date == null || time == null) {
            return null;
        }
        if (columns.has(Role.NUMBER) || columns.has(Role.HHMM)) {
            return numbered(row, date);
        }
        int seconds = columns.timeOfDay() == null ? NONE : rounded(Math.max(0, time.seconds()));
        return new RowTime(
                date, seconds, NONE, NONE, length(row, time), offset(row, time.offset()), repeat(row, time.repeat()));
    }

    /** A time of day or a number from the heading of a column, in a file with one row for each day; or null. */
    static @Nullable RowTime ofHeading(String heading, LocalDate date) {
        TimeText time = TimeText.of(heading);
        if (time != null && time.date() == null) {
            return new RowTime(
                    date, time.seconds(), NONE, NONE, length(time.seconds(), time.endSeconds()), null, time.repeat());
        }
        PeriodNumber period = PeriodNumber.of(heading);
        return period == null ? null : new RowTime(date, NONE, period.number(), NONE, NONE, null, period.repeat());
    }

    private @Nullable RowTime numbered(Row row, LocalDate date) {
        PeriodNumber period = PeriodNumber.of(cell(row, columns.has(Role.HHMM) ? Role.HHMM : Role.NUMBER));
        int within = PeriodNumber.orAbsent(cell(row, columns.has(Role.MINUTE) ? Role.MINUTE : Role.PART));
        if (period == null || (within < 0 && (columns.has(Role.MINUTE) || columns.has(Role.PART)))) {
            return null;
        }
        int number = period.number();
        Repeat repeat = repeat(row, period.repeat());
        if (columns.has(Role.HHMM) || columns.has(Role.MINUTE)) {
            int minutes = columns.has(Role.HHMM) ? number / 100 * 60 + number % 100 : number * 60 + within;
            return new RowTime(date, minutes * 60, NONE, NONE, NONE, offset(row, null), repeat);
        }
        return new RowTime(date, NONE, number, within, NONE, offset(row, null), repeat);
    }

    private @Nullable LocalDate date(Row row) {
        if (!columns.hasDate()) {
            return wanted;
        }
        String cell = cell(row, columns.has(Role.DATE) ? Role.DATE : Role.DAY);
        if (cell.isEmpty()) {
            return datesCarryDown ? above : null;
        }
        if (columns.has(Role.DATE)) {
            TimeText text = spelling.read(cell);
            above = text == null ? null : spelling.date(text);
        } else {
            String month = cell(row, Role.MONTH);
            above = new DateText(
                            columns.has(Role.YEAR) ? PeriodNumber.orAbsent(cell(row, Role.YEAR)) : wanted.getYear(),
                            Math.max(PeriodNumber.orAbsent(month), CalendarWords.month(month.toLowerCase(Locale.ROOT))),
                            PeriodNumber.orAbsent(cell),
                            DateText.Spelling.YEAR_MONTH_DAY)
                    .in(DateOrder.YMD);
        }
        return above;
    }

    private int length(Row row, TimeText start) {
        TimeText end = columns.has(Role.END) ? spelling.read(cell(row, Role.END)) : null;
        return length(Math.max(0, start.seconds()), end == null ? start.endSeconds() : Math.max(0, end.seconds()));
    }

    /** A stated length counts only if it divides the hour: around a change of the clocks, many are wrong. */
    private static int length(int start, int end) {
        int length = Math.floorMod(rounded(end) - rounded(start), RowTime.DAY_SECONDS);
        return end != NONE && length > 0 && RowTime.HOUR_SECONDS % length == 0 ? length : NONE;
    }

    /** Spreadsheets drift by a second, and some intervals end at 59:59. */
    private static int rounded(int seconds) {
        int minute = (seconds + 30) / 60 * 60;
        return Math.abs(seconds - minute) <= 1 ? minute : seconds;
    }

    private @Nullable ZoneOffset offset(Row row, @Nullable ZoneOffset stated) {
        return stated == null && columns.has(Role.OFFSET) ? offset(cell(row, Role.OFFSET)) : stated;
    }

    private Repeat repeat(Row row, Repeat stated) {
        return YES.contains(cell(row, Role.REPEAT_FLAG).toLowerCase(Locale.ROOT)) ? Repeat.FLAGGED : stated;
    }

    private String cell(Row row, Role role) {
        return row.cell(columns.index(role));
    }
}
