package io.gridmoth.solver.internal.search;

import io.gridmoth.solver.internal.problem.Doubles;
import java.util.Arrays;

/** The states that a beam holds after one step: the best few by rank, each reached in its cheapest way. */
final class Layer {
    /** States that round to the same key are one. The offset keeps round outputs away from where the rounding tips. */
    private static final double KEYS_PER_MW = 1e6;

    private static final double KEY_OFFSET = 0.37;
    /** The multiplier of Fibonacci hashing. */
    private static final long GOLDEN_RATIO_BITS = 0x9E3779B97F4A7C15L;

    /** A state is each asset's supply, and then what is carried. */
    double[] states = {};

    double[] cost = {};
    double[] rank = {};
    int[] parent = {};
    int size;
    /** A state that ranks no better than this would not be kept. */
    double threshold;

    private long[] keys = {};
    private int[] slots = {};
    private double[] scratch = {};
    private int mask;
    private int width;
    private int stride;

    void reset(int beamWidth, int stateLength, double limit) {
        width = beamWidth;
        stride = stateLength;
        threshold = limit;
        size = 0;
        int capacity = 2 * width + 2;
        mask = 4 * Integer.highestOneBit(capacity) - 1;
        if (cost.length < capacity) {
            cost = new double[capacity];
            rank = new double[capacity];
            scratch = new double[capacity];
            parent = new int[capacity];
            keys = new long[capacity];
            slots = new int[mask + 1];
        }
        if (states.length < capacity * stride) {
            states = new double[capacity * stride];
        }
        Arrays.fill(slots, 0, mask + 1, -1);
    }

    void offer(double[] state, double stateCost, double stateRank, int from) {
        put(state, stateCost, stateRank, from);
        if (size >= 2 * width) {
            trim();
        }
    }

    /** Adds a state whatever its rank, or lowers its cost, and returns its index. */
    int put(double[] state, double stateCost, double stateRank, int from) {
        long key = 0;
        for (int m = 0; m < stride; m++) {
            key = (key + (long) (state[m] * KEYS_PER_MW + KEY_OFFSET)) * GOLDEN_RATIO_BITS;
        }
        int slot = slotOf(key);
        int index = slots[slot];
        if (index < 0) {
            index = size++;
            slots[slot] = index;
            keys[index] = key;
        } else if (cost[index] <= stateCost) {
            return index;
        }
        System.arraycopy(state, 0, states, index * stride, stride);
        cost[index] = stateCost;
        rank[index] = stateRank;
        parent[index] = from;
        return index;
    }

    /** Keeps the best states, as many as the beam is wide. */
    void trim() {
        if (size <= width) {
            return;
        }
        System.arraycopy(rank, 0, scratch, 0, size);
        threshold = Doubles.select(scratch, size, width - 1);
        Arrays.fill(slots, 0, mask + 1, -1);
        int ties = width;
        for (int k = 0; k < size; k++) {
            ties -= rank[k] < threshold ? 1 : 0;
        }
        int kept = 0;
        for (int k = 0; k < size; k++) {
            if (rank[k] < threshold || (rank[k] == threshold && ties-- > 0)) {
                System.arraycopy(states, k * stride, states, kept * stride, stride);
                cost[kept] = cost[k];
                rank[kept] = rank[k];
                parent[kept] = parent[k];
                keys[kept] = keys[k];
                slots[slotOf(keys[kept])] = kept++;
            }
        }
        size = kept;
    }

    private int slotOf(long key) {
        int slot = (int) (key >>> 40) & mask;
        while (slots[slot] >= 0 && keys[slots[slot]] != key) {
            slot = (slot + 1) & mask;
        }
        return slot;
    }
}
