package io.gridmoth.model.verify;

import static io.gridmoth.model.Numbers.plain;

import io.gridmoth.model.Commitment;
import io.gridmoth.model.Dispatch;
import io.gridmoth.model.DispatchCase;
import io.gridmoth.model.Message;
import io.gridmoth.model.Series;
import io.gridmoth.model.ThermalUnit;
import io.gridmoth.model.verify.Violation.Kind;
import java.util.List;

/** Holds one unit's starts and stops to its commitment. */
final class CommitmentChecks {
    private final Violations violations;
    private final ThermalUnit unit;
    private final Commitment rules;
    private final int periods;
    private final double hours;
    private final Series on;
    private final Series power;
    private final Series reserve;
    private final Series available;
    private final Series mustRun;

    CommitmentChecks(
            DispatchCase problem, Dispatch dispatch, Violations violations, ThermalUnit unit, Commitment rules) {
        this.violations = violations;
        this.unit = unit;
        this.rules = rules;
        this.periods = problem.periods();
        this.hours = problem.system().periodHours();
        this.on = Rows.of(dispatch.on(), unit.id());
        this.power = Rows.of(dispatch.powerMw(), unit.id());
        this.reserve = Rows.of(dispatch.reserveMw(), unit.id());
        this.available = Rows.available(problem, unit.id());
        this.mustRun = Rows.of(problem.forecast().mustRun(), unit.id());
    }

    /** Returns what the starts cost. */
    double check() {
        Boolean initial = unit.initialState();
        boolean wasOn = initial == null ? on.at(0) != 0 : initial;
        double hoursInState = initial == null ? Double.POSITIVE_INFINITY : rules.initialHours();
        double cost = 0;
        for (int t = 0; t < periods; t++) {
            state(t);
            boolean isOn = on.at(t) != 0;
            if (isOn && !wasOn) {
                start(t, hoursInState);
                cost += startCost(hoursInState);
            } else if (wasOn && !isOn && available.at(t) != 0) {
                stop(t, hoursInState);
            }
            hoursInState = hours + (isOn == wasOn ? hoursInState : 0);
            wasOn = isOn;
        }
        return cost;
    }

    private void state(int t) {
        boolean out = available.at(t) == 0;
        if (on.at(t) != 0 && on.at(t) != 1) {
            add(t, hours, Message.of("{}'s state of {} is neither 0 nor 1", unit.id(), plain(on.at(t))));
        } else if (on.at(t) == 1 && out) {
            add(t, hours, Message.of("{} is on, but is not available", unit.id()));
        } else if (on.at(t) == 0 && !out && mustRun.at(t) != 0) {
            add(t, hours, Message.of("{} is off, but has to run", unit.id()));
        }
    }

    private void start(int t, double offHours) {
        if (mustRun.at(t) == 0) {
            lasted(t, offHours, rules.minDownHours(), "{} starts after a rest of {} hours, but its shortest is {}");
        }
        double topMw = Math.min(rules.startMw(), unit.minMw() + unit.rampUpMwPerHour() * hours);
        atMost(t, "output plus reserve at its start", power.at(t) + reserve.at(t), topMw);
    }

    private void stop(int t, double onHours) {
        lasted(t, onHours, rules.minUpHours(), "{} stops after a run of {} hours, but its shortest is {}");
        Double lastMw = t == 0 ? unit.initialMw() : Double.valueOf(power.at(t - 1));
        if (lastMw != null) {
            atMost(t, "output before its stop", lastMw, unit.minMw() + unit.rampDownMwPerHour() * hours);
            atMost(t, "output plus reserve before its stop", lastMw + (t == 0 ? 0 : reserve.at(t - 1)), rules.stopMw());
        }
    }

    private double startCost(double offHours) {
        List<Commitment.StartCost> entries = rules.startCosts();
        double cost = entries.isEmpty() ? 0 : entries.get(0).cost();
        for (Commitment.StartCost entry : entries) {
            if (hasReached(offHours, entry.offHours())) {
                cost = entry.cost();
            }
        }
        return cost;
    }

    private void lasted(int t, double lastedHours, double leastHours, String template) {
        if (!hasReached(lastedHours, leastHours)) {
            add(t, leastHours - lastedHours, Message.of(template, unit.id(), plain(lastedHours), plain(leastHours)));
        }
    }

    private static boolean hasReached(double lastedHours, double neededHours) {
        return lastedHours + Commitment.ROUNDING_HOURS >= neededHours;
    }

    private void atMost(int t, String what, double mw, double topMw) {
        violations.within(Kind.RAMP, t, unit.id(), what, mw, -Violations.NO_LIMIT, topMw);
    }

    private void add(int t, double excessHours, Message text) {
        violations.add(Kind.COMMITMENT, t, unit.id(), excessHours, text);
    }
}
