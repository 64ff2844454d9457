package io.gridmoth.benchmarks.milp;

import io.gridmoth.model.ChpUnit.Corner;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** A convex part of a CHP region, between two powers and two of the region's edges. It may be as thin as a line. */
public record Trapezoid(Corner lowLeft, Corner lowRight, Corner highLeft, Corner highRight) {
    /** Cuts the region at each corner's power. Between two cuts, every second gap between its edges is inside it. */
    public static List<Trapezoid> partsOf(List<Corner> region) {
        double[] cuts =
                region.stream().mapToDouble(Corner::powerMw).distinct().sorted().toArray();
        if (cuts.length == 1) {
            return List.of(new Trapezoid(region.get(0), region.get(0), region.get(1), region.get(1)));
        }
        List<Trapezoid> parts = new ArrayList<>();
        for (int k = 1; k < cuts.length; k++) {
            List<Corner[]> edges = new ArrayList<>();
            for (int i = 0; i < region.size(); i++) {
                Corner a = region.get(i);
                Corner b = region.get((i + 1) % region.size());
                if (Math.min(a.powerMw(), b.powerMw()) <= cuts[k - 1]
                        && Math.max(a.powerMw(), b.powerMw()) >= cuts[k]) {
                    edges.add(new Corner[] {onEdge(a, b, cuts[k - 1]), onEdge(a, b, cuts[k])});
                }
            }
            edges.sort(Comparator.comparingDouble(edge -> edge[0].heatMw() + edge[1].heatMw()));
            for (int i = 0; i < edges.size(); i += 2) {
                parts.add(new Trapezoid(edges.get(i)[0], edges.get(i)[1], edges.get(i + 1)[0], edges.get(i + 1)[1]));
            }
        }
        return parts;
    }

    public boolean reaches(double powerMw) {
        return lowLeft.powerMw() - UnitBounds.ROUNDING <= powerMw
                && powerMw <= lowRight.powerMw() + UnitBounds.ROUNDING;
    }

    /** The point at this power that lies the given share of the way from the lower edge to the upper. */
    public Corner at(double powerMw, double share) {
        double low = onEdge(lowLeft, lowRight, powerMw).heatMw();
        return new Corner(
                powerMw, low + share * (onEdge(highLeft, highRight, powerMw).heatMw() - low));
    }

    private static Corner onEdge(Corner a, Corner b, double powerMw) {
        double along = a.powerMw() == b.powerMw() ? 0 : (powerMw - a.powerMw()) / (b.powerMw() - a.powerMw());
        return new Corner(powerMw, a.heatMw() + along * (b.heatMw() - a.heatMw()));
    }
}
