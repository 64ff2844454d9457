package io.gridmoth.solver.internal.problem;

/**
 * How good a plan is: what passes a limit decides first, then the mismatch, then the reserve that is lacking, then the objective.
 *
 * @param overloadMw by how much the limits of lines and connections are passed, which no schedule may do
 * @param mismatchMw the absolute mismatch of all balances, summed over the periods
 */
public record Score(double overloadMw, double mismatchMw, double lackingReserveMw, double objective) {
    /** Two shortfalls are the same if they differ by no more than this amount plus this share. */
    private static final double SAME_MW = 1e-6;

    private static final double SAME_SHARE = 1e-9;

    public boolean isFeasible() {
        return overloadMw == 0 && mismatchMw == 0 && lackingReserveMw == 0;
    }

    public Score withObjective(double value) {
        return new Score(overloadMw, mismatchMw, lackingReserveMw, value);
    }

    public boolean fallsShorterThan(Score other) {
        if (exceeds(overloadMw, other.overloadMw) || exceeds(other.overloadMw, overloadMw)) {
            return overloadMw > other.overloadMw;
        }
        return exceeds(mismatchMw, other.mismatchMw)
                || (!exceeds(other.mismatchMw, mismatchMw) && lacksMoreReserveThan(other));
    }

    /** Whether this is better, by more than a share of the objective. */
    public boolean beats(Score other, double share) {
        return other.fallsShorterThan(this)
                || (!fallsShorterThan(other) && objective < other.objective - share * Math.abs(other.objective));
    }

    private boolean lacksMoreReserveThan(Score other) {
        return mismatchMw == 0
                ? exceeds(lackingReserveMw, other.lackingReserveMw)
                : lackingReserveMw > other.lackingReserveMw + SAME_MW + SAME_SHARE * lackingReserveMw;
    }

    private static boolean exceeds(double mw, double otherMw) {
        return mw > otherMw + (otherMw == 0 ? 0 : SAME_MW + SAME_SHARE * mw);
    }
}
