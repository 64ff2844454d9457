package io.gridmoth.solver.internal.commitment;

/**
 * A limit on how many units of one kind run in one period. Fixing one unit only moves its fraction to the next like it,
 * so branching counts first. The row is in MW of that kind, to be of one size with the others.
 *
 * @param period from the window's first
 */
record CountLimit(int kind, int period, int least, int most, double mw, MasterRow row) {
    /** No real price comes near, so a limit that cannot be kept takes its node far above every cutoff. */
    private static final double PENALTY = 1e10;

    static CountLimit of(int kind, int period, int least, int most, double mw, double usualPrice) {
        return new CountLimit(
                kind, period, least, most, mw, MasterRow.between(0, -most * mw, -least * mw, PENALTY * usualPrice));
    }
}
