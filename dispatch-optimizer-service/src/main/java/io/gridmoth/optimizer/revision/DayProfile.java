package io.gridmoth.optimizer.revision;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.gridmoth.formats.json.Json;
import io.gridmoth.formats.json.JsonCursor;
import io.gridmoth.model.Dispatch;
import io.gridmoth.model.DispatchCase;
import io.gridmoth.model.Fleet;
import io.gridmoth.model.Forecast;
import io.gridmoth.model.Series;
import io.gridmoth.model.UnitStates;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The series that a revision has beyond its schedule: what it was made for, and what follows from it. The frozen
 * periods keep the values that they were scheduled with.
 *
 * @param fleetEnergyMwh at each period's end
 * @param starts 1 where a unit starts, for the units that do
 */
record DayProfile(
        Series loadMw,
        Series heatDemandMw,
        Series reserveRequiredMw,
        Map<String, Series> renewableAvailableMw,
        Map<String, Series> fleetEnergyMwh,
        Map<String, Series> starts,
        Series startCostByPeriod,
        PricesAndLimits pricesAndLimits) {
    static final DayProfile NONE = new DayProfile(
            Series.ZERO, Series.ZERO, Series.ZERO, Map.of(), Map.of(), Map.of(), Series.ZERO, PricesAndLimits.NONE);

    static DayProfile of(DispatchCase problem, Dispatch dispatch) {
        int periods = problem.periods();
        Map<String, Series> available = new LinkedHashMap<>();
        problem.forecast().renewables().forEach(plant -> available.put(plant.id(), plant.availableMw()));
        Map<String, Series> energy = new LinkedHashMap<>();
        for (Fleet fleet : problem.fleets()) {
            double[] path =
                    FleetEnergy.path(fleet, dispatch, periods, problem.system().periodHours());
            energy.put(fleet.id(), Series.of(path).slice(1, periods + 1));
        }
        Map<String, Series> starts = new LinkedHashMap<>();
        double[] startCost = new double[periods];
        for (UnitStates.Start start : UnitStates.starts(problem, dispatch)) {
            double[] row = starts.getOrDefault(start.unit(), Series.ZERO).toArray(periods);
            row[start.period()] = 1;
            starts.put(start.unit(), Series.of(row));
            startCost[start.period()] += start.cost();
        }
        Forecast forecast = problem.forecast();
        return new DayProfile(
                forecast.loadMw(),
                forecast.heatMw(),
                forecast.reserveMw(),
                available,
                energy,
                starts,
                Series.of(startCost),
                PricesAndLimits.of(problem, dispatch));
    }

    static DayProfile read(JsonNode served) {
        return new DayProfile(
                series(served.path("loadMw")),
                series(served.path("heatDemandMw")),
                series(served.path("reserveRequiredMw")),
                table(served.path("renewableAvailableMw")),
                table(served.path("fleetEnergyMwh")),
                table(served.path("starts")),
                series(served.path("startCostByPeriod")),
                PricesAndLimits.read(served));
    }

    DayProfile followedBy(DayProfile rest, int frozen, int periods) {
        return new DayProfile(
                join(loadMw, rest.loadMw, frozen, periods),
                join(heatDemandMw, rest.heatDemandMw, frozen, periods),
                join(reserveRequiredMw, rest.reserveRequiredMw, frozen, periods),
                join(renewableAvailableMw, rest.renewableAvailableMw, frozen, periods),
                join(fleetEnergyMwh, rest.fleetEnergyMwh, frozen, periods),
                join(starts, rest.starts, frozen, periods),
                join(startCostByPeriod, rest.startCostByPeriod, frozen, periods),
                pricesAndLimits.followedBy(rest.pricesAndLimits, frozen, periods));
    }

    /** The profile with a unit's start put into a period or taken out of it, at a cost that is negative if so. */
    DayProfile withStart(String unit, int period, boolean starting, double cost) {
        int periods = loadMw.length();
        double[] row = starts.getOrDefault(unit, Series.ZERO).toArray(periods);
        row[period] = starting ? 1 : 0;
        Map<String, Series> table = new LinkedHashMap<>(starts);
        table.put(unit, Series.of(row));
        double[] costs = startCostByPeriod.toArray(periods);
        costs[period] += cost;
        return new DayProfile(
                loadMw,
                heatDemandMw,
                reserveRequiredMw,
                renewableAvailableMw,
                fleetEnergyMwh,
                table,
                Series.of(costs),
                pricesAndLimits);
    }

    /** The sum of the squared changes of load + fleets − available renewables, over the first periods. */
    double fluctuation(Dispatch dispatch, int periods) {
        double[] residual = new double[periods];
        Arrays.setAll(residual, t -> residualMw(dispatch, t));
        return IntStream.range(1, periods)
                .mapToDouble(t -> Math.pow(residual[t] - residual[t - 1], 2))
                .sum();
    }

    double residualMw(Dispatch dispatch, int period) {
        return loadMw.at(period) + sum(dispatch.fleetMw(), period) - sum(renewableAvailableMw, period);
    }

    void writeTo(ObjectNode served) {
        served.set("loadMw", Json.series(loadMw));
        served.set("heatDemandMw", Json.series(heatDemandMw));
        served.set("reserveRequiredMw", Json.series(reserveRequiredMw));
        ObjectNode available = served.putObject("renewableAvailableMw");
        renewableAvailableMw.forEach((id, row) -> available.set(id, Json.series(row)));
        ObjectNode energy = served.putObject("fleetEnergyMwh");
        fleetEnergyMwh.forEach((id, row) -> energy.set(id, Json.series(row)));
        ObjectNode started = served.putObject("starts");
        starts.forEach((id, row) -> Arrays.stream(row.toArray(row.length()))
                .mapToInt(value -> (int) value)
                .forEach(started.putArray(id)::add));
        served.set("startCostByPeriod", Json.series(startCostByPeriod));
        pricesAndLimits.writeTo(served);
    }

    static double sum(Map<String, Series> table, int period) {
        return table.values().stream().mapToDouble(row -> row.at(period)).sum();
    }

    private static Series join(Series past, Series rest, int frozen, int periods) {
        return Series.of(past.followedBy(rest, frozen, periods).toArray(periods));
    }

    /** A row that has come has zeros in the past. One that has gone keeps its past, and has zeros after it. */
    private static Map<String, Series> join(
            Map<String, Series> past, Map<String, Series> rest, int frozen, int periods) {
        Map<String, Series> table = new LinkedHashMap<>();
        rest.forEach((id, row) -> table.put(id, join(past.getOrDefault(id, Series.ZERO), row, frozen, periods)));
        past.forEach((id, row) -> {
            if (!row.slice(0, frozen).isZero()) {
                table.putIfAbsent(id, join(row, Series.ZERO, frozen, periods));
            }
        });
        return table;
    }

    private static Series series(JsonNode json) {
        return JsonCursor.read(json, series -> series.series(Series.ZERO));
    }

    private static Map<String, Series> table(JsonNode json) {
        return JsonCursor.read(json, table -> table.optionalMap(JsonCursor::series));
    }
}
