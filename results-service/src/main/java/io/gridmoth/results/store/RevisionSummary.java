package io.gridmoth.results.store;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.gridmoth.formats.json.Json;
import java.util.List;

/** A revision without its tables, as the overview, the history and the stream show it. */
final class RevisionSummary {
    private static final List<String> FIELDS = List.of(
            "system",
            "date",
            "revision",
            "createdAt",
            "asOf",
            "start",
            "timeZone",
            "periodMinutes",
            "frozenPeriods",
            "status",
            "totals",
            "inputs",
            "triggers",
            "changes",
            "cutShort",
            "solver");

    private RevisionSummary() {}

    static ObjectNode of(JsonNode revision) {
        ObjectNode summary = Json.object();
        FIELDS.forEach(field -> summary.set(field, revision.get(field)));
        double hours = revision.path("periodMinutes").asDouble() / 60;
        JsonNode power = revision.at("/shortfall/powerMw");
        JsonNode heat = revision.at("/shortfall/heatMw");
        summary.putObject("shortfallMwh")
                .put("unserved", hours * (sum(power, 1) + sum(heat, 1)))
                .put("surplus", hours * (sum(power, -1) + sum(heat, -1)))
                .put("reserve", hours * sum(revision.at("/shortfall/reserveMw"), 1));
        return summary;
    }

    private static double sum(JsonNode series, int sign) {
        return series.valueStream()
                .mapToDouble(mw -> Math.max(0, sign * mw.asDouble()))
                .sum();
    }
}
