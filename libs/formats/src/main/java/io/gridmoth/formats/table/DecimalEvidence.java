package io.gridmoth.formats.table;

import io.gridmoth.formats.text.OptionStyle;
import io.gridmoth.model.InvalidInputException;
import io.gridmoth.model.Numbers;
import io.gridmoth.model.validation.Faults;
import org.jspecify.annotations.Nullable;

/** Gathers what a table's cells prove about its decimal mark. */
final class DecimalEvidence {
    /** After so many cells that prove a mark, the rest of a long file is not read for it. */
    private static final int ENOUGH = 2_000;

    private static final int ROWS_OF_OTHER_COLUMNS = 2_000;

    private final int[] columns;
    private final Tally own = new Tally();
    private final Tally others = new Tally();
    private int rows;
    private @Nullable Row doubtfulRow;
    private String doubtfulCell = "";

    DecimalEvidence(int... columns) {
        this.columns = columns.clone();
    }

    /** Says whether more rows are wanted. */
    boolean add(Row row) {
        for (int column : columns) {
            String cell = row.cell(column);
            own.add(cell);
            if (doubtfulRow == null && NumberSpelling.isAmbiguous(cell)) {
                doubtfulRow = row;
                doubtfulCell = cell;
            }
        }
        if (rows++ < ROWS_OF_OTHER_COLUMNS && own.points + own.commas == 0) {
            row.cells().forEach(others::add);
        }
        return own.points + own.commas < ENOUGH;
    }

    NumberSpelling conclude(boolean commaSeparated, OptionStyle style) {
        Tally tally = own.points + own.commas > 0 ? own : others;
        if (tally.points > 0 != tally.commas > 0) {
            return new NumberSpelling(tally.points > 0 ? '.' : ',', null);
        }
        if (doubtfulRow == null) {
            return new NumberSpelling(tally.commas > tally.points ? ',' : '.', null);
        }
        char mark = doubtfulCell.charAt(doubtfulCell.length() - 4);
        if (own.ungroupedThousands && tally.points == 0) {
            return new NumberSpelling(mark, null);
        }
        String shown = Faults.quote(doubtfulCell);
        if (commaSeparated && tally.points == 0) {
            return new NumberSpelling(
                    '.',
                    shown + " on line " + doubtfulRow.line() + " was read as "
                            + Numbers.plain(NumberSpelling.POINT.parse(doubtfulCell))
                            + ", as is usual between commas. If the file has decimal commas, give "
                            + style.name("decimal") + "=comma.");
        }
        throw new InvalidInputException(
                "line " + doubtfulRow.line(),
                shown + " is ambiguous: it could be " + doubtfulCell.replace(mark, '.') + " or "
                        + doubtfulCell.replace(String.valueOf(mark), "")
                        + ". Name the decimal mark with " + style.name("decimal") + "=point or " + style.name("decimal")
                        + "=comma.");
    }

    private static final class Tally {
        private int points;
        private int commas;
        private boolean ungroupedThousands;

        void add(String cell) {
            if (cell.indexOf('.') < 0 && cell.indexOf(',') < 0) {
                ungroupedThousands |=
                        cell.length() > 3 && Math.abs(NumberSpelling.POINT.orNaN(cell)) >= 1000 && !cell.matches("-9+");
                return;
            }
            char mark = NumberSpelling.provenMark(cell);
            points += mark == '.' ? 1 : 0;
            commas += mark == ',' ? 1 : 0;
        }
    }
}
