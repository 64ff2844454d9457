package io.gridmoth.model.linear;

import java.util.Arrays;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;

/**
 * An order of elimination that keeps a matrix's factors sparse: each step takes the node with the fewest neighbours,
 * and joins those to each other.
 */
final class MinimumDegreeOrder {
    private final int[][] neighbours;
    private final int[] degree;
    private final boolean[] eliminated;
    private final int[] lastSeen;
    /** A degree in the upper half of each entry, and its node in the lower. Entries that are outdated stay. */
    private final PriorityQueue<Long> queue = new PriorityQueue<>();

    private int visit;

    private MinimumDegreeOrder(int size, int[] rows, int[] columns) {
        neighbours = new int[size][4];
        degree = new int[size];
        eliminated = new boolean[size];
        lastSeen = new int[size];
        for (int k = 0; k < rows.length; k++) {
            append(rows[k], columns[k]);
            append(columns[k], rows[k]);
        }
        for (int node = 0; node < size; node++) {
            update(node, new int[0], 0);
        }
    }

    /** Each node's position; null as soon as the factorisation is known to take more multiplications than allowed. */
    static int @Nullable [] positions(int size, int[] rows, int[] columns, double mostMultiplications) {
        MinimumDegreeOrder graph = new MinimumDegreeOrder(size, rows, columns);
        int[] positions = new int[size];
        double multiplications = 0;
        for (int position = 0; position < size; position++) {
            int node = graph.next();
            double count = graph.degree[node];
            multiplications += count * count;
            // The neighbours become a dense block, which is still to be factorised.
            if (multiplications + (count - 1) * (count - 1) * (count - 1) / 3 > mostMultiplications) {
                return null;
            }
            positions[node] = position;
            graph.eliminate(node);
        }
        return positions;
    }

    private int next() {
        while (true) {
            long entry = queue.remove();
            int node = (int) entry;
            if (!eliminated[node] && degree[node] == entry >> Integer.SIZE) {
                return node;
            }
        }
    }

    private void eliminate(int node) {
        eliminated[node] = true;
        for (int k = 0; k < degree[node]; k++) {
            update(neighbours[node][k], neighbours[node], degree[node]);
        }
    }

    /** Drops a node's neighbours that are eliminated or repeated, and gives it those of the others that it lacks. */
    private void update(int node, int[] others, int count) {
        lastSeen[node] = ++visit;
        int before = degree[node];
        degree[node] = 0;
        appendUnseen(node, neighbours[node], before);
        appendUnseen(node, others, count);
        queue.add((long) degree[node] << Integer.SIZE | node);
    }

    private void appendUnseen(int node, int[] others, int count) {
        for (int k = 0; k < count; k++) {
            int other = others[k];
            if (!eliminated[other] && lastSeen[other] != visit) {
                lastSeen[other] = visit;
                append(node, other);
            }
        }
    }

    private void append(int node, int other) {
        if (degree[node] == neighbours[node].length) {
            neighbours[node] = Arrays.copyOf(neighbours[node], 2 * degree[node]);
        }
        neighbours[node][degree[node]++] = other;
    }
}
