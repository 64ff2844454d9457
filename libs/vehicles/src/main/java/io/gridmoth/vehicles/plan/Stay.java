package io.gridmoth.vehicles.plan;

import io.gridmoth.vehicles.Session;
import java.time.Instant;
import java.util.Arrays;
import java.util.Collection;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A session's part in a horizon: what it has done already, the limits on the rest, and a profile that keeps them. */
final class Stay {
    static final double NEGLIGIBLE_KW = 1e-9;

    /**
     * What does not change while a stay is planned. Energies are gains of the battery since arrival.
     *
     * @param session null if it was cancelled or moved after it had begun to charge
     * @param needKwh what it asks for, as far as that fits the battery
     * @param beforeKwh the gain before the profile's first period
     * @param laterKwh the most that it can gain after the horizon
     * @param frozen the periods that have begun. It gives nothing back in them
     * @param late whether it may charge in those periods, since it was posted in one of them
     */
    record Terms(
            String id,
            Instant arrival,
            Instant departure,
            @Nullable Session session,
            double needKwh,
            double beforeKwh,
            double laterKwh,
            int frozen,
            boolean late) {}

    final Terms terms;

    /** The period of {@code kw[0]}. */
    final int first;

    /** The profile. Before the limits' first period it is settled. */
    final double[] kw;

    StayLimits limits;

    /** Whether a full connection leaves it no other profile that is better for the fleet. */
    boolean pinned;

    Stay(Terms terms, StayLimits limits, int first, double[] kw) {
        this.terms = terms;
        this.limits = limits;
        this.first = first;
        this.kw = kw;
    }

    static double[] totalKw(Collection<Stay> stays, int periods) {
        double[] totalKw = new double[periods];
        stays.forEach(stay -> stay.addTo(totalKw, 1));
        return totalKw;
    }

    Stay copy() {
        return new Stay(terms, limits, first, kw.clone());
    }

    double kw(int period) {
        return period < first || period >= first + kw.length ? 0 : kw[period - first];
    }

    double maxDischargeKw(int period) {
        return period < terms.frozen() ? 0 : limits.maxDischargeKw(period);
    }

    boolean hasChoice() {
        return !pinned && !limits.leavesNoChoice();
    }

    /** Sets the open periods to the profile that does what it must as soon as it can. */
    void chargeAtOnce() {
        double leftKw = limits.gridKw(Math.max(limits.endLow(), Math.min(0, limits.endHigh())));
        for (int t = limits.firstPeriod(); t < limits.endPeriod(); t++) {
            kw[t - first] = Math.max(-maxDischargeKw(t), Math.min(limits.maxChargeKw(t), leftKw));
            leftKw -= kw[t - first];
        }
    }

    /** Settles the profile before a period. */
    void settleBefore(int period) {
        if (period > limits.firstPeriod()) {
            limits = limits.from(period, gainedBefore(period) - gainedBefore(limits.firstPeriod()));
        }
    }

    /** Settles the profile up to its last discharge, so that only charging is left to plan. */
    void settleDischarge() {
        for (int t = limits.endPeriod() - 1; t >= limits.firstPeriod(); t--) {
            if (kw(t) < -NEGLIGIBLE_KW) {
                settleBefore(t + 1);
            }
        }
    }

    /** Whether the battery is at or above its minimum after each open period of discharge. */
    boolean keepsFloor(double toleranceKwh) {
        double gain = 0;
        for (int t = limits.firstPeriod(); t < limits.endPeriod(); t++) {
            gain += limits.gainKwh(kw(t));
            if (kw(t) < -NEGLIGIBLE_KW && gain < limits.floor() - toleranceKwh) {
                return false;
            }
        }
        return true;
    }

    /** The battery's gain between arrival and the start of a period. */
    double gainedBefore(int period) {
        double gained = terms.beforeKwh();
        for (int i = 0; i < Math.min(kw.length, period - first); i++) {
            gained += limits.gainKwh(kw[i]);
        }
        return gained;
    }

    /** What the profile lacks by the horizon's end for the vehicle to be served in full; negative if it has more. */
    double dueKwh() {
        return Math.max(0, terms.needKwh() - terms.laterKwh()) - gainedBefore(first + kw.length);
    }

    double shortKwh() {
        Session session = terms.session();
        return session == null
                ? 0
                : session.energyKwh() - Math.min(terms.needKwh(), gainedBefore(first + kw.length) + terms.laterKwh());
    }

    /** The plan of a day of so many periods, with its powers up to {@code end} rounded to the milliwatt. */
    ChargingPlan plan(int periods, int end) {
        double[] profile = Arrays.copyOf(kw, Math.max(0, Math.min(kw.length, end - first)));
        Arrays.setAll(profile, i -> rounded(profile[i]));
        Session session = terms.session();
        double lack = shortKwh();
        ChargingPlan plan = new ChargingPlan(
                terms.id(),
                terms.arrival(),
                terms.departure(),
                first,
                profile,
                rounded(gainedBefore(periods)),
                lack < Aggregation.TOLERANCE ? 0 : rounded(lack));
        return session == null || session.arrivalKwh() == null
                ? plan
                : plan.withBattery(new ChargingPlan.Battery(
                        session.batteryKwh(),
                        session.arrivalKwh(),
                        session.chargeEfficiency(),
                        session.dischargeEfficiency()));
    }

    int digest() {
        return Objects.hash(
                terms.id(),
                terms.arrival(),
                terms.departure(),
                limits,
                terms.beforeKwh(),
                shortKwh(),
                Arrays.hashCode(kw));
    }

    void addTo(double[] totalKw, double weight) {
        for (int i = 0; i < kw.length; i++) {
            totalKw[first + i] += weight * kw[i];
        }
    }

    static double rounded(double value) {
        return Math.rint(value * 1e6) / 1e6 + 0.0;
    }
}
