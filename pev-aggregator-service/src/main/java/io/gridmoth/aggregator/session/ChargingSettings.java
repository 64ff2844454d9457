package io.gridmoth.aggregator.session;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.gridmoth.formats.json.Json;
import io.gridmoth.formats.json.JsonCursor;
import io.gridmoth.formats.table.NumberSpelling;
import io.gridmoth.http.Flags;
import io.gridmoth.model.Bus;
import io.gridmoth.model.InvalidInputException;
import io.gridmoth.model.Network;
import io.gridmoth.model.Numbers;
import io.gridmoth.model.PowerSystem;
import io.gridmoth.model.validation.Faults;
import io.gridmoth.model.validation.Names;
import io.gridmoth.vehicles.Charger;
import io.gridmoth.vehicles.FleetSettings;
import io.gridmoth.vehicles.Session;
import io.gridmoth.vehicles.profile.ChargingProfile;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What holds for a fleet of sessions on every day.
 *
 * @param minChargeKw for the sessions that state none, as is {@code phases}
 * @param maxSteps of a profile whose request names no cap
 */
public record ChargingSettings(
        FleetSettings fleet,
        @Nullable Double minChargeKw,
        @Nullable Integer phases,
        @Nullable Integer maxSteps) {
    /** The query parameters that {@link #take} reads. */
    public static final List<String> PARAMETERS =
            List.of("connection-kw", "discharge-cost-per-mwh", "max-steps", "bus");

    private static final int MOST_STEPS = 1024;

    /** @throws InvalidInputException naming each faulty field */
    static ChargingSettings read(JsonNode document) {
        return JsonCursor.read(document, json -> {
            json.object("connectionKw", "dischargeCostPerMwh", "bus", "minChargeKw", "phases", "maxSteps");
            FleetSettings fleet = new FleetSettings(
                    json.field("connectionKw").number(Double.POSITIVE_INFINITY),
                    json.field("dischargeCostPerMwh").number(0),
                    json.field("bus").optionalText());
            if (json.isSound()) {
                for (String fault : fleet.faults()) {
                    int nameEnd = fault.indexOf(' ');
                    json.field(fault.substring(0, nameEnd)).fault(fault.substring(nameEnd + 1));
                }
            }
            Double leastKw = json.field("minChargeKw").optionalNumber();
            if (leastKw != null && leastKw < 0) {
                json.field("minChargeKw").fault(Numbers.plain(leastKw) + " is below 0.");
            }
            return new ChargingSettings(
                    fleet,
                    leastKw,
                    optionalWhole(json.field("phases"), 1, 3),
                    optionalWhole(json.field("maxSteps"), ChargingProfile.FEWEST_STEPS, MOST_STEPS));
        });
    }

    /** Takes the settings out of a request's parameters, as a document with only those that were given. */
    public static ObjectNode take(Flags flags) {
        ObjectNode part = Json.object();
        takeNumber(flags, "connection-kw", "connectionKw", part);
        takeNumber(flags, "discharge-cost-per-mwh", "dischargeCostPerMwh", part);
        takeNumber(flags, "max-steps", "maxSteps", part);
        String bus = flags.take("bus", text -> text);
        return bus == null ? part : part.put("bus", bus);
    }

    public ObjectNode json() {
        ObjectNode json = Json.object()
                .put("connectionKw", Double.isInfinite(fleet.connectionKw()) ? null : (Double) fleet.connectionKw())
                .put("dischargeCostPerMwh", fleet.dischargeCostPerMwh())
                .put("bus", fleet.bus())
                .put("minChargeKw", minChargeKw)
                .put("phases", phases)
                .put("maxSteps", maxSteps);
        json.properties().removeIf(field -> field.getValue().isNull());
        return json;
    }

    /** The session with these settings where it says nothing about its charger. */
    public Session complete(Session session) {
        Charger own = session.charger();
        // A session's own phases say more about its least power than the fleet's figure does.
        Double leastKw = own.minKw() != null || own.phases() != null || minChargeKw == null
                ? own.minKw()
                : Double.valueOf(Math.min(minChargeKw, session.maxChargeKw()));
        return session.withCharger(
                new Charger(own.id(), own.connector(), leastKw, own.phases() == null ? phases : own.phases()));
    }

    /** @throws InvalidInputException if the system has a network, and the fleet no bus in it */
    void requireBusIn(PowerSystem system) {
        Network network = system.network();
        if (network == null) {
            return;
        }
        List<String> buses = network.buses().stream().map(Bus::id).toList();
        String bus = fleet.bus();
        if (bus == null) {
            throw new InvalidInputException(
                    "bus",
                    "is missing. The system has a network, so the fleet must name its bus: add bus=ID to the query"
                            + " of its sessions, or put it in the fleet's settings.");
        }
        if (!buses.contains(bus)) {
            throw new InvalidInputException(
                    "bus", Faults.quote(bus) + " is not a bus of the network." + Names.suggestion(bus, buses));
        }
    }

    private static @Nullable Integer optionalWhole(JsonCursor json, int least, int most) {
        return json.isPresent() ? Integer.valueOf(json.whole(least, least, most)) : null;
    }

    private static void takeNumber(Flags flags, String name, String field, ObjectNode part) {
        String text = flags.take(name, given -> given);
        if (text != null) {
            double value = NumberSpelling.POINT.orNaN(text);
            if (!Double.isFinite(value)) {
                throw new InvalidInputException(name, Faults.quote(text) + " is not a number.");
            }
            part.put(field, value);
        }
    }
}
