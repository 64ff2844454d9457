package io.gridmoth.aggregator.plan;

import io.gridmoth.aggregator.plan.FleetDay.Outcome;
import io.gridmoth.aggregator.session.FleetSessions;
import io.gridmoth.aggregator.session.SessionIndex;
import io.gridmoth.aggregator.session.SettingsStore;
import io.gridmoth.aggregator.session.WriteStamp;
import io.gridmoth.events.documents.Systems;
import io.gridmoth.events.log.Entry;
import io.gridmoth.events.log.EventLog;
import io.gridmoth.events.log.Key;
import io.gridmoth.events.log.Kind;
import io.gridmoth.events.log.LogUnavailableException;
import io.gridmoth.events.log.Mirror;
import io.gridmoth.events.trace.Tracing;
import io.gridmoth.model.validation.Limits;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.time.LocalDate;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Predicate;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.jboss.logging.Logger;

/** Brings one system's fleets and plans up to date, on the caller's thread. One system is reviewed by one at a time. */
@Singleton
public final class FleetReviewer {
    private static final Logger LOG = Logger.getLogger(FleetReviewer.class);

    /** A file may cover a year. After so many days in one turn, only those that can be solved go on. */
    private static final int DAYS_PER_TURN = 20;

    private final Mirror mirror;
    private final Systems systems;
    private final SessionIndex sessionIndex;
    private final SettingsStore fleetSettings;
    private final FleetDay.Dependencies dependencies;
    private final Map<Key, AggregationHistory> histories = new ConcurrentHashMap<>();

    public FleetReviewer(
            Mirror mirror,
            EventLog log,
            Clock clock,
            Systems systems,
            SessionIndex sessionIndex,
            SettingsStore fleetSettings,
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
        this.fleetSettings = fleetSettings;
        dependencies = new FleetDay.Dependencies(
                mirror,
                log,
                clock,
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

    /** Returns whether a change is being held back, so that another review is due soon. */
    public boolean review(String system) {
        if (!sessionIndex.of(system).isEmpty()) {
            mirror.catchUp(system);
        }
        eraseOrphanedPlans(system);
        Systems.Version known = systems.find(system);
        Turn turn = new Turn();
        Set<Key> days = new HashSet<>();
        for (String fleet : sessionIndex.of(system).keySet()) {
            Function<LocalDate, Key> key = date -> new Key(system, date, Kind.FLEET, fleet);
            SettingsStore.Stored settings = fleetSettings.get(system, fleet);
            // After the settings, whose version a fleet may take only if it has every write before them.
            FleetSessions fleetSessions = sessionIndex.of(system, fleet);
            for (LocalDate date : fleetSessions.days()) {
                days.add(key.apply(date));
                if (known != null) {
                    turn.review(key.apply(date), known, fleetSessions, settings);
                }
            }
            fleetSessions
                    .expired(
                            dependencies.clock().instant().minus(dependencies.retention()),
                            date -> mirror.get(key.apply(date)) != null)
                    .forEach(dependencies.log()::erase);
        }
        histories.keySet().removeIf(key -> key.system().equals(system) && !days.contains(key));
        return turn.heldBack;
    }

    /** Lets go of what is remembered about the other systems. */
    void keepOnly(Predicate<String> system) {
        histories.keySet().removeIf(key -> !system.test(key.system()));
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

    /** One review of a system's days, each fleet's in their order. */
    private final class Turn {
        private final Set<Key> open = new HashSet<>();
        private boolean heldBack;
        private int published;

        /** A day that fails does not hold up the others. */
        void review(Key key, Systems.Version system, FleetSessions sessions, SettingsStore.Stored settings) {
            try {
                DayInputs inputs = new DayInputs(key, system, sessions, settings, mirror);
                FleetDay day = new FleetDay(
                        dependencies, inputs, histories.computeIfAbsent(key, unknown -> new AggregationHistory()));
                Outcome outcome = day.review(published >= DAYS_PER_TURN, open.contains(inputs.keyAfter(-1)));
                heldBack |= outcome == Outcome.HELD_BACK;
                published += outcome == Outcome.PUBLISHED ? 1 : 0;
                if (day.isOpen(outcome)) {
                    open.add(key);
                }
            } catch (LogUnavailableException e) {
                throw e;
            } catch (RuntimeException e) {
                LOG.errorf(e, "%s could not be planned. The next sweep tries again", key);
            }
        }
    }
}
