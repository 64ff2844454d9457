package io.gridmoth.vehicles.plan;

import java.time.Instant;
import java.util.Arrays;

/** What one vehicle does on one day, as its mean power at the grid in each period: positive when it charges. */
public final class ChargingPlan {
    private final String session;
    private final Instant arrival;
    private final Instant departure;
    private final int firstPeriod;
    private final double[] kw;
    private final double gainedKwh;
    private final double shortKwh;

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

    /** What the battery will lack at departure, because the stay is too short for the charger. */
    public double shortKwh() {
        return shortKwh;
    }

    public boolean discharges() {
        return Arrays.stream(kw).anyMatch(value -> value < 0);
    }
}
