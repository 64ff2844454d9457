package io.gridmoth.solver.internal.problem;

import io.gridmoth.model.Boiler;
import io.gridmoth.model.ChpUnit;
import io.gridmoth.model.DispatchCase;
import io.gridmoth.model.Fleet;
import io.gridmoth.model.Renewable;
import io.gridmoth.model.Series;
import io.gridmoth.model.ThermalUnit;
import java.util.Arrays;

/**
 * The factors that bring a case into the range for which the solver's tolerances are set: plants of some hundred MW, at
 * some tens per MWh. Both are powers of two, so scaling rounds nothing, and both are 1 for a case near that range.
 *
 * @param power multiplies MW, MWh and emission
 * @param money multiplies the objective
 */
public record Scaling(double power, double money) {
    private static final double USUAL_MW = 128;
    private static final double USUAL_SLOPE = 16;
    /** A size within this factor of the usual one stays as it is. */
    private static final double NEAR = 16;
    /** Any less, and the solver's tolerances would pass the verifier's once they are scaled back. */
    private static final double LEAST_POWER = 1.0 / 32;
    /** No plant is scaled up beyond this, since its rounding would reach the tolerances. */
    private static final double LARGEST_MW = 1e7;

    /** Scales power by the median plant, or by the peak demand if that is less. Slopes per MW stay as they are. */
    static Scaling of(DispatchCase source) {
        Doubles sizes = new Doubles();
        int periods = source.periods();
        for (ThermalUnit unit : source.system().thermalUnits()) {
            sizes.add(Math.max(-unit.minMw(), unit.maxMw()));
        }
        for (Boiler boiler : source.system().boilers()) {
            sizes.add(boiler.maxMw());
        }
        for (ChpUnit unit : source.system().chpUnits()) {
            Polygon region = Polygon.of(unit.region());
            sizes.add(Math.max(region.maxPower, region.maxHeat));
        }
        for (Renewable plant : source.forecast().renewables()) {
            sizes.add(peak(plant.availableMw(), periods));
        }
        double fleetsMw = source.forecast().markets().isEmpty() ? 0 : fleetsMw(source);
        if (!source.forecast().markets().isEmpty()) {
            sizes.add(peak(source.forecast().loadMw(), periods) + fleetsMw);
        }
        double[] all = sizes.toArray();
        Arrays.sort(all);
        double[] sorted = Arrays.copyOfRange(all, Doubles.firstAtLeast(all, Double.MIN_NORMAL), all.length);
        if (sorted.length == 0) {
            return new Scaling(1, 1);
        }
        double demand = Math.max(
                peak(source.forecast().loadMw(), periods) + fleetsMw,
                peak(source.forecast().heatMw(), periods));
        double median = sorted[sorted.length / 2];
        double wanted = factor(demand > 0 ? Math.min(demand, median) : median, USUAL_MW);
        double room = Math.max(1, powerOfTwo(LARGEST_MW / Math.max(demand, sorted[sorted.length - 1])));
        double power = Doubles.clamp(wanted, LEAST_POWER, room);
        return new Scaling(power, power);
    }

    /** The same, with money scaled so that a slope in the present terms becomes a usual one. */
    Scaling withUsualSlope(double slope) {
        return new Scaling(power, money * factor(slope, USUAL_SLOPE));
    }

    double[] mw(Series series, int periods) {
        double[] mw = series.toArray(periods);
        for (int t = 0; t < periods; t++) {
            mw[t] *= power;
        }
        return mw;
    }

    /** With a market, the fleets may be all the demand there is. */
    private static double fleetsMw(DispatchCase source) {
        double mw = 0;
        for (Fleet fleet : source.fleets()) {
            mw += Math.max(peak(fleet.maxChargeMw(), source.periods()), peak(fleet.maxDischargeMw(), source.periods()));
        }
        return mw;
    }

    private static double factor(double size, double usual) {
        return size >= usual / NEAR && size <= usual * NEAR ? 1 : usual / powerOfTwo(size);
    }

    private static double powerOfTwo(double atMost) {
        return Math.scalb(1.0, Math.getExponent(atMost));
    }

    private static double peak(Series series, int periods) {
        double peak = 0;
        for (int t = 0; t < periods; t++) {
            peak = Math.max(peak, Math.abs(series.at(t)));
        }
        return peak;
    }
}
