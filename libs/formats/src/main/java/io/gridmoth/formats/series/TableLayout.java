package io.gridmoth.formats.series;

import io.gridmoth.formats.series.SeriesColumn.Kind;
import io.gridmoth.formats.table.Headings;
import io.gridmoth.formats.table.Row;
import io.gridmoth.formats.table.Sheet;
import io.gridmoth.formats.table.Table;
import io.gridmoth.model.InvalidInputException;
import io.gridmoth.model.validation.Faults;
import io.gridmoth.model.validation.Names;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Where a sheet's titles end and its data begins, and what its columns are.
 *
 * @param titles the text above the header
 */
record TableLayout(Table table, List<SeriesColumn> columns, List<String> titles) {
    private static final int SAMPLE_ROWS = 1_200;
    private static final int VOTING_ROWS = 60;
    private static final int SPREAD_ROWS = 20;
    private static final Pattern BRACKET = Pattern.compile("[\\[(]");

    /** Null for a sheet without rows. {@code wanted} is a heading that the header should have, or empty. */
    static @Nullable TableLayout of(Sheet sheet, String wanted) {
        List<Row> head = sheet.head(SAMPLE_ROWS);
        if (head.isEmpty()) {
            return null;
        }
        List<Kind> kinds = kinds(head);
        int names = namesRow(head, kinds, Headings.folded(wanted));
        int first = names + 1;
        while (first < head.size() && !isData(head.get(first), kinds)) {
            first++;
        }
        if (first == head.size()) {
            first = names + 1;
        }
        int top = names;
        while (top > 0 && names - top < 3 && isGroupRow(head.get(top - 1), head.get(top))) {
            top--;
        }
        List<Row> data = head.subList(first, head.size()).stream()
                .filter(row -> isData(row, kinds))
                .toList();
        List<String> header = names >= 0 ? head.get(names).cells() : Collections.nCopies(kinds.size(), "");
        List<SeriesColumn> columns = new ArrayList<>();
        for (int c = 0; c < header.size(); c++) {
            int index = c;
            columns.add(new SeriesColumn(
                    c,
                    header.get(c),
                    names < 0 ? List.of() : notes(head.subList(top, names), head.subList(names + 1, first), c),
                    c < kinds.size() ? kinds.get(c) : Kind.EMPTY,
                    data.stream()
                            .map(row -> row.cell(index))
                            .filter(cell -> !cell.isEmpty())
                            .toList()));
        }
        List<String> titles = head.subList(0, names < 0 ? first : names).stream()
                .map(row -> String.join(" ", row.cells()).strip())
                .toList();
        return new TableLayout(
                new Table(sheet, header, first == 0 ? 0 : head.get(first - 1).line()), columns, titles);
    }

    /** The columns that a user's name fits best: as written, then loosely, then without a unit, then by number. */
    List<SeriesColumn> matching(String name) {
        String folded = Headings.folded(name);
        String bare = Headings.folded(Headings.withoutBrackets(name));
        List<Predicate<SeriesColumn>> rules = List.of(
                column -> !name.isBlank() && column.name().equals(name.strip()),
                column -> !name.isBlank() && column.name().equalsIgnoreCase(name.strip()),
                column -> !folded.isEmpty() && Headings.folded(column.name()).equals(folded),
                column -> column.notes().stream()
                        .flatMap(note -> Stream.of(note + column.name(), column.name() + note))
                        .anyMatch(joined -> Headings.folded(joined).equals(folded)),
                column -> !folded.isEmpty() && column.isNamed(folded),
                column -> !folded.isEmpty()
                        && column.notes().stream()
                                .anyMatch(note -> Headings.folded(note).equals(folded)),
                column -> !bare.isEmpty()
                        && !column.notes().isEmpty()
                        && Headings.folded(column.name()).equals(bare),
                column -> !folded.isEmpty()
                        && Headings.folded(beforeBrackets(column.name())).equals(folded),
                column -> name.strip().equals("#" + (column.index() + 1))
                        || (column.name().isEmpty() && name.strip().equals(Integer.toString(column.index() + 1))));
        return rules.stream()
                .map(rule -> columns.stream().filter(rule).toList())
                .filter(found -> !found.isEmpty())
                .findFirst()
                .orElse(List.of());
    }

    /** The one column of this name, or a refusal that blames {@code flag}. */
    SeriesColumn column(String flag, String name) {
        List<SeriesColumn> found = matching(name);
        if (found.size() == 1) {
            return found.get(0);
        }
        if (found.size() > 1) {
            throw new InvalidInputException(
                    flag,
                    Faults.quote(name) + " fits " + found.size() + " columns: "
                            + Headings.listed(found.stream()
                                    .map(column -> "#" + (column.index() + 1) + " " + column.heading())
                                    .toList())
                            + ". Give its number, as in " + flag + "=#"
                            + (found.get(0).index() + 1) + ".");
        }
        List<String> names = columns.stream()
                .map(SeriesColumn::name)
                .filter(heading -> !heading.isEmpty())
                .toList();
        if (names.isEmpty()) {
            throw new InvalidInputException(
                    flag,
                    "the file has no header, so no " + Faults.quote(name) + ". Give a number, as in " + flag + "=#2.");
        }
        throw new InvalidInputException(
                flag,
                "the file has no column " + Faults.quote(name) + "." + suggestion(name, names) + " It has "
                        + Headings.listed(names) + "."
                        + (names.size() == 1 ? " Are its cells separated by commas, semicolons, tabs or bars?" : ""));
    }

    private static String suggestion(String given, List<String> names) {
        List<String> bare = names.stream().map(TableLayout::beforeBrackets).toList();
        String nearest = Names.nearest(beforeBrackets(given), bare);
        return Names.suggestion(
                given,
                names.stream()
                        .filter(name -> beforeBrackets(name).equals(nearest))
                        .toList());
    }

    private static String beforeBrackets(String heading) {
        return BRACKET.split(heading, 2)[0];
    }

    /** What most cells of each column hold, in rows low enough to be data. */
    private static List<Kind> kinds(List<Row> head) {
        int usual = usualWidth(head);
        List<Row> full = head.stream().filter(row -> 2 * row.width() > usual).toList();
        int from = full.size() / 2;
        int stride = Math.max(1, (full.size() - from) / VOTING_ROWS);
        int width = full.subList(from, full.size()).stream()
                .mapToInt(Row::width)
                .max()
                .orElse(0);
        List<Kind> kinds = new ArrayList<>();
        for (int c = 0; c < width; c++) {
            int[] votes = new int[Kind.values().length];
            for (int r = from; r < full.size(); r += stride) {
                votes[Kind.of(full.get(r).cell(c)).ordinal()]++;
            }
            Kind most = Kind.EMPTY;
            for (Kind kind : List.of(Kind.TIME, Kind.NUMBER, Kind.TEXT)) {
                most = votes[kind.ordinal()] > (most == Kind.EMPTY ? 0 : votes[most.ordinal()]) ? kind : most;
            }
            kinds.add(most);
        }
        return kinds;
    }

    private static int usualWidth(List<Row> head) {
        return head.stream().mapToInt(Row::width).sorted().toArray()[head.size() / 2];
    }

    /** A row is data if it has times where the sheet has times, or else a number where the sheet first has one. */
    private static boolean isData(Row row, List<Kind> kinds) {
        boolean timed = false;
        for (int c = 0; c < kinds.size(); c++) {
            if (kinds.get(c) == Kind.TIME) {
                Kind kind = Kind.of(row.cell(c));
                if (kind == Kind.TEXT) {
                    return false;
                }
                timed |= kind == Kind.TIME;
            }
        }
        if (timed || (kinds.contains(Kind.TIME) && !isBelowItsDate(row, kinds))) {
            return timed;
        }
        return kinds.contains(Kind.NUMBER) && Kind.of(row.cell(kinds.indexOf(Kind.NUMBER))) == Kind.NUMBER;
    }

    /** Whether the row leaves its date to one above it, as merged cells do. */
    private static boolean isBelowItsDate(Row row, List<Kind> kinds) {
        return row.cell(kinds.indexOf(Kind.TIME)).isEmpty() && kinds.indexOf(Kind.NUMBER) > kinds.indexOf(Kind.TIME);
    }

    /** Of the rows above the data, the one with the most different cells; -1 if there is no header. */
    private static int namesRow(List<Row> head, List<Kind> kinds, String wanted) {
        int best = -1;
        double most = Math.min(kinds.size(), 3) / 2.0;
        int run = 0;
        for (int r = 0; r < Math.min(head.size(), Table.TITLE_ROWS) && run < SPREAD_ROWS; r++) {
            Row row = head.get(r);
            if (isData(row, kinds)) {
                run++;
                if (best >= 0 && most >= kinds.size() - 1 && run >= 2) {
                    break;
                }
                continue;
            }
            boolean dataFollows = r == 0
                    || head.subList(r + 1, Math.min(head.size(), r + 12)).stream()
                            .anyMatch(next -> isData(next, kinds));
            boolean named = !wanted.isEmpty()
                    && row.cells().stream()
                            .anyMatch(cell -> Headings.folded(cell).equals(wanted)
                                    || Headings.folded(beforeBrackets(cell)).equals(wanted));
            double cells = Math.min(
                    kinds.size(),
                    row.cells().stream()
                            .filter(cell -> !cell.isEmpty())
                            .distinct()
                            .count());
            // Among equals the lower row wins, unless it gives units.
            double score = cells + (named ? 1.5 : 0) + (isUnitsRow(row) ? -0.5 : 0);
            if (dataFollows && score >= most) {
                best = r;
                most = score;
                run = 0;
            }
        }
        return best;
    }

    private static boolean isUnitsRow(Row row) {
        return row.cells().stream()
                .anyMatch(cell ->
                        (cell.length() <= 6 && !SeriesUnit.mentionedIn(cell).isEmpty())
                                || (cell.length() <= 9 && PriceUnit.statedIn(cell) != null));
    }

    private static boolean isGroupRow(Row row, Row below) {
        return row.line() + 1 == below.line() && row.width() > 1 && (row.cell(0).isEmpty() || row.width() > 2);
    }

    /** A group's name stands for the columns to its right as well. */
    private static List<String> notes(List<Row> above, List<Row> below, int column) {
        List<String> notes = new ArrayList<>();
        for (Row row : above) {
            int c = Math.min(column, row.width() - 1);
            while (c > 0 && row.cell(c).isEmpty()) {
                c--;
            }
            notes.add(row.cell(c));
        }
        below.stream().limit(12).filter(row -> row.width() > 1).forEach(row -> notes.add(row.cell(column)));
        return notes.stream().filter(note -> !note.isEmpty()).toList();
    }
}
