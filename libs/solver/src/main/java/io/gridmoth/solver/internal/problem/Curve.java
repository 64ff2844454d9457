package io.gridmoth.solver.internal.problem;

import io.gridmoth.model.CostCurve;
import io.gridmoth.model.EmissionCurve;
import java.util.List;

/** One period's weighted cost and emission as a function of a unit's output. It is smooth between its kinks. */
public final class Curve {
    /** An output this near to a kink counts as on it. */
    public static final double ON_KINK_MW = 1e-6;

    /** Slopes that differ by this share are one line, written down with rounding. */
    private static final double SAME_SLOPE = 1e-9;

    private final double constant;
    private final double linear;
    private final double quadratic;
    private final double cubic;
    private final double expAmplitude;
    private final double expRate;
    private final double rippleAmplitude;
    private final double archesPerMw;
    private final double originMw;
    private final double[] knotMw;
    private final double[] knotValue;
    private final double[] knotSlope;

    /** @param perMw how many of this curve's MW make one of the model's */
    Curve(
            CostCurve cost,
            double costWeight,
            EmissionCurve emission,
            double emissionWeight,
            double minMw,
            double perMw) {
        CostCurve.Polynomial terms =
                cost instanceof CostCurve.Polynomial given ? given : new CostCurve.Polynomial(0, 0, 0, 0, 0, 0);
        List<CostCurve.Point> points =
                cost instanceof CostCurve.Piecewise given && costWeight != 0 ? given.points() : List.of();
        double level = points.size() == 1 ? points.get(0).costPerHour() : 0;
        constant = costWeight * (terms.constant() + level) + emissionWeight * emission.constant();
        linear = (costWeight * terms.linear() + emissionWeight * emission.linear()) / perMw;
        quadratic = (costWeight * terms.quadratic() + emissionWeight * emission.quadratic()) / (perMw * perMw);
        cubic = costWeight * terms.cubic() / (perMw * perMw * perMw);
        expAmplitude = emissionWeight * emission.expAmplitude();
        expRate = emission.expRate() / perMw;
        archesPerMw = Math.abs(terms.valveFrequency()) / Math.PI / perMw;
        rippleAmplitude = archesPerMw == 0 ? 0 : costWeight * Math.abs(terms.valveAmplitude());
        originMw = perMw * minMw;
        int lines = Math.max(0, points.size() - 1);
        knotMw = new double[lines];
        knotValue = new double[lines];
        knotSlope = new double[lines];
        for (int k = 0; k < lines; k++) {
            CostCurve.Point from = points.get(k);
            CostCurve.Point to = points.get(k + 1);
            knotMw[k] = perMw * from.mw();
            knotValue[k] = costWeight * from.costPerHour();
            knotSlope[k] = costWeight * (to.costPerHour() - from.costPerHour()) / (perMw * (to.mw() - from.mw()));
        }
    }

    public double value(double mw) {
        double value = constant + mw * (linear + mw * (quadratic + mw * cubic));
        if (rippleAmplitude != 0) {
            double arches = (mw - originMw) * archesPerMw;
            value += rippleAmplitude * cosPi(arches - Math.floor(arches) - 0.5);
        }
        if (expAmplitude != 0) {
            value += expAmplitude * Math.exp(expRate * mw);
        }
        if (knotMw.length != 0) {
            int k = line(mw);
            value += knotValue[k] + knotSlope[k] * (mw - knotMw[k]);
        }
        return value;
    }

    /** The slope just above ({@code side} 1) or just below (−1) an output. */
    public double slope(double mw, int side) {
        double beside = mw + side * ON_KINK_MW;
        double slope = smoothSlope(mw) + lineSlope(beside);
        if (rippleAmplitude != 0) {
            double phase = (mw - originMw) * archesPerMw - Math.floor((beside - originMw) * archesPerMw);
            slope += rippleAmplitude * Math.PI * archesPerMw * Math.cos(Math.PI * phase);
        }
        return slope;
    }

    /** The slope of the polynomial and exponential terms alone. */
    public double smoothSlope(double mw) {
        return linear + mw * (2 * quadratic + 3 * cubic * mw) + expRate * exponential(mw);
    }

    /** The slope of the piecewise-linear term's chord over a range. Across a zone, the range may hold knots. */
    public double chordSlope(double fromMw, double toMw) {
        if (knotMw.length == 0) {
            return 0;
        }
        int first = line(fromMw);
        int last = line(Math.nextDown(toMw));
        if (last <= first) {
            return knotSlope[first];
        }
        return (knotValue[last]
                        - knotValue[first]
                        + knotSlope[last] * (toMw - knotMw[last])
                        - knotSlope[first] * (fromMw - knotMw[first]))
                / (toMw - fromMw);
    }

    private double lineSlope(double mw) {
        return knotMw.length == 0 ? 0 : knotSlope[line(mw)];
    }

    /** The second derivative of the polynomial and exponential terms alone. */
    public double smoothCurvature(double mw) {
        return 2 * quadratic + 6 * cubic * mw + expRate * expRate * exponential(mw);
    }

    public double curvature(double mw) {
        double radians = Math.PI * archesPerMw;
        return smoothCurvature(mw)
                - rippleAmplitude * radians * radians * Math.abs(Math.sin(radians * (mw - originMw)));
    }

    /** No second derivative in the range is larger, away from kinks: the ripple only ever bends down. */
    public double mostCurvature(double fromMw, double toMw) {
        return 2 * quadratic
                + 6 * Math.max(cubic * fromMw, cubic * toMw)
                + expRate * expRate * Math.max(exponential(fromMw), exponential(toMw));
    }

    /** No second derivative of the polynomial and exponential terms in the range is smaller. */
    public double leastSmoothCurvature(double fromMw, double toMw) {
        return 2 * quadratic
                + 6 * Math.min(cubic * fromMw, cubic * toMw)
                + expRate * expRate * Math.min(exponential(fromMw), exponential(toMw));
    }

    /** The valve points and knots strictly inside a range, in rising order. */
    double[] kinks(double fromMw, double toMw) {
        Doubles kinks = new Doubles();
        for (int k = 1; rippleAmplitude != 0 && originMw + k / archesPerMw < toMw; k++) {
            if (originMw + k / archesPerMw > fromMw) {
                kinks.add(originMw + k / archesPerMw);
            }
        }
        for (double mw : knotMw) {
            if (mw > fromMw && mw < toMw) {
                kinks.add(mw);
            }
        }
        return kinks.toArray();
    }

    boolean isConvex(double fromMw, double toMw) {
        for (int k = 1; k < knotSlope.length; k++) {
            if (knotSlope[k] < knotSlope[k - 1] - SAME_SLOPE * Math.abs(knotSlope[k])) {
                return false;
            }
        }
        return rippleAmplitude == 0 && leastSmoothCurvature(fromMw, toMw) >= 0;
    }

    public boolean isPiecewiseQuadratic() {
        return cubic == 0 && expAmplitude == 0 && rippleAmplitude == 0;
    }

    public boolean isPiecewiseLinear() {
        return quadratic == 0 && isPiecewiseQuadratic();
    }

    private double exponential(double mw) {
        return expAmplitude == 0 ? 0 : expAmplitude * Math.exp(expRate * mw);
    }

    private int line(double mw) {
        int low = 0;
        int high = knotMw.length - 1;
        while (low < high) {
            int middle = (low + high + 1) >>> 1;
            if (knotMw[middle] <= mw) {
                low = middle;
            } else {
                high = middle - 1;
            }
        }
        return low;
    }

    /** cos(πx) for |x| ≤ ½ by its Taylor series, to 1e-12: several times as fast as {@link Math#sin}. */
    private static double cosPi(double x) {
        double s = Math.PI * Math.PI * x * x;
        double s2 = s * s;
        double s4 = s2 * s2;
        double low = (1 - s * 0.5) + s2 * (1.0 / 24 - s * (1.0 / 720));
        double high = (1.0 / 40320 - s * (1.0 / 3628800)) + s2 * (1.0 / 479001600 - s * (1.0 / 87178291200.0));
        return low + s4 * (high + s4 * (1.0 / 20922789888000.0));
    }
}
