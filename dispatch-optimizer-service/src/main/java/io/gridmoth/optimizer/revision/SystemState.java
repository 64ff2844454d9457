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
import java.util.TreeMap;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * The system's state between two periods.
 *
 * @param powerMw the units that are on
 * @param fleetEnergyMwh the fleets that are single stores
 */
record SystemState(Map<String, Double> powerMw, Map<String, Double> fleetEnergyMwh) {
    /** The state after so many periods of a case's own dispatch. */
    static SystemState after(DispatchCase problem, Dispatch dispatch, int periods) {
        Map<String, @Nullable Double> initial = new LinkedHashMap<>();
        problem.system().thermalUnits().forEach(unit -> initial.put(unit.id(), unit.initialMw()));
        problem.system().chpUnits().forEach(unit -> initial.put(unit.id(), unit.initialMw()));
        Map<String, Double> power = new TreeMap<>();
        initial.forEach((id, mw) -> {
            Series available = problem.forecast().availableMw().get(id);
            if (periods == 0 && mw != null) {
                power.put(id, mw);
            } else if (periods > 0 && (available == null || available.at(periods - 1) != 0)) {
                power.put(id, dispatch.powerMw().getOrDefault(id, Series.ZERO).at(periods - 1));
            }
        });
        Map<String, Double> energy = new TreeMap<>();
        for (Fleet fleet : problem.fleets()) {
            if (fleet.groups().isEmpty()) {
                energy.put(
                        fleet.id(),
                        FleetEnergy.path(
                                fleet, dispatch, periods, problem.system().periodHours())[periods]);
            }
        }
        return new SystemState(power, energy);
    }

    static SystemState read(JsonNode json) {
        return new SystemState(numbers(json.path("powerMw")), numbers(json.path("fleetEnergyMwh")));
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
        return Json.object().<ObjectNode>set("powerMw", write(powerMw)).set("fleetEnergyMwh", write(fleetEnergyMwh));
    }

    /** Positive, of at most 18 digits, and the same for states that differ by rounding alone. */
    long digest() {
        StringBuilder text = new StringBuilder();
        for (Map<String, Double> table : List.of(powerMw, fleetEnergyMwh)) {
            table.forEach((id, value) -> text.append(id + "=" + Math.round(value * 1e7) + "\n"));
        }
        UUID hash = UUID.nameUUIDFromBytes(text.toString().getBytes(StandardCharsets.UTF_8));
        return (hash.getLeastSignificantBits() >>> 8) | 1;
    }
}
