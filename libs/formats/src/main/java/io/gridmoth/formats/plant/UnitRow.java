package io.gridmoth.formats.plant;

import io.gridmoth.formats.table.CellException;
import io.gridmoth.formats.table.NumberSpelling;
import io.gridmoth.formats.table.Row;
import io.gridmoth.model.validation.Faults;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;
import java.util.Set;

/** One unit's cells by field. A cell that cannot be read is recorded as a fault, with its line and its heading. */
record UnitRow(Row row, UnitColumns columns, NumberSpelling numbers, Faults faults) {
    private static final Set<String> BLANKS = Set.of("", "-", "–", "—", "na", "n/a", "none");

    String cell(Field field) {
        return row.cell(columns.index(field));
    }

    boolean isBlank(Field field) {
        return isBlank(cell(field));
    }

    static boolean isBlank(String cell) {
        return BLANKS.contains(cell.toLowerCase(Locale.ROOT));
    }

    /** The number as written; NaN after a fault. */
    double parse(int column) {
        try {
            return numbers.parse(row.cell(column));
        } catch (CellException e) {
            fault(column, String.valueOf(e.getMessage()));
            return Double.NaN;
        }
    }

    void fault(int column, String message) {
        String id = cell(Field.ID);
        faults.add(
                "line " + row.line() + ", "
                        + (column < 0 ? "a missing column" : Faults.brief(columns.heading(column)))
                        + (id.isEmpty() ? "" : " (" + Faults.brief(id) + ")"),
                message);
    }

    /** Drops the last bits, which only the conversion of units sets. */
    static double rounded(double value) {
        return Double.isFinite(value)
                ? BigDecimal.valueOf(value).round(new MathContext(12)).doubleValue()
                : value;
    }
}
