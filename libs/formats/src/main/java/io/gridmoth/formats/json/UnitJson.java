package io.gridmoth.formats.json;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.gridmoth.model.Boiler;
import io.gridmoth.model.ChpUnit;
import io.gridmoth.model.ThermalUnit;
import org.jspecify.annotations.Nullable;

/** Thermal units, CHP units and boilers. */
final class UnitJson {
    private static final double NO_LIMIT = Double.POSITIVE_INFINITY;

    private UnitJson() {}

    static ThermalUnit thermal(JsonCursor json) {
        json.object(
                "id",
                "minMw",
                "maxMw",
                "cost",
                "rampUpMwPerHour",
                "rampDownMwPerHour",
                "initialMw",
                "emission",
                "prohibitedZones",
                "commitment",
                "maxReserveMw",
                "bus");
        return new ThermalUnit(
                json.id(),
                json.field("minMw").number(),
                json.field("maxMw").number(),
                CurveJson.cost(json.field("cost")),
                json.field("rampUpMwPerHour").number(NO_LIMIT),
                json.field("rampDownMwPerHour").number(NO_LIMIT),
                json.field("initialMw").optionalNumber(),
                CurveJson.emission(json.field("emission")),
                json.field("prohibitedZones").optionalList(UnitJson::zone),
                CommitmentJson.read(json.field("commitment")),
                json.field("maxReserveMw").number(NO_LIMIT),
                json.field("bus").optionalText());
    }

    static ChpUnit chp(JsonCursor json) {
        json.object("id", "cost", "region", "rampUpMwPerHour", "rampDownMwPerHour", "initialMw", "emission", "bus");
        return new ChpUnit(
                json.id(),
                CurveJson.chpCost(json.field("cost")),
                json.field("region").list(UnitJson::corner),
                json.field("rampUpMwPerHour").number(NO_LIMIT),
                json.field("rampDownMwPerHour").number(NO_LIMIT),
                json.field("initialMw").optionalNumber(),
                CurveJson.emission(json.field("emission")),
                json.field("bus").optionalText());
    }

    static Boiler boiler(JsonCursor json) {
        json.object("id", "minMw", "maxMw", "cost", "emission");
        return new Boiler(
                json.id(),
                json.field("minMw").number(),
                json.field("maxMw").number(),
                CurveJson.cost(json.field("cost")),
                CurveJson.emission(json.field("emission")));
    }

    static JsonNode write(ThermalUnit unit) {
        ObjectNode json =
                Json.object().put("id", unit.id()).put("minMw", unit.minMw()).put("maxMw", unit.maxMw());
        json.set("cost", CurveJson.write(unit.cost()));
        putRamps(json, unit.rampUpMwPerHour(), unit.rampDownMwPerHour(), unit.initialMw());
        CurveJson.putEmission(json, unit.emission());
        Json.putUnlessEmpty(
                json,
                "prohibitedZones",
                unit.prohibitedZones(),
                zone -> Json.object().put("fromMw", zone.fromMw()).put("toMw", zone.toMw()));
        if (unit.commitment() != null) {
            json.set("commitment", CommitmentJson.write(unit.commitment()));
        }
        Json.putUnless(json, "maxReserveMw", unit.maxReserveMw(), NO_LIMIT);
        Json.putUnlessNull(json, "bus", unit.bus());
        return json;
    }

    static JsonNode write(ChpUnit unit) {
        ObjectNode json = Json.object().put("id", unit.id());
        json.set("cost", CurveJson.write(unit.cost()));
        Json.putUnlessEmpty(
                json,
                "region",
                unit.region(),
                corner -> Json.object().put("powerMw", corner.powerMw()).put("heatMw", corner.heatMw()));
        putRamps(json, unit.rampUpMwPerHour(), unit.rampDownMwPerHour(), unit.initialMw());
        CurveJson.putEmission(json, unit.emission());
        Json.putUnlessNull(json, "bus", unit.bus());
        return json;
    }

    static JsonNode write(Boiler unit) {
        ObjectNode json =
                Json.object().put("id", unit.id()).put("minMw", unit.minMw()).put("maxMw", unit.maxMw());
        json.set("cost", CurveJson.write(unit.cost()));
        CurveJson.putEmission(json, unit.emission());
        return json;
    }

    private static void putRamps(ObjectNode json, double up, double down, @Nullable Double initialMw) {
        Json.putUnless(json, "rampUpMwPerHour", up, NO_LIMIT);
        Json.putUnless(json, "rampDownMwPerHour", down, NO_LIMIT);
        if (initialMw != null) {
            json.put("initialMw", initialMw);
        }
    }

    private static ThermalUnit.Zone zone(JsonCursor json) {
        json.object("fromMw", "toMw");
        return new ThermalUnit.Zone(
                json.field("fromMw").number(), json.field("toMw").number());
    }

    private static ChpUnit.Corner corner(JsonCursor json) {
        json.object("powerMw", "heatMw");
        return new ChpUnit.Corner(
                json.field("powerMw").number(), json.field("heatMw").number());
    }
}
