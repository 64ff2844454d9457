package io.gridmoth.solver.internal.commitment;

import io.gridmoth.solver.internal.bound.Coefficients;
import io.gridmoth.solver.internal.bound.Dual;
import io.gridmoth.solver.internal.problem.Balance;
import io.gridmoth.solver.internal.problem.Coupling;
import io.gridmoth.solver.internal.problem.Doubles;
import io.gridmoth.solver.internal.problem.IndexedProblem;
import io.gridmoth.solver.internal.problem.Plan;
import io.gridmoth.solver.internal.problem.Prices;
import io.gridmoth.solver.internal.problem.Quantity;
import io.gridmoth.solver.internal.problem.Role;
import io.gridmoth.solver.internal.problem.Score;
import io.gridmoth.solver.internal.problem.Unit;
import io.gridmoth.solver.internal.work.Workers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A problem as branch and price sees it. Thermal units and boilers have {@link UnitRules}, renewables that enter one row are
 * a free supply of that row, other supplies are {@link SupplyPeriod}s, and CHP units and fleets answer prices through the {@link Dual}. Costs are their convex envelopes and
 * curved rows their tangents, so the model is a relaxation. Every row may be missed at a penalty.
 */
final class CommitmentModel {
    /** What a missed MW of a balance and of reserve costs, in units of the dearest price of any unit's whole output. */
    private static final double MISMATCH_PENALTY = 1e4;

    private static final double RESERVE_PENALTY = 1e2;
    /** What passing a limit costs, in mismatches. */
    private static final double LIMIT_PENALTY = 100;
    /** With shortfall as the goal: the weight of a balance beside reserve, and of every price beside the costs. */
    private static final double MISMATCH_WEIGHT = 1e4;

    private static final double PRICE_OVER_COSTS = 1e12;
    /** Units are of one kind if their maxima and their minima differ by less than this share of the larger maximum. */
    private static final double ALIKE = 0.1;

    enum Goal {
        /** The objective, with a penalty on what is missed. */
        OBJECTIVE,
        /** What is missed, alone. */
        SHORTFALL
    }

    final IndexedProblem problem;
    final Goal goal;
    final Plan reference;
    /** The problem's indices of the units that have rules. The arrays below follow this order. */
    final int[] units;

    final UnitRules[] rules;
    final Coefficients[] ofOutput;
    final Coefficients[] ofReserve;
    /** Units that are alike share a number, by which branching counts how many of them run. */
    final int[] kind;

    final int kinds;
    /** The problem's indices of the CHP units and the fleets. */
    final int[] others;
    /** Those that have a choice, in the order of time. */
    final List<SupplyPeriod> supplies = new ArrayList<>();
    /** The periods of renewables that are their row's own supply. */
    final List<SupplyPeriod> freeSupplies = new ArrayList<>();

    /** Whether a mix of columns with the same states is as good a plan as the model takes it for. */
    final boolean isExact;

    final double usualMw;
    final double usualPrice;
    /** By row, the prices to start from. */
    final double[] firstPrices;

    final double[] rightSide;

    private final Dual dual;
    private final double mismatchPenalty;
    private final double reservePenalty;
    private final Coupling[] couplingOf;
    // By row, the renewables' least and most.
    private final double[] leastSupply;
    private final double[] mostSupply;
    /** Of the supplies that have no choice, which the right sides leave out. */
    private double fixedSupplyCost;

    CommitmentModel(IndexedProblem problem, Plan reference, Goal goal) {
        this(problem, reference, goal, null);
    }

    /**
     * @param reference where curved rows are expanded
     * @param guess prices on the problem's first rows, or null for those of a merit order
     */
    CommitmentModel(IndexedProblem problem, Plan reference, Goal goal, double @Nullable [] guess) {
        this.problem = problem;
        this.reference = reference;
        this.goal = goal;
        dual = new Dual(problem, reference, new Workers(1));
        rightSide = dual.rightSide();
        int plants = problem.units.length;
        units = IntStream.range(0, plants)
                .filter(i -> problem.units[i].role == Role.PLANT && problem.units[i].chp == null)
                .toArray();
        others = IntStream.range(0, plants + problem.stores.length)
                .filter(a -> a >= plants || problem.units[a].chp != null)
                .toArray();
        rules = new UnitRules[units.length];
        ofOutput = new Coefficients[units.length];
        ofReserve = new Coefficients[units.length];
        boolean exact = others.length == 0 && !problem.losses.isQuadratic();
        double totalMw = 0;
        for (int u = 0; u < units.length; u++) {
            Unit unit = problem.units[units[u]];
            rules[u] = new UnitRules(problem, units[u], goal == Goal.OBJECTIVE);
            ofOutput[u] = new Coefficients(problem, unit.quantity(), units[u], reference);
            ofReserve[u] = new Coefficients(problem, Quantity.RESERVE, units[u], reference);
            exact &= unit.convex && !unit.hasZones();
            totalMw += Math.max(unit.maxMw, -unit.minMw);
        }
        isExact = exact;
        usualMw = totalMw > 0 ? totalMw / units.length : 1;
        kind = new int[units.length];
        kinds = sortIntoKinds();
        couplingOf = new Coupling[problem.rows];
        problem.couplings.forEach(
                coupling -> Arrays.fill(couplingOf, coupling.first, coupling.first + coupling.rows, coupling));
        leastSupply = new double[problem.rows];
        mostSupply = new double[problem.rows];

        double[] byMerit = goal == Goal.OBJECTIVE ? meritOrderPrices() : new double[problem.rows];
        firstPrices = guess == null ? byMerit : Arrays.copyOf(guess, problem.rows);
        double mean = Arrays.stream(byMerit).map(Math::abs).sum() / problem.power.rows;
        usualPrice =
                goal == Goal.SHORTFALL ? 1 : mean > 0 ? Math.max(mean, 0.01 * problem.usualSlope) : problem.usualSlope;
        mismatchPenalty = goal == Goal.SHORTFALL ? MISMATCH_WEIGHT : MISMATCH_PENALTY * dearestPrice();
        reservePenalty = goal == Goal.SHORTFALL ? 1 : RESERVE_PENALTY * dearestPrice();
        for (int i = 0; i < plants; i++) {
            if (problem.units[i].role != Role.PLANT) {
                addSupply(i);
            }
        }
        supplies.sort(Comparator.comparingInt(SupplyPeriod::period));
    }

    private void addSupply(int i) {
        Unit unit = problem.units[i];
        Coefficients ofSupply = new Coefficients(problem, Quantity.POWER, i, reference);
        double penalty = !problem.isShortfall(i) ? 0 : unit.role == Role.UNSERVED ? mismatchPenalty : -mismatchPenalty;
        for (int t = 0; t < problem.periods; t++) {
            double cost = penalty + (goal == Goal.OBJECTIVE ? unit.rate(t) : 0);
            SupplyPeriod supply = new SupplyPeriod(i, t, unit.low[t], unit.high[t], cost, ofSupply);
            if (unit.role == Role.RENEWABLES && ofSupply.rowsIn(t) == 1) {
                freeSupplies.add(supply);
                ofSupply.add(t, unit.low[t], leastSupply);
                ofSupply.add(t, unit.high[t], mostSupply);
            } else if (unit.low[t] < unit.high[t]) {
                supplies.add(supply);
            } else {
                ofSupply.add(t, -unit.low[t], rightSide);
                fixedSupplyCost += cost * unit.low[t];
            }
        }
    }

    /** What the model minimises, for a plan's score. */
    double value(Score score) {
        return (goal == Goal.OBJECTIVE ? score.objective() : 0) + penalty(score);
    }

    double penalty(Score score) {
        return mismatchPenalty * (LIMIT_PENALTY * score.overloadMw() + score.mismatchMw())
                + reservePenalty * score.lackingReserveMw();
    }

    /** What missing a row by an amount adds to the value. */
    double penalty(int row, double missing) {
        Coupling coupling = couplingOf[row];
        double mw = Math.abs(coupling.sense.violated(missing));
        return mw > coupling.toleranceMw(row - coupling.first, problem.toleranceMw) ? mw * penaltyPerMw(coupling) : 0;
    }

    /** The most by which a plan can lie under a bound from this model, through misses within the tolerance too. */
    double penaltyOfAllMisses(IndexedProblem inStates, Plan plan) {
        double total = 0;
        for (Coupling coupling : inStates.couplings) {
            for (double missing : coupling.missing(plan)) {
                total += penaltyPerMw(coupling) * Math.abs(coupling.sense.violated(missing));
            }
        }
        return total;
    }

    /** The part of the value that no column and no row holds. */
    double constant() {
        return fixedSupplyCost + (goal == Goal.OBJECTIVE ? problem.fixedCost - problem.startCost : 0);
    }

    /** A row for the master, in which the columns and the renewables have to give {@code demand}. */
    MasterRow row(int row, double demand) {
        Coupling coupling = couplingOf[row];
        return switch (coupling.sense) {
            case EQUAL -> MasterRow.between(demand, leastSupply[row], mostSupply[row], penaltyPerMw(coupling));
            case AT_LEAST -> MasterRow.priced(demand, 0, penaltyPerMw(coupling));
            case AT_MOST -> MasterRow.priced(demand, -penaltyPerMw(coupling), 0);
            case SQUARED ->
                goal == Goal.SHORTFALL
                        ? MasterRow.priced(demand, 0, 0)
                        : MasterRow.squared(
                                demand, coupling.weight(), coupling.mostMissing(row - coupling.first, reference, 0));
        };
    }

    boolean isBalanceOrLimit(int row) {
        return couplingOf[row].priority.compareTo(Coupling.Priority.MISMATCH) <= 0;
    }

    /** By row, its own supply in a plan. */
    double[] supplyOf(Plan plan) {
        double[] activity = new double[problem.rows];
        for (SupplyPeriod supply : freeSupplies) {
            supply.ofOutput().add(supply.period(), plan.output[supply.unit()][supply.period()], activity);
        }
        return activity;
    }

    /** A CHP unit's or a fleet's answer, with a floor that holds for the curved rows themselves. */
    Dual.Answer answer(int asset, double[] prices) {
        double factor = goal == Goal.OBJECTIVE ? 1 : PRICE_OVER_COSTS;
        double[] scaled = Arrays.stream(prices).map(price -> factor * price).toArray();
        Dual.Answer answer = dual.answer(asset, Prices.of(problem, scaled), 0);
        double floor = answer.floor();
        for (int t = 0; asset < problem.power.curvedUnits() && t < problem.periods; t++) {
            floor += pricedCurvature(scaled, t) * reference.output[asset][t] * reference.output[asset][t];
        }
        return new Dual.Answer(
                floor / factor, goal == Goal.OBJECTIVE ? answer.cost() : 0, answer.activity(), answer.mw());
    }

    /**
     * The most by which the tangents of the losses can overstate the units' floors: {@code −λ·σ·(P − P₀)²} at each one's
     * farthest output, where that is positive. It is 0 for convex losses at positive prices.
     */
    double tangentError(double[] prices) {
        double error = 0;
        for (int t = 0; problem.power.curvedUnits() > 0 && t < problem.periods; t++) {
            double curvature = pricedCurvature(prices, t);
            for (int u = 0; curvature < 0 && u < units.length && units[u] < problem.power.curvedUnits(); u++) {
                double mw = reference.output[units[u]][t];
                double farthestMw = Math.max(Math.max(0, rules[u].maxMw) - mw, mw - Math.min(0, rules[u].minMw));
                error -= curvature * farthestMw * farthestMw;
            }
        }
        return error;
    }

    /** The units, cheapest at full output first. */
    int[] meritOrder() {
        return Doubles.order(
                Arrays.stream(rules).mapToDouble(CommitmentModel::averageCost).toArray());
    }

    private double pricedCurvature(double[] prices, int t) {
        double price = prices[problem.power.first + t];
        return price * problem.power.safeCurvature(price);
    }

    private double penaltyPerMw(Coupling coupling) {
        return switch (coupling.priority) {
            case LIMIT -> LIMIT_PENALTY * mismatchPenalty;
            case RESERVE -> reservePenalty;
            case MISMATCH, OBJECTIVE -> mismatchPenalty;
        };
    }

    private static double averageCost(UnitRules unit) {
        return unit.maxMw > 0 ? unit.cost.at(unit.maxMw) / unit.maxMw : 0;
    }

    private double dearestPrice() {
        double dearest = problem.steepestSlope + problem.fluctuation.steepestSlope();
        for (UnitRules unit : rules) {
            double cost = unit.dearestStart + Math.abs(unit.cost.at(unit.maxMw));
            dearest = Math.max(dearest, cost / Math.max(unit.maxMw, 0.01 * usualMw));
        }
        return dearest;
    }

    /** In each balance, the average cost of the last unit that its demand needs. */
    private double[] meritOrderPrices() {
        double[] prices = new double[problem.rows];
        double[] needed = rightSide.clone();
        for (int i = 0; i < problem.units.length; i++) {
            for (int t = 0; problem.units[i].role == Role.RENEWABLES && t < problem.periods; t++) {
                needed[problem.power.rowOf(i, t)] -= problem.units[i].high[t];
            }
        }
        double[] demand = needed.clone();
        for (int u : meritOrder()) {
            Balance balance = problem.balanceOf(problem.units[units[u]]);
            for (int t = 0; t < problem.periods; t++) {
                int row = balance.first + balance.rowOf(units[u], t);
                if (needed[row] > 0 && !rules[u].isOut(t)) {
                    prices[row] = averageCost(rules[u]);
                    needed[row] -= rules[u].highMw[t];
                }
            }
        }
        followMarkets(prices, demand, needed);
        return prices;
    }

    /** A market sets the price where the units are too few, and where it is large and would trade at their price. */
    private void followMarkets(double[] prices, double[] demand, double[] unmet) {
        for (int i = 0; i < problem.units.length; i++) {
            Unit market = problem.units[i];
            for (int t = 0; market.role.isMarket() && t < problem.periods; t++) {
                int row = problem.power.rowOf(i, t);
                boolean trades = market.role == Role.SALE ? market.rate(t) > prices[row] : market.rate(t) < prices[row];
                if ((trades && market.high[t] - market.low[t] > Math.abs(demand[row]) / 2)
                        || (market.high[t] > 0 && unmet[row] > 0)) {
                    prices[row] = market.rate(t);
                }
            }
        }
    }

    /** Returns how many kinds there are. A unit that cannot be switched is a kind of its own. */
    private int sortIntoKinds() {
        List<Integer> models = new ArrayList<>();
        int count = 0;
        for (int u : Doubles.order(
                Arrays.stream(rules).mapToDouble(unit -> -unit.maxMw).toArray())) {
            UnitRules unit = rules[u];
            kind[u] = count;
            boolean switches = problem.units[units[u]].limits.commitment() != null;
            models.removeIf(other -> rules[other].maxMw - unit.maxMw > ALIKE * rules[other].maxMw);
            for (int other : models) {
                if (switches && Math.abs(rules[other].minMw - unit.minMw) <= ALIKE * rules[other].maxMw) {
                    kind[u] = kind[other];
                }
            }
            if (kind[u] == count) {
                count++;
                if (switches) {
                    models.add(u);
                }
            }
        }
        return count;
    }
}
