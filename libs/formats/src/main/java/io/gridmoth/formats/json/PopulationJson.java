package io.gridmoth.formats.json;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.gridmoth.model.Fleet;
import io.gridmoth.model.Forecast;
import io.gridmoth.model.InvalidInputException;
import io.gridmoth.model.PowerSystem;
import io.gridmoth.model.Series;
import io.gridmoth.model.validation.CaseValidator;
import io.gridmoth.model.validation.Faults;
import io.gridmoth.model.validation.Names;
import io.gridmoth.vehicles.DayGrid;
import io.gridmoth.vehicles.population.ChargingMode;
import io.gridmoth.vehicles.population.Population;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** A fleet that is given as {@code {"population": {…}}}. */
public final class PopulationJson {
    private static final double DEFAULT_HOME_HOUR = 18;

    private PopulationJson() {}

    public static boolean isIn(JsonNode fleet) {
        return fleet.hasNonNull("population");
    }

    /** Reads the fleet's population, and checks what does not depend on the day. */
    public static Population read(JsonNode fleet) {
        Population population = JsonCursor.read(fleet, json -> population(json.object("id", "population")));
        if (!population.faults().isEmpty()) {
            throw new InvalidInputException(population.faults());
        }
        return population;
    }

    /** The fleet, as {@link #read} takes it. */
    public static ObjectNode write(Population cars) {
        ObjectNode fleet = Json.object();
        ObjectNode json = fleet.putObject("population")
                .put("vehicles", cars.vehicles())
                .put("batteryKwh", cars.batteryKwh())
                .put("chargerKw", cars.chargerKw())
                .put("dailyDrivingKwh", cars.dailyDrivingKwh());
        json.set("pluggedInShare", Json.series(cars.pluggedInShare()));
        json.put("dischargeShare", cars.dischargeShare())
                .put("chargeEfficiency", cars.chargeEfficiency())
                .put("dischargeEfficiency", cars.dischargeEfficiency())
                .put("minSoc", cars.minSoc())
                .put("maxSoc", cars.maxSoc())
                .put("initialSoc", cars.initialSoc())
                .put("readyByHour", cars.readyByHour())
                .put("homeHour", cars.homeHour())
                .put("mode", cars.mode().label())
                .put("peakMw", cars.peakMw());
        return fleet;
    }

    /** A case's population as a fleet; a stand-in if it or the case is faulty. */
    static Fleet fleet(JsonCursor json, PowerSystem system, Forecast forecast) {
        String id = json.id();
        Population population =
                population(json.object("id", "population", "maxReserveMw", "dischargeCostPerMwh", "bus"));
        Series maxReserveMw = json.field("maxReserveMw").series(Series.ZERO);
        double wearPerMwh = json.field("dischargeCostPerMwh").number(0);
        String bus = json.field("bus").optionalText();
        if (json.isSound() && isValid(forecast)) {
            try {
                return population
                        .fleet(id, DayGrid.undated(system.periodMinutes(), forecast.periods()), forecast)
                        .toBuilder()
                        .maxReserveMw(maxReserveMw)
                        .dischargeCostPerMwh(wearPerMwh)
                        .bus(bus)
                        .build();
            } catch (InvalidInputException e) {
                e.faults().forEach(fault -> json.field(fault.place()).fault(fault.message()));
            }
        }
        return new Fleet(id, Series.ZERO, Series.ZERO, Series.ZERO, null, null, 1, 1, 0, null)
                .toBuilder().bus(bus).build();
    }

    /** The case's own validation reports what is wrong with its forecast. */
    private static boolean isValid(Forecast forecast) {
        try {
            CaseValidator.validate(ForecastJson.withHorizon(forecast, 1));
            return true;
        } catch (InvalidInputException e) {
            return false;
        }
    }

    private static Population population(JsonCursor fleet) {
        JsonCursor json = fleet.field("population")
                .object(
                        "vehicles",
                        "batteryKwh",
                        "chargerKw",
                        "dailyDrivingKwh",
                        "pluggedInShare",
                        "dischargeShare",
                        "chargeEfficiency",
                        "dischargeEfficiency",
                        "minSoc",
                        "maxSoc",
                        "initialSoc",
                        "readyByHour",
                        "homeHour",
                        "mode",
                        "peakMw");
        return new Population(
                json.field("vehicles").whole(),
                json.field("batteryKwh").number(),
                json.field("chargerKw").number(),
                json.field("dailyDrivingKwh").number(),
                json.field("pluggedInShare").series(Series.constant(1)),
                json.field("dischargeShare").number(0),
                json.field("chargeEfficiency").number(1),
                json.field("dischargeEfficiency").number(1),
                json.field("minSoc").number(0),
                json.field("maxSoc").number(1),
                json.field("initialSoc").optionalNumber(),
                json.field("readyByHour").optionalNumber(),
                json.field("homeHour").number(DEFAULT_HOME_HOUR),
                mode(json.field("mode")),
                json.field("peakMw").optionalNumber());
    }

    private static ChargingMode mode(JsonCursor json) {
        String given = json.text(ChargingMode.OPTIMISED.label());
        String label = given.toLowerCase(Locale.ROOT).replace("optimized", "optimised");
        List<String> labels =
                Stream.of(ChargingMode.values()).map(ChargingMode::label).toList();
        if (!labels.contains(label) && json.node().isTextual()) {
            json.fault(Faults.quote(given) + " is not one of " + String.join(", ", labels) + "."
                    + Names.suggestion(given, labels));
        }
        return ChargingMode.values()[Math.max(0, labels.indexOf(label))];
    }
}
