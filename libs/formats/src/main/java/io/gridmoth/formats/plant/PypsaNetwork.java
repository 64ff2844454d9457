package io.gridmoth.formats.plant;

import static io.gridmoth.formats.plant.PypsaFolder.requireDefault;
import static io.gridmoth.formats.plant.PypsaFolder.requireFalse;
import static io.gridmoth.formats.plant.UnitRow.rounded;

import io.gridmoth.formats.plant.ComponentTable.Component;
import io.gridmoth.formats.plant.NetworkOptions.Part;
import io.gridmoth.formats.plant.NetworkOptions.Source;
import io.gridmoth.model.Bus;
import io.gridmoth.model.InvalidInputException;
import io.gridmoth.model.Line;
import io.gridmoth.model.Link;
import io.gridmoth.model.Series;
import io.gridmoth.model.validation.Faults;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;

/** Reads PyPSA's buses, lines, transformers, links and loads. A column that is left out has PyPSA's default. */
final class PypsaNetwork {
    private static final String FROM = "bus0";
    private static final String TO = "bus1";

    private final PypsaFolder folder;
    private final NetworkOptions files;
    private final ImportOptions options;
    private final UnitsFound found;
    private final NetworkFound network = new NetworkFound();
    private final Map<String, Component> buses = new HashMap<>();
    private final Map<String, Double> ohmsPerKm = new HashMap<>();
    private final Map<String, String> kindById = new HashMap<>();

    /** The units must have been read. */
    PypsaNetwork(PypsaFolder folder, NetworkOptions files, ImportOptions options, UnitsFound found) {
        this.folder = folder;
        this.files = files;
        this.options = options;
        this.found = found;
        found.units.forEach(unit -> kindById.put(unit.id(), "Generator"));
    }

    void read(ComponentTable busTable) {
        List<Component> rows = busTable.components("v_nom");
        rows.forEach(bus -> buses.putIfAbsent(bus.id(), bus));
        Map<String, double[]> loadsMw = loads();
        for (Component bus : rows) {
            double meanMw = Arrays.stream(loadsMw.getOrDefault(bus.id(), new double[1]))
                    .average()
                    .orElse(0);
            network.add(new Bus(bus.id(), rounded(meanMw)), bus.place());
        }
        if (folder.periods() > 1) {
            loadsMw.forEach((bus, mw) -> found.busLoadMw.put(bus, Series.of(mw)));
        }
        ComponentTable types = folder.beside("line_types.csv", "x_per_length");
        if (types != null) {
            types.require("x_per_length")
                    .components("x_per_length")
                    .forEach(type -> ohmsPerKm.put(type.id(), type.number("x_per_length")));
        }
        if (rows.size() > 1 && files.find(Part.TRANSFORMERS) == null && files.find(Part.LINKS) == null) {
            files.require(Part.LINES);
        }
        branches(Part.LINES, "s_nom", this::line, "x", "r", "s_nom", "s_max_pu", "length", "num_parallel");
        branches(Part.TRANSFORMERS, "s_nom", this::transformer, "x", "s_nom", "s_max_pu", "tap_ratio", "phase_shift");
        branches(Part.LINKS, "p_nom", this::link, "p_nom", "p_min_pu", "p_max_pu", "efficiency", "marginal_cost");
        PypsaFolder.noteUnused(busTable, found);
        found.network = network;
    }

    private Map<String, double[]> loads() {
        Source source = files.find(Part.LOADS);
        if (source == null) {
            throw new InvalidInputException(
                    "",
                    "The buses have no load: loads.csv is not beside the table of units. Name it with "
                            + NetworkOptions.flag(Part.LOADS) + ".");
        }
        ComponentTable table = new ComponentTable(source, options, found.faults, "bus").require("bus");
        if (folder.loadsMw().isEmpty()) {
            table.require("p_set");
        }
        List<Component> rows = table.components("p_set");
        folder.requireKnown(true, rows);
        Map<String, double[]> byBus = new LinkedHashMap<>();
        Set<String> ids = new HashSet<>();
        for (Component load : rows) {
            if (!ids.add(load.id())) {
                load.fault("name", "is a duplicate.");
            }
            if (PypsaFolder.isActive(load, found) && isAtBus(load, "bus")) {
                requireDefault(load, -1, "sign");
                Series mw = Objects.requireNonNullElseGet(
                        folder.loadsMw().get(load.id()), () -> Series.constant(load.numberIfColumn("p_set", 0)));
                double[] sum = byBus.computeIfAbsent(load.text("bus"), bus -> new double[folder.periods()]);
                Arrays.setAll(sum, t -> rounded(sum[t] + mw.at(t)));
            }
        }
        PypsaFolder.noteUnused(table, found);
        return byBus;
    }

    private void branches(Part part, String capacity, Consumer<Component> reader, String... numeric) {
        Source source = files.find(part);
        if (source == null) {
            return;
        }
        ComponentTable table = new ComponentTable(source, options, found.faults, FROM).require(FROM, TO);
        List<String> furtherEnds = table.header().stream()
                .filter(heading -> heading.matches("bus([2-9]|\\d\\d+)"))
                .toList();
        for (Component row : table.components(numeric)) {
            if (PypsaFolder.isActive(row, found) && isAtBus(row, FROM) & isAtBus(row, TO)) {
                requireFalse(row, capacity + "_extendable");
                if (!table.has(capacity)) {
                    row.fault(capacity, "is missing. Give the capacity in MW.");
                    continue;
                }
                furtherEnds.stream()
                        .filter(heading -> !row.isBlank(heading))
                        .forEach(heading -> row.fault(heading, "is not supported: a link has two ends."));
                reader.accept(row);
            }
        }
        PypsaFolder.noteUnused(table, found);
    }

    /** Ohms at the voltage of bus0. Between DC buses it is the resistance that shares out the flows. */
    private void line(Component row) {
        Component bus = Objects.requireNonNull(buses.get(row.text(FROM)));
        boolean direct = bus.text("carrier").equals("DC");
        double ohms = row.number(direct ? "r" : "x", 0);
        if (!row.isBlank("type")) {
            Double perKm = ohmsPerKm.get(row.text("type"));
            if (perKm == null || direct) {
                unknownType(row, "x in ohms, or add the type to line_types.csv, as export_standard_types=True does");
                return;
            }
            ohms = perKm * row.number("length", 0) / row.number("num_parallel", 1);
        }
        double kilovolts = bus.numberIfColumn("v_nom", 1);
        add(row, "Line", ohms / (kilovolts * kilovolts), 0);
    }

    /** Per unit of its own {@code s_nom}. */
    private void transformer(Component row) {
        if (!row.isBlank("type")) {
            unknownType(row, "x, s_nom, tap_ratio and phase_shift");
            return;
        }
        if (row.number("phase_shift_min", 0) < row.number("phase_shift_max", 0)) {
            row.fault(
                    "phase_shift_max",
                    "asks for a shift to be chosen, which is not supported. Give a fixed phase_shift.");
        }
        add(
                row,
                "Transformer",
                row.number("x", 0) / row.numberIfColumn("s_nom", 0) * row.number("tap_ratio", 1),
                row.number("phase_shift", 0));
    }

    private void add(Component row, String kind, double reactanceOnOneMva, double shiftDegrees) {
        double maxMw = rounded(row.numberIfColumn("s_nom", 0) * row.number("s_max_pu", 1));
        if (maxMw == 0) {
            found.remark("A capacity of 0 lets nothing flow, as in PyPSA", row.id());
        }
        double reactance = rounded(reactanceOnOneMva * network.baseMva);
        network.add(
                new Line(id(row, kind), row.text(FROM), row.text(TO), reactance, maxMw, maxMw, shiftDegrees),
                row.place());
    }

    private void link(Component row) {
        requireDefault(row, 1, "efficiency");
        requireDefault(row, 0, "marginal_cost", "marginal_cost_quadratic", "delay");
        requireDefault(row, Double.NaN, "p_set", "ramp_limit_up", "ramp_limit_down");
        requireFalse(row, "committable", "maintainable");
        double mw = Math.min(row.numberIfColumn("p_nom", 0), Series.LARGEST_VALUE);
        double minMw = rounded(mw * row.number("p_min_pu", 0));
        double maxMw = rounded(mw * row.number("p_max_pu", 1));
        network.add(new Link(id(row, "Link"), row.text(FROM), row.text(TO), minMw, maxMw), row.place());
    }

    /** PyPSA lets components of different kinds share a name. */
    private String id(Component row, String kind) {
        if (kindById.computeIfAbsent(row.id(), id -> kind).equals(kind)) {
            return row.id();
        }
        found.remark("Named after their kind, since another component has the name", kind + " " + row.id());
        return kind + " " + row.id();
    }

    private boolean isAtBus(Component row, String heading) {
        boolean known = buses.containsKey(row.text(heading));
        if (!known) {
            row.fault(heading, "the network has no bus " + Faults.quote(row.text(heading)) + ".");
        }
        return known;
    }

    private static void unknownType(Component row, String remedy) {
        row.fault(
                "type",
                Faults.quote(row.text("type")) + " is a type whose data are not known here. Clear it and give " + remedy
                        + ".");
    }
}
