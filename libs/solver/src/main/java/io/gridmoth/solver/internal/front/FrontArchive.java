package io.gridmoth.solver.internal.front;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The points that no other beats in both cost and emission, cheapest first. */
final class FrontArchive {
    /** Values this close, as a share of their size, are the same but for rounding. */
    private static final double SAME = 1e-9;

    private final List<Point> points = new ArrayList<>();
    private final int capacity;

    FrontArchive(Point first, int capacity) {
        this.capacity = capacity;
        points.add(first);
    }

    List<Point> points() {
        return Collections.unmodifiableList(points);
    }

    Point cheapest() {
        return points.get(0);
    }

    Point cleanest() {
        return points.get(points.size() - 1);
    }

    Point bestAt(double emissionPrice) {
        return Collections.min(points, Comparator.comparingDouble(point -> point.weighted(emissionPrice)));
    }

    boolean wouldKeep(double cost, double emission) {
        int cheaper = countUpTo(above(cost));
        return cheaper == 0 || points.get(cheaper - 1).emission() > above(emission);
    }

    void offer(@Nullable Point point) {
        if (point == null || !wouldKeep(point.cost(), point.emission())) {
            return;
        }
        points.removeIf(other -> point.cost() <= above(other.cost()) && point.emission() <= above(other.emission()));
        points.add(countUpTo(point.cost()), point);
        if (points.size() > capacity) {
            int least = 1;
            for (int k = 2; k < points.size() - 1; k++) {
                least = ownArea(k) < ownArea(least) ? k : least;
            }
            points.remove(least);
        }
    }

    /** The area that the point alone dominates. */
    private double ownArea(int k) {
        return (points.get(k + 1).cost() - points.get(k).cost())
                * (points.get(k - 1).emission() - points.get(k).emission());
    }

    private int countUpTo(double cost) {
        int low = 0;
        int high = points.size();
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (points.get(middle).cost() <= cost) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    private static double above(double value) {
        return value + SAME * Math.abs(value);
    }
}
