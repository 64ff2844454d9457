package io.gridmoth.optimizer.day;

import com.fasterxml.jackson.databind.JsonNode;
import io.gridmoth.events.log.Entry;
import io.gridmoth.model.PowerSystem;
import io.gridmoth.model.ThermalUnit;
import org.jspecify.annotations.Nullable;

/** Starts and stops that are measured in a day's last period. They change no schedule, but they do change its cost. */
final class LastPeriodSwitches {
    private LastPeriodSwitches() {}

    /** Whether a unit with a commitment was measured in another state than the one that a revision ends with. */
    static boolean areIn(Telemetry measured, PowerSystem system, Entry revision) {
        JsonNode planned = null;
        for (ThermalUnit unit : system.thermalUnits()) {
            Boolean on = unit.commitment() == null ? null : isOn(unit, measured);
            if (on != null) {
                planned = planned == null ? revision.event().payload().tree("/carry/end/units") : planned;
                if (planned.path(unit.id()).path("on").asBoolean(on) != on) {
                    return true;
                }
            }
        }
        return false;
    }

    private static @Nullable Boolean isOn(ThermalUnit unit, Telemetry measured) {
        Double mw = measured.powerMw().get(unit.id());
        if (mw == null || measured.on().containsKey(unit.id())) {
            return measured.on().get(unit.id());
        }
        boolean producing = !Telemetry.isNoOutput(unit, mw);
        return producing || unit.minMw() > 0 ? Boolean.valueOf(producing) : null;
    }
}
