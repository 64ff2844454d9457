package io.gridmoth.solver.internal.front;

import io.gridmoth.solver.internal.problem.IndexedProblem;
import io.gridmoth.solver.internal.problem.Plan;
import io.gridmoth.solver.internal.problem.PlanRepair;
import io.gridmoth.solver.internal.problem.Tolerances;
import io.gridmoth.solver.internal.problem.Unit;
import java.util.Arrays;

/** New points from two plans: one of them, with a run of the other's periods wherever ramps and fleets allow the joins. */
final class Crossover {
    private static final int LONGEST_RUN = 24;
    private static final int MOST_CHILDREN = 12;

    private final IndexedProblem costs;

    Crossover(IndexedProblem costs) {
        this.costs = costs;
    }

    void offer(Point base, Point donor, FrontArchive archive) {
        boolean[] into = joins(base.plan(), donor.plan());
        boolean[] back = joins(donor.plan(), base.plan());
        double[] cost = new double[costs.periods + 1];
        double[] emission = new double[costs.periods + 1];
        for (int t = 0; t < costs.periods; t++) {
            cost[t + 1] = cost[t] + costs.wear(donor.plan(), t, t + 1) - costs.wear(base.plan(), t, t + 1);
            emission[t + 1] = emission[t] + costs.emission(donor.plan(), t) - costs.emission(base.plan(), t);
            for (int i = 0; i < costs.units.length; i++) {
                cost[t + 1] += costs.value(donor.plan(), i, t) - costs.value(base.plan(), i, t);
            }
        }
        int children = 0;
        for (int length = 1; length <= Math.min(LONGEST_RUN, costs.periods - 1); length++) {
            for (int from = 0, to = length; to <= costs.periods && children < MOST_CHILDREN; from++, to++) {
                if (into[from]
                        && back[to]
                        && archive.wouldKeep(
                                base.cost() + cost[to] - cost[from], base.emission() + emission[to] - emission[from])) {
                    archive.offer(Point.of(costs, child(base.plan(), donor.plan(), from, to)));
                    children++;
                }
            }
        }
    }

    /** By period, whether one plan can give way to the other at its start. Both ends of the horizon count as joins. */
    private boolean[] joins(Plan before, Plan after) {
        boolean[] joins = new boolean[costs.periods + 1];
        Arrays.fill(joins, true);
        for (int i = 0; i < costs.units.length; i++) {
            Unit unit = costs.units[i];
            for (int t = 1; t < costs.periods; t++) {
                double change = after.output[i][t] - before.output[i][t - 1];
                joins[t] &=
                        change <= unit.rise[t] + Tolerances.LIMIT_MW && -change <= unit.fall[t] + Tolerances.LIMIT_MW;
            }
        }
        for (int f = 0; f < costs.stores.length; f++) {
            double apartMwh = 0;
            for (int t = 1; t < costs.periods; t++) {
                apartMwh += costs.stores[f].storedMwh(after.fleet[f][t - 1])
                        - costs.stores[f].storedMwh(before.fleet[f][t - 1]);
                joins[t] &= Math.abs(apartMwh) < Tolerances.LIMIT_MW;
            }
        }
        return joins;
    }

    private Plan child(Plan base, Plan donor, int from, int to) {
        Plan child = base.copy();
        copy(donor.output, child.output, from, to);
        copy(donor.heat, child.heat, from, to);
        copy(donor.fleet, child.fleet, from, to);
        PlanRepair.apply(costs, child);
        return child;
    }

    private static void copy(double[][] source, double[][] target, int from, int to) {
        for (int k = 0; k < source.length; k++) {
            if (source[k].length > 0) {
                System.arraycopy(source[k], from, target[k], from, to - from);
            }
        }
    }
}
