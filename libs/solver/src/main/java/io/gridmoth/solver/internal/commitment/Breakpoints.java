package io.gridmoth.solver.internal.commitment;

import java.util.Arrays;

/** The points on a line at which a piecewise-linear function bends, to be taken nearest first. */
final class Breakpoints {
    private double[] distances = new double[64];
    private int[] causes = new int[64];
    private int size;
    private boolean isHeap;
    private double removedDistance;

    void clear() {
        size = 0;
        isHeap = false;
    }

    boolean isEmpty() {
        return size == 0;
    }

    /** Ignores a point at an infinite distance. */
    void add(double distance, int cause) {
        if (distance == Double.POSITIVE_INFINITY) {
            return;
        }
        if (size == distances.length) {
            distances = Arrays.copyOf(distances, 2 * size);
            causes = Arrays.copyOf(causes, 2 * size);
        }
        int k = size++;
        for (; isHeap && k > 0 && distances[(k - 1) / 2] > distance; k = (k - 1) / 2) {
            distances[k] = distances[(k - 1) / 2];
            causes[k] = causes[(k - 1) / 2];
        }
        distances[k] = distance;
        causes[k] = cause;
    }

    /** Returns the nearest point's cause. */
    int removeNearest() {
        for (int k = size / 2 - 1; !isHeap && k >= 0; k--) {
            sink(k, distances[k], causes[k]);
        }
        isHeap = true;
        int cause = causes[0];
        removedDistance = distances[0];
        size--;
        sink(0, distances[size], causes[size]);
        return cause;
    }

    /** Of the point last removed. */
    double distance() {
        return removedDistance;
    }

    private void sink(int from, double distance, int cause) {
        int k = from;
        for (int child = 2 * k + 1; child < size; k = child, child = 2 * k + 1) {
            child += child + 1 < size && distances[child + 1] < distances[child] ? 1 : 0;
            if (distances[child] >= distance) {
                break;
            }
            distances[k] = distances[child];
            causes[k] = causes[child];
        }
        distances[k] = distance;
        causes[k] = cause;
    }
}
