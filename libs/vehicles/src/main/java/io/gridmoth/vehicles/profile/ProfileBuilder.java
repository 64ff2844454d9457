package io.gridmoth.vehicles.profile;

import io.gridmoth.vehicles.DayGrid;
import io.gridmoth.vehicles.Session;
import io.gridmoth.vehicles.plan.ChargingPlan;
import io.gridmoth.vehicles.profile.ChargingProfile.Step;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;

/** Turns one plan into steps. Powers are in tenths of a watt, and times in seconds from the profile's start. */
final class ProfileBuilder {
    private static final double TENTH_SECONDS_PER_KWH = PowerRange.TENTHS_PER_KW * 3600;

    /** A period, or several in a row, that must get a mean power. */
    private record Span(long from, long to, double power) {
        long seconds() {
            return to - from;
        }

        double energy() {
            return power * seconds();
        }
    }

    private final Session session;
    private final PowerRange charging;
    private final PowerRange discharging;
    private final long start;
    private final long end;
    private final List<Span> periods = new ArrayList<>();
    private double excessKwh;

    ProfileBuilder(ChargingPlan plan, Session session, DayGrid grid) {
        this.session = session;
        charging = PowerRange.of(session, session.maxChargeKw());
        discharging = PowerRange.of(session, session.maxDischargeKw());
        long arrival = plan.arrival().plusNanos(999_999_999).getEpochSecond();
        start = Math.max(arrival, grid.startOf(0).getEpochSecond());
        end = Math.max(start, Math.min(plan.departure().getEpochSecond(), second(grid, grid.periods())));
        for (int t = 0; t < grid.periods(); t++) {
            long from = Math.max(start, second(grid, t));
            long to = Math.min(end, second(grid, t + 1));
            if (from < to) {
                addPeriod(from - start, to - start, plan.kw(t) * grid.periodHours() * TENTH_SECONDS_PER_KWH);
            }
        }
    }

    /**
     * Where the cap binds, the steps' height gives way first, which keeps each period's energy. Then neighbouring
     * periods share their energy, which keeps the battery's.
     */
    ChargingProfile build(int maxSteps) {
        List<Span> spans = levelled();
        List<Step> steps = lowSteps(spans);
        int uncapped = steps.size();
        boolean shared = false;
        while (steps.size() > maxSteps) {
            steps = highSteps(spans);
            if (steps.size() > maxSteps) {
                joinCheapestPair(spans);
                shared = true;
                steps = lowSteps(spans);
            }
        }
        return new ChargingProfile(
                Instant.ofEpochSecond(start),
                Instant.ofEpochSecond(end),
                steps,
                PowerRange.phasesToState(session),
                uncapped,
                shared ? movedKwh(steps) : 0,
                excessKwh);
    }

    /** A plan gives a period's mean, so a vehicle that is there for part of it draws more while it is. */
    private void addPeriod(long from, long to, double energy) {
        long most = range(energy).most();
        double excess = Math.abs(energy) - (double) most * (to - from);
        // Rounding takes up to a second at each end of the stay, and a little of the power.
        if (excess > 2.0 * most + 10.0 * (to - from)) {
            excessKwh += excess / TENTH_SECONDS_PER_KWH;
        }
        periods.add(new Span(from, to, Math.copySign(Math.min(Math.abs(energy) / (to - from), most), energy)));
    }

    /** Powers within a tenth of a watt of each other differ by a solver's tolerance, which is not worth a step. */
    private List<Span> levelled() {
        List<Span> spans = new ArrayList<>();
        double firstOfRun = Double.NaN;
        for (Span period : periods) {
            if (Math.abs(period.power() - firstOfRun) <= 1 && isUsable(period.power())) {
                Span run = spans.remove(spans.size() - 1);
                double mean = (run.energy() + period.energy()) / (period.to() - run.from());
                spans.add(new Span(run.from(), period.to(), mean));
            } else {
                spans.add(period);
                firstOfRun = isUsable(period.power()) ? period.power() : Double.NaN;
            }
        }
        return spans;
    }

    /** Steps that exceed the mean as little as they can, since the site's limit was planned for the means. */
    private List<Step> lowSteps(List<Span> spans) {
        return steps(spans, charging.least(), discharging.least());
    }

    /** One height in each direction, so that a partly used period continues a fully used one. */
    private List<Step> highSteps(List<Span> spans) {
        long charge = charging.least();
        long discharge = discharging.least();
        for (Span span : spans) {
            charge = Math.max(charge, PowerRange.roundedDown(span.power()));
            discharge = Math.max(discharge, PowerRange.roundedDown(-span.power()));
        }
        return steps(spans, charge, discharge);
    }

    /**
     * A mean below the lowest step becomes a pulse. It comes first in its span if the charger is running or the profile
     * begins, and otherwise last, where the next span can continue it. Only earlier spans decide this, so a revision
     * does not move the pulse of the period that is under way.
     */
    private static List<Step> steps(List<Span> spans, long lowestCharge, long lowestDischarge) {
        List<Step> steps = new ArrayList<>();
        for (Span span : spans) {
            int sign = span.power() < 0 ? -1 : 1;
            long lowest = sign < 0 ? lowestDischarge : lowestCharge;
            long mean = PowerRange.roundedDown(Math.abs(span.power()));
            if (mean >= lowest) {
                add(steps, span.from(), span.to(), sign * mean);
                continue;
            }
            double seconds = Math.abs(span.energy()) / lowest;
            long on = seconds > span.seconds() - 0.5 ? span.seconds() : (long) (seconds + 1e-6);
            if (steps.isEmpty() || steps.get(steps.size() - 1).watts() != 0) {
                add(steps, span.from(), span.from() + on, sign * lowest);
                add(steps, span.from() + on, span.to(), 0);
            } else {
                add(steps, span.to() - on, span.to(), sign * lowest);
            }
        }
        return steps.isEmpty() ? List.of(new Step(0, 0)) : steps;
    }

    private static void add(List<Step> steps, long from, long to, long power) {
        double watts = power / 10.0;
        if (from < to && (steps.isEmpty() || steps.get(steps.size() - 1).watts() != watts)) {
            steps.add(new Step(from, watts));
        }
    }

    private void joinCheapestPair(List<Span> spans) {
        int cheapest = 0;
        double least = Double.POSITIVE_INFINITY;
        for (int i = 0; i + 1 < spans.size(); i++) {
            double moved = movedByJoining(spans.get(i), spans.get(i + 1));
            if (moved < least) {
                least = moved;
                cheapest = i;
            }
        }
        Span second = spans.remove(cheapest + 1);
        spans.set(cheapest, joined(spans.get(cheapest), second));
    }

    /** The battery goes straight to the charge that it had after both, so it keeps the limits that it kept before. */
    private Span joined(Span first, Span second) {
        double gain = gain(first) + gain(second);
        double energy = gain > 0 ? gain / session.chargeEfficiency() : gain * session.dischargeEfficiency();
        return new Span(first.from(), second.to(), energy / (second.to() - first.from()));
    }

    /** The energy that levelling moves, and about half of what a pulse then gathers at one end. */
    private double movedByJoining(Span first, Span second) {
        Span both = joined(first, second);
        double levelled = Math.abs(first.power() - both.power()) * first.seconds();
        return levelled + (isUsable(both.power()) ? 0 : Math.abs(both.energy()) / 2);
    }

    private double gain(Span span) {
        return span.power() > 0
                ? span.energy() * session.chargeEfficiency()
                : span.energy() / session.dischargeEfficiency();
    }

    /** The larger of what the periods lose and what they gain, which differ only by the battery's losses. */
    private double movedKwh(List<Step> steps) {
        double lost = 0;
        double gained = 0;
        for (Span period : periods) {
            double difference = -period.energy();
            for (int i = 0; i < steps.size(); i++) {
                long to = i + 1 < steps.size() ? steps.get(i + 1).second() : end - start;
                long shared = Math.min(to, period.to()) - Math.max(steps.get(i).second(), period.from());
                difference += 10 * steps.get(i).watts() * Math.max(0, shared);
            }
            lost += Math.max(0, -difference);
            gained += Math.max(0, difference);
        }
        return Math.max(lost, gained) / TENTH_SECONDS_PER_KWH;
    }

    private boolean isUsable(double power) {
        return PowerRange.roundedDown(Math.abs(power)) >= range(power).least();
    }

    private PowerRange range(double power) {
        return power < 0 ? discharging : charging;
    }

    private static long second(DayGrid grid, int period) {
        return grid.startOf(period).getEpochSecond();
    }
}
