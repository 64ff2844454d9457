package io.gridmoth.metaheuristics.dispatch;

import io.gridmoth.metaheuristics.search.Repair;
import io.gridmoth.model.DispatchCase;
import io.gridmoth.model.PowerSystem;
import io.gridmoth.model.Renewable;
import io.gridmoth.model.ThermalUnit;
import java.util.Arrays;
import java.util.Comparator;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;

/** Repairs one period, given the one before it and the fleets: limits and ramps, then heat, then power. */
final class PeriodRepair {
    private final GeneLayout layout;
    private final Repair repair;
    private final double[] loadMw;
    private final double[] heatMw;
    private final double[] leastRenewableMw;
    private final double[] mostRenewableMw;

    /** By thermal unit: the ends of its allowed ranges, in pairs; none without zones. */
    private final double[][] allowed;

    private final Region[] regions;
    private final boolean hasTiedUnits;
    private final BalanceRepair power;
    private final BalanceRepair heat;
    private final NearestRange nearest = new NearestRange();

    PeriodRepair(DispatchCase problem, GeneLayout layout, Repair repair) {
        this.layout = layout;
        this.repair = repair;
        loadMw = problem.forecast().loadMw().toArray(layout.periods);
        heatMw = problem.forecast().heatMw().toArray(layout.periods);
        leastRenewableMw = new double[layout.periods];
        mostRenewableMw = new double[layout.periods];
        for (Renewable plant : problem.forecast().renewables()) {
            for (int t = 0; t < layout.periods; t++) {
                leastRenewableMw[t] += plant.minMw().at(t);
                mostRenewableMw[t] += plant.availableMw().at(t);
            }
        }
        PowerSystem system = problem.system();
        allowed =
                system.thermalUnits().stream().map(PeriodRepair::allowedRanges).toArray(double[][]::new);
        regions = system.chpUnits().stream().map(u -> new Region(u.region())).toArray(Region[]::new);
        power = new BalanceRepair(layout.firstHeat, system.losses(), layout.toleranceMw);
        heat = new BalanceRepair(layout.firstFleet - layout.firstHeat, null, layout.toleranceMw);
        hasTiedUnits = Arrays.stream(regions).anyMatch(Region::tiesPowerToHeat);
    }

    private static double[] allowedRanges(ThermalUnit unit) {
        if (unit.prohibitedZones().isEmpty()) {
            return new double[0];
        }
        DoubleStream.Builder ends = DoubleStream.builder();
        double from = Double.NEGATIVE_INFINITY;
        for (ThermalUnit.Zone zone : unit.prohibitedZones().stream()
                .sorted(Comparator.comparingDouble(ThermalUnit.Zone::fromMw))
                .toList()) {
            ends.add(from).add(zone.fromMw());
            from = Math.max(from, zone.toMw());
        }
        return ends.add(from).add(Double.POSITIVE_INFINITY).build().toArray();
    }

    /** Returns the MW that stay unmet. A unit whose power is tied to its heat follows the heat, or else the load. */
    double repair(double[] genes, int period, RandomGenerator random) {
        int row = period * layout.width;
        double beyondLimits = limitPower(genes, row);
        double unmet = restoreHeat(genes, period, true, random);
        limitPowerByHeat(row, false);
        unmet += restorePower(genes, period, random);
        if (unmet > 0 && hasTiedUnits) {
            beyondLimits = limitPower(genes, row);
            limitPowerByHeat(row, true);
            unmet = restorePower(genes, period, random) + restoreHeat(genes, period, false, random);
        }
        return beyondLimits + unmet;
    }

    private double restoreHeat(double[] genes, int period, boolean tiedUnitsMove, RandomGenerator random) {
        if (heat.mw.length == 0) {
            return Math.abs(heatMw[period]) > layout.toleranceMw ? Math.abs(heatMw[period]) : 0;
        }
        int row = period * layout.width;
        limitHeat(genes, row, tiedUnitsMove);
        double unmet = heat.restore(heatMw[period], heatMw[period], repair, random);
        System.arraycopy(heat.mw, 0, genes, row + layout.firstHeat, heat.mw.length);
        return unmet;
    }

    private double restorePower(double[] genes, int period, RandomGenerator random) {
        double demand = demandMw(genes, period);
        double unmet =
                power.restore(demand - mostRenewableMw[period], demand - leastRenewableMw[period], repair, random);
        System.arraycopy(power.mw, 0, genes, period * layout.width, power.mw.length);
        return unmet;
    }

    /** What load and fleets take beyond the available renewables. */
    double residualMw(double[] genes, int period) {
        return demandMw(genes, period) - mostRenewableMw[period];
    }

    /** How far the renewables run from their minimum to their availability, to supply what the units leave. */
    double renewableShare(double[] genes, int period) {
        System.arraycopy(genes, period * layout.width, power.mw, 0, power.mw.length);
        double needed = demandMw(genes, period) - power.deliveredMw() - leastRenewableMw[period];
        return GeneLayout.clamp(needed / (mostRenewableMw[period] - leastRenewableMw[period]), 0, 1);
    }

    private double demandMw(double[] genes, int period) {
        double demand = loadMw[period];
        for (int column = layout.firstFleet; column < layout.width; column++) {
            demand += genes[period * layout.width + column];
        }
        return demand;
    }

    /** Yang et al. 2021, Eqs. 15 to 17. A unit with zones is then held to the nearest range between them. */
    private double limitPower(double[] genes, int row) {
        double violation = 0;
        for (int unit = 0; unit < power.mw.length; unit++) {
            int gene = row + unit;
            double low = layout.lower[gene];
            double high = layout.upper[gene];
            if (row > 0) {
                double before = genes[gene - layout.width];
                low = Math.max(low, before - layout.fall[gene]);
                high = Math.min(high, before + layout.rise[gene]);
            }
            if (low > high) {
                violation += low - high > layout.toleranceMw ? low - high : 0;
                low = high;
            }
            hold(power, unit, genes[gene], low, high);
            if (unit < allowed.length && allowed[unit].length > 0 && !layout.off[gene]) {
                nearest.seek(power.mw[unit]);
                for (int k = 0; k < allowed[unit].length; k += 2) {
                    nearest.offer(Math.max(low, allowed[unit][k]), Math.min(high, allowed[unit][k + 1]));
                }
                violation += Double.isFinite(nearest.distance)
                        ? 0
                        : layout.upper[gene] - layout.lower[gene] + layout.toleranceMw;
                hold(power, unit, power.mw[unit], nearest.low, nearest.high);
            }
        }
        return violation;
    }

    private void limitHeat(double[] genes, int row, boolean tiedUnitsMove) {
        for (int unit = 0; unit < heat.mw.length; unit++) {
            int gene = row + layout.firstHeat + unit;
            hold(heat, unit, genes[gene], layout.lower[gene], layout.upper[gene]);
            if (unit >= regions.length || layout.off[gene]) {
                continue;
            }
            Region region = regions[unit];
            int chp = layout.firstChp + unit;
            if (region.tiesPowerToHeat()) {
                double from = region.heatAt(tiedUnitsMove ? power.low[chp] : power.mw[chp]);
                double to = region.heatAt(tiedUnitsMove ? power.high[chp] : power.mw[chp]);
                hold(heat, unit, region.heatAt(power.mw[chp]), Math.min(from, to), Math.max(from, to));
            } else {
                nearest.seek(heat.mw[unit]);
                region.offerHeatAt(power.mw[chp], nearest);
                hold(heat, unit, heat.mw[unit], nearest.low, nearest.high);
            }
        }
    }

    private void limitPowerByHeat(int row, boolean tiedUnitsMove) {
        for (int k = 0; k < regions.length; k++) {
            int unit = layout.firstChp + k;
            if (layout.off[row + unit]) {
                continue;
            }
            if (!regions[k].tiesPowerToHeat()) {
                double mw = power.mw[unit];
                nearest.seek(mw);
                regions[k].offerPowerAt(heat.mw[k], nearest);
                // Rounding can put a point of the boundary just outside its own cut. It then stays where it is.
                boolean inside = nearest.distance <= layout.toleranceMw;
                power.low[unit] = inside ? GeneLayout.clamp(nearest.low, power.low[unit], mw) : mw;
                power.high[unit] = inside ? GeneLayout.clamp(nearest.high, mw, power.high[unit]) : mw;
            } else if (!tiedUnitsMove) {
                double mw = GeneLayout.clamp(regions[k].powerAt(heat.mw[k]), power.low[unit], power.high[unit]);
                hold(power, unit, mw, mw, mw);
            }
        }
    }

    private static void hold(BalanceRepair balance, int unit, double mw, double low, double high) {
        balance.low[unit] = low;
        balance.high[unit] = high;
        balance.mw[unit] = GeneLayout.clamp(mw, low, high);
    }
}
