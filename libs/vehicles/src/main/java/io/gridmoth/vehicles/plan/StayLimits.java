package io.gridmoth.vehicles.plan;

import io.gridmoth.model.Fleet;
import io.gridmoth.model.Series;
import java.util.Arrays;

/**
 * What a vehicle may do in the open periods of a horizon. Times are in periods from the day's start, and energies in kWh
 * gained since {@code start}. Vehicles with equal limits are interchangeable.
 *
 * @param floor the least gain; if it is positive, the vehicle first charges flat out until it is there
 * @param endLow the least gain at {@code end}, which is always within reach, as is {@code endHigh}, the most
 */
record StayLimits(
        double start,
        double end,
        double hours,
        double chargeKw,
        double dischargeKw,
        double chargeEfficiency,
        double dischargeEfficiency,
        double floor,
        double ceiling,
        double endLow,
        double endHigh) {
    private static final double NEGLIGIBLE_KWH = 1e-7;

    int firstPeriod() {
        return (int) start;
    }

    int endPeriod() {
        return end > start ? (int) Math.ceil(end) : firstPeriod();
    }

    double maxChargeKw(int period) {
        return chargeKw * presence(period);
    }

    double maxDischargeKw(int period) {
        return dischargeKw == 0 || (floor > 0 && period < firstFreePeriod()) ? 0 : dischargeKw * presence(period);
    }

    /** The first whole period in which neither the arrival nor the floor dictates anything. */
    int firstFreePeriod() {
        return (int) Math.ceil(start + Math.max(0, floor) / gainPerPeriod());
    }

    double floorAfter(int period) {
        return floor <= 0 ? floor : Math.min(floor, flatOutGain(period + 1));
    }

    /** The gain by a given time at full power. */
    double flatOutGain(double time) {
        return Math.max(0, Math.min(time, end) - start) * gainPerPeriod();
    }

    /** The limits from a later period on, for a vehicle that has gained so much by then. */
    StayLimits from(int period, double gainKwh) {
        double last = Math.max(end, period);
        double most = (last - period) * gainPerPeriod();
        double lowest = dischargeKw == 0 ? 0 : Math.min(floor - gainKwh, most);
        double least = Math.max(lowest, (last - period) * gainKwh(-dischargeKw));
        double high = Math.max(least, Math.min(most, endHigh - gainKwh));
        return new StayLimits(
                period,
                last,
                hours,
                chargeKw,
                dischargeKw,
                chargeEfficiency,
                dischargeEfficiency,
                lowest,
                Math.max(Math.max(0, high), ceiling - gainKwh),
                Math.max(least, Math.min(most, endLow - gainKwh)),
                high);
    }

    /** Whether charging at once is all that the vehicle can do. */
    boolean leavesNoChoice() {
        return (endLow >= 0 && endLow >= flatOutGain(end) - NEGLIGIBLE_KWH)
                || (dischargeKw == 0 && endHigh <= NEGLIGIBLE_KWH);
    }

    double gainKwh(double kw) {
        return hours * (kw > 0 ? kw * chargeEfficiency : kw / dischargeEfficiency);
    }

    double gridKw(double gainKwh) {
        return (gainKwh > 0 ? gainKwh / chargeEfficiency : gainKwh * dischargeEfficiency) / hours;
    }

    /** This many such vehicles as one store, which is exact: each takes an equal share of its power. */
    Fleet asStore(String id, int vehicles, int periods) {
        double scale = vehicles / 1000.0;
        double initial = Math.max(0, -floor);
        double[] charge = new double[periods];
        double[] discharge = new double[periods];
        double[] least = new double[periods];
        double[] most = new double[periods];
        for (int t = 0; t < periods; t++) {
            charge[t] = scale * maxChargeKw(t);
            discharge[t] = scale * maxDischargeKw(t);
            least[t] = scale * (initial + floorAfter(t));
            most[t] = scale * (initial + ceiling);
        }
        boolean exactEnd = endHigh - endLow <= NEGLIGIBLE_KWH;
        if (!exactEnd) {
            least[periods - 1] = scale * (initial + endLow);
            most[periods - 1] = scale * (initial + endHigh);
        }
        boolean unlimited = exactEnd && dischargeKw == 0;
        return new Fleet(
                id,
                compact(charge),
                compact(discharge),
                Series.ZERO,
                unlimited ? null : compact(least),
                unlimited ? null : compact(most),
                chargeEfficiency,
                dischargeEfficiency,
                scale * initial,
                exactEnd ? scale * (initial + endLow) : null);
    }

    private double gainPerPeriod() {
        return chargeKw * chargeEfficiency * hours;
    }

    private double presence(int period) {
        double from = period > start ? period : start;
        double to = period + 1 < end ? period + 1 : end;
        return to > from ? to - from : 0;
    }

    private static Series compact(double[] values) {
        return Arrays.stream(values).allMatch(value -> value == values[0])
                ? Series.constant(values[0])
                : Series.of(values);
    }
}
