package io.gridmoth.formats.series;

import io.gridmoth.formats.series.SeriesColumn.Kind;
import io.gridmoth.formats.table.Headings;
import io.gridmoth.formats.table.NumberSpelling;
import io.gridmoth.formats.table.Row;
import io.gridmoth.formats.table.Table;
import io.gridmoth.formats.table.TimeSpelling;
import io.gridmoth.model.InvalidInputException;
import io.gridmoth.model.validation.Faults;
import java.time.Instant;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads a day from one sheet, with a row for each interval, or with a row for each day and a column for each interval. */
final class TableSeries implements DayResampler.Advice {
    private static final int LEAST_SLOTS = 23;

    /** Values that loggers write for "no measurement". */
    private static final Set<Double> SENTINELS = Set.of(-9999.0, -99999.0, -999999.0);

    private final TableLayout layout;
    private final SeriesQuery query;
    private final List<String> warnings = new ArrayList<>();
    private final RowChoice choice;
    private final TimeColumns times;
    private final List<SeriesColumn> values;
    private final boolean wide;
    private final ZoneId fileZone;
    private final TimeColumnScan scan;
    private String clockAdvice = "";
    private long accepted;
    private long untimed;
    private long firstUntimedLine;

    TableSeries(TableLayout layout, SeriesQuery query) {
        this.layout = layout;
        this.query = query;
        choice = new RowChoice(layout, query);
        List<SeriesColumn> slots = layout.columns().stream()
                .filter(column -> RowTimes.ofHeading(column.name(), query.date) != null)
                .toList();
        List<SeriesColumn> named = query.column == null ? List.of() : layout.matching(query.column);
        List<SeriesColumn> free = layout.columns().stream()
                .filter(column -> !(named.contains(column) && column.kind() != Kind.TIME))
                .filter(column -> !(query.prices && PriceColumns.holdsPrices(column)))
                .filter(column -> slots.size() < LEAST_SLOTS || !slots.contains(column))
                .toList();
        times = new TimeColumns(layout, free, query, warnings);
        wide = slots.size() >= LEAST_SLOTS && times.timeOfDay() == null;
        values = wide ? slots : List.of(valueColumn());
        fileZone = fileZone();
        scan = new TimeColumnScan(query.date, fileZone, query.style);
    }

    DayValues read() {
        List<String> headings = wide
                ? rowLabel()
                : Stream.concat(Stream.of(values.get(0).name()), values.get(0).notes().stream())
                        .toList();
        Function<Row, Conversion> unit = unit(headings);
        Table table = layout.table();
        NumberSpelling numbers = table.numbers(
                query.decimalMark,
                query.style,
                values.stream().mapToInt(SeriesColumn::index).toArray());
        TimeSpelling spelling = table.timesAround(query.date, query.dateOrder, query.style, times.dated());
        Stream.of(numbers.assumption(), spelling.assumption())
                .filter(Objects::nonNull)
                .forEach(warnings::add);
        scan(new RowTimes(times, spelling, query.date), numbers, unit);
        if (accepted == 0) {
            throw choice.noRows();
        }
        if (scan.near.isEmpty()) {
            throw onEmptyDay();
        }
        if (!times.hasDate()) {
            warnings.add("No column gives a date, so the values were taken as those of " + query.date
                    + ". Name one with " + query.style.phrase("time-column") + ".");
        }
        SeriesColumn time = wide ? values.get(0) : times.timeOfDay();
        Timeline.Hints hints = new Timeline.Hints(
                fileZone,
                time == null ? null : TimeHeadings.stamps(time),
                time != null
                        && (TimeHeadings.isHour(time) || (wide && time.name().matches("(?i)h.*"))));
        Timeline timeline = new Timeline(scan, hints, query, warnings);
        clockAdvice = timeline.standardTime();
        return new DayResampler(query, this, warnings).values(timeline.intervals());
    }

    @Override
    public String onConflict(long line, long otherLine) {
        return choice.between(line, otherLine, column -> !values.contains(column) && !times.uses(column));
    }

    @Override
    public String onGap() {
        return (untimed == 0 ? "" : " The time on line " + firstUntimedLine + " cannot be read.")
                + (LocalDay.of(query).seconds() > RowTime.DAY_SECONDS ? clockAdvice : "");
    }

    @Override
    public InvalidInputException onEmptyDay() {
        if (scan.first == null || scan.last == null) {
            return new InvalidInputException(
                    "",
                    "No row has a time that can be read. Name its columns with " + query.style.phrase("time-column")
                            + ", or give " + query.style.phrase("date-order") + ".");
        }
        return LocalDay.of(query)
                .notIn(
                        query.style,
                        scan.first.date().toString(),
                        scan.last.date().toString());
    }

    private Function<Row, Conversion> unit(List<String> headings) {
        Conversion given = query.unit;
        if (given != null) {
            return row -> given;
        }
        return query.prices
                ? new PriceColumns(layout, query.style, warnings).unit(headings)
                : ValueUnit.of(layout, headings, query, warnings)::in;
    }

    private void scan(RowTimes clock, NumberSpelling numbers, Function<Row, Conversion> unit) {
        ClosingMidnight midnight = new ClosingMidnight(times.hasDate());
        layout.table().scan(row -> {
            RowTime rowTime = clock.read(row);
            if (!choice.accepts(row)) {
                return true;
            }
            accepted++;
            if (rowTime == null) {
                firstUntimedLine = untimed++ == 0 ? row.line() : firstUntimedLine;
                return true;
            }
            for (SeriesColumn column : values) {
                RowTime own = midnight.read(
                        wide ? Objects.requireNonNull(RowTimes.ofHeading(column.name(), rowTime.date())) : rowTime);
                String cell = row.cell(column.index());
                if (scan.note(own, cell)) {
                    keep(row, own, cell, numbers, unit);
                }
            }
            return true;
        });
    }

    private void keep(Row row, RowTime rowTime, String cell, NumberSpelling numbers, Function<Row, Conversion> unit) {
        if (layout.table().isOverlong(row)) {
            throw new InvalidInputException(
                    "line " + row.line(),
                    "has " + row.width() + " cells, but the header has "
                            + layout.columns().size()
                            + ". Does a number hold the separator, without quotes around it?");
        }
        double value = numbers.orNaN(cell);
        if (Double.isNaN(value) || SENTINELS.contains(value)) {
            boolean footer =
                    rowTime.seconds() == RowTime.NONE && rowTime.number() == RowTime.NONE && Kind.of(cell) == Kind.TEXT;
            if (!footer) {
                scan.keep(new Reading(rowTime, Double.NaN, SeriesUnit.MW, row.line(), Faults.brief(cell)));
            }
        } else {
            scan.keep(new Reading(rowTime, value, unit.apply(row), row.line(), ""));
        }
    }

    private SeriesColumn valueColumn() {
        if (query.column != null) {
            SeriesColumn column = layout.column(query.style.name("column"), query.column);
            if (times.uses(column)) {
                throw new InvalidInputException(
                        query.style.name("column"), column.quoted() + " holds times, not values.");
            }
            return column;
        }
        List<SeriesColumn> numeric = layout.columns().stream()
                .filter(column -> column.kind() == Kind.NUMBER && !times.uses(column) && !choice.uses(column))
                .toList();
        if (query.prices) {
            numeric = new PriceColumns(layout, query.style, warnings).among(numeric);
        }
        if (numeric.size() != 1) {
            throw new InvalidInputException(
                    query.style.name("column"),
                    numeric.isEmpty()
                            ? "the file has no column of numbers."
                            : "is needed, since the file has several columns of numbers: "
                                    + Headings.listed(numeric.stream()
                                            .map(column -> column.name().isEmpty()
                                                    ? "#" + (column.index() + 1)
                                                    : column.name())
                                            .toList())
                                    + ".");
        }
        return numeric.get(0);
    }

    /** With a column for each interval, {@code --column} names the rows to take, by any of their cells. */
    private List<String> rowLabel() {
        List<SeriesColumn> labels = layout.columns().stream()
                .filter(column -> column.kind() == Kind.TEXT && !times.uses(column) && !choice.uses(column))
                .toList();
        String wanted = query.column;
        List<String> headings = new ArrayList<>(values.get(0).notes());
        if (wanted == null) {
            return headings;
        }
        Optional<SeriesColumn> holder = labels.stream()
                .filter(column -> column.samples().stream().anyMatch(wanted.strip()::equalsIgnoreCase))
                .findFirst();
        if (holder.isPresent()) {
            choice.require(holder.get(), wanted);
            headings.add(0, wanted);
        } else {
            warnings.add("The file has a column for each time of day, and no row named " + Faults.quote(wanted)
                    + ", so " + query.style.phrase("column") + " was not applied.");
        }
        return headings;
    }

    private ZoneId fileZone() {
        if (query.fileZone != null) {
            return query.fileZone;
        }
        Instant noon = query.date.atTime(LocalTime.NOON).atZone(query.zone).toInstant();
        ZoneOffset users = query.zone.getRules().getOffset(noon);
        ZoneId named = times.zone();
        ZoneId zone = named != null ? named : titledZone(users);
        if (zone == null) {
            return query.zone;
        }
        if (!zone.getRules().getOffset(noon).equals(users) && (named == null || !zone.equals(ZoneOffset.UTC))) {
            warnings.add("Times without an offset were read in " + zone.getId().replaceFirst("^Z$", "UTC") + ", as the "
                    + (named == null ? "text above the table" : "heading")
                    + " says. Give another with " + query.style.phrase("file-time-zone") + ".");
        }
        return zone;
    }

    /** A title counts if it speaks of the clock, and not if it just carries the time of the export. */
    private @Nullable ZoneId titledZone(ZoneOffset users) {
        return layout.titles().stream()
                .filter(title -> title.matches(
                        "(?is).{0,200}(time ?zone|zeitzone|times? (are |is )?(in )?(utc|gmt|[a-z]{1,3}t)\\b).{0,200}"))
                .filter(title -> !title.matches("(?s).*\\d\\d:\\d\\d:\\d\\d.*"))
                .map(title -> TimeHeadings.zone(title, users))
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
    }
}
