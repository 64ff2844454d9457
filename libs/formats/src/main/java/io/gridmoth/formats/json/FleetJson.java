package io.gridmoth.formats.json;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.gridmoth.model.Fleet;
import io.gridmoth.model.Forecast;
import io.gridmoth.model.PowerSystem;
import io.gridmoth.model.Series;
import io.gridmoth.model.validation.CaseValidator;
import org.jspecify.annotations.Nullable;

/** One of a case's {@code fleets}. */
public final class FleetJson {
    private FleetJson() {}

    /** Reads and validates a fleet whose system is not known. */
    public static Fleet read(JsonNode tree) {
        return JsonCursor.read(tree, json -> fleet(json, null), CaseValidator::validate);
    }

    /** As {@link #read(JsonNode)}, for a fleet that is named elsewhere: its own {@code id} may be left out. */
    public static Fleet read(JsonNode tree, String id) {
        return JsonCursor.read(tree, json -> fleet(json, json.id(id, "fleet")), CaseValidator::validate);
    }

    public static ObjectNode write(Fleet fleet) {
        ObjectNode json = Json.object().put("id", fleet.id());
        json.set("maxChargeMw", Json.series(fleet.maxChargeMw()));
        Json.putUnlessZero(json, "maxDischargeMw", fleet.maxDischargeMw());
        Json.putUnlessZero(json, "drivingMwh", fleet.drivingMwh());
        if (fleet.minEnergyMwh() != null) {
            json.set("minEnergyMwh", Json.series(fleet.minEnergyMwh()));
        }
        if (fleet.maxEnergyMwh() != null) {
            json.set("maxEnergyMwh", Json.series(fleet.maxEnergyMwh()));
        }
        json.put("chargeEfficiency", fleet.chargeEfficiency())
                .put("dischargeEfficiency", fleet.dischargeEfficiency())
                .put("initialEnergyMwh", fleet.initialEnergyMwh());
        if (fleet.finalEnergyMwh() != null) {
            json.put("finalEnergyMwh", fleet.finalEnergyMwh());
        }
        if (fleet.uncontrolledMw() != null) {
            json.set("uncontrolledMw", Json.series(fleet.uncontrolledMw()));
        }
        Json.putUnlessZero(json, "maxReserveMw", fleet.maxReserveMw());
        Json.putUnless(json, "dischargeCostPerMwh", fleet.dischargeCostPerMwh(), 0);
        Json.putUnlessNull(json, "bus", fleet.bus());
        Json.putUnlessEmpty(json, "groups", fleet.groups(), FleetJson::write);
        return json;
    }

    /** One of a case's fleets, which may be given as a population. */
    static Fleet fleet(JsonCursor json, PowerSystem system, Forecast forecast) {
        // The model cannot tell a stated 0 from none, and validation names the other values.
        JsonNode maxReserveMw = json.field("maxReserveMw").node();
        String id = json.node().path("id").asText();
        if (maxReserveMw.isNumber()
                && maxReserveMw.doubleValue() == 0
                && system.thermalUnits().stream().anyMatch(unit -> unit.id().equals(id))) {
            json.field("maxReserveMw").fault("may not be given for a fleet that shares a unit's id. Leave it out.");
        }
        return PopulationJson.isIn(json.node()) ? PopulationJson.fleet(json, system, forecast) : fleet(json, null);
    }

    private static Fleet fleet(JsonCursor json, @Nullable String id) {
        json.object(
                "id",
                "maxChargeMw",
                "maxDischargeMw",
                "drivingMwh",
                "minEnergyMwh",
                "maxEnergyMwh",
                "chargeEfficiency",
                "dischargeEfficiency",
                "initialEnergyMwh",
                "finalEnergyMwh",
                "groups",
                "uncontrolledMw",
                "maxReserveMw",
                "dischargeCostPerMwh",
                "bus",
                "population");
        if (PopulationJson.isIn(json.node())) {
            json.field("population").fault("cannot stand here; give the limits instead.");
        }
        return new Fleet(
                id == null ? json.id() : id,
                json.field("maxChargeMw").series(Series.ZERO),
                json.field("maxDischargeMw").series(Series.ZERO),
                json.field("drivingMwh").series(Series.ZERO),
                json.field("minEnergyMwh").optionalSeries(),
                json.field("maxEnergyMwh").optionalSeries(),
                json.field("chargeEfficiency").number(1),
                json.field("dischargeEfficiency").number(1),
                json.field("initialEnergyMwh").number(0),
                json.field("finalEnergyMwh").optionalNumber(),
                json.field("groups").optionalList(group -> fleet(group, null)),
                json.field("uncontrolledMw").optionalSeries(),
                json.field("maxReserveMw").series(Series.ZERO),
                json.field("dischargeCostPerMwh").number(0),
                json.field("bus").optionalText());
    }
}
