package io.gridmoth.cli.terminal;

import java.util.Locale;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;

/** Numbers and names as a terminal shows them, the same in every locale. */
public final class Text {
    private static final int AMOUNT_DIGITS = 5;
    private static final int PRICE_DIGITS = 4;
    private static final int MOST_DECIMALS = 12;
    private static final double WHOLE_AMOUNTS_FROM = 1e9;

    private Text() {}

    /** A cost or an emission, in whatever currency or unit. */
    public static String amount(double value) {
        return amount(value, value);
    }

    /** The same, with the decimals of another amount that it stands beside: two, more if small, and none if huge. */
    public static String amount(double value, double beside) {
        return number(value, Math.abs(beside) >= WHOLE_AMOUNTS_FROM ? 0 : Math.max(2, decimals(beside, AMOUNT_DIGITS)));
    }

    /** A format for a column of prices. The median sets the decimals, so that one spike does not round the rest away. */
    static DoubleFunction<String> prices(DoubleStream perMwh) {
        double[] sizes = perMwh.filter(Double::isFinite).map(Math::abs).sorted().toArray();
        double largest = sizes.length == 0 ? 0 : sizes[sizes.length - 1];
        double median = sizes.length == 0 ? 0 : sizes[sizes.length / 2];
        int decimals = decimals(median > 1e-6 * largest ? median : largest, PRICE_DIGITS);
        return price -> number(price, decimals);
    }

    /** How many decimals give a value so many significant digits; two for 0. */
    static int decimals(double value, int digits) {
        if (value == 0 || !Double.isFinite(value)) {
            return 2;
        }
        int whole = 1 + (int) Math.floor(Math.log10(Math.abs(value)));
        return Math.max(0, Math.min(MOST_DECIMALS, digits - whole));
    }

    /** With thousands separators, and never a negative zero. */
    public static String number(double value, int decimals) {
        double shown = Math.abs(value) < 0.5 * Math.pow(10, -decimals) ? 0 : value;
        return String.format(Locale.ROOT, "%,." + decimals + "f", shown);
    }

    /** A share as a percentage with enough decimals to tell a small one from zero. */
    public static String percent(double share) {
        return number(100 * share, Math.abs(share) < 1e-3 ? 4 : 2) + "%";
    }

    public static String count(long count, String noun) {
        return number(count, 0) + " " + noun + (count == 1 ? "" : "s");
    }

    /** Text from a file or a server, without the control characters that a terminal would act on. */
    public static String printable(String text) {
        StringBuilder shown = new StringBuilder(text.length());
        text.codePoints().forEach(c -> shown.appendCodePoint(Character.isISOControl(c) ? ' ' : c));
        return shown.toString();
    }
}
