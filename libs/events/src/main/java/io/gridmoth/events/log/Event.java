package io.gridmoth.events.log;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import io.gridmoth.model.InvalidInputException;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * A record to append.
 *
 * @param asOf the instant that the write speaks for
 * @param version null for a user's write, whose version is its position in the log. A record that is derived from
 *     writes states the newest of their versions, and loses to a record of its key that states a newer one
 * @param removal whether the record says that the thing is gone. Unlike a tombstone, it has a version
 * @param basis for a revision or a status, which inputs it reflects; otherwise empty
 */
public record Event(
        Key key, Payload payload, Instant asOf, @Nullable Long version, boolean removal, String basis) {
    public static Event of(Key key, JsonNode document, Instant asOf) {
        return of(key, Payload.of(document), asOf);
    }

    public static Event of(Key key, Payload payload, Instant asOf) {
        return new Event(key, payload, asOf, null, false, "");
    }

    public static Event removalOf(Key key, Instant asOf) {
        return new Event(key, Payload.of(JsonNodeFactory.instance.objectNode()), asOf, null, true, "");
    }

    public Event withVersion(long value) {
        return new Event(key, payload, asOf, value, removal, basis);
    }

    public Event withBasis(String value) {
        return new Event(key, payload, asOf, version, removal, value);
    }

    void requireRecordSize() {
        if (payload.stored().length > Broker.LARGEST_RECORD_BYTES) {
            throw new InvalidInputException(
                    "",
                    "the " + key.kind().label() + " takes more than " + (Broker.LARGEST_RECORD_BYTES >> 20)
                            + " MiB when compressed, which is the most that a record may hold.");
        }
    }
}
