package io.gridmoth.solver.internal.commitment;

import static io.gridmoth.solver.internal.commitment.UnitRules.BEFORE;
import static io.gridmoth.solver.internal.commitment.UnitRules.FREE;
import static io.gridmoth.solver.internal.commitment.UnitRules.OFF;
import static io.gridmoth.solver.internal.commitment.UnitRules.ON;

import io.gridmoth.solver.internal.problem.Tolerances;
import io.gridmoth.solver.internal.problem.Unit;

/** A unit in the periods from {@code from} up to {@code to}, with what its plan outside them demands at both ends. */
final class UnitWindow {
    final UnitRules rules;
    final int from;
    final int to;

    /** The state in the period before the window, and the period in which it began. */
    final byte stateBefore;

    final int since;
    /** NaN where the first period need not ramp from it. */
    final double mwBefore;
    /** Whether the output and reserve before the window allow a stop at its beginning. */
    final boolean mayStopAtOnce;

    /** ON if a run goes on past the window, OFF if the unit is off or starts there, FREE at the horizon's end. */
    final byte stateAfter;
    /** The first stop or start from the window's end on, or the horizon's length. */
    final int nextSwitch;
    /** The outputs in the window's last period from which a run that goes on reaches its next. */
    final double lastLowMw;

    final double lastHighMw;

    /** @param unit in the states that it keeps outside the window, with the outputs {@code mw} */
    UnitWindow(UnitRules rules, int from, int to, Unit unit, double[] mw) {
        this.rules = rules;
        this.from = from;
        this.to = to;
        boolean[] on = unit.on;
        stateBefore = from == 0 ? rules.initialState : on[from - 1] ? ON : OFF;
        since = beginning(on);
        mwBefore = from == 0 ? rules.initialMw : mw[from - 1];
        double heldMw = from == 0 || rules.maxReserveMw == 0 ? mwBefore : mwBefore + unit.reserveMw(mw, from - 1);
        mayStopAtOnce = rules.isOut(from)
                || !(mwBefore > rules.stopHighMw + Tolerances.LIMIT_MW
                        || heldMw > rules.stopCapMw + Tolerances.LIMIT_MW);
        stateAfter = to == rules.periods ? FREE : on[to - 1] && on[to] ? ON : OFF;
        nextSwitch = nextSwitch(on);
        if (stateAfter == ON) {
            double reserveMw = rules.maxReserveMw == 0 ? 0 : unit.reserveMw(mw, to);
            lastLowMw = Math.min(mw[to - 1], mw[to] + reserveMw - rules.rise[to]);
            lastHighMw = Math.max(mw[to - 1], mw[to] + rules.fall[to]);
        } else {
            lastLowMw = rules.minMw;
            lastHighMw = rules.maxMw;
        }
    }

    /** Whether states through the whole horizon keep the minimum times. */
    boolean allows(boolean[] on, double[] mw) {
        return cost(on, mw) < Double.POSITIVE_INFINITY;
    }

    private int beginning(boolean[] on) {
        int began = Math.max(0, from - 1);
        while (began > 0 && on[began - 1] == on[began]) {
            began--;
        }
        return began == 0 && (rules.initialState == stateBefore || rules.initialState == FREE) ? BEFORE : began;
    }

    private int nextSwitch(boolean[] on) {
        int next = to;
        while (next < rules.periods && on[next] == (stateAfter == ON)) {
            next++;
        }
        return next;
    }

    /** What the first start after the window costs, for a rest that began in a period. */
    double costAfterRest(int stopped) {
        if (stateAfter == ON || rules.earliestStart(stopped) > nextSwitch) {
            return Double.POSITIVE_INFINITY;
        }
        return nextSwitch == rules.periods ? 0 : rules.startCost(stopped, nextSwitch);
    }

    /** The cost of a plan in the window, with the start that follows it; infinite if it breaks a minimum time. */
    double cost(boolean[] on, double[] mw) {
        double cost = 0;
        int began = since;
        byte state = stateBefore;
        for (int t = from; t < to; t++) {
            byte next = on[t - from] ? ON : OFF;
            if (state != FREE && next != state) {
                if (t < (next == ON ? rules.earliestStart(began) : rules.earliestStop(began))) {
                    return Double.POSITIVE_INFINITY;
                }
                cost += next == ON ? rules.startCost(began, t) : 0;
                began = t;
            }
            state = next;
            cost += next == ON ? rules.cost.at(mw[t - from]) : 0;
        }
        return cost + (stateAfter == OFF ? costAfterRest(state == ON ? to : began) : 0);
    }

    /** The most reserve that a plan leaves in period k of the window. */
    double reserveMw(boolean[] on, double[] mw, int k) {
        if (!on[k]) {
            return 0;
        }
        int t = from + k;
        double capMw = rules.highMw[t];
        double previousMw = k == 0 ? mwBefore : mw[k - 1];
        if (k == 0 ? stateBefore == OFF : !on[k - 1]) {
            capMw = Math.min(capMw, rules.startCapMw);
        } else if (!Double.isNaN(previousMw)) {
            capMw = Math.min(capMw, previousMw + rules.rise[t]);
        }
        if ((t + 1 == to ? stateAfter == OFF : !on[k + 1]) && !rules.isOut(t + 1)) {
            capMw = Math.min(capMw, rules.stopCapMw);
        }
        return Math.max(0, Math.min(rules.maxReserveMw, capMw - mw[k]));
    }
}
