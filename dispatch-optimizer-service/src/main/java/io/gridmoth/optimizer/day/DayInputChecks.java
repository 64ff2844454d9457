package io.gridmoth.optimizer.day;

import com.fasterxml.jackson.databind.JsonNode;
import io.gridmoth.events.documents.DayForecast;
import io.gridmoth.events.documents.FleetRecord;
import io.gridmoth.events.documents.Systems;
import io.gridmoth.events.log.Entry;
import io.gridmoth.events.log.Kind;
import io.gridmoth.formats.json.FleetJson;
import io.gridmoth.model.Fault;
import io.gridmoth.model.InvalidInputException;
import io.gridmoth.model.Numbers;
import io.gridmoth.model.PowerSystem;
import io.gridmoth.model.ThermalUnit;
import io.gridmoth.model.validation.CaseValidator;
import io.gridmoth.model.validation.Faults;
import io.gridmoth.model.validation.Names;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** What does not fit a day's system. Inputs that came before the system could not be refused, so they are reported. */
public final class DayInputChecks {
    private static final int MOST_LISTED = 20;

    private DayInputChecks() {}

    /** A measurement's unknown assets and contradictions. The day's fleets are not known until it has a load. */
    public static List<Fault> of(Telemetry measured, Day day) {
        PowerSystem system = Objects.requireNonNull(day.system()).system();
        DayForecast forecast = DayForecast.of(day.entries());
        Set<String> plants = new HashSet<>();
        system.thermalUnits().forEach(unit -> plants.add(unit.id()));
        system.chpUnits().forEach(unit -> plants.add(unit.id()));
        if (!plants.containsAll(measured.powerMw().keySet())) {
            forecast.document()
                    .path("renewables")
                    .forEach(plant -> plants.add(plant.path("id").asText()));
        }
        List<Fault> faults = new ArrayList<>(unknown(measured.powerMw().keySet(), plants, "powerMw", "plant"));
        faults.addAll(inStates(measured, system));
        if (forecast.isComplete(system)) {
            Set<String> fleets = day.entries(Kind.FLEET).stream()
                    .map(entry -> entry.key().id())
                    .collect(Collectors.toSet());
            faults.addAll(unknown(measured.fleetEnergyMwh().keySet(), fleets, "fleetEnergyMwh", "fleet"));
        }
        return faults;
    }

    /** Reads an input, and puts its name before the place of each fault. */
    public static <T> T within(String input, Supplier<T> reader) {
        try {
            return reader.get();
        } catch (InvalidInputException e) {
            throw new InvalidInputException(
                    e.faults().stream().map(fault -> under(input, fault)).toList());
        }
    }

    /** What does not fit in the measurements that were taken during a day. */
    static List<Fault> inTelemetry(Day day) {
        Systems.Version system = day.system();
        if (system == null) {
            return List.of();
        }
        return day.entries(Kind.TELEMETRY).stream()
                .flatMap(entry -> Telemetry.of(entry).stream())
                .filter(measured -> system.day(day.id().date()).isUnderWayAt(measured.at()))
                .flatMap(measured -> of(measured, day).stream())
                .map(fault -> under("telemetry", fault))
                .distinct()
                .limit(MOST_LISTED)
                .toList();
    }

    /** What does not fit in the fleets of a day that cannot be solved yet. A population fits any day. */
    static List<Fault> inFleets(Day day) {
        Systems.Version system = day.system();
        if (system == null) {
            return List.of();
        }
        List<Fault> faults = new ArrayList<>();
        for (Entry entry : day.fleets()) {
            JsonNode fleet = FleetRecord.published(entry);
            try {
                if (!fleet.has("population")) {
                    CaseValidator.validate(
                            FleetJson.read(fleet, entry.key().id()),
                            system.system(),
                            system.day(day.id().date()).periods());
                }
            } catch (InvalidInputException e) {
                e.faults()
                        .forEach(fault ->
                                faults.add(under("fleets." + entry.key().id(), fault)));
            }
        }
        return faults;
    }

    private static List<Fault> inStates(Telemetry measured, PowerSystem system) {
        Set<String> units = system.thermalUnits().stream().map(ThermalUnit::id).collect(Collectors.toSet());
        List<Fault> faults = new ArrayList<>(unknown(measured.on().keySet(), units, "on", "thermal unit"));
        for (ThermalUnit unit : system.thermalUnits()) {
            double mw = measured.powerMw().getOrDefault(unit.id(), 0.0);
            if (!measured.on().getOrDefault(unit.id(), true) && mw >= unit.minMw() && !Telemetry.isNoOutput(unit, mw)) {
                faults.add(new Fault(
                        "on." + Faults.brief(unit.id()),
                        "is false, but powerMw has the unit at " + Numbers.plain(mw) + " MW, within its range."));
            }
        }
        return faults;
    }

    private static List<Fault> unknown(Set<String> given, Set<String> known, String table, String noun) {
        return given.stream()
                .filter(id -> !known.contains(id))
                .limit(MOST_LISTED)
                .map(id -> new Fault(
                        table + "." + Faults.brief(id),
                        "the day has no " + noun + " " + Faults.quote(id) + "." + Names.suggestion(id, known)))
                .toList();
    }

    private static Fault under(String input, Fault fault) {
        return new Fault(input + (fault.place().isEmpty() ? "" : "." + fault.place()), fault.message());
    }
}
