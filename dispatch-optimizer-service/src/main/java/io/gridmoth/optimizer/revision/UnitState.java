package io.gridmoth.optimizer.revision;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.gridmoth.formats.json.Json;
import io.gridmoth.model.Commitment;
import io.gridmoth.model.ThermalUnit;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Whether a thermal unit is on, and for how long it has been so. Units without a commitment have one too, since they
 * may be given one at any time.
 *
 * @param hours positive infinity for long enough
 * @param hoursBefore how long the opposite state had lasted before this one
 * @param reserveMw the reserve that it holds, which counts against its {@code stopMw}
 */
record UnitState(boolean on, double hours, double hoursBefore, double reserveMw) {
    private static final double MILLIS_PER_HOUR = 3.6e6;

    UnitState {
        // Sums of 5 minutes would otherwise drift off the whole hours.
        hours = Math.rint(hours * MILLIS_PER_HOUR) / MILLIS_PER_HOUR;
    }

    static UnitState lasting(boolean on, double hours) {
        return new UnitState(on, hours, Double.POSITIVE_INFINITY, 0);
    }

    /** What a unit's own data say; null if they leave its state open. */
    static @Nullable UnitState statedBy(ThermalUnit unit) {
        Boolean on = unit.initialState();
        return on == null
                ? null
                : lasting(
                        on,
                        Objects.requireNonNullElse(unit.commitment(), Commitment.FREE)
                                .initialHours());
    }

    /** The state after so many more hours in which the unit is on, or off. */
    UnitState after(boolean nextOn, double moreHours) {
        return nextOn == on
                ? new UnitState(on, hours + moreHours, hoursBefore, 0)
                : new UnitState(nextOn, moreHours, hours, 0);
    }

    /** The state if the last switch did not take place. */
    UnitState withoutLastSwitch() {
        return lasting(!on, hoursBefore + hours);
    }

    UnitState withReserveMw(double value) {
        return new UnitState(on, hours, hoursBefore, value);
    }

    static Map<String, UnitState> read(JsonNode table) {
        Map<String, UnitState> states = new TreeMap<>();
        for (Map.Entry<String, JsonNode> unit : table.properties()) {
            JsonNode json = unit.getValue();
            states.put(
                    unit.getKey(),
                    new UnitState(
                            json.path("on").asBoolean(),
                            json.path("hours").asDouble(Double.POSITIVE_INFINITY),
                            json.path("hoursBefore").asDouble(Double.POSITIVE_INFINITY),
                            json.path("reserveMw").asDouble()));
        }
        return states;
    }

    static ObjectNode write(Map<String, UnitState> states) {
        ObjectNode table = Json.object();
        states.forEach((id, state) -> {
            ObjectNode json = table.putObject(id).put("on", state.on);
            if (Double.isFinite(state.hours)) {
                json.put("hours", state.hours);
            }
            if (Double.isFinite(state.hoursBefore)) {
                json.put("hoursBefore", state.hoursBefore);
            }
            if (state.reserveMw != 0) {
                json.put("reserveMw", state.reserveMw);
            }
        });
        return table;
    }
}
