package io.gridmoth.optimizer.revision;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.gridmoth.formats.json.Json;
import io.gridmoth.model.Dispatch;
import io.gridmoth.model.DispatchCase;
import io.gridmoth.model.Fleet;
import io.gridmoth.model.Series;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * The system's state between two periods.
 *
 * @param powerMw the units that are on
 * @param units the thermal units whose state is known
 * @param stores the fleets that are single stores
 */
record SystemState(Map<String, Double> powerMw, Map<String, UnitState> units, Map<String, StoreEnd> stores) {
    /** The state that a case's own data give. */
    static SystemState statedBy(DispatchCase problem) {
        Map<String, UnitState> units = new TreeMap<>();
        problem.system()
                .thermalUnits()
                .forEach(unit -> units.compute(unit.id(), (id, none) -> UnitState.statedBy(unit)));
        return after(problem, units, Dispatch.EMPTY, 0);
    }

    /** The state after so many periods of a case's own dispatch, which found its units as in {@code start}. */
    static SystemState after(DispatchCase problem, Map<String, UnitState> start, Dispatch dispatch, int periods) {
        Map<String, @Nullable Double> initial = new LinkedHashMap<>();
        problem.system().thermalUnits().forEach(unit -> initial.put(unit.id(), unit.initialMw()));
        problem.system().chpUnits().forEach(unit -> initial.put(unit.id(), unit.initialMw()));
        Map<String, Double> power = new TreeMap<>();
        initial.forEach((id, mw) -> {
            if (periods == 0 && mw != null) {
                power.put(id, mw);
            } else if (periods > 0 && isOn(id, problem, dispatch, periods - 1)) {
                power.put(id, dispatch.powerMw().getOrDefault(id, Series.ZERO).at(periods - 1));
            }
        });
        Map<String, UnitState> units = new TreeMap<>(start);
        if (periods > 0) {
            problem.system()
                    .thermalUnits()
                    .forEach(unit ->
                            units.compute(unit.id(), (id, state) -> follow(id, state, problem, dispatch, periods)));
        }
        Map<String, StoreEnd> stores = new TreeMap<>();
        for (Fleet fleet : problem.fleets()) {
            if (fleet.groups().isEmpty()) {
                double[] mwh = FleetEnergy.path(
                        fleet, dispatch, periods, problem.system().periodHours());
                stores.put(
                        fleet.id(), new StoreEnd(mwh[periods], mwh[periods] - mwh[Math.max(0, periods - 1)], null, 0));
            }
        }
        return new SystemState(power, units, stores);
    }

    /** This state as the end of a day, whose fleets as stated say how each store's energy is to be read. */
    SystemState endingDay(DispatchCase whole) {
        Map<String, StoreEnd> ends = new TreeMap<>(stores);
        for (Fleet fleet : whole.fleets()) {
            ends.computeIfPresent(
                    fleet.id(), (id, end) -> StoreEnd.of(fleet, whole.periods(), end.energyMwh(), end.lastGainMwh()));
        }
        return new SystemState(powerMw, units, ends);
    }

    private static UnitState follow(
            String id, @Nullable UnitState start, DispatchCase problem, Dispatch dispatch, int periods) {
        UnitState state =
                start == null ? UnitState.lasting(isOn(id, problem, dispatch, 0), Double.POSITIVE_INFINITY) : start;
        for (int t = 0; t < periods; t++) {
            state = state.after(isOn(id, problem, dispatch, t), problem.system().periodHours());
        }
        return state.withReserveMw(
                dispatch.reserveMw().getOrDefault(id, Series.ZERO).at(periods - 1));
    }

    /** A unit without a commitment is on whenever it is available. */
    private static boolean isOn(String id, DispatchCase problem, Dispatch dispatch, int period) {
        Series row =
                dispatch.on().getOrDefault(id, problem.forecast().availableMw().get(id));
        return row == null || row.at(period) != 0;
    }

    static SystemState read(JsonNode json) {
        Map<String, StoreEnd> stores = new TreeMap<>();
        numbers(json.path("fleetEnergyMwh"))
                .forEach((id, mwh) ->
                        stores.put(id, StoreEnd.read(mwh, json.path("stores").path(id))));
        return new SystemState(numbers(json.path("powerMw")), UnitState.read(json.path("units")), stores);
    }

    static Map<String, Double> numbers(JsonNode json) {
        Map<String, Double> numbers = new TreeMap<>();
        json.properties()
                .forEach(field -> numbers.put(field.getKey(), field.getValue().asDouble()));
        return numbers;
    }

    static ObjectNode write(Map<String, Double> numbers) {
        ObjectNode json = Json.object();
        numbers.forEach(json::put);
        return json;
    }

    ObjectNode write() {
        ObjectNode json = Json.object()
                .<ObjectNode>set("powerMw", write(powerMw))
                .<ObjectNode>set("units", UnitState.write(units))
                .set("fleetEnergyMwh", write(energyMwh()));
        ObjectNode table = json.putObject("stores");
        stores.forEach((id, store) -> table.set(id, store.write()));
        return json;
    }

    private Map<String, Double> energyMwh() {
        Map<String, Double> mwh = new TreeMap<>();
        stores.forEach((id, store) -> mwh.put(id, store.energyMwh()));
        return mwh;
    }

    /**
     * Positive, of at most 18 digits, and the same for states that differ by rounding alone.
     *
     * @param committed the units that have a commitment; the others' hours bind no later period
     */
    long digest(Set<String> committed) {
        StringBuilder text = new StringBuilder();
        for (Map<String, Double> table : List.of(powerMw, energyMwh())) {
            table.forEach((id, value) -> text.append(id + "=" + Math.round(value * 1e7) + "\n"));
        }
        units.forEach((id, state) -> {
            if (committed.contains(id)) {
                text.append(
                        id + "=" + state.on() + " " + state.hours() + " " + Math.round(state.reserveMw() * 1e7) + "\n");
            }
        });
        UUID hash = UUID.nameUUIDFromBytes(text.toString().getBytes(StandardCharsets.UTF_8));
        return (hash.getLeastSignificantBits() >>> 8) | 1;
    }
}
