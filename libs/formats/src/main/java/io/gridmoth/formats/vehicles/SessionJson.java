package io.gridmoth.formats.vehicles;

import com.fasterxml.jackson.databind.JsonNode;
import io.gridmoth.formats.table.JsonTable;
import io.gridmoth.formats.table.Table;
import java.util.List;

/**
 * JSON as a table of sessions.
 *
 * @param ownForm whether the objects use Gridmoth's field names, so that any other name is a mistake
 */
record SessionJson(Table table, boolean ownForm) {
    static SessionJson read(String text, SessionOptions options) {
        JsonTable json = new JsonTable(text, SessionJson::usesOwnNames);
        boolean ownForm = options.columns.isEmpty()
                && (json.items().stream().noneMatch(item -> item.size() > 1)
                        || json.items().stream().anyMatch(SessionJson::usesOwnNames));
        return new SessionJson(json.table(ownForm ? SessionField.LABELS : List.of()), ownForm);
    }

    /** One of the two times may be misspelt or missing, if the other required fields say whose form it is. */
    private static boolean usesOwnNames(JsonNode item) {
        return item.has("arrival") != item.has("departure")
                ? item.has("energyKwh") && item.has("maxChargeKw")
                : item.has("arrival");
    }
}
