package io.gridmoth.solver.internal.front;

import io.gridmoth.solver.internal.problem.IndexedProblem;
import io.gridmoth.solver.internal.problem.Plan;
import io.gridmoth.solver.internal.problem.Score;
import org.jspecify.annotations.Nullable;

/** A feasible plan with its cost and emission. The plan is never changed. */
record Point(Plan plan, double cost, double emission) {
    /** @param costs the problem whose objective is cost alone */
    static @Nullable Point of(IndexedProblem costs, Plan plan) {
        Score score = costs.score(plan);
        return score.isFeasible() ? new Point(plan, score.objective(), costs.emission(plan)) : null;
    }

    double weighted(double emissionPrice) {
        return cost + emissionPrice * emission;
    }

    /** What one unit less of emission costs on the way to a cleaner point. */
    double slopeTo(Point cleaner) {
        return (cleaner.cost - cost) / (emission - cleaner.emission);
    }
}
