package io.gridmoth.solver.internal.problem;

import io.gridmoth.model.CostCurve;
import io.gridmoth.model.EmissionCurve;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Units that may run anywhere from nothing to full output, at the convex hull of their costs of being off and on. */
final class RelaxedStates {
    private static final int SAMPLES = 4;
    private static final double UNLIMITED = Double.POSITIVE_INFINITY;

    private RelaxedStates() {}

    /** It has no ramps and no starts. A unit that cannot be switched stays as it is. */
    static Unit of(Unit unit) {
        if (unit.limits.commitment() == null || unit.minMw <= 0) {
            return unit;
        }
        List<CostCurve.Point> hull = new ArrayList<>(List.of(new CostCurve.Point(0, 0)));
        for (int k = unit.minMw < unit.maxMw ? 0 : SAMPLES; k <= SAMPLES; k++) {
            double mw = unit.minMw + (unit.maxMw - unit.minMw) * k / SAMPLES;
            CostCurve.Point next = new CostCurve.Point(mw, unit.curve.value(mw));
            while (hull.size() > 1
                    && slope(hull.get(hull.size() - 2), next)
                            <= slope(hull.get(hull.size() - 2), hull.get(hull.size() - 1))) {
                hull.remove(hull.size() - 1);
            }
            hull.add(next);
        }
        Curve curve = new Curve(new CostCurve.Piecewise(hull), 1, EmissionCurve.NONE, 0, 0, 1);
        double[] capMw = unit.limits.capMw();
        boolean[] on = new boolean[capMw.length];
        for (int t = 0; t < on.length; t++) {
            on[t] = capMw[t] != 0;
        }
        double[] noRamp = new double[on.length];
        Arrays.fill(noRamp, UNLIMITED);
        Unit.Place place = new Unit.Place(Role.PLANT, unit.bus);
        double[] range = {0, unit.maxMw};
        return new Unit(
                new Unit.Design(unit.id, false, curve, unit.emission, null, range, UNLIMITED, UNLIMITED, place, null),
                new UnitLimits(new double[on.length], capMw, noRamp, noRamp, Double.NaN, unit.maxReserveMw, null),
                on);
    }

    private static double slope(CostCurve.Point from, CostCurve.Point to) {
        return (to.costPerHour() - from.costPerHour()) / (to.mw() - from.mw());
    }
}
