package io.gridmoth.model;

/** The outages that a schedule must survive with the same injections. */
public enum Security {
    NONE,
    /** After the loss of any one line that splits no island, the others keep their {@code emergencyMw}. */
    N_MINUS_1
}
