package io.gridmoth.events.log;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Instant;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * A record that is in the log.
 *
 * @param position its offset plus one, which rises within a system's records of one topic
 * @param overtakenAsOfs the earlier writes to this key that had a later {@code asOf}, by position
 * @param trace the {@code traceparent} of the write; empty if it was not traced
 */
public record Entry(Event event, long position, Instant writtenAt, Map<Long, Instant> overtakenAsOfs, String trace) {
    private static final int MOST_OVERTAKEN = 64;

    public Entry(Event event, long position, Instant writtenAt) {
        this(event, position, writtenAt, Map.of(), "");
    }

    public Key key() {
        return event.key();
    }

    public long version() {
        return Objects.requireNonNullElse(event.version(), position);
    }

    public boolean isRemoval() {
        return event.removal();
    }

    /** Parses the document anew, so the caller may change it. */
    public JsonNode tree() {
        return event.payload().tree();
    }

    /** The {@code asOf} of this write, and of those after a position that it replaced although theirs was later. */
    public Stream<Instant> asOfsAfter(long earlierPosition) {
        return Stream.concat(
                Stream.of(event.asOf()),
                overtakenAsOfs.entrySet().stream()
                        .filter(write -> write.getKey() > earlierPosition)
                        .map(Map.Entry::getValue));
    }

    /** This entry as the successor of an earlier one of its key. */
    public Entry replacing(Entry earlier) {
        NavigableMap<Long, Instant> writes = new TreeMap<>(earlier.overtakenAsOfs);
        writes.put(earlier.position, earlier.event.asOf());
        writes.values().removeIf(asOf -> !asOf.isAfter(event.asOf()));
        if (writes.size() > MOST_OVERTAKEN) {
            writes.pollFirstEntry();
        }
        return new Entry(event, position, writtenAt, Map.copyOf(writes), trace);
    }
}
