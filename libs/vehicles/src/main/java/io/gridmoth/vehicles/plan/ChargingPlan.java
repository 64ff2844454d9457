package io.gridmoth.vehicles.plan;

import io.gridmoth.vehicles.DayGrid;
import java.time.Instant;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * What one vehicle does on one day, as its mean power at the grid in each period: positive when it charges. The powers
 * of a vehicle that stays on run past the day's end, where they are an expectation that the next day's plan replaces.
 */
public final class ChargingPlan {
    /**
     * What the vehicle pays for energy and wear, and how much less that is than for charging from its arrival. The
     * first two are of the day, and add up over a stay's days; the others are expected after the day's end.
     */
    public record Account(double cost, double saving, double aheadCost, double aheadSaving) {}

    /** What turns the powers into a state of charge. */
    public record Battery(
            @Nullable Double capacityKwh, double arrivalKwh, double chargeEfficiency, double dischargeEfficiency) {}

    private final String session;
    private final Instant arrival;
    private final Instant departure;
    private final int firstPeriod;
    private final double[] kw;
    private final double gainedKwh;
    private final double shortKwh;
    private final @Nullable Account account;
    private final @Nullable Battery battery;

    /**
     * Makes a plan.
     *
     * @param kw the powers from {@code firstPeriod} on; all other periods have none
     */
    public ChargingPlan(
            String session,
            Instant arrival,
            Instant departure,
            int firstPeriod,
            double[] kw,
            double gainedKwh,
            double shortKwh) {
        this.session = session;
        this.arrival = arrival;
        this.departure = departure;
        this.firstPeriod = firstPeriod;
        this.kw = kw.clone();
        this.gainedKwh = gainedKwh;
        this.shortKwh = shortKwh;
        account = null;
        battery = null;
    }

    private ChargingPlan(ChargingPlan plan, @Nullable Account account, @Nullable Battery battery) {
        session = plan.session;
        arrival = plan.arrival;
        departure = plan.departure;
        firstPeriod = plan.firstPeriod;
        kw = plan.kw;
        gainedKwh = plan.gainedKwh;
        shortKwh = plan.shortKwh;
        this.account = account;
        this.battery = battery;
    }

    public ChargingPlan withAccount(@Nullable Account value) {
        return new ChargingPlan(this, value, battery);
    }

    public ChargingPlan withBattery(@Nullable Battery value) {
        return new ChargingPlan(this, account, value);
    }

    public String session() {
        return session;
    }

    public Instant arrival() {
        return arrival;
    }

    public Instant departure() {
        return departure;
    }

    public int firstPeriod() {
        return firstPeriod;
    }

    /** The period after the last that may have power. */
    public int endPeriod() {
        return firstPeriod + kw.length;
    }

    public double kw(int period) {
        return period < firstPeriod || period >= endPeriod() ? 0 : kw[period - firstPeriod];
    }

    /** What the battery has gained between arrival and the end of this day. */
    public double gainedKwh() {
        return gainedKwh;
    }

    /** All that the battery will lack at departure, as far as this day can tell. It does not add up over days. */
    public double shortKwh() {
        return shortKwh;
    }

    /** Null until the plan is {@linkplain Aggregation#priced priced}. */
    public @Nullable Account account() {
        return account;
    }

    /** Null unless the session states its charge on arrival. */
    public @Nullable Battery battery() {
        return battery;
    }

    /**
     * The charge at the end of each of the day's periods; null without a {@link #battery}. It is counted back from the
     * day's end, so a reading also shifts the periods before it.
     */
    public double @Nullable [] socKwh(DayGrid day) {
        if (battery == null) {
            return null;
        }
        double[] kwh = new double[day.periods()];
        double charge = battery.arrivalKwh() + gainedKwh;
        for (int t = kwh.length - 1; t >= 0; t--) {
            kwh[t] = Math.rint(Math.max(0, charge) * 1e4) / 1e4;
            charge -= day.periodHours()
                    * (kw(t) > 0 ? kw(t) * battery.chargeEfficiency() : kw(t) / battery.dischargeEfficiency());
        }
        return kwh;
    }

    public boolean discharges() {
        return Arrays.stream(kw).anyMatch(value -> value < 0);
    }
}
