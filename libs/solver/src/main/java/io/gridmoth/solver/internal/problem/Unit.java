package io.gridmoth.solver.internal.problem;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * One output per period, tied to the next by ramps: a thermal unit, a CHP unit's power, a boiler, or a supply as
 * {@link Role} lists them. Outages, deratings, the initial output, starts and stops are folded into the limits.
 */
public final class Unit {
    public final String id;
    public final Role role;
    /** The bus that its output goes to, and for a link the one that it comes from; else −1. */
    public final int bus;

    public final int fromBus;
    public final boolean makesHeatOnly;
    public final Curve curve;
    public final Curve emission;
    public final @Nullable Cogeneration chp;
    /** The outputs outside the prohibited zones, as {@link Intervals}. */
    public final double[] allowed;
    /** The ends of the allowed intervals and the kinks within them, in rising order. */
    public final double[] anchors;

    public final double minMw;
    public final double maxMw;
    /** The usual ramp limits per period. */
    public final double rampUp;

    public final double rampDown;
    public final boolean[] on;
    public final double[] low;
    public final double[] high;
    /** How far period t may lie above period t − 1, and below it. Infinite where no ramp applies. */
    public final double[] rise;

    public final double[] fall;
    /** The most output plus reserve in each period. */
    public final double[] reserveCeiling;
    /** 0 for a unit that gives no reserve. */
    public final double maxReserveMw;
    /** Whether the curve is convex, whatever the zones. */
    public final boolean convex;

    public final UnitLimits limits;
    /** What this unit's starts add to the objective. */
    public final double startCost;

    final boolean hasPath;
    private final Design design;
    private final @Nullable Rates rates;

    /** What a unit is in every period. */
    record Design(
            String id,
            boolean makesHeatOnly,
            Curve curve,
            Curve emission,
            @Nullable Cogeneration chp,
            double[] allowed,
            double rampUp,
            double rampDown,
            Place place,
            @Nullable Rates rates) {}

    record Place(Role role, int bus, int fromBus) {
        Place(Role role, int bus) {
            this(role, bus, -1);
        }
    }

    /** By period, what each MW adds to the curve and to the emission. */
    record Rates(double[] slope, double[] emission) {}

    Unit(Design design, UnitLimits limits, boolean[] on) {
        this(design, anchors(design.curve(), design.allowed()), limits, on);
    }

    private Unit(Design design, double[] anchors, UnitLimits limits, boolean[] on) {
        this.design = design;
        this.anchors = anchors;
        this.limits = limits;
        this.on = on;
        id = design.id();
        role = design.place().role();
        bus = design.place().bus();
        fromBus = design.place().fromBus();
        rates = design.rates();
        makesHeatOnly = design.makesHeatOnly();
        curve = design.curve();
        emission = design.emission();
        chp = design.chp();
        allowed = design.allowed();
        rampUp = design.rampUp();
        rampDown = design.rampDown();
        minMw = allowed[0];
        maxMw = allowed[allowed.length - 1];
        maxReserveMw = limits.maxReserveMw();
        convex = curve.isConvex(minMw, maxMw);
        int periods = on.length;
        low = new double[periods];
        high = new double[periods];
        rise = new double[periods];
        fall = new double[periods];
        for (int t = 0; t < periods; t++) {
            boolean tied = t > 0 && on[t] && on[t - 1];
            rise[t] = tied ? limits.rise()[t] : Double.POSITIVE_INFINITY;
            fall[t] = tied ? limits.fall()[t] : Double.POSITIVE_INFINITY;
            low[t] = on[t] ? limits.floorMw()[t] : 0;
            high[t] = on[t] ? Math.min(maxMw, limits.capMw()[t]) : 0;
        }
        if (on[0] && !Double.isNaN(limits.initialMw())) {
            high[0] = Math.min(high[0], limits.initialMw() + limits.rise()[0]);
            low[0] = Math.max(low[0], limits.initialMw() - limits.fall()[0]);
        }
        reserveCeiling = high.clone();
        SwitchingRules rules = limits.commitment();
        startCost = rules == null ? 0 : rules.startCost(on);
        hasPath = (rules == null || limitStartsAndStops(rules)) && tighten(low, high);
    }

    /** This unit with other states, or null if they leave it no path. */
    public @Nullable Unit withStates(boolean[] states) {
        Unit unit = Arrays.equals(states, on) ? this : new Unit(design, anchors, limits, states.clone());
        return unit.hasPath ? unit : null;
    }

    /** False if the unit is on in an outage, or stops from an initial output that is too high for it. */
    private boolean limitStartsAndStops(SwitchingRules rules) {
        double[] capMw = limits.capMw();
        boolean possible = on[0] || capMw[0] == 0 || !(limits.initialMw() > rules.lastMw + Tolerances.LIMIT_MW);
        for (int t = 0; t < on.length; t++) {
            possible &= !on[t] || capMw[t] != 0;
            if (rules.starts(on, t)) {
                reserveCeiling[t] = Math.min(reserveCeiling[t], rules.startMw);
                high[t] = Math.min(high[t], rules.startMw);
            }
            if (on[t] && t + 1 < on.length && !on[t + 1] && capMw[t + 1] != 0) {
                reserveCeiling[t] = Math.min(reserveCeiling[t], rules.stopMw);
                high[t] = Math.min(high[t], rules.lastMw);
            }
        }
        return possible;
    }

    /** What the unit's output is. */
    public Quantity quantity() {
        return makesHeatOnly ? Quantity.HEAT : Quantity.POWER;
    }

    /** The most output plus reserve in period t of a path. */
    public double reserveTop(double[] path, int t) {
        return t == 0 ? reserveCeiling[t] : Math.min(reserveCeiling[t], path[t - 1] + rise[t]);
    }

    /** The most reserve that the unit can give in period t of a path. */
    public double reserveMw(double[] path, int t) {
        return Doubles.clamp(reserveTop(path, t) - path[t], 0, maxReserveMw);
    }

    public double[] reserveMw(double[] path) {
        double[] mw = new double[path.length];
        for (int t = 0; t < mw.length; t++) {
            mw[t] = reserveMw(path, t);
        }
        return mw;
    }

    /** Narrows bounds on this unit's outputs by its ramps and zones. False if no path is left. */
    public boolean tighten(double[] least, double[] most) {
        boolean moved = true;
        while (moved) {
            if (Intervals.tighten(least, most, rise, fall) > Tolerances.LIMIT_MW) {
                return false;
            }
            moved = false;
            for (int t = 0; hasZones() && t < least.length; t++) {
                if (on[t]) {
                    double from = Intervals.nearest(allowed, least[t], least[t], most[t]);
                    double to = Intervals.nearest(allowed, most[t], least[t], most[t]);
                    if (Double.isNaN(from)) {
                        return false;
                    }
                    moved |= from > least[t] + Tolerances.LIMIT_MW || to < most[t] - Tolerances.LIMIT_MW;
                    least[t] = from;
                    most[t] = to;
                }
            }
        }
        return true;
    }

    public boolean hasZones() {
        return allowed.length > 2;
    }

    public boolean allows(double mw) {
        return allowed.length == 2 || Intervals.distance(allowed, mw) <= Tolerances.LIMIT_MW;
    }

    /** Whether a ramp can bind between period t − 1 and period t. */
    public boolean rampBinds(int t) {
        return t > 0 && (rise[t] < high[t] - low[t - 1] || fall[t] < high[t - 1] - low[t]);
    }

    public boolean hasRamps() {
        for (int t = 1; t < on.length; t++) {
            if (rampBinds(t)) {
                return true;
            }
        }
        return false;
    }

    /** The largest rise into period t that the ramp and the limits leave: finite, unlike {@link #rise}. */
    public double mostRise(int t) {
        return Math.min(rise[t], high[t] - low[t - 1] + 1);
    }

    public double mostFall(int t) {
        return Math.min(fall[t], high[t - 1] - low[t] + 1);
    }

    /** The least output in period t that keeps the ramps to its neighbours on a path. */
    public double floorBetween(double[] path, int t) {
        double floor = t > 0 ? Math.max(low[t], path[t - 1] - fall[t]) : low[t];
        return t + 1 < path.length ? Math.max(floor, path[t + 1] - rise[t + 1]) : floor;
    }

    public double ceilingBetween(double[] path, int t) {
        double ceiling = t > 0 ? Math.min(high[t], path[t - 1] + rise[t]) : high[t];
        return t + 1 < path.length ? Math.min(ceiling, path[t + 1] + fall[t + 1]) : ceiling;
    }

    /** The curve's value in a period with that period's rate, which is nothing while the unit is off. */
    public double value(int t, double mw) {
        return !on[t] ? 0 : rates == null ? curve.value(mw) : curve.value(mw) + rates.slope()[t] * mw;
    }

    /** What period t adds to the curve's slope, as a market's price does. */
    public double rate(int t) {
        return rates == null ? 0 : rates.slope()[t];
    }

    /** The slope in period t just above ({@code side} 1) or just below (−1) an output. */
    public double slope(int t, double mw, int side) {
        return curve.slope(mw, side) + rate(t);
    }

    double emission(int t, double mw) {
        return on[t] ? emission.value(mw) + (rates == null ? 0 : rates.emission()[t] * mw) : 0;
    }

    double emissionSlope(int t, double mw) {
        return on[t] ? emission.smoothSlope(mw) + (rates == null ? 0 : rates.emission()[t]) : 0;
    }

    private static double[] anchors(Curve curve, double[] allowed) {
        Doubles anchors = new Doubles();
        for (int k = 0; k < allowed.length; k += 2) {
            anchors.add(allowed[k]);
            anchors.add(allowed[k + 1]);
            for (double kink : curve.kinks(allowed[k], allowed[k + 1])) {
                anchors.add(kink);
            }
        }
        return anchors.distinct(0);
    }
}
