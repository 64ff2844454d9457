package io.gridmoth.metaheuristics.dispatch;

/** Of the allowed ranges that it is offered, the one nearest to a wanted value; the widest among equals. */
final class NearestRange {
    double low;
    double high;
    double distance;
    private double wanted;

    /** Forgets every offer. Until the next, the range is the wanted value alone, at an infinite distance. */
    void seek(double value) {
        wanted = value;
        low = value;
        high = value;
        distance = Double.POSITIVE_INFINITY;
    }

    void offer(double from, double to) {
        double away = Math.max(0, Math.max(from - wanted, wanted - to));
        if (from <= to && (away < distance || (away == distance && to - from > high - low))) {
            distance = away;
            low = from;
            high = to;
        }
    }
}
