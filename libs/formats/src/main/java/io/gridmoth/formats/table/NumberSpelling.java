package io.gridmoth.formats.table;

import io.gridmoth.formats.text.OptionStyle;
import io.gridmoth.model.InvalidInputException;
import io.gridmoth.model.validation.Faults;
import java.text.Normalizer;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * Reads numbers with a decimal point or comma, and with points, commas, spaces or apostrophes between the thousands.
 * Only a cell such as {@code 1.234} or {@code 1,234} needs to know which mark is the decimal one.
 */
public final class NumberSpelling {
    public static final NumberSpelling POINT = new NumberSpelling('.', null);

    private static final char NO_MARK = 0;
    private static final int LONGEST = 64;

    private final char decimalMark;
    private final @Nullable String assumption;

    NumberSpelling(char decimalMark, @Nullable String assumption) {
        this.decimalMark = decimalMark;
        this.assumption = assumption;
    }

    /** The mark that {@code --decimal} names. */
    public static char mark(String name, OptionStyle style) {
        return switch (name.strip().toLowerCase(Locale.ROOT)) {
            case "point", "dot", "." -> '.';
            case "comma", "," -> ',';
            default ->
                throw new InvalidInputException(
                        style.name("decimal"), Faults.quote(name) + " is neither point nor comma.");
        };
    }

    /** A warning, if the file did not prove which mark is the decimal one. */
    public @Nullable String assumption() {
        return assumption;
    }

    /** A finite number, or a {@link CellException}. */
    public double parse(String cell) {
        double value = orNaN(cell);
        if (Double.isNaN(value)) {
            throw new CellException(cell, "a number");
        }
        return value;
    }

    /** A finite number, or NaN if the cell holds none. */
    public double orNaN(String cell) {
        String text = normalised(cell);
        if (isAmbiguous(text)) {
            return value(text, decimalMark);
        }
        double withPoint = value(text, '.');
        return Double.isNaN(withPoint) ? value(text, ',') : withPoint;
    }

    /** Whether a cell is one to three digits, a point or a comma, and three more digits. */
    public static boolean isAmbiguous(String cell) {
        int first = cell.startsWith("-") || cell.startsWith("+") || cell.startsWith("−") ? 1 : 0;
        int mark = cell.length() - 4;
        if (mark <= first || mark > first + 3 || cell.charAt(first) == '0' || ".,".indexOf(cell.charAt(mark)) < 0) {
            return false;
        }
        return digitsEnd(cell, first) == mark && digitsEnd(cell, mark + 1) == cell.length();
    }

    /** The decimal mark that a cell proves, or 0. */
    static char provenMark(String cell) {
        String text = normalised(cell);
        boolean withPoint = !Double.isNaN(value(text, '.'));
        boolean withComma = !Double.isNaN(value(text, ','));
        if (withPoint == withComma) {
            return NO_MARK;
        }
        return withPoint ? '.' : ',';
    }

    private static String normalised(String cell) {
        for (int i = 0; i < Math.min(cell.length(), LONGEST); i++) {
            if (cell.charAt(i) >= 0x80) {
                return Normalizer.normalize(cell, Normalizer.Form.NFKC)
                        .replace('−', '-')
                        .replace('’', '\'');
            }
        }
        return cell;
    }

    private static double value(String text, char decimal) {
        if (text.isEmpty() || text.length() > LONGEST) {
            return Double.NaN;
        }
        int first = text.charAt(0) == '-' || text.charAt(0) == '+' ? 1 : 0;
        int wholeEnd = groupedEnd(text, first, decimal);
        int end =
                wholeEnd < text.length() && text.charAt(wholeEnd) == decimal ? digitsEnd(text, wholeEnd + 1) : wholeEnd;
        if ((wholeEnd == first && end <= wholeEnd + 1) || exponentEnd(text, end) != text.length()) {
            return Double.NaN;
        }
        StringBuilder plain = new StringBuilder(text.length());
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (i < first || i >= wholeEnd || isDigit(c)) {
                plain.append(c == decimal ? '.' : c);
            }
        }
        double value = Double.parseDouble(plain.toString());
        return Double.isFinite(value) ? value + 0.0 : Double.NaN;
    }

    /** The end of the whole part, which may come in groups of three. */
    private static int groupedEnd(String text, int first, char decimal) {
        int end = digitsEnd(text, first);
        if (end == first || end - first > 3 || end == text.length() || text.charAt(first) == '0') {
            return end;
        }
        char group = text.charAt(end);
        if (group != decimal && ".,' ".indexOf(group) >= 0) {
            while (end < text.length() && text.charAt(end) == group && digitsEnd(text, end + 1) == end + 4) {
                end += 4;
            }
        }
        return end;
    }

    private static int exponentEnd(String text, int from) {
        if (from + 1 >= text.length() || Character.toLowerCase(text.charAt(from)) != 'e') {
            return from;
        }
        int digits = text.charAt(from + 1) == '-' || text.charAt(from + 1) == '+' ? from + 2 : from + 1;
        int end = digitsEnd(text, digits);
        return end > digits ? end : from;
    }

    private static int digitsEnd(String text, int from) {
        int end = from;
        while (end < text.length() && isDigit(text.charAt(end))) {
            end++;
        }
        return end;
    }

    private static boolean isDigit(char c) {
        return c >= '0' && c <= '9';
    }
}
