package io.gridmoth.model.validation;

import static io.gridmoth.model.Numbers.plain;

import io.gridmoth.model.ChpUnit;
import io.gridmoth.model.CostCurve;
import io.gridmoth.model.EmissionCurve;
import java.util.List;

/** Cost and emission curves must be defined, and stay finite, over a unit's whole range. */
final class CurveRules {
    /** Published points are rounded apart from the limits that they are meant to equal. */
    private static final double COVER_SLACK_MW = 1e-9;

    private CurveRules() {}

    static void cost(Place place, CostCurve curve, double minMw, double maxMw) {
        if (curve instanceof CostCurve.Polynomial polynomial) {
            polynomial(place, polynomial, minMw, maxMw);
        } else if (curve instanceof CostCurve.Piecewise piecewise) {
            points(place.field("points"), piecewise.points(), minMw, maxMw);
        }
    }

    static void cost(Place place, ChpUnit.Cost cost, double powerMw, double heatMw) {
        double size = term(place, "constant", cost.constant(), 1)
                + term(place, "power", cost.power(), powerMw)
                + term(place, "powerSquared", cost.powerSquared(), powerMw * powerMw)
                + term(place, "heat", cost.heat(), heatMw)
                + term(place, "heatSquared", cost.heatSquared(), heatMw * heatMw)
                + term(place, "powerHeat", cost.powerHeat(), powerMw * heatMw);
        bounded(place, size, powerMw);
    }

    static void emission(Place place, EmissionCurve curve, double minMw, double maxMw) {
        double mw = farthestFromZero(minMw, maxMw);
        double steepMw = curve.expRate() < 0 ? minMw : maxMw;
        double growth = place.field("expRate").coefficient(curve.expRate())
                ? Math.exp(Math.max(0, curve.expRate() * steepMw))
                : 0;
        double size = term(place, "constant", curve.constant(), 1)
                + term(place, "linear", curve.linear(), mw)
                + term(place, "quadratic", curve.quadratic(), mw * mw)
                + term(place, "expAmplitude", curve.expAmplitude(), growth);
        if (Double.isInfinite(growth) || Math.abs(curve.expAmplitude()) * growth > Limits.RATE) {
            place.field("expRate")
                    .fault(plain(curve.expRate()) + " makes the emission overflow at " + plain(steepMw)
                            + " MW. Is it per unit of a base such as 100 MW, and not per MW?");
        } else {
            bounded(place, size, mw);
        }
    }

    private static double farthestFromZero(double minMw, double maxMw) {
        return -minMw > maxMw ? minMw : maxMw;
    }

    private static void polynomial(Place place, CostCurve.Polynomial curve, double minMw, double maxMw) {
        double mw = farthestFromZero(minMw, maxMw);
        double size = term(place, "constant", curve.constant(), 1)
                + term(place, "linear", curve.linear(), mw)
                + term(place, "quadratic", curve.quadratic(), mw * mw)
                + term(place, "cubic", curve.cubic(), mw * mw * mw)
                + term(place, "valveAmplitude", curve.valveAmplitude(), 1);
        bounded(place, size, mw);
        Place frequency = place.field("valveFrequency");
        if (frequency.coefficient(curve.valveFrequency()) && curve.valveAmplitude() != 0) {
            double valvePoints = Math.floor((maxMw - minMw) * Math.abs(curve.valveFrequency()) / Math.PI);
            if (valvePoints > Limits.CURVE_POINTS) {
                frequency.fault(plain(curve.valveFrequency()) + " gives " + plain(valvePoints)
                        + " valve points; the limit is " + Limits.CURVE_POINTS
                        + ". Are the amplitude and the frequency swapped?");
            }
        }
    }

    private static void points(Place place, List<CostCurve.Point> points, double minMw, double maxMw) {
        if (points.isEmpty()) {
            place.fault("is empty; give at least one point.");
            return;
        }
        if (!place.atMost(points.size(), Limits.CURVE_POINTS, "points")) {
            return;
        }
        int before = place.faults().count();
        for (int i = 0; i < points.size(); i++) {
            CostCurve.Point point = points.get(i);
            boolean finite = place.item(i).field("mw").quantity(point.mw());
            finite &= place.item(i).field("costPerHour").coefficient(point.costPerHour());
            if (finite && i > 0) {
                step(place.item(i), points.get(i - 1), point);
            }
        }
        double first = points.get(0).mw();
        double last = points.get(points.size() - 1).mw();
        if (place.faults().count() == before && (first > minMw + COVER_SLACK_MW || last < maxMw - COVER_SLACK_MW)) {
            place.fault("run from " + plain(first) + " to " + plain(last) + " MW, which does not cover minMw "
                    + plain(minMw) + " to maxMw " + plain(maxMw) + ".");
        }
    }

    private static void step(Place place, CostCurve.Point from, CostCurve.Point to) {
        if (to.mw() <= from.mw()) {
            place.fault("mw " + plain(to.mw()) + " is not above the previous point's " + plain(from.mw())
                    + ". List the points by rising output.");
        } else if (Math.abs(to.costPerHour() - from.costPerHour()) / (to.mw() - from.mw()) > Limits.RATE) {
            place.fault("mw " + plain(to.mw()) + " is so close to the previous point that the slope overflows.");
        }
    }

    private static double term(Place place, String name, double coefficient, double factor) {
        return place.field(name).coefficient(coefficient) ? Math.abs(coefficient * factor) : 0;
    }

    private static void bounded(Place place, double size, double mw) {
        if (size > Limits.RATE) {
            place.fault("reaches " + plain(size) + " per hour at " + plain(mw) + " MW; the limit is "
                    + plain(Limits.RATE) + ".");
        }
    }
}
