package io.gridmoth.formats.series;

import io.gridmoth.formats.table.Headings;
import io.gridmoth.formats.table.Row;
import io.gridmoth.formats.text.OptionStyle;
import io.gridmoth.model.InvalidInputException;
import io.gridmoth.model.validation.Faults;
import io.gridmoth.model.validation.Names;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

/** Applies {@code --where}, and explains which filter would help when it finds too few rows or too many. */
final class RowChoice {
    private static final int LISTED_VALUES = 200;

    private final TableLayout layout;
    private final OptionStyle style;
    private final Map<SeriesColumn, String> wanted = new LinkedHashMap<>();

    RowChoice(TableLayout layout, SeriesQuery query) {
        this.layout = layout;
        style = query.style;
        for (SeriesQuery.Filter filter : query.filters) {
            SeriesColumn column = layout.column(style.name("where"), filter.column());
            if (wanted.put(column, filter.value()) != null) {
                throw new InvalidInputException(
                        style.name("where"), "names " + column.quoted() + " twice; give one value.");
            }
        }
    }

    /** Also requires a cell of this text in the column. */
    void require(SeriesColumn column, String value) {
        wanted.put(column, value.strip());
    }

    boolean uses(SeriesColumn column) {
        return wanted.containsKey(column);
    }

    boolean accepts(Row row) {
        for (Map.Entry<SeriesColumn, String> filter : wanted.entrySet()) {
            if (!row.cell(filter.getKey().index()).equalsIgnoreCase(filter.getValue())) {
                return false;
            }
        }
        return true;
    }

    /** The refusal for a table of which no row was accepted. */
    InvalidInputException noRows() {
        for (Map.Entry<SeriesColumn, String> filter : wanted.entrySet()) {
            Set<String> values = values(filter.getKey());
            if (!values.isEmpty() && values.stream().noneMatch(filter.getValue()::equalsIgnoreCase)) {
                return new InvalidInputException(
                        style.name("where"),
                        "no row has " + Faults.quote(filter.getValue()) + " in "
                                + filter.getKey().quoted() + "." + Names.suggestion(filter.getValue(), values)
                                + " It has " + Headings.listed(values) + ".");
            }
        }
        return wanted.size() > 1
                ? new InvalidInputException(style.name("where"), "no row meets all the conditions.")
                : new InvalidInputException("", "The file has a header, but no rows of values.");
    }

    /** Advice on two rows for the same time: the column that tells them apart, with its values. */
    String between(long line, long otherLine, Predicate<SeriesColumn> isLabel) {
        List<Row> rows = new ArrayList<>();
        layout.table().scan(row -> {
            if (row.line() == line || row.line() == otherLine) {
                rows.add(row);
            }
            return row.line() < Math.max(line, otherLine);
        });
        return layout.columns().stream()
                .filter(column -> rows.size() == 2
                        && isLabel.test(column)
                        && !rows.get(0).cell(column.index()).equals(rows.get(1).cell(column.index())))
                .filter(column -> column.kind() != SeriesColumn.Kind.NUMBER
                        || 4 * variety(column) <= column.samples().size())
                .max(Comparator.comparing((SeriesColumn column) -> column.kind() == SeriesColumn.Kind.TEXT)
                        .thenComparing(RowChoice::variety))
                .map(column -> " The file holds several series: choose one with " + style.name("where") + "="
                        + (column.name().isEmpty() ? "#" + (column.index() + 1) : Faults.brief(column.name()))
                        + "=VALUE, of " + Headings.listed(values(column)) + ".")
                .orElse(" Remove one of them.");
    }

    private Set<String> values(SeriesColumn column) {
        Set<String> values = new LinkedHashSet<>();
        layout.table().scan(row -> {
            values.add(row.cell(column.index()));
            return values.size() < LISTED_VALUES;
        });
        return values;
    }

    private static long variety(SeriesColumn column) {
        return column.samples().stream().distinct().count();
    }
}
