package io.gridmoth.optimizer.work;

import io.gridmoth.events.documents.Systems;
import io.gridmoth.events.log.EventLog;
import io.gridmoth.events.log.Key;
import io.gridmoth.events.log.Kind;
import io.gridmoth.events.log.LogUnavailableException;
import io.gridmoth.events.log.Mirror;
import io.gridmoth.events.log.Ownership;
import io.gridmoth.optimizer.day.Basis;
import io.gridmoth.optimizer.day.Day;
import io.gridmoth.optimizer.day.DayId;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import io.smallrye.common.annotation.Identifier;
import io.smallrye.mutiny.Uni;
import jakarta.annotation.Priority;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.eclipse.microprofile.reactive.messaging.Incoming;
import org.jboss.logging.Logger;

/**
 * Keeps the days that this replica owns up to date. It acts on the difference between a day's inputs and its newest
 * revision, never on an event, so a crash, a redelivery or a change of owner loses nothing.
 */
@Singleton
final class DayWatcher {
    private static final Logger LOG = Logger.getLogger(DayWatcher.class);
    private static final Duration TELEMETRY_LIFE = Duration.ofDays(2);

    private final Mirror mirror;
    private final Systems systems;
    private final Ownership ownership;
    private final EventLog log;
    private final DayWorker worker;
    private final Duration retention;
    private final SolveQueue queue;
    private final LinkedBlockingQueue<Runnable> tasks = new LinkedBlockingQueue<>();
    private final ExecutorService threads = Executors.newCachedThreadPool(DayWatcher::daemon);
    private final ScheduledExecutorService sweeps = Executors.newSingleThreadScheduledExecutor(DayWatcher::daemon);

    /** What the running turns have read. Its lock orders their reading with the reviews. */
    private final Map<DayId, Basis> solving = new HashMap<>();

    private volatile boolean stopping;

    DayWatcher(
            Mirror mirror,
            Systems systems,
            @Identifier("ownership") Ownership ownership,
            EventLog log,
            DayWorker worker,
            OptimizerSettings settings,
            @ConfigProperty(name = "gridmoth.retention") Duration retention,
            MeterRegistry metrics) {
        this.mirror = mirror;
        this.systems = systems;
        this.ownership = ownership;
        this.log = log;
        this.worker = worker;
        this.retention = retention;
        int workers = settings.workers().orElse(Runtime.getRuntime().availableProcessors());
        this.queue = new SolveQueue(Math.max(1, workers), settings.quiet(), settings.patience());
        Gauge.builder("gridmoth.backlog.solves", queue, SolveQueue::backlog)
                .description("Days that are due or being solved")
                .register(metrics);
    }

    @Incoming("intake")
    public Uni<Void> deadLetterUndecodable(ConsumerRecords<String, byte[]> records) {
        return ownership.deadLetterUndecodable(records);
    }

    void start(@Observes @Priority(300) StartupEvent event) {
        mirror.onChange(key -> {
            if (ownership.owns(key.system())) {
                tasks.add(() -> review(key));
            }
        });
        ownership.onGain(() -> sweeps.execute(this::sweep));
        long sweepMs = Math.max(500, Math.min(60_000, retention.toMillis() / 4));
        sweeps.scheduleWithFixedDelay(this::sweep, sweepMs, sweepMs, TimeUnit.MILLISECONDS);
        threads.execute(this::run);
    }

    void stop(@Observes ShutdownEvent event) {
        stopping = true;
        sweeps.shutdownNow();
    }

    private void run() {
        while (!stopping) {
            try {
                Runnable task = tasks.poll(queue.backlog() == 0 ? 1000 : 5, TimeUnit.MILLISECONDS);
                for (int n = 0; task != null; task = ++n < 100 ? tasks.poll() : null) {
                    task.run();
                }
                queue.advance(System.nanoTime()).forEach(turn -> threads.execute(() -> take(turn)));
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                return;
            } catch (RuntimeException | OutOfMemoryError e) {
                LOG.error("A day could not be reviewed. The next sweep tries again", e);
            }
        }
    }

    private void review(Key key) {
        LocalDate date = key.date();
        if (date == null) {
            DayId.allOf(key.system(), mirror).forEach(this::review);
        } else if (key.kind() == Kind.REVISION) {
            review(new DayId(key.system(), date));
            review(new DayId(key.system(), date.plusDays(1)));
        } else {
            review(new DayId(key.system(), date.minusDays(1)));
            review(new DayId(key.system(), date));
        }
    }

    private void review(DayId id) {
        synchronized (solving) {
            Day day = Day.read(id, mirror, systems);
            Basis beingSolved = solving.get(id);
            if (beingSolved == null ? day.needsWork() || worker.hasExpired(day) : day.hasChangedSince(beingSolved)) {
                queue.changed(id, System.nanoTime());
            }
        }
    }

    private void take(SolveQueue.Turn turn) {
        DayId id = turn.day();
        Runnable next = () -> {};
        try {
            if (ownership.owns(id.system())) {
                // The revision's number must follow the log's newest, whichever replica wrote that.
                mirror.catchUp(id.system());
                Day day;
                synchronized (solving) {
                    day = Day.read(id, mirror, systems);
                    solving.put(id, day.basis());
                    queue.caughtUp(turn);
                }
                worker.work(day, turn);
                mirror.catchUp(id.system());
                // A turn that was overtaken is in the queue already.
                next = turn.isAbandoned() ? next : () -> review(id);
            }
        } catch (RuntimeException e) {
            LOG.warnf("%s will be tried again. %s", id, e.getMessage());
            sweeps.schedule(() -> tasks.add(() -> review(id)), 1, TimeUnit.SECONDS);
        } finally {
            synchronized (solving) {
                solving.remove(id);
                queue.finished(turn);
            }
            tasks.add(next);
        }
    }

    /** Reviews every day, which finds those that another replica left unfinished and those that have expired. */
    private void sweep() {
        Instant stale = Instant.now().minus(retention.compareTo(TELEMETRY_LIFE) < 0 ? retention : TELEMETRY_LIFE);
        try {
            List<String> owned =
                    mirror.systems().stream().filter(ownership::owns).toList();
            owned.forEach(system -> tasks.add(() -> DayId.allOf(system, mirror).forEach(this::review)));
            owned.stream()
                    .flatMap(system -> mirror.entries(system, null, Kind.TELEMETRY).stream())
                    .filter(entry -> entry.writtenAt().isBefore(stale))
                    .forEach(log::erase);
        } catch (LogUnavailableException e) {
            LOG.debug("The sweep waits for Kafka", e);
        }
    }

    private static Thread daemon(Runnable task) {
        Thread thread = new Thread(task, "gridmoth-optimizer");
        thread.setDaemon(true);
        return thread;
    }
}
