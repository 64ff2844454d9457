package io.gridmoth.optimizer.revision;

import io.gridmoth.events.documents.SystemDay;
import io.gridmoth.model.DispatchCase;
import io.gridmoth.model.Fault;
import io.gridmoth.model.FieldPath;
import io.gridmoth.model.Finding;
import io.gridmoth.model.Fleet;
import io.gridmoth.model.InvalidInputException;
import io.gridmoth.model.Message;
import io.gridmoth.model.ThermalUnit;
import io.gridmoth.model.validation.CaseValidator;
import io.gridmoth.optimizer.day.Telemetry;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The periods of a day that are still open, perhaps none, as a case that starts from the state before them.
 *
 * @param start the units before them
 * @param findings by the periods of that case
 */
record Remainder(
        DispatchCase problem,
        Map<String, UnitState> start,
        List<InitialUnits.StartCorrection> startCorrections,
        List<Finding> findings,
        Map<String, Double> correctionMwh) {
    /** Telemetry, with whether the last revision was made without knowing it. */
    record Measurement(Telemetry measured, boolean isNew) {}

    /**
     * @param last not null if any period is frozen
     * @param dayBefore how the day before ends; null if it has no schedule
     */
    static Remainder of(
            DispatchCase whole,
            SystemDay day,
            int frozen,
            @Nullable Revision last,
            @Nullable SystemState dayBefore,
            List<Measurement> readings) {
        int periods = whole.periods();
        Revision before = frozen == 0 ? null : Objects.requireNonNull(last);
        Map<String, Telemetry> ofFleet = usable(readings, Telemetry::fleetEnergyMwh, day, frozen);
        SystemState planned = before == null ? dayBefore : before.stateAfter(frozen);
        InitialUnits units = new InitialUnits(
                whole.system(),
                planned == null ? SystemState.statedBy(whole) : planned,
                day.startOf(frozen).toInstant());
        units.correct(usable(readings, Telemetry::powerMw, day, frozen), usable(readings, Telemetry::on, day, frozen));

        InitialFleets stores = new InitialFleets(day, frozen, before, planned == null ? Map.of() : planned.stores());
        List<Fleet> fleets = whole.fleets().stream()
                .map(fleet -> stores.open(fleet, ofFleet.get(fleet.id())))
                .toList();
        List<Finding> findings = new ArrayList<>(stores.findings());
        DispatchCase problem = whole.withSystem(units.system())
                .withForecast(units.withStopsDelayed(whole.forecast().slice(frozen, periods)))
                .withFleets(fleets);
        return new Remainder(
                frozen == periods ? problem : withTrappedUnitsFreed(problem, findings),
                units.states(),
                units.startCorrections(),
                findings,
                stores.correctionMwh());
    }

    /**
     * Each asset's latest reading before the open periods. It counts if it was taken during the period before them. An
     * older one counts once, and then the plan moves on.
     */
    private static Map<String, Telemetry> usable(
            List<Measurement> readings, Function<Telemetry, Map<String, ?>> table, SystemDay day, int frozen) {
        Map<String, Measurement> latest = new HashMap<>();
        readings.stream()
                .filter(reading ->
                        !reading.measured().at().isAfter(day.startOf(frozen).toInstant()))
                .sorted(Comparator.comparing(reading -> reading.measured().at()))
                .forEach(reading -> table.apply(reading.measured()).keySet().forEach(id -> latest.put(id, reading)));
        Map<String, Telemetry> usable = new HashMap<>();
        latest.forEach((id, reading) -> {
            Instant at = reading.measured().at();
            if (at.isAfter(day.startOf(frozen - 1).toInstant()) || (reading.isNew() && !at.isBefore(day.start()))) {
                usable.put(id, reading.measured());
            }
        });
        return usable;
    }

    /**
     * Prohibited zones may leave a unit no way from its output to a derating. That is an error in a case, but a running
     * day needs a schedule all the same, so such a unit's first step is left free.
     */
    private static DispatchCase withTrappedUnitsFreed(DispatchCase problem, List<Finding> findings) {
        try {
            CaseValidator.validate(problem);
            return problem;
        } catch (InvalidInputException refusal) {
            List<FieldPath> refused = refusal.faults().stream().map(Fault::path).toList();
            FieldPath list = FieldPath.ROOT.field("system").field("thermalUnits");
            List<ThermalUnit> units = new ArrayList<>(problem.system().thermalUnits());
            for (int k = 0; k < units.size(); k++) {
                ThermalUnit unit = units.get(k);
                Double mw = unit.initialMw();
                if (mw != null && refused.contains(list.item(k).field("initialMw"))) {
                    units.set(k, unit.withInitialMw(null));
                    findings.add(new Finding(
                            "RAMP_NOT_KEPT",
                            0,
                            Message.of(
                                    "From {}, {} cannot pass its prohibited zones and keep its limits. Its step into {}"
                                            + " is not held to its ramps.",
                                    Message.mw(mw),
                                    unit.id(),
                                    Message.period(0))));
                }
            }
            return problem.withSystem(
                    problem.system().toBuilder().thermalUnits(units).build());
        }
    }
}
