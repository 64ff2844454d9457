package io.gridmoth.solver.internal.problem;

import org.jspecify.annotations.Nullable;

/**
 * A unit's limits through time, whatever its states.
 *
 * @param capMw the availability; 0 in an outage
 * @param rise how far period t may lie above period t − 1 if the unit is on in both, and likewise below; for period 0,
 *     from {@code initialMw}
 * @param initialMw the output before period 0, or NaN if that is unknown or the unit was off
 * @param commitment null if the unit runs whenever it is available
 */
public record UnitLimits(
        double[] floorMw,
        double[] capMw,
        double[] rise,
        double[] fall,
        double initialMw,
        double maxReserveMw,
        @Nullable SwitchingRules commitment) {}
