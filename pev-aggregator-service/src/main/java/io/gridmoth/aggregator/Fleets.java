package io.gridmoth.aggregator;

import com.fasterxml.jackson.databind.JsonNode;
import io.gridmoth.aggregator.session.SessionIndex;
import io.gridmoth.aggregator.session.WriteStamp;
import io.gridmoth.events.documents.DayForecast;
import io.gridmoth.events.documents.FleetRecord;
import io.gridmoth.events.documents.SystemDay;
import io.gridmoth.events.documents.Systems;
import io.gridmoth.events.log.Entry;
import io.gridmoth.events.log.Event;
import io.gridmoth.events.log.EventLog;
import io.gridmoth.events.log.IdenticalWriteGate;
import io.gridmoth.events.log.Key;
import io.gridmoth.events.log.Kind;
import io.gridmoth.events.log.Mirror;
import io.gridmoth.events.log.Payload;
import io.gridmoth.formats.json.FleetJson;
import io.gridmoth.formats.json.PopulationJson;
import io.gridmoth.http.ProblemDetails;
import io.gridmoth.model.Fleet;
import io.gridmoth.model.Forecast;
import io.gridmoth.model.InvalidInputException;
import io.gridmoth.model.validation.CaseValidator;
import io.gridmoth.model.validation.Faults;
import io.gridmoth.vehicles.DayGrid;
import io.gridmoth.vehicles.population.Population;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Checks fleets against their systems, and appends those that change something. */
@Singleton
final class Fleets {
    private final IdenticalWriteGate identicalWrites = new IdenticalWriteGate();
    private final Mirror mirror;
    private final Systems systems;
    private final EventLog log;
    private final SessionIndex sessionIndex;

    Fleets(Mirror mirror, Systems systems, EventLog log, SessionIndex sessionIndex) {
        this.mirror = mirror;
        this.systems = systems;
        this.log = log;
        this.sessionIndex = sessionIndex;
    }

    long replace(Key key, JsonNode document, Instant asOf) {
        return identicalWrites.inTurn(List.of(key, document), () -> appendIfNew(key, document, asOf));
    }

    private long appendIfNew(Key key, JsonNode document, Instant asOf) {
        mirror.catchUp(key.system());
        Payload payload = Payload.of(checked(key, document));
        Entry present = mirror.get(key);
        return present != null
                        && !isOvertaken(key, present)
                        && WriteStamp.of(present) == null
                        && Arrays.equals(present.event().payload().json(), payload.json())
                ? present.version()
                : log.append(Event.of(key, payload, asOf));
    }

    long remove(Key key, Instant asOf) {
        mirror.catchUp(key.system());
        Entry present = mirror.get(key);
        boolean overtaken = isOvertaken(key, present);
        if (present == null && !overtaken) {
            throw missing(key);
        }
        return present != null && present.isRemoval() && !overtaken
                ? present.version()
                : log.append(Event.removalOf(key, asOf));
    }

    Entry published(Key key) {
        mirror.catchUp(key.system());
        Entry present = mirror.get(key);
        if (present == null || present.isRemoval()) {
            throw missing(key);
        }
        return present;
    }

    /** A fleet's limits. A population has them once its system is known, and until then stands as it was given. */
    JsonNode limits(Entry entry) {
        Key key = entry.key();
        JsonNode document = FleetRecord.published(entry);
        Systems.Version known = systems.find(key.system());
        if (!PopulationJson.isIn(document) || known == null) {
            return document;
        }
        try {
            Population population = FleetRecord.population(document);
            DayGrid grid = grid(known, key);
            DayForecast day = DayForecast.of(mirror.entries(key.system(), key.date()));
            Forecast forecast = population.followsLoad() && day.isComplete(known.system())
                    ? day.read(known.system(), grid.periods())
                    : null;
            return FleetJson.write(FleetRecord.limits(document, key.id(), grid, forecast));
        } catch (InvalidInputException e) {
            // The day's status says what does not fit.
            return document;
        }
    }

    /** The fleets of one day, or of every day if the date is null. */
    List<Entry> list(String system, @Nullable LocalDate date) {
        mirror.catchUp(system);
        return (date == null ? mirror.entries(system) : mirror.entries(system, date))
                .stream()
                        .filter(entry -> entry.key().kind() == Kind.FLEET && !entry.isRemoval())
                        .toList();
    }

    private JsonNode checked(Key key, JsonNode document) {
        Systems.Version known = systems.find(key.system());
        if (PopulationJson.isIn(document)) {
            JsonNode record = FleetRecord.writePopulation(document);
            if (document.hasNonNull("id") && !document.path("id").asText().equals(key.id())) {
                throw new InvalidInputException("id", "differs from the fleet's name " + Faults.quote(key.id()) + ".");
            }
            if (known != null) {
                DayGrid grid = grid(known, key);
                CaseValidator.validate(
                        FleetRecord.limits(document, key.id(), grid, null), known.system(), grid.periods());
            }
            return record;
        }
        Fleet fleet = FleetJson.read(document, key.id());
        if (known != null) {
            CaseValidator.validate(fleet, known.system(), grid(known, key).periods());
        }
        return FleetRecord.write(fleet);
    }

    /** Whether sessions were written for the day that are about to replace what is published. */
    private boolean isOvertaken(Key key, @Nullable Entry present) {
        return sessionIndex.of(key.system(), key.id()).version(Objects.requireNonNull(key.date()))
                > (present == null ? 0 : present.version());
    }

    private static DayGrid grid(Systems.Version system, Key key) {
        SystemDay day = system.day(Objects.requireNonNull(key.date()));
        return new DayGrid(day.startOf(0), day.periodMinutes(), day.periods());
    }

    private static ProblemDetails missing(Key key) {
        return ProblemDetails.notFound(
                key.system() + " has no fleet " + Faults.quote(key.id()) + " on " + key.date() + ".");
    }
}
