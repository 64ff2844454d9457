package io.gridmoth.systemtests.harness;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.gridmoth.cli.audit.Audit;
import io.gridmoth.formats.json.CaseJson;
import io.gridmoth.formats.json.Json;
import io.gridmoth.model.DispatchCase;
import io.gridmoth.model.Series;
import io.gridmoth.model.verify.Verifier;

/** A small day whose answer can be worked out by hand, and the check that every revision must pass. */
public final class Days {
    /** Two units of 100 MW, at 20 and 70 per MWh. */
    public static final String SYSTEM = """
            {"system": {"thermalUnits": [
              {"id": "cheap", "minMw": 0, "maxMw": 100, "cost": {"linear": 20}},
              {"id": "dear", "minMw": 0, "maxMw": 100, "cost": {"linear": 70}}]},
             "solver": {"timeLimitSeconds": 1}}
            """;

    /** The same units, with the load at the dear one's bus and two lines of 60 MW between them. */
    public static final String NETWORK = """
            {"system": {"thermalUnits": [
              {"id": "cheap", "minMw": 0, "maxMw": 100, "cost": {"linear": 20}, "bus": "north"},
              {"id": "dear", "minMw": 0, "maxMw": 100, "cost": {"linear": 70}, "bus": "south"}],
              "network": {"buses": [{"id": "north"}, {"id": "south", "loadShare": 1}], "lines": [
                {"id": "east", "from": "north", "to": "south", "reactance": 0.1, "maxMw": 60},
                {"id": "west", "from": "north", "to": "south", "reactance": 0.1, "maxMw": 60}]}},
             "solver": {"timeLimitSeconds": 1}}
            """;

    private Days() {}

    /** The same load for 24 hours. */
    public static ObjectNode forecast(double loadMw) {
        return Json.object()
                .set("loadMw", Json.series(Series.of(Series.constant(loadMw).toArray(24))));
    }

    /** Asserts that a revision passes the verifier against its stored case, and returns that case. */
    public static DispatchCase verify(Http http, JsonNode revision) {
        String path = "schedules/%s/%s/revisions/%d/case"
                .formatted(
                        revision.path("system").asText(),
                        revision.path("date").asText(),
                        revision.path("revision").asLong());
        DispatchCase problem = CaseJson.read(http.get(path).json(200));
        assertThat(Audit.of(problem, revision, Verifier.TOLERANCE_MW).breaches())
                .isEmpty();
        return problem;
    }
}
