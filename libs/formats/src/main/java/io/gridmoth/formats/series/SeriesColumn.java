package io.gridmoth.formats.series;

import io.gridmoth.formats.table.Headings;
import io.gridmoth.formats.table.NumberSpelling;
import io.gridmoth.formats.table.TimeText;
import io.gridmoth.model.validation.Faults;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A column with what the head of the file says about it.
 *
 * @param name its cell in the row of names; empty in a file without one
 * @param notes its cells in other header rows: a group's name above, or a unit below
 * @param samples its first cells that are not empty
 */
record SeriesColumn(int index, String name, List<String> notes, Kind kind, List<String> samples) {
    /** What a cell, or most of a column, holds. */
    enum Kind {
        EMPTY,
        TEXT,
        NUMBER,
        TIME;

        private static final Set<String> NO_VALUE = Set.of("", "na", "ne", "nd", "nan", "null", "none", "nil", "ka");

        static Kind of(String cell) {
            if (cell.isEmpty()) {
                return EMPTY;
            }
            if (!Double.isNaN(NumberSpelling.POINT.orNaN(cell))) {
                return NUMBER;
            }
            if (TimeText.of(cell) != null) {
                return TIME;
            }
            return cell.length() <= 4 && NO_VALUE.contains(Headings.folded(cell)) ? EMPTY : TEXT;
        }
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof SeriesColumn column && index == column.index;
    }

    @Override
    public int hashCode() {
        return index;
    }

    /** The name with its notes. */
    String heading() {
        return notes.isEmpty() ? name : (name + " " + String.join(" ", notes)).strip();
    }

    String quoted() {
        return name.isEmpty() ? "column " + (index + 1) : Faults.quote(name);
    }

    /** Whether the heading has one of these words; those of five letters or more may be run together with others. */
    boolean mentions(String... wanted) {
        List<String> words = Headings.words(heading());
        String folded = String.join("", words);
        return Arrays.stream(wanted)
                .anyMatch(word ->
                        word.length() >= 5 || word.charAt(0) > 0x2000 ? folded.contains(word) : words.contains(word));
    }

    /** Whether the name, but for brackets, is one of these. */
    boolean isNamed(String... names) {
        return Arrays.asList(names).contains(Headings.folded(Headings.withoutBrackets(name)));
    }

    /** Whether nearly all samples pass, which leaves room for footers and damaged rows. */
    boolean mostly(Predicate<String> test) {
        long passed = samples.stream().filter(test).count();
        return passed > 0 && passed >= 0.7 * samples.size();
    }
}
