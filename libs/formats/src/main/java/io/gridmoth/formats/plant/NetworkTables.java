package io.gridmoth.formats.plant;

import io.gridmoth.formats.plant.NetworkOptions.Part;
import io.gridmoth.formats.plant.NetworkOptions.Source;
import io.gridmoth.formats.table.Sheet;
import io.gridmoth.formats.text.FileContent;
import io.gridmoth.model.InvalidInputException;
import java.util.List;

/** Reads a table of units with the tables of its network, which the buses' headings show to be RTS-GMLC's or PyPSA's. */
final class NetworkTables {
    private NetworkTables() {}

    static void read(
            FileContent content, List<Sheet> sheets, NetworkOptions files, ImportOptions options, UnitsFound found) {
        ComponentTable buses = new ComponentTable(
                files.require(Part.BUSES), options, found.faults, RtsGmlcNetwork.BUS_ID, "name", "v_nom");
        if (buses.has(RtsGmlcNetwork.BUS_ID)) {
            new UnitTable(sheets, options, found).read();
            RtsGmlcNetwork.read(buses, files, options, found);
            return;
        }
        PypsaFolder folder = new PypsaFolder(files, options, found.faults);
        ComponentTable generators = new ComponentTable(new Source("", content), options, found.faults, "p_nom");
        if (generators.has("p_nom")) {
            if (!options.mappings().isEmpty() || options.aIs() != null) {
                throw new InvalidInputException(
                        options.style().name(options.aIs() == null ? "map" : "a"),
                        "does not apply to PyPSA's generators, whose columns are fixed.");
            }
            new PypsaGenerators(folder, options, found).read(generators);
        } else {
            folder.requireKnown(false, List.of());
            new UnitTable(sheets, options, found).read();
        }
        new PypsaNetwork(folder, files, options, found).read(buses);
        found.periodMinutes = folder.periodMinutes();
        found.periods = folder.periods();
    }
}
