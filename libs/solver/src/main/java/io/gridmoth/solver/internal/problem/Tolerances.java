package io.gridmoth.solver.internal.problem;

/** The tolerances that several stages share, in scaled MW. All lie well inside the verifier's. */
public final class Tolerances {
    /** By how much rounding may take a value past a limit. */
    public static final double LIMIT_MW = 1e-9;
    /** By how much a sum over the horizon may pass an energy limit. */
    public static final double LIMIT_MWH = 1e-8;
    /** What an interior point leaves of a quantity that is 0 at the optimum. */
    public static final double NOISE_MW = 1e-7;

    private Tolerances() {}
}
