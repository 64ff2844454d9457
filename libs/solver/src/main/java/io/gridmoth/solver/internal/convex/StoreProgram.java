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

    /** Writes the power and the reserve, and returns a proved floor under what the fleet pays less what it earns. */
    public static double solve(
            IndexedProblem problem, int f, double[] price, double[] reservePrice, double[] mw, double[] reserveMw) {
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
        new InteriorPoint(List.of(fleet.block), new double[0], largest, new Workers(1))
                .solve(Relaxation.TIGHT, miss -> false);
        Store store = problem.stores[f];
        double floor = fleet.block.floor();
        for (int t = 0; t < problem.periods; t++) {
            mw[t] = fleet.powerMw(t);
            reserveMw[t] = fleet.reserveMw(t);
            floor -= price[t] * store.maxDischargeMw[t];
        }
        return floor;
    }
}
