package io.gridmoth.formats.series;

import io.gridmoth.formats.table.Headings;
import io.gridmoth.formats.table.Row;
import io.gridmoth.formats.text.OptionStyle;
import io.gridmoth.model.InvalidInputException;
import io.gridmoth.model.validation.Faults;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Finds a table's prices, and their unit: from a flag, the heading, a column of units, a title, or the operator. */
final class PriceColumns {
    /** The unit in which an operator publishes under a heading that does not state all of it. */
    private record Convention(Pattern heading, String unit, String operator) {
        Convention(String heading, String unit, String operator) {
            this(Pattern.compile(heading), unit, operator);
        }
    }

    private static final Pattern WHOLE_LMP = Pattern.compile("(?i)(?<![a-z])lb?mp(?![a-z])");

    private static final List<Convention> CONVENTIONS = List.of(
            new Convention(
                    "(?i).*((?<![a-z])(lb?mp|spp)(?![a-z])|settlement ?point ?price|locational marginal price).*",
                    "$/MWh",
                    "the North American markets publish"),
            new Convention("RRP", "AUD/MWh", "AEMO publishes"),
            new Convention("[A-Z]{2,3}\\d? Price \\([A-Z]{3}\\)", "per MWh", "Nord Pool publishes"),
            new Convention("(Spot|DayAhead)Price(EUR|DKK)", "per MWh", "Energinet publishes"),
            new Convention("value_(inc|exc)_vat", "p/kWh", "Octopus Energy publishes"));

    private final TableLayout layout;
    private final OptionStyle style;
    private final List<String> warnings;

    PriceColumns(TableLayout layout, OptionStyle style, List<String> warnings) {
        this.layout = layout;
        this.style = style;
        this.warnings = warnings;
    }

    static boolean holdsPrices(SeriesColumn column) {
        return column.kind() == SeriesColumn.Kind.NUMBER
                && (PriceUnit.isPrice(column.heading()) || convention(column.name()) != null);
    }

    /** Of several columns of numbers, those of prices; a nodal price comes before its components. */
    List<SeriesColumn> among(List<SeriesColumn> numeric) {
        List<SeriesColumn> prices =
                numeric.stream().filter(PriceColumns::holdsPrices).toList();
        List<SeriesColumn> nodal = prices.stream()
                .filter(column -> WHOLE_LMP.matcher(column.name()).find())
                .toList();
        if (nodal.size() == 1 && prices.size() > 1) {
            warnings.add("The prices were taken from " + nodal.get(0).quoted() + ". Choose others with "
                    + style.phrase("column") + ".");
            return nodal;
        }
        return prices.isEmpty() ? numeric : prices;
    }

    /** The unit of each row. {@code headings} are the name of the values, and then the notes on it. */
    Function<Row, Conversion> unit(List<String> headings) {
        String heading = String.join(" ", headings);
        PriceUnit stated = PriceUnit.statedIn(heading);
        if (stated == null && !SeriesUnit.mentionedIn(heading).isEmpty()) {
            throw unknown(style.name("column"), heading);
        }
        SeriesColumn units = labelled(List.of("unit", "units", "uom", "einheit", "enhet", "eenheid"));
        Map<String, Conversion> byCell = new HashMap<>();
        if (stated == null && units != null) {
            return row -> byCell.computeIfAbsent(row.cell(units.index()), cell -> {
                PriceUnit unit = PriceUnit.statedIn(cell);
                if (unit == null) {
                    throw unknown("line " + row.line(), cell);
                }
                return unit;
            });
        }
        PriceUnit unit = stated != null ? stated : implied(heading);
        SeriesColumn currencies = labelled(List.of("currency", "wahrung", "valuta"));
        if (currencies != null) {
            return row -> byCell.computeIfAbsent(row.cell(currencies.index()), unit::in);
        }
        if (!unit.namesMoney()) {
            warnings.add("The file names no currency, so its prices were read as whole units of one. If they are cents,"
                    + " say so as in " + style.name("unit") + "=ct/kWh.");
        }
        return row -> unit;
    }

    /** A title's or an operator's unit counts only as far as the heading does not contradict it. */
    private PriceUnit implied(String heading) {
        PriceUnit own = PriceUnit.perMwh(heading);
        if (own == null || (own.namesMoney() && PriceUnit.hasDenominator(heading))) {
            throw unknown(style.name("column"), heading);
        }
        List<PriceUnit> titled = layout.titles().stream()
                .map(PriceUnit::statedIn)
                .filter(Objects::nonNull)
                .distinct()
                .toList();
        if (titled.size() == 1
                && (!own.namesMoney()
                        || Objects.equals(own.currency(), titled.get(0).currency()) && own.factor() == 1)) {
            warnings.add("The column states no unit, and was read in the one that the text above the table mentions."
                    + " Give another with " + style.phrase("unit") + ".");
            return titled.get(0);
        }
        Convention usual = titled.isEmpty() && own.factor() == 1 ? convention(heading) : null;
        if (usual == null) {
            throw new InvalidInputException(
                    style.name("unit"),
                    "is needed, since " + (heading.isBlank() ? "the file" : Faults.quote(heading))
                            + " does not say whether the prices are per MWh or per kWh. " + advice());
        }
        warnings.add("The column states no unit of energy, and was read as " + usual.operator() + " such prices: "
                + usual.unit() + ". Give another with " + style.phrase("unit") + ".");
        return own.namesMoney() ? own : Objects.requireNonNull(PriceUnit.statedIn(usual.unit()));
    }

    private @Nullable SeriesColumn labelled(List<String> names) {
        return layout.columns().stream()
                .filter(column -> column.kind() == SeriesColumn.Kind.TEXT
                        && Headings.words(column.name()).stream().anyMatch(names::contains))
                .findFirst()
                .orElse(null);
    }

    private InvalidInputException unknown(String place, String text) {
        return new InvalidInputException(
                place, Faults.quote(text) + " has no known unit of a price of energy. " + advice());
    }

    private String advice() {
        return "Give the unit as in " + style.name("unit") + "=EUR/MWh or " + style.name("unit") + "=ct/kWh.";
    }

    private static @Nullable Convention convention(String heading) {
        return CONVENTIONS.stream()
                .filter(usual -> heading.length() < 200
                        && usual.heading().matcher(heading).matches())
                .findFirst()
                .orElse(null);
    }
}
