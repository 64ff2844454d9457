package io.gridmoth.results.store;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.gridmoth.events.documents.RevisionRecord;
import io.gridmoth.formats.json.Json;
import java.util.ArrayList;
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
        List<JsonNode> demand = new ArrayList<>(RevisionRecord.powerShortfalls(revision));
        demand.add(revision.at("/shortfall/heatMw"));
        summary.putObject("shortfallMwh")
                .put("unserved", hours * sum(demand, 1))
                .put("surplus", hours * sum(demand, -1))
                .put("reserve", hours * sum(List.of(revision.at("/shortfall/reserveMw")), 1));
        return summary;
    }

    private static double sum(List<JsonNode> rows, int sign) {
        return rows.stream()
                .flatMap(JsonNode::valueStream)
                .mapToDouble(mw -> Math.max(0, sign * mw.asDouble()))
                .sum();
    }
}
