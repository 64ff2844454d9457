package io.gridmoth.model.verify;

import static io.gridmoth.model.Numbers.plain;

import io.gridmoth.model.Dispatch;
import io.gridmoth.model.DispatchCase;
import io.gridmoth.model.Fault;
import io.gridmoth.model.InvalidInputException;
import io.gridmoth.model.Series;
import io.gridmoth.model.Shortfall;
import io.gridmoth.model.ThermalUnit;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Checks that a dispatch has a finite number for each of the case's assets and periods, and nothing else. */
final class Shapes {
    private final int periods;
    private final List<Fault> faults = new ArrayList<>();

    private Shapes(int periods) {
        this.periods = periods;
    }

    static void check(DispatchCase problem, Dispatch dispatch, Shortfall declared) {
        Dispatch known = Dispatch.zeros(problem);
        Shapes shapes = new Shapes(problem.periods());
        shapes.complete("powerMw", dispatch.powerMw(), known.powerMw());
        shapes.complete("heatMw", dispatch.heatMw(), known.heatMw());
        shapes.complete("fleetMw", dispatch.fleetMw(), known.fleetMw());
        shapes.complete("marketMw", dispatch.marketMw(), known.marketMw());
        shapes.table("flowMw", dispatch.flowMw(), known.flowMw(), "line or link");
        shapes.table("shortfall.busMw", declared.busMw(), known.busShortfallMw(), "bus");
        if (!dispatch.busShortfallMw().equals(declared.busMw())) {
            shapes.table("shortfall.busMw", dispatch.busShortfallMw(), known.busShortfallMw(), "bus");
        }
        shapes.table("on", dispatch.on(), known.on(), "unit with a commitment");
        shapes.table("reserveMw", dispatch.reserveMw(), known.reserveMw(), "thermal unit or fleet");
        dispatch.groupMw()
                .forEach((fleet, rows) -> shapes.complete(
                        "groupMw." + fleet, rows, known.groupMw().getOrDefault(fleet, Map.of())));
        dispatch.groupReserveMw()
                .forEach((fleet, rows) -> shapes.table(
                        "groupReserveMw." + fleet,
                        rows,
                        known.groupReserveMw().getOrDefault(fleet, Map.of()),
                        "group"));
        shapes.row("shortfall.powerMw", declared.powerMw());
        shapes.row("shortfall.heatMw", declared.heatMw());
        shapes.row("shortfall.reserveMw", declared.reserveMw());
        shapes.throwIfFaulty();
    }

    /** The table {@code on} of a dispatch that has passed {@link #check}, with each missing row read from the output. */
    static Map<String, Series> states(DispatchCase problem, Dispatch dispatch, double toleranceMw) {
        Shapes shapes = new Shapes(problem.periods());
        Map<String, Series> states = new LinkedHashMap<>(dispatch.on());
        for (ThermalUnit unit : problem.system().thermalUnits()) {
            if (unit.commitment() != null) {
                states.computeIfAbsent(unit.id(), id -> shapes.statesFromOutput(problem, dispatch, unit, toleranceMw));
            }
        }
        shapes.throwIfFaulty();
        return states;
    }

    private Series statesFromOutput(DispatchCase problem, Dispatch dispatch, ThermalUnit unit, double toleranceMw) {
        String id = unit.id();
        double[] on = new double[periods];
        for (int t = 0; t < periods; t++) {
            if (Rows.available(problem, id).at(t) == 0) {
                continue;
            }
            if (Rows.of(dispatch.powerMw(), id).at(t)
                                    + Rows.of(dispatch.reserveMw(), id).at(t)
                            > toleranceMw
                    || Rows.of(problem.forecast().mustRun(), id).at(t) != 0) {
                on[t] = 1;
            } else if (unit.minMw() <= toleranceMw) {
                faults.add(new Fault(
                        "on",
                        "has no row for " + id + ", whose output does not tell its state: in period " + (t + 1)
                                + " it may be off, or on at its minMw of " + plain(unit.minMw())
                                + ". Give it 1 or 0 for each period."));
                break;
            }
        }
        return Series.of(on);
    }

    private void throwIfFaulty() {
        if (!faults.isEmpty()) {
            throw new InvalidInputException(faults);
        }
    }

    private void complete(String name, Map<String, Series> table, Map<String, Series> known) {
        for (String id : known.keySet()) {
            if (!table.containsKey(id)) {
                faults.add(new Fault(name, "has no row for " + id + ", which is in the case."));
            }
        }
        table(name, table, known, "asset");
    }

    private void table(String name, Map<String, Series> table, Map<String, Series> known, String kind) {
        table.forEach((id, row) -> {
            if (known.containsKey(id)) {
                row(name + "." + id, row);
            } else {
                faults.add(new Fault(name + "." + id, "the case has no such " + kind + ". Is this its schedule?"));
            }
        });
    }

    private void row(String place, Series row) {
        if (!row.isConstant() && row.length() != periods) {
            faults.add(new Fault(place, "has " + row.length() + " values, but the case has " + periods + " periods."));
        } else if (!isFinite(row.toArray(periods))) {
            faults.add(new Fault(place, "holds a value that is not a finite number."));
        }
    }

    private static boolean isFinite(double[] values) {
        for (double value : values) {
            if (!Double.isFinite(value)) {
                return false;
            }
        }
        return true;
    }
}
