package io.gridmoth.solver.internal.problem;

import io.gridmoth.solver.internal.network.DcFlow;
import io.gridmoth.solver.internal.network.Grid;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * Units − fleets = load, in each island of a network. Row t is the largest island's in period t, and the other islands'
 * rows follow. An island in which nothing gives or takes has none.
 */
public final class IslandBalance extends Balance {
    private final Injections injections;
    private final Rows layout;

    /** @param rowOf by period and island, or −1 */
    private record Rows(int[][] rowOf, int[] periodOf, double[] loadMw) {}

    private IslandBalance(Injections injections, Rows layout, Priority priority) {
        super(0, Quantity.POWER, layout.loadMw(), priority);
        this.injections = injections;
        this.layout = layout;
    }

    static IslandBalance of(Injections injections, int periods, Priority priority) {
        Grid grid = injections.grid;
        BitSet used = new BitSet();
        IntStream.concat(Arrays.stream(injections.into), Arrays.stream(injections.outOf))
                .filter(bus -> bus >= 0)
                .forEach(used::set);
        for (int b = 0; b < grid.buses; b++) {
            for (int t = 0; t < periods && !used.get(b); t++) {
                used.set(b, grid.loadShare[b] != 0 || grid.loadMw(b, t, 1) + grid.loadMw(b, t, -1) > 0);
            }
        }
        int[][] rowOf = new int[periods][];
        int rows = periods;
        for (int t = 0; t < periods; t++) {
            DcFlow topology = grid.flow(t);
            rowOf[t] = new int[topology.islands];
            Arrays.fill(rowOf[t], -1);
            rowOf[t][0] = t;
            for (int b = used.nextSetBit(0); b >= 0; b = used.nextSetBit(b + 1)) {
                rowOf[t][topology.island[b]] = rowOf[t][topology.island[b]] < 0 ? rows++ : rowOf[t][topology.island[b]];
            }
        }
        Rows layout = new Rows(rowOf, new int[rows], new double[rows]);
        for (int t = 0; t < periods; t++) {
            for (int b = used.nextSetBit(0); b >= 0; b = used.nextSetBit(b + 1)) {
                layout.loadMw()[rowOf[t][grid.flow(t).island[b]]] += grid.loadMw(t)[b];
            }
            for (int row : rowOf[t]) {
                layout.periodOf()[row < 0 ? t : row] = t;
            }
        }
        return new IslandBalance(injections, layout, priority);
    }

    /** The row of a bus, or −1. */
    public int rowAt(int bus, int t) {
        return bus < 0 ? -1 : layout.rowOf()[t][injections.grid.flow(t).island[bus]];
    }

    @Override
    public int rowOf(int asset, int t) {
        return rowAt(injections.into[asset] < 0 ? injections.outOf[asset] : injections.into[asset], t);
    }

    @Override
    public int[] rowsIn(int t) {
        return Arrays.stream(layout.rowOf()[t]).filter(row -> row >= 0).toArray();
    }

    @Override
    public int period(int k) {
        return layout.periodOf()[k];
    }

    @Override
    public double rightSide(int k, Plan around) {
        return demandMw[k];
    }

    @Override
    public void coefficients(Quantity of, int asset, int t, Plan around, Sink sink) {
        int into = rowAt(injections.into[asset], t);
        int outOf = rowAt(injections.outOf[asset], t);
        if ((of == Quantity.POWER || of == Quantity.CHARGE) && into != outOf) {
            if (into >= 0) {
                sink.add(first + into, 1);
            }
            if (outOf >= 0) {
                sink.add(first + outOf, -1);
            }
        }
    }

    @Override
    public double delivered(Plan plan, int unit, int t) {
        return 1;
    }

    @Override
    public double missing(Plan plan, int k) {
        int t = period(k);
        int[] island = injections.grid.flow(t).island;
        int[] rowOf = layout.rowOf()[t];
        double missing = demandMw[k];
        for (int a = 0; a < injections.assets; a++) {
            int into = injections.into[a];
            int outOf = injections.outOf[a];
            int sign =
                    (into >= 0 && rowOf[island[into]] == k ? 1 : 0) - (outOf >= 0 && rowOf[island[outOf]] == k ? 1 : 0);
            missing -= sign * plan.path(a)[t];
        }
        return missing;
    }
}
