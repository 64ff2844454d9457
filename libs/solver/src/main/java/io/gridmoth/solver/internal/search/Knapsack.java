package io.gridmoth.solver.internal.search;

import io.gridmoth.solver.internal.problem.Doubles;
import io.gridmoth.solver.internal.problem.IndexedProblem;
import io.gridmoth.solver.internal.problem.Plan;
import io.gridmoth.solver.internal.problem.Unit;

/**
 * Re-plans many units in a single period, by a dynamic program over their total output: each unit takes a kink or an end
 * of its reach, and at the end any one of them takes up the balance. It finds the exchanges among many units that a beam
 * over a few cannot.
 */
final class Knapsack {
    static final int MOST_UNITS = 48;

    long work;

    private final IndexedProblem problem;
    private final Layer[] layers = new Layer[MOST_UNITS + 1];
    private final Doubles options = new Doubles();
    private final double[] floor = new double[MOST_UNITS];
    private final double[] ceiling = new double[MOST_UNITS];
    private final double[] delivered = new double[MOST_UNITS];
    private final double[] least = new double[MOST_UNITS];
    private final double[] chosen = new double[MOST_UNITS];
    private final double[] best = new double[MOST_UNITS];
    private final double[] state = new double[1];

    Knapsack(IndexedProblem problem) {
        this.problem = problem;
        for (int k = 0; k < layers.length; k++) {
            layers[k] = new Layer();
        }
    }

    /** @param members units without heat that are on in period t */
    void search(Plan plan, int t, int[] members, double price, int width) {
        double presentRegret = 0;
        for (int m = 0; m < members.length; m++) {
            Unit unit = problem.units[members[m]];
            double[] path = plan.output[members[m]];
            floor[m] = Math.min(path[t], unit.floorBetween(path, t));
            ceiling[m] = Math.max(path[t], unit.ceilingBetween(path, t));
            delivered[m] = 1 - problem.losses.marginalLoss(plan.output, members[m], t);
            listOptions(unit, m, path[t]);
            least[m] = 0;
            double cheapest = Double.POSITIVE_INFINITY;
            for (int k = 0; k < options.size(); k++) {
                cheapest = Math.min(cheapest, regret(unit, m, options.get(k), price));
            }
            least[m] = cheapest;
            presentRegret += regret(unit, m, path[t], price);
        }
        state[0] = 0;
        layers[0].reset(1, 1, presentRegret);
        layers[0].put(state, 0, 0, 0);
        for (int m = 0; m < members.length; m++) {
            extend(problem.units[members[m]], m, plan.output[members[m]][t], price, width, presentRegret);
        }
        int balancer = settle(plan, t, members, price, presentRegret);
        if (balancer >= 0) {
            commit(plan, t, members, balancer);
        }
    }

    /** A state is the surplus so far. */
    private void extend(Unit unit, int m, double presentMw, double price, int width, double limit) {
        Layer from = layers[m];
        Layer next = layers[m + 1];
        next.reset(width, 1, limit);
        listOptions(unit, m, presentMw);
        for (int k = 0; k < options.size(); k++) {
            double regret = regret(unit, m, options.get(k), price);
            for (int s = 0; s < from.size && regret < next.threshold; s++) {
                if (from.cost[s] + regret < next.threshold) {
                    state[0] = from.states[s] + delivered[m] * (options.get(k) - presentMw);
                    next.offer(state, from.cost[s] + regret, from.cost[s] + regret, s);
                    work += 2;
                }
            }
        }
        work += options.size() + from.size / 2;
    }

    /** Tries every unit as the one that balances each final state, leaves the best in {@link #best}, and returns that unit. */
    private int settle(Plan plan, int t, int[] members, double price, double presentRegret) {
        Layer last = layers[members.length];
        double bestRegret = presentRegret - 1e-7;
        int balancer = -1;
        for (int s = 0; s < last.size; s++) {
            if (last.cost[s] >= bestRegret) {
                continue;
            }
            int index = s;
            for (int m = members.length - 1; m >= 0; m--) {
                int parent = layers[m + 1].parent[index];
                double mw = plan.output[members[m]][t]
                        + (layers[m + 1].states[index] - layers[m].states[parent]) / delivered[m];
                chosen[m] = Doubles.clamp(mw, floor[m], ceiling[m]);
                index = parent;
            }
            for (int m = 0; m < members.length; m++) {
                Unit unit = problem.units[members[m]];
                double mw = chosen[m] - last.states[s] / delivered[m];
                if (mw >= floor[m] && mw <= ceiling[m] && unit.allows(mw)) {
                    double regret = last.cost[s] + regret(unit, m, mw, price) - regret(unit, m, chosen[m], price);
                    if (regret < bestRegret) {
                        bestRegret = regret;
                        balancer = m;
                        System.arraycopy(chosen, 0, best, 0, members.length);
                    }
                }
            }
            work += members.length;
        }
        return balancer;
    }

    /** Balances exactly, with the losses, and takes the move back unless it is still within limits and a gain. */
    private void commit(Plan plan, int t, int[] members, int balancer) {
        double change = 0;
        double[] balancing = plan.output[members[balancer]];
        double surplus = 0;
        double loss = problem.losses.lossMw(plan.output, t);
        for (int m = 0; m < members.length; m++) {
            chosen[m] = plan.output[members[m]][t];
            change -= problem.value(plan, members[m], t);
            surplus += best[m] - chosen[m];
            plan.output[members[m]][t] = best[m];
        }
        double over = 1;
        for (int pass = 0; pass < 8 && Math.abs(over) > 1e-10; pass++) {
            over = surplus + balancing[t] - best[balancer] - problem.losses.lossMw(plan.output, t) + loss;
            balancing[t] -= over / (1 - problem.losses.marginalLoss(plan.output, members[balancer], t));
        }
        for (int i : members) {
            change += problem.value(plan, i, t);
        }
        boolean allowed = balancing[t] >= floor[balancer]
                && balancing[t] <= ceiling[balancer]
                && problem.units[members[balancer]].allows(balancing[t]);
        if (allowed && Math.abs(over) <= 1e-10 && change < -1e-7) {
            return;
        }
        for (int m = 0; m < members.length; m++) {
            plan.output[members[m]][t] = chosen[m];
        }
    }

    private void listOptions(Unit unit, int m, double presentMw) {
        options.truncate(0);
        options.add(presentMw);
        addOption(unit, floor[m], presentMw);
        addOption(unit, ceiling[m], presentMw);
        for (int k = Doubles.firstAtLeast(unit.anchors, floor[m] + 1e-9);
                k < unit.anchors.length && unit.anchors[k] < ceiling[m] - 1e-9;
                k++) {
            addOption(unit, unit.anchors[k], presentMw);
        }
    }

    private void addOption(Unit unit, double mw, double presentMw) {
        if (Math.abs(mw - presentMw) > 1e-9 && unit.allows(mw)) {
            options.add(mw);
        }
    }

    private double regret(Unit unit, int m, double mw, double price) {
        return unit.curve.value(mw) - price * delivered[m] * mw - least[m];
    }
}
