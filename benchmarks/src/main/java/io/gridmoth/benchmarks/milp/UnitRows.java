package io.gridmoth.benchmarks.milp;

import io.gridmoth.model.ChpUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * One unit's output, reserve and objective, in the tight formulation of Knueven, Ostrowski and Watson (2020). Limits and
 * ramps are stated for the output above the minimum, which is 0 while the unit is off.
 */
final class UnitRows {
    final CommitmentRows states;
    final LinearSum[] outputMw;
    final LinearSum[] reserveMw;

    private final MixedIntegerProgram program;
    private final UnitBounds limits;
    private final double minMw;

    /** @param reserveWanted the periods in which the unit may give reserve */
    UnitRows(MixedIntegerProgram program, UnitBounds limits, boolean[] reserveWanted) {
        this.program = program;
        this.limits = limits;
        minMw = limits.unit.minMw();
        states = new CommitmentRows(program, limits);
        outputMw = new LinearSum[limits.periods];
        reserveMw = new LinearSum[limits.periods];
        for (int t = 0; t < limits.periods; t++) {
            double topMw = limits.topMw[t];
            double mostReserveMw = reserveWanted[t] ? Math.min(limits.unit.maxReserveMw(), topMw - minMw) : 0;
            outputMw[t] = limits.out[t]
                    ? LinearSum.ZERO
                    : program.continuous(limits.mustRun[t] ? minMw : Math.min(0, minMw), Math.max(0, topMw));
            reserveMw[t] = limits.out[t] ? LinearSum.ZERO : program.continuous(0, mostReserveMw);
            if (!limits.out[t]) {
                capacity(t);
                ramps(t);
            }
        }
    }

    /**
     * The incremental form. A binary says that one convex run is full and the next may fill, across any zone between
     * them.
     */
    LinearSum objectiveOver(List<List<Pieces.Piece>> runs) {
        List<LinearSum> rates = new ArrayList<>();
        for (int t = 0; t < limits.periods; t++) {
            if (limits.out[t]) {
                continue;
            }
            List<LinearSum> parts = new ArrayList<>();
            List<LinearSum> filled = new ArrayList<>();
            Pieces.Piece last = new Pieces.Piece(0, 0, 0, 0);
            for (int k = 0; k < runs.size(); k++) {
                LinearSum reached = k == 0 ? states.on[t] : program.binary();
                filled.forEach(share -> program.atMost(reached, share));
                filled.clear();
                parts.add(reached.times(runs.get(k).get(0).fromMw() - last.toMw()));
                rates.add(reached.times(runs.get(k).get(0).rateAtFrom() - last.rateAtTo()));
                for (Pieces.Piece piece : runs.get(k)) {
                    LinearSum share = program.continuous(0, 1);
                    if (k > 0) {
                        program.atMost(share, reached);
                    } else if (limits.unit.commitment() != null) {
                        limitPiece(t, piece, share);
                    }
                    parts.add(share.times(piece.widthMw()));
                    rates.add(share.times(piece.rateAtTo() - piece.rateAtFrom()));
                    filled.add(share);
                    last = piece;
                }
            }
            program.equal(outputMw[t], LinearSum.total(parts));
        }
        return LinearSum.total(rates).times(limits.hours);
    }

    /** A convex combination of points of one part of the region, which also sets {@code heatMw}. */
    LinearSum objectiveOver(ChpUnit chp, HourlyRates hourly, LinearSum[] heatMw) {
        List<Trapezoid> parts = Trapezoid.partsOf(chp.region());
        double[] shares = hourly.isLinear(chp) ? new double[] {0, 1} : new double[] {0, 0.5, 1};
        List<LinearSum> rates = new ArrayList<>();
        Arrays.fill(heatMw, LinearSum.ZERO);
        for (int t = 0; t < limits.periods; t++) {
            if (limits.out[t]) {
                continue;
            }
            LinearSum power = LinearSum.ZERO;
            LinearSum chosen = LinearSum.ZERO;
            for (Trapezoid part : parts) {
                LinearSum inPart = parts.size() == 1 ? LinearSum.ONE : program.binary();
                LinearSum weights = LinearSum.ZERO;
                double left = part.lowLeft().powerMw();
                for (double across : shares) {
                    for (double up : shares) {
                        ChpUnit.Corner point =
                                part.at(left + across * (part.lowRight().powerMw() - left), up);
                        LinearSum weight = program.continuous(0, 1);
                        weights = weights.plus(weight);
                        power = power.plus(point.powerMw(), weight);
                        heatMw[t] = heatMw[t].plus(point.heatMw(), weight);
                        rates.add(weight.times(hourly.of(chp, point.powerMw(), point.heatMw())));
                    }
                }
                program.equal(weights, inPart);
                chosen = chosen.plus(inPart);
            }
            program.equal(chosen, LinearSum.ONE);
            program.equal(outputMw[t], power);
        }
        return LinearSum.total(rates).times(limits.hours);
    }

    private void capacity(int t) {
        double range = limits.topMw[t] - minMw;
        LinearSum offered = aboveMinimum(t).plus(reserveMw[t]);
        if (limits.unit.commitment() == null) {
            if (!reserveMw[t].isConstant()) {
                program.atMost(offered, LinearSum.constant(range));
            }
            return;
        }
        // A run that started i periods ago, and has to outlast this one, is at most i ramps above its start limit.
        for (int i = 1; i <= t && states.runLasts(t - i, Math.min(t + 1, limits.periods - 1)); i++) {
            double unreached = limits.topMw[t] - limits.startMw - i * limits.riseMw[t];
            offered = offered.plus(Math.max(0, unreached), states.start[t - i]);
        }
        limit(t, offered, range, limits.startMw - minMw, limits.stopMw - minMw);
    }

    private void limitPiece(int t, Pieces.Piece piece, LinearSum share) {
        double width = Math.max(piece.widthMw(), UnitBounds.ROUNDING);
        limit(
                t,
                share,
                1,
                Math.max(0, limits.startMw - piece.fromMw()) / width,
                Math.max(0, limits.lastOutputMw - piece.fromMw()) / width);
    }

    /** Holds an amount to 0 while off, to {@code full} while on, and to less in a run's first or last period. */
    private void limit(int t, LinearSum amount, double full, double first, double last) {
        boolean mayStop = t + 1 < limits.periods && !limits.out[t + 1];
        LinearSum stop = mayStop ? states.stop[t + 1] : LinearSum.ZERO;
        double firstCut = Math.max(0, full - first);
        double lastCut = mayStop ? Math.max(0, full - last) : 0;
        LinearSum running = states.on[t].times(full);
        if (firstCut == 0 || lastCut == 0 || states.runLasts(t, t + 1)) {
            program.atMost(amount.plus(firstCut, states.start[t]).plus(lastCut, stop), running);
        } else {
            // A run of one period takes only the larger cut.
            program.atMost(amount.plus(firstCut, states.start[t]).plus(Math.max(0, lastCut - firstCut), stop), running);
            program.atMost(
                    amount.plus(Math.max(0, firstCut - lastCut), states.start[t])
                            .plus(lastCut, stop),
                    running);
        }
    }

    private void ramps(int t) {
        Double initialMw = limits.initialMw;
        if (t == 0 ? initialMw == null : limits.out[t - 1]) {
            return;
        }
        double range = limits.topMw[t] - minMw;
        LinearSum offered = aboveMinimum(t).plus(reserveMw[t]);
        if (t == 0 && initialMw != null) {
            program.atMost(offered, states.on[0].times(Math.min(range, initialMw - minMw + limits.riseMw[0])));
            program.atMost(states.on[0].times(Math.max(0, initialMw - minMw - limits.fallMw[0])), aboveMinimum(0));
            return;
        }
        LinearSum staysOn = states.on[t].minus(states.start[t]);
        double rangeBefore = limits.topMw[t - 1] - minMw;
        if (limits.riseMw[t] < range) {
            program.atMost(
                    offered.minus(aboveMinimum(t - 1)),
                    staysOn.times(limits.riseMw[t]).plus(Math.min(range, limits.startMw - minMw), states.start[t]));
        }
        if (limits.fallMw[t] < rangeBefore || limits.lastOutputMw < Math.min(limits.stopMw, limits.topMw[t - 1])) {
            program.atMost(
                    aboveMinimum(t - 1).minus(aboveMinimum(t)),
                    staysOn.times(Math.min(rangeBefore, limits.fallMw[t]))
                            .plus(Math.min(rangeBefore, limits.lastOutputMw - minMw), states.stop[t]));
        }
    }

    private LinearSum aboveMinimum(int t) {
        return outputMw[t].plus(-minMw, states.on[t]);
    }
}
