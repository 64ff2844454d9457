package io.gridmoth.solver.internal.commitment;

import io.gridmoth.solver.internal.problem.Coupling;
import io.gridmoth.solver.internal.problem.IndexedProblem;
import io.gridmoth.solver.internal.problem.Plan;
import io.gridmoth.solver.internal.problem.Score;
import java.util.Arrays;

/**
 * A commitment with a dispatch that keeps every asset's limits. Nothing in it is changed afterwards.
 *
 * @param problem the problem in those states
 * @param score the plan's own
 * @param rank what candidates are compared by: the score, or with valve points that are yet to be searched, the score on
 *     the costs' envelopes
 * @param bound under the objective of every feasible dispatch of this commitment
 * @param isLeastShort whether no dispatch of this commitment falls short by less
 */
record CommittedPlan(IndexedProblem problem, Plan plan, Score score, Score rank, double bound, boolean isLeastShort) {
    boolean[][] states() {
        return problem.states();
    }

    /** The first of some periods in which the plan misses a row, or −1. */
    int firstShortPeriod(int from, int to) {
        for (int t = from; t < to; t++) {
            for (Coupling coupling : problem.couplings) {
                if (t < coupling.rows
                        && Math.abs(coupling.sense.violated(coupling.missing(plan, t))) > problem.toleranceMw) {
                    return t;
                }
            }
        }
        return -1;
    }

    boolean hasStatesOf(CommittedPlan other) {
        return Arrays.deepEquals(states(), other.states());
    }
}
