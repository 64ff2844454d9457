package io.gridmoth.model;

/** How the periods and the quantities in a {@link Message} are put into words. */
public interface Wording {
    /** Periods counted from 1, MW and MWh. */
    Wording PLAIN = new Wording() {};

    /** Names the periods from the first to the last, which count from 0, as in the middle of a sentence. */
    default String periods(int first, int last) {
        return first == last ? "period " + (first + 1) : "periods " + (first + 1) + " to " + (last + 1);
    }

    default String power(double mw) {
        return Numbers.plain(mw) + " MW";
    }

    default String energy(double mwh) {
        return Numbers.plain(mwh) + " MWh";
    }
}
