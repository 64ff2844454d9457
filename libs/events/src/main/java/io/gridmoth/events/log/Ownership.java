package io.gridmoth.events.log;

import io.smallrye.common.annotation.Identifier;
import io.smallrye.mutiny.Uni;
import io.smallrye.reactive.messaging.kafka.KafkaConsumerRebalanceListener;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.common.TopicPartition;
import org.jboss.logging.Logger;

/**
 * Which systems this replica does the work of: those whose partitions Kafka has given to its {@code intake} channel.
 * Two replicas may briefly own one system, so ownership only spares work, and the log's order decides.
 */
@Singleton
@Identifier("ownership")
public final class Ownership implements KafkaConsumerRebalanceListener {
    private static final Logger LOG = Logger.getLogger(Ownership.class);

    private final Set<Integer> owned = ConcurrentHashMap.newKeySet();
    private final List<Runnable> listeners = new CopyOnWriteArrayList<>();
    private final ScheduledExecutorService repairs = Executors.newSingleThreadScheduledExecutor();
    private final int partitions;
    private final KafkaMirror mirror;
    private final KafkaEventLog log;

    Ownership(LogSettings settings, KafkaMirror mirror, KafkaEventLog log) {
        this.partitions = settings.partitions();
        this.mirror = mirror;
        this.log = log;
        repairs.scheduleWithFixedDelay(this::repair, 5, 5, TimeUnit.SECONDS);
    }

    public boolean owns(String system) {
        return mirror.isLoaded() && owned.contains(Key.partition(system, partitions));
    }

    /** Tells a listener whenever this replica may have gained systems. It must be quick. */
    public void onGain(Runnable listener) {
        listeners.add(listener);
    }

    /** Sends the intake channel's records that no mirror can read to the dead letters. */
    public Uni<Void> deadLetterUndecodable(ConsumerRecords<String, byte[]> records) {
        Uni<Void> done = Uni.createFrom().voidItem();
        for (ConsumerRecord<String, byte[]> record : records) {
            try {
                Envelope.read(record, partitions);
            } catch (IllegalArgumentException e) {
                done = done.call(() -> log.deadLetter(record, String.valueOf(e.getMessage()))
                        .onFailure()
                        .retry()
                        .withBackOff(Duration.ofSeconds(1), Duration.ofSeconds(5))
                        .indefinitely());
            }
        }
        return done;
    }

    @Override
    public void onPartitionsAssigned(
            org.apache.kafka.clients.consumer.Consumer<?, ?> consumer, Collection<TopicPartition> gained) {
        gained.forEach(partition -> owned.add(partition.partition()));
        repairs.execute(this::announce);
    }

    @Override
    public void onPartitionsRevoked(
            org.apache.kafka.clients.consumer.Consumer<?, ?> consumer, Collection<TopicPartition> lost) {
        lost.forEach(partition -> owned.remove(partition.partition()));
    }

    private void announce() {
        if (mirror.isLoaded()) {
            listeners.forEach(Runnable::run);
        } else {
            repairs.schedule(this::announce, 50, TimeUnit.MILLISECONDS);
        }
    }

    private void repair() {
        try {
            for (Entry entry : mirror.shadowed()) {
                if (owns(entry.key().system())) {
                    log.restate(entry);
                }
            }
        } catch (LogUnavailableException e) {
            LOG.debug("Repairs wait for Kafka", e);
        }
    }

    @jakarta.annotation.PreDestroy
    void stop() {
        repairs.shutdownNow();
    }
}
