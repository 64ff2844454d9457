package io.gridmoth.formats.plant;

import io.gridmoth.formats.plant.NetworkOptions.Source;
import io.gridmoth.formats.table.CellException;
import io.gridmoth.formats.table.Headings;
import io.gridmoth.formats.table.NumberSpelling;
import io.gridmoth.formats.table.Row;
import io.gridmoth.formats.table.Table;
import io.gridmoth.formats.table.TableFile;
import io.gridmoth.model.Fault;
import io.gridmoth.model.InvalidInputException;
import io.gridmoth.model.validation.Faults;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A table whose headings a program has fixed, with a component in each row. A bad cell is recorded as a fault. */
final class ComponentTable {
    private static final Set<String> TRUE = Set.of("true", "1", "1.0", "yes");
    private static final Set<String> FALSE = Set.of("false", "0", "0.0", "no");
    private static final Set<String> ID_HEADINGS = Set.of("name", "uid", "busid");

    private final String name;
    private final Table table;
    private final List<Row> rows;
    private final ImportOptions options;
    private final Faults faults;
    private final Map<String, Integer> columns = new HashMap<>();
    private final Set<Integer> used = new HashSet<>();
    private final int idColumn;
    private NumberSpelling numbers = NumberSpelling.POINT;

    /** The header is the first row with one of these headings, or else the fullest row. */
    ComponentTable(Source source, ImportOptions options, Faults faults, String... headings) {
        this.name = source.name();
        this.options = options;
        this.faults = faults;
        List<String> wanted = Stream.of(headings).map(Headings::folded).toList();
        Predicate<List<String>> isHeader =
                cells -> cells.stream().map(Headings::folded).anyMatch(wanted::contains);
        table = inFile(() -> Table.find(
                TableFile.open(source.content(), options.encoding(), "", options.style())
                        .requireKnownEncoding()
                        .sheets(null),
                isHeader));
        rows = inFile(table::rows).stream()
                .filter(row -> !row.cells().equals(table.header()))
                .toList();
        idColumn = IntStream.range(0, table.header().size())
                .filter(column ->
                        ID_HEADINGS.contains(Headings.folded(table.header().get(column))))
                .findFirst()
                .orElse(0);
        used.add(idColumn);
    }

    List<String> header() {
        return table.header();
    }

    boolean has(String heading) {
        return column(heading) >= 0;
    }

    ComponentTable require(String... headings) {
        List<String> missing =
                Stream.of(headings).filter(heading -> !has(heading)).toList();
        if (!missing.isEmpty()) {
            throw new InvalidInputException(
                    name, "has no column " + Headings.listed(missing) + ". It has " + Headings.listed(header()) + ".");
        }
        return this;
    }

    /** The rows, with numbers spelt as in these columns. */
    List<Component> components(String... numeric) {
        return components(Stream.of(numeric)
                .mapToInt(this::column)
                .filter(column -> column >= 0)
                .toArray());
    }

    List<Component> components(int[] numericColumns) {
        numbers = inFile(() -> table.numbers(options.decimalMark(), options.style(), numericColumns));
        for (Row row : rows) {
            if (table.isOverlong(row)) {
                throw new InvalidInputException(
                        place(row),
                        "has more cells than the header. Does a number hold the separator, without quotes?");
            }
        }
        return rows.stream().map(Component::new).toList();
    }

    /** Names the columns that were not read, but for those that are known to change nothing. */
    void noteUnused(List<String> notes, Predicate<String> harmless) {
        List<String> unused = IntStream.range(0, header().size())
                .filter(column -> !used.contains(column))
                .mapToObj(header()::get)
                .filter(heading -> !heading.isEmpty() && !harmless.test(heading))
                .toList();
        if (!unused.isEmpty() && !rows.isEmpty()) {
            notes.add("Left out " + name + "'s columns " + Headings.listed(unused) + ".");
        }
    }

    private int column(String heading) {
        int column = columns.computeIfAbsent(heading, this::find);
        used.add(column);
        return column;
    }

    /** The column of a heading, or −1. */
    private int find(String heading) {
        String wanted = Headings.folded(heading);
        int found = -1;
        for (int column = 0; column < header().size(); column++) {
            String stated = header().get(column);
            if (!Headings.folded(Headings.withoutBrackets(stated)).equals(wanted)) {
                continue;
            }
            if (found >= 0) {
                throw new InvalidInputException(name, "has two columns " + Faults.quote(heading) + ". Remove one.");
            }
            if (!Headings.folded(stated).equals(wanted)) {
                throw new InvalidInputException(
                        name,
                        "has a column " + Faults.quote(stated) + ", but units are not converted in this table. Head it "
                                + Faults.quote(heading) + ", with values in the format's own unit.");
            }
            found = column;
        }
        return found;
    }

    private String place(Row row) {
        return (name.isEmpty() ? "" : name + ", ") + "line " + row.line();
    }

    private <T> T inFile(Supplier<T> step) {
        try {
            return step.get();
        } catch (InvalidInputException e) {
            throw new InvalidInputException(e.faults().stream()
                    .map(fault -> new Fault(
                            name + (name.isEmpty() || fault.place().isEmpty() ? "" : ", ") + fault.place(),
                            fault.message()))
                    .toList());
        }
    }

    /** One row. */
    final class Component {
        private final Row row;

        private Component(Row row) {
            this.row = row;
        }

        String id() {
            return row.cell(idColumn);
        }

        String firstCell() {
            return row.cell(0);
        }

        long line() {
            return row.line();
        }

        String place() {
            return ComponentTable.this.place(row) + " (" + Faults.brief(id()) + ")";
        }

        String text(String heading) {
            return row.cell(column(heading));
        }

        boolean isBlank(String heading) {
            return text(heading).isEmpty() || text(heading).equalsIgnoreCase("nan");
        }

        /** NaN after a fault. */
        double number(String heading) {
            return number(column(heading));
        }

        double number(String heading, double fallback) {
            return isBlank(heading) ? fallback : number(heading);
        }

        /** For a value that may be left out for the whole table, but is not to be guessed for one row. */
        double numberIfColumn(String heading, double fallback) {
            return has(heading) ? number(heading) : fallback;
        }

        double number(int column) {
            String cell = row.cell(column);
            if (cell.equalsIgnoreCase("inf") || cell.equalsIgnoreCase("-inf")) {
                return cell.startsWith("-") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
            }
            try {
                return numbers.parse(cell) + 0.0;
            } catch (CellException e) {
                fault(header().get(column), String.valueOf(e.getMessage()));
                return Double.NaN;
            }
        }

        boolean flag(String heading, boolean fallback) {
            String cell = text(heading).toLowerCase(Locale.ROOT);
            if (!isBlank(heading) && !TRUE.contains(cell) && !FALSE.contains(cell)) {
                fault(heading, Faults.quote(text(heading)) + " is neither True nor False.");
            }
            return TRUE.contains(cell) || (fallback && !FALSE.contains(cell));
        }

        void fault(String heading, String message) {
            faults.add(
                    ComponentTable.this.place(row) + ", " + Faults.brief(heading) + " (" + Faults.brief(id()) + ")",
                    message);
        }
    }
}
