package io.gridmoth.solver.internal.commitment;

import io.gridmoth.solver.internal.bound.Coefficients;
import io.gridmoth.solver.internal.bound.Dual;
import io.gridmoth.solver.internal.problem.Coupling;
import io.gridmoth.solver.internal.problem.Doubles;
import io.gridmoth.solver.internal.problem.Plan;
import io.gridmoth.solver.internal.problem.Unit;
import io.gridmoth.solver.internal.problem.Vectors;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Some of a model's assets in a window of periods, with all else held to a candidate. Its sets of columns are those of
 * its units, and then those of the CHP units and fleets if it has the whole horizon.
 */
final class Subproblem {
    private static final boolean[] NO_STATES = {};
    private static final double[] NO_OUTPUTS = {};

    final CommitmentModel model;
    final Candidate base;
    final int from;
    final int to;
    /** The model's indices of the units that may change. */
    final int[] units;

    final int sets;
    final MasterRow[] rows;
    /** What the rest adds to the master's value, to make it the model's. */
    final double offset;
    /** Whether nothing is held to the base, so that a bound here is one on the whole problem. */
    final boolean isWhole;

    private final UnitWindow[] windows;
    private final Column[] baseColumns;
    /** By row, the problem's. */
    private final int[] rowIndex;

    /** The whole problem. */
    Subproblem(CommitmentModel model, Candidate base) {
        this(
                model,
                base,
                0,
                model.problem.periods,
                IntStream.range(0, model.units.length).toArray(),
                true);
    }

    Subproblem(CommitmentModel model, Candidate base, int from, int to, int[] units) {
        this(model, base, from, to, units, false);
    }

    private Subproblem(CommitmentModel model, Candidate base, int from, int to, int[] units, boolean isWhole) {
        this.model = model;
        this.base = base;
        this.from = from;
        this.to = to;
        this.units = units;
        this.isWhole = isWhole;
        sets = units.length + (isWhole ? model.others.length : 0);
        rowIndex = isWhole ? IntStream.range(0, model.problem.rows).toArray() : rowsOfUnits();
        windows = new UnitWindow[units.length];
        baseColumns = new Column[units.length];
        double[] scratch = new double[model.problem.rows];
        for (int s = 0; s < units.length; s++) {
            int i = model.units[units[s]];
            Unit unit = base.problem().units[i];
            double[] mw = base.plan().output[i];
            windows[s] = new UnitWindow(model.rules[units[s]], from, to, unit, mw);
            baseColumns[s] =
                    column(s, Arrays.copyOfRange(unit.on, from, to), Arrays.copyOfRange(mw, from, to), scratch);
        }
        rows = new MasterRow[rowIndex.length];
        if (isWhole) {
            Arrays.setAll(rows, r -> model.row(r, model.rightSide[r]));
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

    /** A node without restrictions that starts from the base's columns, and from prices on the problem's rows. */
    Node root(double[] prices) {
        byte[][] state = new byte[units.length][];
        Column[][] columns = new Column[sets][];
        Arrays.setAll(state, s -> rules(s).state);
        Arrays.setAll(columns, s -> s < units.length ? new Column[] {baseColumns[s]} : new Column[0]);
        double[] center = new double[rows.length];
        Arrays.setAll(center, r -> Doubles.clamp(prices[rowIndex[r]], rows[r].lowPrice(), rows[r].highPrice()));
        return new Node(state, columns, center);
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
            pool.add(column(set, on, mw, new double[prices.length]));
        }
        return value;
    }

    /** The same for a CHP unit or a fleet. Returns a floor under its value. */
    double priceOther(int set, double[] prices, double cutoff, ColumnPool pool) {
        Dual.Answer answer = model.answer(model.others[set - units.length], prices);
        if (answer.cost() - Vectors.dot(prices, answer.activity(), prices.length) < cutoff) {
            pool.add(new Column(answer.cost(), answer.activity(), NO_STATES, NO_OUTPUTS));
        }
        return answer.floor();
    }

    /** Puts a mix without fractions into a candidate's plan. Null if that breaks a minimum time or leaves no path. */
    @Nullable
    Candidate splice(ColumnPool[] pools, Candidate into, Dispatcher dispatcher) {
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
        if (model.problem.renewables >= 0) {
            // The renewables take what the units leave, as in the master.
            double[] mw = plan.output[model.problem.renewables];
            for (int t = from; t < to; t++) {
                mw[t] += model.problem.power.missing(plan, t);
            }
        }
        return dispatcher.repaired(into.problem(), on, plan);
    }

    private Column column(int set, boolean[] on, double[] mw, double[] scratch) {
        UnitWindow window = windows[set];
        for (int k = 0; k < mw.length; k++) {
            if (on[k]) {
                model.ofOutput[units[set]].add(from + k, mw[k], scratch);
                model.ofReserve[units[set]].add(from + k, window.reserveMw(on, mw, k), scratch);
            }
        }
        double[] activity = new double[rowIndex.length];
        for (int r = 0; r < activity.length; r++) {
            activity[r] = scratch[rowIndex[r]];
            scratch[rowIndex[r]] = 0;
        }
        return new Column(window.cost(on, mw), activity, on, mw);
    }

    private int[] rowsOfUnits() {
        BitSet entered = new BitSet();
        for (int u : units) {
            for (int t = from; t < to; t++) {
                model.ofOutput[u].markRows(t, entered);
                model.ofReserve[u].markRows(t, entered);
            }
        }
        return entered.stream().toArray();
    }

    /** Sets each row's demand to what the held assets leave, and returns the base's value in this subproblem. */
    private double holdRest() {
        double[] missing = new double[model.problem.rows];
        for (Coupling coupling : base.problem().couplings) {
            System.arraycopy(coupling.missing(base.plan()), 0, missing, coupling.first, coupling.rows);
        }
        double[] supply = model.supplyOf(base.plan());
        double[] demand = new double[rows.length];
        double value = 0;
        for (Column column : baseColumns) {
            Vectors.addScaled(demand, 1, column.activity, demand.length);
            value += column.cost;
        }
        for (int r = 0; r < rows.length; r++) {
            int row = rowIndex[r];
            rows[r] = model.row(row, demand[r] + supply[row] + missing[row]);
            value += model.penalty(row, missing[row]);
        }
        return value;
    }
}
