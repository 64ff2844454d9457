package io.gridmoth.formats.plant;

import io.gridmoth.model.InvalidInputException;
import io.gridmoth.model.Renewable;
import io.gridmoth.model.Series;
import io.gridmoth.model.ThermalUnit;
import io.gridmoth.model.validation.Faults;
import io.gridmoth.model.validation.Limits;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The units that a reader found, each with its line, and what it left out. */
final class UnitsFound {
    static final String STOP_COST_LEFT_OUT =
            "Left out the cost of a shutdown, which a case does not have; to count it, add it to the start costs of";

    final List<ThermalUnit> units = new ArrayList<>();
    final List<String> notes = new ArrayList<>();
    final Faults faults = new Faults();

    @Nullable
    Double loadMw;

    @Nullable
    NetworkFound network;

    /** The buses of the plants that a table has left out, such as renewables. */
    final Map<String, String> busByRenewable = new HashMap<>();

    // The forecast, of files that state one.
    final List<Renewable> renewables = new ArrayList<>();
    final Map<String, Series> availableMw = new LinkedHashMap<>();
    final Map<String, Series> busLoadMw = new LinkedHashMap<>();
    int periods = 1;
    int periodMinutes = 60;

    private final Map<String, Long> lines = new HashMap<>();
    private final Map<String, List<String>> idsByRemark = new LinkedHashMap<>();

    void add(ThermalUnit unit, long line) {
        if (units.size() == Limits.ASSETS) {
            throw new InvalidInputException(
                    "line " + line, "there are more units than the limit of " + Limits.ASSETS + ".");
        }
        Long earlier = lines.putIfAbsent(unit.id(), line);
        if (earlier == null) {
            units.add(unit);
        } else {
            faults.add(
                    "line " + line,
                    unit.id().isBlank()
                            ? "the id is empty."
                            : Faults.quote(unit.id()) + " is a duplicate: it is also the id of line " + earlier + ".");
        }
    }

    /** Where a field of one of the {@link #units} stands in the file; an empty field for the whole unit. */
    String place(int unit, String field) {
        String id = units.get(unit).id();
        return "line " + lines.get(id) + (field.isEmpty() ? "" : ", " + field)
                + (id.isBlank() ? "" : " (" + Faults.brief(id) + ")");
    }

    /** Adds a unit to those that share a remark, such as "Left out as out of service". */
    void remark(String remark, String id) {
        idsByRemark.computeIfAbsent(remark, key -> new ArrayList<>()).add(id);
    }

    List<String> allNotes() {
        List<String> all = new ArrayList<>();
        idsByRemark.forEach((remark, ids) -> all.add(remark + ": "
                + ids.stream().limit(6).map(Faults::brief).collect(Collectors.joining(", "))
                + (ids.size() > 6 ? " and " + (ids.size() - 6) + " more." : ".")));
        all.addAll(notes);
        return all;
    }
}
