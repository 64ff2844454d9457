package io.gridmoth.solver.internal.problem;

import io.gridmoth.model.Commitment;
import io.gridmoth.model.ThermalUnit;
import org.jspecify.annotations.Nullable;

/** When a unit with a commitment may start and stop, and at what cost. An outage overrules all of it. */
public final class SwitchingRules {
    /** The shortest run and rest, in periods. */
    public final int minUp;

    public final int minDown;
    /** The most output plus reserve in a run's first period, and in its last. */
    public final double startMw;

    public final double stopMw;
    /** The most output in a run's last period. */
    public final double lastMw;

    public final boolean[] mustRun;
    /** Null if the first period's state is free. */
    public final @Nullable Boolean initiallyOn;

    public final double initialHours;
    /** For how many periods a minimum time holds the unit in its initial state. */
    public final int initiallyHeld;

    private final double periodHours;
    private final double costWeight;
    private final Commitment rules;

    SwitchingRules(
            ThermalUnit unit, Commitment rules, boolean[] mustRun, double hours, double costWeight, Scaling scale) {
        this.mustRun = mustRun;
        this.costWeight = costWeight * scale.money();
        periodHours = hours;
        minUp = periodsOf(rules.minUpHours());
        minDown = periodsOf(rules.minDownHours());
        startMw = scale.power() * Math.min(rules.startMw(), unit.minMw() + hours * unit.rampUpMwPerHour());
        stopMw = scale.power() * rules.stopMw();
        lastMw = Math.min(stopMw, scale.power() * (unit.minMw() + hours * unit.rampDownMwPerHour()));
        initiallyOn = unit.initialState();
        initialHours = initiallyOn == null ? Double.POSITIVE_INFINITY : rules.initialHours();
        initiallyHeld = periodsOf((wasOn() ? rules.minUpHours() : rules.minDownHours()) - initialHours);
        this.rules = rules;
    }

    /** What a start adds to the objective. */
    public double startCost(double restHours) {
        return costWeight * rules.startCost(restHours);
    }

    /** What all starts of a pattern add to the objective. */
    public double startCost(boolean[] on) {
        double total = 0;
        double restHours = wasOn() ? 0 : initialHours;
        for (int t = 0; t < on.length; t++) {
            total += starts(on, t) ? startCost(restHours) : 0;
            restHours = on[t] ? 0 : restHours + periodHours;
        }
        return total;
    }

    public boolean starts(boolean[] on, int t) {
        return on[t] && (t == 0 ? Boolean.FALSE.equals(initiallyOn) : !on[t - 1]);
    }

    /** Whether period t lies within the minimum time of the state that a pattern has in the period before. */
    public boolean isHeld(boolean[] on, int t) {
        boolean state = t == 0 ? wasOn() : on[t - 1];
        int since = t;
        while (since > 0 && on[since - 1] == state) {
            since--;
        }
        boolean initial = since == 0 && (initiallyOn == null || state == wasOn());
        return initial ? t < initiallyHeld : t - since < (state ? minUp : minDown);
    }

    /** On wherever no outage and no minimum rest forbids it. */
    boolean[] longestRuns(double[] capMw) {
        boolean[] on = new boolean[capMw.length];
        for (int t = 0; t < on.length; t++) {
            on[t] = capMw[t] != 0 && ((t == 0 ? wasOn() : on[t - 1]) || mustRun[t] || !isHeld(on, t));
        }
        return on;
    }

    boolean wasOn() {
        return Boolean.TRUE.equals(initiallyOn);
    }

    private int periodsOf(double hours) {
        return hours > 0 ? (int) Math.ceil((hours - Commitment.ROUNDING_HOURS) / periodHours) : 0;
    }
}
