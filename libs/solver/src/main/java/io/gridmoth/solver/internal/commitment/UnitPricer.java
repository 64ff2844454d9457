package io.gridmoth.solver.internal.commitment;

import static io.gridmoth.solver.internal.commitment.RunCosts.lesser;
import static io.gridmoth.solver.internal.commitment.UnitRules.FREE;
import static io.gridmoth.solver.internal.commitment.UnitRules.OFF;
import static io.gridmoth.solver.internal.commitment.UnitRules.ON;

import io.gridmoth.solver.internal.problem.Doubles;
import java.util.Arrays;

/**
 * A unit's cheapest plan at given prices, exactly. A pass backwards without ramps bounds what the remaining periods
 * cost. The pass forwards then follows every run and rest that neither this bound nor another of its kind rules out.
 * One instance serves one thread.
 */
final class UnitPricer {
    private static final double NEVER = Double.POSITIVE_INFINITY;
    /** In place of a run's start or a rest's stop: it began before the window. */
    private static final int CARRIED = -1;

    /** Without the need for a proof, only so many runs are followed at once. Short periods and slow ramps leave far more. */
    private static final int MOST_RUNS = 6;

    final RunCosts costs;
    final PeriodLimits limits;
    /** If false, {@link #leastCost} gives the cost of a good plan, which may not be the least. */
    boolean isExact = true;

    // Lower bounds on the cost from a period on: for a run that may stop, a rest that may end, and both as they begin.
    private final double[] runningBound;
    private final double[] restingBound;
    private final double[] startBound;
    private final double[] stopBound;
    /** Without ramps: a period in the middle of a run, and the sum of those from each period on. */
    private final double[] middleCost;

    private final double[] middleSum;
    private final int[] nextOff;

    private final Run[] runs;
    private int runCount;
    private ValueFunction spare = new ValueFunction();
    private ValueFunction traced = new ValueFunction();
    /** The rests by their first period, oldest first, and their costs. */
    private final int[] rests;

    private final double[] restCost;
    private int restCount;
    /** For a start, the stop before it; for a stop, the start before it. */
    private final int[] stopBefore;

    private final int[] startBefore;
    private int lastSwitch;
    private boolean endsOn;

    private static final class Run {
        int start;
        int earliestStop;
        double least;
        ValueFunction values = new ValueFunction();
    }

    UnitPricer(int periods) {
        costs = new RunCosts(periods);
        limits = new PeriodLimits(periods);
        runningBound = new double[periods + 2];
        restingBound = new double[periods + 2];
        startBound = new double[periods + 2];
        stopBound = new double[periods + 2];
        middleCost = new double[periods + 2];
        middleSum = new double[periods + 2];
        nextOff = new int[periods + 2];
        runs = new Run[periods + 2];
        Arrays.setAll(runs, k -> new Run());
        rests = new int[periods + 2];
        restCost = new double[periods + 2];
        stopBefore = new int[periods + 2];
        startBefore = new int[periods + 2];
    }

    /**
     * The least cost of a plan that keeps the given states, or the cutoff if no plan costs less.
     *
     * @param state by period; at least as strict as the unit's own
     */
    double leastCost(UnitWindow window, byte[] state, double cutoff) {
        boundBackwards(window, state);
        carryIn(window);
        for (int t = window.from; t < window.to && runCount + restCount > 0; t++) {
            double stopped = NEVER;
            if (state[t] == OFF) {
                runCount = 0;
            } else {
                start(window, t, cutoff);
                stopped = runCount == 0 ? NEVER : run(window, t, cutoff);
            }
            restCount = state[t] == ON ? 0 : restCount;
            rest(window.rules, t + 1, stopped, cutoff);
        }
        return carryOut(window, cutoff);
    }

    /** Writes the plan that the last {@link #leastCost} found under its cutoff, from the window's first period on. */
    void writePlan(UnitWindow window, boolean[] on, double[] mw) {
        int end = window.to;
        boolean running = endsOn;
        for (int began = lastSwitch; ; running = !running) {
            int first = began == CARRIED ? window.from : began;
            if (running && first < end) {
                Arrays.fill(on, first - window.from, end - window.from, true);
                writeRun(window, began, end, end < window.to || !endsOn, mw);
            }
            if (began == CARRIED) {
                return;
            }
            end = began;
            began = running ? stopBefore[began] : startBefore[began];
        }
    }

    private void boundBackwards(UnitWindow window, byte[] state) {
        UnitRules unit = window.rules;
        int to = window.to;
        runningBound[to] = window.stateAfter == OFF ? NEVER : 0;
        restingBound[to] = window.stateAfter == ON ? NEVER : 0;
        stopBound[to] = window.stateAfter == OFF ? window.costAfterRest(to) : NEVER;
        startBound[to] = NEVER;
        middleSum[to] = 0;
        nextOff[to] = unit.periods + 1;
        int nextOn = unit.periods + 1;
        for (int t = to - 1; t >= window.from; t--) {
            nextOn = state[t] == ON ? t : nextOn;
            restingBound[t] = nextOn == t ? NEVER : lesser(restingBound[t + 1], unit.cheapestStart + startBound[t + 1]);
            int restEnd = Math.min(to, unit.earliestStart(t));
            stopBound[t] = nextOn < restEnd ? NEVER : restingBound[restEnd - 1];
            middleCost[t] = state[t] == OFF
                    ? NEVER
                    : costs.least(unit, t, limits.lowMw(window, t), limits.highMw(window, t), unit.highMw[t]);
            if (middleCost[t] == NEVER) {
                nextOff[t] = t;
                middleSum[t] = 0;
                runningBound[t] = NEVER;
                startBound[t] = NEVER;
            } else {
                nextOff[t] = nextOff[t + 1];
                boundRunning(window, t);
            }
        }
    }

    private void boundRunning(UnitWindow window, int t) {
        UnitRules unit = window.rules;
        double middle = middleCost[t];
        middleSum[t] = middle + middleSum[t + 1];
        double stopping = middle + stopBound[t + 1];
        double going = middle + runningBound[t + 1];
        if (stopping < going) {
            stopping = leastAlone(window, t, false, false, true) + stopBound[t + 1];
        }
        runningBound[t] = lesser(going, stopping);
        int earliestStop = unit.earliestStop(t);
        double first = unit.startCapMw < unit.highMw[t] ? leastAlone(window, t, true, false, false) : middle;
        startBound[t] = lesser(earliestStop <= t + 1 ? stopping : NEVER, first + boundAfter(window, t, earliestStop));
        if (earliestStop <= t + 1) {
            startBound[t] = Math.max(startBound[t], first + lesser(stopBound[t + 1], runningBound[t + 1]));
        }
    }

    /** A lower bound on the cost after period t, for a run that goes on into the next. */
    private double boundAfter(UnitWindow window, int t, int earliestStop) {
        int last = Math.min(window.to, earliestStop) - 1;
        if (last <= t + 1) {
            return runningBound[t + 1];
        }
        return nextOff[t + 1] <= last || runningBound[last] == NEVER
                ? NEVER
                : middleSum[t + 1] - middleSum[last] + runningBound[last];
    }

    private void carryIn(UnitWindow window) {
        UnitRules unit = window.rules;
        runCount = 0;
        restCount = 0;
        if (window.stateBefore != OFF) {
            Run run = runs[runCount++];
            run.start = CARRIED;
            run.earliestStop = unit.earliestStop(window.since);
            run.least = 0;
        }
        if (window.stateBefore != ON) {
            addRest(CARRIED, 0);
        } else if (window.mayStopAtOnce && unit.earliestStop(window.since) <= window.from) {
            startBefore[window.from] = CARRIED;
            addRest(window.from, 0);
        }
    }

    private void addRest(int stop, double cost) {
        rests[restCount] = stop;
        restCost[restCount++] = cost;
    }

    /** Opens a run from the rest that makes it cheapest. */
    private void start(UnitWindow window, int t, double cutoff) {
        UnitRules unit = window.rules;
        double best = cutoff - startBound[t];
        boolean found = false;
        for (int k = 0; k < restCount && startBound[t] < NEVER; k++) {
            int stop = rests[k] == CARRIED ? window.since : rests[k];
            if (unit.earliestStart(stop) <= t && restCost[k] + unit.startCost(stop, t) < best) {
                best = restCost[k] + unit.startCost(stop, t);
                stopBefore[t] = rests[k];
                found = true;
            }
        }
        if (found && !(t == 0 && window.stateBefore == FREE)) {
            Run run = runs[runCount++];
            run.start = t;
            run.earliestStop = unit.earliestStop(t);
            run.least = best;
        }
    }

    /** Takes every run through period t. Returns the least cost of one that stops after it. */
    private double run(UnitWindow window, int t, double cutoff) {
        double stopped = NEVER;
        int kept = 0;
        for (int k = 0; k < runCount; k++) {
            Run run = runs[k];
            if (run.earliestStop <= t + 1 && run.least + middleCost[t] < lesser(stopped, cutoff - stopBound[t + 1])) {
                double cost = advance(window, run, t, true);
                if (cost < stopped) {
                    stopped = cost;
                    startBefore[t + 1] = run.start;
                }
            }
            double room = cutoff - boundAfter(window, t, run.earliestStop);
            if (!(run.least + middleCost[t] < room)) {
                continue;
            }
            run.least = advance(window, run, t, false);
            ValueFunction advanced = spare;
            spare = run.values;
            run.values = advanced;
            if (run.least < room) {
                kept = keep(window.rules, k, kept, t);
            }
        }
        runCount = kept;
        if (!isExact && runCount > MOST_RUNS) {
            dropLeastPromising(window, t);
        }
        return stopped;
    }

    /** Spares the oldest run, which can stop soonest and has ramped furthest. */
    private void dropLeastPromising(UnitWindow window, int t) {
        int worst = 1;
        double worstBound = Double.NEGATIVE_INFINITY;
        for (int k = 1; k < runCount; k++) {
            double bound = runs[k].least + boundAfter(window, t, runs[k].earliestStop);
            worst = bound > worstBound ? k : worst;
            worstBound = Math.max(bound, worstBound);
        }
        for (runCount--; worst < runCount; worst++) {
            swapRuns(worst, worst + 1);
        }
    }

    /** Moves run k behind the older ones that were kept, unless one dominates it, and drops those that it dominates. */
    private int keep(UnitRules unit, int k, int kept, int t) {
        Run run = runs[k];
        for (int j = 0; j < kept; j++) {
            if (dominates(unit, runs[j], run, t)) {
                return kept;
            }
        }
        int place = 0;
        for (int j = 0; j < kept; j++) {
            if (!dominates(unit, run, runs[j], t)) {
                swapRuns(place++, j);
            }
        }
        swapRuns(place, k);
        return place + 1;
    }

    private static boolean dominates(UnitRules unit, Run run, Run other, int t) {
        return run.least <= other.least
                && run.earliestStop <= Math.max(t + 2, other.earliestStop)
                && (!unit.ramps || run.values.dominates(other.values, RunCosts.sameMw(unit)));
    }

    private void swapRuns(int first, int second) {
        Run run = runs[first];
        runs[first] = runs[second];
        runs[second] = run;
    }

    /** The least cost of a run through period t. For a unit with ramps, leaves its value function in {@link #spare}. */
    private double advance(UnitWindow window, Run run, int t, boolean stops) {
        boolean starts = run.start == t;
        boolean carried = run.start == CARRIED && t == window.from;
        if (!window.rules.ramps) {
            return run.least
                    + (starts || carried || stops ? leastAlone(window, t, starts, carried, stops) : middleCost[t]);
        }
        step(window, t, starts, carried, stops, run.least, run.values, spare);
        return spare.least();
    }

    private void step(
            UnitWindow window,
            int t,
            boolean starts,
            boolean carried,
            boolean stops,
            double cost,
            ValueFunction last,
            ValueFunction next) {
        double capMw = limits.capMw(window, t, starts, carried, stops);
        double lowMw = limits.lowMw(window, t, carried);
        double highMw = limits.highMw(window, t, capMw, stops);
        if (starts || carried) {
            costs.begin(window.rules, t, lowMw, highMw, capMw, cost, next);
        } else {
            costs.extend(window.rules, t, lowMw, highMw, capMw, last, next);
        }
    }

    /** Adds the rest that begins in period t, and drops those that cannot lead to the cheapest plan. */
    private void rest(UnitRules unit, int t, double stopped, double cutoff) {
        double room = cutoff - lesser(restingBound[t], unit.cheapestStart + startBound[t]);
        double least = NEVER;
        int kept = 0;
        for (int k = 0; k < restCount; k++) {
            if (restCost[k] < room) {
                // Start costs never fall with the rest, so a later stop that costs no more is as good once it may
                // start.
                boolean mayStart = rests[k] != CARRIED && unit.earliestStart(rests[k]) <= t;
                while (mayStart && kept > 0 && restCost[kept - 1] >= restCost[k]) {
                    kept--;
                }
                least = lesser(least, restCost[k]);
                rests[kept] = rests[k];
                restCost[kept++] = restCost[k];
            }
        }
        restCount = kept;
        if (stopped + stopBound[t] < cutoff && stopped < least + unit.dearestStart - unit.cheapestStart) {
            addRest(t, stopped);
        }
    }

    private double carryOut(UnitWindow window, double cutoff) {
        double best = cutoff;
        for (int k = 0; k < restCount; k++) {
            double cost = restCost[k] + window.costAfterRest(rests[k] == CARRIED ? window.since : rests[k]);
            if (cost < best) {
                best = cost;
                lastSwitch = rests[k];
                endsOn = false;
            }
        }
        for (int k = 0; k < runCount && window.stateAfter != OFF; k++) {
            if (runs[k].least < best && runs[k].earliestStop <= window.nextSwitch) {
                best = runs[k].least;
                lastSwitch = runs[k].start;
                endsOn = true;
            }
        }
        return best;
    }

    private void writeRun(UnitWindow window, int start, int end, boolean stops, double[] mw) {
        UnitRules unit = window.rules;
        int first = start == CARRIED ? window.from : start;
        for (int t = first; t < end; t++) {
            boolean carried = start == CARRIED && t == first;
            boolean last = stops && t + 1 == end;
            if (unit.ramps) {
                step(window, t, t == start, carried, last, 0, traced, spare);
                ValueFunction advanced = spare;
                spare = traced;
                traced = advanced;
            } else {
                double capMw = limits.capMw(window, t, t == start, carried, last);
                mw[t - window.from] = Doubles.clamp(
                        costs.bestOutput(unit, t, capMw),
                        limits.lowMw(window, t, carried),
                        limits.highMw(window, t, capMw, last));
            }
        }
        if (unit.ramps) {
            mw[end - 1 - window.from] = traced.mw[traced.indexOfLeast()];
            for (int t = end - 1; t > first; t--) {
                mw[t - 1 - window.from] = costs.bestBefore(unit, t, mw[t - window.from]);
            }
        }
    }

    private double leastAlone(UnitWindow window, int t, boolean starts, boolean carried, boolean stops) {
        double capMw = limits.capMw(window, t, starts, carried, stops);
        return costs.least(
                window.rules, t, limits.lowMw(window, t, carried), limits.highMw(window, t, capMw, stops), capMw);
    }
}
