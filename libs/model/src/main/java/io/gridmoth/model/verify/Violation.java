package io.gridmoth.model.verify;

import io.gridmoth.model.Message;

/**
 * A limit or a balance that a dispatch breaks.
 *
 * @param period counted from 0
 * @param subject the asset's id, or the balance's name
 * @param excess how far the limit is passed, in MW or MWh; in hours for a {@link Kind#COMMITMENT}
 */
public record Violation(Kind kind, int period, String subject, double excess, Message text) {
    public enum Kind {
        OUTPUT,
        /** Also the limits at a start and before a stop. */
        RAMP,
        ZONE,
        REGION,
        FLEET_POWER,
        FLEET_ENERGY,
        BALANCE,
        /** A unit's state, or its shortest run or rest. */
        COMMITMENT,
        /** More reserve than an asset can give. Too little reserve in all is a {@link #BALANCE}. */
        RESERVE,
        /** A purchase or a sale. */
        MARKET,
        /** A line or a link beyond its limit, or a line's flow that is stated wrongly. */
        FLOW,
        /** A line beyond its emergency limit after the loss of another. */
        SECURITY,
        /** An island that does not balance, or more shortfall at a bus than it can have. */
        BUS
    }

    public Violation(Kind kind, int period, String subject, double excess, String message) {
        this(kind, period, subject, excess, Message.literal(message));
    }

    /** The text, as a clause with quantities in MW and MWh. */
    public String message() {
        return text.toString();
    }
}
