package io.gridmoth.solver.internal.commitment;

import io.gridmoth.solver.internal.problem.Plan;
import io.gridmoth.solver.internal.work.WorkBudget;
import io.gridmoth.solver.internal.work.Workers;
import java.util.Arrays;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Commits a horizon that is too long for one master, a stretch at a time. The units plan the whole horizon, but only the
 * stretch has rows: the states before it are fixed, and the periods after it are paid at given prices, so that a start
 * is weighed against all that it will earn.
 */
final class RollingHorizon {
    /** The periods that have rows: those that are kept, those ahead of them, and those before, for the ramps. */
    private static final int KEPT = 32;

    private static final int AHEAD = 12;
    private static final int BEHIND = 4;
    /** The accuracy of a stretch, as a share of its part of the scale. */
    private static final double ACCURACY = 1e-3;

    private final CommitmentModel model;
    private final CommittedPlan base;
    private final Workers workers;
    private final WorkBudget budget;

    RollingHorizon(CommitmentModel model, CommittedPlan base, Workers workers, WorkBudget budget) {
        this.model = model;
        this.base = base;
        this.workers = workers;
        this.budget = budget;
    }

    /**
     * Null if it was stopped. The seams between the stretches may fall short.
     *
     * @param prices by the problem's rows; each stretch writes its own into them
     */
    @Nullable
    CommittedPlan commit(double[] prices, double scale, BooleanSupplier stop) {
        int periods = model.problem.periods;
        Plan plan = base.plan().copy();
        Plan mixed = base.plan().copy();
        boolean[][] on = new boolean[model.problem.units.length][];
        byte[][] state = new byte[model.units.length][];
        Arrays.setAll(state, u -> model.rules[u].state.clone());
        for (int from = 0, to; from < periods; from = to) {
            int end = Math.min(periods, from + KEPT + AHEAD);
            to = end == periods ? periods : from + KEPT;
            Subproblem stretch = new Subproblem(model, base, Math.max(0, from - BEHIND), end, prices);
            ColumnGeneration generation = new ColumnGeneration(stretch, workers, budget);
            Node root = stretch.root(prices);
            System.arraycopy(state, 0, root.state, 0, state.length);
            double part = scale * (end - from) / periods;
            if (generation.solve(root, Double.POSITIVE_INFINITY, Accuracy.within(ACCURACY * part), stop)
                            != ColumnGeneration.Outcome.SOLVED
                    || !new Rounding(generation, 10 * part, Double.POSITIVE_INFINITY, stop).run(root, budget::isOver)) {
                return null;
            }
            stretch.spread(root.center, prices);
            stretch.mixSupplies(generation.pools, mixed);
            for (SupplyPeriod supply : model.supplies) {
                if (supply.period() >= from && supply.period() < to) {
                    plan.output[supply.unit()][supply.period()] = mixed.output[supply.unit()][supply.period()];
                }
            }
            for (int u = 0; u < state.length; u++) {
                int i = model.units[u];
                on[i] = generation.pools[u].heaviest().on;
                System.arraycopy(
                        generation.pools[u].mixedMw(Arrays.copyOf(on[i], end)), from, plan.output[i], from, to - from);
                for (int t = from; t < to; t++) {
                    state[u][t] = on[i][t] ? UnitRules.ON : UnitRules.OFF;
                }
            }
        }
        return new Dispatcher(model, workers, budget).repaired(base.problem(), on, plan);
    }
}
