package io.gridmoth.vehicles.plan;

import io.gridmoth.model.Fleet;
import io.gridmoth.model.Series;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One group's energy as it follows a row of powers, period by period. */
final class GroupPath {
    private final Fleet group;
    private final int periods;
    private final double hours;
    private double energyMwh;

    GroupPath(Fleet group, int periods, double hours) {
        this.group = group;
        this.periods = periods;
        this.hours = hours;
        energyMwh = group.initialEnergyMwh();
    }

    double energyMwh() {
        return energyMwh;
    }

    /** Takes the nearest power that a period allows, and returns it. */
    double follow(int period, double mw) {
        double kept = Math.max(
                -group.maxDischargeMw().at(period), Math.min(group.maxChargeMw().at(period), mw));
        energyMwh += hours * (kept > 0 ? kept * group.chargeEfficiency() : kept / group.dischargeEfficiency());
        return kept;
    }

    /** The power that would bring the energy into the range that holds after a period, within one period. */
    double mwToReach(int period) {
        return mwTo(Math.max(leastMwh(period), Math.min(mostMwh(period), energyMwh)));
    }

    double mwTo(double targetMwh) {
        double mwh = targetMwh - energyMwh;
        return (mwh > 0 ? mwh / group.chargeEfficiency() : mwh * group.dischargeEfficiency()) / hours;
    }

    double leastMwh(int period) {
        return limit(group.minEnergyMwh(), period, Double.NEGATIVE_INFINITY);
    }

    double mostMwh(int period) {
        return limit(group.maxEnergyMwh(), period, Double.POSITIVE_INFINITY);
    }

    private double limit(@Nullable Series limit, int period, double none) {
        double stated = limit == null ? none : limit.at(period);
        return period == periods - 1 ? Objects.requireNonNullElse(group.finalEnergyMwh(), stated) : stated;
    }
}
