package io.gridmoth.aggregator.query;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.gridmoth.aggregator.plan.DayPlans;
import io.gridmoth.aggregator.plan.PlanStore;
import io.gridmoth.aggregator.session.FleetSessions;
import io.gridmoth.aggregator.session.SessionIndex;
import io.gridmoth.events.log.Key;
import io.gridmoth.events.log.Kind;
import io.gridmoth.events.log.Mirror;
import io.gridmoth.formats.json.Json;
import io.gridmoth.formats.vehicles.SessionFile;
import io.gridmoth.vehicles.Session;
import io.gridmoth.vehicles.plan.ChargingPlan;
import jakarta.inject.Singleton;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Lists and searches a fleet's sessions. */
@Singleton
public final class SessionQueries {
    private final Mirror mirror;
    private final SessionIndex sessionIndex;
    private final PlanStore store;

    public SessionQueries(Mirror mirror, SessionIndex sessionIndex, PlanStore store) {
        this.mirror = mirror;
        this.sessionIndex = sessionIndex;
        this.store = store;
    }

    /** @param date the day on which the vehicles are there; null for any */
    public ObjectNode page(String system, String fleet, @Nullable LocalDate date, SessionFilter filter) {
        mirror.catchUp(system);
        FleetSessions sessions = sessionIndex.existing(system, fleet);
        Map<LocalDate, Optional<DayPlans>> plans = new HashMap<>();
        Function<LocalDate, Optional<DayPlans>> plansOf = day -> plans.computeIfAbsent(
                day, unknown -> Optional.ofNullable(store.get(new Key(system, day, Kind.FLEET, fleet))));
        Function<Session, Optional<Double>> shortKwh = session -> shortKwh(session, sessions, plansOf);
        List<Session> matches = (date == null ? sessions.sessions() : sessions.sessions(date, 0))
                .stream()
                        .filter(session -> filter.matchesNames(
                                session.id(), session.charger().id()))
                        .filter(session -> filter.fallsShort() == null
                                || shortKwh.apply(session)
                                        .filter(filter::matchesLack)
                                        .isPresent())
                        .sorted(Comparator.comparing(Session::id))
                        .toList();
        ObjectNode json = Json.object();
        ArrayNode rows = json.putArray("sessions");
        for (Session session : filter.page(matches, Session::id, json)) {
            rows.add(SessionFile.json(session)
                    .put("shortKwh", shortKwh.apply(session).orElse(null)));
        }
        return json;
    }

    /** From the last day of the stay that has a plan for it. */
    private static Optional<Double> shortKwh(
            Session session, FleetSessions sessions, Function<LocalDate, Optional<DayPlans>> plansOf) {
        return sessions.daysOf(session).stream()
                .sorted(Comparator.reverseOrder())
                .flatMap(day -> plansOf.apply(day).map(plans -> plans.find(session.id())).stream())
                .findFirst()
                .map(ChargingPlan::shortKwh);
    }
}
