package io.gridmoth.solver.internal.commitment;

import io.gridmoth.solver.internal.bound.Coefficients;
import io.gridmoth.solver.internal.bound.Dual;
import io.gridmoth.solver.internal.problem.Balance;
import io.gridmoth.solver.internal.problem.Coupling;
import io.gridmoth.solver.internal.problem.Doubles;
import io.gridmoth.solver.internal.problem.IndexedProblem;
import io.gridmoth.solver.internal.problem.Plan;
import io.gridmoth.solver.internal.problem.Unit;
import io.gridmoth.solver.internal.problem.Vectors;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Some of a model's assets in a window of periods, with all else held to a candidate. Its sets of columns are those of
 * its units, then those of the CHP units and fleets unless they are held, and then those of the supplies.
 */
final class Subproblem {
    private static final boolean[] NO_STATES = {};

    final CommitmentModel model;
    final CommittedPlan base;
    final int from;
    final int to;
    /** The model's indices of the units that may change. */
    final int[] units;

    /** For how many periods from the first on a mix has to be whole. */
    final int decidedPeriods;

    final int sets;
    /** The first set that is a supply's. */
    final int firstSupply;

    final MasterRow[] rows;
    /** What the rest adds to the master's value, to make it the model's. */
    final double offset;
    /** Whether nothing is held to the base, so that a bound here is one on the whole problem. */
    final boolean isWhole;

    private final List<SupplyPeriod> supplies;
    private final UnitWindow[] windows;
    private final MasterColumn[] baseColumns;
    /** By row, the problem's. */
    private final int[] rowIndex;

    /** By the problem's rows, fixed prices for those that are left out; null if the rest is held to the base. */
    private final double @Nullable [] outerPrices;

    /** The whole problem. */
    Subproblem(CommitmentModel model, CommittedPlan base) {
        this(model, base, 0, model.problem.periods, new double[model.problem.rows]);
    }

    /** Some units in a window, with all else held to the base. */
    Subproblem(CommitmentModel model, CommittedPlan base, int from, int to, int[] units) {
        this(model, base, from, to, units, rowsOf(model, units, from, to), from, to, null);
    }

    /** All assets through the whole horizon, with the rows of some periods, and fixed prices in place of the others. */
    Subproblem(CommitmentModel model, CommittedPlan base, int first, int end, double[] outerPrices) {
        this(
                model,
                base,
                0,
                model.problem.periods,
                IntStream.range(0, model.units.length).toArray(),
                rowsIn(model.problem, first, end),
                first,
                end,
                outerPrices.clone());
    }

    private Subproblem(
            CommitmentModel model,
            CommittedPlan base,
            int from,
            int to,
            int[] units,
            int[] rowIndex,
            int rowsFrom,
            int decidedTo,
            double @Nullable [] outerPrices) {
        this.model = model;
        this.base = base;
        this.from = from;
        this.to = to;
        this.units = units;
        this.rowIndex = rowIndex;
        this.outerPrices = outerPrices;
        decidedPeriods = decidedTo - from;
        isWhole = outerPrices != null && rowIndex.length == model.problem.rows;
        supplies = suppliesIn(model, rowsFrom, decidedTo);
        firstSupply = units.length + (outerPrices == null ? 0 : model.others.length);
        sets = firstSupply + supplies.size();
        if (outerPrices != null) {
            spread(new double[rowIndex.length], outerPrices);
        }
        windows = new UnitWindow[units.length];
        baseColumns = new MasterColumn[units.length];
        for (int s = 0; s < units.length; s++) {
            int i = model.units[units[s]];
            Unit unit = base.problem().units[i];
            double[] mw = base.plan().output[i];
            windows[s] = new UnitWindow(model.rules[units[s]], from, to, unit, mw);
            baseColumns[s] = column(s, Arrays.copyOfRange(unit.on, from, to), Arrays.copyOfRange(mw, from, to));
        }
        rows = new MasterRow[rowIndex.length];
        if (outerPrices != null) {
            Arrays.setAll(rows, r -> model.row(rowIndex[r], model.rightSide[rowIndex[r]]));
            offset = model.constant();
        } else {
            offset = model.value(base.rank()) - holdRest();
        }
    }

    int length() {
        return to - from;
    }

    UnitRules rules(int set) {
        return windows[set].rules;
    }

    int kind(int set) {
        return model.kind[units[set]];
    }

    /** A node without restrictions that starts from the base's columns, and from prices on the problem's first rows. */
    Node root(double[] prices) {
        byte[][] state = new byte[units.length][];
        MasterColumn[][] columns = new MasterColumn[sets][];
        Arrays.setAll(state, s -> rules(s).state);
        Arrays.setAll(columns, s -> s < units.length ? new MasterColumn[] {baseColumns[s]} : new MasterColumn[0]);
        double[] center = new double[rows.length];
        Arrays.setAll(
                center,
                r -> Doubles.clamp(
                        rowIndex[r] < prices.length ? prices[rowIndex[r]] : 0,
                        rows[r].lowPrice(),
                        rows[r].highPrice()));
        return new Node(state, columns, center);
    }

    /** The same from a solved root of the whole problem with fewer rows, whose bound still holds. */
    Node root(Node earlier) {
        Node root = root(earlier.center);
        root.proved = earlier.proved;
        for (int s = 0; s < units.length; s++) {
            int set = s;
            root.columns[s] = Arrays.stream(earlier.columns[s])
                    .map(column -> column(set, column.on, column.mw))
                    .toArray(MasterColumn[]::new);
        }
        return root;
    }

    /** A node in which the units keep the base's states outside some periods. */
    Node heldOutside(Node node, int first, int end) {
        Node held = node.child();
        for (int s = 0; s < units.length; s++) {
            byte[] state = node.state[s].clone();
            for (int t = from; t < to; t++) {
                state[t] =
                        t >= first && t < end ? state[t] : baseColumns[s].on[t - from] ? UnitRules.ON : UnitRules.OFF;
            }
            held.state[s] = state;
        }
        return held;
    }

    /** The weight that a unit's mix gives to its plan in the base. */
    double baseWeight(int set, ColumnPool pool) {
        return pool.heaviest() == baseColumns[set] ? baseColumns[set].weight : 0;
    }

    /** A vector over the problem's rows for {@link #spread} to write into. */
    double[] newPrices() {
        return outerPrices == null ? new double[model.problem.rows] : outerPrices.clone();
    }

    /** Writes the master's prices into a vector over the problem's rows. */
    void spread(double[] prices, double[] byProblemRow) {
        for (int r = 0; r < rowIndex.length; r++) {
            byProblemRow[rowIndex[r]] = prices[r];
        }
    }

    /**
     * Finds a unit's best answer, and adds it to a pool if its value is under a cutoff. Returns the lesser of the two.
     *
     * @param prices by the problem's rows. The pricer holds the prices of being on
     */
    double priceUnit(int set, UnitPricer pricer, double[] prices, byte[] state, double cutoff, ColumnPool pool) {
        Coefficients ofOutput = model.ofOutput[units[set]];
        Coefficients ofReserve = model.ofReserve[units[set]];
        for (int t = from; t < to; t++) {
            pricer.costs.energyPrice[t] = ofOutput.paid(t, prices);
            pricer.costs.reservePrice[t] = ofReserve.paid(t, prices);
        }
        double value = pricer.leastCost(windows[set], state, cutoff);
        if (value < cutoff) {
            boolean[] on = new boolean[length()];
            double[] mw = new double[length()];
            pricer.writePlan(windows[set], on, mw);
            pool.add(column(set, on, mw));
        }
        return value;
    }

    /** The same for any other set. Returns a floor under its value. */
    double priceOther(int set, double[] prices, double cutoff, ColumnPool pool) {
        if (set >= firstSupply) {
            SupplyPeriod supply = supplies.get(set - firstSupply);
            double netCost = supply.netCost(prices);
            double mw = netCost < 0 ? supply.highMw() : supply.lowMw();
            if (netCost * mw < cutoff && !pool.hasOutput(mw)) {
                pool.add(column(supply, mw));
            }
            return netCost * mw;
        }
        Dual.Answer answer = model.answer(model.others[set - units.length], prices);
        if (answer.cost() - Vectors.dot(prices, answer.activity(), prices.length) < cutoff) {
            pool.add(column(answer.cost(), answer.activity(), NO_STATES, answer.mw()));
        }
        return answer.floor();
    }

    /** Puts a mix without fractions into a candidate's plan. Null if that breaks a minimum time or leaves no path. */
    @Nullable
    CommittedPlan splice(ColumnPool[] pools, CommittedPlan into, Dispatcher dispatcher) {
        Plan plan = into.plan().copy();
        boolean[][] on = new boolean[model.problem.units.length][];
        for (int s = 0; s < units.length; s++) {
            int i = model.units[units[s]];
            Unit unit = into.problem().units[i];
            boolean[] states = pools[s].heaviest().on;
            on[i] = unit.on.clone();
            System.arraycopy(states, 0, on[i], from, length());
            System.arraycopy(pools[s].mixedMw(states), 0, plan.output[i], from, length());
            if (!Arrays.equals(on[i], unit.on)
                    && !new UnitWindow(rules(s), 0, unit.on.length, unit, plan.output[i])
                            .allows(on[i], plan.output[i])) {
                return null;
            }
        }
        for (int s = units.length; s < firstSupply; s++) {
            int f = model.others[s - units.length] - plan.output.length;
            if (f >= 0) {
                plan.fleet[f] = pools[s].mixedMw();
            }
        }
        mixSupplies(pools, plan);
        return dispatcher.repaired(into.problem().watching(model.problem.limits), on, plan);
    }

    /** The base with every set's mix in it, fractions and all. */
    Plan mix(ColumnPool[] pools) {
        Plan plan = base.plan().copy();
        for (int s = 0; s < firstSupply; s++) {
            int asset = s < units.length ? model.units[units[s]] : model.others[s - units.length];
            System.arraycopy(pools[s].mixedMw(), 0, plan.path(asset), from, length());
        }
        mixSupplies(pools, plan);
        return plan;
    }

    /** Writes the supplies' mixes. The rows' own supplies take what is left, as in the master. */
    void mixSupplies(ColumnPool[] pools, Plan plan) {
        for (int s = firstSupply; s < sets; s++) {
            SupplyPeriod supply = supplies.get(s - firstSupply);
            plan.output[supply.unit()][supply.period()] = pools[s].mixedMw()[0];
        }
        Balance power = model.problem.power;
        for (SupplyPeriod supply : model.freeSupplies) {
            int t = supply.period();
            if (t >= from && t < to) {
                double[] mw = plan.output[supply.unit()];
                double wanted = mw[t] + power.missing(plan, power.rowOf(supply.unit(), t));
                mw[t] = Doubles.clamp(wanted, supply.lowMw(), supply.highMw());
            }
        }
    }

    private MasterColumn column(SupplyPeriod supply, double mw) {
        if (mw == 0) {
            return new MasterColumn(0, MasterColumn.IDLE, NO_STATES, new double[1]);
        }
        double[] activity = new double[model.problem.rows];
        supply.ofOutput().add(supply.period(), mw, activity);
        return column(supply.costPerMw() * mw, activity, NO_STATES, new double[] {mw});
    }

    private static List<SupplyPeriod> suppliesIn(CommitmentModel model, int from, int to) {
        return model.supplies.stream()
                .filter(supply -> supply.period() >= from && supply.period() < to)
                .toList();
    }

    private MasterColumn column(int set, boolean[] on, double[] mw) {
        UnitWindow window = windows[set];
        double[] activity = new double[model.problem.rows];
        for (int k = 0; k < mw.length; k++) {
            if (on[k]) {
                model.ofOutput[units[set]].add(from + k, mw[k], activity);
                model.ofReserve[units[set]].add(from + k, window.reserveMw(on, mw, k), activity);
            }
        }
        return column(window.cost(on, mw), activity, on, mw);
    }

    /** @param activity in all of the problem's rows */
    private MasterColumn column(double cost, double[] activity, boolean[] on, double[] mw) {
        if (rowIndex.length == activity.length) {
            return new MasterColumn(cost, activity, on, mw);
        }
        double[] inRows = new double[rowIndex.length];
        for (int r = 0; r < inRows.length; r++) {
            inRows[r] = activity[rowIndex[r]];
        }
        return new MasterColumn(
                cost - (outerPrices == null ? 0 : Vectors.dot(outerPrices, activity, activity.length)), inRows, on, mw);
    }

    private static int[] rowsOf(CommitmentModel model, int[] units, int from, int to) {
        BitSet entered = new BitSet();
        for (int u : units) {
            for (int t = from; t < to; t++) {
                model.ofOutput[u].markRows(t, entered);
                model.ofReserve[u].markRows(t, entered);
            }
        }
        suppliesIn(model, from, to).forEach(supply -> supply.ofOutput().markRows(supply.period(), entered));
        return entered.stream().toArray();
    }

    private static int[] rowsIn(IndexedProblem problem, int first, int end) {
        return problem.couplings.stream()
                .flatMapToInt(coupling -> IntStream.range(0, coupling.rows)
                        .filter(k -> coupling.period(k) >= first && coupling.period(k) < end)
                        .map(k -> coupling.first + k))
                .toArray();
    }

    /** Sets each row's demand to what the held assets leave, and returns the base's value in this subproblem. */
    private double holdRest() {
        double[] missing = new double[model.problem.rows];
        for (Coupling coupling : base.problem().watching(model.problem.limits).couplings) {
            System.arraycopy(coupling.missing(base.plan()), 0, missing, coupling.first, coupling.rows);
        }
        double[] supply = model.supplyOf(base.plan());
        double[] demand = new double[rows.length];
        double value = 0;
        for (MasterColumn column : baseColumns) {
            column.addTo(demand, 1);
            value += column.cost;
        }
        for (SupplyPeriod period : supplies) {
            double mw = base.plan().output[period.unit()][period.period()];
            period.ofOutput().add(period.period(), mw, supply);
            value += period.costPerMw() * mw;
        }
        for (int r = 0; r < rows.length; r++) {
            int row = rowIndex[r];
            rows[r] = model.row(row, demand[r] + supply[row] + missing[row]);
            value += model.penalty(row, missing[row]);
        }
        return value;
    }
}
