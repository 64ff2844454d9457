package io.gridmoth.solver.internal.commitment;

import io.gridmoth.solver.internal.problem.Doubles;
import java.util.Arrays;

/**
 * The cost of running at given prices, period by period. At output p after output p′, a period costs
 * {@code C(p) − λ·p − μ·r + onCost}, where the reserve {@code r = min(maxReserve, cap − p, p′ + rise − p)} is concave,
 * so a run's value function stays convex (after Frangioni and Gentile, 2006).
 */
final class RunCosts {
    /** Outputs this share of a unit's size apart are one point. */
    private static final double SAME = 1e-11;

    /** λ, μ ≥ 0 and the price of being on, by period. */
    final double[] energyPrice;

    final double[] reservePrice;
    final double[] onCost;

    /** By period, the outputs before it between which the best one follows the reserve. */
    private final double[] bestBeforeLow;

    private final double[] bestBeforeHigh;
    /** The best p′ and its value as functions of p, at common points. */
    private final ValueFunction path = new ValueFunction();

    private double[] pathBeforeMw = new double[16];

    RunCosts(int periods) {
        energyPrice = new double[periods];
        reservePrice = new double[periods];
        onCost = new double[periods];
        bestBeforeLow = new double[periods];
        bestBeforeHigh = new double[periods];
    }

    static double sameMw(UnitRules unit) {
        return SAME * (Math.abs(unit.maxMw) + Math.abs(unit.minMw));
    }

    /** The best output in a period, whatever came before and within no limit but the unit's range. */
    double bestOutput(UnitRules unit, int t, double capMw) {
        double holding = unit.cost.bestOutput(energyPrice[t] - reservePrice[t]);
        double kinkMw = capMw - unit.maxReserveMw;
        return kinkMw <= holding ? holding : Math.min(kinkMw, unit.cost.bestOutput(energyPrice[t]));
    }

    /** The least cost of a period without a ramp into it; infinite if the limits leave no output. */
    double least(UnitRules unit, int t, double lowMw, double highMw, double capMw) {
        if (lowMw > highMw + sameMw(unit)) {
            return Double.POSITIVE_INFINITY;
        }
        double mw = Doubles.clamp(bestOutput(unit, t, capMw), lowMw, highMw);
        return unit.cost.at(mw) + priced(t, mw, Math.min(unit.maxReserveMw, capMw - mw));
    }

    /** Writes the value function of a run's first period. */
    void begin(UnitRules unit, int t, double lowMw, double highMw, double capMw, double value, ValueFunction next) {
        path.size = 0;
        double sameMw = sameMw(unit);
        addToPath(lowMw, Double.MAX_VALUE, value, sameMw);
        addToPath(highMw, Double.MAX_VALUE, value, sameMw);
        addPeriod(unit, t, lowMw, highMw, capMw, unit.maxReserveMw, next);
    }

    /**
     * Writes the value function one period on. The best p′ for an output p is as near as the ramps allow to the point
     * where more of it would add no reserve, held between the minima of {@code V(p′)} and of {@code V(p′) − μ·p′}.
     */
    void extend(
            UnitRules unit, int t, double lowMw, double highMw, double capMw, ValueFunction last, ValueFunction next) {
        double[] mw = last.mw;
        double[] value = last.value;
        double price = reservePrice[t];
        double rise = unit.rise[t];
        double fall = unit.fall[t];
        double mostReserveMw = Math.min(unit.maxReserveMw, rise + fall);
        double sameMw = sameMw(unit);
        int k = 0;
        path.size = 0;
        addToPath(mw[0] - fall, mw[0], value[0], sameMw);
        while (k + 1 < last.size && value[k + 1] < value[k]) {
            k++;
            addToPath(mw[k] - fall, mw[k], value[k], sameMw);
        }
        double turnMw = mw[k];
        double turnValue = value[k];
        bestBeforeLow[t] = turnMw;
        if (price > 0) {
            addToPath(turnMw + rise - mostReserveMw, turnMw, turnValue, sameMw);
            while (k + 1 < last.size
                    && turnMw < capMw - rise
                    && value[k + 1] - value[k] < price * (mw[k + 1] - mw[k])) {
                boolean reachesPoint = mw[k + 1] <= capMw - rise;
                turnMw = reachesPoint ? mw[k + 1] : capMw - rise;
                turnValue = reachesPoint ? value[++k] : last.between(k, turnMw);
                addToPath(turnMw + rise - mostReserveMw, turnMw, turnValue, sameMw);
            }
        }
        bestBeforeHigh[t] = turnMw;
        addToPath(turnMw + rise, turnMw, turnValue, sameMw);
        for (k++; k < last.size; k++) {
            addToPath(mw[k] + rise, mw[k], value[k], sameMw);
        }
        addPeriod(unit, t, lowMw, highMw, capMw, mostReserveMw, next);
    }

    /** The best output before period t for an output in it, as of the last {@link #extend} into t. */
    double bestBefore(UnitRules unit, int t, double mw) {
        double rise = unit.rise[t];
        double wantedMw = mw + Math.min(unit.maxReserveMw, rise + unit.fall[t]) - rise;
        return Doubles.clamp(
                Doubles.clamp(wantedMw, bestBeforeLow[t], bestBeforeHigh[t]), mw - rise, mw + unit.fall[t]);
    }

    private void addToPath(double mw, double beforeMw, double value, double sameMw) {
        if (path.size == 0 || mw > path.mw[path.size - 1] + sameMw) {
            if (path.size == pathBeforeMw.length) {
                pathBeforeMw = Arrays.copyOf(pathBeforeMw, 2 * path.size);
            }
            pathBeforeMw[path.size] = beforeMw;
            path.add(mw, value);
        }
    }

    /** Adds a period's own cost to the path, at the kinks of both. */
    private void addPeriod(
            UnitRules unit,
            int t,
            double lowMw,
            double highMw,
            double capMw,
            double mostReserveMw,
            ValueFunction next) {
        double[] at = path.mw;
        int last = path.size - 1;
        CostEnvelope cost = unit.cost;
        double sameMw = sameMw(unit);
        double mw = Math.max(lowMw, at[0]);
        double endMw = Math.min(highMw, at[last]);
        double kinkMw = reservePrice[t] > 0 ? capMw - mostReserveMw : endMw;
        next.size = 0;
        if (mw > endMw + sameMw) {
            return;
        }
        for (int k = 0, piece = 0; ; ) {
            while (k < last && at[k + 1] <= mw + sameMw) {
                k++;
            }
            while (piece + 1 < cost.mw.length && cost.mw[piece + 1] <= mw + sameMw) {
                piece++;
            }
            double value = path.value[k];
            double beforeMw = pathBeforeMw[k];
            if (k < last && mw > at[k]) {
                double along = (mw - at[k]) / (at[k + 1] - at[k]);
                value += along * (path.value[k + 1] - value);
                beforeMw += along * (pathBeforeMw[k + 1] - beforeMw);
            }
            double reserveMw = lesser(mostReserveMw, lesser(capMw, beforeMw + unit.rise[t]) - mw);
            next.add(
                    mw,
                    value + cost.cost[piece] + cost.slope[piece] * (mw - cost.mw[piece]) + priced(t, mw, reserveMw));
            if (mw >= endMw - sameMw) {
                return;
            }
            double nextMw = lesser(endMw, at[k + 1]);
            nextMw = piece + 1 < cost.mw.length ? lesser(nextMw, cost.mw[piece + 1]) : nextMw;
            mw = kinkMw > mw + sameMw ? lesser(nextMw, kinkMw) : nextMw;
        }
    }

    private double priced(int t, double mw, double reserveMw) {
        return onCost[t] - energyPrice[t] * mw - reservePrice[t] * reserveMw;
    }

    /** Faster than {@link Math#min}, which has to mind NaN and −0. */
    static double lesser(double a, double b) {
        return a < b ? a : b;
    }
}
