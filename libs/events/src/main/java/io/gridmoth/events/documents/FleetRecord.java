package io.gridmoth.events.documents;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.gridmoth.events.log.Entry;
import io.gridmoth.formats.json.FleetJson;
import io.gridmoth.formats.json.Json;
import io.gridmoth.formats.json.JsonCursor;
import io.gridmoth.formats.json.PopulationJson;
import io.gridmoth.formats.json.ScheduleJson;
import io.gridmoth.model.Finding;
import io.gridmoth.model.Fleet;
import io.gridmoth.model.Forecast;
import io.gridmoth.model.InvalidInputException;
import io.gridmoth.model.PowerSystem;
import io.gridmoth.model.Series;
import io.gridmoth.model.validation.CaseValidator;
import io.gridmoth.model.verify.Verifier;
import io.gridmoth.vehicles.DayGrid;
import io.gridmoth.vehicles.population.Population;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The document of a fleet's record, {@code {fleet, ahead, findings}}. The fleet covers its day, by its limits or as a population.
 * Only a fleet of sessions whose vehicles stay past midnight has {@code ahead}.
 */
public final class FleetRecord {
    /** Makes a release that would let the groups exceed their fleet's limits refuse the record, as an unknown field. */
    private static final String LIMITS_BIND = "limitsBindGroups";

    /**
     * A fleet of sessions over its day and the look-ahead. It stands in for the day's own fleet and for the next day's
     * of the same id.
     *
     * @param periods of the day and the look-ahead together
     * @param nextVersion the newest write about the next day's sessions that is in it
     */
    public record Ahead(Fleet fleet, int periods, long nextVersion) {}

    private FleetRecord() {}

    public static ObjectNode write(Fleet fleet) {
        ObjectNode json = FleetJson.write(fleet);
        if (limitsBindGroups(fleet)) {
            json.put(LIMITS_BIND, true);
        }
        return Json.object().set("fleet", json);
    }

    /** @param fleet the day's part of the long fleet, with the same groups */
    public static ObjectNode write(Fleet fleet, Ahead ahead) {
        ObjectNode json = write(fleet);
        json.putObject("ahead")
                .put("periods", ahead.periods())
                .put("nextVersion", ahead.nextVersion())
                .set("fleet", FleetJson.write(ahead.fleet()));
        return json;
    }

    /**
     * Null if the fleet ends with its day.
     *
     * @throws InvalidInputException if it is no valid fleet
     */
    public static @Nullable Ahead ahead(Entry entry) {
        JsonNode json = entry.event().payload().tree("/ahead");
        return json.isObject()
                ? new Ahead(
                        FleetJson.read(json.path("fleet"), entry.key().id()),
                        json.path("periods").asInt(),
                        json.path("nextVersion").asLong())
                : null;
    }

    /** Adds what every revision with this fleet should say, such as what its connection limit takes off its need. */
    public static ObjectNode withFindings(ObjectNode document, List<Finding> findings) {
        findings.forEach(finding -> document.withArrayProperty("findings")
                .addObject()
                .put("code", finding.code())
                .put("message", finding.message()));
        return document;
    }

    /** The findings concern no single period. */
    public static List<Finding> findings(Entry entry) {
        return JsonCursor.read(
                entry.event().payload().tree("/findings"), json -> json.optionalList(ScheduleJson::finding));
    }

    /** Whether the fleet was made of charging sessions. Such a record is derived, so it states its version. */
    public static boolean isOfSessions(Entry entry) {
        return entry.event().basis().startsWith("since=");
    }

    /** A population becomes limits only where it meets its day, since they depend on the clock and the load. */
    public static ObjectNode writePopulation(JsonNode document) {
        ObjectNode fleet = PopulationJson.write(population(document));
        PopulationExtras extras = PopulationExtras.of(document);
        if (!extras.maxReserveMw().equals(Series.ZERO)) {
            fleet.set("maxReserveMw", Json.series(extras.maxReserveMw()));
        }
        if (extras.dischargeCostPerMwh() != 0) {
            fleet.put("dischargeCostPerMwh", extras.dischargeCostPerMwh());
        }
        if (extras.bus() != null) {
            fleet.put("bus", extras.bus());
        }
        return Json.object().set("fleet", fleet);
    }

    /** The population of a fleet that is given as one. */
    public static Population population(JsonNode document) {
        return PopulationJson.read(document.<ObjectNode>deepCopy().without(PopulationExtras.FIELDS));
    }

    /** The limits of a fleet that is given as a population. */
    public static Fleet limits(JsonNode document, String id, DayGrid grid, @Nullable Forecast forecast) {
        PopulationExtras extras = PopulationExtras.of(document);
        return population(document).fleet(id, grid, forecast).toBuilder()
                .maxReserveMw(extras.maxReserveMw())
                .dischargeCostPerMwh(extras.dischargeCostPerMwh())
                .bus(extras.bus())
                .build();
    }

    /** The fleet as published, in a case's form. */
    public static JsonNode published(Entry entry) {
        JsonNode fleet = entry.event().payload().tree("/fleet");
        return fleet instanceof ObjectNode fields ? fields.without(LIMITS_BIND) : fleet;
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

    private static boolean limitsBindGroups(Fleet fleet) {
        return !fleet.groups().isEmpty()
                && (isBelowItsGroups(fleet, Fleet::maxChargeMw) || isBelowItsGroups(fleet, Fleet::maxDischargeMw));
    }

    private static boolean isBelowItsGroups(Fleet fleet, Function<Fleet, Series> limitMw) {
        List<Series> groups = fleet.groups().stream().map(limitMw).toList();
        Series own = limitMw.apply(fleet);
        // The series' lengths are not checked until the fleet's system is known.
        int periods = Stream.concat(Stream.of(own), groups.stream())
                .filter(series -> !series.isConstant())
                .mapToInt(Series::length)
                .min()
                .orElse(1);
        return IntStream.range(0, periods)
                .anyMatch(t -> own.at(t) + Verifier.TOLERANCE_MW
                        < groups.stream().mapToDouble(series -> series.at(t)).sum());
    }

    /** What a fleet states beside its population. */
    private record PopulationExtras(
            Series maxReserveMw,
            double dischargeCostPerMwh,
            @Nullable String bus) {
        static final List<String> FIELDS = List.of("maxReserveMw", "dischargeCostPerMwh", "bus");

        static PopulationExtras of(JsonNode document) {
            return JsonCursor.read(
                    document,
                    json -> new PopulationExtras(
                            json.field("maxReserveMw").series(Series.ZERO),
                            json.field("dischargeCostPerMwh").number(0),
                            json.field("bus").optionalText()));
        }
    }
}
