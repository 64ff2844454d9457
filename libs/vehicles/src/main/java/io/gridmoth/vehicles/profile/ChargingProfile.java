package io.gridmoth.vehicles.profile;

import io.gridmoth.vehicles.DayGrid;
import io.gridmoth.vehicles.Session;
import io.gridmoth.vehicles.plan.ChargingPlan;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A plan as steps of constant power, each 0 or at least the charger's least power, for the part of the stay that lies
 * in the plan's periods.
 *
 * @param phases null if the charger is to use its own
 * @param uncappedSteps how many steps there would be without a cap
 * @param movedKwh the energy that the cap takes out of the periods for which it was planned
 * @param excessKwh what the plan asks beyond the session's limits, and the profile leaves out
 */
public record ChargingProfile(
        Instant start,
        Instant end,
        List<Step> steps,
        @Nullable Integer phases,
        int uncappedSteps,
        double movedKwh,
        double excessKwh) {
    /** On, and off again: with fewer steps a small need could not be met. */
    public static final int FEWEST_STEPS = 2;

    /**
     * A power that holds until the next step, or the profile's end.
     *
     * @param second counted from the profile's start
     * @param watts has one decimal, and is negative for discharge
     */
    public record Step(long second, double watts) {}

    public ChargingProfile {
        steps = List.copyOf(steps);
    }

    public boolean discharges() {
        return steps.stream().anyMatch(step -> step.watts() < 0);
    }

    /**
     * Gives each period the plan's energy, unless that takes more than {@code maxSteps}.
     *
     * @param session gives the limits; the times are the plan's
     */
    public static ChargingProfile of(ChargingPlan plan, Session session, DayGrid grid, int maxSteps) {
        if (maxSteps < FEWEST_STEPS) {
            throw new IllegalArgumentException("A profile needs " + FEWEST_STEPS + " steps, not " + maxSteps + ".");
        }
        return new ProfileBuilder(plan, session, grid).build(maxSteps);
    }
}
