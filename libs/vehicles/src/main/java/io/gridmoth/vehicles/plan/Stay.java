package io.gridmoth.vehicles.plan;

import io.gridmoth.vehicles.DayGrid;
import io.gridmoth.vehicles.Session;
import java.time.Instant;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A session's part in one day: what it has done already, and the limits on the rest. */
final class Stay {
    final String session;
    final StayLimits limits;

    /** The period of {@code kw[0]}. */
    final int first;

    /** A profile that keeps the limits. Aggregation improves it, and what the groups do not take over stays so. */
    final double[] kw;

    private final Instant arrival;
    private final Instant departure;
    private final double gainedKwh;
    private final double shortKwh;

    private Stay(
            String session,
            Instant arrival,
            Instant departure,
            StayLimits limits,
            int frozen,
            @Nullable ChargingPlan past,
            double gainedKwh,
            double shortKwh) {
        this.session = session;
        this.arrival = arrival;
        this.departure = departure;
        this.limits = limits;
        this.gainedKwh = gainedKwh;
        this.shortKwh = shortKwh;
        int pastEnd = past == null ? 0 : Math.min(frozen, past.endPeriod());
        first = past != null && past.firstPeriod() < pastEnd ? past.firstPeriod() : limits.firstPeriod();
        kw = new double[Math.max(pastEnd, limits.endPeriod()) - first];
        for (int t = first; past != null && t < pastEnd; t++) {
            kw[t - first] = past.kw(t);
        }
        for (int t = limits.firstPeriod(); t < limits.endPeriod(); t++) {
            kw[t - first] = limits.atOnceKw(t);
        }
    }

    /**
     * The stay of a session that is there on this day.
     *
     * @param past its plan so far, which stands for the first {@code frozen} periods
     * @param gainedBefore what earlier days gave it; null counts as the least that they could
     */
    static Stay of(
            Session session, DayGrid grid, int frozen, @Nullable ChargingPlan past, @Nullable Double gainedBefore) {
        double hours = grid.periodHours();
        double arrives = grid.position(session.arrival());
        double leaves = grid.position(session.departure());
        double perPeriod = session.maxChargeKw() * session.chargeEfficiency() * hours;
        double room = roomKwh(session);
        double need = Math.min(session.energyKwh(), room);

        double gained = 0;
        if (arrives < 0) {
            gained = gainedBefore != null ? gainedBefore : clamp(need - leaves * perPeriod, 0, -arrives * perPeriod);
        }
        for (int t = 0; past != null && t < frozen; t++) {
            double kw = past.kw(t);
            gained += hours * (kw > 0 ? kw * session.chargeEfficiency() : kw / session.dischargeEfficiency());
        }

        double start = Math.max(arrives, frozen);
        double end = clamp(leaves, start, grid.periods());
        double today = (end - start) * perPeriod;
        double later = Math.max(0, leaves - grid.periods()) * perPeriod;
        double floor = (session.arrivalKwh() == null ? 0 : session.minKwh() - session.arrivalKwh()) - gained;
        boolean mayBeBelowMinimum = session.arrivalKwh() == null && session.minKwh() > 0;
        double dischargeKw = mayBeBelowMinimum || floor > Math.min(today, need - gained) ? 0 : session.maxDischargeKw();
        floor = dischargeKw == 0 ? 0 : floor;
        double least = Math.max(floor, -(end - start) * dischargeKw * hours / session.dischargeEfficiency());
        // A vehicle that stays on ends the day with no less than it came with, or each day would leave its charging to
        // the next.
        double endLow = clamp(Math.max(0, need - later) - gained, least, today);
        double endHigh = clamp(need - gained, least, today);
        double ceiling = Math.max(Math.max(0, endHigh), dischargeKw == 0 ? 0 : room - gained);
        StayLimits limits = new StayLimits(
                start,
                end,
                hours,
                session.maxChargeKw(),
                dischargeKw,
                session.chargeEfficiency(),
                session.dischargeEfficiency(),
                floor,
                ceiling,
                endLow,
                endHigh);
        double shortKwh = session.energyKwh() - Math.min(need, gained + today + later);
        return new Stay(session.id(), session.arrival(), session.departure(), limits, frozen, past, gained, shortKwh);
    }

    /** What remains of a session that was cancelled or moved after it had begun to charge. */
    static Stay ended(ChargingPlan past, DayGrid grid, int frozen) {
        StayLimits none = new StayLimits(frozen, frozen, grid.periodHours(), 1, 0, 1, 1, 0, 0, 0, 0);
        return new Stay(past.session(), past.arrival(), past.departure(), none, frozen, past, 0, 0);
    }

    /** The plan for a profile shaped like {@link #kw}, which is rounded in place to the milliwatt. */
    ChargingPlan plan(double[] profile) {
        double gained = gainedKwh;
        for (int i = 0; i < profile.length; i++) {
            gained += first + i >= limits.firstPeriod() ? limits.gainKwh(profile[i]) : 0;
            profile[i] = rounded(profile[i]);
        }
        return new ChargingPlan(session, arrival, departure, first, profile, rounded(gained), rounded(shortKwh));
    }

    int digest() {
        return Objects.hash(session, arrival, departure, limits, gainedKwh, shortKwh);
    }

    void addTo(double[] totalKw, double sign) {
        for (int i = 0; i < kw.length; i++) {
            totalKw[first + i] += sign * kw[i];
        }
    }

    /** Without both figures, all that is known to fit is what the driver asked for. */
    private static double roomKwh(Session session) {
        return session.batteryKwh() == null || session.arrivalKwh() == null
                ? session.energyKwh()
                : Math.max(0, session.batteryKwh() - session.arrivalKwh());
    }

    private static double rounded(double value) {
        return Math.rint(value * 1e6) / 1e6 + 0.0;
    }

    private static double clamp(double value, double low, double high) {
        return Math.max(low, Math.min(high, value));
    }
}
