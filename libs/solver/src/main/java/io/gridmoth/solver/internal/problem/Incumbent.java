package io.gridmoth.solver.internal.problem;

import java.util.function.Consumer;

/** The best plan and the best bound so far. Used by the coordinating thread alone. */
public final class Incumbent {
    /** A gap this small is closed. */
    private static final double CLOSED = 2e-8;

    private final IndexedProblem problem;
    private final Consumer<Incumbent> listener;
    private Plan plan;
    private Score score;
    private double lowerBound = Double.NEGATIVE_INFINITY;

    /** @param first a plan within every asset's limits, as must be all that are offered later */
    public Incumbent(IndexedProblem problem, Plan first, Consumer<Incumbent> listener) {
        this.problem = problem;
        this.listener = listener;
        plan = first;
        score = problem.score(first);
        listener.accept(this);
    }

    /** Keeps the plan if it is better. The caller must not change it afterwards. */
    public void offer(Plan candidate) {
        Score reached = problem.score(candidate);
        if (reached.beats(score, 0)) {
            plan = candidate;
            score = reached;
            listener.accept(this);
        }
    }

    public void offerBound(double bound) {
        if (bound > lowerBound) {
            lowerBound = bound;
            listener.accept(this);
        }
    }

    public Plan plan() {
        return plan;
    }

    public Score score() {
        return score;
    }

    public double lowerBound() {
        return lowerBound;
    }

    public boolean isProvedOptimal() {
        return score.isFeasible()
                && score.objective() - lowerBound <= CLOSED * Math.max(1, Math.abs(score.objective()));
    }
}
