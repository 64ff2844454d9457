package io.gridmoth.optimizer.day;

import io.gridmoth.events.log.Entry;
import io.gridmoth.events.log.Kind;
import java.time.Instant;

/**
 * A write that calls for a new revision.
 *
 * @param id the fleet or the forecast's part; otherwise empty
 * @param trace as in {@link Entry}
 */
public record Trigger(String input, String id, long version, Instant asOf, Instant writtenAt, String trace) {
    /** The input of a write to the next day, whose id is that of the fleet, or {@code forecast}. */
    public static final String DAY_AFTER = "dayAfter";

    static Trigger ofDayAfter(Entry entry, Instant asOf) {
        String id = entry.key().kind() == Kind.FLEET ? entry.key().id() : "forecast";
        return new Trigger(DAY_AFTER, id, entry.version(), asOf, entry.writtenAt(), entry.trace());
    }

    static Trigger of(Entry entry, Instant asOf) {
        Kind kind = entry.key().kind();
        return new Trigger(
                kind.label(),
                kind == Kind.TELEMETRY ? "" : entry.key().id(),
                entry.version(),
                asOf,
                entry.writtenAt(),
                entry.trace());
    }
}
