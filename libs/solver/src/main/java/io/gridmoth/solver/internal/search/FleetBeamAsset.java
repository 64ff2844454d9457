package io.gridmoth.solver.internal.search;

import io.gridmoth.solver.internal.problem.Doubles;
import io.gridmoth.solver.internal.problem.IndexedProblem;
import io.gridmoth.solver.internal.problem.Plan;
import io.gridmoth.solver.internal.problem.Store;

/**
 * A fleet, whose supply is minus its power, and which ends the window with the energy that it ends it with now.
 * Fluctuation is split exactly into its tangent at the present plan, which joins the prices, and the square that remains.
 */
final class FleetBeamAsset extends BeamAsset {
    private final Store store;
    private final double[] power;
    private final double[] energy;
    private final Window window;
    private final double swingWeight;
    private final boolean swingsAtStart;
    private final boolean swingsAtEnd;
    private final double[] price = new double[Window.MOST_STEPS];
    /** The bounds on the energy gained after each step. */
    private final double[] leastGain = new double[Window.MOST_STEPS];

    private final double[] mostGain = new double[Window.MOST_STEPS];
    /** By step, the convex cost-to-go: where it bends, by energy that later steps store, and its values there. */
    private final double[][] bendMwh = new double[Window.MOST_STEPS][];

    private final double[][] bendCost = new double[Window.MOST_STEPS][];

    FleetBeamAsset(IndexedProblem problem, Plan plan, int f, Window window, double[] balancePrice) {
        this.window = window;
        store = problem.stores[f];
        power = plan.fleet[f];
        swingWeight = problem.fluctuation.weight();
        swingsAtStart = window.period(-1) >= 0 && window.period(-1) < problem.periods;
        swingsAtEnd = window.period(window.steps()) >= 0 && window.period(window.steps()) < problem.periods;
        lossIndex = Integer.MAX_VALUE;
        for (int step = 0; step < window.steps(); step++) {
            int t = window.period(step);
            present[step] = -power[t];
            delivered[step] = 1;
            price[step] = balancePrice[step];
            if (swingWeight > 0) {
                price[step] += 2
                        * swingWeight
                        * ((t > 0 ? problem.fluctuation.swingMw(plan, t) : 0)
                                - (t + 1 < problem.periods ? problem.fluctuation.swingMw(plan, t + 1) : 0));
            }
        }
        energy = store.energyMwh(power);
        limitGains();
        for (int step = 0; step < window.steps(); step++) {
            lookAhead(step);
        }
    }

    private void limitGains() {
        for (int step = window.steps() - 2; step >= 0; step--) {
            // Walking backwards, what the steps so far have gained is missing before them.
            int t = window.rampInto(step + 1) - 1;
            double below = store.lowMwh[t] - energy[t];
            double above = store.highMwh[t] - energy[t];
            int next = window.period(step + 1);
            double stored = store.storedMwh(power[next]);
            leastGain[step] = Math.min(
                    0,
                    Math.max(
                            window.direction() > 0 ? below : -above,
                            leastGain[step + 1] - store.storedMwh(store.maxChargeMw[next]) + stored));
            mostGain[step] = Math.max(
                    0,
                    Math.min(
                            window.direction() > 0 ? above : -below,
                            mostGain[step + 1] - store.storedMwh(-store.maxDischargeMw[next]) + stored));
        }
    }

    /** From discharging flat out in every later step, stores more where that is cheapest. */
    private void lookAhead(int step) {
        int later = window.steps() - 1 - step;
        double[] slope = new double[2 * later];
        double[] mwh = new double[2 * later];
        double[] at = new double[2 * later + 1];
        double[] cost = new double[2 * later + 1];
        for (int k = 0; k < later; k++) {
            int t = window.period(step + 1 + k);
            slope[2 * k] = (price[step + 1 + k] - store.wear) / store.drainPerMw;
            slope[2 * k + 1] = price[step + 1 + k] / store.gainPerMw;
            mwh[2 * k] = store.maxDischargeMw[t] * store.drainPerMw;
            mwh[2 * k + 1] = store.maxChargeMw[t] * store.gainPerMw;
            at[0] -= mwh[2 * k] + store.storedMwh(power[t]);
            cost[0] -= slope[2 * k] * mwh[2 * k];
        }
        int filled = 0;
        for (int k : Doubles.order(slope)) {
            at[filled + 1] = at[filled] + mwh[k];
            cost[filled + 1] = cost[filled] + slope[k] * mwh[k];
            filled++;
        }
        bendMwh[step] = at;
        bendCost[step] = cost;
    }

    @Override
    void reach(int step, double previousMw, double carried) {
        int t = window.period(step);
        double stored = store.storedMwh(power[t]) - carried;
        lowMw = -Doubles.clamp(store.powerMw(stored + mostGain[step]), -store.maxDischargeMw[t], store.maxChargeMw[t]);
        highMw =
                -Doubles.clamp(store.powerMw(stored + leastGain[step]), -store.maxDischargeMw[t], store.maxChargeMw[t]);
    }

    @Override
    double cost(int step, double mw, double previousMw) {
        double change = mw - present[step];
        double swing = step > 0 ? change - previousMw + present[step - 1] : swingsAtStart ? change : 0;
        double last = step + 1 == window.steps() && swingsAtEnd ? change : 0;
        return store.wear * Math.max(0, mw) - price[step] * mw + swingWeight * (swing * swing + last * last);
    }

    @Override
    double costToGo(int step, double mw, double carried) {
        double[] at = bendMwh[step];
        double[] cost = bendCost[step];
        double owed = -carry(step, mw, carried);
        int k = Math.min(at.length - 1, Doubles.firstAtLeast(at, owed));
        return k == 0 || at[k] == at[k - 1]
                ? cost[k]
                : cost[k] + (cost[k] - cost[k - 1]) * (owed - at[k]) / (at[k] - at[k - 1]);
    }

    /** The change from the present reserve. Walking backwards, a link's period is that of the step before it. */
    @Override
    double reserveMw(int link, double previousMw, double mw, double carried) {
        boolean forwards = window.direction() > 0;
        int t = window.rampInto(link);
        if (link == (forwards ? window.steps() : 0) || store.maxReserveMw[t] == 0) {
            return 0;
        }
        double beforeMwh = t == 0 ? store.initialMwh : energy[t - 1];
        return store.reserveMw(t, beforeMwh + (forwards ? carried : -carried), forwards ? -mw : -previousMw)
                - store.reserveMw(t, beforeMwh, power[t]);
    }

    @Override
    double carry(int step, double mw, double carried) {
        return carried + store.storedMwh(-mw) - store.storedMwh(-present[step]);
    }

    @Override
    void addCandidates(int step, double previousMw, Doubles into) {
        if ((!store.isLossless() || store.wear > 0) && lowMw < 0 && highMw > 0) {
            into.add(0);
        }
    }

    @Override
    void commit(int step, double mw) {
        power[window.period(step)] = -mw;
    }
}
