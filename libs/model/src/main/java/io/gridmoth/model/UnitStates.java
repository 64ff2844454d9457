package io.gridmoth.model;

import java.util.ArrayList;
import java.util.List;

/** Follows the thermal units through a dispatch: when they start, and how each stands after some periods. */
public final class UnitStates {
    /**
     * One start of a unit.
     *
     * @param offHours the rest before it; positive infinity for one that is only known to be long enough
     */
    public record Start(String unit, int period, double offHours, double cost) {}

    private UnitStates() {}

    /** The starts in a dispatch of this case, unit by unit. A first period whose state is free has none. */
    public static List<Start> starts(DispatchCase problem, Dispatch dispatch) {
        List<Start> starts = new ArrayList<>();
        for (ThermalUnit unit : problem.system().thermalUnits()) {
            Commitment rules = unit.commitment();
            for (int t = 0; rules != null && t < problem.periods(); t++) {
                if (isOn(unit, problem, dispatch, t) && !isOn(unit, problem, dispatch, t - 1)) {
                    double offHours = hoursInState(unit, rules, problem, dispatch, t);
                    starts.add(new Start(unit.id(), t, offHours, rules.startCost(offHours)));
                }
            }
        }
        return starts;
    }

    /**
     * One of a case's units, with the {@code initialMw}, {@code initiallyOn} and {@code initialHours} that the first
     * {@code periods} of a dispatch leave it in. A unit that is off has no {@code initialMw}.
     */
    public static ThermalUnit after(ThermalUnit unit, DispatchCase problem, Dispatch dispatch, int periods) {
        if (periods == 0) {
            return unit;
        }
        boolean on = isOn(unit, problem, dispatch, periods - 1);
        // Rounding may leave a unit whose minimum is 0 a little below it, which validation would refuse.
        double mw = Math.max(Math.min(0, unit.minMw()), powerMw(unit, dispatch, periods - 1));
        ThermalUnit.Builder next = unit.toBuilder().initialMw(on ? Double.valueOf(mw) : null);
        Commitment rules = unit.commitment();
        if (rules != null) {
            next.commitment(rules.toBuilder()
                    .initiallyOn(on)
                    .initialHours(hoursInState(unit, rules, problem, dispatch, periods))
                    .build());
        }
        return next.build();
    }

    /** How long the state of the period before this one has lasted when this one begins. */
    private static double hoursInState(
            ThermalUnit unit, Commitment rules, DispatchCase problem, Dispatch dispatch, int period) {
        boolean state = isOn(unit, problem, dispatch, period - 1);
        int first = period;
        while (first > -1 && isOn(unit, problem, dispatch, first - 1) == state) {
            first--;
        }
        double hours = (period - Math.max(0, first)) * problem.system().periodMinutes() / 60.0;
        if (first > -1) {
            return hours;
        }
        return unit.initialState() == null ? Double.POSITIVE_INFINITY : rules.initialHours() + hours;
    }

    /** Period −1 is the state before the horizon. Without a row of states, a unit is on where it gives power. */
    private static boolean isOn(ThermalUnit unit, DispatchCase problem, Dispatch dispatch, int period) {
        if (period < 0) {
            Boolean initial = unit.initialState();
            return initial == null ? isOn(unit, problem, dispatch, 0) : initial;
        }
        if (unit.commitment() == null) {
            Series available = problem.forecast().availableMw().get(unit.id());
            return available == null || available.at(period) != 0;
        }
        Series on = dispatch.on().get(unit.id());
        return on == null ? powerMw(unit, dispatch, period) > unit.minMw() / 2 : on.at(period) != 0;
    }

    private static double powerMw(ThermalUnit unit, Dispatch dispatch, int period) {
        return dispatch.powerMw().getOrDefault(unit.id(), Series.ZERO).at(period);
    }
}
