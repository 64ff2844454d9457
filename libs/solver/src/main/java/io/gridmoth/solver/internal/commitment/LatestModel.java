package io.gridmoth.solver.internal.commitment;

import io.gridmoth.solver.internal.problem.IndexedProblem;
import io.gridmoth.solver.internal.problem.Plan;
import io.gridmoth.solver.internal.problem.WatchedLimits;

/** The model with rows for all limits that a search's mixes have broken so far. Rows are only added, after the others. */
final class LatestModel {
    private volatile CommitmentModel model;

    LatestModel(CommitmentModel first) {
        model = first;
    }

    CommitmentModel get() {
        return model;
    }

    /** Returns whether a generation's mix breaks a limit for which its own model has no row. The latest then has one. */
    boolean isBrokenBy(ColumnGeneration generation) {
        IndexedProblem known = generation.subproblem.model.problem;
        if (!known.limits.exist()) {
            return false;
        }
        Plan mix = generation.subproblem.mix(generation.pools);
        if (known.watchingBroken(mix, 0) == known) {
            return false;
        }
        synchronized (this) {
            IndexedProblem more = model.problem.watchingBroken(mix, WatchedLimits.NEAR);
            model = more == model.problem ? model : new CommitmentModel(more, model.reference, model.goal);
        }
        return true;
    }
}
