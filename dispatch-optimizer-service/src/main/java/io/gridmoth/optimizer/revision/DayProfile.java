package io.gridmoth.optimizer.revision;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.gridmoth.formats.json.Json;
import io.gridmoth.formats.json.JsonCursor;
import io.gridmoth.model.Dispatch;
import io.gridmoth.model.DispatchCase;
import io.gridmoth.model.Fleet;
import io.gridmoth.model.Series;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * What a whole day's schedule was made for, and the fleets' energy at each period's end. The frozen periods keep the
 * values that they were scheduled with.
 */
record DayProfile(
        Series loadMw,
        Series heatDemandMw,
        Map<String, Series> renewableAvailableMw,
        Map<String, Series> fleetEnergyMwh) {
    static final DayProfile NONE = new DayProfile(Series.ZERO, Series.ZERO, Map.of(), Map.of());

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
        return new DayProfile(problem.forecast().loadMw(), problem.forecast().heatMw(), available, energy);
    }

    static DayProfile read(JsonNode served) {
        return new DayProfile(
                series(served.path("loadMw")),
                series(served.path("heatDemandMw")),
                table(served.path("renewableAvailableMw")),
                table(served.path("fleetEnergyMwh")));
    }

    DayProfile followedBy(DayProfile rest, int frozen, int periods) {
        return new DayProfile(
                Slices.join(loadMw, rest.loadMw, frozen, periods),
                Slices.join(heatDemandMw, rest.heatDemandMw, frozen, periods),
                Slices.join(renewableAvailableMw, rest.renewableAvailableMw, frozen, periods),
                Slices.join(fleetEnergyMwh, rest.fleetEnergyMwh, frozen, periods));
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
        ObjectNode available = served.putObject("renewableAvailableMw");
        renewableAvailableMw.forEach((id, row) -> available.set(id, Json.series(row)));
        ObjectNode energy = served.putObject("fleetEnergyMwh");
        fleetEnergyMwh.forEach((id, row) -> energy.set(id, Json.series(row)));
    }

    static double sum(Map<String, Series> table, int period) {
        return table.values().stream().mapToDouble(row -> row.at(period)).sum();
    }

    private static Series series(JsonNode json) {
        return JsonCursor.read(json, JsonCursor::series);
    }

    private static Map<String, Series> table(JsonNode json) {
        return JsonCursor.read(json, table -> table.optionalMap(JsonCursor::series));
    }
}
