package io.gridmoth.model.verify;

import io.gridmoth.model.Boiler;
import io.gridmoth.model.ChpUnit;
import io.gridmoth.model.Commitment;
import io.gridmoth.model.Dispatch;
import io.gridmoth.model.DispatchCase;
import io.gridmoth.model.Message;
import io.gridmoth.model.Renewable;
import io.gridmoth.model.Series;
import io.gridmoth.model.ThermalUnit;
import io.gridmoth.model.validation.RampLimits;
import io.gridmoth.model.verify.Violation.Kind;
import org.jspecify.annotations.Nullable;

/** Holds units, boilers and renewables to their limits, and adds up their cost and emission. */
final class PlantChecks {
    private final DispatchCase problem;
    private final Dispatch dispatch;
    private final Violations violations;
    private final int periods;
    private final double hours;
    private double runningCost;
    private double startCost;
    private double emission;

    PlantChecks(DispatchCase problem, Dispatch dispatch, Violations violations) {
        this.problem = problem;
        this.dispatch = dispatch;
        this.violations = violations;
        this.periods = problem.periods();
        this.hours = problem.system().periodHours();
    }

    double runningCost() {
        return runningCost;
    }

    double startCost() {
        return startCost;
    }

    double emission() {
        return emission;
    }

    void thermal(ThermalUnit unit) {
        String id = unit.id();
        Series power = Rows.of(dispatch.powerMw(), id);
        Series reserve = Rows.of(dispatch.reserveMw(), id);
        Series available = Rows.available(problem, id);
        Commitment rules = unit.commitment();
        Series on = rules == null ? available : Rows.of(dispatch.on(), id);
        for (int t = 0; t < periods; t++) {
            if (on.at(t) == 0) {
                off(id, t, Math.abs(power.at(t)) + Math.abs(reserve.at(t)));
            } else {
                running(unit, t, power.at(t), reserve.at(t), Math.min(unit.maxMw(), available.at(t)));
            }
        }
        boolean wasOn = rules == null || Boolean.TRUE.equals(unit.initialState());
        ramps(id, wasOn ? unit.initialMw() : null, on, reserve, RampLimits.of(unit, available, periods, hours));
        if (rules != null) {
            startCost += new CommitmentChecks(problem, dispatch, violations, unit, rules).check();
        }
    }

    private void running(ThermalUnit unit, int t, double mw, double reserveMw, double topMw) {
        String id = unit.id();
        violations.within(Kind.OUTPUT, t, id, "output", mw, unit.minMw(), topMw);
        if (reserveMw != 0) {
            violations.within(Kind.RESERVE, t, id, "reserve", reserveMw, 0, Math.min(topMw - mw, unit.maxReserveMw()));
        }
        for (ThermalUnit.Zone zone : unit.prohibitedZones()) {
            double depth = Math.min(mw - zone.fromMw(), zone.toMw() - mw);
            if (violations.isBeyondTolerance(depth)) {
                Message text = Message.of(
                        "{}'s output of {} is in its prohibited zone from {} to {}",
                        id,
                        Message.mw(mw),
                        Message.mw(zone.fromMw()),
                        Message.mw(zone.toMw()));
                violations.add(Kind.ZONE, t, id, depth, text);
            }
        }
        runningCost += hours * Rates.cost(unit.cost(), unit.minMw(), mw);
        emission += hours * Rates.emission(unit.emission(), mw);
    }

    void chp(ChpUnit unit) {
        String id = unit.id();
        Series power = Rows.of(dispatch.powerMw(), id);
        Series heat = Rows.of(dispatch.heatMw(), id);
        Series available = Rows.available(problem, id);
        for (int t = 0; t < periods; t++) {
            if (available.at(t) == 0) {
                off(id, t, Math.abs(power.at(t)) + Math.abs(heat.at(t)));
                continue;
            }
            violations.within(Kind.OUTPUT, t, id, "output", power.at(t), 0, available.at(t));
            double outside = Rates.distanceOutside(unit.region(), power.at(t), heat.at(t));
            if (violations.isBeyondTolerance(outside)) {
                Message text = Message.of(
                        "{} at {} of power and {} of heat is {} outside its region",
                        id,
                        Message.mw(power.at(t)),
                        Message.mw(heat.at(t)),
                        Message.mw(outside));
                violations.add(Kind.REGION, t, id, outside, text);
            }
            runningCost += hours * Rates.cost(unit.cost(), power.at(t), heat.at(t));
            emission += hours * Rates.emission(unit.emission(), power.at(t));
        }
        ramps(id, unit.initialMw(), available, Series.ZERO, RampLimits.of(unit, available, periods, hours));
    }

    void boiler(Boiler boiler) {
        Series heat = Rows.of(dispatch.heatMw(), boiler.id());
        Series available = Rows.available(problem, boiler.id());
        for (int t = 0; t < periods; t++) {
            if (available.at(t) == 0) {
                off(boiler.id(), t, Math.abs(heat.at(t)));
                continue;
            }
            double topMw = Math.min(boiler.maxMw(), available.at(t));
            violations.within(Kind.OUTPUT, t, boiler.id(), "output", heat.at(t), boiler.minMw(), topMw);
            runningCost += hours * Rates.cost(boiler.cost(), boiler.minMw(), heat.at(t));
            emission += hours * Rates.emission(boiler.emission(), heat.at(t));
        }
    }

    void renewable(Renewable plant) {
        Series power = Rows.of(dispatch.powerMw(), plant.id());
        for (int t = 0; t < periods; t++) {
            violations.within(
                    Kind.OUTPUT,
                    t,
                    plant.id(),
                    "output",
                    power.at(t),
                    plant.minMw().at(t),
                    plant.availableMw().at(t));
        }
    }

    /** Ramps hold between two periods in which the unit is on, which is where {@code on} is not 0. */
    private void ramps(String id, @Nullable Double initialMw, Series on, Series reserve, RampLimits limits) {
        Series power = Rows.of(dispatch.powerMw(), id);
        Double before = initialMw;
        for (int t = 0; t < periods; t++) {
            if (before != null && on.at(t) != 0) {
                double change = power.at(t) - before;
                violations.within(Kind.RAMP, t, id, "change", change, -limits.fallMw(t), limits.riseMw(t));
                if (reserve.at(t) != 0) {
                    violations.within(
                            Kind.RESERVE,
                            t,
                            id,
                            "rise plus reserve",
                            change + reserve.at(t),
                            -Violations.NO_LIMIT,
                            limits.riseMw(t));
                }
            }
            before = on.at(t) == 0 ? null : power.at(t);
        }
    }

    private void off(String id, int period, double givenMw) {
        if (violations.isBeyondTolerance(givenMw)) {
            violations.add(
                    Kind.OUTPUT, period, id, givenMw, Message.of("{} is off, but gives {}", id, Message.mw(givenMw)));
        }
    }
}
