package io.gridmoth.solver.internal.bound;

import io.gridmoth.solver.internal.lattice.BestPath;
import io.gridmoth.solver.internal.lattice.Lattice;
import io.gridmoth.solver.internal.problem.IndexedProblem;
import io.gridmoth.solver.internal.problem.Plan;
import io.gridmoth.solver.internal.problem.Prices;
import io.gridmoth.solver.internal.problem.Unit;
import io.gridmoth.solver.internal.work.Workers;
import org.jspecify.annotations.Nullable;

/**
 * The Lagrangian dual function. Losses enter through a separable parabola around a reference plan that lies under the
 * priced loss for either sign of the price and any matrix, so the bound needs no assumption about them.
 */
public final class Dual {
    private static final int MOST_GROUPS = 8;

    private final IndexedProblem problem;
    private final Plan reference;
    private final double[][] lost;
    private final Workers workers;
    private final int groups;
    private final int periods;

    /** The assets' best answers at the prices last estimated. */
    private final Plan response;

    public Dual(IndexedProblem problem, Plan reference, Workers workers) {
        this.problem = problem;
        this.reference = reference;
        this.workers = workers;
        periods = problem.periods;
        lost = new double[problem.losses.size][periods];
        for (int i = 0; i < lost.length; i++) {
            for (int t = 0; t < periods; t++) {
                lost[i][t] = problem.losses.marginalLoss(reference.output, i, t);
            }
        }
        problem.losses.safeCurvature(1);
        groups = Math.max(1, Math.min(MOST_GROUPS, problem.size() / 1000));
        response = Plan.middle(problem);
    }

    /**
     * A proved bound.
     *
     * @param cells into how many cells to cut each ramping unit's range; 0 to rely on the ramps' prices alone
     */
    public double prove(Prices prices, int cells) {
        double[] floors = new double[problem.units.length];
        int tasks = cells > 0 ? MOST_GROUPS : groups;
        workers.run(tasks, task -> {
            double[] linear = new double[periods];
            double[] square = new double[periods];
            for (int i = task; i < floors.length; i += tasks) {
                Unit unit = problem.units[i];
                terms(i, prices, linear, square);
                floors[i] = periodByPeriod(i, prices, linear, square);
                if (cells > 0 && unit.chp == null && unit.hasRamps()) {
                    floors[i] = Math.max(floors[i], CellFloor.of(unit, linear, square, cells));
                }
            }
        });
        return total(floors, prices);
    }

    /** Scratch space for {@link #estimate}. */
    BestPath[] paths(Lattice[] lattices) {
        BestPath[] paths = new BestPath[groups];
        for (int g = 0; g < groups; g++) {
            paths[g] = new BestPath(periods, lattices);
        }
        return paths;
    }

    /** The dual's value over the lattices, which is fast and nearly the proved one. Writes its slopes in the prices. */
    double estimate(Prices prices, Lattice[] lattices, BestPath[] paths, Prices slopes) {
        double[] floors = new double[problem.units.length];
        workers.run(groups, g -> {
            BestPath path = paths[g];
            for (int i = g; i < floors.length; i += groups) {
                terms(i, prices, path.linear, path.square);
                floors[i] = problem.units[i].chp == null
                        ? path.find(lattices[i], response.output[i])
                        : periodByPeriod(i, prices, path.linear, path.square);
            }
        });
        double value = total(floors, prices);
        for (int t = 0; t < periods; t++) {
            double missing = problem.loadMw[t] + lossFloor(t, prices.power()[t], response) + response.fleetsMw(t);
            for (int i = 0; i < floors.length; i++) {
                missing -= problem.units[i].makesHeatOnly ? 0 : response.output[i][t];
            }
            slopes.power()[t] = missing;
            slopes.heat()[t] = problem.hasHeat ? problem.missingHeatMw(response, t) : 0;
            slopes.swing()[t] = t > 0 && problem.swingWeight > 0
                    ? problem.swingMw(response, t) - prices.swing()[t] / (2 * problem.swingWeight)
                    : 0;
        }
        return value;
    }

    /** What the prices add to unit i's curve, as {@code linear·P + square·P²}. */
    private void terms(int i, Prices prices, double[] linear, double[] square) {
        double[] paid = prices.paidTo(problem.units[i]);
        for (int t = 0; t < periods; t++) {
            double bend = i < lost.length ? problem.losses.safeCurvature(paid[t]) : 0;
            linear[t] = -paid[t] * (1 - (i < lost.length ? lost[i][t] : 0) + 2 * bend * reference.output[i][t]);
            square[t] = paid[t] * bend;
        }
    }

    /** The floor with the unit's ramps priced as well, which leaves one small problem per period. */
    private double periodByPeriod(int i, Prices prices, double[] linear, double[] square) {
        Unit unit = problem.units[i];
        double[] ramp = prices.ramp()[i];
        double floor = 0;
        for (int t = 0; t < periods; t++) {
            double slope = linear[t] - ramp[t] + (t + 1 < periods ? ramp[t + 1] : 0);
            floor += ramp[t] == 0 ? 0 : ramp[t] * (ramp[t] > 0 ? -unit.mostFall(t) : unit.mostRise(t));
            if (unit.chp != null && unit.on[t]) {
                RegionFloor least =
                        new RegionFloor(unit, unit.chp, t, reference.output[i][t], slope, square[t], prices.heat()[t]);
                response.output[i][t] = least.powerMw;
                response.heat[i][t] = least.heatMw;
                floor += least.value;
            } else {
                floor += CurveFloor.of(unit, t, slope, square[t]);
            }
        }
        return floor;
    }

    /** Adds the fleets, the demand and the fluctuation to the units' floors. */
    private double total(double[] floors, Prices prices) {
        double total = 0;
        for (double floor : floors) {
            total += floor;
        }
        double[] fleetPrice = new double[periods];
        double weight = problem.source.objective().fluctuationWeight();
        for (int t = 0; t < periods; t++) {
            double price = prices.power()[t];
            double swing = prices.swing()[t];
            fleetPrice[t] = price + swing - (t + 1 < periods ? prices.swing()[t + 1] : 0);
            total += price * (problem.loadMw[t] + lossFloor(t, price, null)) + prices.heat()[t] * problem.heatMw[t];
            double base = problem.baseSwingMw[t];
            total += problem.swingWeight > 0 ? swing * base - swing * swing / (4 * weight) : weight * base * base;
        }
        for (int f = 0; f < problem.stores.length; f++) {
            total += StoreFloor.of(problem.stores[f], fleetPrice, response.fleet[f]);
        }
        return total;
    }

    /** The parabola that stands for the loss, at a plan or, for null, at no output. */
    private double lossFloor(int t, double price, @Nullable Plan plan) {
        double loss = problem.losses.lossMw(reference.output, t);
        double bend = problem.losses.safeCurvature(price);
        for (int i = 0; i < lost.length; i++) {
            double away = (plan == null ? 0 : plan.output[i][t]) - reference.output[i][t];
            loss += away * (lost[i][t] + bend * away);
        }
        return loss;
    }
}
