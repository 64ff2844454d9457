package io.gridmoth.vehicles.plan;

import io.gridmoth.model.Fleet;
import java.util.List;

/** Stores for the optimizer, and the rule that shares their powers out among the vehicles. */
interface Grouping {
    /** The stores, with ids that count from 1. */
    List<Fleet> stores();

    /**
     * Writes the stores' powers into the vehicles' profiles. What it writes for a period depends on that period alone,
     * so periods that keep their power keep their plans.
     *
     * @param storeKw by store, then period
     * @param profiles by stay, each a copy of the stay's own profile
     */
    void share(double[][] storeKw, double[][] profiles);

    /** Takes the stores' part away from the sum of the stays' own profiles, which leaves the fixed part. */
    void removeFrom(double[] totalKw);
}
