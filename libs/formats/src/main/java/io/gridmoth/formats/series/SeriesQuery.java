package io.gridmoth.formats.series;

import io.gridmoth.formats.table.DateOrder;
import io.gridmoth.formats.table.NumberSpelling;
import io.gridmoth.formats.text.OptionStyle;
import io.gridmoth.formats.text.TextFile;
import io.gridmoth.model.InvalidInputException;
import io.gridmoth.model.validation.Faults;
import io.gridmoth.model.validation.Names;
import java.nio.charset.Charset;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Which day to take from a file, and the flags that settle what the file leaves open. */
public final class SeriesQuery {
    /** The flags' names, which are the same on the command line and as query parameters. */
    public static final List<String> FLAGS = List.of(
            "column",
            "where",
            "stamps",
            "period-minutes",
            "unit",
            "fill",
            "negative",
            "file-time-zone",
            "time-column",
            "date-order",
            "decimal",
            "encoding",
            "sheet");

    static final List<Integer> PERIOD_MINUTES = List.of(5, 10, 15, 30, 60);

    enum Stamps {
        START,
        END
    }

    enum Fill {
        LINEAR,
        PREVIOUS,
        ZERO
    }

    enum Negative {
        KEEP,
        ZERO
    }

    record Filter(String column, String value) {}

    final LocalDate date;
    final ZoneId zone;
    final OptionStyle style;
    final @Nullable String column;
    final List<Filter> filters;
    final @Nullable Stamps stamps;
    final @Nullable Integer periodMinutes;
    final @Nullable Conversion unit;
    final @Nullable Fill fill;
    final @Nullable Negative negative;
    final @Nullable ZoneId fileZone;
    final List<String> timeColumns;
    final @Nullable DateOrder dateOrder;
    final @Nullable Character decimalMark;
    final @Nullable Charset encoding;
    final @Nullable String sheet;

    /** Whether the values are prices, and not power or energy. */
    final boolean prices;

    private final Map<String, List<String>> flags;

    private SeriesQuery(
            LocalDate date, ZoneId zone, Map<String, List<String>> flags, OptionStyle style, boolean prices) {
        this.flags = Map.copyOf(flags);
        this.prices = prices;
        this.style = style;
        this.date = date;
        this.zone = zone;
        column = one(flags, "column", text -> text);
        filters = flags.getOrDefault("where", List.of()).stream()
                .map(this::filter)
                .toList();
        stamps = one(flags, "stamps", text -> choice("stamps", text, Stamps.values()));
        periodMinutes = one(flags, "period-minutes", this::period);
        unit = one(flags, "unit", text -> SeriesUnit.named(text, style));
        fill = one(flags, "fill", text -> choice("fill", text, Fill.values()));
        negative = one(flags, "negative", text -> choice("negative", text, Negative.values()));
        fileZone = one(flags, "file-time-zone", this::zone);
        timeColumns = List.copyOf(flags.getOrDefault("time-column", List.of()));
        dateOrder = one(flags, "date-order", text -> DateOrder.named(text, style));
        decimalMark = one(flags, "decimal", text -> NumberSpelling.mark(text, style));
        encoding = one(flags, "encoding", text -> TextFile.charset(text, style));
        sheet = one(flags, "sheet", text -> text);
    }

    /**
     * A query for a calendar day in a zone.
     *
     * @param flags the values of any of {@link #FLAGS}
     * @throws InvalidInputException for an unknown flag or value
     */
    public static SeriesQuery of(LocalDate date, ZoneId zone, Map<String, List<String>> flags) {
        return of(date, zone, flags, OptionStyle.FLAG);
    }

    /** The same, for messages that name the flags in this style. */
    public static SeriesQuery of(LocalDate date, ZoneId zone, Map<String, List<String>> flags, OptionStyle style) {
        if (date.getYear() < 1900 || date.getYear() > 2199) {
            throw new InvalidInputException(style.name("date"), date + " is not between the years 1900 and 2199.");
        }
        for (String name : flags.keySet()) {
            if (!FLAGS.contains(name)) {
                throw new InvalidInputException(
                        style.name(Faults.brief(name)), "is unknown." + Names.suggestion(name, FLAGS));
            }
        }
        return new SeriesQuery(date, zone, flags, style, false);
    }

    /** The query for the prices of a day, so many after this one's. */
    SeriesQuery forPrices(int daysLater) {
        if (unit instanceof SeriesUnit) {
            throw new InvalidInputException(
                    style.name("unit"),
                    unit + " is not the unit of a price. Name the money too, as in EUR/MWh or ct/kWh.");
        }
        if (fill != null && fill != Fill.PREVIOUS) {
            throw new InvalidInputException(
                    style.name("fill"),
                    "would invent prices. A gap can only repeat the price before it: give previous.");
        }
        if (negative == Negative.ZERO) {
            throw new InvalidInputException(style.name("negative"), "applies to power. Negative prices are kept.");
        }
        return new SeriesQuery(date.plusDays(daysLater), zone, flags, style, true);
    }

    /** The unit of the values that are read, for messages. */
    String unitName() {
        return prices ? "per MWh" : "MW";
    }

    private <T> @Nullable T one(Map<String, List<String>> flags, String name, Function<String, T> reader) {
        List<String> values = flags.getOrDefault(name, List.of());
        if (values.size() > 1) {
            throw new InvalidInputException(style.name(name), "is given " + values.size() + " times; give it once.");
        }
        return values.isEmpty() ? null : reader.apply(values.get(0));
    }

    private <E extends Enum<E>> E choice(String flag, String text, E[] choices) {
        for (E choice : choices) {
            if (choice.name().equalsIgnoreCase(text.strip())) {
                return choice;
            }
        }
        String names = Arrays.stream(choices).map(Enum::name).collect(Collectors.joining(", "));
        throw new InvalidInputException(
                style.name(flag), Faults.quote(text) + " is not one of " + names.toLowerCase(Locale.ROOT) + ".");
    }

    private Filter filter(String text) {
        int equals = text.indexOf('=');
        if (equals < 1) {
            throw new InvalidInputException(
                    style.name("where"), Faults.quote(text) + " is not of the form COLUMN=VALUE.");
        }
        return new Filter(
                text.substring(0, equals).strip(), text.substring(equals + 1).strip());
    }

    private Integer period(String text) {
        return PERIOD_MINUTES.stream()
                .filter(minutes -> minutes.toString().equals(text.strip()))
                .findFirst()
                .orElseThrow(() -> new InvalidInputException(
                        style.name("period-minutes"), Faults.quote(text) + " is not one of 5, 10, 15, 30 and 60."));
    }

    private ZoneId zone(String text) {
        try {
            // In a URL, a plus sign that was not escaped arrives as a space.
            return ZoneId.of(text.stripTrailing().replaceFirst("^(UTC|GMT)? (?=\\d)", "+"));
        } catch (DateTimeException e) {
            throw new InvalidInputException(
                    style.name("file-time-zone"),
                    Faults.quote(text) + " is neither an IANA time zone nor an offset such as -05:00.");
        }
    }
}
