package io.gridmoth.vehicles.plan;

import io.gridmoth.model.DispatchCase;
import io.gridmoth.model.Schedule;
import java.util.List;

/**
 * Whole days that were solved together with their vehicles.
 *
 * @param problem the case with the vehicles' fleet in it
 * @param regroupings how often the vehicles were pooled again at a schedule's prices
 * @param warnings what was assumed about the days before and after
 */
public record PlannedDays(
        DispatchCase problem, Schedule schedule, List<ChargingPlan> plans, int regroupings, List<String> warnings) {
    public PlannedDays {
        plans = List.copyOf(plans);
        warnings = List.copyOf(warnings);
    }
}
