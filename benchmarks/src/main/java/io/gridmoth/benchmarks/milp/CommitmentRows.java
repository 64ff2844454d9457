package io.gridmoth.benchmarks.milp;

import static io.gridmoth.benchmarks.milp.UnitBounds.ROUNDING;

import io.gridmoth.model.Commitment;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * Whether a unit is on, starts or stops in each period: three binaries, with the minimum times of Rajan and Takriti
 * (2005). For a unit without a commitment they are constants.
 */
final class CommitmentRows {
    final LinearSum[] on;
    final LinearSum[] start;
    final LinearSum[] stop;

    private final MixedIntegerProgram program;
    private final UnitBounds limits;
    private final int upPeriods;
    private final int downPeriods;

    CommitmentRows(MixedIntegerProgram program, UnitBounds limits) {
        this.program = program;
        this.limits = limits;
        on = new LinearSum[limits.periods];
        start = new LinearSum[limits.periods];
        stop = new LinearSum[limits.periods];
        Arrays.fill(start, LinearSum.ZERO);
        Arrays.fill(stop, LinearSum.ZERO);
        Commitment rules = limits.unit.commitment();
        upPeriods = rules == null ? 1 : Math.max(1, periodsOf(rules.minUpHours()));
        downPeriods = rules == null ? 1 : Math.max(1, periodsOf(rules.minDownHours()));
        Arrays.setAll(on, t -> limits.out[t] ? LinearSum.ZERO : limits.mustRun[t] ? LinearSum.ONE : program.binary());
        if (rules != null) {
            switches();
            initialState(rules);
        }
    }

    /** Whether a run that starts in period {@code from} has to go on through {@code to}. An outage ends it early. */
    boolean runLasts(int from, int to) {
        return to - from < upPeriods && noneBetween(limits.out, from, to);
    }

    /** A start pays the coldest cost, less the saving of a kind for which the unit stopped at the right time. */
    LinearSum startCosts() {
        Commitment rules = limits.unit.commitment();
        if (rules == null) {
            return LinearSum.ZERO;
        }
        double coldest = UnitBounds.startCost(rules, Double.POSITIVE_INFINITY);
        double[] savingAfter = new double[limits.periods];
        Arrays.setAll(savingAfter, rest -> coldest - UnitBounds.startCost(rules, rest * limits.hours));
        List<LinearSum> costs = new ArrayList<>();
        for (int t = 0; t < limits.periods; t++) {
            Map<Double, LinearSum> stopsBySaving = new TreeMap<>();
            for (int rest = limits.mustRun[t] ? 1 : downPeriods; rest <= t; rest++) {
                stopsBySaving.merge(savingAfter[rest], stop[t - rest], LinearSum::plus);
            }
            if (Boolean.FALSE.equals(limits.initiallyOn)) {
                double saving = coldest - UnitBounds.startCost(rules, rules.initialHours() + t * limits.hours);
                stopsBySaving.merge(saving, LinearSum.ONE, LinearSum::plus);
            }
            stopsBySaving.remove(0.0);
            LinearSum warmer = LinearSum.ZERO;
            for (Map.Entry<Double, LinearSum> kind : stopsBySaving.entrySet()) {
                LinearSum share = program.continuous(0, 1);
                program.atMost(share, kind.getValue());
                costs.add(share.times(-kind.getKey()));
                warmer = warmer.plus(share);
            }
            if (!warmer.isConstant()) {
                program.atMost(warmer, start[t]);
            }
            costs.add(start[t].times(coldest));
        }
        return LinearSum.total(costs);
    }

    private void switches() {
        Boolean initiallyOn = limits.initiallyOn;
        for (int t = initiallyOn == null ? 1 : 0; t < limits.periods; t++) {
            LinearSum before = t > 0 ? on[t - 1] : Boolean.TRUE.equals(initiallyOn) ? LinearSum.ONE : LinearSum.ZERO;
            start[t] = program.binary();
            stop[t] = program.binary();
            program.equal(on[t].minus(before), start[t].minus(stop[t]));
            List<LinearSum> starts = new ArrayList<>();
            for (int from = t; from >= 0 && runLasts(from, t); from--) {
                starts.add(start[from]);
            }
            program.atMost(LinearSum.total(starts), on[t]);
            List<LinearSum> stops = new ArrayList<>();
            for (int from = t; from >= 0 && t - from < downPeriods && noneBetween(limits.mustRun, from, t); from--) {
                stops.add(stop[from]);
            }
            program.atMost(LinearSum.total(stops), LinearSum.ONE.minus(on[t]));
        }
    }

    private void initialState(Commitment rules) {
        Boolean wasOn = limits.initiallyOn;
        if (wasOn == null) {
            return;
        }
        int owed = periodsOf((wasOn ? rules.minUpHours() : rules.minDownHours()) - rules.initialHours());
        boolean[] releases = wasOn ? limits.out : limits.mustRun;
        for (int t = 0; t < Math.min(owed, limits.periods) && !releases[t]; t++) {
            program.equal(on[t], wasOn ? LinearSum.ONE : LinearSum.ZERO);
        }
        Double initialMw = limits.initialMw;
        if (initialMw != null && initialMw > limits.lastOutputMw + ROUNDING && !limits.out[0]) {
            program.equal(on[0], LinearSum.ONE);
        }
    }

    private int periodsOf(double hours) {
        return (int) Math.ceil((hours - ROUNDING) / limits.hours);
    }

    /** After {@code from}, up to and including {@code to}. */
    private static boolean noneBetween(boolean[] flags, int from, int to) {
        for (int t = from + 1; t <= to; t++) {
            if (flags[t]) {
                return false;
            }
        }
        return true;
    }
}
