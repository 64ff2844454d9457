package io.gridmoth.solver.internal.commitment;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A part of a subproblem, with the columns and prices to start from. The rows of its arrays are shared, never changed. */
final class Node {
    /** By unit and period of the horizon. */
    final byte[][] state;

    List<CountLimit> counts = List.of();
    List<OutputLimit> outputs = List.of();
    MasterColumn[][] columns;
    /** The best prices so far. */
    double[] center;
    /** The highest value of the model's Lagrangian in this node or above it. */
    double bound = Double.NEGATIVE_INFINITY;
    /** The same with allowances for curved rows and for rounding, which makes it a proof. */
    double proved = Double.NEGATIVE_INFINITY;

    int depth;
    /** What the node's value is expected to be. */
    double estimate;

    BranchingRule.@Nullable Branch branch;
    /** Set if this node's best mix is a commitment that has been dispatched, and proved worse than the model promised. */
    TreeSearch.@Nullable Leaf leaf;

    Node(byte[][] state, MasterColumn[][] columns, double[] center) {
        this.state = state;
        this.columns = columns;
        this.center = center;
    }

    Node child() {
        Node child = new Node(state.clone(), columns, center);
        child.counts = counts;
        child.outputs = outputs;
        child.bound = bound;
        child.proved = proved;
        child.estimate = estimate;
        child.depth = depth + 1;
        return child;
    }

    Node with(int set, int t, boolean on) {
        Node child = child();
        child.state[set] = state[set].clone();
        child.state[set][t] = on ? UnitRules.ON : UnitRules.OFF;
        return child;
    }

    Node with(OutputLimit limit) {
        Node child = child();
        child.outputs = Stream.concat(outputs.stream(), Stream.of(limit)).toList();
        return child;
    }

    /** A limit on the same count takes the earlier one's row. */
    Node with(CountLimit limit, double usualPrice) {
        List<CountLimit> limits = new ArrayList<>(counts);
        limits.add(limit);
        for (int c = 0; c < counts.size(); c++) {
            CountLimit earlier = counts.get(c);
            if (earlier.kind() == limit.kind() && earlier.period() == limit.period()) {
                int least = Math.max(earlier.least(), limit.least());
                int most = Math.min(earlier.most(), limit.most());
                limits.set(
                        c,
                        CountLimit.of(
                                limit.kind(), limit.period(), least, Math.max(least, most), limit.mw(), usualPrice));
                limits.remove(counts.size());
            }
        }
        Node child = child();
        child.counts = limits;
        return child;
    }
}
