package io.gridmoth.optimizer.day;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.gridmoth.events.log.Entry;
import io.gridmoth.events.log.Key;
import io.gridmoth.events.log.Kind;
import io.gridmoth.formats.json.Json;
import io.gridmoth.formats.json.JsonCursor;
import io.gridmoth.model.InvalidInputException;
import io.gridmoth.model.Numbers;
import io.gridmoth.model.ThermalUnit;
import io.gridmoth.model.validation.Faults;
import io.gridmoth.model.validation.Limits;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.Collections;
import java.util.Comparator;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.UUID;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What was measured at one instant.
 *
 * @param on the thermal units whose state was reported apart from their output
 */
public record Telemetry(
        Instant at, Map<String, Double> powerMw, Map<String, Boolean> on, Map<String, Double> fleetEnergyMwh) {
    /** As a share of a unit's minimum, or of its range if the minimum is not above 0. */
    private static final double METER_NOISE = 0.01;

    private static final Instant EARLIEST = Instant.parse("1000-01-01T00:00:00Z");
    private static final Instant LATEST = Instant.parse("3000-01-01T00:00:00Z");

    public Telemetry {
        powerMw = Collections.unmodifiableMap(new TreeMap<>(powerMw));
        on = Collections.unmodifiableMap(new TreeMap<>(on));
        fleetEnergyMwh = Collections.unmodifiableMap(new TreeMap<>(fleetEnergyMwh));
    }

    public static Telemetry read(JsonNode tree) {
        return JsonCursor.read(tree, json -> {
            json.object("at", "powerMw", "on", "fleetEnergyMwh");
            Telemetry read = new Telemetry(
                    json.field("at").instant(),
                    json.field("powerMw").optionalMap(Telemetry::quantity),
                    json.field("on").optionalMap(Telemetry::state),
                    json.field("fleetEnergyMwh").optionalMap(Telemetry::quantity));
            if (json.isSound() && read.powerMw.isEmpty() && read.on.isEmpty() && read.fleetEnergyMwh.isEmpty()) {
                json.fault("measures nothing. Give powerMw, on or fleetEnergyMwh.");
            } else if (read.at.isBefore(EARLIEST) || !read.at.isBefore(LATEST)) {
                json.field("at").fault(read.at + " is not between the years 1000 and 2999.");
            }
            return read;
        });
    }

    /** The measurement in an entry; empty if something other than Gridmoth wrote it, and wrongly. */
    public static Optional<Telemetry> of(Entry entry) {
        try {
            return Optional.of(read(entry.tree()));
        } catch (InvalidInputException e) {
            return Optional.empty();
        }
    }

    /** Whether a reading is what the meter of a unit that stands still may show: noise, or the unit's own draw. */
    public static boolean isNoOutput(ThermalUnit unit, double mw) {
        double noiseMw = METER_NOISE * (unit.minMw() > 0 ? unit.minMw() : unit.maxMw() - unit.minMw());
        return mw <= noiseMw && (unit.minMw() >= 0 || mw >= -noiseMw);
    }

    private static double quantity(JsonCursor json) {
        double value = json.number();
        if (Math.abs(value) > Limits.QUANTITY) {
            json.fault(Numbers.plain(value) + " is beyond the limit of " + Numbers.plain(Limits.QUANTITY) + ".");
        }
        return value;
    }

    private static boolean state(JsonCursor json) {
        if (!json.node().isBoolean()) {
            json.fault(Faults.brief(json.node().toString()) + " is not true or false.");
        }
        return json.node().asBoolean();
    }

    public ObjectNode write() {
        ObjectNode json = Json.object().put("at", at.toString());
        ObjectNode power = json.putObject("powerMw");
        powerMw.forEach(power::put);
        on.forEach((id, state) -> json.withObjectProperty("on").put(id, state));
        ObjectNode energy = json.putObject("fleetEnergyMwh");
        fleetEnergyMwh.forEach(energy::put);
        return json;
    }

    /**
     * Measurements of the same assets share a key, so a meter replaces its own reading and no other's. One that was
     * delayed on its way goes under a second key, and leaves the later one in place.
     */
    public Key key(String system, Function<Key, @Nullable Entry> log) {
        Entry held = log.apply(key(system, false));
        return key(
                system,
                held != null && of(held).filter(other -> other.at.isAfter(at)).isPresent());
    }

    /** The entry of this meter's last write, if that was this very measurement. */
    public Optional<Entry> repeated(String system, Function<Key, @Nullable Entry> log) {
        return Stream.of(false, true)
                .flatMap(late -> Stream.ofNullable(log.apply(key(system, late))))
                .max(Comparator.comparingLong(Entry::position))
                .filter(last -> of(last).equals(Optional.of(this)));
    }

    private Key key(String system, boolean late) {
        String states = on.isEmpty() ? "" : "\n" + on.keySet();
        byte[] assets = (powerMw.keySet() + "\n" + fleetEnergyMwh.keySet() + states).getBytes(StandardCharsets.UTF_8);
        return new Key(system, null, Kind.TELEMETRY, UUID.nameUUIDFromBytes(assets) + (late ? "-late" : ""));
    }
}
