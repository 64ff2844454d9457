package io.gridmoth.formats.vehicles;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.gridmoth.vehicles.Session;
import java.util.List;

/** What a file of charging sessions holds. Each of its rows is either a session or rejected. */
public record SessionBatch(List<Session> sessions, List<Rejected> rejected, List<String> warnings) {
    /**
     * A row that was left out.
     *
     * @param line where it begins in the file, from 1
     * @param index its place among the sessions of the file, from 0
     * @param id empty if it has none
     */
    public record Rejected(long line, int index, String id, String reason) {}

    public SessionBatch {
        sessions = List.copyOf(sessions);
        rejected = List.copyOf(rejected);
        warnings = List.copyOf(warnings);
    }

    /** Adds {@code accepted}, {@code rejected} and {@code warnings} to an object. */
    public ObjectNode report(ObjectNode json) {
        ArrayNode rows = json.put("accepted", sessions.size()).putArray("rejected");
        rejected.forEach(row -> rows.addObject()
                .put("line", row.line())
                .put("index", row.index())
                .put("id", row.id())
                .put("reason", row.reason()));
        warnings.forEach(json.putArray("warnings")::add);
        return json;
    }
}
