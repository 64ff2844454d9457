package io.gridmoth.solver.internal.commitment;

import io.gridmoth.solver.internal.work.WorkBudget;
import io.gridmoth.solver.internal.work.Workers;
import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Solves the nodes of one subproblem. Each pass solves the master within a box around the best prices so far, and then
 * asks every asset for its best answer to the master's prices, which gives new columns and a bound (Marsten, Hogan and
 * Blankenship, 1975). The box grows wherever it holds the prices back.
 */
final class ColumnGeneration {
    static final int MOST_COUNT_LIMITS = 64;
    /** A unit's share of being on is whole if it is this near to 0 or 1. */
    static final double WHOLE = 1e-6;

    /** Half the box's first width as a share of the usual price: for the problem's rows, and for a count. */
    private static final double FIRST_RADIUS = 0.1;

    private static final double FIRST_COUNT_RADIUS = 1;
    private static final double GROWTH = 2.5;
    /** The box grows after a pass that gains this share of what the master promised. */
    private static final double GOOD_STEP = 0.1;
    /** A row is open if it is missed by this share of a usual unit. */
    private static final double OPEN = 1e-8;
    /** And it is missed for certain at this share. */
    private static final double MISSED = 1e-4;
    /** The share of the bound's terms that is taken off for their rounding. */
    private static final double ROUNDING = 1e-11;

    /** For how many solves a column is kept outside the mix. Pricing finds it again if it is needed. */
    private static final int MOST_IDLE_SOLVES = 8;
    /** The same once the master has so many columns that they, and not the passes, take the time. */
    private static final int FEWER_IDLE_SOLVES = 2;

    private static final int MANY_COLUMNS = 600;

    private static final int MOST_PASSES = 400;
    private static final int MOST_TASKS = 8;
    private static final int OUTPUTS_PER_TASK = 2000;
    // In look-ups of a cost: pricing one period of a unit or of another asset, and so many of the master's operations.
    private static final int UNIT_WORK = 3;
    private static final int OTHER_WORK = 20;
    private static final int OPERATIONS_PER_WORK = 200;

    enum Outcome {
        SOLVED,
        /** The node's bound has reached the cutoff. */
        CUT_OFF,
        STOPPED
    }

    final Subproblem subproblem;
    final ColumnPool[] pools;
    /** By kind, its sets. */
    final int[][] members;

    // Of the node last solved.
    /** The master's value in the model's terms. */
    double value;
    /** By unit and period to decide, its share of being on. */
    final double[][] share;

    boolean isIntegral;

    private final CommitmentModel model;
    private final MasterSimplex master;
    private final UnitPricer[] pricers;
    private final double[] radius;
    private final double[] prices;
    private final double[] floors;
    private final int ownRows;
    private Workers workers;
    private WorkBudget budget;
    private boolean addedColumns;
    /** The limits and columns of the node last solved. Its children can go on from its basis. */
    private List<CountLimit> counts = List.of();

    private MasterColumn[][] lastColumns = new MasterColumn[0][];

    ColumnGeneration(Subproblem subproblem, Workers workers, WorkBudget budget) {
        this.subproblem = subproblem;
        this.workers = workers;
        this.budget = budget;
        model = subproblem.model;
        ownRows = subproblem.rows.length;
        master = new MasterSimplex(ownRows + MOST_COUNT_LIMITS, subproblem.sets, model.usualMw);
        radius = new double[ownRows + MOST_COUNT_LIMITS];
        prices = subproblem.newPrices();
        floors = new double[subproblem.sets];
        share = new double[subproblem.units.length][subproblem.decidedPeriods];
        pools = new ColumnPool[subproblem.sets];
        Arrays.setAll(pools, s -> new ColumnPool());
        int tasks = Math.min(MOST_TASKS, subproblem.firstSupply * subproblem.length() / OUTPUTS_PER_TASK);
        pricers = new UnitPricer[workers.threads > 1 ? Math.max(1, tasks) : 1];
        Arrays.setAll(pricers, task -> new UnitPricer(model.problem.periods));
        priceExactly(subproblem.isWhole);
        members = new int[model.kinds][0];
        for (int s = 0; s < subproblem.units.length; s++) {
            int kind = subproblem.kind(s);
            members[kind] = Arrays.copyOf(members[kind], members[kind].length + 1);
            members[kind][members[kind].length - 1] = s;
        }
    }

    /** For a search that goes on in another thread. */
    void handOver(Workers others, WorkBudget otherBudget) {
        workers = others;
        budget = otherBudget;
    }

    /** Raises the node's bounds and leaves it its columns and best prices, so a later call goes on from there. */
    Outcome solve(Node node, double cutoff, Accuracy accuracy, BooleanSupplier stop) {
        if (!load(node)) {
            node.bound = Double.POSITIVE_INFINITY;
            node.proved = Double.POSITIVE_INFINITY;
            value = Double.POSITIVE_INFINITY;
            return Outcome.CUT_OFF;
        }
        Outcome outcome = null;
        for (int pass = 0; outcome == null; pass++) {
            outcome = pass == MOST_PASSES || stop.getAsBoolean() ? Outcome.STOPPED : pass(node, cutoff, accuracy, stop);
        }
        MasterColumn[][] earlier = node.columns;
        node.columns = new MasterColumn[pools.length][];
        Arrays.setAll(node.columns, s -> pools[s].snapshot(earlier[s]));
        lastColumns = node.columns;
        return outcome;
    }

    /** The Lagrangian at some prices, in a node without counts, whose bounds it raises. Writes its slope. */
    double evaluate(Node node, double[] at, double[] slope) {
        for (ColumnPool pool : pools) {
            for (int j = 0; j < pool.size; j++) {
                pool.columns[j].value = pool.columns[j].valueAt(at);
            }
        }
        for (int s = subproblem.firstSupply; s < pools.length; s++) {
            pools[s].size = 0;
        }
        double lagrangian = price(node, at, 0);
        for (int r = 0; r < ownRows; r++) {
            slope[r] = subproblem.rows[r].demand() - subproblem.rows[r].supplyAt(at[r]);
        }
        for (ColumnPool pool : pools) {
            pool.keepNewest();
            pool.columns[0].addTo(slope, -1);
        }
        return lagrangian;
    }

    /** Whether the mix last solved misses a row, at its penalty. */
    boolean missesRows() {
        for (int r = 0; r < ownRows; r++) {
            boolean isPenalised = master.rows.price[r] != 0 && model.isBalanceOrLimit(r);
            if (isPenalised && Math.abs(master.open[r]) > MISSED * model.usualMw) {
                return true;
            }
        }
        return false;
    }

    /** Only the whole problem needs proofs, and is priced exactly unless this says otherwise. */
    void priceExactly(boolean exactly) {
        for (UnitPricer pricer : pricers) {
            pricer.isExact = exactly;
        }
    }

    /** Returns false if a unit has no plan in this node. */
    private boolean load(Node node) {
        int rows = ownRows + node.counts.size();
        boolean continues = followsLast(node);
        node.center = Arrays.copyOf(node.center, rows);
        int fresh = continues ? ownRows + counts.size() : 0;
        System.arraycopy(node.center, fresh, master.rows.price, fresh, rows - fresh);
        counts = node.counts;
        if (!continues) {
            master.forgetBasis();
        }
        for (int r = 0; r < rows; r++) {
            radius[r] = model.usualPrice * (r < ownRows ? FIRST_RADIUS : FIRST_COUNT_RADIUS);
        }
        subproblem.spread(node.center, prices);
        for (int s = 0; s < pools.length; s++) {
            pools[s].size = 0;
            for (MasterColumn column : node.columns[s]) {
                if (s >= share.length || keeps(column, node, s)) {
                    column.idleSolves = continues ? column.idleSolves : 0;
                    pools[s].add(column);
                }
            }
            if (pools[s].size == 0) {
                price(s, pricers[0], node, node.center, Double.POSITIVE_INFINITY);
            }
            if (pools[s].size == 0) {
                return false;
            }
        }
        return true;
    }

    private boolean followsLast(Node node) {
        boolean follows = node.columns == lastColumns && node.counts.size() >= counts.size();
        for (int c = 0; follows && c < counts.size(); c++) {
            follows = node.counts.get(c).kind() == counts.get(c).kind()
                    && node.counts.get(c).period() == counts.get(c).period();
        }
        return follows;
    }

    private boolean keeps(MasterColumn column, Node node, int set) {
        for (OutputLimit limit : node.outputs) {
            if (limit.set() == set && !limit.allows(column, subproblem.from)) {
                return false;
            }
        }
        byte[] state = node.state[set];
        for (int k = 0; state != subproblem.rules(set).state && k < column.on.length; k++) {
            if (state[subproblem.from + k] == (column.on[k] ? UnitRules.OFF : UnitRules.ON)) {
                return false;
            }
        }
        return true;
    }

    /** Null if another pass is needed. */
    private @Nullable Outcome pass(Node node, double cutoff, Accuracy accuracy, BooleanSupplier stop) {
        value = subproblem.offset + solveMaster(node, stop);
        double[] at = Arrays.copyOf(master.rows.price, node.center.length);
        double before = node.bound;
        double lagrangian = price(node, at, 0.1 * accuracy.integral() / pools.length);
        if (node.bound >= cutoff) {
            return Outcome.CUT_OFF;
        }
        boolean settled = value - lagrangian <= accuracy.fractional() || !addedColumns;
        boolean good = settled || lagrangian - before > GOOD_STEP * (value - before);
        boolean boxBinds = false;
        for (int r = 0; r < at.length; r++) {
            MasterRow row = master.rows.row[r];
            if (Math.abs(master.open[r]) > OPEN * model.usualMw && at[r] > row.lowPrice() && at[r] < row.highPrice()) {
                boxBinds = true;
                radius[r] *= good ? GROWTH : 1;
            }
        }
        node.center = boxBinds && settled ? at : node.center;
        return boxBinds || Double.isNaN(value) || !isAccurate(node, cutoff, accuracy) ? null : Outcome.SOLVED;
    }

    private boolean isAccurate(Node node, double cutoff, Accuracy accuracy) {
        double gap = addedColumns ? value - node.bound : 0;
        double room = cutoff < Double.POSITIVE_INFINITY ? accuracy.shareOfRoom() * (cutoff - node.bound) : 0;
        if (gap > Math.max(accuracy.fractional(), room)) {
            return false;
        }
        isIntegral = true;
        for (int s = 0; s < share.length; s++) {
            pools[s].writeShares(share[s]);
            for (double on : share[s]) {
                isIntegral &= on <= WHOLE || on >= 1 - WHOLE;
            }
        }
        return !isIntegral || gap <= accuracy.integral();
    }

    private double solveMaster(Node node, BooleanSupplier stop) {
        int rows = node.center.length;
        for (int r = 0; r < rows; r++) {
            master.rows.set(r, row(node, r), node.center[r] - radius[r], node.center[r] + radius[r]);
        }
        master.matrix.load(rows, ownRows, pools);
        for (int r = ownRows; r < rows; r++) {
            CountLimit limit = node.counts.get(r - ownRows);
            for (int s : members[limit.kind()]) {
                for (int j = 0; j < pools[s].size; j++) {
                    MasterColumn column = pools[s].columns[j];
                    master.matrix.add(r, column, column.on[limit.period()] ? limit.mw() : 0);
                }
            }
        }
        master.operations = 0;
        double peak = master.solve(stop);
        budget.spend(master.operations / OPERATIONS_PER_WORK);
        return peak;
    }

    private MasterRow row(Node node, int r) {
        return r < ownRows ? subproblem.rows[r] : node.counts.get(r - ownRows).row();
    }

    /**
     * Asks every asset for a column that beats its pool by a margin, and returns the Lagrangian. Moves the node's
     * center if that is its highest.
     */
    private double price(Node node, double[] at, double margin) {
        subproblem.spread(at, prices);
        addedColumns = false;
        int mostIdleSolves = master.matrix.size > MANY_COLUMNS ? FEWER_IDLE_SOLVES : MOST_IDLE_SOLVES;
        workers.run(pricers.length, task -> {
            for (int s = task; s < pools.length; s += pricers.length) {
                ColumnPool pool = pools[s];
                double least = pool.dropIdle(mostIdleSolves);
                if (pool.size == 1 && pool.columns[0].index < 0 && s < share.length) {
                    least += countValue(node, at, s, pool.columns[0]);
                }
                int size = pool.size;
                floors[s] = price(
                        s, pricers[task], node, at, least - margin - ROUNDING * (size == 0 ? 0 : Math.abs(least)));
                if (pool.size > size) {
                    pool.hasGrown = true;
                    addedColumns = true;
                }
            }
        });
        budget.spend((long) subproblem.length()
                        * (UNIT_WORK * share.length + OTHER_WORK * (subproblem.firstSupply - share.length))
                + pools.length
                - subproblem.firstSupply);
        double lagrangian = subproblem.offset;
        double terms = Math.abs(lagrangian);
        for (int k = 0; k < at.length + floors.length; k++) {
            double term = k < at.length ? row(node, k).dualValue(at[k]) : floors[k - at.length];
            lagrangian += term;
            terms += Math.abs(term);
        }
        if (lagrangian > node.bound) {
            node.bound = lagrangian;
            node.center = at.clone();
        }
        if (pricers[0].isExact) {
            node.proved = Math.max(node.proved, lagrangian - ROUNDING * terms - model.tangentError(prices));
        }
        return lagrangian;
    }

    /** What the counts' prices add to a column's value. The master leaves that out for an asset's only column. */
    private double countValue(Node node, double[] at, int set, MasterColumn column) {
        double added = 0;
        for (int c = 0; c < node.counts.size(); c++) {
            CountLimit limit = node.counts.get(c);
            added -= limit.kind() == subproblem.kind(set) && column.on[limit.period()]
                    ? at[ownRows + c] * limit.mw()
                    : 0;
        }
        return added;
    }

    private double price(int set, UnitPricer pricer, Node node, double[] at, double cutoff) {
        if (set >= share.length) {
            return subproblem.priceOther(set, prices, cutoff, pools[set]);
        }
        double[] onCost = pricer.costs.onCost;
        Arrays.fill(onCost, subproblem.from, subproblem.to, 0);
        int kind = subproblem.kind(set);
        for (int c = 0; c < node.counts.size(); c++) {
            CountLimit limit = node.counts.get(c);
            if (limit.kind() == kind) {
                onCost[subproblem.from + limit.period()] -= at[ownRows + c] * limit.mw();
            }
        }
        pricer.limits.apply(node.outputs, set);
        return subproblem.priceUnit(set, pricer, prices, node.state[set], cutoff, pools[set]);
    }
}
