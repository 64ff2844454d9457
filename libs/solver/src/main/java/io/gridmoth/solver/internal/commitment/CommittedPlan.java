package io.gridmoth.solver.internal.commitment;

import io.gridmoth.solver.internal.problem.Coupling;
import io.gridmoth.solver.internal.problem.IndexedProblem;
import io.gridmoth.solver.internal.problem.Plan;
import io.gridmoth.solver.internal.problem.Score;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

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

    /** The first of some periods in which the plan falls short or passes a limit, or −1. */
    int firstShortPeriod(int from, int to) {
        BitSet overloaded = new BitSet();
        problem.limits
                .reachedBy(plan, 0)
                .forEach(excess -> overloaded.set(excess.limit().period()));
        for (int t = from; t < to; t++) {
            if (overloaded.get(t) || missesRow(t)) {
                return t;
            }
        }
        return -1;
    }

    private boolean missesRow(int t) {
        for (Coupling coupling : problem.couplings) {
            for (int k : coupling == problem.limits ? new int[0] : coupling.rowsIn(t)) {
                if (Math.abs(coupling.sense.violated(coupling.missing(plan, k))) > problem.toleranceMw) {
                    return true;
                }
            }
        }
        return IntStream.range(0, problem.units.length)
                .anyMatch(i -> problem.isShortfall(i) && Math.abs(plan.output[i][t]) > problem.toleranceMw);
    }

    boolean hasStatesOf(CommittedPlan other) {
        return Arrays.deepEquals(states(), other.states());
    }
}
