package io.gridmoth.solver.internal.commitment;

/**
 * When column generation may stop: how far the master's value may lie above the bound.
 *
 * @param fractional for a mix that will be branched on
 * @param shareOfRoom or, for such a mix, this share of what separates the bound from the cutoff
 * @param integral for a mix that is a commitment
 */
record Accuracy(double fractional, double shareOfRoom, double integral) {
    /** Objectives within this share of each other are equally good. */
    static final double TIE = 1e-8;

    /** @param gain what a better solution has to save */
    static Accuracy forGain(double gain) {
        return new Accuracy(2 * gain, 0.2, 0.2 * gain);
    }

    static Accuracy within(double gap) {
        return new Accuracy(gap, 0, gap);
    }
}
