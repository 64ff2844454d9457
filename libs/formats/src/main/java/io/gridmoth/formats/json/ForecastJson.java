package io.gridmoth.formats.json;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.gridmoth.model.Forecast;
import io.gridmoth.model.PowerSystem;
import io.gridmoth.model.Scenario;
import io.gridmoth.model.Series;
import io.gridmoth.model.validation.CaseValidator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** A case's {@code forecast}. Reading turns wind speeds into power, and {@code uncertainty} into scenarios. */
public final class ForecastJson {
    private ForecastJson() {}

    /** Reads and validates a forecast whose system is not known. A single number for the load stays one. */
    public static Forecast read(JsonNode tree) {
        return JsonCursor.read(tree, json -> forecast(json, 1), CaseValidator::validate);
    }

    /** Reads and validates a forecast for a day of so many periods, which its load then has. */
    public static Forecast read(JsonNode tree, PowerSystem system, int periods) {
        return withHorizon(
                JsonCursor.read(
                        tree, json -> forecast(json, periods), read -> CaseValidator.validate(read, system, periods)),
                periods);
    }

    public static ObjectNode write(Forecast forecast) {
        ObjectNode json = Json.object();
        json.set("loadMw", Json.series(forecast.loadMw()));
        Json.putUnlessZero(json, "heatMw", forecast.heatMw());
        Json.putUnlessEmpty(json, "renewables", forecast.renewables(), RenewableJson::write);
        Json.putUnlessEmpty(json, "markets", forecast.markets(), MarketJson::write);
        putById(json, "busLoadMw", forecast.busLoadMw());
        putById(json, "availableMw", forecast.availableMw());
        putById(json, "mustRun", forecast.mustRun());
        Json.putUnlessZero(json, "reserveMw", forecast.reserveMw());
        Json.putUnlessEmpty(json, "scenarios", forecast.scenarios(), ForecastJson::write);
        return json;
    }

    /** Reads without validating; {@code periods} is the horizon if no series gives one. */
    static Forecast forecast(JsonCursor json, int periods) {
        json.object(
                "loadMw",
                "heatMw",
                "renewables",
                "markets",
                "busLoadMw",
                "availableMw",
                "mustRun",
                "reserveMw",
                "scenarios",
                "uncertainty");
        List<RenewableJson.Plant> plants = json.field("renewables").optionalList(RenewableJson::read);
        Forecast stated = new Forecast(
                json.field("loadMw").series(),
                json.field("heatMw").series(Series.ZERO),
                plants.stream().map(RenewableJson.Plant::renewable).toList(),
                json.field("availableMw").optionalMap(JsonCursor::series),
                json.field("scenarios").optionalList(ForecastJson::scenario),
                json.field("mustRun").optionalMap(JsonCursor::series),
                json.field("reserveMw").series(Series.ZERO),
                json.field("markets").optionalList(market -> MarketJson.market(market, null)),
                json.field("busLoadMw").optionalMap(JsonCursor::series));
        JsonCursor uncertainty = json.field("uncertainty");
        if (!uncertainty.isPresent()) {
            return stated;
        }
        if (!stated.scenarios().isEmpty()) {
            uncertainty.fault("cannot be given with scenarios. Give one or the other.");
        }
        return stated.toBuilder()
                .scenarios(UncertaintyJson.scenarios(uncertainty, stated, plants, periods))
                .build();
    }

    static Forecast withHorizon(Forecast forecast, int periods) {
        if (!forecast.loadMw().isConstant()) {
            return forecast;
        }
        return forecast.toBuilder()
                .loadMw(Series.of(forecast.loadMw().toArray(periods)))
                .build();
    }

    private static void putById(ObjectNode json, String name, Map<String, Series> rows) {
        new TreeMap<>(rows).forEach((id, row) -> json.withObjectProperty(name).set(id, Json.series(row)));
    }

    private static Scenario scenario(JsonCursor json) {
        json.object("probability", "loadMw", "renewables");
        return new Scenario(
                json.field("probability").number(),
                json.field("loadMw").optionalSeries(),
                json.field("renewables")
                        .optionalList(plant -> RenewableJson.read(plant).renewable()));
    }

    private static JsonNode write(Scenario scenario) {
        ObjectNode json = Json.object().put("probability", scenario.probability());
        if (scenario.loadMw() != null) {
            json.set("loadMw", Json.series(scenario.loadMw()));
        }
        Json.putUnlessEmpty(json, "renewables", scenario.renewables(), RenewableJson::write);
        return json;
    }
}
