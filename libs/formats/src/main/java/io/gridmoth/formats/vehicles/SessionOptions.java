package io.gridmoth.formats.vehicles;

import io.gridmoth.formats.table.DateOrder;
import io.gridmoth.formats.table.NumberSpelling;
import io.gridmoth.formats.text.OptionStyle;
import io.gridmoth.formats.text.TextFile;
import io.gridmoth.model.InvalidInputException;
import io.gridmoth.model.validation.Faults;
import io.gridmoth.model.validation.Names;
import java.nio.charset.Charset;
import java.time.DateTimeException;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** How to read a file of charging sessions. The command line's flags and the service's parameters have one set of names. */
public final class SessionOptions {
    public static final List<String> NAMES = List.of(
            "column",
            "charger-kw",
            "min-charge-kw",
            "phases",
            "time-zone",
            "date-order",
            "decimal",
            "encoding",
            "sheet");

    final OptionStyle style;
    final List<String> columns;
    final @Nullable Double chargerKw;
    final @Nullable Double minChargeKw;
    final @Nullable Integer phases;
    final @Nullable ZoneId timeZone;
    final @Nullable DateOrder dateOrder;
    final @Nullable Character decimalMark;
    final @Nullable Charset encoding;
    final @Nullable String sheet;

    private SessionOptions(Map<String, List<String>> flags, @Nullable ZoneId systemZone, OptionStyle style) {
        this.style = style;
        columns = List.copyOf(flags.getOrDefault("column", List.of()));
        chargerKw = one(flags, "charger-kw").map(this::power).orElse(null);
        minChargeKw = one(flags, "min-charge-kw").map(this::leastPower).orElse(null);
        phases = one(flags, "phases").map(this::phases).orElse(null);
        timeZone = one(flags, "time-zone").map(this::zone).orElse(systemZone);
        dateOrder = one(flags, "date-order")
                .map(text -> DateOrder.named(text, style))
                .orElse(null);
        decimalMark = one(flags, "decimal")
                .map(text -> NumberSpelling.mark(text, style))
                .orElse(null);
        encoding = one(flags, "encoding")
                .map(text -> TextFile.charset(text, style))
                .orElse(null);
        sheet = one(flags, "sheet").orElse(null);
    }

    /**
     * Reads flags by their names without dashes.
     *
     * @param systemZone of the times that state no offset, unless a flag or their heading says otherwise; null if unknown
     * @throws InvalidInputException for an unknown flag or a faulty value
     */
    public static SessionOptions parse(
            Map<String, List<String>> flags, @Nullable ZoneId systemZone, OptionStyle style) {
        for (String name : flags.keySet()) {
            if (!NAMES.contains(name)) {
                throw new InvalidInputException(
                        Faults.brief(name), "there is no such parameter." + Names.suggestion(name, NAMES));
            }
        }
        return new SessionOptions(flags, systemZone, style);
    }

    private Optional<String> one(Map<String, List<String>> flags, String name) {
        List<String> values = flags.getOrDefault(name, List.of());
        if (values.size() > 1) {
            throw new InvalidInputException(style.name(name), "is given " + values.size() + " times.");
        }
        return values.stream().findFirst();
    }

    private double power(String text) {
        double kw = NumberSpelling.POINT.orNaN(text);
        if (!(kw > 0)) {
            throw new InvalidInputException(style.name("charger-kw"), Faults.quote(text) + " is not a power above 0.");
        }
        return kw;
    }

    private double leastPower(String text) {
        double kw = NumberSpelling.POINT.orNaN(text);
        if (!(kw >= 0)) {
            throw new InvalidInputException(
                    style.name("min-charge-kw"), Faults.quote(text) + " is not a power of 0 or more.");
        }
        return kw;
    }

    private int phases(String text) {
        if (!text.matches("[123]")) {
            throw new InvalidInputException(style.name("phases"), Faults.quote(text) + " is not 1, 2 or 3.");
        }
        return Integer.parseInt(text);
    }

    private ZoneId zone(String text) {
        try {
            return ZoneId.of(text);
        } catch (DateTimeException e) {
            throw new InvalidInputException(
                    style.name("time-zone"), Faults.quote(text) + " is not a time zone such as Europe/Oslo.");
        }
    }
}
