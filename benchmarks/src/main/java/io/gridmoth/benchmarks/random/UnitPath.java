package io.gridmoth.benchmarks.random;

import static io.gridmoth.benchmarks.milp.UnitBounds.ROUNDING;

import io.gridmoth.benchmarks.milp.UnitBounds;
import io.gridmoth.model.Commitment;
import io.gridmoth.model.Series;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One unit's states and outputs, which are tried one period after another. */
final class UnitPath {
    /** In place of an output. */
    static final double OFF = Double.NaN;

    final UnitBounds limits;

    private final Commitment rules;
    private final boolean[] on;
    private final double[] mw;

    UnitPath(UnitBounds limits) {
        this.limits = limits;
        rules = Objects.requireNonNullElse(limits.unit.commitment(), Commitment.FREE);
        on = new boolean[limits.periods];
        mw = new double[limits.periods];
    }

    /** Sets period {@code t}, and says whether the rules allow that after the periods before it. */
    boolean tryStep(int t, double output) {
        on[t] = !Double.isNaN(output);
        mw[t] = on[t] ? output : 0;
        if (!fits(t, output)) {
            return false;
        }
        Double before = outputBefore(t);
        if (on[t]) {
            return output <= ceilingMw(t) + ROUNDING
                    && (before == null || output >= before - limits.fallMw[t] - ROUNDING)
                    && (!starts(t) || limits.mustRun[t] || hoursBefore(t) + ROUNDING >= rules.minDownHours());
        }
        return !stops(t)
                || (hoursBefore(t) + ROUNDING >= rules.minUpHours()
                        && (before == null || before <= limits.lastOutputMw + ROUNDING));
    }

    /** Whether the period allows this output, whatever came before. */
    boolean fits(int t, double output) {
        return Double.isNaN(output)
                ? !limits.mustRun[t]
                : !limits.out[t]
                        && output >= limits.unit.minMw() - ROUNDING
                        && output <= limits.topMw[t] + ROUNDING
                        && UnitBounds.isOutsideZones(limits.unit, output);
    }

    /** The output in the period before; null if the unit was off, or it is unknown. */
    @Nullable
    Double outputBefore(int t) {
        return t == 0 ? limits.initialMw : on[t - 1] ? Double.valueOf(mw[t - 1]) : null;
    }

    /** The most reserve in a period, once the next one is set too. */
    double reserveMw(int t) {
        double ceiling = t + 1 < limits.periods && stops(t + 1) ? Math.min(ceilingMw(t), limits.stopMw) : ceilingMw(t);
        return on[t] ? Math.max(0, Math.min(limits.unit.maxReserveMw(), ceiling - mw[t])) : 0;
    }

    double startCost(int t) {
        return starts(t) ? UnitBounds.startCost(rules, hoursBefore(t)) : 0;
    }

    Series outputs() {
        return Series.of(mw);
    }

    Series states() {
        return Draws.series(limits.periods, t -> on[t] ? 1 : 0);
    }

    Series reserves() {
        return Draws.series(limits.periods, this::reserveMw);
    }

    private double ceilingMw(int t) {
        Double before = outputBefore(t);
        double reach =
                starts(t) ? limits.startMw : before == null ? Double.POSITIVE_INFINITY : before + limits.riseMw[t];
        return Math.min(limits.topMw[t], reach);
    }

    private boolean starts(int t) {
        return on[t] && (t == 0 ? Boolean.FALSE.equals(limits.initiallyOn) : !on[t - 1]);
    }

    /** By choice, and not for an outage. */
    private boolean stops(int t) {
        return !on[t] && !limits.out[t] && (t == 0 ? Boolean.TRUE.equals(limits.initiallyOn) : on[t - 1]);
    }

    /** How long the state had lasted that ends in period {@code t}. */
    private double hoursBefore(int t) {
        int from = t;
        while (from > 0 && on[from - 1] != on[t]) {
            from--;
        }
        Boolean initiallyOn = limits.initiallyOn;
        double earlier =
                initiallyOn == null ? Double.POSITIVE_INFINITY : initiallyOn != on[t] ? rules.initialHours() : 0;
        return (t - from) * limits.hours + (from == 0 ? earlier : 0);
    }
}
