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
     * @param stays copies of the stays that were grouped
     */
    void share(double[][] storeKw, List<Stay> stays);
}
