package io.gridmoth.results.store;

import io.gridmoth.events.log.Broker;
import io.gridmoth.events.log.KafkaEventLog;
import io.gridmoth.events.log.Key;
import io.gridmoth.events.log.LogSettings;
import io.gridmoth.events.log.Topic;
import io.smallrye.mutiny.Uni;
import io.smallrye.mutiny.infrastructure.Infrastructure;
import jakarta.inject.Singleton;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.eclipse.microprofile.reactive.messaging.Incoming;

/** Stores the schedules topic. It goes past a record only once PostgreSQL or the dead letters have it. */
@Singleton
public final class Recorder {
    private final Database database;
    private final KafkaEventLog log;
    private final Broker broker;
    private final int partitions;
    private final StoreWatch watch;
    private final List<Runnable> listeners = new CopyOnWriteArrayList<>();

    Recorder(Database database, KafkaEventLog log, Broker broker, LogSettings settings, StoreWatch watch) {
        this.database = database;
        this.log = log;
        this.broker = broker;
        this.partitions = settings.partitions();
        this.watch = watch;
    }

    /** Tells a listener whenever this replica has committed something. */
    public void onStored(Runnable listener) {
        listeners.add(listener);
    }

    @Incoming("schedules")
    public Uni<Void> record(ConsumerRecords<String, byte[]> records) {
        return persistently(Uni.createFrom()
                .deferred(() -> store(records))
                .runSubscriptionOn(Infrastructure.getDefaultWorkerPool()));
    }

    private Uni<Void> store(ConsumerRecords<String, byte[]> records) {
        List<Change> changes = new ArrayList<>();
        StoreWatch.Attempt attempt = watch.begin();
        List<Uni<Void>> afterwards = new ArrayList<>();
        for (ConsumerRecord<String, byte[]> record : records) {
            try {
                Change change = Change.of(record, partitions);
                if (change != null) {
                    changes.add(change);
                }
                if (change instanceof Change.Revision revision) {
                    attempt.add(revision, record);
                }
            } catch (IllegalArgumentException | UncheckedIOException e) {
                afterwards.add(log.deadLetter(record, String.valueOf(e.getMessage())));
            }
        }
        Uni<List<Key>> stored = changes.isEmpty()
                ? Uni.createFrom().item(List.of())
                : database.write(session -> new Batch(session, broker.topicId(Topic.SCHEDULES)).apply(changes))
                        .invoke(() -> listeners.forEach(Runnable::run));
        return stored.chain(spent -> {
            attempt.committed();
            spent.forEach(key -> afterwards.add(log.release(key)));
            return afterwards.isEmpty()
                    ? Uni.createFrom().voidItem()
                    : Uni.join()
                            .all(afterwards.stream().map(Recorder::persistently).toList())
                            .andFailFast()
                            .replaceWithVoid();
        });
    }

    private static Uni<Void> persistently(Uni<Void> work) {
        return work.onFailure()
                .retry()
                .withBackOff(Duration.ofMillis(100), Duration.ofSeconds(1))
                .indefinitely();
    }
}
