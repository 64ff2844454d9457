package io.gridmoth.benchmarks.random;

import io.gridmoth.benchmarks.milp.UnitBounds;
import io.gridmoth.model.Boiler;
import io.gridmoth.model.ChpUnit;
import io.gridmoth.model.ChpUnit.Corner;
import io.gridmoth.model.Commitment;
import io.gridmoth.model.Commitment.StartCost;
import io.gridmoth.model.CostCurve;
import io.gridmoth.model.EmissionCurve;
import io.gridmoth.model.ThermalUnit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * Units of 20 to 250 MW with any of the model's features.
 *
 * @param linear whether every curve is piecewise linear, which makes the MILP exact
 * @param leastPrice below 0 where costs may fall with output
 * @param convex whether thermal units and boilers have convex costs and no zones
 */
record UnitGenerator(Draws draws, double hours, boolean linear, double leastPrice, boolean convex) {
    private static final double UNLIMITED = Double.POSITIVE_INFINITY;

    ThermalUnit thermal(String id, boolean committed) {
        double min = !committed && draws.chance(0.15) ? draws.mw(-60, -5) : draws.chance(0.15) ? 0 : draws.mw(10, 80);
        double max = min > 0 && draws.chance(0.06) ? min : Math.max(0, min) + draws.mw(20, 170);
        List<ThermalUnit.Zone> zones = zones(min, max);
        double up = ramp();
        ThermalUnit unit = new ThermalUnit(
                id, min, max, cost(min, max, zones), up, draws.chance(0.5) ? up : ramp(), null, emission(), zones);
        Double initialMw = initialMw(min, max, zones);
        return committed ? committed(unit, initialMw) : unit.withInitialMw(initialMw);
    }

    /** A line, or a fan around its first corner with a dent wherever a spoke is short. */
    ChpUnit chp(String id) {
        double least = draws.mw(10, 50);
        List<Corner> region = new ArrayList<>(List.of(new Corner(least, draws.chance(0.7) ? 0 : draws.mw(5, 20))));
        int spokes = draws.chance(0.3) ? 1 : draws.count(2, 4);
        for (int k = 0; k < spokes; k++) {
            double length = draws.uniform(40, 150);
            double angle = Math.PI / 2 * (spokes == 1 ? draws.between(0, 1) : k / (spokes - 1.0));
            region.add(new Corner(
                    least + Math.rint(length * Math.cos(angle)),
                    region.get(0).heatMw() + Math.rint(length * Math.sin(angle))));
        }
        if (draws.chance(0.5)) {
            Collections.reverse(region);
        }
        double curved = linear ? 0 : 1;
        ChpUnit.Cost cost = new ChpUnit.Cost(
                100,
                draws.between(leastPrice, 40),
                curved * draws.between(0, 0.04),
                draws.between(0, 8),
                curved * draws.between(0, 0.03),
                curved * draws.between(-0.02, 0.04) + 0.0);
        ChpUnit unit = new ChpUnit(id, cost, region, ramp(), ramp(), null, emission());
        return unit.withInitialMw(initialMw(least, UnitBounds.powerOf(unit).maxMw(), List.of()));
    }

    Boiler boiler(String id) {
        double min = draws.mw(0, 15);
        double max = draws.mw(40, 100);
        return new Boiler(id, min, max, cost(min, max, List.of()), emission());
    }

    private ThermalUnit committed(ThermalUnit unit, @Nullable Double measuredMw) {
        Boolean initiallyOn = draws.chance(0.25) ? null : Boolean.valueOf(draws.chance(0.5));
        List<StartCost> startCosts = new ArrayList<>();
        double offHours = draws.chance(0.5) ? 0 : duration();
        double cost = 0;
        for (int kinds = draws.count(0, 3); kinds > 0; kinds--) {
            cost += hours * draws.between(0, 1200);
            startCosts.add(new StartCost(offHours, cost));
            offHours += hours * draws.oneOf(1, 1.5, 2);
        }
        boolean runs = !Boolean.FALSE.equals(initiallyOn) && measuredMw != null && measuredMw > 0;
        Commitment rules = new Commitment(
                duration(),
                duration(),
                startCosts,
                switchingLimit(unit),
                switchingLimit(unit),
                initiallyOn,
                (initiallyOn == null && !runs) || draws.chance(0.4) ? UNLIMITED : hours * draws.oneOf(0.5, 1, 1, 2, 3));
        return unit.toBuilder()
                .initialMw(runs ? measuredMw : null)
                .commitment(draws.chance(0.1) ? Commitment.FREE : rules)
                .build();
    }

    private double duration() {
        return hours * draws.oneOf(0, 0, 1, 1.5, 2, 2, 3, 4, 20);
    }

    private double switchingLimit(ThermalUnit unit) {
        return draws.chance(0.5) ? UNLIMITED : draws.mw(unit.minMw(), unit.maxMw());
    }

    private double ramp() {
        return draws.chance(0.3) ? UNLIMITED : draws.chance(0.03) ? 0 : draws.mw(5, 90) / hours;
    }

    /** Zones may touch each other, and the ends of the range. */
    private List<ThermalUnit.Zone> zones(double min, double max) {
        List<ThermalUnit.Zone> zones = new ArrayList<>();
        double free = min;
        while (!convex && zones.size() < 2 && max - free >= 10 && draws.chance(0.35)) {
            double from = draws.mw(free, max - 10);
            free = draws.mw(from + 5, Math.min(max, from + 45));
            zones.add(new ThermalUnit.Zone(from, free));
        }
        return zones;
    }

    private @Nullable Double initialMw(double min, double max, List<ThermalUnit.Zone> zones) {
        if (draws.chance(0.45)) {
            return null;
        } else if (!zones.isEmpty() && draws.chance(0.3)) {
            ThermalUnit.Zone zone = draws.oneOf(zones);
            return draws.uniform(zone.fromMw(), zone.toMw());
        } else if (draws.chance(0.25)) {
            return draws.chance(0.5) ? draws.mw(Math.min(0, 2 * min), min) : draws.mw(max, max + 100);
        }
        return draws.mw(min, max);
    }

    private CostCurve cost(double min, double max, List<ThermalUnit.Zone> zones) {
        double constant = draws.between(leastPrice < 0 ? -500 : 0, 800);
        if (linear ? draws.chance(0.25) : convex || draws.chance(0.7)) {
            double curved = linear ? 0 : 1;
            boolean valves = !linear && !convex && draws.chance(0.35);
            return new CostCurve.Polynomial(
                    constant,
                    draws.between(leastPrice, 40),
                    curved * draws.between(0, 0.05),
                    !linear && !convex && draws.chance(0.15) ? draws.between(-1e-4, 1e-4) : 0,
                    valves ? draws.between(50, 300) : 0,
                    valves ? draws.between(0.02, 0.06) : 0);
        }
        TreeSet<Double> outputs = new TreeSet<>(List.of(min, max));
        Draws.list(draws.count(0, 2), k -> outputs.add(draws.mw(min, max)));
        zones.stream()
                .filter(zone -> draws.chance(0.5))
                .forEach(zone -> outputs.add(draws.uniform(zone.fromMw(), zone.toMw())));
        List<Double> prices = new ArrayList<>(Draws.list(outputs.size(), k -> draws.between(leastPrice, 50)));
        if (convex || draws.chance(0.6)) {
            Collections.sort(prices);
        }
        List<CostCurve.Point> points = new ArrayList<>();
        CostCurve.Point last = new CostCurve.Point(min, constant + min * prices.get(0));
        for (double mw : outputs) {
            last = new CostCurve.Point(mw, last.costPerHour() + (mw - last.mw()) * prices.get(points.size()));
            points.add(last);
        }
        return new CostCurve.Piecewise(points);
    }

    private EmissionCurve emission() {
        double slope = draws.between(-0.5, 1);
        return linear
                ? new EmissionCurve(10, slope, 0, 0, 0)
                : new EmissionCurve(
                        10, slope, draws.between(0, 0.02), draws.between(0, 0.6), draws.between(0.005, 0.02));
    }
}
