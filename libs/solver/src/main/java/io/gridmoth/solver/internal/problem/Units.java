package io.gridmoth.solver.internal.problem;

import io.gridmoth.model.Boiler;
import io.gridmoth.model.ChpUnit;
import io.gridmoth.model.Commitment;
import io.gridmoth.model.CostCurve;
import io.gridmoth.model.DispatchCase;
import io.gridmoth.model.EmissionCurve;
import io.gridmoth.model.InvalidInputException;
import io.gridmoth.model.Series;
import io.gridmoth.model.ThermalUnit;
import io.gridmoth.solver.internal.network.Grid;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Turns a case's plants into {@link Unit}s: thermal units, CHP units, the renewables, boilers, markets and links. */
final class Units {
    private static final double UNLIMITED = Double.POSITIVE_INFINITY;
    private static final CostCurve FREE = CostCurve.quadratic(0, 0, 0);

    private final DispatchCase source;
    private final Scaling scale;
    private final @Nullable Grid grid;
    private final int periods;
    private final double hours;

    private Units(DispatchCase source, Scaling scale, @Nullable Grid grid) {
        this.grid = grid;
        this.source = source;
        this.scale = scale;
        periods = source.periods();
        hours = source.system().periodHours();
    }

    static Unit[] of(DispatchCase source, Scaling scale, @Nullable Grid grid) {
        Units factory = new Units(source, scale, grid);
        Supplies supplies = new Supplies(source, scale, grid);
        List<Unit> units = new ArrayList<>();
        for (ThermalUnit unit : source.system().thermalUnits()) {
            units.add(factory.thermal(unit));
        }
        for (ChpUnit unit : source.system().chpUnits()) {
            units.add(factory.chp(unit));
        }
        units.addAll(supplies.renewables());
        for (Boiler boiler : source.system().boilers()) {
            units.add(factory.boiler(boiler));
        }
        units.addAll(supplies.markets(units));
        units.addAll(supplies.links(units));
        return units.toArray(new Unit[0]);
    }

    private Unit thermal(ThermalUnit unit) {
        List<ThermalUnit.Zone> zones = new ArrayList<>();
        for (ThermalUnit.Zone zone : unit.prohibitedZones()) {
            zones.add(new ThermalUnit.Zone(mw(zone.fromMw()), mw(zone.toMw())));
        }
        Unit.Design design = new Unit.Design(
                unit.id(),
                false,
                curve(unit.cost(), unit.emission(), unit.minMw()),
                emission(unit.emission()),
                null,
                Intervals.without(mw(unit.minMw()), mw(unit.maxMw()), zones),
                mw(hours * unit.rampUpMwPerHour()),
                mw(hours * unit.rampDownMwPerHour()),
                new Unit.Place(Role.PLANT, Supplies.busOf(grid, unit.bus())),
                null);
        return scheduled(design, unit.initialMw(), zones, mw(unit.maxReserveMw()), switching(unit));
    }

    private @Nullable SwitchingRules switching(ThermalUnit unit) {
        Commitment rules = unit.commitment();
        if (rules == null) {
            return null;
        }
        Series given = source.forecast().mustRun().getOrDefault(unit.id(), Series.ZERO);
        boolean[] mustRun = new boolean[periods];
        for (int t = 0; t < periods; t++) {
            mustRun[t] = given.at(t) != 0;
        }
        return new SwitchingRules(
                unit, rules, mustRun, hours, source.objective().costWeight(), scale);
    }

    private Unit chp(ChpUnit unit) {
        Cogeneration chp =
                Cogeneration.of(unit, hours * source.objective().costWeight() * scale.money(), scale.power());
        CostCurve powerCost = CostCurve.quadratic(
                unit.cost().constant(), unit.cost().power(), unit.cost().powerSquared());
        Unit.Design design = new Unit.Design(
                unit.id(),
                false,
                curve(powerCost, unit.emission(), 0),
                emission(unit.emission()),
                chp,
                new double[] {chp.region().minPower, chp.region().maxPower},
                mw(hours * unit.rampUpMwPerHour()),
                mw(hours * unit.rampDownMwPerHour()),
                new Unit.Place(Role.PLANT, Supplies.busOf(grid, unit.bus())),
                null);
        return scheduled(design, unit.initialMw(), List.of(), 0, null);
    }

    private Unit boiler(Boiler boiler) {
        Unit.Design design = new Unit.Design(
                boiler.id(),
                true,
                curve(boiler.cost(), boiler.emission(), boiler.minMw()),
                emission(boiler.emission()),
                null,
                new double[] {mw(boiler.minMw()), mw(boiler.maxMw())},
                UNLIMITED,
                UNLIMITED,
                new Unit.Place(Role.PLANT, 0),
                null);
        return scheduled(design, null, List.of(), 0, null);
    }

    private Unit scheduled(
            Unit.Design design,
            @Nullable Double initialMw,
            List<ThermalUnit.Zone> zones,
            double maxReserveMw,
            @Nullable SwitchingRules rules) {
        Series available = source.forecast().availableMw().get(design.id());
        double[] cap = available == null ? filled(UNLIMITED) : scale.mw(available, periods);
        double initial = initialMw == null ? Double.NaN : mw(initialMw);
        UnitLimits limits = new UnitLimits(
                filled(design.allowed()[0]),
                cap,
                filled(design.rampUp()),
                filled(design.rampDown()),
                rules == null || rules.wasOn() ? initial : Double.NaN,
                maxReserveMw,
                rules);
        if (initialMw != null) {
            widenRamps(design, limits, initial, zones);
        }
        boolean[] on = rules == null ? new boolean[periods] : rules.longestRuns(cap);
        for (int t = 0; rules == null && t < periods; t++) {
            on[t] = cap[t] != 0;
        }
        Unit unit = new Unit(design, limits, on);
        if (!unit.hasPath) {
            throw new InvalidInputException(
                    "system",
                    design.id() + " has no output that keeps its ramps, its prohibited zones and its availableMw"
                            + " together. Widen a ramp, or begin the derating later.");
        }
        return unit;
    }

    /**
     * Widens the ramps by just enough where the initial output leaves no other way into the unit's range: up to its
     * minimum, out of a zone by the nearer edge, and under a derating that falling at the full ramp does not reach.
     */
    private void widenRamps(Unit.Design design, UnitLimits limits, double initialMw, List<ThermalUnit.Zone> zones) {
        double minMw = design.allowed()[0];
        double maxMw = design.allowed()[design.allowed().length - 1];
        double toEdge = UNLIMITED;
        for (ThermalUnit.Zone zone : zones) {
            if (zone.fromMw() < initialMw && initialMw < zone.toMw()) {
                for (double edge : new double[] {zone.fromMw(), zone.toMw()}) {
                    toEdge = Math.abs(edge - initialMw) < Math.abs(toEdge) ? edge - initialMw : toEdge;
                }
            }
        }
        if (toEdge != UNLIMITED) {
            limits.rise()[0] = Math.max(design.rampUp(), toEdge);
            limits.fall()[0] = Math.max(design.rampDown(), -toEdge);
        }
        double lowest = initialMw;
        for (int t = 0; t < periods && limits.capMw()[t] != 0; t++) {
            double top = Math.min(maxMw, limits.capMw()[t]);
            limits.rise()[t] = Math.max(limits.rise()[t], minMw - lowest);
            limits.fall()[t] = Math.max(limits.fall()[t], lowest - top);
            lowest = Math.min(top, Math.max(minMw, lowest - design.rampDown()));
        }
    }

    private Curve curve(CostCurve cost, EmissionCurve emission, double minMw) {
        double weight = hours * scale.money();
        return new Curve(
                cost,
                weight * source.objective().costWeight(),
                emission,
                weight * source.objective().emissionWeight(),
                minMw,
                scale.power());
    }

    private Curve emission(EmissionCurve emission) {
        return new Curve(FREE, 0, emission, hours * scale.power(), 0, scale.power());
    }

    private double mw(double unscaled) {
        return scale.power() * unscaled;
    }

    private double[] filled(double value) {
        double[] row = new double[periods];
        Arrays.fill(row, value);
        return row;
    }
}
