package io.gridmoth.solver.internal.search;

import io.gridmoth.solver.internal.problem.Doubles;

/**
 * An asset that a beam search may move, seen as what it supplies in each step. Its costs are net of what the prices pay
 * for that supply, so that states which have supplied different amounts can be compared.
 */
abstract class BeamAsset {
    static final double INFINITE = Double.POSITIVE_INFINITY;

    final double[] present = new double[Window.MOST_STEPS];
    /** The share of a change that reaches the balance, after losses. */
    final double[] delivered = new double[Window.MOST_STEPS];
    /** The supply in the fixed period before the window; any finite number if there is none. */
    double before;
    /** The index in the loss formula, or beyond it. */
    int lossIndex;

    /** The range of supply from the state last passed to {@link #reach}. */
    double lowMw;

    double highMw;

    /** @param carried what {@link #carry} returned on the way to this state */
    abstract void reach(int step, double previousMw, double carried);

    /** The cost of a step, or infinity if the supply is not allowed. */
    abstract double cost(int step, double mw, double previousMw);

    /** An estimate of the least cost of the steps after this one, less the pay for the reserve at their links. */
    abstract double costToGo(int step, double mw, double carried);

    /**
     * The reserve at a link of {@link BeamReserve}, give or take an amount that is fixed for the link.
     *
     * @param mw ignored at the last link, which ends in a fixed period
     */
    abstract double reserveMw(int link, double previousMw, double mw, double carried);

    final double presentReserveMw(int link, int steps) {
        return reserveMw(link, link == 0 ? before : present[link - 1], link == steps ? 0 : present[link], 0);
    }

    /** Adds the supplies in the present range that are worth trying, besides its ends and the present supply. */
    abstract void addCandidates(int step, double previousMw, Doubles into);

    /** Writes the supply of a step into the plan. */
    abstract void commit(int step, double mw);

    /** The state that a fleet needs besides its supply: the energy gained over the present path. */
    double carry(int step, double mw, double carried) {
        return carried;
    }
}
