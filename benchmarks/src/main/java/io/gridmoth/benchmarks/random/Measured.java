package io.gridmoth.benchmarks.random;

import io.gridmoth.model.DispatchCase;
import io.gridmoth.model.Series;
import io.gridmoth.model.Shortfall;
import java.util.Arrays;

/** What a schedule is ranked by, in that order, at the plain scale. The shortfalls are summed over the periods. */
record Measured(String source, double mismatchMw, double lackingReserveMw, double objective) {
    /** Costs of both signs can cancel, so shares are taken of at least this much for each hour. */
    private static final double LEAST_COST_PER_HOUR = 1000;

    static Measured of(String source, Shortfall shortfall, double objective, int periods, Scale scale) {
        double powerMw = shortfall.busMw().isEmpty()
                ? total(shortfall.powerMw(), periods)
                : shortfall.busMw().values().stream()
                        .mapToDouble(mw -> total(mw, periods))
                        .sum();
        return new Measured(
                source,
                (powerMw + total(shortfall.heatMw(), periods)) / scale.size(),
                total(shortfall.reserveMw(), periods) / scale.size(),
                objective / scale.money());
    }

    /** By how much of a reference an objective lies above it. */
    static double share(double objective, double reference, DispatchCase problem) {
        double least = LEAST_COST_PER_HOUR
                * problem.periods()
                * problem.system().periodHours()
                * problem.objective().costWeight();
        return (objective - reference) / Math.max(least, Math.abs(reference));
    }

    boolean isFeasible(double toleranceMw) {
        return mismatchMw + lackingReserveMw <= toleranceMw;
    }

    /** Reserve counts only where this one's mismatch is no less, since a little mismatch can buy much reserve. */
    boolean fallsShorterThan(Measured other, double toleranceMw, double roundingMw) {
        return mismatchMw > other.mismatchMw + toleranceMw
                || (mismatchMw >= other.mismatchMw - roundingMw
                        && lackingReserveMw > other.lackingReserveMw + 10 * toleranceMw);
    }

    private static double total(Series mw, int periods) {
        return Arrays.stream(mw.toArray(periods)).map(Math::abs).sum();
    }
}
