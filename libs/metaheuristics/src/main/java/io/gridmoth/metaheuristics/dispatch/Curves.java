package io.gridmoth.metaheuristics.dispatch;

import io.gridmoth.model.Boiler;
import io.gridmoth.model.ChpUnit;
import io.gridmoth.model.CostCurve;
import io.gridmoth.model.EmissionCurve;
import io.gridmoth.model.PowerSystem;
import io.gridmoth.model.ThermalUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The cost and emission per hour of one period's genes. */
final class Curves {
    private static final double[] NO_POINTS = {};

    private final GeneLayout layout;
    private final Curve[] curves;
    private final ChpUnit.Cost[] chpCosts;
    private final int[] emitters;
    private final EmissionCurve[] emissions;

    Curves(PowerSystem system, GeneLayout layout) {
        this.layout = layout;
        List<Curve> single = new ArrayList<>();
        Map<Integer, EmissionCurve> byColumn = new TreeMap<>();
        int column = 0;
        for (ThermalUnit unit : system.thermalUnits()) {
            single.add(Curve.of(column, unit.cost(), unit.minMw()));
            byColumn.put(column++, unit.emission());
        }
        for (ChpUnit unit : system.chpUnits()) {
            byColumn.put(column++, unit.emission());
        }
        column = layout.firstBoiler;
        for (Boiler boiler : system.boilers()) {
            single.add(Curve.of(column, boiler.cost(), boiler.minMw()));
            byColumn.put(column++, boiler.emission());
        }
        byColumn.values().removeIf(EmissionCurve.NONE::equals);
        curves = single.toArray(Curve[]::new);
        chpCosts = system.chpUnits().stream().map(ChpUnit::cost).toArray(ChpUnit.Cost[]::new);
        emitters = byColumn.keySet().stream().mapToInt(Integer::intValue).toArray();
        emissions = byColumn.values().toArray(EmissionCurve[]::new);
    }

    double cost(double[] genes, int row) {
        double total = 0;
        for (Curve curve : curves) {
            if (!layout.off[row + curve.column]) {
                total += curve.at(genes[row + curve.column]);
            }
        }
        for (int k = 0; k < chpCosts.length; k++) {
            if (!layout.off[row + layout.firstChp + k]) {
                ChpUnit.Cost c = chpCosts[k];
                double power = genes[row + layout.firstChp + k];
                double heat = genes[row + layout.firstHeat + k];
                total += c.constant()
                        + power * (c.power() + power * c.powerSquared() + heat * c.powerHeat())
                        + heat * (c.heat() + heat * c.heatSquared());
            }
        }
        return total;
    }

    double emission(double[] genes, int row) {
        double total = 0;
        for (int k = 0; k < emitters.length; k++) {
            if (!layout.off[row + emitters[k]]) {
                EmissionCurve e = emissions[k];
                double mw = genes[row + emitters[k]];
                total += e.constant() + mw * (e.linear() + mw * e.quadratic());
                if (e.expAmplitude() != 0) {
                    total += e.expAmplitude() * Math.exp(e.expRate() * mw);
                }
            }
        }
        return total;
    }

    /** |sin x| by Taylor's series around the nearest multiple of π: within 1e-13, and cheaper than Math.sin. */
    static double absSin(double x) {
        double r = x - Math.PI * Math.rint(x * (1 / Math.PI));
        double s = r * r;
        double s2 = s * s;
        double low = 1 - s * (1 / 6.0) + s2 * (1 / 120.0 - s * (1 / 5040.0));
        double high = 1 / 362880.0
                - s * (1 / 39916800.0)
                + s2 * (1 / 6227020800.0 - s * (1 / 1307674368000.0) + s2 * (1 / 355687428096000.0));
        return Math.abs(r * (low + s2 * s2 * high));
    }

    /** A polynomial with valve points, or straight lines if there are points. */
    private record Curve(int column, double minMw, CostCurve.Polynomial terms, double[] mws, double[] costs) {
        static Curve of(int column, CostCurve curve, double minMw) {
            if (curve instanceof CostCurve.Polynomial terms) {
                return new Curve(column, minMw, terms, NO_POINTS, NO_POINTS);
            }
            List<CostCurve.Point> points = ((CostCurve.Piecewise) curve).points();
            return new Curve(
                    column,
                    minMw,
                    new CostCurve.Polynomial(points.get(0).costPerHour(), 0, 0, 0, 0, 0),
                    points.stream().mapToDouble(CostCurve.Point::mw).toArray(),
                    points.stream().mapToDouble(CostCurve.Point::costPerHour).toArray());
        }

        double at(double mw) {
            if (mws.length > 1) {
                int k = 1;
                while (k < mws.length - 1 && mw > mws[k]) {
                    k++;
                }
                double share = Math.min(1, (mw - mws[k - 1]) / (mws[k] - mws[k - 1]));
                return costs[k - 1] + share * (costs[k] - costs[k - 1]);
            }
            double smooth = terms.constant() + mw * (terms.linear() + mw * (terms.quadratic() + mw * terms.cubic()));
            return terms.valveAmplitude() == 0
                    ? smooth
                    : smooth + Math.abs(terms.valveAmplitude()) * absSin(terms.valveFrequency() * (minMw - mw));
        }
    }
}
