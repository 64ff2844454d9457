package io.gridmoth.solver.internal.convex;

import io.gridmoth.solver.internal.problem.IndexedProblem;

/**
 * The rows that tie assets together: the power balances, the heat balances, the changes of load that fluctuation is
 * measured on, and the cap on emission. Each group starts at the index given; a group that is not needed is empty.
 */
record SharedRows(int heat, int swing, int cap, int count) {
    static SharedRows of(IndexedProblem problem, boolean capsEmission) {
        int swing = problem.periods * (problem.hasHeat ? 2 : 1);
        int cap = swing + (problem.swingWeight > 0 ? problem.periods - 1 : 0);
        return new SharedRows(problem.periods, swing, cap, cap + (capsEmission ? 1 : 0));
    }

    /** The row of the change into period t ≥ 1. */
    int swingInto(int t) {
        return swing + t - 1;
    }
}
