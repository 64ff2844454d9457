package io.gridmoth.solver.internal.commitment;

import io.gridmoth.solver.internal.problem.Doubles;
import io.gridmoth.solver.internal.problem.IndexedProblem;
import io.gridmoth.solver.internal.problem.Plan;
import io.gridmoth.solver.internal.problem.Role;
import io.gridmoth.solver.internal.problem.Unit;
import io.gridmoth.solver.internal.problem.Vectors;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A commitment within milliseconds. In merit order, each unit takes its best plan at the model's first prices, with a
 * large reward where the others lack capacity and a large charge where their minima leave it no room.
 */
final class PriorityList {
    /** The capacity that is held beyond demand and reserve, as a share of demand, for the ramps that this ignores. */
    private static final double MARGIN = 0.02;

    private final CommitmentModel model;
    private final IndexedProblem problem;
    private final Subproblem whole;
    private final UnitPricer pricer;
    private final Unit[] units;
    private final Plan plan;
    // By period: what the units have to be able to give beyond what they can, and how much more they could be made to.
    private final double[] lackingMw;
    private final double[] roomMw;

    /** @param base its states are those that are kept where nothing speaks against them, and it dispatches all else */
    PriorityList(CommitmentModel model, CommittedPlan base) {
        this.model = model;
        problem = base.problem();
        whole = new Subproblem(model, base);
        pricer = new UnitPricer(problem.periods);
        units = problem.units.clone();
        plan = base.plan().copy();
        lackingMw = new double[problem.periods];
        Arrays.setAll(lackingMw, t -> problem.power.missingIn(plan, t));
        roomMw = lackingMw.clone();
        for (int t = 0; t < problem.periods; t++) {
            lackingMw[t] += MARGIN * Math.abs(problem.power.demandMw[t])
                    + (problem.reserve.rows > 0 ? problem.reserve.requiredMw[t] : 0);
            for (int i = 0; i < units.length; i++) {
                boolean moves = movesFreely(i);
                double shortMw = problem.isShortfall(i) ? plan.output[i][t] : 0;
                lackingMw[t] += shortMw;
                roomMw[t] += shortMw;
                lackingMw[t] += moves ? plan.output[i][t] - units[i].high[t] : 0;
                roomMw[t] += moves ? plan.output[i][t] - units[i].low[t] : 0;
            }
        }
    }

    /** From the prices alone. */
    @Nullable
    CommittedPlan fromPrices(Dispatcher dispatcher) {
        int[] order = model.meritOrder();
        for (int u : order) {
            replan(u, null, false);
        }
        for (int u : order) {
            replan(u, null, true);
        }
        for (int k = order.length - 1; k >= 0; k--) {
            replan(order[k], null, true);
        }
        return candidate(dispatcher);
    }

    /**
     * As near to some states as the units' rules allow.
     *
     * @param wanted by the problem's units; null for one that may do as it likes
     * @param balances whether to depart from them where capacity or room is lacking
     */
    @Nullable
    CommittedPlan near(boolean[] @Nullable [] wanted, boolean balances, Dispatcher dispatcher) {
        for (int u : model.meritOrder()) {
            replan(u, wanted[model.units[u]], balances);
        }
        return candidate(dispatcher);
    }

    private @Nullable CommittedPlan candidate(Dispatcher dispatcher) {
        boolean[][] on = Arrays.stream(units).map(unit -> unit.on).toArray(boolean[][]::new);
        CommittedPlan cheap = dispatcher.repaired(problem, on, plan.copy());
        if (cheap == null || cheap.score().isFeasible()) {
            return cheap;
        }
        CommittedPlan even = dispatcher.repaired(cheap.problem(), loadedEvenly(cheap));
        return even.score().beats(cheap.score(), 0) ? even : cheap;
    }

    /** Every unit at the same share of what its ramps let it reach. That is dear, but leaves the most room both ways. */
    private Plan loadedEvenly(CommittedPlan start) {
        Plan even = start.plan().copy();
        int[] moving =
                IntStream.range(0, units.length).filter(this::movesFreely).toArray();
        double[] rangeMw = new double[units.length];
        for (int t = 0; t < problem.periods; t++) {
            double totalMw = 0;
            for (int i : moving) {
                Unit unit = units[i];
                double[] mw = even.output[i];
                mw[t] = t == 0 ? unit.low[t] : Math.max(unit.low[t], mw[t - 1] - unit.fall[t]);
                rangeMw[i] = (t == 0 ? unit.high[t] : Math.min(unit.high[t], mw[t - 1] + unit.rise[t])) - mw[t];
                totalMw += rangeMw[i];
            }
            double share = totalMw > 0 ? Doubles.clamp(start.problem().power.missingIn(even, t) / totalMw, 0, 1) : 0;
            for (int i : moving) {
                even.output[i][t] += share * rangeMw[i];
            }
        }
        return even;
    }

    private boolean movesFreely(int unit) {
        return !units[unit].makesHeatOnly
                && units[unit].chp == null
                && units[unit].role != Role.LINK
                && !units[unit].role.isShortfall();
    }

    private void replan(int u, boolean @Nullable [] wanted, boolean balances) {
        int i = model.units[u];
        UnitRules rules = model.rules[u];
        if (units[i].limits.commitment() == null) {
            return;
        }
        count(units[i], -1);
        // More than a period on or off can save, so that it outweighs the prices.
        double reward =
                10 * (rules.dearestStart + Math.abs(rules.cost.at(rules.maxMw)) + model.usualPrice * (rules.maxMw + 1));
        int leadPeriods = rules.ramps
                ? (int) Math.min(problem.periods, Math.ceil((rules.maxMw - rules.minMw) / units[i].rampUp))
                : 0;
        int neededUntil = Integer.MAX_VALUE;
        for (int t = problem.periods - 1; t >= 0; t--) {
            neededUntil = balances && lackingMw[t] > 0 ? t : neededUntil;
            double wish = wanted == null ? 0 : wanted[t] ? -1 : 1;
            boolean crowds = balances && rules.minMw > roomMw[t];
            pricer.costs.onCost[t] = reward
                    * (wish + (crowds ? 4 : 0) - (neededUntil == t ? 8 : neededUntil - t <= leadPeriods ? 2 : 0));
        }
        ColumnPool pool = new ColumnPool();
        whole.priceUnit(u, pricer, model.firstPrices, rules.state, Double.POSITIVE_INFINITY, pool);
        Unit switched = pool.size == 0 ? null : units[i].withStates(pool.columns[0].on);
        if (switched != null) {
            units[i] = switched;
            plan.output[i] = pool.columns[0].mw;
        }
        count(units[i], 1);
    }

    private void count(Unit unit, int sign) {
        Vectors.addScaled(lackingMw, -sign, unit.high, lackingMw.length);
        Vectors.addScaled(roomMw, -sign, unit.low, roomMw.length);
    }
}
