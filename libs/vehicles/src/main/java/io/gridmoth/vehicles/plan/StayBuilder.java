package io.gridmoth.vehicles.plan;

import io.gridmoth.vehicles.DayGrid;
import io.gridmoth.vehicles.Reading;
import io.gridmoth.vehicles.Session;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Makes stays of sessions, from what earlier plans gave them and what was measured. */
final class StayBuilder {
    /** The share of its hours in view that a vehicle which outstays the horizon may have to charge in. */
    private static final double CHEAP_SHARE = 0.25;

    private static final double HOURS_OF_A_DAY = 24;

    private final DayGrid day;

    int ahead;
    int frozen;
    boolean discharge = true;
    Map<String, ChargingPlan> present = Map.of();

    @Nullable
    Map<String, ChargingPlan> dayBefore;

    Set<String> held = Set.of();
    Map<String, List<Reading>> readings = Map.of();
    Function<Session, @Nullable Instant> postedAt = session -> null;

    StayBuilder(DayGrid day) {
        this.day = day;
    }

    /**
     * The stays in the order of their ids, each charging at once.
     *
     * @param scarce whether to drop the duties that are not needs, since power is short: reaching the minimum charge
     *     first, and charging early in a long stay
     */
    List<Stay> build(Collection<Session> sessions, boolean scarce) {
        Map<String, ChargingPlan> unclaimed = new HashMap<>(present);
        List<Stay> stays = new ArrayList<>();
        for (Session session : sessions) {
            ChargingPlan past = present.get(session.id());
            double arrives = day.position(session.arrival());
            boolean movedAway = arrives >= day.periods() && past != null && hasPower(past, frozenFor(session.id()));
            if (day.position(session.departure()) > 0 && arrives < day.periods() + ahead && !movedAway) {
                stays.add(stay(session, unclaimed.remove(session.id()), scarce));
            }
        }
        for (ChargingPlan plan : unclaimed.values()) {
            if (hasPower(plan, frozenFor(plan.session()))) {
                stays.add(ended(plan));
            }
        }
        stays.sort(Comparator.comparing(stay -> stay.terms.id()));
        return stays;
    }

    static boolean hasPower(ChargingPlan plan, int periods) {
        return IntStream.range(plan.firstPeriod(), Math.min(periods, plan.endPeriod()))
                .anyMatch(t -> plan.kw(t) != 0);
    }

    private int frozenFor(String session) {
        return held.contains(session) ? day.periods() : frozen;
    }

    private Stay stay(Session session, @Nullable ChargingPlan past, boolean scarce) {
        int begun = frozenFor(session.id());
        double arrives = day.position(session.arrival());
        double leaves = day.position(session.departure());
        double perPeriod = perPeriodKwh(session);
        double need = Math.min(session.energyKwh(), roomKwh(session));
        Reading reading = latestReading(session);
        double readAt = reading == null ? Double.NEGATIVE_INFINITY : day.position(reading.at());
        double start = Math.max(Math.max(arrives, opensAt(session, past, begun)), readAt);

        double before = 0;
        if (reading != null && readAt >= 0) {
            before = reading.gainedKwh(session) - plannedKwh(session, past, day, Math.min(readAt, begun));
        } else if (arrives < 0) {
            before = gainedYesterday(session, reading, clamp(need - leaves * perPeriod, 0, -arrives * perPeriod));
        }
        double gained = before + plannedKwh(session, past, day, begun);
        double later = Math.max(0, leaves - day.periods() - ahead) * perPeriod;
        Stay.Terms terms = new Stay.Terms(
                session.id(),
                session.arrival(),
                session.departure(),
                session,
                need,
                before,
                later,
                begun,
                start < Math.min(begun, leaves));
        return withPast(terms, limits(session, terms, start, gained, scarce, reading != null), past);
    }

    private StayLimits limits(
            Session session, Stay.Terms terms, double start, double gained, boolean scarce, boolean measured) {
        double leaves = day.position(session.departure());
        double end = clamp(leaves, start, Math.max(start, day.periods() + ahead));
        double reach = (end - start) * perPeriodKwh(session);
        double rest = terms.needKwh() - gained;
        double floor = (session.arrivalKwh() == null ? 0 : session.minKwh() - session.arrivalKwh()) - gained;
        boolean mayBeBelowMinimum = session.arrivalKwh() == null && session.minKwh() > 0;
        boolean staysBelowMinimum = floor > Aggregation.TOLERANCE && (scarce || floor > Math.min(reach, rest));
        double dischargeKw = !discharge || mayBeBelowMinimum || staysBelowMinimum ? 0 : session.maxDischargeKw();
        floor = dischargeKw == 0 || (floor > 0 && floor <= Aggregation.TOLERANCE) ? 0 : floor;
        double givingPeriods = Math.max(0, end - Math.max(start, terms.frozen()));
        double least =
                Math.max(floor, -givingPeriods * dischargeKw * day.periodHours() / session.dischargeEfficiency());
        // A vehicle that stays on ends with no less than it came with, or each day would leave its charging to the
        // next.
        double due = Math.max(0, terms.needKwh() - terms.laterKwh()) - gained;
        boolean seesADay = (end - start) * day.periodHours() >= HOURS_OF_A_DAY && start <= day.periods();
        if (!scarce && seesADay && leaves > end) {
            // The days beyond the horizon are taken to be no cheaper than those in view.
            due = Math.max(due, Math.min(rest, Math.max(CHEAP_SHARE * reach, rest * (end - start) / (leaves - start))));
        }
        double endHigh = clamp(scarce || measured ? Math.max(0, rest) : rest, least, reach);
        return new StayLimits(
                start,
                end,
                day.periodHours(),
                session.maxChargeKw(),
                dischargeKw,
                session.chargeEfficiency(),
                session.dischargeEfficiency(),
                floor,
                Math.max(Math.max(0, endHigh), dischargeKw == 0 ? 0 : roomKwh(session) - gained),
                clamp(due, least, reach),
                endHigh);
    }

    /** The time from which a plan is free: the first open period, or the posting if no plan knew of the arrival. */
    private double opensAt(Session session, @Nullable ChargingPlan past, int begun) {
        boolean unplanned = past == null || (!past.arrival().equals(session.arrival()) && !hasPower(past, begun));
        Instant posted = unplanned && begun > 0 && !held.contains(session.id()) ? postedAt.apply(session) : null;
        return posted == null ? begun : clamp(day.position(posted), 0, begun);
    }

    private double gainedYesterday(Session session, @Nullable Reading reading, double assumedKwh) {
        ChargingPlan plan = dayBefore == null ? null : dayBefore.get(session.id());
        if (reading == null) {
            return plan != null ? plan.gainedKwh() : dayBefore == null ? assumedKwh : 0;
        }
        DayGrid yesterday = day.dayBefore();
        double readAt = yesterday.position(reading.at());
        return plan != null && readAt < 0
                ? plan.gainedKwh()
                : reading.gainedKwh(session)
                        + plannedKwh(session, plan, yesterday, yesterday.periods())
                        - plannedKwh(session, plan, yesterday, readAt);
    }

    private @Nullable Reading latestReading(Session session) {
        List<Reading> all = readings.get(session.id());
        return all == null
                ? null
                : all.stream()
                        .filter(reading -> day.position(reading.at()) <= day.periods()
                                && reading.faults(session).isEmpty())
                        .reduce((one, next) -> next.at().isBefore(one.at()) ? one : next)
                        .orElse(null);
    }

    /** What a plan gives the battery up to a time, at an even power while the vehicle is there in each period. */
    private static double plannedKwh(Session session, @Nullable ChargingPlan plan, DayGrid grid, double until) {
        double kwh = 0;
        for (int t = plan == null ? 0 : plan.firstPeriod();
                plan != null && t < Math.min(until, plan.endPeriod());
                t++) {
            double share = 1;
            if (until < t + 1) {
                double from = Math.max(t, grid.position(plan.arrival()));
                double to = Math.min(t + 1, grid.position(plan.departure()));
                share = until >= to ? 1 : Math.max(0, until - from) / (to - from);
            }
            double kw = plan.kw(t);
            kwh += share
                    * grid.periodHours()
                    * (kw > 0 ? kw * session.chargeEfficiency() : kw / session.dischargeEfficiency());
        }
        return kwh;
    }

    private Stay ended(ChargingPlan past) {
        int begun = frozenFor(past.session());
        return withPast(
                new Stay.Terms(past.session(), past.arrival(), past.departure(), null, 0, 0, 0, begun, false),
                new StayLimits(begun, begun, day.periodHours(), 1, 0, 1, 1, 0, 0, 0, 0),
                past);
    }

    private static Stay withPast(Stay.Terms terms, StayLimits limits, @Nullable ChargingPlan past) {
        int pastEnd = past == null ? 0 : Math.min(terms.frozen(), past.endPeriod());
        int first = limits.firstPeriod();
        if (past != null && past.firstPeriod() < pastEnd) {
            first = Math.min(first, past.firstPeriod());
        }
        double[] kw = new double[Math.max(pastEnd, limits.endPeriod()) - first];
        for (int t = first; past != null && t < pastEnd; t++) {
            kw[t - first] = past.kw(t);
        }
        Stay stay = new Stay(terms, limits, first, kw);
        stay.chargeAtOnce();
        return stay;
    }

    private double perPeriodKwh(Session session) {
        return session.maxChargeKw() * session.chargeEfficiency() * day.periodHours();
    }

    /** Without both figures, all that is known to fit is what the driver asked for. */
    private static double roomKwh(Session session) {
        return session.batteryKwh() == null || session.arrivalKwh() == null
                ? session.energyKwh()
                : Math.max(0, session.batteryKwh() - session.arrivalKwh());
    }

    private static double clamp(double value, double low, double high) {
        return Math.max(low, Math.min(high, value));
    }
}
