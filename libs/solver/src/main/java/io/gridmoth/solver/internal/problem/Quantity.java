package io.gridmoth.solver.internal.problem;

/** What an asset decides in a period, and a {@link Coupling} may count. */
public enum Quantity {
    POWER,
    HEAT,
    /** A fleet's power, positive when charging. */
    CHARGE,
    RESERVE
}
