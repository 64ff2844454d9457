package io.gridmoth.solver.internal.convex;

import io.gridmoth.solver.internal.problem.Plan;
import io.gridmoth.solver.internal.problem.Prices;

/**
 * Where and how a convex model approximates what is not quadratic.
 *
 * @param plan the point of expansion
 * @param prices weigh the couplings' curvature
 * @param wear a cost on each MW that a fleet charges or discharges, beyond its own
 */
record Expansion(Plan plan, Prices prices, Shape shape, double wear) {
    /** How a curve that is not convex is modelled. */
    enum Shape {
        /** By its convex hull, from below. */
        HULL,
        /** By its slopes and curvature at the point. */
        NEWTON,
        /** With the valve-point term replaced by its tangent, from above, so that a step cannot be for the worse. */
        CAUTIOUS
    }

    Expansion(Plan plan, Prices prices, Shape shape) {
        this(plan, prices, shape, 0);
    }

    Expansion at(Plan point, Solution last) {
        return new Expansion(point, last.prices(), shape, wear);
    }

    Expansion as(Shape other) {
        return new Expansion(plan, prices, other, wear);
    }
}
