package io.gridmoth.solver.internal.search;

import io.gridmoth.solver.internal.lattice.PaidRamps;
import io.gridmoth.solver.internal.problem.Doubles;
import io.gridmoth.solver.internal.problem.IndexedProblem;
import io.gridmoth.solver.internal.problem.Plan;
import io.gridmoth.solver.internal.problem.Tolerances;
import io.gridmoth.solver.internal.problem.Unit;

/**
 * Re-plans many units in a single period, by a dynamic program over their total output: each unit takes a kink or an end
 * of its reach, and at the end any one of them takes up the balance. It finds the exchanges among many units that a beam
 * over a few cannot.
 *
 * <p>An output's <i>excess</i> is its cost, less the pay for its power and its reserve, above the unit's least. An output
 * bears on the reserve of its own period and of the next.
 */
final class Knapsack {
    static final int MOST_UNITS = 48;

    /** How near to balance, and in how many Newton steps, the losses must let the balancing unit come. */
    private static final double BALANCED_MW = 1e-10;

    private static final int MOST_BALANCING_STEPS = 8;

    long work;

    private final IndexedProblem problem;
    private final Plan plan;
    private final boolean keepsReserve;
    private final double[] reservePrice;
    private final double[] spareMw;
    private final LimitGuard guard;
    private final Layer[] layers = new Layer[MOST_UNITS + 1];
    private final Doubles options = new Doubles();
    private final double[] floor = new double[MOST_UNITS];
    private final double[] ceiling = new double[MOST_UNITS];
    private final double[] delivered = new double[MOST_UNITS];
    /** What a MW of each unit is paid, less its rate. */
    private final double[] paid = new double[MOST_UNITS];

    private final double[] least = new double[MOST_UNITS];
    private final double[] chosen = new double[MOST_UNITS];
    private final double[] best = new double[MOST_UNITS];
    private final double[] state = new double[1];

    private int t;
    private int[] units = {};

    /** @param spareMw by period, the reserve that moves may give up; kept up to date */
    Knapsack(IndexedProblem problem, Plan plan, double[] reservePrice, double[] spareMw, LimitGuard guard) {
        this.guard = guard;
        this.plan = plan;
        this.reservePrice = reservePrice;
        this.spareMw = spareMw;
        keepsReserve = problem.reserve.rows > 0;
        this.problem = problem;
        for (int k = 0; k < layers.length; k++) {
            layers[k] = new Layer();
        }
    }

    /** @param moving units without heat that are on in the period */
    void search(int period, int[] moving, double price, int width) {
        t = period;
        units = moving;

        double presentExcess = 0;
        for (int m = 0; m < units.length; m++) {
            Unit unit = problem.units[units[m]];
            double[] path = plan.output[units[m]];
            floor[m] = Math.min(path[t], unit.floorBetween(path, t));
            ceiling[m] = Math.max(path[t], unit.ceilingBetween(path, t));
            delivered[m] = 1 - problem.losses.marginalLoss(plan.output, units[m], t);
            paid[m] = price * delivered[m] + guard.premium(units[m], t) - unit.rate(t);
            listOptions(unit, m, path[t]);
            least[m] = 0;
            double cheapest = Double.POSITIVE_INFINITY;
            for (int k = 0; k < options.size(); k++) {
                cheapest = Math.min(cheapest, excess(unit, m, options.get(k)));
            }
            least[m] = cheapest;
            presentExcess += excess(unit, m, path[t]);
        }
        state[0] = 0;
        // Giving up spare reserve raises the excess, but costs nothing.
        double limit = presentExcess + spareValue(t) + spareValue(t + 1);
        layers[0].reset(1, 1, limit);
        layers[0].put(state, 0, 0, 0);
        for (int m = 0; m < units.length; m++) {
            extend(problem.units[units[m]], m, plan.output[units[m]][t], width, limit);
        }
        int balancer = chooseBalancer(presentExcess, limit - presentExcess);
        if (balancer >= 0) {
            commit(balancer);
        }
    }

    /** A state is the surplus so far. */
    private void extend(Unit unit, int m, double presentMw, int width, double limit) {
        Layer from = layers[m];
        Layer next = layers[m + 1];
        next.reset(width, 1, limit);
        listOptions(unit, m, presentMw);
        for (int k = 0; k < options.size(); k++) {
            double excess = excess(unit, m, options.get(k));
            for (int s = 0; s < from.size && excess < next.threshold; s++) {
                if (from.cost[s] + excess < next.threshold) {
                    state[0] = from.states[s] + delivered[m] * (options.get(k) - presentMw);
                    next.offer(state, from.cost[s] + excess, from.cost[s] + excess, s);
                    work += 2;
                }
            }
        }
        work += options.size() + from.size / 2;
    }

    /** Tries every unit as the one that balances each final state, leaves the best in {@link #best}, and returns that unit. */
    private int chooseBalancer(double presentExcess, double spareValue) {
        Layer last = layers[units.length];
        double bestExcess = presentExcess - Beam.LEAST_GAIN;
        int balancer = -1;
        for (int s = 0; s < last.size; s++) {
            if (last.cost[s] - spareValue >= bestExcess) {
                continue;
            }
            int index = s;
            for (int m = units.length - 1; m >= 0; m--) {
                int parent = layers[m + 1].parent[index];
                double mw = plan.output[units[m]][t]
                        + (layers[m + 1].states[index] - layers[m].states[parent]) / delivered[m];
                chosen[m] = Doubles.clamp(mw, floor[m], ceiling[m]);
                index = parent;
            }
            double gainNow = reserveGain(chosen, t);
            double gainNext = reserveGain(chosen, t + 1);
            for (int m = 0; m < units.length; m++) {
                Unit unit = problem.units[units[m]];
                double mw = chosen[m] - last.states[s] / delivered[m];
                if (mw >= floor[m] && mw <= ceiling[m] && unit.allows(mw)) {
                    double excess = last.cost[s] + excess(unit, m, mw) - excess(unit, m, chosen[m]);
                    if (keepsReserve) {
                        excess += unpaid(t, gainNow + reserveMw(m, mw, t) - reserveMw(m, chosen[m], t))
                                + unpaid(t + 1, gainNext + reserveMw(m, mw, t + 1) - reserveMw(m, chosen[m], t + 1));
                    }
                    if (excess < bestExcess) {
                        bestExcess = excess;
                        balancer = m;
                        System.arraycopy(chosen, 0, best, 0, units.length);
                    }
                }
            }
            work += units.length;
        }
        return balancer;
    }

    /** Balances exactly, with the losses, and takes the move back unless it is still within limits and a gain. */
    private void commit(int balancer) {
        double change = 0;
        double[] balancing = plan.output[units[balancer]];
        double surplus = 0;
        double loss = problem.losses.lossMw(plan.output, t);
        for (int m = 0; m < units.length; m++) {
            chosen[m] = plan.output[units[m]][t];
            change -= problem.value(plan, units[m], t);
            surplus += best[m] - chosen[m];
            plan.output[units[m]][t] = best[m];
        }
        double over = 1;
        for (int pass = 0; pass < MOST_BALANCING_STEPS && Math.abs(over) > BALANCED_MW; pass++) {
            over = surplus + balancing[t] - best[balancer] - problem.losses.lossMw(plan.output, t) + loss;
            balancing[t] -= over / (1 - problem.losses.marginalLoss(plan.output, units[balancer], t));
        }
        for (int i : units) {
            change += problem.value(plan, i, t);
        }
        boolean allowed = balancing[t] >= floor[balancer]
                && balancing[t] <= ceiling[balancer]
                && problem.units[units[balancer]].allows(balancing[t]);
        double gainNow = -reserveGain(chosen, t);
        double gainNext = -reserveGain(chosen, t + 1);
        allowed &= unpaid(t, gainNow) + unpaid(t + 1, gainNext) < Double.POSITIVE_INFINITY;
        for (int m = 0; m < units.length; m++) {
            best[m] = plan.output[units[m]][t] - chosen[m];
        }
        if (allowed
                && Math.abs(over) <= BALANCED_MW
                && change < -Beam.LEAST_GAIN
                && guard.allows(t, units, best, units.length)) {
            guard.commit(t, units, best, units.length);
            spareMw[t] += gainNow;
            if (t + 1 < spareMw.length) {
                spareMw[t + 1] += gainNext;
            }
            return;
        }
        for (int m = 0; m < units.length; m++) {
            plan.output[units[m]][t] = chosen[m];
        }
    }

    private void listOptions(Unit unit, int m, double presentMw) {
        options.truncate(0);
        options.add(presentMw);
        addOption(unit, floor[m], presentMw);
        addOption(unit, ceiling[m], presentMw);
        if (keepsReserve) {
            double fullReserve = unit.reserveTop(plan.output[units[m]], t) - unit.maxReserveMw;
            addOption(unit, Doubles.clamp(fullReserve, floor[m], ceiling[m]), presentMw);
        }
        for (int k = Doubles.firstAtLeast(unit.anchors, floor[m] + Tolerances.LIMIT_MW);
                k < unit.anchors.length && unit.anchors[k] < ceiling[m] - Tolerances.LIMIT_MW;
                k++) {
            addOption(unit, unit.anchors[k], presentMw);
        }
    }

    private void addOption(Unit unit, double mw, double presentMw) {
        if (Math.abs(mw - presentMw) > Tolerances.LIMIT_MW && unit.allows(mw)) {
            options.add(mw);
        }
    }

    private double excess(Unit unit, int m, double mw) {
        double excess = unit.curve.value(mw) - paid[m] * mw - least[m];
        for (int period = t; keepsReserve && period <= t + 1 && period < spareMw.length; period++) {
            excess -= reservePrice[period] * reserveMw(m, mw, period);
        }
        return excess;
    }

    /** Unit m's reserve in period t or the next, if its output in period t were this. */
    private double reserveMw(int m, double mw, int period) {
        Unit unit = problem.units[units[m]];
        double[] path = plan.output[units[m]];
        if (period == t) {
            return PaidRamps.reserveMw(unit, t, t == 0 ? 0 : path[t - 1], mw);
        }
        return period == path.length ? 0 : PaidRamps.reserveMw(unit, period, mw, path[period]);
    }

    /** How much more reserve the units would hold at these outputs than in the plan. */
    private double reserveGain(double[] mw, int period) {
        double gain = 0;
        for (int m = 0; keepsReserve && m < units.length; m++) {
            gain += reserveMw(m, mw[m], period) - reserveMw(m, plan.output[units[m]][t], period);
        }
        return gain;
    }

    /** Takes back the pay for a gain of reserve; infinite for a loss of more than is spare. */
    private double unpaid(int period, double gainMw) {
        if (period == spareMw.length) {
            return 0;
        }
        return gainMw < -Math.max(0, spareMw[period]) - Tolerances.LIMIT_MW
                ? Double.POSITIVE_INFINITY
                : reservePrice[period] * gainMw;
    }

    private double spareValue(int period) {
        return period == spareMw.length ? 0 : reservePrice[period] * Math.max(0, spareMw[period]);
    }
}
