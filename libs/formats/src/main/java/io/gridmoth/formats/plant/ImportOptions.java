package io.gridmoth.formats.plant;

import io.gridmoth.formats.text.OptionStyle;
import io.gridmoth.model.Forecast;
import java.nio.charset.Charset;
import java.time.ZoneId;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What settles the things that a file of units leaves open.
 *
 * @param aIs {@code quadratic} or {@code constant}: the term that columns a, b and c begin with
 * @param mappings each as {@code COLUMN=FIELD}
 * @param demand null for the file's own load, or else a placeholder
 * @param commit whether the units of a table or a MATPOWER file may be switched on and off
 * @param network null to leave the network out
 */
public record ImportOptions(
        @Nullable String aIs,
        List<String> mappings,
        @Nullable Demand demand,
        @Nullable Character decimalMark,
        @Nullable Charset encoding,
        @Nullable String sheet,
        boolean commit,
        OptionStyle style,
        @Nullable NetworkOptions network) {
    public static final ImportOptions NONE =
            new ImportOptions(null, List.of(), null, null, null, null, false, OptionStyle.FLAG);

    /** What the units are to serve, and on which clock. */
    public record Demand(Forecast forecast, int periodMinutes, ZoneId zone) {
        private static final Pattern NUMBER = Pattern.compile("-?\\d{1,12}(\\.\\d{1,20})?");

        public static Demand hourly(double... loadMw) {
            return new Demand(Forecast.ofLoad(loadMw), 60, ZoneId.of("UTC"));
        }

        /** The load of each hour from a list such as {@code 850,900.5}; null if the text is no such list. */
        public static @Nullable Demand parse(String text) {
            List<String> values =
                    Stream.of(text.split(",", -1)).map(String::strip).toList();
            return values.stream().allMatch(NUMBER.asMatchPredicate())
                    ? hourly(values.stream().mapToDouble(Double::parseDouble).toArray())
                    : null;
        }
    }

    public ImportOptions {
        mappings = List.copyOf(mappings);
    }

    /** Options that leave the network out. */
    public ImportOptions(
            @Nullable String aIs,
            List<String> mappings,
            @Nullable Demand demand,
            @Nullable Character decimalMark,
            @Nullable Charset encoding,
            @Nullable String sheet,
            boolean commit,
            OptionStyle style) {
        this(aIs, mappings, demand, decimalMark, encoding, sheet, commit, style, null);
    }

    public ImportOptions withNetwork(@Nullable NetworkOptions value) {
        return new ImportOptions(aIs, mappings, demand, decimalMark, encoding, sheet, commit, style, value);
    }

    /** The option that sets {@link #commit}, as it is typed. */
    String commitOption() {
        return style.name("commit") + (style == OptionStyle.FLAG ? "" : "=true");
    }
}
