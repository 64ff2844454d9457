package io.gridmoth.formats.json;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.gridmoth.model.Losses;
import io.gridmoth.model.Objective;
import io.gridmoth.model.PowerSystem;
import io.gridmoth.model.SolverSettings;
import io.gridmoth.model.validation.CaseValidator;
import java.util.List;
import java.util.TreeMap;

/** {@code {system, objective, solver}}, as in a case. */
public final class SystemJson {
    private SystemJson() {}

    /** Reads and validates; throws an {@link InvalidInputException} with every fault. */
    public static SystemDocument read(JsonNode tree) {
        return JsonCursor.read(
                tree,
                json -> fields(json.object("system", "objective", "solver")),
                read -> CaseValidator.validate(read.system(), read.objective(), read.solver()));
    }

    public static ObjectNode write(SystemDocument document) {
        ObjectNode json = Json.object();
        json.set("system", write(document.system()));
        putSettings(json, document.objective(), document.solver());
        return json;
    }

    static SystemDocument fields(JsonCursor json) {
        return new SystemDocument(
                system(json.field("system")), objective(json.field("objective")), solver(json.field("solver")));
    }

    static ObjectNode write(PowerSystem system) {
        ObjectNode json = Json.object()
                .put("periodMinutes", system.periodMinutes())
                .put("timeZone", system.timeZone().getId());
        Json.putUnlessEmpty(json, "thermalUnits", system.thermalUnits(), UnitJson::write);
        Json.putUnlessEmpty(json, "chpUnits", system.chpUnits(), UnitJson::write);
        Json.putUnlessEmpty(json, "boilers", system.boilers(), UnitJson::write);
        Losses losses = system.losses();
        if (losses != null) {
            ObjectNode terms = json.putObject("losses");
            Json.putUnlessEmpty(terms, "b", losses.b(), SystemJson::numbers);
            Json.putUnlessEmpty(terms, "b0", losses.b0(), JsonNodeFactory.instance::numberNode);
            Json.putUnless(terms, "b00", losses.b00(), 0);
        }
        if (system.network() != null) {
            json.set("network", NetworkJson.write(system.network()));
        }
        return json;
    }

    static void putSettings(ObjectNode json, Objective objective, SolverSettings solver) {
        json.putObject("objective")
                .put("costWeight", objective.costWeight())
                .put("emissionWeight", objective.emissionWeight())
                .put("fluctuationWeight", objective.fluctuationWeight());
        ObjectNode settings = json.putObject("solver")
                .put("algorithm", solver.algorithm())
                .put("timeLimitSeconds", solver.timeLimitSeconds())
                .put("seed", solver.seed());
        Json.putUnless(settings, "lookAheadHours", solver.lookAheadHours(), SolverSettings.DEFAULT_LOOK_AHEAD_HOURS);
        if (!solver.parameters().isEmpty()) {
            new TreeMap<>(solver.parameters()).forEach(settings.putObject("parameters")::put);
        }
    }

    private static PowerSystem system(JsonCursor json) {
        json.object("periodMinutes", "timeZone", "thermalUnits", "chpUnits", "boilers", "losses", "network");
        return new PowerSystem(
                json.field("periodMinutes").whole(60, 5, 60),
                json.field("timeZone").zone(),
                json.field("thermalUnits").optionalList(UnitJson::thermal),
                json.field("chpUnits").optionalList(UnitJson::chp),
                json.field("boilers").optionalList(UnitJson::boiler),
                json.field("losses").isPresent() ? losses(json.field("losses")) : null,
                json.field("network").isPresent() ? NetworkJson.read(json.field("network")) : null);
    }

    private static Losses losses(JsonCursor json) {
        json.object("b", "b0", "b00");
        return new Losses(
                json.field("b").optionalList(row -> row.list(JsonCursor::number)),
                json.field("b0").optionalList(JsonCursor::number),
                json.field("b00").number(0));
    }

    private static Objective objective(JsonCursor json) {
        json.optionalObject("costWeight", "emissionWeight", "fluctuationWeight");
        return new Objective(
                json.field("costWeight").number(1),
                json.field("emissionWeight").number(0),
                json.field("fluctuationWeight").number(0));
    }

    private static SolverSettings solver(JsonCursor json) {
        json.optionalObject("algorithm", "timeLimitSeconds", "seed", "parameters", "lookAheadHours");
        SolverSettings fallback = SolverSettings.DEFAULT;
        return new SolverSettings(
                json.field("algorithm").text(fallback.algorithm()),
                json.field("timeLimitSeconds").number(fallback.timeLimitSeconds()),
                json.field("seed").whole(fallback.seed()),
                json.field("parameters").optionalMap(SystemJson::parameter),
                json.field("lookAheadHours").number(fallback.lookAheadHours()));
    }

    private static String parameter(JsonCursor json) {
        if (json.node().isNumber()) {
            return Double.isNaN(json.number()) ? "" : TreePrinter.print(json.node(), false);
        }
        return json.node().isBoolean() ? json.node().asText() : json.text();
    }

    private static JsonNode numbers(List<Double> row) {
        ArrayNode array = JsonNodeFactory.instance.arrayNode(row.size());
        row.forEach(array::add);
        return array;
    }
}
