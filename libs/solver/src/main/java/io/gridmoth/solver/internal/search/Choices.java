package io.gridmoth.solver.internal.search;

import io.gridmoth.solver.internal.problem.Doubles;
import io.gridmoth.solver.internal.problem.Tolerances;

/** What one asset may do next from one state, from the most promising to the least. */
final class Choices {
    private static final int MOST = 8;

    final double[] mw = new double[MOST + 1];
    final double[] cost = new double[MOST + 1];
    /** The cost with the cost-to-go and less the pay for reserve, above that of the first choice. */
    final double[] excess = new double[MOST + 1];

    int size;
    /** That sum for the first choice. */
    double least;
    /** The extremes of what the asset's range adds to the balance. */
    double leastChange;

    double mostChange;

    private final Doubles candidates = new Doubles();

    private double reservePrice;

    void list(BeamAsset asset, int step, double previousMw, double carried, double priceOfReserve) {
        reservePrice = priceOfReserve;
        asset.reach(step, previousMw, carried);
        double low = asset.lowMw;
        double high = asset.highMw;
        double present = asset.present[step];
        candidates.truncate(0);
        candidates.add(low);
        if (high > low + Tolerances.LIMIT_MW) {
            candidates.add(high);
            asset.addCandidates(step, previousMw, candidates);
        }
        boolean presentIsNew = present > low && present < high;
        size = 0;
        for (int k = 0; k < candidates.size(); k++) {
            presentIsNew &= Math.abs(candidates.get(k) - present) > Tolerances.LIMIT_MW;
            insert(asset, step, candidates.get(k), previousMw, carried);
        }
        if (presentIsNew) {
            insert(asset, step, present, previousMw, carried);
        }
        least = size > 0
                ? excess[0]
                : outlook(asset, step, low, previousMw, carried) + asset.cost(step, present, previousMw);
        for (int k = 0; k < size; k++) {
            excess[k] -= least;
        }
        double down = asset.delivered[step] * (low - present);
        double up = asset.delivered[step] * (high - present);
        leastChange = down < up ? down : up;
        mostChange = down < up ? up : down;
    }

    /** What a supply adds to a state's rank besides its cost. */
    double outlook(BeamAsset asset, int step, double value, double previousMw, double carried) {
        double toGo = asset.costToGo(step, value, carried);
        return reservePrice == 0 ? toGo : toGo - reservePrice * asset.reserveMw(step, previousMw, value, carried);
    }

    private void insert(BeamAsset asset, int step, double value, double previousMw, double carried) {
        double now = asset.cost(step, value, previousMw);
        if (now == BeamAsset.INFINITE) {
            return;
        }
        double total = now + outlook(asset, step, value, previousMw, carried);
        int place = size;
        for (; place > 0 && excess[place - 1] > total; place--) {
            mw[place] = mw[place - 1];
            cost[place] = cost[place - 1];
            excess[place] = excess[place - 1];
        }
        mw[place] = value;
        cost[place] = now;
        excess[place] = total;
        size = Math.min(MOST, size + 1);
    }
}
