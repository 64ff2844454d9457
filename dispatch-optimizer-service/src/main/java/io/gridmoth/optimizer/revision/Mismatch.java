package io.gridmoth.optimizer.revision;

import io.gridmoth.model.Shortfall;
import java.util.stream.IntStream;

/** How far some periods miss their demand and their reserve, in MW added over the periods. */
record Mismatch(double demandMw, double reserveMw) {
    /** Two solves that find the same least mismatch agree to this amount, plus this share. */
    private static final double ROUNDING_MW = 1e-4;

    private static final double ROUNDING_SHARE = 1e-6;

    static Mismatch of(Shortfall shortfall, int from, int to) {
        return new Mismatch(
                IntStream.range(from, to)
                        .mapToDouble(t -> demandMw(shortfall, t))
                        .sum(),
                IntStream.range(from, to).mapToDouble(shortfall.reserveMw()::at).sum());
    }

    boolean isZero() {
        return demandMw == 0 && reserveMw == 0;
    }

    /** Demand counts before reserve, as in a solve. */
    boolean exceeds(Mismatch other) {
        return (other.isZero() && !isZero())
                || exceeds(demandMw, other.demandMw)
                || (!exceeds(other.demandMw, demandMw) && exceeds(reserveMw, other.reserveMw));
    }

    private static boolean exceeds(double mw, double otherMw) {
        return mw > otherMw * (1 + ROUNDING_SHARE) + ROUNDING_MW;
    }

    private static double demandMw(Shortfall shortfall, int period) {
        double atBuses = shortfall.busMw().values().stream()
                .mapToDouble(row -> Math.abs(row.at(period)))
                .sum();
        return Math.max(atBuses, Math.abs(shortfall.powerMw().at(period)))
                + Math.abs(shortfall.heatMw().at(period));
    }
}
