package io.gridmoth.solver.internal.convex;

import io.gridmoth.solver.internal.problem.IndexedProblem;
import io.gridmoth.solver.internal.problem.Quantity;
import io.gridmoth.solver.internal.problem.Store;
import io.gridmoth.solver.internal.qp.BlockBuilder;
import io.gridmoth.solver.internal.qp.InteriorPoint;
import io.gridmoth.solver.internal.work.Workers;
import java.util.List;

/** A fleet's best answer to prices on its power and its reserve, as a linear program of one block. */
public final class StoreProgram {
    private StoreProgram() {}

    /**
     * Writes the power, its discharging part and the reserve, and returns a proved floor under what the fleet pays less what it earns; NaN if
     * the method does not converge, as may happen where the fleet has no freedom.
     */
    public static double solve(
            IndexedProblem problem,
            int f,
            double[] price,
            double[] reservePrice,
            double[] mw,
            double[] dischargedMw,
            double[] reserveMw) {
        StoreBlock.Terms priced = new StoreBlock.Terms() {
            @Override
            public double slope(Quantity quantity, int t, int side) {
                return quantity == Quantity.CHARGE ? price[t] : -reservePrice[t];
            }

            @Override
            public void enter(Quantity quantity, int t) {
                // The prices stand for the couplings.
            }
        };
        StoreBlock fleet = new StoreBlock(problem, f, new Box(problem).limitingBurning(), new BlockBuilder(), priced);
        double largest = problem.usualSlope;
        for (int t = 0; t < problem.periods; t++) {
            largest = Math.max(largest, Math.max(Math.abs(price[t]), reservePrice[t]));
        }
        InteriorPoint method = new InteriorPoint(List.of(fleet.block), new double[0], largest, new Workers(1));
        if (!method.solve(Relaxation.TIGHT, miss -> false)) {
            return Double.NaN;
        }
        Store store = problem.stores[f];
        double floor = fleet.costAtLowerBounds + fleet.block.floor();
        double reached = 0;
        for (int t = 0; t < problem.periods; t++) {
            mw[t] = fleet.powerMw(t);
            reserveMw[t] = fleet.reserveMw(t);
            dischargedMw[t] = fleet.dischargedMw(t);

            reached += price[t] * mw[t] + store.wear * dischargedMw[t] - reservePrice[t] * reserveMw[t];
        }
        // Large multipliers round the floor, in either direction.
        return Math.min(floor, reached);
    }
}
