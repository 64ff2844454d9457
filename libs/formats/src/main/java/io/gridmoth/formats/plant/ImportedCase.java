package io.gridmoth.formats.plant;

import com.fasterxml.jackson.databind.JsonNode;
import io.gridmoth.model.DispatchCase;
import java.util.List;

/**
 * A valid case made from a file.
 *
 * @param document the case as JSON; a case file's own, in which populations and wind speeds stay as written
 * @param placeholderLoad whether the load was made up, for want of one
 * @param notes what was left out or assumed
 */
public record ImportedCase(
        Kind kind, DispatchCase problem, JsonNode document, boolean placeholderLoad, List<String> notes) {
    /** What the file was. */
    public enum Kind {
        CASE,
        MATPOWER,
        PGLIB,
        TABLE
    }

    public ImportedCase {
        notes = List.copyOf(notes);
    }
}
