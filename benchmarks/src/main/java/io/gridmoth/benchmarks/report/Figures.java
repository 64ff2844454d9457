package io.gridmoth.benchmarks.report;

import java.util.Arrays;
import java.util.Locale;

/** Measurements, and how the manual writes them. */
public final class Figures {
    private Figures() {}

    public static String number(double value, int decimals) {
        return Double.isFinite(value) ? String.format(Locale.ROOT, "%,." + decimals + "f", value) : "none";
    }

    public static String percent(double share, int decimals) {
        return Double.isFinite(share) ? number(100 * share, decimals).replaceAll("^-(?=[0.]+$)", "") + "%" : "none";
    }

    public static String percent(double share) {
        return percent(share, 4);
    }

    public static String seconds(double seconds) {
        return Double.isFinite(seconds) ? number(seconds, seconds < 10 ? 2 : 1) + " s" : "never";
    }

    public static double secondsSince(long nanos) {
        return (System.nanoTime() - nanos) / 1e9;
    }

    /** Of an even number of values, the larger of the middle two. */
    public static double median(double[] values) {
        return Arrays.stream(values).sorted().toArray()[values.length / 2];
    }
}
