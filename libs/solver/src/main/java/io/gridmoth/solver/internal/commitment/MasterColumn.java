package io.gridmoth.solver.internal.commitment;

import io.gridmoth.solver.internal.problem.Vectors;

/** One plan of one asset in a subproblem: its cost, and its part of each row. Only a unit's has states. */
final class MasterColumn {
    /** The activity of a column that enters no row. Most buses' shortfalls are that. */
    static final double[] IDLE = {};

    final double cost;
    final double[] activity;
    /** From the window's first period on. */
    final boolean[] on;

    final double[] mw;

    // The rest is written by the master that last held this column.
    /** Its share in the asset's mix. */
    double weight;
    /** Its cost less what it earns at the master's prices. */
    double value;

    boolean isKey;
    int index = -1;
    /** For how many solves it has been out of the mix. */
    int idleSolves;

    MasterColumn(double cost, double[] activity, boolean[] on, double[] mw) {
        this.cost = cost;
        this.activity = activity;
        this.on = on;
        this.mw = mw;
    }

    /** Its cost less what it earns at some prices. */
    double valueAt(double[] prices) {
        return cost - Vectors.dot(prices, activity, activity.length);
    }

    void addTo(double[] byRow, double factor) {
        Vectors.addScaled(byRow, factor, activity, activity.length);
    }
}
