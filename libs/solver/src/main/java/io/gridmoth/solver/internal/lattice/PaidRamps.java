package io.gridmoth.solver.internal.lattice;

import io.gridmoth.solver.internal.problem.Doubles;
import io.gridmoth.solver.internal.problem.Unit;

/**
 * One step of a dynamic program over a unit's outputs, in which its reserve is paid. Holds scratch space, so each thread
 * needs its own.
 *
 * <p>From an output q to an output p, the reserve is {@code min(p + most reserve, q + rise, ceiling) − p}. The first of
 * these tops rises with p alone and the second with q alone. So a ramp's reach splits into a lower part, where the
 * source's top is the less, and an upper part, where the target's is; each is a sliding minimum. A range of outputs gets
 * the most reserve of any point in it.
 */
public final class PaidRamps {
    private final double[] sourceTop;
    private final double[] targetTop;
    private final double[] plain;
    private final double[] paid;
    private final double[] lowerPart;
    private final double[] scratch;
    private final int[] lastLower;
    private final int[] firstUpper;

    /** @param most the most ranges that a unit has */
    public PaidRamps(int most) {
        sourceTop = new double[most];
        targetTop = new double[most];
        plain = new double[most];
        paid = new double[most];
        lowerPart = new double[most];
        scratch = new double[most];
        lastLower = new int[most];
        firstUpper = new int[most];
    }

    /** The limits that outputs are clamped to, and the price of reserve, by period. */
    public record Terms(double[] lowMw, double[] highMw, double[] reservePrice) {
        boolean pays(Unit unit, int t) {
            return reservePrice[t] > 0 && unit.on[t] && unit.maxReserveMw > 0;
        }

        private double clamp(double mw, int t) {
            return Doubles.clamp(mw, lowMw[t], highMw[t]);
        }
    }

    /** {@link Unit#reserveMw} for one step of a path. */
    public static double reserveMw(Unit unit, int t, double beforeMw, double mw) {
        double ramped = beforeMw + unit.rise[t];
        double top = ramped < unit.reserveCeiling[t] ? ramped : unit.reserveCeiling[t];
        return Doubles.clamp(top - mw, 0, unit.maxReserveMw);
    }

    /**
     * For each range, writes the least of the source less the pay for period t's reserve, among the ranges that it can
     * reach across the start of period t ≥ 1.
     *
     * @param later whether the source is period t and the target the one before, rather than the reverse
     */
    public void least(Ramps ramps, Terms terms, int t, boolean later, double[] source, double[] target) {
        Reach reach = ramps.reach(t, later);
        int count = reach.first.length;
        if (!terms.pays(ramps.unit, t)) {
            Reach.least(reach.first, reach.last, count, source, target, scratch);
            return;
        }
        double price = terms.reservePrice[t];
        writeTops(ramps, terms, t, later ? sourceTop : targetTop, later ? targetTop : sourceTop);
        for (int k = 0; k < count; k++) {
            plain[k] = source[k] + (later ? price * terms.clamp(ramps.fromMw[k], t) : 0);
            paid[k] = plain[k] - price * sourceTop[k];
        }
        split(reach);
        Reach.least(reach.first, lastLower, count, paid, lowerPart, scratch);
        Reach.least(firstUpper, reach.last, count, plain, target, scratch);
        for (int j = 0; j < count; j++) {
            double upperPart = target[j] - price * targetTop[j];
            target[j] = (lowerPart[j] < upperPart ? lowerPart[j] : upperPart)
                    + (later ? 0 : price * terms.clamp(ramps.fromMw[j], t));
        }
    }

    /** Takes the pay for its reserve off each range of period 0, where the ceiling holds the ramp. */
    public static void payFirstPeriod(Ramps ramps, Terms terms, double[] total) {
        for (int k = 0; terms.pays(ramps.unit, 0) && k < ramps.fromMw.length; k++) {
            total[k] -= terms.reservePrice[0] * reserveMw(ramps.unit, 0, 0, terms.clamp(ramps.fromMw[k], 0));
        }
    }

    /** The point of period t that {@link #least} takes from point j of the period before. */
    static int best(Ramps ramps, Terms terms, int t, int j, double[] source) {
        Reach reach = ramps.reach(t, true);
        boolean pays = terms.pays(ramps.unit, t);
        double before = terms.clamp(ramps.toMw[j], t - 1);
        int best = reach.first[j];
        double least = Double.POSITIVE_INFINITY;
        for (int k = reach.first[j]; k <= reach.last[j]; k++) {
            double value = pays
                    ? source[k]
                            - terms.reservePrice[t] * reserveMw(ramps.unit, t, before, terms.clamp(ramps.fromMw[k], t))
                    : source[k];
            if (value < least) {
                least = value;
                best = k;
            }
        }
        return best;
    }

    private static void writeTops(Ramps ramps, Terms terms, int t, double[] byOutput, double[] byRamp) {
        Unit unit = ramps.unit;
        double ceiling = unit.reserveCeiling[t];
        for (int k = 0; k < ramps.fromMw.length; k++) {
            double own = terms.clamp(ramps.fromMw[k], t) + unit.maxReserveMw;
            double ramped = terms.clamp(ramps.toMw[k], t - 1) + unit.rise[t];
            byOutput[k] = own < ceiling ? own : ceiling;
            byRamp[k] = ramped < ceiling ? ramped : ceiling;
        }
    }

    private void split(Reach reach) {
        int count = reach.first.length;
        for (int j = 0, upper = 0; j < count; j++) {
            while (upper < count && sourceTop[upper] <= targetTop[j]) {
                upper++;
            }
            lastLower[j] = Math.min(reach.last[j], upper - 1);
            firstUpper[j] = Math.max(reach.first[j], upper);
        }
    }
}
