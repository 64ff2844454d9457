package io.gridmoth.solver.internal.problem;

import io.gridmoth.model.ChpUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/** A simple polygon in the plane of power and heat, with its corners anticlockwise, or a line of two. */
public final class Polygon {
    /** A corner that turns inwards by more than this area, in MW², is not convex. */
    private static final double INWARD_TURN = 1e-7;
    /** Three points that span less than this area lie on a line. */
    private static final double COLLINEAR = 1e-9;

    public final double[] power;
    public final double[] heat;
    public final double minPower;
    public final double maxPower;
    public final double minHeat;
    public final double maxHeat;

    private Polygon(List<ChpUnit.Corner> corners) {
        power = new double[corners.size()];
        heat = new double[corners.size()];
        for (int k = 0; k < power.length; k++) {
            power[k] = corners.get(k).powerMw();
            heat[k] = corners.get(k).heatMw();
        }
        minPower = Arrays.stream(power).min().orElseThrow();
        maxPower = Arrays.stream(power).max().orElseThrow();
        minHeat = Arrays.stream(heat).min().orElseThrow();
        maxHeat = Arrays.stream(heat).max().orElseThrow();
    }

    static Polygon of(List<ChpUnit.Corner> corners) {
        double area = 0;
        for (int k = 2; k < corners.size(); k++) {
            area += turn(corners.get(0), corners.get(k - 1), corners.get(k));
        }
        List<ChpUnit.Corner> ring = new ArrayList<>(corners);
        if (area < 0) {
            Collections.reverse(ring);
        }
        return new Polygon(ring);
    }

    public boolean isLine() {
        return power.length == 2;
    }

    public int next(int corner) {
        return corner + 1 == power.length ? 0 : corner + 1;
    }

    /** The heats that go with a power, as {@link Intervals}. A power outside the polygon counts as its nearest. */
    public double[] heatsAt(double powerMw) {
        return slice(power, heat, Doubles.clamp(powerMw, minPower, maxPower));
    }

    public double[] powersAt(double heatMw) {
        return slice(heat, power, Doubles.clamp(heatMw, minHeat, maxHeat));
    }

    /** The polygon's nearest point, as power and heat. */
    public double[] nearest(double powerMw, double heatMw) {
        double[] nearest = {powerMw, heatMw};
        if (powerMw >= minPower && powerMw <= maxPower && Intervals.distance(heatsAt(powerMw), heatMw) == 0) {
            return nearest;
        }
        double least = Double.POSITIVE_INFINITY;
        for (int k = 0; k < power.length; k++) {
            double run = power[next(k)] - power[k];
            double rise = heat[next(k)] - heat[k];
            double along = Doubles.clamp(
                    ((powerMw - power[k]) * run + (heatMw - heat[k]) * rise) / (run * run + rise * rise), 0, 1);
            double distance = Math.hypot(power[k] + along * run - powerMw, heat[k] + along * rise - heatMw);
            if (distance < least) {
                least = distance;
                nearest[0] = power[k] + along * run;
                nearest[1] = heat[k] + along * rise;
            }
        }
        return nearest;
    }

    public double distance(double powerMw, double heatMw) {
        double[] nearest = nearest(powerMw, heatMw);
        return Math.hypot(nearest[0] - powerMw, nearest[1] - heatMw);
    }

    Polygon hull() {
        List<ChpUnit.Corner> sorted = corners();
        sorted.sort(Comparator.comparingDouble(ChpUnit.Corner::powerMw).thenComparingDouble(ChpUnit.Corner::heatMw));
        List<ChpUnit.Corner> hull = new ArrayList<>();
        for (int side = 0; side < 2; side++) {
            int start = hull.size();
            for (ChpUnit.Corner corner : sorted) {
                while (hull.size() >= start + 2
                        && turn(hull.get(hull.size() - 2), hull.get(hull.size() - 1), corner) <= 0) {
                    hull.remove(hull.size() - 1);
                }
                hull.add(corner);
            }
            hull.remove(hull.size() - 1);
            Collections.reverse(sorted);
        }
        return new Polygon(hull);
    }

    /** Convex polygons that together make up this one: each inward corner's incoming edge is prolonged to the far side. */
    List<Polygon> convexParts() {
        List<ChpUnit.Corner> ring = corners();
        for (int k = 0; k < ring.size(); k++) {
            Collections.rotate(ring, -1);
            if (turn(ring.get(ring.size() - 1), ring.get(0), ring.get(1)) < -INWARD_TURN) {
                return splitAtFirstCorner(ring);
            }
        }
        return List.of(hull());
    }

    private static List<Polygon> splitAtFirstCorner(List<ChpUnit.Corner> ring) {
        ChpUnit.Corner before = ring.get(ring.size() - 1);
        ChpUnit.Corner inward = ring.get(0);
        double nearest = Double.POSITIVE_INFINITY;
        ChpUnit.Corner hit = inward;
        int edge = 0;
        for (int k = 1; k < ring.size() - 1; k++) {
            ChpUnit.Corner from = ring.get(k);
            ChpUnit.Corner to = ring.get(k + 1);
            double right = turn(before, inward, from);
            double left = turn(before, inward, to);
            if (right < -COLLINEAR && left >= -COLLINEAR) {
                double share = right / (right - left);
                ChpUnit.Corner crossing = left <= COLLINEAR
                        ? to
                        : new ChpUnit.Corner(
                                from.powerMw() + share * (to.powerMw() - from.powerMw()),
                                from.heatMw() + share * (to.heatMw() - from.heatMw()));
                double ahead = (crossing.powerMw() - inward.powerMw()) * (inward.powerMw() - before.powerMw())
                        + (crossing.heatMw() - inward.heatMw()) * (inward.heatMw() - before.heatMw());
                if (ahead > 0 && ahead < nearest) {
                    nearest = ahead;
                    hit = crossing;
                    edge = k;
                }
            }
        }
        List<ChpUnit.Corner> first = new ArrayList<>(ring.subList(0, edge + 1));
        first.add(hit);
        List<ChpUnit.Corner> second = new ArrayList<>(ring.subList(edge + 1, ring.size()));
        if (!hit.equals(second.get(0))) {
            second.add(hit);
        }
        List<Polygon> parts = new ArrayList<>(new Polygon(first).convexParts());
        parts.addAll(new Polygon(second).convexParts());
        return parts;
    }

    private List<ChpUnit.Corner> corners() {
        List<ChpUnit.Corner> corners = new ArrayList<>();
        for (int k = 0; k < power.length; k++) {
            corners.add(new ChpUnit.Corner(power[k], heat[k]));
        }
        return corners;
    }

    private static double turn(ChpUnit.Corner a, ChpUnit.Corner b, ChpUnit.Corner c) {
        return (b.powerMw() - a.powerMw()) * (c.heatMw() - a.heatMw())
                - (b.heatMw() - a.heatMw()) * (c.powerMw() - a.powerMw());
    }

    /** On a line through a corner, the slices just before and just after it both belong to the polygon. */
    private double[] slice(double[] x, double[] y, double at) {
        if (isLine() && x[0] == x[1]) {
            return new double[] {Math.min(y[0], y[1]), Math.max(y[0], y[1])};
        }
        double[] after = crossings(x, y, at, true);
        for (double corner : x) {
            if (corner == at) {
                return union(after, crossings(x, y, at, false));
            }
        }
        return after;
    }

    private double[] crossings(double[] x, double[] y, double at, boolean justAfter) {
        double[] found = new double[x.length];
        int count = 0;
        for (int k = 0; k < x.length; k++) {
            int j = next(k);
            if (justAfter ? (x[k] > at) != (x[j] > at) : (x[k] < at) != (x[j] < at)) {
                found[count++] = y[k] + (y[j] - y[k]) * (at - x[k]) / (x[j] - x[k]);
            }
        }
        Arrays.sort(found, 0, count);
        return Arrays.copyOf(found, count);
    }

    private static double[] union(double[] first, double[] second) {
        double[] ends = new double[first.length + second.length];
        int size = 0;
        int i = 0;
        int j = 0;
        while (i < first.length || j < second.length) {
            boolean fromFirst = j == second.length || (i < first.length && first[i] <= second[j]);
            double from = fromFirst ? first[i++] : second[j++];
            double to = fromFirst ? first[i++] : second[j++];
            if (size > 0 && from <= ends[size - 1]) {
                ends[size - 1] = Math.max(ends[size - 1], to);
            } else {
                ends[size++] = from;
                ends[size++] = to;
            }
        }
        return Arrays.copyOf(ends, size);
    }
}
