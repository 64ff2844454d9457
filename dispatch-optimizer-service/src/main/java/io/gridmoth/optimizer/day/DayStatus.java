package io.gridmoth.optimizer.day;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.gridmoth.events.documents.RevisionRecord;
import io.gridmoth.events.log.Entry;
import io.gridmoth.formats.json.Json;
import io.gridmoth.http.ProblemDetails;
import io.gridmoth.model.Fault;
import java.util.ArrayList;
import java.util.List;

/** A day's status as it is served, and as it is published when the day waits or has failed. */
public final class DayStatus {
    public static final String NEXT_DAY_ASSUMED = "Vehicles that stay past midnight are planned as if the next day's"
            + " prices were this day's. Give the next day its forecast to plan them on its own.";

    private DayStatus() {}

    public static ObjectNode of(Day day) {
        Day.State state = day.state();
        ObjectNode json = Json.object()
                .put("system", day.id().system())
                .put("date", day.id().date().toString());
        Entry status = day.standingStatus();
        if (state == Day.State.FAILED && status != null && status.tree() instanceof ObjectNode failure) {
            json.setAll(failure);
        } else if (state == Day.State.WAITING) {
            json.setAll(waiting(day));
        } else {
            String detail = state == Day.State.CURRENT
                    ? "Revision " + day.revisionNumber() + " is up to date."
                    : "The day is being solved.";
            json.setAll(body(state, detail, List.of(), List.of()));
        }
        Entry revision = day.revision();
        JsonNode scheduled =
                revision == null ? null : revision.event().payload().tree("/schedule/inputs");
        List<Fault> warnings = new ArrayList<>(DayInputChecks.inTelemetry(day));
        ObjectNode inputs = day.versions();
        if (state == Day.State.CURRENT && revision != null && scheduled != null) {
            // What the next day has gained since does not concern this one.
            inputs.remove("next");
            if (scheduled.has("next")) {
                inputs.set("next", scheduled.get("next"));
            } else if (!day.fleetsOfSessions().isEmpty() && RevisionRecord.repeatsToday(revision)) {
                warnings.add(new Fault("next", NEXT_DAY_ASSUMED));
            }
        }
        json.set("warnings", ProblemDetails.errors(warnings));
        json.put("revision", revision == null ? null : Long.valueOf(revision.version()));
        json.put("outOfDate", revision != null && state != Day.State.CURRENT);
        json.set("inputs", inputs);
        json.set("scheduledInputs", scheduled);
        return json;
    }

    public static ObjectNode waiting(Day day) {
        List<String> missing = day.waitingFor();
        return body(
                Day.State.WAITING,
                "The day waits for its " + String.join(" and its ", missing) + ".",
                missing,
                DayInputChecks.inFleets(day));
    }

    public static ObjectNode failed(String detail, List<Fault> faults) {
        return body(Day.State.FAILED, detail, List.of(), faults);
    }

    private static ObjectNode body(Day.State state, String detail, List<String> missing, List<Fault> faults) {
        ObjectNode json = Json.object().put("state", state.name()).put("detail", detail);
        ArrayNode waitingFor = json.putArray("waitingFor");
        missing.forEach(waitingFor::add);
        return json.set("errors", ProblemDetails.errors(faults));
    }
}
