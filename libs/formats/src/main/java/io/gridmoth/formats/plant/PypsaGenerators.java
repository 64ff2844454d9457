package io.gridmoth.formats.plant;

import static io.gridmoth.formats.plant.PypsaFolder.requireDefault;
import static io.gridmoth.formats.plant.UnitRow.rounded;

import io.gridmoth.formats.plant.ComponentTable.Component;
import io.gridmoth.model.Commitment;
import io.gridmoth.model.CostCurve;
import io.gridmoth.model.Renewable;
import io.gridmoth.model.Series;
import io.gridmoth.model.ThermalUnit;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads PyPSA's generators, whose limits and ramps are shares of {@code p_nom} and whose times are snapshots. */
final class PypsaGenerators {
    private static final double NO_LIMIT = Double.POSITIVE_INFINITY;

    private final PypsaFolder folder;
    private final ImportOptions options;
    private final UnitsFound found;
    private final double hours;

    PypsaGenerators(PypsaFolder folder, ImportOptions options, UnitsFound found) {
        this.folder = folder;
        this.options = options;
        this.found = found;
        hours = folder.periodMinutes() / 60.0;
    }

    void read(ComponentTable table) {
        List<Component> rows = table.require("bus")
                .components(
                        "p_nom",
                        "p_min_pu",
                        "p_max_pu",
                        "marginal_cost",
                        "marginal_cost_quadratic",
                        "ramp_limit_up",
                        "ramp_limit_down",
                        "start_up_cost",
                        "stand_by_cost");
        folder.requireKnown(false, rows);
        for (Component row : rows) {
            if (PypsaFolder.isActive(row, found)) {
                generator(row);
            }
        }
        PypsaFolder.noteUnused(table, found);
    }

    private void generator(Component row) {
        int before = found.faults.count();
        PypsaFolder.requireFalse(row, "p_nom_extendable", "maintainable");
        requireDefault(row, 1, "sign");
        requireDefault(row, Double.NEGATIVE_INFINITY, "e_sum_min");
        requireDefault(row, NO_LIMIT, "e_sum_max");
        requireDefault(row, Double.NaN, "p_set");
        double ratedMw = row.numberIfColumn("p_nom", 0);
        Series shares = folder.availability().get(row.id());
        double[] availableMw =
                (shares == null ? Series.constant(row.number("p_max_pu", 1)) : shares).toArray(folder.periods());
        Arrays.setAll(availableMw, t -> rounded(ratedMw * availableMw[t]));
        boolean committable = row.flag("committable", false);
        ThermalUnit unit = ThermalUnit.of(
                        row.id(),
                        rounded(ratedMw * row.number("p_min_pu", 0)),
                        Arrays.stream(availableMw).max().orElse(0),
                        CostCurve.quadratic(
                                committable ? row.number("stand_by_cost", 0) : 0,
                                row.numberIfColumn("marginal_cost", 0),
                                row.number("marginal_cost_quadratic", 0)))
                .toBuilder()
                .rampUpMwPerHour(ofRating(row, "ramp_limit_up", ratedMw / hours))
                .rampDownMwPerHour(ofRating(row, "ramp_limit_down", ratedMw / hours))
                .initialMw(row.isBlank("p_init") ? null : Double.valueOf(row.number("p_init")))
                .bus(row.text("bus"))
                .commitment(committable && options.commit() ? commitment(row, ratedMw) : null)
                .build();
        if (committable && !options.commit()) {
            found.remark("These run in every period; to let them stop, give " + options.commitOption(), row.id());
        }
        if (found.faults.count() == before) {
            add(unit, shares == null ? null : Series.of(availableMw), row);
        }
    }

    private void add(ThermalUnit unit, @Nullable Series availableMw, Component row) {
        if (unit.minMw() == 0 && unit.maxMw() == 0) {
            found.remark("Left out as giving no power", unit.id());
        } else if (availableMw != null && isFree(unit)) {
            found.renewables.add(new Renewable(unit.id(), availableMw, Series.ZERO, unit.bus()));
        } else {
            found.add(unit, row.line());
            if (availableMw != null) {
                found.availableMw.put(unit.id(), availableMw);
            }
        }
    }

    private static boolean isFree(ThermalUnit unit) {
        ThermalUnit free = ThermalUnit.of(unit.id(), 0, unit.maxMw(), CostCurve.quadratic(0, 0, 0));
        return unit.toBuilder().bus(null).build().equals(free);
    }

    private Commitment commitment(Component row, double ratedMw) {
        if (row.number("shut_down_cost", 0) != 0) {
            found.remark(UnitsFound.STOP_COST_LEFT_OUT, row.id());
        }
        if (!row.isBlank("ramp_limit_up") || !row.isBlank("ramp_limit_down")) {
            found.remark("Unlike in PyPSA, a run also begins and ends within one ramp of the minimum, for", row.id());
        }
        double startCost = row.number("start_up_cost", 0);
        boolean on = row.number("up_time_before", 1) > 0;
        double periodsBefore = on ? row.number("up_time_before", 1) : row.number("down_time_before", 0);
        return Commitment.FREE.toBuilder()
                .minUpHours(row.number("min_up_time", 0) * hours)
                .minDownHours(row.number("min_down_time", 0) * hours)
                .startCosts(startCost == 0 ? List.of() : List.of(new Commitment.StartCost(0, startCost)))
                .startMw(ofRating(row, "ramp_limit_start_up", ratedMw))
                .stopMw(ofRating(row, "ramp_limit_shut_down", ratedMw))
                .initiallyOn(on)
                .initialHours(periodsBefore > 0 ? periodsBefore * hours : NO_LIMIT)
                .build();
    }

    private static double ofRating(Component row, String attribute, double ratedMw) {
        return row.isBlank(attribute) ? NO_LIMIT : rounded(row.number(attribute) * ratedMw);
    }
}
