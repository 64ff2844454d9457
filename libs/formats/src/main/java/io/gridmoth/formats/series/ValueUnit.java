package io.gridmoth.formats.series;

import io.gridmoth.formats.table.Row;
import io.gridmoth.formats.text.OptionStyle;
import io.gridmoth.model.InvalidInputException;
import io.gridmoth.model.validation.Faults;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds the unit of a table's power or energy: from the heading, a column of units, or the titles. */
final class ValueUnit {
    private final @Nullable SeriesUnit fixed;
    private final int column;
    private final OptionStyle style;
    private final Map<String, SeriesUnit> byCell = new HashMap<>();

    private ValueUnit(@Nullable SeriesUnit fixed, int column, OptionStyle style) {
        this.style = style;
        this.fixed = fixed;
        this.column = column;
    }

    static ValueUnit of(TableLayout layout, List<String> headings, SeriesQuery query, List<String> warnings) {
        OptionStyle style = query.style;
        for (String heading : headings) {
            SeriesUnit stated = statedIn(heading, style);
            if (stated != null) {
                return new ValueUnit(stated, -1, style);
            }
        }
        for (SeriesColumn other : layout.columns()) {
            if (other.mentions("unit", "units", "uom", "einheit", "unite", "unidad", "eenheid")
                    && other.samples().stream()
                            .limit(50)
                            .anyMatch(cell -> cell.length() < 16
                                    && !SeriesUnit.mentionedIn(cell).isEmpty())) {
                return new ValueUnit(null, other.index(), style);
            }
        }
        Set<SeriesUnit> titled = new LinkedHashSet<>();
        layout.titles().forEach(title -> titled.addAll(SeriesUnit.mentionedIn(title)));
        if (titled.size() > 1) {
            throw new InvalidInputException(
                    "",
                    "The file's titles mention the units " + titled + ". Choose with " + style.phrase("unit") + ".");
        }
        SeriesUnit assumed =
                titled.isEmpty() ? SeriesUnit.MW : titled.iterator().next();
        warnings.add("The column states no unit, and was read as " + assumed
                + (titled.isEmpty() ? "" : ", which the text above the table mentions")
                + ". Give another with " + style.phrase("unit") + ".");
        return new ValueUnit(assumed, -1, style);
    }

    SeriesUnit in(Row row) {
        return fixed != null
                ? fixed
                : byCell.computeIfAbsent(row.cell(column), cell -> {
                    SeriesUnit unit = statedIn(cell, style);
                    if (unit == null) {
                        throw new InvalidInputException(
                                "line " + row.line(),
                                Faults.quote(cell)
                                        + " is not a unit of power or energy. Give one with " + style.phrase("unit")
                                        + ", or choose"
                                        + " other rows with " + style.phrase("where") + ".");
                    }
                    return unit;
                });
    }

    private static @Nullable SeriesUnit statedIn(String heading, OptionStyle style) {
        if (SeriesUnit.isOtherQuantity(heading)) {
            throw new InvalidInputException(
                    style.name("column"),
                    Faults.quote(heading) + " is neither power nor energy. Choose another column, or overrule its"
                            + " heading with " + style.phrase("unit") + ".");
        }
        Set<SeriesUnit> units = SeriesUnit.mentionedIn(heading);
        if (units.size() > 1) {
            throw new InvalidInputException(
                    style.name("column"),
                    Faults.quote(heading) + " mentions the units " + units + ". Choose with " + style.phrase("unit")
                            + ".");
        }
        return units.isEmpty() ? null : units.iterator().next();
    }
}
