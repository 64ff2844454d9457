package io.gridmoth.solver.internal.problem;

/** A usual and the largest slope of the units' curves, both positive. */
record Slopes(double usual, double steepest) {
    /** A few dear units among many free ones still set the scale of the prices. */
    private static final double LEAST_USUAL_SHARE = 1e-3;

    /** With flat curves alone, the largest counts as 1. */
    static Slopes of(Unit[] units, Store[] stores) {
        double steepest = 0;
        for (Store store : stores) {
            steepest = Math.max(steepest, store.wear);
        }

        double climb = 0;
        double range = 0;
        for (Unit unit : units) {
            if (unit.role == Role.LINK || unit.role.isShortfall()) {
                continue;
            }
            double slope = steepest(unit);
            for (int t = 0; unit.role.isMarket() && t < unit.on.length; t++) {
                slope = Math.max(slope, Math.abs(unit.rate(t)));
                climb += (unit.maxMw - unit.minMw) * Math.abs(unit.rate(t)) / unit.on.length;
            }
            steepest = Math.max(steepest, slope);
            climb += (unit.maxMw - unit.minMw) * (unit.chp == null ? 0 : slope)
                    + Math.abs(unit.curve.value(unit.maxMw) - unit.curve.value(unit.minMw));
            range += unit.maxMw - unit.minMw;
        }
        double largest = steepest > 0 ? steepest : 1;
        return new Slopes(Math.max(range > 0 ? climb / range : 0, LEAST_USUAL_SHARE * largest), largest);
    }

    private static double steepest(Unit unit) {
        double steepest = 0;
        for (double mw : unit.anchors) {
            steepest =
                    Math.max(steepest, Math.max(Math.abs(unit.curve.slope(mw, 1)), Math.abs(unit.curve.slope(mw, -1))));
        }
        Cogeneration chp = unit.chp;
        return chp == null
                ? steepest
                : steepest
                        + Math.abs(chp.heatSlope(unit.maxMw, chp.region().maxHeat))
                        + Math.abs(chp.powerHeat()) * chp.region().maxHeat;
    }
}
