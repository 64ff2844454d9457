package io.gridmoth.solver.internal.convex;

import io.gridmoth.solver.internal.problem.IndexedProblem;
import io.gridmoth.solver.internal.problem.Store;
import io.gridmoth.solver.internal.qp.Block;
import io.gridmoth.solver.internal.qp.BlockBuilder;
import java.util.Arrays;

/** One fleet's block of a convex model. Charging and discharging are two variables, so the model may do both at once. */
final class StoreBlock {
    private static final double NOISE_MW = 1e-7;

    final Block block;

    private final Store store;
    private final int[] charge;
    private final int[] discharge;

    StoreBlock(IndexedProblem problem, int f, Box box, SharedRows shared, BlockBuilder builder) {
        store = problem.stores[f];
        int periods = problem.periods;
        charge = new int[periods];
        discharge = new int[periods];
        Arrays.fill(charge, -1);
        Arrays.fill(discharge, -1);
        // Periods at either end in which the fleet is away need no rows.
        int first = 0;
        int last = periods - 1;
        while (first <= last && store.maxChargeMw[first] + store.maxDischargeMw[first] == 0) {
            first++;
        }
        while (last > first && store.maxChargeMw[last] + store.maxDischargeMw[last] == 0) {
            last--;
        }
        double before = first == 0 ? store.initialMwh : store.lowMwh[first - 1];
        for (int t = first; t <= last; t++) {
            int row = builder.row(store.drivingMwh[t] - (t == first ? before : 0));
            double dischargeMw = box.maxDischargeMw[f][t];
            charge[t] = builder.free(store.isLossless() ? -dischargeMw : 0, box.maxChargeMw[f][t]);
            enter(builder, row, store.gainPerMw, problem, shared, t);
            if (!store.isLossless() && dischargeMw > 0) {
                discharge[t] = builder.free(-dischargeMw, 0);
                enter(builder, row, store.drainPerMw, problem, shared, t);
            }
            builder.free(store.lowMwh[t], store.highMwh[t]);
            builder.local(row, -1);
            builder.local(t < last ? row + 1 : -1, 1);
        }
        block = builder.build();
    }

    /** Writes the one signed power that stores what the model stores, and the power that the model burns besides. */
    void read(double[] mw, double[] burntMw) {
        for (int t = 0; t < mw.length; t++) {
            double in = charge[t] < 0 ? 0 : block.value(charge[t]);
            double out = discharge[t] < 0 ? 0 : block.value(discharge[t]);
            mw[t] = store.powerMw(in * store.gainPerMw + out * store.drainPerMw);
            double burnt = in + out - mw[t];
            burntMw[t] = burnt > NOISE_MW ? burnt : 0;
        }
    }

    private static void enter(
            BlockBuilder builder, int row, double storedPerMw, IndexedProblem problem, SharedRows shared, int t) {
        builder.local(row, storedPerMw);
        builder.shared(t, -1);
        if (problem.swingWeight > 0 && t > 0) {
            builder.shared(shared.swingInto(t), 1);
        }
        if (problem.swingWeight > 0 && t + 1 < problem.periods) {
            builder.shared(shared.swingInto(t + 1), -1);
        }
    }
}
