package io.gridmoth.solver.internal.network;

import io.gridmoth.model.linear.SparseSolver;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The lines that are in service in some periods, factorised once. What an island's injections do not balance is taken
 * from its buses by their shares of load, so that the price of its balance is the price of its load. Safe on any thread.
 */
public final class DcFlow {
    /** A line that carries all but this share of a transfer between its ends is the only way between them. */
    private static final double BRIDGE = 1e-8;
    /** A smaller factor is the rounding of 0. */
    private static final double LEAST_FACTOR = 1e-12;
    /** How many outage factors all topologies together may keep. */
    private static final double MOST_KEPT = 8e6;

    private static final double[] NONE = {};

    public final int[] periods;
    /** By bus. Island 0 has the most buses. */
    public final int[] island;

    public final int islands;

    private final Grid grid;
    /** By bus, its unknown angle, or −1 for the one bus of each island whose angle is 0. */
    private final int[] angle;
    /** By bus, adding up to 1 in each island. */
    private final double[] weight;
    /** 0 for a line that is out. */
    private final double[] susceptance;

    private final SparseSolver solver;
    /** What the phase shifts drive round when nothing is injected. */
    private final double[] idleFlowMw;

    private final Map<Integer, double[]> factors = new ConcurrentHashMap<>();
    private final @Nullable Map<Integer, double[]> outageFactors;

    DcFlow(Grid grid, BitSet out, int[] periods, int topologies) {
        this.grid = grid;
        this.periods = periods;
        susceptance = new double[grid.lines];
        for (int l = 0; l < grid.lines; l++) {
            susceptance[l] = out.get(l)
                    ? 0
                    : grid.network.baseMva() / grid.network.lines().get(l).reactance();
        }
        island = new int[grid.buses];
        angle = new int[grid.buses];
        islands = findIslands();
        weight = weights();
        solver = factorise();
        idleFlowMw = idleFlows();
        outageFactors = (double) topologies * grid.lines * grid.lines <= MOST_KEPT ? new ConcurrentHashMap<>() : null;
    }

    public boolean isInService(int line) {
        return susceptance[line] != 0;
    }

    /** By line, from the injections by bus. */
    public double[] flowsMw(double[] injectionMw) {
        double[] surplus = new double[islands];
        for (int b = 0; b < grid.buses; b++) {
            surplus[island[b]] += injectionMw[b];
        }
        double[] balanced = new double[grid.buses];
        for (int b = 0; b < grid.buses; b++) {
            balanced[b] = injectionMw[b] - weight[b] * surplus[island[b]];
        }
        double[] flow = carried(balanced);
        for (int l = 0; l < flow.length; l++) {
            flow[l] += idleFlowMw[l];
        }
        return flow;
    }

    /**
     * By bus, what one MW injected there adds to a line's flow.
     *
     * @param outage the line that is lost besides, or −1
     */
    public double[] factors(int line, int outage) {
        double[] own = factors.computeIfAbsent(line, this::distributionFactors);
        if (outage < 0) {
            return own;
        }
        double[] lost = factors(outage, -1);
        double gained = outageFactor(line, outage);
        double[] after = new double[own.length];
        Arrays.setAll(after, b -> unlessRounding(own[b] + gained * lost[b]));
        return after;
    }

    /** The flow that belongs to {@link #factors} when nothing is injected. */
    public double idleFlowMw(int line, int outage) {
        return idleFlowMw[line] + (outage < 0 ? 0 : outageFactor(line, outage) * idleFlowMw[outage]);
    }

    /** By line, the share of a lost line's flow that it gains. Empty if the loss would split an island. */
    public double[] outageFactors(int outage) {
        return outageFactors == null ? afterLossOf(outage) : outageFactors.computeIfAbsent(outage, this::afterLossOf);
    }

    private double[] afterLossOf(int outage) {
        if (!isInService(outage)) {
            return new double[grid.lines];
        }
        double[] shares = carried(transfer(outage, 1));
        double others = 1 - shares[outage];
        if (Math.abs(others) <= BRIDGE) {
            return NONE;
        }
        for (int l = 0; l < shares.length; l++) {
            shares[l] /= others;
        }
        shares[outage] = -1;
        return shares;
    }

    private double outageFactor(int line, int outage) {
        double[] own = factors(line, -1);
        double[] lost = factors(outage, -1);
        int from = grid.from[outage];
        int to = grid.to[outage];
        return (own[from] - own[to]) / (1 - (lost[from] - lost[to]));
    }

    /** The matrix is symmetric, so the factors are the angles of a transfer between the line's ends. */
    private double[] distributionFactors(int line) {
        double[] byBus = angles(transfer(line, susceptance[line]));
        double[] mean = new double[islands];
        for (int b = 0; b < byBus.length; b++) {
            mean[island[b]] += weight[b] * byBus[b];
        }
        Arrays.setAll(byBus, b -> unlessRounding(byBus[b] - mean[island[b]]));
        return byBus;
    }

    private static double unlessRounding(double factor) {
        return Math.abs(factor) < LEAST_FACTOR ? 0 : factor;
    }

    private double[] transfer(int line, double mw) {
        double[] injection = new double[grid.buses];
        injection[grid.from[line]] = mw;
        injection[grid.to[line]] = -mw;
        return injection;
    }

    /** The flows of balanced injections, without the phase shifts. */
    private double[] carried(double[] injection) {
        double[] angles = angles(injection);
        double[] flow = new double[grid.lines];
        for (int l = 0; l < flow.length; l++) {
            flow[l] = susceptance[l] * (angles[grid.from[l]] - angles[grid.to[l]]);
        }
        return flow;
    }

    private double[] angles(double[] injection) {
        double[] unknowns = new double[grid.buses - islands];
        for (int b = 0; b < angle.length; b++) {
            if (angle[b] >= 0) {
                unknowns[angle[b]] = injection[b];
            }
        }
        double[] solved = solver.solve(unknowns);
        double[] byBus = new double[grid.buses];
        for (int b = 0; b < angle.length; b++) {
            byBus[b] = angle[b] < 0 ? 0 : solved[angle[b]];
        }
        return byBus;
    }

    private double[] idleFlows() {
        double[] injection = new double[grid.buses];
        double[] pushed = new double[grid.lines];
        for (int l = 0; l < pushed.length; l++) {
            pushed[l] = grid.scale
                    * susceptance[l]
                    * Math.toRadians(grid.network.lines().get(l).shiftDegrees());
            injection[grid.from[l]] += pushed[l];
            injection[grid.to[l]] -= pushed[l];
        }
        double[] flow = carried(injection);
        Arrays.setAll(flow, l -> flow[l] - pushed[l]);
        return flow;
    }

    /** Numbers the islands and the angles, and returns how many islands there are. */
    private int findIslands() {
        int[] parent = IntStream.range(0, grid.buses).toArray();
        for (int l = 0; l < grid.lines; l++) {
            if (isInService(l)) {
                parent[root(parent, grid.from[l])] = root(parent, grid.to[l]);
            }
        }
        int[] size = new int[grid.buses];
        int largest = 0;
        for (int b = 0; b < grid.buses; b++) {
            int root = root(parent, b);
            largest = ++size[root] > size[largest] ? root : largest;
        }
        int count = 1;
        int angles = 0;
        for (int b = 0; b < grid.buses; b++) {
            angle[b] = parent[b] == b ? -1 : angles++;
            island[b] = parent[b] == b && b != largest ? count++ : 0;
        }
        Arrays.setAll(island, b -> island[root(parent, b)]);
        return count;
    }

    private static int root(int[] parent, int bus) {
        int root = bus;
        while (parent[root] != root) {
            parent[root] = parent[parent[root]];
            root = parent[root];
        }
        return root;
    }

    private double[] weights() {
        double[] total = new double[islands];
        int[] count = new int[islands];
        for (int b = 0; b < grid.buses; b++) {
            total[island[b]] += Math.max(0, grid.loadShare[b]);
            count[island[b]]++;
        }
        double[] weights = new double[grid.buses];
        Arrays.setAll(
                weights,
                b -> total[island[b]] > 0 ? Math.max(0, grid.loadShare[b]) / total[island[b]] : 1.0 / count[island[b]]);
        return weights;
    }

    private SparseSolver factorise() {
        int[] rows = new int[4 * grid.lines];
        int[] columns = new int[rows.length];
        double[] values = new double[rows.length];
        int count = 0;
        for (int l = 0; l < grid.lines; l++) {
            int[] ends = {angle[grid.from[l]], angle[grid.to[l]]};
            for (int row : ends) {
                for (int column : ends) {
                    if (row >= 0 && column >= 0 && isInService(l)) {
                        rows[count] = row;
                        columns[count] = column;
                        values[count++] = row == column ? susceptance[l] : -susceptance[l];
                    }
                }
            }
        }
        return new SparseSolver(
                grid.buses - islands,
                Arrays.copyOf(rows, count),
                Arrays.copyOf(columns, count),
                Arrays.copyOf(values, count));
    }
}
