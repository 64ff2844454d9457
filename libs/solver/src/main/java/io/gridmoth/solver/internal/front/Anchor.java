package io.gridmoth.solver.internal.front;

import io.gridmoth.solver.internal.auto.Stages;
import io.gridmoth.solver.internal.lattice.Lattice;
import io.gridmoth.solver.internal.problem.IndexedProblem;
import io.gridmoth.solver.internal.search.LocalSearch;

/**
 * A solve at one price of emission, kept for the searches near it.
 *
 * @param temperature the solve's gap per period
 */
record Anchor(IndexedProblem problem, double emissionPrice, Point point, LocalSearch.Guide guide, double temperature) {
    static Anchor of(double emissionPrice, Point point, Stages.Result result) {
        IndexedProblem problem = result.problem();
        double gap = Math.max(0, point.weighted(emissionPrice) - result.lowerBound());
        return new Anchor(
                problem,
                emissionPrice,
                point,
                new LocalSearch.Guide(Lattice.of(problem), result.prices(), result.lowerBound()),
                Double.isFinite(gap) ? gap / problem.periods : 0);
    }
}
