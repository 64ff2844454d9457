package io.gridmoth.forecast;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.gridmoth.events.documents.DayForecast;
import io.gridmoth.events.documents.SystemDay;
import io.gridmoth.events.documents.Systems;
import io.gridmoth.events.log.Event;
import io.gridmoth.events.log.EventLog;
import io.gridmoth.events.log.IdenticalWriteGate;
import io.gridmoth.events.log.Key;
import io.gridmoth.events.log.Kind;
import io.gridmoth.events.log.Mirror;
import io.gridmoth.formats.json.ForecastJson;
import io.gridmoth.formats.json.Json;
import io.gridmoth.http.ProblemDetails;
import io.gridmoth.model.Forecast;
import io.gridmoth.model.InvalidInputException;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Checks forecasts against their systems, and appends those that change something. */
@Singleton
final class Forecasts {
    record Published(JsonNode document, long version) {}

    private final IdenticalWriteGate identicalWrites = new IdenticalWriteGate();
    private final Mirror mirror;
    private final Systems systems;
    private final EventLog log;

    Forecasts(Mirror mirror, Systems systems, EventLog log) {
        this.mirror = mirror;
        this.systems = systems;
        this.log = log;
    }

    long replace(String system, LocalDate date, JsonNode document, Instant asOf) {
        return identicalWrites.inTurn(List.of(system, date, document), () -> {
            mirror.catchUp(system);
            Forecast forecast = read(document, system, date);
            DayForecast present = present(system, date);
            return present.hasLoad() && forecast.equals(readIfValid(present.document(), system, date))
                    ? present.version()
                    : log.append(Event.of(Key.of(system, date, Kind.FORECAST), document, asOf));
        });
    }

    /** Changes the fields that a part states, and leaves the others to whoever writes them. */
    long revise(String system, LocalDate date, String name, ObjectNode part, Instant asOf) {
        return identicalWrites.inTurn(List.of(system, date, part), () -> {
            mirror.catchUp(system);
            check(system, date, part);
            return append(system, date, name, part, asOf);
        });
    }

    /** Checks a part alone: the others may be wrong for a system that has just changed, and must not keep it out. */
    void check(String system, LocalDate date, ObjectNode part) {
        read(DayForecast.overlay(Json.object().put("loadMw", 0), part), system, date);
    }

    /** Puts uncertainty in place of the day's scenarios. It may name the day's renewables, so it is checked with them. */
    long reviseUncertainty(String system, LocalDate date, JsonNode uncertainty, Instant asOf) {
        ObjectNode part = Json.object().putNull("scenarios").set("uncertainty", uncertainty);
        ObjectNode plants = stated(system, date).retain("renewables").put("loadMw", 0);
        read(DayForecast.overlay(plants, part), system, date);
        return append(system, date, "uncertainty", part, asOf);
    }

    /** The day's forecast as its writers stated it, which may lack parts. */
    ObjectNode stated(String system, LocalDate date) {
        return current(system, date).document();
    }

    DayForecast current(String system, LocalDate date) {
        mirror.catchUp(system);
        return present(system, date);
    }

    SystemDay day(String system, LocalDate date) {
        mirror.catchUp(system);
        Systems.Version known = systems.find(system);
        if (known == null) {
            throw new ProblemDetails(
                    409,
                    "There is no system " + system
                            + " yet, and a file needs its time zone and period. Put it at /api/v1/systems/" + system
                            + " first.");
        }
        return known.day(date);
    }

    Published published(String system, LocalDate date) {
        DayForecast present = current(system, date);
        if (present.isEmpty()) {
            throw ProblemDetails.notFound(system + " has no forecast for " + date + ".");
        }
        Systems.Version known = systems.find(system);
        ObjectNode document = known == null ? present.document() : present.documentFor(known.system());
        Forecast forecast = readIfValid(document, system, date);
        return new Published(forecast == null ? document : ForecastJson.write(forecast), present.version());
    }

    private long append(String system, LocalDate date, String name, ObjectNode part, Instant asOf) {
        DayForecast present = present(system, date);
        ObjectNode document = present.document();
        boolean same = Arrays.equals(Json.compact(document), Json.compact(DayForecast.overlay(document, part)));
        return same ? present.version() : log.append(Event.of(new Key(system, date, Kind.FORECAST, name), part, asOf));
    }

    private DayForecast present(String system, LocalDate date) {
        return DayForecast.of(mirror.entries(system, date, Kind.FORECAST));
    }

    private Forecast read(JsonNode document, String system, LocalDate date) {
        Systems.Version known = systems.find(system);
        return known == null
                ? ForecastJson.read(document)
                : ForecastJson.read(document, known.system(), known.day(date).periods());
    }

    private @Nullable Forecast readIfValid(JsonNode document, String system, LocalDate date) {
        try {
            return read(document, system, date);
        } catch (InvalidInputException e) {
            return null;
        }
    }
}
