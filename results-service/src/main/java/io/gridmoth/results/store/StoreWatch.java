package io.gridmoth.results.store;

import io.gridmoth.events.trace.DaySpan;
import io.gridmoth.events.trace.TraceParent;
import io.gridmoth.events.trace.Tracing;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** The metrics, spans and log lines of storing revisions. */
@Singleton
final class StoreWatch {
    private static final Logger LOG = Logger.getLogger(StoreWatch.class);

    private record Arrival(String system, LocalDate date, long number, Instant publishedAt, String trace) {}

    /** One try at storing a batch. */
    final class Attempt {
        private final Instant start = Instant.now();
        private final List<Arrival> arrivals = new ArrayList<>();

        void add(Change.Revision revision, ConsumerRecord<String, byte[]> record) {
            Instant publishedAt = Instant.ofEpochMilli(record.timestamp());
            if (arrivals.isEmpty()) {
                waitingSince = publishedAt;
            }
            arrivals.add(new Arrival(
                    revision.key().system(),
                    Objects.requireNonNull(revision.key().date()),
                    revision.number(),
                    publishedAt,
                    TraceParent.of(record.headers())));
        }

        void committed() {
            waitingSince = null;
            for (Arrival arrival : arrivals) {
                delay.record(Duration.between(arrival.publishedAt(), Instant.now()));
                DaySpan work =
                        tracing.begin("store", arrival.system(), arrival.date(), List.of(arrival.trace()), start);
                try (work) {
                    DaySpan.revision(arrival.number());
                    LOG.infof("Stored revision %d of %s/%s", arrival.number(), arrival.system(), arrival.date());
                }
            }
        }
    }

    private final Tracing tracing;
    private final Timer delay;
    private volatile @Nullable Instant waitingSince;

    StoreWatch(Tracing tracing, MeterRegistry metrics) {
        this.tracing = tracing;
        this.delay = Timer.builder("gridmoth.store.delay")
                .description("From a revision's publication until it is stored")
                .serviceLevelObjectives(IntStream.of(10, 30, 100, 300, 1000, 10_000, 100_000)
                        .mapToObj(Duration::ofMillis)
                        .toArray(Duration[]::new))
                .register(metrics);
        Gauge.builder("gridmoth.store.waiting.seconds", this, StoreWatch::waitingSeconds)
                .description("The age of the revision that is being stored; 0 if there is none")
                .register(metrics);
    }

    Attempt begin() {
        return new Attempt();
    }

    private double waitingSeconds() {
        Instant since = waitingSince;
        return since == null
                ? 0
                : Math.max(0, Duration.between(since, Instant.now()).toMillis() / 1e3);
    }
}
