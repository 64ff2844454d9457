package io.gridmoth.formats.series;

import io.gridmoth.formats.table.Headings;
import io.gridmoth.formats.table.JsonTable;
import io.gridmoth.formats.table.Sheet;
import io.gridmoth.formats.table.TableFile;
import io.gridmoth.formats.text.Encodings;
import io.gridmoth.formats.text.FileContent;
import io.gridmoth.formats.text.OptionStyle;
import io.gridmoth.formats.text.TextFile;
import io.gridmoth.model.Fault;
import io.gridmoth.model.InvalidInputException;
import io.gridmoth.model.Series;
import io.gridmoth.model.validation.Faults;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Reads local days of power or of prices from CSV, TSV, xlsx or ENTSO-E XML, which it tells apart by content. A refusal
 * is an {@link InvalidInputException} that names the cause and, where there is one, the flag that settles it.
 */
public final class SeriesReader {
    private SeriesReader() {}

    /** The day's power. */
    public static DaySeries read(FileContent content, SeriesQuery query) {
        if (query.unit instanceof PriceUnit) {
            throw new InvalidInputException(
                    query.style.name("unit"), "is that of a price, where power or energy is read.");
        }
        DayValues day = values(content, query);
        return new DaySeries(start(query), query.zone, day.periodMinutes(), day.values(), day.warnings());
    }

    /** The prices of so many days from the query's on. They may also be JSON, with an object for each interval. */
    public static PriceSeries prices(FileContent content, SeriesQuery query, int days) {
        if (days < 1 || days > PriceSeries.MOST_DAYS) {
            throw new InvalidInputException(
                    query.style.name("days"), days + " is not from 1 to " + PriceSeries.MOST_DAYS + ".");
        }
        List<DayValues> read = IntStream.range(0, days)
                .mapToObj(later -> values(content, query.forPrices(later)))
                .toList();
        List<String> currencies = read.stream()
                .map(DayValues::currency)
                .filter(Objects::nonNull)
                .distinct()
                .toList();
        if (currencies.size() > 1) {
            throw new InvalidInputException("", "The days' prices are in " + String.join(" and ", currencies) + ".");
        }
        int minutes = SeriesQuery.PERIOD_MINUTES.stream()
                .filter(period -> read.stream().allMatch(day -> day.periodMinutes() % period == 0))
                .max(Integer::compare)
                .orElseThrow();
        return new PriceSeries(
                start(query),
                query.zone,
                minutes,
                Series.of(read.stream()
                        .flatMapToDouble(day -> repeated(day, minutes))
                        .toArray()),
                currencies.isEmpty() ? null : currencies.get(0),
                read.stream().flatMap(day -> day.warnings().stream()).distinct().toList());
    }

    /** How many days in a row, from the query's on, have all their prices: at least that one, or it is refused. */
    public static int priceDays(FileContent content, SeriesQuery query, int most) {
        values(content, query.forPrices(0));
        for (int later = 1; later < most; later++) {
            try {
                values(content, query.forPrices(later));
            } catch (InvalidInputException incomplete) {
                return later;
            }
        }
        return most;
    }

    /** Whether the query's unit or the file says that the values are prices. */
    public static boolean holdsPrices(FileContent content, SeriesQuery query) {
        if (query.unit != null) {
            return query.unit instanceof PriceUnit;
        }
        TableFile file = open(content, query);
        TextFile text = file.text();
        if (text != null && file.isXml()) {
            return text.head().contains("price.amount");
        }
        String wanted = query.column == null ? "" : query.column;
        List<SeriesColumn> columns = sheets(file, content, query, true).stream()
                .flatMap(sheet -> Stream.ofNullable(TableLayout.of(Section.of(sheet, wanted), wanted)))
                .flatMap(layout -> (wanted.isEmpty() ? layout.columns() : layout.matching(wanted)).stream())
                .filter(column -> column.kind() == SeriesColumn.Kind.NUMBER)
                .toList();
        return columns.stream().anyMatch(PriceColumns::holdsPrices)
                && columns.stream()
                        .allMatch(column -> PriceColumns.holdsPrices(column)
                                || SeriesUnit.mentionedIn(column.heading()).isEmpty());
    }

    static List<Sheet> sheets(TableFile file, FileContent content, SeriesQuery query, boolean mayBeJson) {
        return mayBeJson && file.isJson() && !content.startsWith('P', 'K')
                ? List.of(new JsonTable(Encodings.decode(content.bytes()), object -> false)
                        .table(List.of())
                        .sheet())
                : file.sheets(query.sheet);
    }

    private static Instant start(SeriesQuery query) {
        return query.date.atStartOfDay(query.zone).toInstant();
    }

    private static DoubleStream repeated(DayValues day, int minutes) {
        int times = day.periodMinutes() / minutes;
        return IntStream.range(0, times * day.values().length())
                .mapToDouble(t -> day.values().at(t / times));
    }

    private static TableFile open(FileContent content, SeriesQuery query) {
        String expected = Stream.concat(
                        Stream.ofNullable(query.column), query.filters.stream().map(SeriesQuery.Filter::value))
                .filter(text -> text.chars().anyMatch(c -> c >= 0x80))
                .findFirst()
                .orElse("");
        return TableFile.open(content, query.encoding, expected, query.style);
    }

    private static DayValues values(FileContent content, SeriesQuery query) {
        TableFile file = open(content, query);
        TextFile text = file.text();
        if (text != null && file.isXml()) {
            return new MarketDocument(query).read(text);
        }
        List<Sheet> sheets = sheets(file, content, query, query.prices);
        try {
            return fromOneOf(sheets, query);
        } catch (InvalidInputException refusal) {
            if (text == null || !text.isDoubtful()) {
                throw refusal;
            }
            List<Fault> faults = new ArrayList<>(refusal.faults());
            faults.add(new Fault(
                    query.style.name("encoding"),
                    "the file's code page is unknown. Name it, as in " + query.style.name("encoding")
                            + "=windows-1250."));
            throw new InvalidInputException(faults);
        }
    }

    /** A workbook may hold a sheet for each month, of which one has the day, or one for each area, which all have it. */
    private static DayValues fromOneOf(List<Sheet> sheets, SeriesQuery query) {
        Map<String, DayValues> found = new LinkedHashMap<>();
        InvalidInputException mostRelevant = new InvalidInputException("", "The file is empty.");
        int furthest = -1;
        for (Sheet sheet : sheets) {
            String wanted = query.column == null ? "" : query.column;
            TableLayout layout = TableLayout.of(Section.of(sheet, wanted), wanted);
            try {
                if (layout != null) {
                    found.put(sheet.name(), new TableSeries(layout, query).read());
                }
            } catch (InvalidInputException refusal) {
                int progress = progress(refusal, query.style);
                if (progress > furthest) {
                    furthest = progress;
                    mostRelevant = sheets.size() == 1 ? refusal : inSheet(sheet, refusal);
                }
            }
        }
        if (found.isEmpty()) {
            throw mostRelevant;
        }
        if (found.size() > 1) {
            throw new InvalidInputException(
                    query.style.name("sheet"),
                    "is needed, since the sheets " + Headings.listed(found.keySet()) + " all have that day.");
        }
        Map.Entry<String, DayValues> only = found.entrySet().iterator().next();
        DayValues series = only.getValue();
        if (sheets.size() == 1) {
            return series;
        }
        List<String> warnings = new ArrayList<>(series.warnings());
        warnings.add("Of the workbook's sheets, " + Faults.quote(only.getKey()) + " was read. Choose with "
                + query.style.phrase("sheet") + ".");
        return new DayValues(series.periodMinutes(), series.values(), series.currency(), warnings);
    }

    /** The sheet that has the column, and then the day, is the one that the user meant. */
    private static int progress(InvalidInputException refusal, OptionStyle style) {
        String place = refusal.faults().get(0).place();
        if (Stream.of("column", "where", "time-column").map(style::name).anyMatch(place::equals)) {
            return 0;
        }
        return place.equals(style.name("date")) ? 1 : 2;
    }

    private static InvalidInputException inSheet(Sheet sheet, InvalidInputException refusal) {
        String name = "sheet " + Faults.quote(sheet.name());
        return new InvalidInputException(refusal.faults().stream()
                .map(fault -> new Fault(fault.place().isEmpty() ? name : name + ", " + fault.place(), fault.message()))
                .toList());
    }
}
