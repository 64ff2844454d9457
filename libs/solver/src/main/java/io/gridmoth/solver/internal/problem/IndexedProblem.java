package io.gridmoth.solver.internal.problem;

import io.gridmoth.model.DispatchCase;
import io.gridmoth.model.Fleet;
import io.gridmoth.model.FleetGroups;
import io.gridmoth.model.Forecast;
import io.gridmoth.model.Network;
import io.gridmoth.model.Objective;
import io.gridmoth.model.PowerSystem;
import io.gridmoth.solver.internal.network.Grid;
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
    /** Connection limits are watched from the start while they are no more than this many for each period. */
    private static final int FEW_CONNECTION_LIMITS = 4;

    /** The case with each group as a fleet of its own. */
    public final DispatchCase source;

    public final Scaling scale;
    public final int periods;
    public final Unit[] units;
    public final Store[] stores;
    /** The case's fleets, which the stores make up. */
    public final List<Connection> fleets;

    public final LossFormula losses;
    public final @Nullable Grid grid;

    public final Balance power;
    public final HeatBalance heat;
    public final ReserveRequirement reserve;
    public final Fluctuation fluctuation;
    public final WatchedLimits limits;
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
    /** A row that is missed by no more than this holds. */
    public final double toleranceMw;

    final Foundation foundation;
    private final RightSides sides;

    /**
     * The heat and the reserve have no periods if the case has no need of them.
     *
     * @param isServed whether the buses' shortfalls are given, and no longer count
     */
    private record RightSides(
            double[] loadMw, double[] heatMw, double[] reserveMw, double emissionCap, boolean isServed) {}

    private IndexedProblem(Foundation foundation, Unit[] units, RightSides sides, @Nullable WatchedLimits watched) {
        this.foundation = foundation;
        this.units = units;
        this.sides = sides;
        source = foundation.source;
        scale = foundation.scale;
        stores = foundation.stores;
        fleets = foundation.fleets;
        losses = foundation.losses;
        grid = foundation.grid;
        usualSlope = foundation.slopes.usual();
        steepestSlope = foundation.slopes.steepest();
        periods = source.periods();
        toleranceMw = foundation.toleranceMw();

        power = foundation.islands == null ? new PowerBalance(0, units, losses, sides.loadMw()) : foundation.islands;
        heat = new HeatBalance(power.end(), units, sides.heatMw());
        reserve = new ReserveRequirement(heat.end(), units, foundation, sides.reserveMw());
        fluctuation = new Fluctuation(reserve.end(), source, scale, stores);
        limits =
                watched == null ? new WatchedLimits(fluctuation.end(), periods, foundation.limits, List.of()) : watched;
        Coupling cap = new EmissionCap(limits.end(), units, sides.emissionCap());
        rows = cap.end();
        List<Coupling> needed = new ArrayList<>();
        for (Coupling coupling : List.of(power, heat, reserve, fluctuation, limits, cap)) {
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
    public static IndexedProblem of(DispatchCase given) {
        DispatchCase source = FleetGroups.expand(given);
        Scaling scale = Scaling.of(source);
        Network network = source.system().network();
        Grid grid = network == null ? null : new Grid(network, source.forecast(), scale.power());
        Unit[] units = Units.of(source, scale, grid);
        Scaling priced = scale.withUsualSlope(Slopes.of(units, new Store[0]).usual());
        units = priced.money() == scale.money() ? units : Units.of(source, priced, grid);
        Forecast forecast = source.forecast();
        double[] heatMw = scale.mw(forecast.heatMw(), source.periods());
        boolean makesHeat = !source.system().chpUnits().isEmpty()
                || !source.system().boilers().isEmpty();
        RightSides sides = new RightSides(
                scale.mw(forecast.loadMw(), source.periods()),
                makesHeat ? heatMw : unlessZero(heatMw),
                unlessZero(scale.mw(forecast.reserveMw(), source.periods())),
                Double.POSITIVE_INFINITY,
                false);
        IndexedProblem problem =
                new IndexedProblem(new Foundation(given, source, priced, grid, units), units, sides, null);
        List<Limit> connections = problem.foundation.connectionLimits;
        // A plan's reserve gives way to a connection's limit unseen, so no scan would ask for that row.
        boolean isWatched = connections.size() <= FEW_CONNECTION_LIMITS * problem.periods || problem.reserve.rows > 0;
        return isWatched && !connections.isEmpty() ? problem.watching(connections) : problem;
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
        for (int i = 0; i < Math.min(on.length, units.length); i++) {
            boolean[] states = on[i];
            Unit unit = states == null ? units[i] : units[i].withStates(states);
            if (unit == null) {
                return null;
            }
            switched[i] = unit;
        }
        return new IndexedProblem(foundation, switched, sides, limits);
    }

    /** A rough stand-in without states, whose prices and binding limits are near those of the best commitment. */
    public IndexedProblem withStatesRelaxed() {
        return new IndexedProblem(
                foundation, Arrays.stream(units).map(RelaxedStates::of).toArray(Unit[]::new), sides, limits);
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
        DispatchCase weighted = source.withObjective(new Objective(1, price * scale.power() / scale.money(), 0));
        Unit[] priced = Units.of(weighted, scale, grid);
        Arrays.setAll(priced, i -> Objects.requireNonNull(priced[i].withStates(units[i].on)));
        return rebuilt(weighted, priced);
    }

    /** The same problem with a cap on total emission as its last row. */
    public IndexedProblem withEmissionCap(double cap) {
        RightSides capped = new RightSides(sides.loadMw(), sides.heatMw(), sides.reserveMw(), cap, sides.isServed());
        return new IndexedProblem(foundation, units, capped, limits);
    }

    /** Whether a network that falls short needs {@link #withBusShortfalls} to say where. */
    public boolean needsBusShortfalls(Score score) {
        return grid != null && foundation.shortfalls == null && score.overloadMw() + score.mismatchMw() > 0;
    }

    /** The same problem with further units, after all others, for what falls short at each bus. */
    public IndexedProblem withBusShortfalls() {
        List<Unit> all = new ArrayList<>(List.of(units));
        all.addAll(Supplies.shortfalls(Objects.requireNonNull(grid), units, stores, periods));
        return rebuilt(source, all.toArray(new Unit[0]));
    }

    /** Whether the buses may fall short, and that counts as a mismatch. */
    public boolean countsBusShortfalls() {
        return foundation.shortfalls != null && !sides.isServed();
    }

    /** Whether a unit's output is a mismatch, and no part of a feasible plan. */
    public boolean isShortfall(int asset) {
        return asset < units.length && units[asset].role.isShortfall() && !sides.isServed();
    }

    private IndexedProblem rebuilt(DispatchCase expanded, Unit[] others) {
        Foundation other = new Foundation(foundation.given, expanded, scale, grid, others);
        return new IndexedProblem(other, others, sides, null).watching(limits.limits());
    }

    /** The same problem with rows for these limits too. Those of a kind that it does not have are passed over. */
    public IndexedProblem watching(List<Limit> more) {
        List<Limit> known = more.stream()
                .filter(limit -> limit.kind() != Limit.Kind.BUS_SHORTFALL)
                .toList();
        return known.isEmpty() ? this : watching(limits.with(known, Plan.middle(this)));
    }

    /** This problem if a plan passes no limit that lacks a row. Else one with more rows, also for what is within a share. */
    public IndexedProblem watchingBroken(Plan plan, double margin) {
        return watching(limits.widened(plan, margin));
    }

    /** The same problem with rows for the nearest of the limits that a plan comes within a share of. */
    public IndexedProblem watchingNear(Plan plan, double margin) {
        return limits.exist() ? watching(limits.near(plan, margin)) : this;
    }

    /** The same problem without the rows of lines that a plan leaves a share of their limits on. */
    public IndexedProblem unwatchingFar(Plan plan, double margin) {
        return watching(limits.narrowed(plan, margin));
    }

    /** The same problem with the rows that a variant of it watches. */
    public IndexedProblem watching(WatchedLimits others) {
        return others == limits ? this : new IndexedProblem(foundation, units, sides, others);
    }

    /** A variant's prices on this problem's rows, with 0 for a limit that the variant does not watch. */
    public Prices pricesOf(IndexedProblem variant, Prices prices) {
        if (variant.limits == limits && variant.rows == rows) {
            return prices;
        }
        double[] own = new double[rows];
        System.arraycopy(prices.rows(), 0, own, 0, Math.min(limits.first, variant.limits.first));
        for (int k = 0; k < limits.rows; k++) {
            int known = variant.limits.rowOf(limits.row(k).limit());
            own[limits.first + k] = known < 0 ? 0 : variant.limits.price(prices, known);
        }
        if (rows > limits.end() && variant.rows > variant.limits.end()) {
            own[rows - 1] = prices.rows()[variant.rows - 1];
        }
        return prices.withRows(own);
    }

    /** The same problem with the demand that a plan meets, so that a day that falls short can be searched as usual. */
    public IndexedProblem servedBy(Plan plan) {
        Unit[] fixed = units.clone();
        Arrays.setAll(fixed, i -> isShortfall(i) ? Supplies.fixed(units[i], plan.output[i]) : units[i]);
        RightSides met = new RightSides(
                grid == null ? served(power, sides.loadMw(), plan) : sides.loadMw(),
                served(heat, sides.heatMw(), plan),
                served(reserve, sides.reserveMw(), plan),
                sides.emissionCap(),
                true);
        return new IndexedProblem(foundation, fixed, met, limits);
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

    /** What the balance and the limits pay for one MW that an asset other than a link supplies, losses aside. */
    public double priceAt(Prices prices, int asset, int t) {
        double price = power.price(prices, Math.max(0, power.rowOf(asset, t)));
        for (int k : limits.rowsIn(t)) {
            price += (asset < units.length ? 1 : -1) * limits.row(k).coefficient(asset) * limits.price(prices, k);
        }
        return price;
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
        double total = fixedCost + wear(plan, 0, periods);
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

    /** The fleets' share of the objective in the periods from {@code from} up to {@code to}. */
    public double wear(Plan plan, int from, int to) {
        double total = 0;
        for (int f = 0; f < stores.length; f++) {
            for (int t = from; stores[f].wear != 0 && t < to; t++) {
                total += stores[f].wear * Math.max(0, -plan.fleet[f][t]);
            }
        }
        return total;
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
            total += units[i].emission(t, plan.output[i][t]);
        }
        return total;
    }

    /** It counts every limit, watched or not. */
    public Score score(Plan plan) {
        double[] missing = new double[rows];
        for (Coupling coupling : couplings) {
            if (coupling.priority != Coupling.Priority.OBJECTIVE && coupling != limits) {
                System.arraycopy(coupling.missing(plan), 0, missing, coupling.first, coupling.rows);
            }
        }
        return score(missing, limits.overloadMw(plan), plan, objective(plan));
    }

    /**
     * @param missing by row, its right side less its left
     * @param plan has the buses' shortfalls
     */
    public Score score(double[] missing, double overloadMw, Plan plan, double objective) {
        double[] byPriority = new double[Coupling.Priority.values().length];
        for (Coupling coupling : couplings) {
            for (int k = 0; k < coupling.rows; k++) {
                double mw = Math.abs(coupling.sense.violated(missing[coupling.first + k]));
                byPriority[coupling.priority.ordinal()] +=
                        mw <= coupling.toleranceMw(k, toleranceMw) ? 0 : Double.isNaN(mw) ? Double.MAX_VALUE : mw;
            }
        }
        for (int i = units.length - 1; i >= 0 && isShortfall(i); i--) {
            for (double mw : plan.output[i]) {
                byPriority[Coupling.Priority.MISMATCH.ordinal()] += Math.abs(mw) <= toleranceMw ? 0 : Math.abs(mw);
            }
        }
        return new Score(
                overloadMw + byPriority[Coupling.Priority.LIMIT.ordinal()],
                byPriority[Coupling.Priority.MISMATCH.ordinal()],
                byPriority[Coupling.Priority.RESERVE.ordinal()],
                objective);
    }

    public boolean isBeyondSlopes(double price) {
        return Math.abs(price) > BEYOND_SLOPES * steepestSlope;
    }

    /** How many numbers a plan decides. */
    public int size() {
        return (units.length + stores.length) * periods;
    }

    /** The same before a case is indexed, with its renewables as one. */
    public static int sizeOf(DispatchCase given) {
        PowerSystem system = given.system();
        int assets = system.thermalUnits().size()
                + system.chpUnits().size()
                + system.boilers().size()
                + Math.min(1, given.forecast().renewables().size())
                + given.forecast().markets().size();
        for (Fleet fleet : given.fleets()) {
            assets += Math.max(1, fleet.groups().size());
        }
        return Math.max(1, assets) * given.periods();
    }
}
