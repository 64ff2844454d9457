package io.gridmoth.optimizer.revision;

import io.gridmoth.model.ChpUnit;
import io.gridmoth.model.Commitment;
import io.gridmoth.model.Forecast;
import io.gridmoth.model.PowerSystem;
import io.gridmoth.model.Series;
import io.gridmoth.model.ThermalUnit;
import io.gridmoth.model.verify.Verifier;
import io.gridmoth.optimizer.day.Telemetry;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The units as a day's first open period finds them: as planned, unless they were measured otherwise. */
final class InitialUnits {
    /** A start that was measured but not planned, or planned but did not happen. */
    record StartCorrection(String unit, boolean happened, double cost) {}

    private final List<StartCorrection> startCorrections = new ArrayList<>();
    private final Map<String, Double> powerMw;
    private final Map<String, UnitState> states = new TreeMap<>();
    private final PowerSystem system;
    private final Instant start;

    /** @param start when the first open period begins */
    InitialUnits(PowerSystem system, SystemState planned, Instant start) {
        this.system = system;
        this.start = start;
        this.powerMw = new HashMap<>(planned.powerMw());
        for (ThermalUnit unit : system.thermalUnits()) {
            states.compute(unit.id(), (id, none) -> planned.units().getOrDefault(id, UnitState.statedBy(unit)));
        }
    }

    /** Takes each unit's latest measurement of its output, and of whether it is on. */
    void correct(Map<String, Telemetry> ofOutput, Map<String, Telemetry> ofState) {
        system.thermalUnits().forEach(unit -> correct(unit, current(unit, ofOutput), current(unit, ofState)));
        for (ChpUnit unit : system.chpUnits()) {
            Telemetry measured = ofOutput.get(unit.id());
            if (measured != null) {
                powerMw.put(unit.id(), Math.max(0, measured.powerMw().getOrDefault(unit.id(), 0.0)));
            }
        }
    }

    Map<String, UnitState> states() {
        return states;
    }

    List<StartCorrection> startCorrections() {
        return startCorrections;
    }

    PowerSystem system() {
        return system.toBuilder()
                .thermalUnits(system.thermalUnits().stream().map(this::started).toList())
                .chpUnits(system.chpUnits().stream()
                        .map(unit -> unit.withInitialMw(powerMw.get(unit.id())))
                        .toList())
                .build();
    }

    /**
     * The open periods' forecast, in which a unit must run at first if its output plus its reserve is above {@code
     * stopMw}. A case states the output before it but not the reserve, so it would let that unit stop.
     */
    Forecast withStopsDelayed(Forecast open) {
        Map<String, Series> mustRun = new LinkedHashMap<>(open.mustRun());
        for (ThermalUnit unit : system.thermalUnits()) {
            Commitment rules = unit.commitment();
            UnitState state = states.get(unit.id());
            double mw = powerMw.getOrDefault(unit.id(), 0.0);
            double most = rules == null ? Double.POSITIVE_INFINITY : rules.stopMw() + Verifier.TOLERANCE_MW;
            if (open.periods() > 0 && state != null && mw <= most && mw + state.reserveMw() > most) {
                double[] row = mustRun.getOrDefault(unit.id(), Series.ZERO).toArray(open.periods());
                row[0] = 1;
                mustRun.put(unit.id(), Series.of(row));
            }
        }
        return open.toBuilder().mustRun(mustRun).build();
    }

    private ThermalUnit started(ThermalUnit unit) {
        Commitment rules = unit.commitment();
        UnitState state = states.get(unit.id());
        Double mw = powerMw.get(unit.id());
        if (rules == null || state == null) {
            return unit.withInitialMw(mw);
        }
        return unit.toBuilder()
                .initialMw(state.on() && mw != null ? Double.valueOf(Math.max(0, mw)) : null)
                .commitment(rules.toBuilder()
                        .initiallyOn(state.on())
                        .initialHours(state.hours())
                        .build())
                .build();
    }

    /** A unit's measurement, unless it is from an earlier period and the schedule has switched the unit since. */
    private @Nullable Telemetry current(ThermalUnit unit, Map<String, Telemetry> latest) {
        Telemetry measured = latest.get(unit.id());
        UnitState planned = states.get(unit.id());
        if (measured == null || planned == null || unit.commitment() == null) {
            return measured;
        }
        double age = hoursSince(measured) + Commitment.ROUNDING_HOURS;
        return age > system.periodHours() && age > planned.hours() ? null : measured;
    }

    private void correct(ThermalUnit unit, @Nullable Telemetry ofOutput, @Nullable Telemetry ofState) {
        String id = unit.id();
        boolean plannedOff = isOff(id);
        Double mw = ofOutput == null ? null : ofOutput.powerMw().get(id);
        boolean producing = mw != null && !Telemetry.isNoOutput(unit, mw);
        // A unit whose range includes 0 MW may be on without any output.
        Telemetry telling = producing || unit.minMw() > 0 ? ofOutput : null;
        boolean reported = ofState != null && (telling == null || !telling.at().isAfter(ofState.at()));
        if (ofState != null && reported) {
            observe(unit, ofState.on().getOrDefault(id, true), ofState);
        } else if (telling != null) {
            observe(unit, producing, telling);
        }
        if (plannedOff && isOff(id)) {
            return;
        }
        if (reported && isOff(id)) {
            setOutput(id, 0);
        } else if (mw != null) {
            // A unit that stands still may draw a little power, which a meter shows as negative output.
            setOutput(id, Math.max(Math.min(0, unit.minMw()), mw));
        } else if (plannedOff) {
            setOutput(id, Math.max(0, unit.minMw()));
        }
    }

    private boolean isOff(String id) {
        UnitState state = states.get(id);
        return state != null && !state.on();
    }

    private void setOutput(String id, double mw) {
        double riseMw = Math.max(0, mw - powerMw.getOrDefault(id, mw));
        // Output above the plan is taken out of the unit's reserve.
        states.computeIfPresent(id, (key, state) -> state.withReserveMw(Math.max(0, state.reserveMw() - riseMw)));
        powerMw.put(id, mw);
    }

    private void observe(ThermalUnit unit, boolean on, Telemetry measured) {
        UnitState planned = states.putIfAbsent(unit.id(), UnitState.lasting(on, Double.POSITIVE_INFINITY));
        if (planned == null || planned.on() == on) {
            return;
        }
        // A start or a stop that is late has not begun a new minimum time.
        boolean late = planned.hours() < system.periodHours() + Commitment.ROUNDING_HOURS;
        double age = hoursSince(measured);
        UnitState actual =
                late ? planned.withoutLastSwitch() : new UnitState(on, age, Math.max(0, planned.hours() - age), 0);
        states.put(unit.id(), actual);
        Commitment rules = unit.commitment();
        if (rules != null && on != late) {
            double offHours = (on ? actual : planned).hoursBefore();
            startCorrections.add(new StartCorrection(unit.id(), on, rules.startCost(offHours)));
        }
    }

    private double hoursSince(Telemetry measured) {
        return Duration.between(measured.at(), start).toMillis() / 3.6e6;
    }
}
