package io.gridmoth.solver.internal.problem;

import io.gridmoth.solver.internal.network.Grid;
import java.util.Arrays;

/** What the assets give to the buses of a grid. Assets are numbered as in a {@link Coupling}. */
public final class Injections {
    public final Grid grid;
    final int assets;

    /** By asset: the bus that its power goes to, and the one that it comes from; −1 for none. */
    final int[] into;

    final int[] outOf;

    Injections(Grid grid, Unit[] units, Store[] stores) {
        this.grid = grid;
        assets = units.length + stores.length;
        into = new int[assets];
        outOf = new int[assets];
        for (int a = 0; a < assets; a++) {
            boolean isUnit = a < units.length;
            into[a] = isUnit && !units[a].makesHeatOnly ? units[a].bus : -1;
            outOf[a] = isUnit ? units[a].fromBus : stores[a - units.length].bus;
        }
    }

    /** By bus, less its load. */
    public double[] netMw(Plan plan, int t) {
        double[] mw = new double[grid.buses];
        Vectors.addScaled(mw, -1, grid.loadMw(t), mw.length);
        for (int a = 0; a < assets; a++) {
            double power = plan.path(a)[t];
            if (into[a] >= 0) {
                mw[into[a]] += power;
            }
            if (outOf[a] >= 0) {
                mw[outOf[a]] -= power;
            }
        }
        return mw;
    }

    /** Turns coefficients of the buses' injections into those of the assets' power. */
    double[] byAsset(double[] byBus) {
        double[] perMw = new double[assets];
        Arrays.setAll(perMw, a -> (into[a] < 0 ? 0 : byBus[into[a]]) - (outOf[a] < 0 ? 0 : byBus[outOf[a]]));
        return perMw;
    }
}
