package io.gridmoth.aggregator.session;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.gridmoth.events.log.Event;
import io.gridmoth.events.log.EventLog;
import io.gridmoth.events.log.Mirror;
import io.gridmoth.formats.json.Json;
import io.gridmoth.formats.json.JsonCursor;
import io.gridmoth.model.InvalidInputException;
import io.gridmoth.model.Numbers;
import io.gridmoth.model.validation.Faults;
import io.gridmoth.vehicles.Reading;
import io.gridmoth.vehicles.Session;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Checks readings from vehicles and chargers against their sessions, and appends those that are news. */
@Singleton
public final class Readings {
    /** How far a charger's clock may be ahead. A reading from later would freeze periods that have not begun. */
    private static final Duration CLOCK_ERROR = Duration.ofMinutes(1);

    private final SessionIndex sessionIndex;
    private final Mirror mirror;
    private final EventLog log;

    public Readings(SessionIndex sessionIndex, Mirror mirror, EventLog log) {
        this.sessionIndex = sessionIndex;
        this.mirror = mirror;
        this.log = log;
    }

    /**
     * @param body one reading or a list
     * @return {@code {version, accepted, rejected, warnings}}
     */
    public ObjectNode post(String system, String fleet, JsonNode body, Instant asOf) {
        if (!body.isContainerNode()) {
            throw new InvalidInputException("", "The body is neither a reading nor a list of readings.");
        }
        mirror.catchUp(system);
        FleetSessions sessions = sessionIndex.existing(system, fleet);
        List<JsonNode> rows = body.isArray() ? body.valueStream().toList() : List.of(body);
        ObjectNode receipt = Json.object().put("version", 0).put("accepted", 0);
        ArrayNode rejected = receipt.putArray("rejected");
        List<Reading> news = new ArrayList<>();
        int tooLate = 0;
        for (int index = 0; index < rows.size(); index++) {
            try {
                Reading reading = JsonCursor.read(rows.get(index), json -> read(json, sessions, asOf));
                if (!sessions.correctsPlans(reading, asOf)) {
                    tooLate++;
                } else if (sessions.isNews(reading)) {
                    news.add(reading);
                }
            } catch (InvalidInputException e) {
                rejected.addObject()
                        .put("index", index)
                        .put(
                                "session",
                                Faults.brief(rows.get(index).path("session").asText()))
                        .put("reason", e.getMessage());
            }
        }
        ArrayNode warnings = receipt.putArray("warnings");
        if (tooLate > 0) {
            warnings.add(tooLate + " of the readings change no plan, since all the days of their stays were over at "
                    + asOf + ". To replay a day, give asOf.");
        }
        return receipt.put("version", news.isEmpty() ? sessions.version() : append(system, fleet, news, asOf))
                .put("accepted", rows.size() - rejected.size());
    }

    private long append(String system, String fleet, List<Reading> readings, Instant asOf) {
        Instant latest = readings.stream().map(Reading::at).reduce(asOf, (a, b) -> a.isAfter(b) ? a : b);
        SessionWrite write = new SessionWrite(List.of(), List.of(), readings);
        return log.append(Event.of(SessionIndex.newKey(system, fleet), write.payload(), latest));
    }

    private static Reading read(JsonCursor json, FleetSessions sessions, Instant asOf) {
        json.object("session", "at", "socKwh", "socPercent", "meterKwh", "returnedKwh");
        String id = json.field("session").text();
        Instant at = (json.field("at").isPresent() ? json.field("at").instant() : asOf).truncatedTo(ChronoUnit.MILLIS);
        FleetSessions.Held held = sessions.find(id);
        if (held == null && json.isSound()) {
            json.field("session").fault("the fleet has no session " + Faults.quote(id) + ".");
        }
        if (at.isAfter(asOf.plus(CLOCK_ERROR))) {
            json.field("at").fault(at + " lies ahead of " + asOf + ". Check the clock and the offset, or give asOf.");
        }
        if (Stream.of("socKwh", "socPercent", "meterKwh")
                        .filter(name -> json.field(name).isPresent())
                        .count()
                != 1) {
            json.fault("Give one of socKwh, socPercent and meterKwh.");
        }
        if (json.field("returnedKwh").isPresent() && !json.field("meterKwh").isPresent()) {
            json.field("returnedKwh").fault("needs meterKwh beside it.");
        }
        Session session = held == null ? null : held.session();
        Reading reading = json.field("meterKwh").isPresent()
                ? Reading.ofMeter(
                        id,
                        at,
                        json.field("meterKwh").number(),
                        json.field("returnedKwh").number(0))
                : Reading.ofCharge(id, at, chargeKwh(json, session));
        if (json.isSound()) {
            reading.faults(Objects.requireNonNull(session)).forEach(json::fault);
        }
        return reading;
    }

    private static double chargeKwh(JsonCursor json, @Nullable Session session) {
        Double percent = json.field("socPercent").optionalNumber();
        if (percent == null || session == null) {
            return json.field("socKwh").number(0);
        }
        if (percent < 0 || percent > 100) {
            json.field("socPercent").fault(Numbers.plain(percent) + " is outside 0 to 100.");
        }
        Double capacity = session.batteryKwh();
        if (capacity == null) {
            json.field("socPercent").fault("needs the session's batteryKwh and arrivalKwh. Or give meterKwh.");
            return 0;
        }
        return capacity * percent / 100;
    }
}
