package io.gridmoth.solver.internal.search;

import io.gridmoth.solver.internal.lattice.PaidRamps;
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

    /** Rounding adds up over many moves, so two values this near are the same. */
    private static final double SAME_MW = 1e-8;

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
        /** What the units must hold, with the fleets' reserve as it is. It depends on the state before. */
        double unitsReserveMw;

        double cost;
        /** The best objective of a plan that was seen to run through this state. */
        double bestObjective;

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
        double[] missingReserve = problem.reserve.missing(plan);
        for (int t = 0; t < problem.periods; t++) {
            State state = new State(plan, t, energy.length);
            state.cost = problem.wear(plan, t, t + 1);
            for (int i = 0; i < problem.units.length; i++) {
                state.cost += problem.value(plan, i, t);
            }
            for (int f = 0; f < energy.length; f++) {
                state.energyBefore[f] = energy[f];
                energy[f] += problem.stores[f].storedMwh(plan.fleet[f][t]);
                state.energyAfter[f] = energy[f];
            }
            if (missingReserve.length > 0) {
                state.unitsReserveMw = Math.min(0, missingReserve[t]);
                for (int i = 0; i < problem.units.length; i++) {
                    state.unitsReserveMw += problem.units[i].reserveMw(plan.output[i], t);
                }
            }
            state.bestObjective = objective;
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
            if (change > problem.units[i].rise[t] + SAME_MW || -change > problem.units[i].fall[t] + SAME_MW) {
                return false;
            }
        }
        return same(state.energyBefore, before.energyAfter) && keepsReserve(state, before, t);
    }

    private boolean keepsReserve(State state, State before, int t) {
        double missing = state.unitsReserveMw;
        for (int i = 0; i < state.output.length && missing > SAME_MW; i++) {
            missing -= PaidRamps.reserveMw(problem.units[i], t, before.output[i], state.output[i]);
        }
        return missing <= SAME_MW;
    }

    private void remember(List<State> known, State state) {
        int worst = 0;
        for (int k = 0; k < known.size(); k++) {
            State other = known.get(k);
            if (Math.abs(other.cost - state.cost) < Beam.LEAST_GAIN
                    && same(other.output, state.output)
                    && same(other.energyBefore, state.energyBefore)
                    && same(other.energyAfter, state.energyAfter)) {
                other.bestObjective = Math.min(other.bestObjective, state.bestObjective);
                return;
            }
            worst = other.bestObjective > known.get(worst).bestObjective ? k : worst;
        }
        if (known.size() >= Doubles.clamp((double) MOST_VALUES / problem.size(), 2, MOST_STATES)) {
            known.remove(worst);
        }
        known.add(state);
    }

    private static boolean same(double[] a, double[] b) {
        for (int k = 0; k < a.length; k++) {
            if (Math.abs(a[k] - b[k]) > SAME_MW) {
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
