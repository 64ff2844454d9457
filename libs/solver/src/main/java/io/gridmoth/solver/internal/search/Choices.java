package io.gridmoth.solver.internal.search;

import io.gridmoth.solver.internal.problem.Doubles;

/** What one member may do next from one state, from the most promising to the least. */
final class Choices {
    private static final int MOST = 8;

    final double[] mw = new double[MOST + 1];
    final double[] cost = new double[MOST + 1];
    /** The cost with the cost-to-go, above that of the first choice. */
    final double[] regret = new double[MOST + 1];

    int size;
    /** The first choice's cost with its cost-to-go. */
    double least;
    /** The extremes of what the member's range adds to the balance. */
    double leastChange;

    double mostChange;

    private final Doubles candidates = new Doubles();

    void list(BeamAsset member, int step, double previousMw, double carried) {
        member.reach(step, previousMw, carried);
        double low = member.lowMw;
        double high = member.highMw;
        double present = member.present[step];
        candidates.truncate(0);
        candidates.add(low);
        if (high > low + 1e-9) {
            candidates.add(high);
            member.landmarks(step, candidates);
        }
        boolean presentIsNew = present > low && present < high;
        size = 0;
        for (int k = 0; k < candidates.size(); k++) {
            presentIsNew &= Math.abs(candidates.get(k) - present) > 1e-9;
            insert(member, step, candidates.get(k), previousMw, carried);
        }
        if (presentIsNew) {
            insert(member, step, present, previousMw, carried);
        }
        least = size > 0 ? regret[0] : member.costToGo(step, low, carried) + member.cost(step, present, previousMw);
        for (int k = 0; k < size; k++) {
            regret[k] -= least;
        }
        double down = member.delivered[step] * (low - present);
        double up = member.delivered[step] * (high - present);
        leastChange = down < up ? down : up;
        mostChange = down < up ? up : down;
    }

    private void insert(BeamAsset member, int step, double value, double previousMw, double carried) {
        double now = member.cost(step, value, previousMw);
        if (now == BeamAsset.INFINITE) {
            return;
        }
        double total = now + member.costToGo(step, value, carried);
        int place = size;
        for (; place > 0 && regret[place - 1] > total; place--) {
            mw[place] = mw[place - 1];
            cost[place] = cost[place - 1];
            regret[place] = regret[place - 1];
        }
        mw[place] = value;
        cost[place] = now;
        regret[place] = total;
        size = Math.min(MOST, size + 1);
    }
}
