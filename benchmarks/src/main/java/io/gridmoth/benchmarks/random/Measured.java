package io.gridmoth.benchmarks.random;

import io.gridmoth.model.Series;
import io.gridmoth.model.Shortfall;
import java.util.Arrays;

/** What a schedule is ranked by, in that order, at the plain scale. The shortfalls are summed over the periods. */
record Measured(String source, double mismatchMw, double lackingReserveMw, double objective) {
    static Measured of(String source, Shortfall shortfall, double objective, int periods, Scale scale) {
        return new Measured(
                source,
                (total(shortfall.powerMw(), periods) + total(shortfall.heatMw(), periods)) / scale.size(),
                total(shortfall.reserveMw(), periods) / scale.size(),
                objective / scale.money());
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
