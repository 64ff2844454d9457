package io.gridmoth.formats.json;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.gridmoth.model.DispatchCase;
import io.gridmoth.model.Forecast;
import io.gridmoth.model.InvalidInputException;
import io.gridmoth.model.validation.CaseValidator;
import java.nio.file.Path;

/** Case files. Reading validates, and throws an {@link InvalidInputException} with every fault. */
public final class CaseJson {
    static final int FORMAT_VERSION = 1;

    private CaseJson() {}

    public static DispatchCase read(Path file) {
        return read(Json.parse(file));
    }

    public static DispatchCase read(JsonNode tree) {
        DispatchCase problem = JsonCursor.read(tree, CaseJson::problem, CaseValidator::validate);
        return problem.withForecast(ForecastJson.withHorizon(problem.forecast(), 1));
    }

    /** Reads a case that some release has solved and stored, and which later rules may refuse, without validating it. */
    public static DispatchCase readStored(JsonNode tree) {
        DispatchCase problem = JsonCursor.read(tree, CaseJson::problem);
        return problem.withForecast(ForecastJson.withHorizon(problem.forecast(), 1));
    }

    public static ObjectNode write(DispatchCase problem) {
        ObjectNode json = Json.object().put("formatVersion", FORMAT_VERSION);
        if (problem.name() != null) {
            json.put("name", problem.name());
        }
        if (problem.source() != null) {
            json.put("source", problem.source());
        }
        json.set("system", SystemJson.write(problem.system()));
        json.set("forecast", ForecastJson.write(problem.forecast()));
        Json.putUnlessEmpty(json, "fleets", problem.fleets(), FleetJson::write);
        SystemJson.putSettings(json, problem.objective(), problem.solver());
        return json;
    }

    static void formatVersion(JsonCursor json) {
        JsonCursor field = json.field("formatVersion");
        if (field.whole(FORMAT_VERSION) != FORMAT_VERSION && field.node().isIntegralNumber()) {
            field.fault(
                    field.node().asText() + " is not supported; this release reads version " + FORMAT_VERSION + ".");
        }
    }

    private static DispatchCase problem(JsonCursor json) {
        if (json.node().has("powerMw") && !json.node().has("forecast")) {
            throw new InvalidInputException("", "This is a schedule, not a case: it has powerMw and no forecast.");
        }
        json.object(
                "formatVersion", "name", "source", "system", "forecast", "fleets", "objective", "solver", "$schema");
        formatVersion(json);
        SystemDocument system = SystemJson.fields(json);
        Forecast forecast = ForecastJson.forecast(json.field("forecast"), 1);
        return new DispatchCase(
                json.field("name").optionalText(),
                json.field("source").optionalText(),
                system.system(),
                forecast,
                json.field("fleets").optionalList(fleet -> FleetJson.fleet(fleet, system.system(), forecast)),
                system.objective(),
                system.solver());
    }
}
