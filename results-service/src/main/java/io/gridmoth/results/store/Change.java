package io.gridmoth.results.store;

import com.fasterxml.jackson.databind.JsonNode;
import io.gridmoth.events.documents.RevisionRecord;
import io.gridmoth.events.log.Entry;
import io.gridmoth.events.log.Envelope;
import io.gridmoth.events.log.Key;
import io.gridmoth.events.log.Kind;
import io.gridmoth.events.log.Payload;
import io.gridmoth.formats.json.Json;
import java.nio.charset.StandardCharsets;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jspecify.annotations.Nullable;

/** A record of the schedules topic, ready to be applied to its day. */
sealed interface Change {
    Key key();

    long position();

    record Revision(
            Key key,
            long position,
            long number,
            String summary,
            Payload schedule,
            @Nullable Payload problem) implements Change {}

    /** The day has expired. It competes with a revision for its number. */
    record Removal(Key key, long position, long number) implements Change {}

    /** @param json null if the status is withdrawn */
    record Status(Key key, long position, @Nullable String json) implements Change {}

    /**
     * Null for a record that changes nothing here.
     *
     * @throws IllegalArgumentException if the record cannot be decoded
     */
    static @Nullable Change of(ConsumerRecord<String, byte[]> record, int partitions) {
        Entry entry = Envelope.read(record, partitions);
        Key key = Key.parse(record.key());
        if (key.kind() == Kind.STATUS) {
            return entry == null
                    ? new Status(key, record.offset() + 1, null)
                    : new Status(key, entry.position(), text(entry.tree()));
        }
        if (entry == null) {
            return null;
        }
        if (entry.isRemoval()) {
            return new Removal(key, entry.position(), entry.version());
        }
        RevisionRecord revision = RevisionRecord.of(entry);
        JsonNode schedule = revision.schedule();
        return new Revision(
                key,
                entry.position(),
                entry.version(),
                text(RevisionSummary.of(schedule)),
                Payload.of(schedule),
                revision.problem().isMissingNode() ? null : Payload.of(revision.problem()));
    }

    private static String text(JsonNode json) {
        return new String(Json.compact(json), StandardCharsets.UTF_8);
    }
}
