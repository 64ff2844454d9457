package io.gridmoth.formats.plant;

import io.gridmoth.formats.plant.ComponentTable.Component;
import io.gridmoth.formats.plant.NetworkOptions.Source;
import io.gridmoth.model.InvalidInputException;
import io.gridmoth.model.Numbers;
import io.gridmoth.model.Series;
import io.gridmoth.model.validation.Faults;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The snapshots and the series of a folder that PyPSA has exported, and the rules that all its tables share. */
final class PypsaFolder {
    private static final String RESULTS =
            "[pq][01]?|p\\d|mu_.*|.*_opt|marginal_price|v_ang|v_mag_pu|status|start_up|shut_down|maintenance(_start)?";

    /** Results, and attributes that change no dispatch while capacities are given. */
    private static final Pattern HARMLESS = Pattern.compile(RESULTS
            + "|[rgbxy]|[rgbx]_pu(_eff)?|[ps]_nom_(min|max|mod|set)|v_(nom|ang_min|ang_max|mag_pu_.*)|q_set|type|carrier|unit"
            + "|location|control|generator|sub_network|(capital|overnight|fom)_cost|discount_rate|build_year|lifetime|length"
            + "|terrain_factor|num_parallel|model|tap_side|tap_position|efficiency|weight|maintenance_.*|cyclic_delay");

    private static final Pattern SERIES = Pattern.compile(
            "(?:generators|loads|lines|transformers|links)-(?!(?:" + RESULTS + "|q_set)\\.csv).*\\.csv");
    private static final String LOADS = "loads-p_set.csv";
    private static final String AVAILABILITY = "generators-p_max_pu.csv";
    private static final Set<String> UNSUPPORTED = Set.of(
            "storage_units.csv", "stores.csv", "processes.csv", "global_constraints.csv", "investment_periods.csv");

    private final NetworkOptions files;
    private final ImportOptions options;
    private final Faults faults;
    private final Map<String, Series> loadsMw;
    private final Map<String, Series> availability;
    private int periods;
    private int periodMinutes = 60;
    private @Nullable List<String> snapshotsOfSeries;

    PypsaFolder(NetworkOptions files, ImportOptions options, Faults faults) {
        this.files = files;
        this.options = options;
        this.faults = faults;
        for (String name : files.namesBeside()) {
            if (UNSUPPORTED.contains(name)
                    || (SERIES.matcher(name).matches() && !name.equals(LOADS) && !name.equals(AVAILABILITY))) {
                faults.add(
                        name,
                        "would change the dispatch, and is not read. Move it away, and add what it holds to the case.");
            }
        }
        snapshots();
        loadsMw = series(LOADS);
        availability = series(AVAILABILITY);
    }

    int periods() {
        return Math.max(1, periods);
    }

    int periodMinutes() {
        return periodMinutes;
    }

    /** By load. */
    Map<String, Series> loadsMw() {
        return loadsMw;
    }

    /** By generator, as a share of its {@code p_nom}. */
    Map<String, Series> availability() {
        return availability;
    }

    @Nullable
    ComponentTable beside(String name, String... headings) {
        Source source = files.beside().get(name);
        return source == null ? null : new ComponentTable(source, options, faults, headings);
    }

    static void noteUnused(ComponentTable table, UnitsFound found) {
        table.noteUnused(found.notes, HARMLESS.asMatchPredicate());
    }

    static boolean isActive(Component row, UnitsFound found) {
        boolean active = row.flag("active", true);
        if (!active) {
            found.remark("Left out as not active", row.id());
        }
        return active;
    }

    /** Refuses a value other than the default, which is NaN for an attribute that is unset. */
    static void requireDefault(Component row, double fallback, String... attributes) {
        for (String attribute : attributes) {
            if (!row.isBlank(attribute) && row.number(attribute) != fallback) {
                row.fault(
                        attribute,
                        Faults.quote(row.text(attribute)) + " is not supported. "
                                + (Double.isNaN(fallback)
                                        ? "Leave it empty."
                                        : "Only " + Numbers.plain(fallback) + " is."));
            }
        }
    }

    static void requireFalse(Component row, String... attributes) {
        for (String attribute : attributes) {
            if (row.flag(attribute, false)) {
                row.fault(
                        attribute,
                        attribute.endsWith("_extendable")
                                ? "asks for investment, but Gridmoth dispatches given capacities. Set it to False, with the capacity that you want."
                                : "True is not supported.");
            }
        }
    }

    private void snapshots() {
        ComponentTable table = beside("snapshots.csv", "snapshot", "objective", "weightings", "name");
        if (table == null) {
            return;
        }
        String weight = table.has("objective") ? "objective" : "weightings";
        List<Component> rows = table.components(weight);
        periods = rows.size();
        double hours = rows.isEmpty() ? 1 : rows.get(0).number(weight, 1);
        periodMinutes = (int) Math.round(60 * hours);
        for (Component row : rows) {
            if (!List.of(5, 10, 15, 30, 60).contains(periodMinutes)
                    || !(Math.abs(60 * row.number(weight, 1) - periodMinutes) < 1e-3)) {
                row.fault(
                        weight,
                        "is a snapshot's length in hours, and all must be the same: 5, 10, 15, 30 or 60 minutes.");
                return;
            }
        }
    }

    /** The first column holds the snapshot, and each other one a component's values. */
    private Map<String, Series> series(String name) {
        Map<String, Series> series = new LinkedHashMap<>();
        ComponentTable table = beside(name);
        if (table == null) {
            return series;
        }
        int[] columns = IntStream.range(1, table.header().size())
                .filter(column -> !table.header().get(column).isEmpty())
                .toArray();
        List<Component> rows = table.components(columns);
        List<String> snapshots = rows.stream().map(Component::firstCell).toList();
        if (rows.isEmpty()
                || (periods > 0 && rows.size() != periods)
                || (snapshotsOfSeries != null && !snapshots.equals(snapshotsOfSeries))) {
            throw new InvalidInputException(
                    name, "its " + rows.size() + " snapshots are not those of the other files.");
        }
        periods = rows.size();
        snapshotsOfSeries = snapshots;
        for (int column : columns) {
            String id = table.header().get(column);
            if (series.put(
                            id,
                            Series.of(rows.stream()
                                    .mapToDouble(row -> row.number(column))
                                    .toArray()))
                    != null) {
                faults.add(name, "has two columns " + Faults.quote(id) + ". Remove one.");
            }
        }
        return series;
    }

    /** Refuses a series of something that its table does not have. */
    void requireKnown(boolean ofLoads, List<Component> components) {
        Set<String> ids = components.stream().map(Component::id).collect(Collectors.toSet());
        (ofLoads ? loadsMw : availability)
                .keySet().stream()
                        .filter(id -> !ids.contains(id))
                        .forEach(id -> faults.add(
                                ofLoads ? LOADS : AVAILABILITY,
                                "there is no " + (ofLoads ? "load " : "generator ") + Faults.quote(id) + "."));
    }
}
