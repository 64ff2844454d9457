package io.gridmoth.formats.table;

import io.gridmoth.formats.text.FileContent;
import io.gridmoth.formats.text.OptionStyle;
import io.gridmoth.model.InvalidInputException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A sheet's header, and the rows below it. */
public final class Table {
    /** How far down a header may stand. */
    public static final int TITLE_ROWS = 100;

    private static final long MAX_CELLS_IN_MEMORY = 20_000_000;

    private final Sheet sheet;
    private final List<String> header;
    private final long headerLine;

    /** The table of a sheet's rows after {@code headerLine}. */
    public Table(Sheet sheet, List<String> header, long headerLine) {
        this.sheet = sheet;
        this.header = List.copyOf(header);
        this.headerLine = headerLine;
    }

    /** A table of cells from elsewhere, such as JSON. A point is their likely decimal mark. */
    public static Table of(List<String> header, List<Row> rows) {
        return new Table(new HeldRows(List.copyOf(rows)), header, -1);
    }

    /** Reads CSV, TSV or xlsx, passing over titles and sheets until it meets a row that {@code isHeader}. */
    public static Table read(byte[] bytes, Predicate<List<String>> isHeader) {
        return find(
                TableFile.open(FileContent.of(bytes), null, "", OptionStyle.FLAG)
                        .requireKnownEncoding()
                        .sheets(null),
                isHeader);
    }

    /** The first table with such a header. If there is none, the table under the first sheet's fullest row. */
    public static Table find(List<Sheet> sheets, Predicate<List<String>> isHeader) {
        Table fallback = null;
        for (Sheet sheet : sheets) {
            Row fullest = null;
            for (Row row : sheet.head(TITLE_ROWS)) {
                if (isHeader.test(row.cells())) {
                    return new Table(sheet, row.cells(), row.line());
                }
                fullest = fullest == null || row.width() > fullest.width() ? row : fullest;
            }
            if (fallback == null && fullest != null) {
                fallback = new Table(sheet, fullest.cells(), fullest.line());
            }
        }
        if (fallback == null) {
            throw new InvalidInputException("", "The file is empty.");
        }
        return fallback;
    }

    public Sheet sheet() {
        return sheet;
    }

    public List<String> header() {
        return header;
    }

    public long headerLine() {
        return headerLine;
    }

    /** Visits the rows that are not blank, for as long as the visitor answers true. */
    public void scan(Predicate<Row> visitor) {
        sheet.scan(row -> row.line() <= headerLine || visitor.test(row));
    }

    /** All rows that are not blank. */
    public List<Row> rows() {
        List<Row> rows = new ArrayList<>();
        long[] cells = {0};
        scan(row -> {
            cells[0] += row.cells().size() + 2;
            if (cells[0] > MAX_CELLS_IN_MEMORY) {
                throw new InvalidInputException(
                        "", "The table has more cells than the limit of " + MAX_CELLS_IN_MEMORY + ".");
            }
            return rows.add(row);
        });
        return rows;
    }

    /** Whether a row of text runs past the header, as it does when a separator stands unquoted within a cell. */
    public boolean isOverlong(Row row) {
        return sheet.isDelimited() && row.width() > header.size();
    }

    /**
     * How these columns spell numbers.
     *
     * @param decimalMark the mark if the user gave one
     * @throws InvalidInputException if a cell is ambiguous, and nothing in the table settles it
     */
    public NumberSpelling numbers(@Nullable Character decimalMark, OptionStyle style, int... columns) {
        if (decimalMark != null) {
            return new NumberSpelling(decimalMark, null);
        }
        DecimalEvidence evidence = new DecimalEvidence(columns);
        scan(evidence::add);
        return evidence.conclude(sheet.isCommaSeparated(), style);
    }

    /**
     * How these columns spell dates.
     *
     * @param order the order if the user gave one
     * @throws InvalidInputException if the day or the month could come first
     */
    public TimeSpelling times(@Nullable DateOrder order, OptionStyle style, int... columns) {
        return spelling(order, null, style, columns);
    }

    /** As {@link #times}, for a series of days that should include {@code wanted}, which settles more cases. */
    public TimeSpelling timesAround(LocalDate wanted, @Nullable DateOrder order, OptionStyle style, int... columns) {
        return spelling(order, wanted, style, columns);
    }

    private TimeSpelling spelling(
            @Nullable DateOrder order, @Nullable LocalDate wanted, OptionStyle style, int[] columns) {
        DateEvidence evidence = new DateEvidence(columns);
        if (columns.length > 0) {
            scan(evidence::add);
        }
        Row names = new Row(headerLine, header);
        return evidence.conclude(
                order, Arrays.stream(columns).mapToObj(names::cell).collect(Collectors.joining(" ")), wanted, style);
    }
}
