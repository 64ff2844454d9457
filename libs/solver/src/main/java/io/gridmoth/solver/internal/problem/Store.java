package io.gridmoth.solver.internal.problem;

import io.gridmoth.model.DispatchCase;
import io.gridmoth.model.Fleet;
import io.gridmoth.model.Series;
import java.util.Objects;

/** A fleet's limits, with its energy bounds narrowed to what it can reach and come back from. */
public final class Store {
    public final String id;
    public final int bus;
    public final double[] maxChargeMw;
    public final double[] maxDischargeMw;
    public final double[] drivingMwh;
    /** The bounds at each period's end. */
    public final double[] lowMwh;

    public final double[] highMwh;
    public final double initialMwh;
    /** The energy that a period at 1 MW adds when charging, and takes when discharging. */
    public final double gainPerMw;

    public final double drainPerMw;
    /** What each MW of discharging adds to a period's objective. */
    public final double wear;

    /** 0 wherever the fleet may or can give no reserve. */
    public final double[] maxReserveMw;
    /** The energy that must be left at a period's end if the reserve is called. */
    public final double[] minMwh;

    Store(Fleet fleet, DispatchCase source, Scaling scale, int bus) {
        int periods = source.periods();
        double hours = source.system().periodHours();
        this.bus = bus;
        wear = hours * source.objective().costWeight() * fleet.dischargeCostPerMwh() * scale.money() / scale.power();
        id = fleet.id();
        maxChargeMw = scale.mw(fleet.maxChargeMw(), periods);
        maxDischargeMw = scale.mw(fleet.maxDischargeMw(), periods);
        drivingMwh = scale.mw(fleet.drivingMwh(), periods);
        initialMwh = scale.power() * fleet.initialEnergyMwh();
        gainPerMw = hours * fleet.chargeEfficiency();
        drainPerMw = hours / fleet.dischargeEfficiency();
        minMwh = scale.mw(
                Objects.requireNonNullElse(fleet.minEnergyMwh(), Series.constant(Double.NEGATIVE_INFINITY)), periods);
        highMwh = scale.mw(
                Objects.requireNonNullElse(fleet.maxEnergyMwh(), Series.constant(Double.POSITIVE_INFINITY)), periods);
        lowMwh = minMwh.clone();
        Double last = fleet.finalEnergyMwh();
        if (last != null) {
            lowMwh[periods - 1] = scale.power() * last;
            highMwh[periods - 1] = scale.power() * last;
        }
        tighten(lowMwh, highMwh, maxChargeMw, maxDischargeMw);
        maxReserveMw = scale.mw(fleet.maxReserveMw(), periods);
        for (int t = 0; t < periods; t++) {
            maxReserveMw[t] =
                    highMwh[t] <= minMwh[t] ? 0 : Math.min(maxReserveMw[t], maxChargeMw[t] + maxDischargeMw[t]);
        }
    }

    /** The most that some stores' summed power can vary within one period. */
    public static double widestRangeMw(Store[] stores) {
        double widest = 0;
        for (int t = 0; stores.length > 0 && t < stores[0].maxChargeMw.length; t++) {
            double range = 0;
            for (Store store : stores) {
                range += store.maxChargeMw[t] + store.maxDischargeMw[t];
            }
            widest = Math.max(widest, range);
        }
        return widest;
    }

    /** The most reserve in period t at a power, from the energy at that period's start. */
    public double reserveMw(int t, double beforeMwh, double mw) {
        double leastMw = Math.max(-maxDischargeMw[t], powerMw(minMwh[t] - beforeMwh + drivingMwh[t]));
        return Doubles.clamp(mw - leastMw, 0, maxReserveMw[t]);
    }

    public double[] reserveMw(double[] mw) {
        double[] reserve = new double[mw.length];
        double energy = initialMwh;
        for (int t = 0; t < mw.length; t++) {
            reserve[t] = reserveMw(t, energy, mw[t]);
            energy += storedMwh(mw[t]) - drivingMwh[t];
        }
        return reserve;
    }

    /** Narrows energy bounds by power limits. False if they contradict each other. */
    public boolean tighten(double[] low, double[] high, double[] chargeMw, double[] dischargeMw) {
        double[] rise = new double[low.length];
        double[] fall = new double[low.length];
        for (int t = 0; t < low.length; t++) {
            rise[t] = gainPerMw * chargeMw[t] - drivingMwh[t];
            fall[t] = drainPerMw * dischargeMw[t] + drivingMwh[t];
        }
        double conflict = Math.max(low[0], initialMwh - fall[0]) - Math.min(high[0], initialMwh + rise[0]);
        high[0] = Doubles.clamp(high[0], initialMwh - fall[0], initialMwh + rise[0]);
        low[0] = Doubles.clamp(low[0], initialMwh - fall[0], high[0]);
        return Math.max(conflict, Intervals.tighten(low, high, rise, fall)) <= Tolerances.LIMIT_MWH;
    }

    public double wearOf(double[] dischargedMw) {
        double total = 0;
        for (double mw : dischargedMw) {
            total += wear * mw;
        }
        return total;
    }

    public boolean isLossless() {
        return gainPerMw == drainPerMw;
    }

    /** Whether charging and discharging at once would lose energy in period t, were that allowed. */
    public boolean canBurn(int t) {
        return !isLossless() && maxChargeMw[t] > 0 && maxDischargeMw[t] > 0;
    }

    public double storedMwh(double mw) {
        return mw * (mw > 0 ? gainPerMw : drainPerMw);
    }

    public double powerMw(double storedMwh) {
        return storedMwh / (storedMwh > 0 ? gainPerMw : drainPerMw);
    }

    /** The energy at the end of each period. */
    public double[] energyMwh(double[] mw) {
        double[] energy = new double[mw.length];
        for (int t = 0; t < mw.length; t++) {
            energy[t] = (t == 0 ? initialMwh : energy[t - 1]) + storedMwh(mw[t]) - drivingMwh[t];
        }
        return energy;
    }
}
