package io.gridmoth.aggregator.session;

import io.gridmoth.events.documents.Systems;
import io.gridmoth.events.log.Entry;
import io.gridmoth.events.log.Key;
import io.gridmoth.events.log.Kind;
import io.gridmoth.events.log.Mirror;
import io.gridmoth.http.ProblemDetails;
import io.gridmoth.model.validation.Faults;
import jakarta.inject.Singleton;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.jspecify.annotations.Nullable;

/** Every fleet's sessions, kept in step with the mirror. Each write has a key of its own: the fleet, a slash and a UUID. */
@Singleton
public final class SessionIndex {
    /** One system's sessions by fleet, and the keys that have changed since they were last read. It is its own lock. */
    private static final class SystemSessions {
        final Map<String, FleetSessions> byFleet = new HashMap<>();
        final Queue<Key> changed = new ConcurrentLinkedQueue<>();

        @Nullable
        ZoneId zone;
    }

    private final Map<String, SystemSessions> bySystem = new ConcurrentHashMap<>();
    private final Mirror mirror;
    private final Systems systems;

    public SessionIndex(Mirror mirror, Systems systems) {
        this.mirror = mirror;
        this.systems = systems;
        mirror.onChange(key -> {
            SystemSessions ofSystem = bySystem.get(key.system());
            if (ofSystem != null && key.kind() == Kind.SESSIONS) {
                ofSystem.changed.add(key);
            }
        });
    }

    static Key newKey(String system, String fleet) {
        return new Key(system, null, Kind.SESSIONS, fleet + "/" + UUID.randomUUID());
    }

    static String fleetOf(Key write) {
        return write.id().substring(0, Math.max(0, write.id().lastIndexOf('/')));
    }

    /** A system's sessions, by fleet. */
    public Map<String, FleetSessions> of(String system) {
        if (!bySystem.containsKey(system)
                && mirror.entries(system, null, Kind.SESSIONS).isEmpty()) {
            return Map.of();
        }
        SystemSessions ofSystem = bySystem.computeIfAbsent(system, key -> new SystemSessions());
        synchronized (ofSystem) {
            update(system, ofSystem);
            ofSystem.byFleet.values().removeIf(FleetSessions::isEmpty);
            if (ofSystem.byFleet.isEmpty()) {
                bySystem.remove(system, ofSystem);
            }
            return Map.copyOf(ofSystem.byFleet);
        }
    }

    /** Empty if the fleet has no sessions. */
    public FleetSessions of(String system, String fleet) {
        return of(system).getOrDefault(fleet, new FleetSessions(ZoneOffset.UTC));
    }

    /** @throws ProblemDetails if the fleet has no sessions */
    public FleetSessions existing(String system, String fleet) {
        FleetSessions sessions = of(system, fleet);
        if (sessions.version() == 0) {
            throw ProblemDetails.notFound(system + " has no sessions for a fleet " + Faults.quote(fleet) + ".");
        }
        return sessions;
    }

    /** Lets go of the writes that have been erased. */
    public void tidy() {
        List.copyOf(bySystem.keySet()).forEach(this::of);
    }

    private void update(String system, SystemSessions ofSystem) {
        Systems.Version known = systems.find(system);
        ZoneId zone = known == null ? ZoneOffset.UTC : known.system().timeZone();
        boolean inStep = zone.equals(ofSystem.zone);
        // Until all writes are applied, so that a failure on the way leads to reading them anew.
        ofSystem.zone = null;
        for (Key key = ofSystem.changed.poll(); key != null; key = ofSystem.changed.poll()) {
            inStep = inStep && sessionsOf(ofSystem, key, zone).follow(key, mirror.get(key));
        }
        if (!inStep) {
            ofSystem.byFleet.clear();
            mirror.entries(system, null, Kind.SESSIONS).stream()
                    .sorted(Comparator.comparingLong(Entry::position))
                    .forEach(write -> sessionsOf(ofSystem, write.key(), zone).follow(write.key(), write));
        }
        ofSystem.zone = zone;
    }

    private static FleetSessions sessionsOf(SystemSessions ofSystem, Key write, ZoneId zone) {
        return ofSystem.byFleet.computeIfAbsent(fleetOf(write), id -> new FleetSessions(zone));
    }
}
