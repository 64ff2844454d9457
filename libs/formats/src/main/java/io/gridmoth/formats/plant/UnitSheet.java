package io.gridmoth.formats.plant;

import io.gridmoth.formats.table.NumberSpelling;
import io.gridmoth.formats.table.Row;
import io.gridmoth.formats.table.Sheet;
import io.gridmoth.formats.table.Table;
import io.gridmoth.model.InvalidInputException;
import io.gridmoth.model.validation.Faults;
import io.gridmoth.model.validation.Limits;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Finds a table of units in a file, with a unit in each row and each column's unit in its heading. */
record UnitSheet(Table table, List<String> header, List<Row> rows) {
    private static final int MOST_ROWS = 5 * Limits.ASSETS;
    private static final int MOST_CELLS = 4_000_000;

    static UnitSheet find(List<Sheet> sheets, ImportOptions options, List<String> notes) {
        Predicate<List<String>> isHeader = cells -> UnitColumns.isHeader(cells, options);
        Table table = Table.find(sheets, isHeader);
        if (sheets.size() > 1) {
            notes.add("Of the workbook's sheets, " + Faults.quote(table.sheet().name()) + " was read. Choose with "
                    + options.style().phrase("sheet") + ".");
        }
        if (!isHeader.test(table.header())) {
            List<Row> head = table.sheet().head(Table.TITLE_ROWS);
            List<Row> fields = head.stream().filter(row -> row.width() > 1).toList();
            if (head.size() < Table.TITLE_ROWS
                    && isHeader.test(fields.stream().map(row -> row.cell(0)).toList())) {
                notes.add("The table has a unit in each column; a line's number in a message is that of a column.");
                return transposed(fields);
            }
        }
        List<Row> rows = rows(table);
        List<String> header = new ArrayList<>(table.header());
        if (!rows.isEmpty() && isUnits(rows.get(0))) {
            Row units = rows.remove(0);
            for (int c = 0; c < header.size(); c++) {
                String unit = units.cell(c).replaceAll("[()\\[\\]]", "");
                header.set(c, unit.isEmpty() ? header.get(c) : header.get(c) + " (" + unit + ")");
            }
        }
        return new UnitSheet(table, header, rows);
    }

    private static List<Row> rows(Table table) {
        List<Row> rows = new ArrayList<>();
        long[] cells = {0};
        table.scan(row -> {
            cells[0] += row.cells().size();
            if (rows.size() == MOST_ROWS || cells[0] > MOST_CELLS) {
                throw new InvalidInputException(
                        "",
                        "The table is larger than the limit of " + MOST_ROWS + " rows or " + MOST_CELLS + " cells.");
            }
            return rows.add(row);
        });
        return rows;
    }

    private static boolean isUnits(Row row) {
        return row.cells().stream().allMatch(cell -> Double.isNaN(NumberSpelling.POINT.orNaN(cell)))
                && row.cells().stream().anyMatch(cell -> cell.matches("(?is).{0,12}([kmg]w|/h|%|\\$|€).{0,12}"));
    }

    private static UnitSheet transposed(List<Row> fields) {
        List<String> header = fields.stream().map(row -> row.cell(0)).toList();
        List<Row> units = IntStream.range(
                        1, fields.stream().mapToInt(Row::width).max().orElse(0))
                .mapToObj(c ->
                        new Row(c + 1, fields.stream().map(row -> row.cell(c)).toList()))
                .filter(row -> row.width() > 0)
                .toList();
        return new UnitSheet(Table.of(header, units), header, units);
    }
}
