package io.gridmoth.aggregator.plan;

import io.gridmoth.aggregator.plan.FleetDay.Outcome;
import io.gridmoth.aggregator.session.FleetSessions;
import io.gridmoth.aggregator.session.SessionIndex;
import io.gridmoth.aggregator.session.WriteStamp;
import io.gridmoth.events.documents.Systems;
import io.gridmoth.events.log.Entry;
import io.gridmoth.events.log.EventLog;
import io.gridmoth.events.log.Key;
import io.gridmoth.events.log.Kind;
import io.gridmoth.events.log.LogUnavailableException;
import io.gridmoth.events.log.Mirror;
import io.gridmoth.events.log.Ownership;
import io.gridmoth.events.trace.Tracing;
import io.gridmoth.model.validation.Limits;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import io.smallrye.common.annotation.Identifier;
import jakarta.annotation.Priority;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.jboss.logging.Logger;

/** Keeps the fleets and plans of the systems that this replica owns up to date, one turn at a time for each system. */
@Singleton
final class Planner {
    private static final Logger LOG = Logger.getLogger(Planner.class);
    private static final int THREADS = 4;
    private static final long HELD_BACK_MS = 100;
    private static final long RETRY_MS = 2000;

    /** A file may cover a year. After so many days in one turn, only those that can be solved go on. */
    private static final int DAYS_PER_TURN = 20;

    private final Mirror mirror;
    private final Systems systems;
    private final SessionIndex sessionIndex;
    private final Ownership ownership;
    private final FleetDay.Dependencies dependencies;
    private final Map<Key, AggregationHistory> histories = new ConcurrentHashMap<>();
    private final ScheduledExecutorService threads = Executors.newScheduledThreadPool(THREADS);

    /** The systems whose turn is queued or running, and whether they changed after it began. */
    private final Map<String, Boolean> turns = new HashMap<>();

    Planner(
            Mirror mirror,
            Systems systems,
            SessionIndex sessionIndex,
            @Identifier("ownership") Ownership ownership,
            EventLog log,
            Tracing tracing,
            PlanStore plans,
            AggregatorSettings settings,
            @ConfigProperty(name = "gridmoth.retention") Duration retention,
            MeterRegistry metrics) {
        if (settings.groups() < 2 || settings.groups() > Limits.ASSETS) {
            throw new IllegalArgumentException(
                    "gridmoth.aggregator.groups is " + settings.groups() + ", but must be from 2 to " + Limits.ASSETS);
        }
        this.mirror = mirror;
        this.systems = systems;
        this.sessionIndex = sessionIndex;
        this.ownership = ownership;
        dependencies = new FleetDay.Dependencies(
                mirror,
                log,
                tracing,
                plans,
                settings,
                retention,
                Counter.builder("gridmoth.fleets.published")
                        .description("Fleets made from charging sessions")
                        .register(metrics),
                Counter.builder("gridmoth.revisions.unsplit")
                        .description("Revisions that gave no plans")
                        .register(metrics));
    }

    void start(@Observes @Priority(1100) StartupEvent event) {
        mirror.onChange(key -> {
            if (key.kind() != Kind.FORECAST) {
                due(key.system());
            }
        });
        ownership.onGain(this::sweep);
        long sweepMs = Math.max(500, Math.min(60_000, dependencies.retention().toMillis() / 4));
        threads.scheduleWithFixedDelay(this::sweep, 0, sweepMs, TimeUnit.MILLISECONDS);
    }

    void stop(@Observes ShutdownEvent event) {
        threads.shutdownNow();
    }

    private void sweep() {
        histories.keySet().removeIf(key -> !ownership.owns(key.system()));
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
            pauseMs = ownership.owns(system) && review(system) ? HELD_BACK_MS : 0;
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

    /** Returns whether a change is being held back. */
    private boolean review(String system) {
        if (!sessionIndex.of(system).isEmpty()) {
            mirror.catchUp(system);
        }
        eraseOrphanedPlans(system);
        Systems.Version known = systems.find(system);
        boolean heldBack = false;
        int published = 0;
        Set<Key> days = new HashSet<>();
        for (Map.Entry<String, FleetSessions> fleet : sessionIndex.of(system).entrySet()) {
            Function<LocalDate, Key> key = date -> new Key(system, date, Kind.FLEET, fleet.getKey());
            FleetSessions fleetSessions = fleet.getValue();
            for (LocalDate date : fleetSessions.days()) {
                days.add(key.apply(date));
                Outcome outcome = known == null
                        ? Outcome.SETTLED
                        : review(key.apply(date), known, fleetSessions, published >= DAYS_PER_TURN);
                heldBack |= outcome == Outcome.HELD_BACK;
                published += outcome == Outcome.PUBLISHED ? 1 : 0;
            }
            fleetSessions
                    .expired(Instant.now().minus(dependencies.retention()), date -> mirror.get(key.apply(date)) != null)
                    .forEach(dependencies.log()::erase);
        }
        histories.keySet().removeIf(key -> key.system().equals(system) && !days.contains(key));
        return heldBack;
    }

    /** A day that fails does not hold up the others. */
    private Outcome review(Key key, Systems.Version system, FleetSessions fleetSessions, boolean mayPutOff) {
        try {
            return new FleetDay(
                            dependencies,
                            key,
                            system,
                            fleetSessions,
                            histories.computeIfAbsent(key, day -> new AggregationHistory()))
                    .review(mayPutOff);
        } catch (LogUnavailableException e) {
            throw e;
        } catch (RuntimeException e) {
            LOG.errorf(e, "%s could not be planned. The next sweep tries again", key);
            return Outcome.SETTLED;
        }
    }

    /** Plans go with their fleet, when its day expires or a user replaces it. */
    private void eraseOrphanedPlans(String system) {
        for (Entry entry : mirror.entries(system)) {
            Key key =
                    new Key(system, entry.key().date(), Kind.FLEET, entry.key().id());
            if (entry.key().kind() == Kind.PLANS && !isOfSessions(key)) {
                mirror.catchUp(system);
                if (!isOfSessions(key)) {
                    dependencies.log().erase(entry);
                    histories.remove(key);
                }
            }
        }
    }

    private boolean isOfSessions(Key key) {
        Entry fleet = mirror.get(key);
        return fleet != null && WriteStamp.of(fleet) != null;
    }
}
