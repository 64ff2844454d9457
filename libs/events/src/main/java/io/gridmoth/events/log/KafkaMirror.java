package io.gridmoth.events.log;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.runtime.StartupEvent;
import io.smallrye.common.annotation.Identifier;
import jakarta.annotation.Priority;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.WakeupException;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * The mirror of Kafka. It reads with a plain consumer, outside any group, because {@link #catchUp} needs the consumer's
 * position and a messaging channel does not tell it.
 */
@Singleton
final class KafkaMirror extends Mirror {
    private static final Logger LOG = Logger.getLogger(KafkaMirror.class);

    private final Map<TopicPartition, Long> positions = new HashMap<>();
    private final Map<String, Object> client;
    private final Broker broker;
    private final LogSettings settings;
    private final Set<Kind> kinds;
    private volatile @Nullable KafkaConsumer<String, byte[]> consumer;
    private volatile boolean loaded;
    private volatile boolean failed;

    KafkaMirror(
            @Identifier("default-kafka-broker") Map<String, Object> client,
            Broker broker,
            LogSettings settings,
            MeterRegistry metrics) {
        this.client = client;
        this.broker = broker;
        this.settings = settings;
        this.kinds = settings.mirror().orElse(Set.of());
        Gauge.builder("gridmoth.mirror.entries", index, LatestEntryIndex::size)
                .description("Records held in memory")
                .register(metrics);
    }

    @Override
    public void catchUp(String system) {
        catchUp(partitions(IntStream.of(Key.partition(system, settings.partitions()))));
    }

    @Override
    public void catchUp() {
        catchUp(partitions(IntStream.range(0, settings.partitions())));
    }

    /** Whether the mirror has read all that the log held when the process started. */
    boolean isLoaded() {
        return loaded;
    }

    boolean hasFailed() {
        return failed;
    }

    List<Entry> shadowed() {
        return index.shadowed();
    }

    void start(@Observes @Priority(200) StartupEvent event) {
        if (kinds.isEmpty()) {
            loaded = true;
            return;
        }
        Map<String, Object> config = new HashMap<>(client);
        config.remove("group.id");
        config.put("enable.auto.commit", false);
        config.put("allow.auto.create.topics", false);
        // If the log no longer has the position, the mirror no longer matches the log, and the process must restart.
        config.put("auto.offset.reset", "none");
        var reader = new KafkaConsumer<>(config, new StringDeserializer(), new ByteArrayDeserializer());
        consumer = reader;
        Thread thread = new Thread(() -> follow(reader), "gridmoth-mirror");
        thread.setDaemon(true);
        thread.start();
    }

    @jakarta.annotation.PreDestroy
    void stop() {
        if (consumer != null) {
            consumer.wakeup();
        }
    }

    private void follow(KafkaConsumer<String, byte[]> reader) {
        List<TopicPartition> all = partitions(IntStream.range(0, settings.partitions()));
        try (reader) {
            reader.assign(all);
            reader.seekToBeginning(all);
            Map<TopicPartition, Long> ends = reader.endOffsets(all);
            all.forEach(partition -> advance(partition, reader.position(partition)));
            while (true) {
                loaded = loaded || hasReached(ends);
                ConsumerRecords<String, byte[]> records = reader.poll(Duration.ofSeconds(1));
                records.forEach(this::apply);
                records.nextOffsets().forEach((partition, next) -> advance(partition, next.offset()));
            }
        } catch (WakeupException e) {
            LOG.debug("The mirror has stopped");
        } catch (RuntimeException e) {
            LOG.error("The mirror cannot follow the log, so this process must be restarted", e);
        } finally {
            failed = true;
        }
    }

    private void apply(ConsumerRecord<String, byte[]> record) {
        Key key = null;
        try {
            key = Envelope.key(record, settings.partitions());
            if (!kinds.contains(key.kind())) {
                return;
            }
            Entry entry = Envelope.read(record, settings.partitions());
            if (!(entry == null ? index.erase(key, Envelope.position(record)) : index.put(entry))) {
                return;
            }
        } catch (IllegalArgumentException e) {
            // The replica that owns the partition sends the record to the dead letters.
            if (key != null) {
                index.shadow(key);
            }
            return;
        }
        tellListeners(key);
    }

    private void catchUp(List<TopicPartition> partitions) {
        try {
            Map<TopicPartition, Long> ends = broker.endOffsets(partitions);
            long deadline = System.nanoTime() + settings.timeout().toNanos();
            synchronized (positions) {
                while (!hasReached(ends)) {
                    long left = deadline - System.nanoTime();
                    if (left <= 0) {
                        throw new LogUnavailableException(
                                "This replica is still reading Kafka. Nothing was changed.", null);
                    }
                    TimeUnit.NANOSECONDS.timedWait(positions, left);
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new LogUnavailableException("This replica is stopping. Nothing was changed.", e);
        }
    }

    private void advance(TopicPartition partition, long position) {
        synchronized (positions) {
            positions.put(partition, position);
            positions.notifyAll();
        }
    }

    private boolean hasReached(Map<TopicPartition, Long> ends) {
        synchronized (positions) {
            return ends.entrySet().stream().allMatch(end -> positions.getOrDefault(end.getKey(), 0L) >= end.getValue());
        }
    }

    private List<TopicPartition> partitions(IntStream numbers) {
        return numbers.boxed()
                .flatMap(number -> kinds.stream()
                        .map(kind -> new TopicPartition(kind.topic().kafkaName(), number))
                        .distinct())
                .toList();
    }
}
