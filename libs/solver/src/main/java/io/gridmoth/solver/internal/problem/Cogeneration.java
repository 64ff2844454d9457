package io.gridmoth.solver.internal.problem;

import io.gridmoth.model.ChpUnit;
import java.util.List;

/**
 * What a CHP unit adds to its {@link Unit}: the region, and the terms of a period's objective that involve heat.
 *
 * @param parts convex polygons that make up the region
 */
public record Cogeneration(
        Polygon region, Polygon hull, List<Polygon> parts, double heat, double heatSquared, double powerHeat) {
    static Cogeneration of(ChpUnit unit, double weight, double perMw) {
        Polygon region = Polygon.of(unit.region().stream()
                .map(corner -> new ChpUnit.Corner(perMw * corner.powerMw(), perMw * corner.heatMw()))
                .toList());
        ChpUnit.Cost cost = unit.cost();
        return new Cogeneration(
                region,
                region.hull(),
                region.convexParts(),
                weight * cost.heat() / perMw,
                weight * cost.heatSquared() / (perMw * perMw),
                weight * cost.powerHeat() / (perMw * perMw));
    }

    public double value(double powerMw, double heatMw) {
        return heatMw * (heat + heatSquared * heatMw + powerHeat * powerMw);
    }

    public double heatSlope(double powerMw, double heatMw) {
        return heat + 2 * heatSquared * heatMw + powerHeat * powerMw;
    }
}
