package io.gridmoth.formats.series;

import io.gridmoth.formats.table.Headings;
import io.gridmoth.formats.text.OptionStyle;
import io.gridmoth.formats.text.TextFile;
import io.gridmoth.formats.text.XmlStream;
import io.gridmoth.model.InvalidInputException;
import io.gridmoth.model.validation.Faults;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;

/** Reads a day from the XML of the ENTSO-E Transparency Platform (IEC 62325-451). */
final class MarketDocument implements DayResampler.Advice {
    private static final int MOST_INTERVALS = 1_000_000;
    private static final int MOST_SERIES = 100_000;
    private static final String PRICE = "price";
    private static final String UNIT = "quantity_Measure_Unit.name";
    private static final String CONSUMER = "outBiddingZone_Domain.mRID";

    private static final Map<String, String> TYPES =
            Map.of("solar", "B16", "windoffshore", "B18", "windonshore", "B19", "priceamount", PRICE, "prices", PRICE);

    /** The names of a document's series, and the seconds since 1970 between which they run. */
    record Contents(Set<String> columns, boolean prices, long first, long last) {}

    private final SeriesQuery query;
    private final LocalDay day;
    private final List<String> warnings = new ArrayList<>();
    private final List<MarketSeries> chosen = new ArrayList<>();
    private final Set<String> columns = new TreeSet<>();
    private final Map<String, Set<String>> filtered = new HashMap<>();
    private boolean listing;
    private boolean columnFound;
    private long first = Long.MAX_VALUE;
    private long last = Long.MIN_VALUE;

    MarketDocument(SeriesQuery query) {
        this.query = query;
        this.day = LocalDay.of(query);
    }

    static void limit(long intervals, OptionStyle style) {
        if (intervals > MOST_INTERVALS) {
            throw new InvalidInputException(
                    style.name("where"),
                    "the document has more than " + MOST_INTERVALS + " values near that day. Choose one series.");
        }
    }

    Contents contents(TextFile file) {
        listing = true;
        XmlStream.read(file, this::document);
        return new Contents(columns, columns.contains(PRICE), first, last);
    }

    DayValues read(TextFile file) {
        XmlStream.read(file, this::document);
        if (query.prices ? !columns.contains(PRICE) : columns.equals(Set.of(PRICE))) {
            throw new InvalidInputException(
                    "",
                    query.prices
                            ? "The document holds no prices. ENTSO-E's day-ahead prices are of the type A44."
                            : "The document holds prices, not power or energy.");
        }
        if (!columnFound) {
            throw new InvalidInputException(
                    query.style.name("column"),
                    "the document has no series " + Faults.quote(String.valueOf(query.column)) + ". It has "
                            + Headings.listed(columns) + ".");
        }
        if (first > last && !query.filters.isEmpty()) {
            throw new InvalidInputException(
                    query.style.name("where"),
                    "no series meets the conditions. The document has "
                            + query.filters.stream()
                                    .map(filter -> Faults.brief(filter.column()) + ": "
                                            + Headings.listed(filtered.getOrDefault(filter.column(), Set.of())))
                                    .collect(Collectors.joining("; "))
                            + ".");
        }
        if (chosen.stream().anyMatch(MarketDocument::isConsumption)
                && !chosen.stream().allMatch(MarketDocument::isConsumption)) {
            chosen.removeIf(MarketDocument::isConsumption);
            warnings.add("The plants' consumption was left out, and their generation read. For the consumption, give"
                    + " " + query.style.name("where") + "=" + CONSUMER + "=CODE.");
        }
        List<Interval> intervals = new ArrayList<>();
        for (MarketSeries series : query.prices ? Auctions.preferred(chosen, query, warnings) : chosen) {
            Conversion unit = unit(series);
            series.intervals.forEach(value -> intervals.add(value.converted(unit)));
        }
        return new DayResampler(query, this, warnings).values(intervals);
    }

    @Override
    public String onConflict(long line, long otherLine) {
        MarketSeries one = holderOf(line);
        MarketSeries other = holderOf(otherLine);
        if (!one.label("psrType").equals(other.label("psrType"))) {
            return " The document holds several series: choose one with " + query.style.phrase("column") + ", of "
                    + Headings.listed(columns) + ".";
        }
        return one.labels.keySet().stream()
                .filter(name -> !one.label(name).equals(other.label(name)))
                .min(Comparator.comparing(name -> name.equals("mRID")))
                .map(name -> " The document holds several series: choose one with " + query.style.name("where") + "="
                        + name + "=VALUE, of "
                        + Headings.listed(chosen.stream()
                                .map(series -> series.label(name))
                                .distinct()
                                .toList()) + ".")
                .orElse("");
    }

    @Override
    public String onGap() {
        return "";
    }

    @Override
    public InvalidInputException onEmptyDay() {
        return first > last
                ? new InvalidInputException("", "The document's series have no Period.")
                : day.notIn(
                        query.style,
                        Instant.ofEpochSecond(first).toString(),
                        Instant.ofEpochSecond(last).toString());
    }

    private void document(XmlStream xml) {
        String root = xml.name();
        String reason = "";
        long intervals = 0;
        while (xml.nextWithin(1)) {
            if (xml.name().equals("TimeSeries")) {
                intervals += add(new MarketSeries(xml, day, query.style));
                limit(intervals, query.style);
            } else if (xml.name().equals("text")) {
                reason = " It says " + Faults.quote(xml.text().strip()) + ".";
            }
        }
        if (columns.isEmpty()) {
            throw new InvalidInputException(
                    "",
                    "The XML (" + Faults.brief(root)
                            + ") has no TimeSeries. Of XML, only ENTSO-E's documents of load,"
                            + " generation and prices can be read." + reason);
        }
    }

    /** Keeps a series if it is wanted, and gives the memory that it takes, in intervals. */
    private int add(MarketSeries series) {
        String type = series.holdsPrices ? PRICE : series.label("psrType");
        if (columns.size() < MOST_SERIES) {
            columns.add(type.isEmpty() ? "quantity" : type);
        }
        String wanted = Headings.folded(query.column == null ? "quantity" : query.column);
        if ((series.holdsPrices != query.prices && !listing)
                || (!wanted.equals("quantity")
                        && !TYPES.getOrDefault(wanted, wanted).equalsIgnoreCase(type))) {
            return 0;
        }
        if (series.holdsPrices) {
            Auctions.label(series);
        }
        columnFound = true;
        boolean meets = true;
        for (SeriesQuery.Filter filter : query.filters) {
            String value = series.labels.entrySet().stream()
                    .filter(label -> Headings.folded(label.getKey()).equals(Headings.folded(filter.column())))
                    .map(Map.Entry::getValue)
                    .findFirst()
                    .orElse("");
            Set<String> seen = filtered.computeIfAbsent(filter.column(), name -> new TreeSet<>());
            if (seen.size() < MOST_SERIES) {
                seen.add(value);
            }
            meets &= value.equalsIgnoreCase(filter.value());
        }
        if (!meets) {
            return 0;
        }
        first = Math.min(first, series.first);
        last = Math.max(last, series.last);
        return !series.intervals.isEmpty() && chosen.add(series)
                ? series.intervals.size() + 4 * series.labels.size()
                : 0;
    }

    private Conversion unit(MarketSeries series) {
        if (query.unit != null) {
            return query.unit;
        }
        String code = query.prices
                ? series.label("currency_Unit.name") + "/"
                        + series.labels.getOrDefault(
                                "price_Measure_Unit.name", series.label("price_Measurement_Unit.name"))
                : series.labels.getOrDefault(UNIT, series.label("measurement_Unit.name"));
        Conversion unit = query.prices
                ? PriceUnit.statedIn(code)
                : SeriesUnit.mentionedIn(code).stream().findFirst().orElse(null);
        if (unit == null) {
            throw new InvalidInputException(
                    "line " + series.line,
                    "the series' unit " + Faults.quote(code) + " is not one of "
                            + (query.prices ? "a price" : "power or energy") + ". Give it with "
                            + query.style.phrase("unit") + ".");
        }
        return unit;
    }

    private MarketSeries holderOf(long line) {
        return chosen.stream()
                .filter(series -> series.line <= line)
                .reduce((earlier, later) -> later)
                .orElse(chosen.get(0));
    }

    private static boolean isConsumption(MarketSeries series) {
        return !series.label("psrType").isEmpty() && !series.label(CONSUMER).isEmpty();
    }
}
