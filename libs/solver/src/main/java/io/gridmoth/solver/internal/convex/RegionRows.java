package io.gridmoth.solver.internal.convex;

import io.gridmoth.solver.internal.problem.Cogeneration;
import io.gridmoth.solver.internal.problem.Polygon;
import io.gridmoth.solver.internal.qp.BlockBuilder;

/**
 * A CHP unit's period in a convex model: a row for each edge of a convex polygon, and one for the cross term of its
 * cost. That term becomes separable as c·p·h = ½|c|(a·p ± h/a)² − ½|c|a²p² − ½|c|h²/a², in deviations from the point of
 * expansion. Where the squares that remain would be negative they are dropped, which models the cost from above.
 */
final class RegionRows {
    private final Cogeneration chp;
    private final Polygon polygon;
    private final int firstRow;
    private final double powerMw;
    private final double heatMw;
    private final double powerCurvature;
    private final double scale;

    RegionRows(Cogeneration chp, Polygon polygon, int firstRow, double powerMw, double heatMw, double powerCurvature) {
        this.chp = chp;
        this.polygon = polygon;
        this.firstRow = firstRow;
        this.powerMw = powerMw;
        this.heatMw = heatMw;
        this.powerCurvature = powerCurvature;
        scale = powerCurvature > 0 && chp.heatSquared() > 0
                ? Math.pow(powerCurvature / (2 * chp.heatSquared()), 0.25)
                : 1;
    }

    /** Declares the rows, each edge's with its distance as a variable, and returns the first. */
    static int declare(BlockBuilder builder, Polygon polygon) {
        int first = builder.row(0);
        double diameter = Math.hypot(polygon.maxPower - polygon.minPower, polygon.maxHeat - polygon.minHeat);
        for (int k = 0; k < edges(polygon); k++) {
            int row = builder.row(
                    inwardByPower(polygon, k) * polygon.power[k] + inwardByHeat(polygon, k) * polygon.heat[k]);
            builder.free(0, polygon.isLine() ? 0 : diameter + 1);
            builder.local(row, -1);
        }
        return first;
    }

    /** Declares the power, given the slope of the terms without heat. */
    int power(BlockBuilder builder, double lowMw, double highMw, double slope) {
        int variable = builder.variable(
                lowMw, Math.max(0, powerCurvature - Math.abs(chp.powerHeat()) * scale * scale), powerMw);
        builder.piece(highMw, slope + chp.powerHeat() * heatMw);
        builder.local(firstRow, scale);
        for (int k = 0; k < edges(polygon); k++) {
            builder.local(firstRow + 1 + k, inwardByPower(polygon, k));
        }
        return variable;
    }

    /** Declares the heat, as the variable after the power. */
    void heat(BlockBuilder builder) {
        double cross = Math.abs(chp.powerHeat());
        // The edges bound the heat, but nothing else ends a line of constant power.
        double margin = polygon.isLine() && polygon.minPower == polygon.maxPower ? 0 : 1;
        builder.variable(
                polygon.minHeat - margin, Math.max(0, 2 * chp.heatSquared() - cross / (scale * scale)), heatMw);
        builder.piece(polygon.maxHeat + margin, chp.heatSlope(powerMw, heatMw));
        builder.local(firstRow, crossByHeat());
        for (int k = 0; k < edges(polygon); k++) {
            builder.local(firstRow + 1 + k, inwardByHeat(polygon, k));
        }
    }

    void crossTerm(BlockBuilder builder) {
        double reach = scale * Math.max(polygon.maxPower, -polygon.minPower) + polygon.maxHeat / scale + 1;
        builder.variable(-reach, Math.abs(chp.powerHeat()), scale * powerMw + crossByHeat() * heatMw);
        builder.piece(reach, 0);
        builder.local(firstRow, -1);
    }

    private double crossByHeat() {
        return Math.copySign(1 / scale, chp.powerHeat());
    }

    /** A line is one edge, at no distance. */
    private static int edges(Polygon polygon) {
        return polygon.isLine() ? 1 : polygon.power.length;
    }

    private static double inwardByPower(Polygon polygon, int k) {
        return (polygon.heat[k] - polygon.heat[polygon.next(k)]) / length(polygon, k);
    }

    private static double inwardByHeat(Polygon polygon, int k) {
        return (polygon.power[polygon.next(k)] - polygon.power[k]) / length(polygon, k);
    }

    private static double length(Polygon polygon, int k) {
        return Math.hypot(
                polygon.power[polygon.next(k)] - polygon.power[k], polygon.heat[polygon.next(k)] - polygon.heat[k]);
    }
}
