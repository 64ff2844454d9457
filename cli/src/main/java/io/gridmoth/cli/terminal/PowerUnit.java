package io.gridmoth.cli.terminal;

/** The unit and the decimals in which one system's powers are shown. */
public record PowerUnit(String symbol, double perMw, int decimals) {
    private static final int DIGITS = 4;

    /** kW below 1 MW, with at least four digits for the largest power. */
    public static PowerUnit forLargest(double mw) {
        boolean small = mw > 0 && mw < 1;
        double perMw = small ? 1000 : 1;
        return new PowerUnit(small ? "kW" : "MW", perMw, Math.max(1, Text.decimals(mw * perMw, DIGITS)));
    }

    public String number(double mw) {
        return Text.number(mw * perMw, decimals);
    }

    public String power(double mw) {
        return number(mw) + " " + symbol;
    }

    public String energy(double mwh) {
        return power(mwh) + "h";
    }

    public boolean showsAsZero(double mw) {
        return Math.abs(mw * perMw) < 0.5 * Math.pow(10, -decimals);
    }
}
