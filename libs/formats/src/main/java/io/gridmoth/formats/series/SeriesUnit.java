package io.gridmoth.formats.series;

import io.gridmoth.formats.text.OptionStyle;
import io.gridmoth.model.InvalidInputException;
import io.gridmoth.model.validation.Faults;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The unit of a file's values: power, or energy per interval. */
enum SeriesUnit implements Conversion {
    W("W", 1, 1e6, false),
    KW("kW", 1, 1e3, false),
    TEN_THOUSAND_KW("万kW", 10, 1, false),
    MW("MW", 1, 1, false),
    GW("GW", 1e3, 1, false),
    GJ_PER_HOUR("GJ/h", 1, 3.6, false),
    WH("Wh", 1, 1e6, true),
    KWH("kWh", 1, 1e3, true),
    TEN_THOUSAND_KWH("万kWh", 10, 1, true),
    MWH("MWh", 1, 1, true),
    GWH("GWh", 1e3, 1, true),
    GJ("GJ", 1, 3.6, true);

    private static final String SYMBOL = "万kWh?|[kmg]wh?|gj";

    /** A symbol as a word of its own or as the last hump of a name, but not a plant's size such as "2 MW". */
    private static final Pattern IN_TEXT = Pattern.compile("(?<!\\d)(?<!\\d )(?:(?<![A-Za-z])((?i:" + SYMBOL
            + "|wh))|(?<=[a-z])([kKMG][Ww][hH]?)|(?<=[A-Z]{3})([KM]WH?)(?![A-Z])|(?<=[\\[(]|^)(W)(?=[\\])]|$))"
            + "(?i:e|el|th|med|ac|dc)?(?![a-z])(?![A-Z]{2})(?i:\\s?/\\s?(h)\\b)?");

    private static final Pattern OTHER_QUANTITY = Pattern.compile(
            "(?i)(/|\\bper[ _])\\s?[kmg]wh?|\\b[km]var|\\bk?m/[sh]\\b|w/m|[\\[(]\\s?(%|°c|hz|p\\.?u\\.?)\\s?[\\])]");

    private final String symbol;
    private final double times;
    private final double over;
    private final boolean energy;

    SeriesUnit(String symbol, double times, double over, boolean energy) {
        this.symbol = symbol;
        this.times = times;
        this.over = over;
        this.energy = energy;
    }

    /** The unit of power, of energy or of a price that a flag names. */
    static Conversion named(String name, OptionStyle style) {
        Conversion unit = ofSymbol(name.strip());
        unit = unit != null ? unit : PriceUnit.statedIn(name);
        if (unit == null) {
            throw new InvalidInputException(
                    style.name("unit"),
                    Faults.quote(name)
                            + " is not one of W, kW, MW, GW, GJ/h, Wh, kWh, MWh, GWh and GJ, nor a price's, such as EUR/MWh or ct/kWh.");
        }
        return unit;
    }

    /** The units that a heading or a title mentions. */
    static Set<SeriesUnit> mentionedIn(String text) {
        Set<SeriesUnit> units = new LinkedHashSet<>();
        Matcher found = IN_TEXT.matcher(withSymbols(text));
        while (found.find()) {
            for (int group = 1; group <= 4; group++) {
                String symbol = found.group(group);
                if (symbol != null) {
                    boolean perHour = found.group(5) != null;
                    SeriesUnit unit = ofSymbol(
                            perHour ? symbol.replaceFirst("(?i)h$", "").replaceFirst("(?i)gj", "GJ/h") : symbol);
                    units.addAll(unit == null ? List.of() : List.of(unit));
                }
            }
        }
        return units;
    }

    /** Whether a heading gives the unit of something else, such as a price or a wind speed. */
    static boolean isOtherQuantity(String text) {
        return OTHER_QUANTITY.matcher(text).find();
    }

    @Override
    public double convert(double value, long seconds) {
        double scaled = value * times / over;
        return energy ? scaled * (3600.0 / seconds) : scaled;
    }

    @Override
    public String toString() {
        return symbol;
    }

    private static @Nullable SeriesUnit ofSymbol(String symbol) {
        return Arrays.stream(values())
                .filter(unit -> unit.symbol.equalsIgnoreCase(symbol))
                .findFirst()
                .orElse(null);
    }

    /** Words, UN/CEFACT codes and Cyrillic symbols become the usual symbols. */
    private static String withSymbols(String text) {
        return text.substring(0, Math.min(text.length(), 500))
                .replaceAll("(?i)kilo ?watts?|\\bKWT\\b|кВт", " kW")
                .replaceAll("(?i)mega ?watts?|\\bMAW\\b|МВт", " MW")
                .replaceAll("(?i)giga ?watts?|ГВт", " GW")
                .replaceAll("(?<=[kKMG]W)[ ·*.-]?(?i:hours?|stunden?|h\\b|ч)", "h");
    }
}
