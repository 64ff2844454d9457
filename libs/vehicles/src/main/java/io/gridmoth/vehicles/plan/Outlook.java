package io.gridmoth.vehicles.plan;

import io.gridmoth.model.Forecast;
import io.gridmoth.model.Objective;
import io.gridmoth.model.PowerSystem;
import org.jspecify.annotations.Nullable;

/**
 * The inputs from which prices can be told before a solve.
 *
 * @param tomorrow null if it is not known; its periods are then like today's at the same clock time
 */
public record Outlook(
        PowerSystem system,
        Objective objective,
        Forecast today,
        @Nullable Forecast tomorrow) {}
