package io.gridmoth.solver.internal.convex;

import io.gridmoth.model.InvalidInputException;
import io.gridmoth.solver.internal.problem.Balance;
import io.gridmoth.solver.internal.problem.Coupling;
import io.gridmoth.solver.internal.problem.Curve;
import io.gridmoth.solver.internal.problem.IndexedProblem;
import io.gridmoth.solver.internal.problem.Plan;
import io.gridmoth.solver.internal.problem.Prices;
import io.gridmoth.solver.internal.problem.Store;
import io.gridmoth.solver.internal.problem.Tolerances;
import io.gridmoth.solver.internal.problem.Unit;
import io.gridmoth.solver.internal.qp.Block;
import io.gridmoth.solver.internal.qp.BlockBuilder;
import io.gridmoth.solver.internal.qp.InteriorPoint;
import io.gridmoth.solver.internal.work.WorkBudget;
import io.gridmoth.solver.internal.work.Workers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.DoublePredicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One convex program for a problem: a block for each asset, and a shared row for each row of a coupling. Each of those
 * may be missed at a penalty, so the program always has a solution.
 */
final class ConvexModel {
    /** How many times the highest real price a mismatch costs, to begin with. */
    static final double PENALTY = 200;
    /** Passing a limit that only guides costs this many times a day at full output: dear, but far less than a mismatch. */
    private static final double GUIDE_PENALTY = 1e3;

    /** Passing a limit costs this many mismatches. With buses that fall short it takes more: their shares of a line are small. */
    private static final double LIMIT_PENALTY = 4;
    /** Where lines are watched, the start allows for prices of this many usual slopes. Too high costs little. */
    private static final double LIMIT_PRICES = 3e4;
    /** In highest real prices. */
    private static final double ABSURD_PRICE = 1e6;

    /** Where the feasible set is a point, the last steps can wreck a good iterate. A looser solve ends before them. */
    private static final double LOOSER = 1e3;

    /** A solve that is told to stop goes on until its rows hold this well, so that its plan can be repaired. */
    private static final double REPAIRABLE_MW = 1e-4;

    /** The method's dense system takes 12 bytes times the square of the rows. */
    private static final int MOST_ROWS = 6000;

    /** Ties are broken to this gap, since the second slopes differ so little. */
    private static final double TIE_TOLERANCE = 1e-12;

    private final IndexedProblem problem;
    private final Expansion around;
    private final List<UnitBlock> units = new ArrayList<>();
    private final List<StoreBlock> stores = new ArrayList<>();
    private final List<Block> blocks = new ArrayList<>();
    /** By the problem's row, the model's. With limits or islands, a period's rows stand together. */
    private final int[] place;

    private final double[] rightSide;
    private final double priceCeiling;
    private final double expectedPrice;
    /** By row, what the assets leave missing, as the first variable less the second. */
    private final Block slack;

    /** The method, once it has converged. */
    private @Nullable InteriorPoint solved;

    ConvexModel(IndexedProblem problem, Box box, Expansion around, double penalty) {
        this.problem = problem;
        this.around = around;
        if (problem.rows > MOST_ROWS) {
            throw new InvalidInputException(
                    "forecast.loadMw",
                    "The islands' balances and the limits that bind add up to " + problem.rows + " over all periods,"
                            + " and at most " + MOST_ROWS + " can be solved. Solve fewer or longer periods.");
        }
        place = places(problem);
        rightSide = new double[problem.rows];
        for (Coupling coupling : problem.couplings) {
            for (int k = 0; k < coupling.rows; k++) {
                rightSide[place[coupling.first + k]] = coupling.rightSide(k, around.plan());
            }
        }
        // Through ramps, one more MW can move a unit in every period.
        priceCeiling = 2 * (problem.periods + 1) * (problem.steepestSlope + problem.fluctuation.steepestSlope());
        BlockBuilder builder = new BlockBuilder();
        Columns columns = new Columns(problem, around.plan(), builder, rightSide, place);
        for (int i = 0; i < problem.units.length; i++) {
            UnitBlock unit = new UnitBlock(problem, i, box, around, builder, columns, penalty * priceCeiling);
            units.add(unit);
            if (unit.block != null) {
                blocks.add(unit.block);
            }
        }
        for (int f = 0; f < problem.stores.length; f++) {
            stores.add(new StoreBlock(problem, f, box, builder, columns.ofFleet(f, around.wear())));
            blocks.add(stores.get(f).block);
        }
        boolean sheds = problem.power.priority == Coupling.Priority.LIMIT;
        if (sheds || (penalty > PENALTY && problem.limits.rows > 0)) {
            expectedPrice = PENALTY * penalty * priceCeiling;
        } else {
            expectedPrice = problem.grid == null || problem.limits.rows == 0 ? 0 : LIMIT_PRICES * problem.usualSlope;
        }
        slack = slack(builder, penalty * priceCeiling, problem.countsBusShortfalls() ? penalty / 2 : LIMIT_PENALTY);
        blocks.add(slack);
    }

    private static int[] places(IndexedProblem problem) {
        int[] place = new int[problem.rows];
        for (int row = 0; row < place.length; row++) {
            place[row] = row;
        }
        int next = 0;
        for (int t = 0; (problem.limits.rows > 0 || problem.power.rows > problem.periods) && t < problem.periods; t++) {
            for (Coupling coupling : problem.couplings) {
                for (int k : coupling.rowsIn(t)) {
                    place[coupling.first + k] = next++;
                }
            }
        }
        return place;
    }

    /** Adds to each row's right side. */
    void shift(double[] byRowMw) {
        for (int row = 0; row < byRowMw.length; row++) {
            rightSide[place[row]] += byRowMw[row];
        }
    }

    Solution solve(double tolerance, Workers workers, WorkBudget budget, BooleanSupplier stop) {
        // A polish has a plan to fall back on, so it may stop before its rows hold.
        boolean polishes = around.shape() != Expansion.Shape.HULL;
        InteriorPoint method =
                new InteriorPoint(blocks, rightSide, problem.usualSlope, workers).expecting(expectedPrice);
        // Short of its end, every bus would fall a little short.
        boolean mustEnd = !polishes && problem.countsBusShortfalls();
        double repairableMw = problem.limits.exist() ? Tolerances.NOISE_MW : REPAIRABLE_MW;
        DoublePredicate ends = miss -> (miss <= repairableMw || polishes) && !mustEnd && stop.getAsBoolean();
        boolean converged =
                method.solve(tolerance, ends) || (!stop.getAsBoolean() && method.solve(LOOSER * tolerance, ends));
        budget.spend(method.work());
        solved = converged ? method : null;
        Plan plan = Plan.middle(problem);
        Prices prices = Prices.zero(problem);
        double objective = problem.fixedCost;
        for (UnitBlock unit : units) {
            objective += unit.read(plan, prices);
        }
        double[][] burntMw = new double[stores.size()][problem.periods];
        for (int f = 0; f < stores.size(); f++) {
            stores.get(f).read(plan.fleet[f], burntMw[f]);
            for (int t = 0; problem.stores[f].wear != 0 && t < problem.periods; t++) {
                objective += problem.stores[f].wear * stores.get(f).dischargedMw(t);
            }
        }
        double[] missing = new double[problem.rows];
        for (Coupling coupling : problem.couplings) {
            for (int row = coupling.first; row < coupling.first + coupling.rows; row++) {
                missing[row] = slack.value(2 * row) - slack.value(2 * row + 1);
                prices.rows()[row] = coupling.sense.allowed(method.price(place[row]));
                objective += coupling.weight() * missing[row] * missing[row];
            }
        }
        if (!Double.isFinite(objective) || (!converged && brokeDown(plan, prices))) {
            // The point of expansion is a plan still, and prices of 0 prove a true bound.
            Prices none = Prices.zero(problem);
            double[][] unburnt = new double[stores.size()][problem.periods];
            return new Solution(
                    problem, around.plan().copy(), none, none, problem.score(around.plan()), unburnt, false);
        }
        return new Solution(
                problem,
                plan,
                prices,
                marginal(method.marginalPrices(priceCeiling), plan, prices),
                problem.score(missing, 0, plan, objective),
                burntMw,
                converged);
    }

    /** After a solve, the optimum that {@link LeastCycling} prefers, to be checked; null if the solve failed. It uses the model up. */
    @Nullable
    Plan amongOptima(WorkBudget budget) {
        if (solved == null) {
            return null;
        }
        InteriorPoint method = solved.amongOptima();
        solved = null;
        method.solve(TIE_TOLERANCE, miss -> budget.isOutOfTime());
        budget.spend(method.work());
        Plan plan = Plan.middle(problem);
        Prices unused = Prices.zero(problem);
        units.forEach(unit -> unit.read(plan, unused));
        for (int f = 0; f < stores.size(); f++) {
            stores.get(f).read(plan.fleet[f], new double[problem.periods]);
        }
        return plan;
    }

    /** Prices far beyond the penalty would leave nothing of a bound but rounding. */
    private boolean brokeDown(Plan plan, Prices prices) {
        double most = ABSURD_PRICE * priceCeiling * (problem.limits.exist() ? ABSURD_PRICE : 1);
        return Arrays.stream(plan.fleet).flatMapToDouble(Arrays::stream).anyMatch(Double::isNaN)
                || Stream.of(prices.ramp(), prices.reserveRamp(), new double[][] {prices.rows()})
                        .flatMap(Arrays::stream)
                        .flatMapToDouble(Arrays::stream)
                        .anyMatch(value -> !(Math.abs(value) < most));
    }

    private Block slack(BlockBuilder builder, double mismatchPenalty, double limitFactor) {
        double capacity = Store.widestRangeMw(problem.stores) + 1;
        for (Unit unit : problem.units) {
            capacity += Math.max(unit.maxMw, -unit.minMw) + (unit.chp == null ? 0 : unit.chp.hull().maxHeat);
        }
        for (Coupling coupling : problem.couplings) {
            for (int k = 0; k < coupling.rows; k++) {
                double range = coupling.mostMissing(k, around.plan(), capacity);
                double penalty = switch (coupling.priority) {
                    case LIMIT -> limitFactor * mismatchPenalty;
                    case MISMATCH -> mismatchPenalty;
                    // One MW that is shed can free reserve in every period, and must still be the dearer.
                    case RESERVE -> mismatchPenalty / Math.min(PENALTY / 2, 4 * (problem.periods + 1));
                    case OBJECTIVE -> GUIDE_PENALTY * problem.usualSlope * capacity * problem.periods / range;
                };
                for (int sign = 1; sign >= -1; sign -= 2) {
                    if (coupling.sense != Coupling.Sense.SQUARED) {
                        builder.variable(0, 0, 0);
                        builder.piece(range, coupling.sense.violated(sign) == 0 ? 0 : penalty);
                    } else {
                        builder.variable(sign > 0 ? -range : 0, 2 * coupling.weight(), 0);
                        builder.piece(sign > 0 ? range : 0, 0);
                    }
                    builder.shared(place[coupling.first + k], sign);
                }
            }
        }
        return builder.build();
    }

    private Prices marginal(double[] byRow, Plan plan, Prices solved) {
        double[] marginal = solved.rows().clone();
        for (Coupling coupling : problem.couplings) {
            for (int k = 0;
                    coupling.priority != Coupling.Priority.OBJECTIVE && coupling != problem.limits && k < coupling.rows;
                    k++) {
                double price = byRow[place[coupling.first + k]];
                marginal[coupling.first + k] = Math.abs(price) < priceCeiling
                        ? coupling.sense.allowed(price)
                        : coupling instanceof Balance balance ? dearestRunning(plan, balance, k) : 0;
            }
        }
        return solved.withRows(marginal);
    }

    /**
     * Where a price only reflects the penalty, the slope of the dearest unit above its floor stands in for it: of the row's
     * own island if it has one, or else of any, since links then supply it.
     */
    private double dearestRunning(Plan plan, Balance balance, int k) {
        int t = balance.period(k);
        double own = 0;
        double any = 0;
        for (int i = 0; i < problem.units.length; i++) {
            Unit unit = problem.units[i];
            if (unit.quantity() == balance.quantity
                    && unit.on[t]
                    && plan.output[i][t] > unit.minMw + Curve.ON_KINK_MW) {
                double slope = unit.slope(t, plan.output[i][t], -1);
                any = Math.max(any, slope);
                own = balance.rowOf(i, t) == k ? Math.max(own, slope) : own;
            }
        }
        return own > 0 ? own : any;
    }
}
