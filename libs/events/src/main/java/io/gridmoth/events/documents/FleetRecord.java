package io.gridmoth.events.documents;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.gridmoth.events.log.Entry;
import io.gridmoth.formats.json.FleetJson;
import io.gridmoth.formats.json.Json;
import io.gridmoth.formats.json.JsonCursor;
import io.gridmoth.formats.json.PopulationJson;
import io.gridmoth.model.Fleet;
import io.gridmoth.model.Forecast;
import io.gridmoth.model.InvalidInputException;
import io.gridmoth.model.PowerSystem;
import io.gridmoth.model.Series;
import io.gridmoth.model.validation.CaseValidator;
import io.gridmoth.vehicles.DayGrid;
import io.gridmoth.vehicles.population.Population;
import org.jspecify.annotations.Nullable;

/** The document of a fleet's record, {@code {fleet}}, where the fleet is given by its limits or as a population. */
public final class FleetRecord {
    private FleetRecord() {}

    public static ObjectNode write(Fleet fleet) {
        return Json.object().set("fleet", FleetJson.write(fleet));
    }

    /** A population becomes limits only where it meets its day, since they depend on the clock and the load. */
    public static ObjectNode writePopulation(JsonNode document) {
        ObjectNode fleet = PopulationJson.write(population(document));
        if (!maxReserveMw(document).equals(Series.ZERO)) {
            fleet.set("maxReserveMw", Json.series(maxReserveMw(document)));
        }
        return Json.object().set("fleet", fleet);
    }

    /** The population of a fleet that is given as one. */
    public static Population population(JsonNode document) {
        return PopulationJson.read(document.<ObjectNode>deepCopy().without("maxReserveMw"));
    }

    /** The limits of a fleet that is given as a population. */
    public static Fleet limits(JsonNode document, String id, DayGrid grid, @Nullable Forecast forecast) {
        return population(document).fleet(id, grid, forecast).toBuilder()
                .maxReserveMw(maxReserveMw(document))
                .build();
    }

    /** The fleet as published, in a case's form. */
    public static JsonNode published(Entry entry) {
        return entry.tree().path("fleet");
    }

    /**
     * The fleet to schedule with a forecast.
     *
     * @throws InvalidInputException if it does not fit the system or the day
     */
    public static Fleet read(Entry entry, PowerSystem system, SystemDay day, Forecast forecast) {
        JsonNode document = published(entry);
        Fleet fleet = PopulationJson.isIn(document)
                ? limits(document, entry.key().id(), DayGrid.of(day.date(), day.zone(), day.periodMinutes()), forecast)
                : FleetJson.read(document, entry.key().id());
        CaseValidator.validate(fleet, system, forecast.periods());
        return fleet;
    }

    private static Series maxReserveMw(JsonNode document) {
        return JsonCursor.read(document, json -> json.field("maxReserveMw").series(Series.ZERO));
    }
}
