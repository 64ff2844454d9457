package io.gridmoth.model.validation;

import io.gridmoth.model.ChpUnit;
import io.gridmoth.model.Series;
import io.gridmoth.model.ThermalUnit;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.Stream;

/**
 * The most that a unit may fall and rise into each period. These are its ramps, except where {@code initialMw} leaves
 * no other way into its range: then they are wider by just enough. Validation and the verifier use them; no search does.
 */
public final class RampLimits {
    private final double[] fallMw;
    private final double[] riseMw;

    private RampLimits(double downMwPerHour, double upMwPerHour, int periods, double hours) {
        fallMw = Series.constant(downMwPerHour * hours).toArray(periods);
        riseMw = Series.constant(upMwPerHour * hours).toArray(periods);
    }

    public static RampLimits of(ThermalUnit unit, Series availableMw, int periods, double hours) {
        RampLimits limits = new RampLimits(unit.rampDownMwPerHour(), unit.rampUpMwPerHour(), periods, hours);
        Double initialMw = unit.initialMw();
        if (initialMw != null) {
            limits.widenIntoRange(initialMw, unit.minMw(), unit.maxMw(), availableMw);
            limits.widen(0, initialMw, nearerEdge(unit.prohibitedZones(), initialMw));
        }
        return limits;
    }

    public static RampLimits of(ChpUnit unit, Series availableMw, int periods, double hours) {
        RampLimits limits = new RampLimits(unit.rampDownMwPerHour(), unit.rampUpMwPerHour(), periods, hours);
        Double initialMw = unit.initialMw();
        if (initialMw != null) {
            DoubleSummaryStatistics range =
                    unit.region().stream().mapToDouble(ChpUnit.Corner::powerMw).summaryStatistics();
            limits.widenIntoRange(initialMw, range.getMin(), range.getMax(), availableMw);
        }
        return limits;
    }

    public double fallMw(int period) {
        return fallMw[period];
    }

    public double riseMw(int period) {
        return riseMw[period];
    }

    /** Follows the unit down at its full ramp until its first outage, and allows each jump into its range on the way. */
    private void widenIntoRange(double initialMw, double minMw, double maxMw, Series availableMw) {
        double lowestMw = initialMw;
        for (int t = 0; t < fallMw.length && availableMw.at(t) != 0; t++) {
            double nextMw = Math.min(Math.min(maxMw, availableMw.at(t)), Math.max(minMw, lowestMw - fallMw[t]));
            widen(t, lowestMw, nextMw);
            lowestMw = nextMw;
        }
    }

    private void widen(int period, double fromMw, double toMw) {
        fallMw[period] = Math.max(fallMw[period], fromMw - toMw);
        riseMw[period] = Math.max(riseMw[period], toMw - fromMw);
    }

    /** The output itself if it lies in no zone; of two edges that are equally near, the one that is listed first. */
    private static double nearerEdge(List<ThermalUnit.Zone> zones, double mw) {
        return zones.stream()
                .filter(zone -> zone.fromMw() < mw && mw < zone.toMw())
                .flatMap(zone -> Stream.of(zone.fromMw(), zone.toMw()))
                .min(Comparator.comparingDouble(edge -> Math.abs(edge - mw)))
                .orElse(mw);
    }
}
