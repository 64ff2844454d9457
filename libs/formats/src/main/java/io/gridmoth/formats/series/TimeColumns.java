package io.gridmoth.formats.series;

import io.gridmoth.formats.series.SeriesColumn.Kind;
import io.gridmoth.formats.series.SeriesQuery.Stamps;
import io.gridmoth.formats.table.NumberSpelling;
import io.gridmoth.formats.table.TimeText;
import io.gridmoth.model.InvalidInputException;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Which columns tell a row's time. Each role is empty unless a column has it. */
final class TimeColumns {
    /** What a column adds to a row's time. */
    enum Role {
        /** A date with its time of day. */
        STAMP,
        DATE,
        YEAR,
        MONTH,
        DAY,
        CLOCK,
        /** A time of day written as 0030 or 2400. */
        HHMM,
        /** The number of an hour or of a period within the day. */
        NUMBER,
        MINUTE,
        /** The number of an interval within the hour. */
        PART,
        /** The end of the interval that STAMP or CLOCK starts. */
        END,
        OFFSET,
        REPEAT_FLAG
    }

    private static final int MOST_PERIODS = 1_500;
    private static final List<Role> TIME_OF_DAY = List.of(Role.STAMP, Role.CLOCK, Role.HHMM, Role.NUMBER);
    private static final int MOST_PARTS = 12;

    private final Map<Role, SeriesColumn> roles = new EnumMap<>(Role.class);
    private final List<SeriesColumn> candidates;
    private final boolean chosenByUser;
    private final SeriesQuery query;
    private final List<String> warnings;

    /** Finds the roles among the columns that are {@code free} to have one. */
    TimeColumns(TableLayout layout, List<SeriesColumn> free, SeriesQuery query, List<String> warnings) {
        this.query = query;
        this.warnings = warnings;
        chosenByUser = !query.timeColumns.isEmpty();
        candidates = chosenByUser
                ? query.timeColumns.stream()
                        .map(name -> layout.column(query.style.name("time-column"), name))
                        .toList()
                : free;
        findStamp();
        if (!has(Role.STAMP)) {
            findDate();
            findTimeOfDay();
        }
        if (chosenByUser && roles.isEmpty()) {
            throw new InvalidInputException(
                    query.style.name("time-column"), candidates.get(0).quoted() + " holds no dates or times.");
        }
        assign(Role.OFFSET, free, TimeColumns::holdsOffsets);
        assign(Role.REPEAT_FLAG, free, column -> column.mentions("dst", "dstflag", "repeat"));
    }

    boolean has(Role role) {
        return roles.containsKey(role);
    }

    /** The index of the column with this role, or -1. */
    int index(Role role) {
        SeriesColumn column = roles.get(role);
        return column == null ? -1 : column.index();
    }

    /** The indices of the columns that spell out a date. */
    int[] dated() {
        return IntStream.of(index(Role.STAMP), index(Role.DATE))
                .filter(index -> index >= 0)
                .toArray();
    }

    boolean uses(SeriesColumn column) {
        return roles.containsValue(column);
    }

    boolean hasDate() {
        return has(Role.STAMP) || has(Role.DATE) || has(Role.DAY);
    }

    /** The column that gives the time within the day; null if none does. */
    @Nullable
    SeriesColumn timeOfDay() {
        for (Role role : TIME_OF_DAY) {
            if (has(role)) {
                return roles.get(role);
            }
        }
        return null;
    }

    /** The clock that the headings name; null if they name none. */
    @Nullable
    ZoneId zone() {
        SeriesColumn time = timeOfDay();
        ZoneId zone = time == null ? null : zoneOf(time);
        SeriesColumn date = roles.get(Role.DATE);
        return zone == null && date != null ? zoneOf(date) : zone;
    }

    /** Some name the clock in each cell, as in "00:00 - 01:00 (UTC)". */
    private @Nullable ZoneId zoneOf(SeriesColumn column) {
        String sample = column.samples().isEmpty() ? "" : column.samples().get(0);
        String named = sample.endsWith(")") ? sample.substring(Math.max(0, sample.lastIndexOf('('))) : "";
        return TimeHeadings.zone(
                column.heading() + named, query.date.atStartOfDay(query.zone).getOffset());
    }

    private void findStamp() {
        List<SeriesColumn> stamps = ranked(column -> holds(column, text -> text.date() != null)
                && column.samples().stream()
                        .map(cell -> read(column, cell))
                        .anyMatch(text -> text != null && text.seconds() > 0));
        boolean otherDate = !ranked(
                        column -> !TimeHeadings.isBookkeeping(column) && holds(column, text -> text.date() != null))
                .isEmpty();
        if (!stamps.isEmpty()
                && !(TimeHeadings.isBookkeeping(stamps.get(0)) && otherDate)
                && !isMoreLikeADate(stamps.get(0))) {
            choose(Role.STAMP, stamps);
        }
    }

    /** A stamp that stays the same while a numbered period moves on names the trading day. */
    private boolean isMoreLikeADate(SeriesColumn stamp) {
        return variety(stamp) * 20 <= stamp.samples().size()
                && candidates.stream()
                        .anyMatch(other -> (TimeHeadings.isHour(other) || TimeHeadings.isPeriod(other))
                                && isNumbering(other)
                                && variety(other) > 2 * variety(stamp));
    }

    private void findDate() {
        List<SeriesColumn> dates = ranked(column -> holds(column, text -> text.date() != null));
        if (!dates.isEmpty()) {
            choose(Role.DATE, dates);
            return;
        }
        assign(
                Role.DAY,
                candidates,
                column -> column.isNamed("day", "dy", "dd", "tag", "jour", "dia", "giorno", "dag", "日"));
        assign(
                Role.MONTH,
                candidates,
                column -> column.isNamed("month", "mo", "mm", "monat", "mois", "mes", "mese", "maand", "月"));
        assign(
                Role.YEAR,
                candidates,
                column -> column.isNamed("year", "yr", "yyyy", "jahr", "annee", "ano", "anno", "jaar", "年"));
        if (!has(Role.DAY) || !has(Role.MONTH)) {
            roles.clear();
        }
    }

    private void findTimeOfDay() {
        List<SeriesColumn> clocks = ranked(column -> holds(column, text -> text.date() == null));
        if (!clocks.isEmpty()) {
            choose(Role.CLOCK, clocks);
            return;
        }
        Predicate<SeriesColumn> named =
                column -> chosenByUser || TimeHeadings.isHour(column) || TimeHeadings.isPeriod(column);
        assign(Role.HHMM, candidates, column -> named.test(column) && isHhmm(column));
        if (has(Role.HHMM)) {
            return;
        }
        assign(Role.NUMBER, candidates, column -> named.test(column) && isNumbering(column) && largest(column) > 25);
        if (has(Role.NUMBER)) {
            return;
        }
        assign(Role.NUMBER, candidates, column -> TimeHeadings.isHour(column) && isNumbering(column));
        if (has(Role.NUMBER)) {
            assign(
                    Role.MINUTE,
                    candidates,
                    column -> column.isNamed("minute", "minutes", "min", "minuto", "minuut")
                            && isNumbering(column)
                            && largest(column) <= 60);
            assign(
                    Role.PART,
                    candidates,
                    column -> named.test(column)
                            && !TimeHeadings.isHour(column)
                            && isNumbering(column)
                            && largest(column) <= MOST_PARTS);
        }
        assign(Role.NUMBER, candidates, column -> named.test(column) && isNumbering(column));
        assign(Role.NUMBER, candidates, column -> hasDate() && isNumbering(column) && countsUpAndAgain(column));
    }

    /** Best first: not bookkeeping, with a known offset, the start of the interval, and of many different values. */
    private List<SeriesColumn> ranked(Predicate<SeriesColumn> test) {
        return candidates.stream()
                .filter(column -> !uses(column) && test.test(column))
                .sorted(Comparator.comparing(TimeHeadings::isBookkeeping)
                        .thenComparing(column -> !isAbsolute(column))
                        .thenComparing(column -> TimeHeadings.stamps(column) == Stamps.END)
                        .thenComparing(column -> TimeHeadings.stamps(column) != Stamps.START)
                        .thenComparing(column -> -Math.round(Math.log1p(variety(column)))))
                .toList();
    }

    private void choose(Role role, List<SeriesColumn> ranked) {
        SeriesColumn best = ranked.get(0);
        roles.put(role, best);
        for (SeriesColumn other : ranked.subList(1, ranked.size())) {
            if (TimeHeadings.isBookkeeping(other) || isAbsolute(other) != isAbsolute(best)) {
                continue;
            }
            if (TimeHeadings.stamps(other) == Stamps.END && TimeHeadings.stamps(best) != Stamps.END) {
                if (role != Role.DATE) {
                    roles.putIfAbsent(Role.END, other);
                }
            } else if (!isAbsolute(best) && !other.samples().equals(best.samples())) {
                warnings.add("The time was taken from " + best.quoted() + ", not from " + other.quoted()
                        + ". Choose with " + query.style.phrase("time-column") + ".");
            }
        }
    }

    private void assign(Role role, List<SeriesColumn> among, Predicate<SeriesColumn> test) {
        if (!has(role)) {
            among.stream()
                    .filter(column -> !uses(column) && test.test(column))
                    .findFirst()
                    .ifPresent(column -> roles.put(role, column));
        }
    }

    private boolean isAbsolute(SeriesColumn column) {
        TimeText first = column.samples().isEmpty()
                ? null
                : read(column, column.samples().get(0));
        return (first != null && first.offset() != null) || ZoneOffset.UTC.equals(zoneOf(column));
    }

    private boolean holds(SeriesColumn column, Predicate<TimeText> test) {
        boolean possible = column.kind() == Kind.TIME
                || (column.kind() != Kind.TEXT && (chosenByUser || column.index() == 0 || TimeHeadings.isTime(column)));
        return possible
                && column.mostly(cell -> {
                    TimeText text = read(column, cell);
                    return text != null && test.test(text);
                })
                && (column.kind() == Kind.TIME || isTimeAsNumbers(column));
    }

    /** A load of 45,000 MW is also a date to a spreadsheet, so the heading must agree and the values move in order. */
    private boolean isTimeAsNumbers(SeriesColumn column) {
        double[] values = column.samples().stream()
                .mapToDouble(NumberSpelling.POINT::orNaN)
                .toArray();
        long turns = IntStream.range(2, values.length)
                .filter(i -> (values[i] - values[i - 1]) * (values[i - 1] - values[i - 2]) < 0)
                .count();
        return chosenByUser
                || values[0] >= 1e7
                || (TimeHeadings.isTime(column)
                        && SeriesUnit.mentionedIn(column.heading()).isEmpty()
                        && turns * 50 <= values.length);
    }

    private static @Nullable TimeText read(SeriesColumn column, String cell) {
        return column.kind() == Kind.TIME ? TimeText.of(cell) : TimeText.ofNumber(cell);
    }

    private static long variety(SeriesColumn column) {
        return column.samples().stream().distinct().count();
    }

    private static int largest(SeriesColumn column) {
        return column.samples().stream().mapToInt(PeriodNumber::orAbsent).max().orElse(-1);
    }

    /** Whole numbers from 0 or 1 with few missing, which a column of values is not. */
    private static boolean isNumbering(SeriesColumn column) {
        return column.mostly(cell -> PeriodNumber.of(cell) != null)
                && largest(column) <= MOST_PERIODS
                && SeriesUnit.mentionedIn(column.heading()).isEmpty()
                && (largest(column) <= 60 || 2 * variety(column) >= largest(column));
    }

    private static boolean isHhmm(SeriesColumn column) {
        return largest(column) >= 300
                && column.mostly(cell -> PeriodNumber.of(cell) != null)
                && column.samples().stream()
                        .mapToInt(PeriodNumber::orAbsent)
                        .allMatch(n -> n <= 2400 && n % 100 < 60 && (n < 0 || n % 5 == 0));
    }

    private static boolean countsUpAndAgain(SeriesColumn column) {
        int[] numbers =
                column.samples().stream().mapToInt(PeriodNumber::orAbsent).toArray();
        long steps = IntStream.range(1, numbers.length)
                .filter(i -> numbers[i] == numbers[i - 1] + 1)
                .count();
        return largest(column) >= 23
                && largest(column) <= 300
                && steps >= 0.8 * numbers.length
                && Arrays.stream(numbers).anyMatch(number -> number == 1);
    }

    private static boolean holdsOffsets(SeriesColumn column) {
        return column.mentions("timezone", "tz", "offset", "zeitzone")
                && column.mostly(cell -> RowTimes.offset(cell) != null);
    }
}
