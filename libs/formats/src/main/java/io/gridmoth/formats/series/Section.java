package io.gridmoth.formats.series;

import io.gridmoth.formats.series.SeriesColumn.Kind;
import io.gridmoth.formats.table.Row;
import io.gridmoth.formats.table.Sheet;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Of several tables that follow each other in a sheet, the one that has a certain heading. */
record Section(Sheet sheet, Row header, int column) implements Sheet {
    private static final int SEARCHED_ROWS = 1_200;
    private static final int MOST_HEADER_ROWS = 4;
    private static final int LEAST_HEADINGS = 3;

    /** The sheet itself, unless it has this heading and also another table of times. */
    static Sheet of(Sheet sheet, String heading) {
        List<Row> head = heading.isBlank() ? List.of() : sheet.head(SEARCHED_ROWS);
        for (int r = 0; r < head.size(); r++) {
            Row row = head.get(r);
            for (int c = 0; c < row.width(); c++) {
                if (row.cell(c).equalsIgnoreCase(heading.strip())) {
                    Section section = new Section(sheet, row, c);
                    return section.hasNeighbour(head, r) ? section : sheet;
                }
            }
        }
        return sheet;
    }

    @Override
    public String name() {
        return sheet.name();
    }

    @Override
    public boolean isCommaSeparated() {
        return sheet.isCommaSeparated();
    }

    @Override
    public boolean isDelimited() {
        return sheet.isDelimited();
    }

    @Override
    public void scan(Predicate<Row> visitor) {
        boolean[] inside = {false};
        sheet.scan(row -> {
            if (row.cell(column).equals(header.cell(column))) {
                inside[0] = true;
            } else if (row.line() > header.line() + MOST_HEADER_ROWS && isOtherHeader(row)) {
                inside[0] = false;
            }
            return !inside[0] || visitor.test(row);
        });
    }

    private boolean hasNeighbour(List<Row> head, int own) {
        return isTimed(head, own + 1, own + MOST_HEADER_ROWS)
                && IntStream.range(0, head.size())
                        .filter(r -> Math.abs(r - own) > MOST_HEADER_ROWS)
                        .anyMatch(r -> isOtherHeader(head.get(r)) && isTimed(head, r + 1, r + 1));
    }

    private boolean isOtherHeader(Row row) {
        return Kind.of(row.cell(column)) != Kind.NUMBER
                && !row.cell(column).equals(header.cell(column))
                && !row.cell(0).isEmpty()
                && count(row, Kind.TEXT) >= LEAST_HEADINGS
                && count(row, Kind.TIME) == 0;
    }

    private static boolean isTimed(List<Row> head, int first, int last) {
        return head.stream()
                .skip(first)
                .limit(last - first + 1L)
                .anyMatch(row -> count(row, Kind.TIME) > 0 && count(row, Kind.NUMBER) > 0);
    }

    private static long count(Row row, Kind kind) {
        return row.cells().stream().filter(cell -> Kind.of(cell) == kind).count();
    }
}
