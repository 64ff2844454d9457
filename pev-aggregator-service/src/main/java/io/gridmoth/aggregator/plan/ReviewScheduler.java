package io.gridmoth.aggregator.plan;

import io.gridmoth.aggregator.session.SessionIndex;
import io.gridmoth.events.log.LogUnavailableException;
import io.gridmoth.events.log.Mirror;
import io.gridmoth.events.log.Ownership;
import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import io.smallrye.common.annotation.Identifier;
import jakarta.annotation.Priority;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.jboss.logging.Logger;

/** Keeps the fleets and plans of the systems that this replica owns up to date, one turn at a time for each system. */
@Singleton
final class ReviewScheduler {
    private static final Logger LOG = Logger.getLogger(ReviewScheduler.class);
    private static final int THREADS = 4;
    private static final long HELD_BACK_MS = 100;
    private static final long RETRY_MS = 2000;

    private final Mirror mirror;
    private final SessionIndex sessionIndex;
    private final Ownership ownership;
    private final FleetReviewer reviewer;
    private final Duration retention;
    private final ScheduledExecutorService threads = Executors.newScheduledThreadPool(THREADS);

    /** The systems whose turn is queued or running, and whether they changed after it began. */
    private final Map<String, Boolean> turns = new HashMap<>();

    ReviewScheduler(
            Mirror mirror,
            SessionIndex sessionIndex,
            @Identifier("ownership") Ownership ownership,
            FleetReviewer reviewer,
            @ConfigProperty(name = "gridmoth.retention") Duration retention) {
        this.mirror = mirror;
        this.sessionIndex = sessionIndex;
        this.ownership = ownership;
        this.reviewer = reviewer;
        this.retention = retention;
    }

    void start(@Observes @Priority(1100) StartupEvent event) {
        mirror.onChange(key -> due(key.system()));
        ownership.onGain(this::sweep);
        long sweepMs = Math.max(500, Math.min(60_000, retention.toMillis() / 4));
        threads.scheduleWithFixedDelay(this::sweep, 0, sweepMs, TimeUnit.MILLISECONDS);
    }

    void stop(@Observes ShutdownEvent event) {
        threads.shutdownNow();
    }

    private void sweep() {
        reviewer.keepOnly(ownership::owns);
        mirror.systems().forEach(this::due);
        threads.execute(sessionIndex::tidy);
    }

    private synchronized void due(String system) {
        if (!threads.isShutdown() && ownership.owns(system) && turns.put(system, true) == null) {
            threads.execute(() -> turn(system));
        }
    }

    private void turn(String system) {
        synchronized (this) {
            turns.put(system, false);
        }
        long pauseMs = RETRY_MS;
        try {
            pauseMs = ownership.owns(system) && reviewer.review(system) ? HELD_BACK_MS : 0;
        } catch (LogUnavailableException e) {
            LOG.debugf("The fleets of %s wait for Kafka", system);
        } catch (RuntimeException | OutOfMemoryError e) {
            pauseMs = 0;
            LOG.errorf(e, "The fleets of %s could not be reviewed. The next sweep tries again", system);
        } finally {
            next(system, pauseMs);
        }
    }

    private synchronized void next(String system, long pauseMs) {
        if (!threads.isShutdown() && (pauseMs > 0 || turns.getOrDefault(system, false))) {
            threads.schedule(() -> turn(system), pauseMs, TimeUnit.MILLISECONDS);
        } else {
            turns.remove(system);
        }
    }
}
