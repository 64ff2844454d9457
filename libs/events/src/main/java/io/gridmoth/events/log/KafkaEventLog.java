package io.gridmoth.events.log;

import io.gridmoth.events.trace.TraceParent;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import io.smallrye.mutiny.Uni;
import io.smallrye.reactive.messaging.MutinyEmitter;
import io.smallrye.reactive.messaging.OutgoingMessageMetadata;
import io.smallrye.reactive.messaging.ce.OutgoingCloudEventMetadata;
import io.smallrye.reactive.messaging.ce.OutgoingCloudEventMetadataBuilder;
import io.smallrye.reactive.messaging.kafka.Record;
import io.smallrye.reactive.messaging.kafka.api.OutgoingKafkaRecordMetadata;
import jakarta.enterprise.context.ApplicationScoped;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.Objects;
import java.util.UUID;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.eclipse.microprofile.reactive.messaging.Channel;
import org.eclipse.microprofile.reactive.messaging.Message;
import org.eclipse.microprofile.reactive.messaging.Metadata;
import org.eclipse.microprofile.reactive.messaging.OnOverflow;
import org.jboss.logging.Logger;

/** The log in Kafka. A call is done only once every in-sync replica of the partition has the record. */
@ApplicationScoped // Made on first use, which is after the channel has been wired.
public class KafkaEventLog implements EventLog {
    private static final Logger LOG = Logger.getLogger(KafkaEventLog.class);
    private static final Duration LONGEST_WAIT = Duration.ofSeconds(15);

    private final MutinyEmitter<Record<String, byte[]>> emitter;
    private final int partitions;
    private final URI source;
    private final Counter deadLetters;

    KafkaEventLog(
            @Channel("events") @OnOverflow(OnOverflow.Strategy.UNBOUNDED_BUFFER)
                    MutinyEmitter<Record<String, byte[]>> emitter,
            LogSettings settings,
            @ConfigProperty(name = "quarkus.application.name") String service,
            MeterRegistry metrics) {
        this.emitter = emitter;
        this.partitions = settings.partitions();
        this.source = URI.create("/" + service);
        this.deadLetters = Counter.builder("gridmoth.dead.letters")
                .description("Records that could not be decoded")
                .register(metrics);
    }

    @Override
    public long append(Event event) {
        event.requireRecordSize();
        long position = await(send(event, Instant.now(), TraceParent.addTo(new RecordHeaders())));
        return Objects.requireNonNullElse(event.version(), position);
    }

    @Override
    public void erase(Entry entry) {
        await(tombstone(entry.key(), positioned(entry)));
    }

    /** Lets compaction take the record of a key that is written only once. */
    public Uni<Void> release(Key key) {
        return tombstone(key, new RecordHeaders()).replaceWithVoid();
    }

    /** Sets a record aside, unchanged but for headers that say where it was and what is wrong with it. */
    public Uni<Void> deadLetter(ConsumerRecord<String, byte[]> record, String reason) {
        String place = record.topic() + "/" + record.partition() + "/" + record.offset();
        Headers headers = new RecordHeaders(record.headers().toArray());
        headers.add("dead-letter-reason", reason.getBytes(StandardCharsets.UTF_8));
        headers.add("dead-letter-place", place.getBytes(StandardCharsets.UTF_8));
        var route = OutgoingKafkaRecordMetadata.<String>builder()
                .withTopic(Topic.DEAD_LETTERS.kafkaName())
                .withHeaders(headers)
                .build();
        return emit(Record.of(record.key(), record.value()), Metadata.of(route))
                .invoke(() -> {
                    deadLetters.increment();
                    LOG.warnf("The record at %s is now in %s: %s", place, Topic.DEAD_LETTERS.kafkaName(), reason);
                })
                .replaceWithVoid();
    }

    /** Appends an entry again with its old position, so that compaction keeps it and not what came after it. */
    void restate(Entry entry) {
        await(send(entry.event(), entry.writtenAt(), positioned(entry)));
    }

    private Uni<Long> send(Event event, Instant time, Headers headers) {
        Key key = event.key();
        OutgoingCloudEventMetadataBuilder<Object> attributes = OutgoingCloudEventMetadata.builder()
                .withId(UUID.randomUUID().toString())
                .withSource(source)
                .withType(key.kind().type(event.removal()))
                .withSubject(key.toString())
                .withTimestamp(time.atZone(ZoneOffset.UTC))
                .withDataContentType(event.payload().isGzip() ? "application/gzip" : "application/json")
                .withExtension(Envelope.AS_OF, event.asOf().toString());
        if (event.version() != null) {
            attributes.withExtension(Envelope.VERSION, event.version().toString());
        }
        if (!event.basis().isEmpty()) {
            attributes.withExtension(Envelope.BASIS, event.basis());
        }
        return emit(
                Record.of(key.toString(), event.payload().stored()),
                Metadata.of(route(key, headers), attributes.build()));
    }

    private Uni<Long> tombstone(Key key, Headers headers) {
        return emit(Record.of(key.toString(), null), Metadata.of(route(key, headers)));
    }

    private static Headers positioned(Entry entry) {
        return new RecordHeaders()
                .add("ce_" + Envelope.POSITION, Long.toString(entry.position()).getBytes(StandardCharsets.UTF_8));
    }

    private OutgoingKafkaRecordMetadata<String> route(Key key, Headers headers) {
        return OutgoingKafkaRecordMetadata.<String>builder()
                .withTopic(key.kind().topic().kafkaName())
                .withPartition(Key.partition(key.system(), partitions))
                .withHeaders(headers)
                .build();
    }

    private Uni<Long> emit(Record<String, byte[]> record, Metadata metadata) {
        OutgoingMessageMetadata<RecordMetadata> receipt = new OutgoingMessageMetadata<>();
        return emitter.sendMessage(Message.of(record, metadata.with(receipt)))
                .map(done -> receipt.getResult().offset() + 1);
    }

    private static long await(Uni<Long> sent) {
        try {
            return sent.await().atMost(LONGEST_WAIT);
        } catch (RuntimeException e) {
            throw new LogUnavailableException(
                    "Kafka did not confirm the write, which may or may not take effect. It is safe to repeat.", e);
        }
    }
}
