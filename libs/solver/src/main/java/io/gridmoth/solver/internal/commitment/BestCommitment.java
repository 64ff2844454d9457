package io.gridmoth.solver.internal.commitment;

import org.jspecify.annotations.Nullable;

/** The best candidate and the best bound so far, shared by the threads of a search. */
final class BestCommitment {
    private final CommitmentSearch.Listener listener;
    private volatile CommittedPlan candidate;
    private volatile double bound = Double.NEGATIVE_INFINITY;
    private volatile int changes;

    BestCommitment(CommittedPlan first, CommitmentSearch.Listener listener) {
        this.listener = listener;
        candidate = first;
        listener.improved(first.score(), bound);
    }

    CommittedPlan candidate() {
        return candidate;
    }

    boolean isFeasible() {
        return candidate.score().isFeasible();
    }

    double bound() {
        return bound;
    }

    /** How often the states have changed. */
    int changes() {
        return changes;
    }

    /** Other states must be better by a share of the objective, so that a tie leaves the units as they are. */
    synchronized void offer(@Nullable CommittedPlan other) {
        if (other != null && other.rank().beats(candidate.rank(), 0)) {
            boolean same = other.hasStatesOf(candidate);
            if (same || other.rank().beats(candidate.rank(), Accuracy.TIE)) {
                changes += same ? 0 : 1;
                candidate = other;
                listener.improved(other.score(), bound);
            }
        }
    }

    /** Takes a candidate that is no worse, and returns whether it did. */
    synchronized boolean prefer(CommittedPlan other) {
        if (candidate.rank().beats(other.rank(), Accuracy.TIE)) {
            return false;
        }
        candidate = other;
        changes++;
        listener.improved(other.score(), bound);
        return true;
    }

    synchronized void offerBound(double value) {
        if (value > bound) {
            bound = value;
            listener.improved(candidate.score(), bound);
        }
    }
}
