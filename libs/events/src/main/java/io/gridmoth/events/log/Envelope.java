package io.gridmoth.events.log;

import io.gridmoth.events.trace.TraceParent;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.format.DateTimeParseException;
import java.util.Map;
import java.util.Objects;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.header.Header;
import org.jspecify.annotations.Nullable;

/** Reads Kafka records, which are CloudEvents in binary mode. */
public final class Envelope {
    static final String AS_OF = "asof";
    static final String VERSION = "version";
    static final String BASIS = "basis";
    /** On a copy, the position of the original; on a tombstone, that of the record which it is meant to remove. */
    static final String POSITION = "position";

    private Envelope() {}

    /**
     * The record's entry, or null for a tombstone.
     *
     * @throws IllegalArgumentException if the record cannot be decoded
     */
    public static @Nullable Entry read(ConsumerRecord<String, byte[]> record, int partitions) {
        Key key = key(record, partitions);
        if (record.value() == null) {
            position(record);
            return null;
        }
        String type = required(record, "type");
        boolean removal = type.equals(key.kind().type(true));
        if (!removal && !type.equals(key.kind().type(false))) {
            throw new IllegalArgumentException(
                    "the type is " + type + ", but this key takes " + key.kind().type(false));
        }
        Payload payload = Payload.ofStored(record.value());
        payload.requireObject();
        String version = key.kind() == Kind.REVISION ? required(record, VERSION) : attribute(record, VERSION);
        Event event = new Event(
                key,
                payload,
                instant(record, AS_OF),
                version == null ? null : Long.valueOf(version),
                removal,
                Objects.requireNonNullElse(attribute(record, BASIS), ""));
        Entry entry =
                new Entry(event, position(record), instant(record, "time"), Map.of(), TraceParent.of(record.headers()));
        if (key.kind() == Kind.REVISION
                && !removal
                && payload.tree("/schedule/revision").asLong(-1) != entry.version()) {
            throw new IllegalArgumentException("the value does not hold revision " + entry.version());
        }
        return entry;
    }

    static Key key(ConsumerRecord<String, byte[]> record, int partitions) {
        if (record.key() == null) {
            throw new IllegalArgumentException("the record has no key");
        }
        Key key = Key.parse(record.key());
        String topic = key.kind().topic().kafkaName();
        int partition = Key.partition(key.system(), partitions);
        if (!topic.equals(record.topic()) || partition != record.partition()) {
            throw new IllegalArgumentException("this key belongs in partition " + partition + " of " + topic);
        }
        boolean undated = key.kind() == Kind.SYSTEM || key.kind() == Kind.TELEMETRY || key.kind() == Kind.SETTINGS;
        if (key.kind() != Kind.SESSIONS && key.kind() != Kind.PLANS && undated != (key.date() == null)) {
            throw new IllegalArgumentException("a key of this kind " + (undated ? "has no date" : "needs a date"));
        }
        return key;
    }

    static long position(ConsumerRecord<String, byte[]> record) {
        String stated = attribute(record, POSITION);
        return stated == null ? record.offset() + 1 : Long.parseLong(stated);
    }

    private static Instant instant(ConsumerRecord<String, byte[]> record, String name) {
        try {
            return OffsetDateTime.parse(required(record, name)).toInstant();
        } catch (DateTimeParseException e) {
            throw new IllegalArgumentException("ce_" + name + " is not an instant: " + e.getParsedString(), e);
        }
    }

    private static String required(ConsumerRecord<String, byte[]> record, String name) {
        String value = attribute(record, name);
        if (value == null) {
            throw new IllegalArgumentException("the header ce_" + name + " is missing");
        }
        return value;
    }

    private static @Nullable String attribute(ConsumerRecord<String, byte[]> record, String name) {
        Header header = record.headers().lastHeader("ce_" + name);
        return header == null || header.value() == null ? null : new String(header.value(), StandardCharsets.UTF_8);
    }
}
