package io.gridmoth.solver.internal.bound;

import io.gridmoth.solver.internal.problem.Doubles;
import io.gridmoth.solver.internal.problem.Store;
import io.gridmoth.solver.internal.problem.Vectors;

/**
 * A floor under a fleet's cost at given prices. It starts from discharging flat out, and every period offers two ways to
 * hold more energy, each at a price per MWh: to discharge less, and to charge. A lower energy limit takes the cheapest
 * offers so far, and an upper limit withdraws the dearest.
 *
 * <p>That is exact while a period's cost is convex in the energy that it stores. At a negative price, losses make it
 * concave unless wear outweighs them, and both offers are priced on its chord, as if the fleet could spend a part of the period each way.
 */
final class StoreFloor {
    private StoreFloor() {}

    /** Writes the power in each period and its discharging part, and returns its cost. */
    static double of(Store store, double[] price, double[] mw, double[] dischargedMw) {
        int periods = price.length;
        double[] offerMwh = new double[2 * periods];
        double[] mwPerMwh = new double[2 * periods];
        double[] sparedPerMwh = new double[2 * periods];
        double[] cost = new double[2 * periods];
        int[] queue = new int[2 * periods];
        int head = 0;
        int tail = 0;
        double held = store.initialMwh;
        double offered = 0;
        for (int t = 0; t < periods; t++) {
            mw[t] = -store.maxDischargeMw[t];
            dischargedMw[t] = store.maxDischargeMw[t];
            offerMwh[2 * t] = store.maxDischargeMw[t] * store.drainPerMw;
            offerMwh[2 * t + 1] = store.maxChargeMw[t] * store.gainPerMw;
            held -= offerMwh[2 * t] + store.drivingMwh[t];
            double bothMwh = offerMwh[2 * t] + offerMwh[2 * t + 1];
            double chord = (store.maxDischargeMw[t] + store.maxChargeMw[t]) / bothMwh;
            boolean concave = (price[t] - store.wear) / store.drainPerMw > price[t] / store.gainPerMw;
            mwPerMwh[2 * t] = concave ? chord : 1 / store.drainPerMw;
            mwPerMwh[2 * t + 1] = concave ? chord : 1 / store.gainPerMw;
            sparedPerMwh[2 * t] = concave ? store.maxDischargeMw[t] / bothMwh : 1 / store.drainPerMw;
            sparedPerMwh[2 * t + 1] = concave ? sparedPerMwh[2 * t] : 0;
            for (int offer = 2 * t; offer < 2 * t + 2; offer++) {
                if (offerMwh[offer] > 0) {
                    cost[offer] = price[t] * mwPerMwh[offer] - store.wear * sparedPerMwh[offer];
                    offered += offerMwh[offer];
                    insert(queue, head, tail++, offer, cost);
                }
            }
            while (tail > head && held + offered > store.highMwh[t]) {
                double excess = held + offered - store.highMwh[t];
                double withdrawn = Math.min(excess, offerMwh[queue[tail - 1]]);
                offerMwh[queue[tail - 1]] -= withdrawn;
                offered -= withdrawn;
                if (withdrawn == excess) {
                    break;
                }
                tail--;
            }
            while (head < tail) {
                int offer = queue[head];
                boolean pays = t + 1 == periods && cost[offer] < 0;
                double taken = pays ? offerMwh[offer] : Doubles.clamp(store.lowMwh[t] - held, 0, offerMwh[offer]);
                offerMwh[offer] -= taken;
                offered -= taken;
                held += taken;
                mw[offer / 2] += taken * mwPerMwh[offer];
                dischargedMw[offer / 2] -= taken * sparedPerMwh[offer];
                if (offerMwh[offer] > 0) {
                    break;
                }
                head++;
            }
        }
        return Vectors.dot(price, mw, periods) + store.wearOf(dischargedMw);
    }

    private static void insert(int[] queue, int head, int tail, int offer, double[] cost) {
        int place = tail;
        for (; place > head && cost[queue[place - 1]] > cost[offer]; place--) {
            queue[place] = queue[place - 1];
        }
        queue[place] = offer;
    }
}
