package io.gridmoth.model;

import org.jspecify.annotations.Nullable;

/**
 * Something that a planner should know about a schedule.
 *
 * @param period counted from 0; null if it concerns the whole horizon
 */
public record Finding(String code, @Nullable Integer period, Message text) {
    public Finding(String code, @Nullable Integer period, String message) {
        this(code, period, Message.literal(message));
    }

    /** The text, with periods counted from 1 and quantities in MW and MWh. */
    public String message() {
        return text.toString();
    }

    /** The finding for a horizon that begins so many periods earlier. */
    public Finding shifted(int periods) {
        return new Finding(code, period == null ? null : period + periods, text.shifted(periods));
    }

    /** The finding with its words fixed, as a file keeps them. */
    public Finding worded(Wording wording) {
        return new Finding(code, period, text.worded(wording));
    }
}
