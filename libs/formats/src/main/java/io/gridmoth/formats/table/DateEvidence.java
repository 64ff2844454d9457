package io.gridmoth.formats.table;

import io.gridmoth.formats.text.OptionStyle;
import io.gridmoth.model.InvalidInputException;
import io.gridmoth.model.validation.Faults;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Gathers what a column's cells prove about the order of day and month. */
final class DateEvidence {
    /** More than the 144 dates of a year that read both ways, so that one mistyped date does not decide. */
    private static final int ENOUGH_DATES = 200;

    private static final int ENOUGH_CELLS = 2_000;

    private final int[] columns;
    private final Set<DateText> open = new LinkedHashSet<>();
    private final Set<Integer> rangeEnds = new HashSet<>();
    private final Set<Integer> rangeStarts = new HashSet<>();
    private int fixed;
    private String previous = "";
    private long firstLine;
    private String firstCell = "";

    DateEvidence(int... columns) {
        this.columns = columns.clone();
    }

    /** Says whether more rows are wanted. */
    boolean add(Row row) {
        for (int column : columns) {
            String cell = row.cell(column);
            TimeText text = cell.equals(previous) ? null : TimeText.of(cell);
            previous = cell;
            if (text == null || text.date() == null) {
                continue;
            }
            if (text.endSeconds() != TimeText.ABSENT) {
                rangeStarts.add(text.seconds());
                rangeEnds.add(text.endSeconds());
            }
            if (text.date().spelling() == DateText.Spelling.YEAR_MONTH_DAY) {
                fixed++;
            } else if (open.add(text.date()) && (open.size() == 1 || readsAlike(firstCell))) {
                firstLine = row.line();
                firstCell = cell;
            }
        }
        return open.size() < ENOUGH_DATES && (fixed < ENOUGH_CELLS || !open.isEmpty());
    }

    /**
     * Settles the order: as stated; by the dates that exist in one order only; by the heading or by custom; and, for a
     * series that is read for one day, by the order in which its days follow each other or include that day.
     */
    TimeSpelling conclude(@Nullable DateOrder stated, String heading, @Nullable LocalDate wanted, OptionStyle style) {
        // What follows the dash is an offset if it stays the same while the time moves on.
        boolean dashIsOffset = rangeEnds.size() <= 2 && rangeStarts.size() > rangeEnds.size();
        DateOrder proven = stated != null ? stated : proven(heading);
        if (proven != null) {
            return new TimeSpelling(proven, dashIsOffset, null);
        }
        DateOrder likely = wanted == null ? null : likely(wanted);
        if (likely == null) {
            throw new InvalidInputException(
                    "line " + firstLine,
                    Faults.quote(firstCell) + " is ambiguous: the day or the month could come first. Give "
                            + DateOrder.DMY.option(style) + " or " + DateOrder.MDY.option(style) + ".");
        }
        boolean dayFirst = likely == DateOrder.DMY;
        return new TimeSpelling(
                likely,
                dashIsOffset,
                "Dates such as " + Faults.quote(firstCell) + " were read with the " + (dayFirst ? "day" : "month")
                        + " first, which alone "
                        + (followsOn(DateOrder.DMY) == followsOn(DateOrder.MDY)
                                ? "gives the day asked for"
                                : "makes the days follow each other")
                        + ". If that is wrong, give " + (dayFirst ? DateOrder.MDY : DateOrder.DMY).option(style) + ".");
    }

    private @Nullable DateOrder proven(String heading) {
        int dayFirst = dates(DateOrder.DMY).size();
        int monthFirst = dates(DateOrder.MDY).size();
        String pattern = heading.toLowerCase(Locale.ROOT).replaceAll("[-/. ]", "");
        if (dates(DateOrder.YMD).size() > Math.max(dayFirst, monthFirst) || pattern.contains("yymmdd")) {
            return DateOrder.YMD;
        }
        if (dayFirst != monthFirst) {
            return dayFirst > monthFirst ? DateOrder.DMY : DateOrder.MDY;
        }
        if (pattern.contains("mmdd")) {
            return DateOrder.MDY;
        }
        boolean customary = open.stream()
                .allMatch(date -> date.spelling() == DateText.Spelling.DOTTED || date.first() == date.second());
        return customary || pattern.contains("ddmm") ? DateOrder.DMY : null;
    }

    private @Nullable DateOrder likely(LocalDate wanted) {
        if (followsOn(DateOrder.DMY) != followsOn(DateOrder.MDY)) {
            return followsOn(DateOrder.DMY) ? DateOrder.DMY : DateOrder.MDY;
        }
        boolean dayFirst = dates(DateOrder.DMY).contains(wanted);
        if (dayFirst == dates(DateOrder.MDY).contains(wanted)) {
            return null;
        }
        return dayFirst ? DateOrder.DMY : DateOrder.MDY;
    }

    /** Whether there are several days, which cover at least half of the time from the first to the last. */
    private boolean followsOn(DateOrder order) {
        TreeSet<LocalDate> dates = dates(order);
        return dates.size() > 1 && ChronoUnit.DAYS.between(dates.first(), dates.last()) < 2L * dates.size();
    }

    private TreeSet<LocalDate> dates(DateOrder order) {
        return open.stream()
                .map(date -> date.in(order))
                .filter(Objects::nonNull)
                .collect(Collectors.toCollection(TreeSet::new));
    }

    private static boolean readsAlike(String cell) {
        TimeText text = TimeText.of(cell);
        return text != null
                && text.date() != null
                && text.date().first() == text.date().second();
    }
}
