package io.gridmoth.solver.internal.lattice;

/** For each of a row of ranges of output, the run of ranges that one ramp can touch. */
final class Reach {
    final double up;
    final double down;
    final int[] first;
    final int[] last;

    Reach(double[] fromMw, double[] toMw, double up, double down) {
        this.up = up;
        this.down = down;
        first = new int[fromMw.length];
        last = new int[fromMw.length];
        int low = 0;
        int high = 0;
        for (int j = 0; j < fromMw.length; j++) {
            while (toMw[low] < fromMw[j] - down) {
                low++;
            }
            while (high + 1 < fromMw.length && fromMw[high + 1] <= toMw[j] + up) {
                high++;
            }
            first[j] = low;
            last[j] = high;
        }
    }

    /**
     * Writes the least source within each of some runs whose ends never fall, in linear time: a run is split at a pivot into a suffix, whose minima
     * are tabulated once per pivot, and a prefix, whose minimum runs along (van Herk, Gil and Werman). An empty run
     * gets infinity.
     */
    static void least(int[] first, int[] last, int count, double[] source, double[] target, double[] suffix) {
        int pivot = -1;
        int seen = -1;
        double prefix = Double.POSITIVE_INFINITY;
        for (int j = 0; j < count; j++) {
            int from = first[j];
            int to = last[j];
            if (from > pivot) {
                if (from > to) {
                    target[j] = Double.POSITIVE_INFINITY;
                    continue;
                }
                double least = Double.POSITIVE_INFINITY;
                for (int k = to; k >= from; k--) {
                    least = source[k] < least ? source[k] : least;
                    suffix[k] = least;
                }
                pivot = to;
                seen = to;
                prefix = Double.POSITIVE_INFINITY;
            }
            while (seen < to) {
                seen++;
                prefix = source[seen] < prefix ? source[seen] : prefix;
            }
            target[j] = suffix[from] < prefix ? suffix[from] : prefix;
        }
    }
}
