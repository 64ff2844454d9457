package io.gridmoth.solver.internal.convex;

import io.gridmoth.solver.internal.problem.Coupling;
import io.gridmoth.solver.internal.problem.IndexedProblem;
import io.gridmoth.solver.internal.problem.Plan;
import io.gridmoth.solver.internal.problem.Quantity;
import io.gridmoth.solver.internal.qp.BlockBuilder;

/** Enters the assets' quantities in the shared rows of a convex model. */
final class Columns {
    private final IndexedProblem problem;
    private final Plan around;
    private final Coupling.Sink intoVariable;
    private final Coupling.Sink intoRightSide;
    private double factor;

    /** @param place by the problem's row, the model's */
    Columns(IndexedProblem problem, Plan around, BlockBuilder builder, double[] rightSide, int[] place) {
        this.problem = problem;
        this.around = around;
        intoVariable = (row, coefficient) -> builder.shared(place[row], factor * coefficient);
        intoRightSide = (row, coefficient) -> rightSide[place[row]] -= factor * coefficient;
    }

    /** Counts a multiple of the variable that was declared last towards a quantity. */
    void variable(Quantity quantity, int asset, int t, double multiple) {
        factor = multiple;
        problem.coefficients(quantity, asset, t, around, intoVariable);
    }

    /** Counts a fixed amount towards a quantity. */
    void constant(Quantity quantity, int asset, int t, double amount) {
        factor = amount;
        problem.coefficients(quantity, asset, t, around, intoRightSide);
    }

    StoreBlock.Terms ofFleet(int f, double wear) {
        return new StoreBlock.Terms() {
            @Override
            public double slope(Quantity quantity, int t, int side) {
                return quantity == Quantity.CHARGE ? side * wear : 0;
            }

            @Override
            public double secondSlope(int t, int side) {
                return problem.usualSlope * LeastCycling.secondSlope(problem, f, t, side);
            }

            @Override
            public void enter(Quantity quantity, int t) {
                variable(quantity, problem.units.length + f, t, 1);
            }
        };
    }
}
