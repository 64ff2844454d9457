package io.gridmoth.solver.internal.problem;

/** Brings a fleet's stores within their limits, and their sum within the fleet's own as far as each period allows. */
final class FleetRepair {
    private FleetRepair() {}

    /** @param snapMw a smaller power is taken for 0 */
    static void apply(IndexedProblem problem, Connection fleet, Plan plan, double snapMw) {
        int count = fleet.end() - fleet.first();
        double[] energy = new double[count];
        for (int g = 0; g < count; g++) {
            energy[g] = problem.stores[fleet.first() + g].initialMwh;
        }
        for (int t = 0; t < problem.periods; t++) {
            for (int g = 0; g < count; g++) {
                Store store = problem.stores[fleet.first() + g];
                double[] mw = plan.fleet[fleet.first() + g];
                energy[g] -= store.drivingMwh[t];
                mw[t] = nearest(store, t, energy[g], Math.abs(mw[t]) < snapMw ? 0 : mw[t]);
            }
            double sum = fleet.powerMw(plan, t);
            double excess = sum - Doubles.clamp(sum, -fleet.maxDischargeMw()[t], fleet.maxChargeMw()[t]);
            for (int g = count - 1; g >= 0; g--) {
                Store store = problem.stores[fleet.first() + g];
                double[] mw = plan.fleet[fleet.first() + g];
                if (Math.abs(excess) > Tolerances.LIMIT_MW && mw[t] != 0) {
                    double kept = nearest(store, t, energy[g], mw[t] - excess);
                    excess -= mw[t] - kept;
                    mw[t] = kept;
                }
                energy[g] += store.storedMwh(mw[t]);
            }
        }
    }

    private static double nearest(Store store, int t, double energyMwh, double wantedMw) {
        double kept = Doubles.clamp(
                wantedMw, store.powerMw(store.lowMwh[t] - energyMwh), store.powerMw(store.highMwh[t] - energyMwh));
        return Doubles.clamp(kept, -store.maxDischargeMw[t], store.maxChargeMw[t]);
    }
}
