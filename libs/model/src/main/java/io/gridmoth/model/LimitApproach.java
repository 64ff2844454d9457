package io.gridmoth.model;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The way of a store that starts outside its energy limits to the nearer one, at full power.
 *
 * @param under whether it starts below its minimum; if not, above its maximum
 * @param limitMwh that minimum or maximum
 * @param energyMwh at the end of each period in which the limit is still out of reach
 */
record LimitApproach(Fleet store, boolean under, Series limitMwh, Series energyMwh) {
    /** A smaller distance from a limit is rounding, and gets no finding. */
    private static final double NOTICED_MWH = 1e-6;

    /** Null for a store that starts within the limits of its first period. */
    static @Nullable LimitApproach of(Fleet store, int periods, double hours) {
        Series floor = store.minEnergyMwh();
        Series ceiling = store.maxEnergyMwh();
        if (floor != null && store.initialEnergyMwh() < floor.at(0)) {
            return of(store, true, floor, periods, hours);
        }
        return ceiling != null && store.initialEnergyMwh() > ceiling.at(0)
                ? of(store, false, ceiling, periods, hours)
                : null;
    }

    private static LimitApproach of(Fleet store, boolean under, Series limitMwh, int periods, double hours) {
        double[] path = new double[periods];
        double energy = store.initialEnergyMwh();
        int t = 0;
        for (; t < periods; t++) {
            // Summed in the verifier's order, so that both agree on a limit that is reached exactly.
            double storedMw = under
                    ? store.maxChargeMw().at(t) * store.chargeEfficiency()
                    : -store.maxDischargeMw().at(t) / store.dischargeEfficiency();
            energy = energy + storedMw * hours - store.drivingMwh().at(t);
            if (under ? energy >= limitMwh.at(t) : energy <= limitMwh.at(t)) {
                break;
            }
            path[t] = energy;
        }
        return new LimitApproach(store, under, limitMwh, Series.of(Arrays.copyOf(path, t)));
    }

    /** The store with its limit moved onto this way, on which it gives no reserve. */
    Fleet reachable(int periods) {
        int outside = energyMwh.length();
        if (outside == 0) {
            return store;
        }
        Series limit = energyMwh.followedBy(limitMwh.slice(outside, periods), outside, periods);
        Fleet.Builder moved = store.toBuilder()
                .maxReserveMw(Series.ZERO.followedBy(store.maxReserveMw().slice(outside, periods), outside, periods));
        return (under ? moved.minEnergyMwh(limit) : moved.maxEnergyMwh(limit)).build();
    }

    /** Null where nothing is amiss: a limit that varies is often a need for the first period's end, and is met. */
    @Nullable
    Finding finding(String name, int periods) {
        int outside = energyMwh.length();
        double judgedMwh = outside > 0 && !limitMwh.isConstant() ? energyMwh.at(0) : store.initialEnergyMwh();
        if ((outside == 0 && !limitMwh.isConstant()) || Math.abs(judgedMwh - limitMwh.at(0)) <= NOTICED_MWH) {
            return null;
        }
        Message text = Message.of(
                under
                        ? "{} starts at {}, below its minimum energy of {}, so it charges at full power"
                        : "{} starts at {}, above its maximum energy of {}, so it discharges at full power",
                name,
                Message.mwh(store.initialEnergyMwh()),
                Message.mwh(limitMwh.at(0)));
        return new Finding(
                "FLEET_STARTS_OUTSIDE_LIMITS",
                0,
                outside == periods
                        ? text.and(" throughout, and still does not reach it.")
                        : text.and(" until it reaches that limit in {}.", Message.period(outside)));
    }
}
