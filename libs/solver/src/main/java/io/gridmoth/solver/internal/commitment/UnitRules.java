package io.gridmoth.solver.internal.commitment;

import io.gridmoth.solver.internal.problem.IndexedProblem;
import io.gridmoth.solver.internal.problem.SwitchingRules;
import io.gridmoth.solver.internal.problem.Unit;
import io.gridmoth.solver.internal.problem.UnitLimits;

/** A thermal unit or a boiler as the dynamic program sees it: a convex cost, limits, and when it may start and stop. */
final class UnitRules {
    static final byte FREE = 0;
    static final byte ON = 1;
    static final byte OFF = 2;
    /** Stands for the period in which the state before the horizon began. */
    static final int BEFORE = -1;

    private static final double UNLIMITED = Double.POSITIVE_INFINITY;

    final int periods;
    final CostEnvelope cost;
    final double minMw;
    final double maxMw;
    final double[] highMw;
    /** The ramps into each period. From period 1 on they are at most the unit's range. */
    final double[] rise;

    final double[] fall;
    /** Whether a ramp can bind after period 0. */
    final boolean ramps;
    /** What outages, must-run and the lack of a commitment leave of each period's state. */
    final byte[] state;

    final double maxReserveMw;
    /** The most output plus reserve in a run's first and last period, and the most output in its last. */
    final double startCapMw;

    final double stopCapMw;
    final double stopHighMw;
    final double cheapestStart;
    final double dearestStart;
    final byte initialState;
    /** NaN if period 0 need not ramp from it. */
    final double initialMw;

    /** By the period in which a state began, plus one: the first in which it may have ended. */
    private final int[] earliestStop;

    private final int[] earliestStart;
    private final double[] startCostByRest;
    private final double[] startCostAfterInitialRest;

    /** @param costs false for a unit that runs and starts for nothing */
    UnitRules(IndexedProblem problem, int index, boolean costs) {
        Unit unit = problem.units[index];
        UnitLimits limits = unit.limits;
        SwitchingRules rules = limits.commitment();
        periods = problem.periods;
        cost = costs ? CostEnvelope.of(unit) : CostEnvelope.free(unit);
        minMw = unit.minMw;
        maxMw = unit.maxMw;
        maxReserveMw = problem.givesReserve(index) ? Math.min(unit.maxReserveMw, maxMw - minMw) : 0;
        initialMw = limits.initialMw();
        startCapMw = rules == null ? UNLIMITED : rules.startMw;
        stopCapMw = rules == null ? UNLIMITED : rules.stopMw;
        stopHighMw = rules == null ? UNLIMITED : rules.lastMw;
        initialState = rules == null || rules.initiallyOn == null ? FREE : rules.initiallyOn ? ON : OFF;
        highMw = new double[periods];
        rise = limits.rise().clone();
        fall = limits.fall().clone();
        state = new byte[periods];
        ramps = readLimits(limits);
        earliestStop = earliestEnds(rules == null ? 1 : rules.minUp, rules == null ? 0 : rules.initiallyHeld, OFF);
        earliestStart = earliestEnds(rules == null ? 1 : rules.minDown, rules == null ? 0 : rules.initiallyHeld, ON);
        startCostByRest = new double[periods + 1];
        startCostAfterInitialRest = new double[periods + 1];
        double hours = problem.source.system().periodHours();
        for (int rest = 0; costs && rules != null && rest <= periods; rest++) {
            startCostByRest[rest] = rules.startCost(rest * hours);
            startCostAfterInitialRest[rest] = rules.startCost(rules.initialHours + rest * hours);
        }
        cheapestStart = startCostByRest[0];
        dearestStart = Math.max(startCostByRest[periods], startCostAfterInitialRest[periods]);
    }

    int earliestStop(int started) {
        return earliestStop[started + 1];
    }

    int earliestStart(int stopped) {
        return earliestStart[stopped + 1];
    }

    double startCost(int stopped, int start) {
        return stopped == BEFORE ? startCostAfterInitialRest[start] : startCostByRest[start - stopped];
    }

    boolean isOut(int t) {
        return state[t] == OFF;
    }

    /** Returns whether a ramp can bind. */
    private boolean readLimits(UnitLimits limits) {
        SwitchingRules rules = limits.commitment();
        double rangeMw = maxMw - minMw;
        boolean binds = false;
        for (int t = 0; t < periods; t++) {
            highMw[t] = Math.min(maxMw, limits.capMw()[t]);
            state[t] = limits.capMw()[t] == 0 ? OFF : rules == null || rules.mustRun[t] ? ON : FREE;
            if (t > 0) {
                rise[t] = Math.min(rise[t], rangeMw);
                fall[t] = Math.min(fall[t], rangeMw);
                binds |= rise[t] < rangeMw || fall[t] < rangeMw;
            }
        }
        return binds;
    }

    /** A minimum time ends with the horizon, and where an outage or must-run forces the other state. */
    private int[] earliestEnds(int least, int initiallyHeld, byte forced) {
        int[] ends = new int[periods + 2];
        int nextForced = periods;
        for (int t = periods; t >= 0; t--) {
            ends[t + 1] = (int) Math.min(nextForced, (long) t + Math.max(1, least));
            nextForced = t < periods && state[t] == forced ? t : nextForced;
        }
        ends[0] = Math.min(nextForced, initiallyHeld);
        return ends;
    }
}
