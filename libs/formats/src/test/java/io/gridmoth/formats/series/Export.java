package io.gridmoth.formats.series;

import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A file in some operator's shape, with invented values. In the row's template, {@code <start PATTERN>} and {@code <end
 * PATTERN>} are local times, {@code <utc …>} and {@code <utc-end …>} the same in UTC, {@code <n>} the period's number,
 * {@code <he>} the clock's hour plus one, {@code <again TEXT>} a mark for the repeated hour, and {@code <mw>} the value,
 * which may have a factor and a country's spelling, as in {@code <mw 0.25 DE>}.
 */
final class Export {
    private static final Pattern FIELD = Pattern.compile("<([a-z-]+) ?([^>]*)>");

    final String name;
    private final ZoneId zone;
    private final int minutes;
    private final String header;
    private final String row;
    private final List<String> flags = new ArrayList<>();
    private String footer = "";
    private Charset charset = StandardCharsets.UTF_8;
    private Consumer<List<String>> order = rows -> {};

    Export(String name, String zone, int minutes, String column, String header, String row) {
        this.name = name;
        this.zone = ZoneId.of(zone);
        this.minutes = minutes;
        this.header = header;
        this.row = row;
        flags.add("column=" + column);
    }

    Export flag(String flag) {
        flags.add(flag);
        return this;
    }

    Export footer(String text) {
        footer = text;
        return this;
    }

    Export in(String encoding) {
        charset = Charset.forName(encoding);
        return this;
    }

    Export newestFirst() {
        order = Collections::reverse;
        return this;
    }

    Export shuffled() {
        order = rows -> Collections.shuffle(rows, new Random(1));
        return this;
    }

    /** An ordinary day, one whose day and month could be swapped, and those on which the clocks change. */
    List<LocalDate> days() {
        return Stream.concat(
                        Stream.of(LocalDate.of(2023, 6, 21), LocalDate.of(2023, 2, 7)),
                        LocalDate.of(2023, 1, 1)
                                .datesUntil(LocalDate.of(2024, 1, 1))
                                .filter(day -> LocalDay.seconds(day, zone) != 86_400))
                .toList();
    }

    /** Reads a day from a file that has so many more days on either side. */
    DaySeries read(LocalDate date, int margin) {
        List<String> rows = new ArrayList<>(starts(date.minusDays(margin), date.plusDays(margin + 1))
                .map(this::row)
                .toList());
        order.accept(rows);
        String text = header + "\n" + String.join("\n", rows) + "\n" + footer;
        return Read.day(text.getBytes(charset), date.toString(), zone.getId(), flags.toArray(String[]::new));
    }

    double[] expectedMw(LocalDate date) {
        return starts(date, date.plusDays(1)).mapToDouble(Export::mw).toArray();
    }

    private Stream<ZonedDateTime> starts(LocalDate from, LocalDate to) {
        return Stream.iterate(
                from.atStartOfDay(zone),
                time -> time.isBefore(to.atStartOfDay(zone)),
                time -> time.plusMinutes(minutes));
    }

    /** Different in each interval of a day, so that a shift or a swap shows. */
    private static double mw(ZonedDateTime start) {
        return 4000 + 10 * (start.toEpochSecond() / 300 % 997);
    }

    private String row(ZonedDateTime start) {
        return FIELD.matcher(row)
                .replaceAll(field -> Matcher.quoteReplacement(cell(field.group(1), field.group(2), start)));
    }

    private String cell(String field, String argument, ZonedDateTime start) {
        ZonedDateTime end = start.plusMinutes(minutes);
        return switch (field) {
            case "start" -> format(argument, start);
            case "end" -> format(argument, end);
            case "later" -> format(argument, start.plusMinutes(minutes / 2));
            case "utc" -> format(argument, start.withZoneSameInstant(ZoneOffset.UTC));
            case "utc-end" -> format(argument, end.withZoneSameInstant(ZoneOffset.UTC));
            case "n" ->
                Long.toString(1
                        + Duration.between(start.toLocalDate().atStartOfDay(zone), start)
                                        .toMinutes()
                                / minutes);
            case "he" -> String.format(Locale.ROOT, "%02d", start.getHour() + 1);
            case "he-at-end" ->
                String.format(
                        Locale.ROOT, "%02d", start.getHour() == 23 ? 24 : Math.max(end.getHour(), start.getHour() + 1));
            case "again" -> start.equals(start.withEarlierOffsetAtOverlap()) ? "" : argument;
            case "first" -> start.equals(start.withLaterOffsetAtOverlap()) ? "" : argument;
            case "summer" -> zone.getRules().isDaylightSavings(start.toInstant()) ? "1" : "0";
            case "mw" -> number(argument.isEmpty() ? new String[] {"1"} : argument.split(" "), mw(start));
            default -> throw new IllegalArgumentException(field);
        };
    }

    private static String format(String pattern, ZonedDateTime time) {
        return DateTimeFormatter.ofPattern(pattern, Locale.US).format(time);
    }

    private static String number(String[] spelling, double mw) {
        BigDecimal value = new BigDecimal(spelling[0]).multiply(BigDecimal.valueOf(mw));
        return switch (spelling.length == 1 ? "" : spelling[1]) {
            case "DE" -> String.format(Locale.GERMANY, "%,.2f", value);
            case "FR" -> String.format(Locale.FRANCE, "%,.1f", value);
            case "US" -> String.format(Locale.US, "%,.0f", value);
            case "DK" -> String.format(Locale.GERMANY, "%.6f", value);
            default -> value.stripTrailingZeros().toPlainString();
        };
    }
}
