package io.gridmoth.solver.internal.problem;

import io.gridmoth.model.DispatchCase;
import io.gridmoth.model.Forecast;
import io.gridmoth.model.Objective;
import io.gridmoth.model.PowerSystem;
import io.gridmoth.model.verify.Verifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A valid case as the solver sees it, with every unit's state fixed. All numbers are scaled by {@link #scale}; costs and
 * prices are per period, and weighted by the objective.
 */
public final class IndexedProblem {
    /** A price this many times the steepest slope comes from a limit, and not from a curve. */
    private static final double BEYOND_SLOPES = 1.2;

    public final DispatchCase source;
    public final Scaling scale;
    public final int periods;
    public final Unit[] units;
    /** The index of the unit that stands for all renewables, or −1. */
    public final int renewables;

    public final Store[] stores;
    public final LossFormula losses;

    public final PowerBalance power;
    public final HeatBalance heat;
    public final ReserveRequirement reserve;
    public final Fluctuation fluctuation;
    /** The couplings that have rows, in the order of their prices. */
    public final List<Coupling> couplings;
    /** How many rows they have in all. */
    public final int rows;

    /** What the units' starts add to the objective. */
    public final double startCost;
    /** The part of the objective that no plan changes, the starts included. */
    public final double fixedCost;
    /** A usual and the largest slope of the units' curves, both positive. */
    public final double usualSlope;

    public final double steepestSlope;
    /** A row that is missed by no more than this holds. It is just inside the verifier's tolerance. */
    public final double toleranceMw;

    private final Basis basis;
    private final RightSides sides;

    /** What all variants of a problem share. */
    private record Basis(DispatchCase source, Scaling scale, Store[] stores, LossFormula losses, Slopes slopes) {}

    /** The heat and the reserve have no periods if the case has no need of them. */
    private record RightSides(double[] loadMw, double[] heatMw, double[] reserveMw, double emissionCap) {}

    private IndexedProblem(Basis basis, Unit[] units, RightSides sides) {
        this.basis = basis;
        this.units = units;
        this.sides = sides;
        source = basis.source();
        scale = basis.scale();
        stores = basis.stores();
        losses = basis.losses();
        usualSlope = basis.slopes().usual();
        steepestSlope = basis.slopes().steepest();
        periods = source.periods();
        renewables = source.forecast().renewables().isEmpty()
                ? -1
                : source.system().thermalUnits().size()
                        + source.system().chpUnits().size();
        toleranceMw = 0.9 * Verifier.TOLERANCE_MW * Math.min(1, scale.power());

        power = new PowerBalance(0, units, losses, sides.loadMw());
        heat = new HeatBalance(power.end(), units, sides.heatMw());
        reserve = new ReserveRequirement(heat.end(), units, stores, sides.reserveMw());
        fluctuation = new Fluctuation(reserve.end(), source, scale, stores);
        Coupling cap = new EmissionCap(fluctuation.end(), units, sides.emissionCap());
        rows = cap.end();
        List<Coupling> needed = new ArrayList<>();
        for (Coupling coupling : List.of(power, heat, reserve, fluctuation, cap)) {
            if (coupling.rows > 0) {
                needed.add(coupling);
            }
        }
        couplings = List.copyOf(needed);

        double starts = 0;
        for (Unit unit : units) {
            starts += unit.startCost;
        }
        startCost = starts;
        fixedCost = starts + fluctuation.fixedCost();
    }

    /** The problem with every unit on wherever its rules allow. */
    public static IndexedProblem of(DispatchCase source) {
        Scaling scale = Scaling.of(source);
        Unit[] units = Units.of(source, scale);
        Slopes slopes = Slopes.of(units);
        Scaling priced = scale.withUsualSlope(slopes.usual());
        return priced.money() == scale.money() ? of(source, scale, units, slopes) : of(source, priced);
    }

    private static IndexedProblem of(DispatchCase source, Scaling scale) {
        Unit[] units = Units.of(source, scale);
        return of(source, scale, units, Slopes.of(units));
    }

    private static IndexedProblem of(DispatchCase source, Scaling scale, Unit[] units, Slopes slopes) {
        int periods = source.periods();
        PowerSystem system = source.system();
        Store[] stores = new Store[source.fleets().size()];
        for (int f = 0; f < stores.length; f++) {
            stores[f] = new Store(source.fleets().get(f), periods, system.periodHours(), scale);
        }
        Forecast forecast = source.forecast();
        double[] heatMw = scale.mw(forecast.heatMw(), periods);
        boolean makesHeat = !system.chpUnits().isEmpty() || !system.boilers().isEmpty();
        return new IndexedProblem(
                new Basis(source, scale, stores, new LossFormula(system.losses(), scale.power()), slopes),
                units,
                new RightSides(
                        scale.mw(forecast.loadMw(), periods),
                        makesHeat ? heatMw : unlessZero(heatMw),
                        unlessZero(scale.mw(forecast.reserveMw(), periods)),
                        Double.POSITIVE_INFINITY));
    }

    private static double[] unlessZero(double[] mw) {
        for (double value : mw) {
            if (value != 0) {
                return mw;
            }
        }
        return new double[0];
    }

    /**
     * The same problem with other states of the units. Minimum times and must-run are the caller's to keep.
     *
     * @param on by unit and period; a row that is null or absent leaves its unit as it is
     * @return null if ramps, zones or the limits on starts and stops leave a unit no path
     */
    public @Nullable IndexedProblem withCommitment(boolean[] @Nullable [] on) {
        Unit[] switched = units.clone();
        for (int i = 0; i < on.length; i++) {
            boolean[] states = on[i];
            Unit unit = states == null ? units[i] : units[i].withStates(states);
            if (unit == null) {
                return null;
            }
            switched[i] = unit;
        }
        return new IndexedProblem(basis, switched, sides);
    }

    /** By unit and period. The rows are the units' own, and must not be changed. */
    public boolean[][] states() {
        return Arrays.stream(units).map(unit -> unit.on).toArray(boolean[][]::new);
    }

    /** Whether the state of any unit in any period is left open by its outages and must-run. */
    public boolean hasOpenStates() {
        for (Unit unit : units) {
            SwitchingRules rules = unit.limits.commitment();
            for (int t = 0; rules != null && t < periods; t++) {
                if (unit.limits.capMw()[t] != 0 && !rules.mustRun[t]) {
                    return true;
                }
            }
        }
        return false;
    }

    /** The same case, scale and states, with an objective of scaled cost plus a price times scaled emission. */
    public IndexedProblem withEmissionPrice(double price) {
        Objective weights = new Objective(1, price * scale.power() / scale.money(), 0);
        IndexedProblem priced = of(source.withObjective(weights), scale);
        Unit[] same = new Unit[units.length];
        Arrays.setAll(same, i -> Objects.requireNonNull(priced.units[i].withStates(units[i].on)));
        return new IndexedProblem(priced.basis, same, sides);
    }

    /** The same problem with a cap on total emission as its last row. */
    public IndexedProblem withEmissionCap(double cap) {
        return new IndexedProblem(basis, units, new RightSides(sides.loadMw(), sides.heatMw(), sides.reserveMw(), cap));
    }

    /** The same problem with the demand that a plan meets, so that a day that falls short can be searched as usual. */
    public IndexedProblem servedBy(Plan plan) {
        return new IndexedProblem(
                basis,
                units,
                new RightSides(
                        served(power, sides.loadMw(), plan),
                        served(heat, sides.heatMw(), plan),
                        served(reserve, sides.reserveMw(), plan),
                        sides.emissionCap()));
    }

    private static double[] served(Coupling coupling, double[] demand, Plan plan) {
        double[] missing = coupling.missing(plan);
        double[] served = new double[demand.length];
        Arrays.setAll(served, t -> demand[t] - coupling.sense.violated(missing[t]));
        return served;
    }

    /** Gives the coefficients of one asset's quantity in all couplings. */
    public void coefficients(Quantity quantity, int asset, int t, Plan around, Coupling.Sink into) {
        for (int c = 0; c < couplings.size(); c++) {
            couplings.get(c).coefficients(quantity, asset, t, around, into);
        }
    }

    /** Whether reserve is required, and an asset may give some. */
    public boolean givesReserve(int asset) {
        return reserve.rows > 0
                && (asset < units.length
                        ? units[asset].maxReserveMw > 0
                        : Arrays.stream(stores[asset - units.length].maxReserveMw)
                                .anyMatch(mw -> mw > 0));
    }

    /** The balance that a unit's output goes into. */
    public Balance balanceOf(Unit unit) {
        return unit.makesHeatOnly ? heat : power;
    }

    public double objective(Plan plan) {
        double total = fixedCost;
        for (int i = 0; i < units.length; i++) {
            for (int t = 0; t < periods; t++) {
                total += value(plan, i, t);
            }
        }
        for (Coupling coupling : couplings) {
            if (coupling.sense == Coupling.Sense.SQUARED) {
                double[] missing = coupling.missing(plan);
                total += coupling.weight() * Vectors.dot(missing, missing, missing.length);
            }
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

    public Score score(Plan plan) {
        double[] missing = new double[rows];
        for (Coupling coupling : couplings) {
            if (coupling.priority != Coupling.Priority.OBJECTIVE) {
                System.arraycopy(coupling.missing(plan), 0, missing, coupling.first, coupling.rows);
            }
        }
        return score(missing, objective(plan));
    }

    /** @param missing by row, its right side less its left */
    public Score score(double[] missing, double objective) {
        double[] byPriority = new double[Coupling.Priority.values().length];
        for (Coupling coupling : couplings) {
            for (int row = coupling.first; row < coupling.end(); row++) {
                double mw = Math.abs(coupling.sense.violated(missing[row]));
                byPriority[coupling.priority.ordinal()] +=
                        mw <= toleranceMw ? 0 : Double.isNaN(mw) ? Double.MAX_VALUE : mw;
            }
        }
        return new Score(
                byPriority[Coupling.Priority.MISMATCH.ordinal()],
                byPriority[Coupling.Priority.RESERVE.ordinal()],
                objective);
    }

    public boolean isBeyondSlopes(double price) {
        return Math.abs(price) > BEYOND_SLOPES * steepestSlope;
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
}
