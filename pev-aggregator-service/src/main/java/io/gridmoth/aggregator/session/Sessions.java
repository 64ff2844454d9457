package io.gridmoth.aggregator.session;

import io.gridmoth.events.log.Event;
import io.gridmoth.events.log.EventLog;
import io.gridmoth.events.log.IdenticalWriteGate;
import io.gridmoth.events.log.Key;
import io.gridmoth.events.log.Kind;
import io.gridmoth.events.log.Mirror;
import io.gridmoth.http.ProblemDetails;
import io.gridmoth.model.validation.Faults;
import io.gridmoth.vehicles.Session;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Appends the writes of sessions that change something. The caller has caught the mirror up. */
@Singleton
public final class Sessions {
    private final IdenticalWriteGate identicalWrites = new IdenticalWriteGate();
    private final SessionIndex sessionIndex;
    private final Mirror mirror;
    private final EventLog log;

    public Sessions(SessionIndex sessionIndex, Mirror mirror, EventLog log) {
        this.sessionIndex = sessionIndex;
        this.mirror = mirror;
        this.log = log;
    }

    /** Returns the write's version, or for a repeat the newest version of the days that it is about. */
    public long put(String system, String fleet, List<Session> sessions, Instant asOf) {
        return identicalWrites.inTurn(
                List.of(system, fleet, sessions), () -> appendIfNew(system, fleet, sessions, asOf));
    }

    private long appendIfNew(String system, String fleet, List<Session> sessions, Instant asOf) {
        mirror.catchUp(system);
        FleetSessions fleetSessions = sessionIndex.of(system, fleet);
        Map<LocalDate, Long> oldestByDay = new HashMap<>();
        for (Session session : sessions) {
            FleetSessions.Held held = fleetSessions.find(session.id());
            if (held == null || !held.session().equals(session)) {
                return append(system, fleet, new SessionWrite(sessions, List.of()), asOf);
            }
            fleetSessions.daysOf(session).forEach(date -> oldestByDay.merge(date, held.version(), Math::min));
        }
        // A PUT or DELETE of a day sets its sessions aside, so stating them again is a change.
        boolean setAside = oldestByDay.entrySet().stream()
                .anyMatch(day -> day.getValue()
                        <= WriteStamp.since(mirror.get(new Key(system, day.getKey(), Kind.FLEET, fleet))));
        return setAside
                ? append(system, fleet, new SessionWrite(sessions, List.of()), asOf)
                : oldestByDay.keySet().stream()
                        .mapToLong(fleetSessions::version)
                        .max()
                        .orElseGet(fleetSessions::version);
    }

    /** Ids that are not known are passed over, so that a cancellation can be repeated. */
    public long cancel(String system, String fleet, List<String> ids, Instant asOf) {
        FleetSessions fleetSessions = sessionIndex.existing(system, fleet);
        List<String> known =
                ids.stream().filter(id -> fleetSessions.find(id) != null).toList();
        return known.isEmpty()
                ? fleetSessions.version()
                : append(system, fleet, new SessionWrite(List.of(), known), asOf);
    }

    public FleetSessions.Held get(String system, String fleet, String id) {
        FleetSessions.Held held = sessionIndex.of(system, fleet).find(id);
        if (held == null) {
            throw ProblemDetails.notFound(
                    "The fleet " + Faults.quote(fleet) + " has no session " + Faults.quote(id) + ".");
        }
        return held;
    }

    private long append(String system, String fleet, SessionWrite write, Instant asOf) {
        return log.append(Event.of(SessionIndex.newKey(system, fleet), write.payload(), asOf));
    }
}
