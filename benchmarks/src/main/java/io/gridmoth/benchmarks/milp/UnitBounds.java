package io.gridmoth.benchmarks.milp;

import io.gridmoth.model.Boiler;
import io.gridmoth.model.ChpUnit;
import io.gridmoth.model.Commitment;
import io.gridmoth.model.Commitment.StartCost;
import io.gridmoth.model.CostCurve;
import io.gridmoth.model.Forecast;
import io.gridmoth.model.Series;
import io.gridmoth.model.ThermalUnit;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What the model's rules allow one unit in each period, worked out apart from the solver and the verifier. */
public final class UnitBounds {
    /** In MW or hours. */
    public static final double ROUNDING = 1e-9;

    public final ThermalUnit unit;
    public final int periods;
    public final double hours;
    /** Whether the unit is unavailable. */
    public final boolean[] out;
    /** Whether it has to be on. */
    public final boolean[] mustRun;

    public final double[] topMw;
    /** The most that it may rise, and fall, into a period from one in which it was on. */
    public final double[] riseMw;

    public final double[] fallMw;
    /** The state before period 0; null if period 0 is free. */
    public final @Nullable Boolean initiallyOn;
    /** The output before period 0; null if it is unknown or the unit was off. */
    public final @Nullable Double initialMw;
    /** The most output plus reserve in a run's first period, and in its last. */
    public final double startMw;

    public final double stopMw;
    /** The most output in a run's last period. */
    public final double lastOutputMw;

    public UnitBounds(ThermalUnit unit, Forecast forecast, double hours) {
        this.unit = unit;
        this.hours = hours;
        periods = forecast.periods();
        out = new boolean[periods];
        mustRun = new boolean[periods];
        topMw = new double[periods];
        riseMw = new double[periods];
        fallMw = new double[periods];
        Commitment rules = unit.commitment();
        Series available = forecast.availableMw().getOrDefault(unit.id(), Series.constant(Double.POSITIVE_INFINITY));
        Series required = forecast.mustRun().getOrDefault(unit.id(), Series.ZERO);
        for (int t = 0; t < periods; t++) {
            out[t] = available.at(t) == 0;
            mustRun[t] = !out[t] && (rules == null || required.at(t) != 0);
            topMw[t] = Math.min(unit.maxMw(), available.at(t));
            riseMw[t] = hours * unit.rampUpMwPerHour();
            fallMw[t] = hours * unit.rampDownMwPerHour();
        }
        Double measured = unit.initialMw();
        Boolean stated = rules == null ? Boolean.TRUE : rules.initiallyOn();
        initiallyOn = stated == null && measured != null && measured > 0 ? Boolean.TRUE : stated;
        initialMw = Boolean.TRUE.equals(initiallyOn) ? measured : null;
        double unlimited = Double.POSITIVE_INFINITY;
        startMw = rules == null ? unlimited : Math.min(rules.startMw(), unit.minMw() + riseMw[0]);
        stopMw = rules == null ? unlimited : rules.stopMw();
        lastOutputMw = rules == null ? unlimited : Math.min(stopMw, unit.minMw() + fallMw[0]);
        if (measured != null) {
            widenRamps(measured);
        }
    }

    /** A CHP unit's power alone, which has the same ramps and availability as a thermal unit's. */
    public static ThermalUnit powerOf(ChpUnit chp) {
        DoubleSummaryStatistics mw =
                chp.region().stream().mapToDouble(ChpUnit.Corner::powerMw).summaryStatistics();
        return ThermalUnit.of(chp.id(), mw.getMin(), mw.getMax(), CostCurve.quadratic(0, 0, 0))
                .withRamps(chp.rampUpMwPerHour(), chp.rampDownMwPerHour())
                .withInitialMw(chp.initialMw());
    }

    /** A boiler, as a thermal unit whose output is heat. */
    public static ThermalUnit heatOf(Boiler boiler) {
        return ThermalUnit.of(boiler.id(), boiler.minMw(), boiler.maxMw(), boiler.cost()).toBuilder()
                .emission(boiler.emission())
                .build();
    }

    public static boolean isOutsideZones(ThermalUnit unit, double mw) {
        for (ThermalUnit.Zone zone : unit.prohibitedZones()) {
            if (zone.fromMw() + ROUNDING < mw && mw < zone.toMw() - ROUNDING) {
                return false;
            }
        }
        return true;
    }

    public static double startCost(Commitment rules, double hoursOff) {
        List<StartCost> kinds = rules.startCosts().stream()
                .sorted(Comparator.comparingDouble(StartCost::offHours))
                .toList();
        double cost = kinds.isEmpty() ? 0 : kinds.get(0).cost();
        for (StartCost kind : kinds) {
            cost = kind.offHours() <= hoursOff + ROUNDING ? kind.cost() : cost;
        }
        return cost;
    }

    /** Follows the lowest path from the measured output until an outage, and lets the ramps reach the range from it. */
    private void widenRamps(double measuredMw) {
        double lowest = measuredMw;
        double fall = hours * unit.rampDownMwPerHour();
        for (int t = 0; t < periods && !out[t]; t++) {
            double edge = t == 0 ? nearestZoneEdge(lowest) : lowest;
            fallMw[t] = Math.max(fall, lowest - Math.min(topMw[t], edge));
            riseMw[t] = Math.max(riseMw[t], Math.max(unit.minMw(), edge) - lowest);
            lowest = Math.min(topMw[t], Math.max(unit.minMw(), lowest - fall));
        }
    }

    private double nearestZoneEdge(double mw) {
        return unit.prohibitedZones().stream()
                .filter(zone -> zone.fromMw() < mw && mw < zone.toMw())
                .flatMap(zone -> List.of(zone.fromMw(), zone.toMw()).stream())
                .min(Comparator.comparingDouble(edge -> Math.abs(edge - mw)))
                .orElse(mw);
    }
}
