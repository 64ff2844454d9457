package io.gridmoth.solver.internal.search;

import io.gridmoth.solver.internal.problem.Doubles;
import io.gridmoth.solver.internal.problem.IndexedProblem;
import io.gridmoth.solver.internal.problem.Plan;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Remembers the states of the whole system that good plans were in, period by period, and finds the cheapest plan that
 * runs through any of them. Walks that each got a different part of the day right are joined this way.
 */
final class Splicer {
    private static final int MOST_STATES = 64;
    /** Fewer states are kept of a large system. */
    private static final int MOST_VALUES = 300_000;

    private final IndexedProblem problem;
    private final List<List<State>> states = new ArrayList<>();

    /** One period of a plan. */
    private static final class State {
        final double[] output;
        final double[] heat;
        final double[] fleet;
        final double[] energyBefore;
        final double[] energyAfter;
        final double fleetsMw;
        double cost;
        /** The best objective of a plan that was seen to run through this state. */
        double merit;

        double pathCost;

        @Nullable
        State before;

        State(Plan plan, int t, int fleets) {
            output = column(plan.output, t);
            heat = column(plan.heat, t);
            fleet = column(plan.fleet, t);
            energyBefore = new double[fleets];
            energyAfter = new double[fleets];
            fleetsMw = plan.fleetsMw(t);
        }
    }

    Splicer(IndexedProblem problem) {
        this.problem = problem;
        for (int t = 0; t < problem.periods; t++) {
            states.add(new ArrayList<>());
        }
    }

    void add(Plan plan) {
        double objective = problem.objective(plan);
        double[] energy = new double[problem.stores.length];
        for (int t = 0; t < problem.periods; t++) {
            State state = new State(plan, t, energy.length);
            for (int i = 0; i < problem.units.length; i++) {
                state.cost += problem.value(plan, i, t);
            }
            for (int f = 0; f < energy.length; f++) {
                state.energyBefore[f] = energy[f];
                energy[f] += problem.stores[f].storedMwh(plan.fleet[f][t]);
                state.energyAfter[f] = energy[f];
            }
            state.merit = objective;
            remember(states.get(t), state);
        }
    }

    /** The cheapest plan through the states, or null if forgetting has left no path. */
    @Nullable
    Plan best() {
        List<State> earlier = List.of();
        for (int t = 0; t < problem.periods; t++) {
            for (State state : states.get(t)) {
                connect(state, earlier, t);
            }
            earlier = new ArrayList<>(states.get(t));
            earlier.sort((a, b) -> Double.compare(a.pathCost, b.pathCost));
        }
        State state = earlier.get(0);
        if (state.pathCost == Double.POSITIVE_INFINITY) {
            return null;
        }
        Plan plan = Plan.middle(problem);
        for (int t = problem.periods - 1; state != null; t--) {
            setColumn(plan.output, t, state.output);
            setColumn(plan.heat, t, state.heat);
            setColumn(plan.fleet, t, state.fleet);
            state = state.before;
        }
        return plan;
    }

    private void connect(State state, List<State> earlierByCost, int t) {
        double least = t == 0 ? 0 : Double.POSITIVE_INFINITY;
        state.before = null;
        for (int k = 0; k < earlierByCost.size() && earlierByCost.get(k).pathCost < least; k++) {
            State before = earlierByCost.get(k);
            double swing = problem.fluctuation.baseSwingMw[t] + state.fleetsMw - before.fleetsMw;
            double cost = before.pathCost + problem.fluctuation.weight() * swing * swing;
            if (cost < least && follows(state, before, t)) {
                least = cost;
                state.before = before;
            }
        }
        state.pathCost = least + state.cost;
    }

    private boolean follows(State state, State before, int t) {
        for (int i = 0; i < state.output.length; i++) {
            double change = state.output[i] - before.output[i];
            if (change > problem.units[i].rise[t] + 1e-8 || -change > problem.units[i].fall[t] + 1e-8) {
                return false;
            }
        }
        return same(state.energyBefore, before.energyAfter);
    }

    private void remember(List<State> known, State state) {
        int worst = 0;
        for (int k = 0; k < known.size(); k++) {
            State other = known.get(k);
            if (Math.abs(other.cost - state.cost) < 1e-7
                    && same(other.output, state.output)
                    && same(other.energyBefore, state.energyBefore)
                    && same(other.energyAfter, state.energyAfter)) {
                other.merit = Math.min(other.merit, state.merit);
                return;
            }
            worst = other.merit > known.get(worst).merit ? k : worst;
        }
        if (known.size() >= Doubles.clamp((double) MOST_VALUES / problem.size(), 2, MOST_STATES)) {
            known.remove(worst);
        }
        known.add(state);
    }

    private static boolean same(double[] a, double[] b) {
        for (int k = 0; k < a.length; k++) {
            if (Math.abs(a[k] - b[k]) > 1e-8) {
                return false;
            }
        }
        return true;
    }

    private static double[] column(double[][] rows, int t) {
        double[] column = new double[rows.length];
        for (int k = 0; k < rows.length; k++) {
            column[k] = rows[k].length == 0 ? 0 : rows[k][t];
        }
        return column;
    }

    private static void setColumn(double[][] rows, int t, double[] column) {
        for (int k = 0; k < rows.length; k++) {
            if (rows[k].length > 0) {
                rows[k][t] = column[k];
            }
        }
    }
}
