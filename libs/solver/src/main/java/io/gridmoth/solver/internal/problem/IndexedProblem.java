package io.gridmoth.solver.internal.problem;

import io.gridmoth.model.DispatchCase;
import io.gridmoth.model.Forecast;
import io.gridmoth.model.PowerSystem;
import io.gridmoth.model.Renewable;

/** A valid case as the solver sees it. All costs and prices are per period, and weighted by the objective. */
public final class IndexedProblem {
    public final DispatchCase source;
    public final int periods;
    public final Unit[] units;
    /** The index of the unit that stands for all renewables, or −1. */
    public final int renewables;

    public final Store[] stores;
    public final LossFormula losses;
    public final double[] loadMw;
    public final double[] heatMw;
    public final boolean hasHeat;
    /** The weight of fluctuation where fleets can change it, and otherwise 0. */
    public final double swingWeight;
    /** The change into each period of load less available renewables. */
    public final double[] baseSwingMw;
    /** A usual and the largest slope of the units' curves, both positive. */
    public final double usualSlope;

    public final double steepestSlope;

    private IndexedProblem(DispatchCase source, Unit[] units, double[] loadMw, double[] heatMw) {
        this.source = source;
        this.units = units;
        this.loadMw = loadMw;
        this.heatMw = heatMw;
        periods = source.periods();
        renewables = source.forecast().renewables().isEmpty()
                ? -1
                : source.system().thermalUnits().size()
                        + source.system().chpUnits().size();
        stores = new Store[source.fleets().size()];
        for (int f = 0; f < stores.length; f++) {
            stores[f] =
                    new Store(source.fleets().get(f), periods, source.system().periodHours());
        }
        losses = new LossFormula(source.system().losses());
        hasHeat = !source.system().chpUnits().isEmpty()
                || !source.system().boilers().isEmpty();
        swingWeight = stores.length > 0 && periods > 1 ? source.objective().fluctuationWeight() : 0;
        baseSwingMw = new double[periods];
        for (int t = 1; t < periods; t++) {
            baseSwingMw[t] = source.forecast().loadMw().at(t)
                    - source.forecast().loadMw().at(t - 1);
            for (Renewable plant : source.forecast().renewables()) {
                baseSwingMw[t] -=
                        plant.availableMw().at(t) - plant.availableMw().at(t - 1);
            }
        }
        double steepest = 0;
        double climb = 0;
        double range = 0;
        for (Unit unit : units) {
            double slope = steepest(unit);
            steepest = Math.max(steepest, slope);
            climb += (unit.maxMw - unit.minMw) * (unit.chp == null ? 0 : slope)
                    + Math.abs(unit.curve.value(unit.maxMw) - unit.curve.value(unit.minMw));
            range += unit.maxMw - unit.minMw;
        }
        steepestSlope = steepest > 0 ? steepest : 1;
        usualSlope = Math.max(range > 0 ? climb / range : 0, 1e-3 * steepestSlope);
    }

    public static IndexedProblem of(DispatchCase source) {
        Forecast forecast = source.forecast();
        return new IndexedProblem(
                source,
                Units.of(source),
                forecast.loadMw().toArray(forecast.periods()),
                forecast.heatMw().toArray(forecast.periods()));
    }

    /** The same problem with the demand that a plan meets, so that a day that falls short can be searched as usual. */
    public IndexedProblem servedBy(Plan plan) {
        double[] load = loadMw.clone();
        double[] heat = heatMw.clone();
        for (int t = 0; t < periods; t++) {
            load[t] -= missingPowerMw(plan, t);
            heat[t] -= missingHeatMw(plan, t);
        }
        return new IndexedProblem(source, units, load, heat);
    }

    public double objective(Plan plan) {
        double total = 0;
        for (int i = 0; i < units.length; i++) {
            for (int t = 0; t < periods; t++) {
                total += value(plan, i, t);
            }
        }
        for (int t = 1; t < periods; t++) {
            double swing = swingMw(plan, t);
            total += source.objective().fluctuationWeight() * swing * swing;
        }
        return total;
    }

    /** One unit's share of the objective in one period. */
    public double value(Plan plan, int i, int t) {
        Unit unit = units[i];
        double value = unit.value(t, plan.output[i][t]);
        return unit.chp == null ? value : value + unit.chp.value(plan.output[i][t], plan.heat[i][t]);
    }

    public double emission(Plan plan) {
        double total = 0;
        for (int t = 0; t < periods; t++) {
            total += emission(plan, t);
        }
        return total;
    }

    public double emission(Plan plan, int t) {
        double total = 0;
        for (int i = 0; i < units.length; i++) {
            total += units[i].on[t] ? units[i].emission.value(plan.output[i][t]) : 0;
        }
        return total;
    }

    /** The change into period t of the load that fluctuation is measured on. */
    public double swingMw(Plan plan, int t) {
        return baseSwingMw[t] + plan.fleetsMw(t) - plan.fleetsMw(t - 1);
    }

    public double missingPowerMw(Plan plan, int t) {
        double missing = loadMw[t] + losses.lossMw(plan.output, t) + plan.fleetsMw(t);
        for (int i = 0; i < units.length; i++) {
            missing -= units[i].makesHeatOnly ? 0 : plan.output[i][t];
        }
        return missing;
    }

    public double missingHeatMw(Plan plan, int t) {
        double missing = heatMw[t];
        for (int i = 0; hasHeat && i < units.length; i++) {
            missing -= units[i].makesHeatOnly ? plan.output[i][t] : units[i].chp == null ? 0 : plan.heat[i][t];
        }
        return missing;
    }

    public Score score(Plan plan) {
        double mismatch = 0;
        for (int t = 0; t < periods; t++) {
            mismatch += Score.counted(missingPowerMw(plan, t)) + Score.counted(missingHeatMw(plan, t));
        }
        return new Score(mismatch, objective(plan));
    }

    public boolean isBeyondSlopes(double price) {
        return Math.abs(price) > 1.2 * steepestSlope;
    }

    /** How many numbers a plan decides. */
    public int size() {
        return sizeOf(source);
    }

    public static int sizeOf(DispatchCase source) {
        PowerSystem system = source.system();
        int plants = system.thermalUnits().size()
                + system.chpUnits().size()
                + system.boilers().size();
        return (plants
                        + Math.min(1, source.forecast().renewables().size())
                        + source.fleets().size())
                * source.periods();
    }

    private static double steepest(Unit unit) {
        double steepest = 0;
        for (double mw : unit.anchors) {
            steepest =
                    Math.max(steepest, Math.max(Math.abs(unit.curve.slope(mw, 1)), Math.abs(unit.curve.slope(mw, -1))));
        }
        Cogeneration chp = unit.chp;
        return chp == null
                ? steepest
                : steepest
                        + Math.abs(chp.heatSlope(unit.maxMw, chp.region().maxHeat))
                        + Math.abs(chp.powerHeat()) * chp.region().maxHeat;
    }
}
