package io.gridmoth.solver.internal.search;

import io.gridmoth.solver.internal.lattice.BestPath;
import io.gridmoth.solver.internal.lattice.Lattice;
import io.gridmoth.solver.internal.problem.IndexedProblem;
import io.gridmoth.solver.internal.problem.Plan;
import io.gridmoth.solver.internal.problem.Tolerances;
import io.gridmoth.solver.internal.work.WorkBudget;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * A start for large systems, where nearly every unit can follow its own best path at the right prices. The units answer
 * in turn, each also paying for the square of the imbalance that it leaves; that penalty rises from sweep to sweep, and
 * the prices follow the imbalance (an augmented Lagrangian).
 *
 * <p>The square of the reserve that is lacking is not a function of one period's output. So reserve is paid that square's
 * slope, and the square of the change of output stands in for its curvature, without which the units overshoot.
 */
public final class AugmentedLagrangianStart {
    private static final int SWEEPS = 60;
    /** The penalty on the imbalance, in usual slopes per range of a unit. */
    private static final double FIRST_PENALTY = 0.002;

    private static final double LAST_PENALTY = 10;
    private static final double PRICE_STEP = 0.5;

    private AugmentedLagrangianStart() {}

    /** Returns a plan that is nearly balanced, and sees limits only by their prices. CHP units, boilers and fleets stay. */
    public static Plan of(
            IndexedProblem problem, LocalSearch.Guide guide, Plan start, WorkBudget budget, SplittableRandom random) {
        Lattice[] lattices = guide.lattices();
        Plan plan = start.copy();
        int[] order = Arrays.stream(MovableAssets.of(problem).power())
                .filter(i -> problem.units[i].chp == null)
                .toArray();
        double range = Tolerances.LIMIT_MW;
        for (int i : order) {
            range += (problem.units[i].maxMw - problem.units[i].minMw) / order.length;
        }
        double first = FIRST_PENALTY * problem.usualSlope / range;
        double last = LAST_PENALTY * problem.usualSlope / range;
        BestPath path = new BestPath(problem.periods, lattices);
        double[] price = problem.power.prices(guide.prices());
        double[] missing = new double[problem.periods];
        double[] delivered = new double[problem.periods];
        double[] reservePrice = problem.reserve.prices(guide.prices());
        LimitGuard guard = new LimitGuard(problem, guide.prices(), plan);
        double progress = 0;
        for (int sweep = 1; progress < 1 && !budget.isOutOfTime(); sweep++) {
            progress = Math.min(1, Math.max((double) sweep / SWEEPS, 1.2 * budget.used()));
            double penalty = first * Math.pow(last / first, progress);
            for (int t = 0; t < missing.length; t++) {
                missing[t] = problem.power.missingIn(plan, t);
            }
            double[] missingReserve = problem.reserve.missing(plan);
            for (int k = 0; k < order.length; k++) {
                int i = MovableAssets.draw(order, k, random);
                double[] mw = plan.output[i];
                for (int t = 0; t < missing.length; t++) {
                    delivered[t] = 1 - problem.losses.marginalLoss(plan.output, i, t);
                    missing[t] += delivered[t] * mw[t];
                    path.linear[t] = problem.units[i].rate(t)
                            - guard.premium(i, t)
                            - delivered[t] * (price[t] + penalty * missing[t]);
                    path.square[t] = penalty * delivered[t] * delivered[t] / 2;
                }
                for (int t = 0; t < missingReserve.length; t++) {
                    path.reservePrice[t] = Math.max(0, reservePrice[t] + penalty * missingReserve[t]);
                    if (path.reservePrice[t] > 0) {
                        path.square[t] += penalty / 2;
                        path.linear[t] -= penalty * mw[t];
                    }
                    missingReserve[t] += problem.units[i].reserveMw(mw, t);
                }
                path.find(lattices[i], mw);
                for (int t = 0; t < missingReserve.length; t++) {
                    missingReserve[t] -= problem.units[i].reserveMw(mw, t);
                    reservePrice[t] =
                            Math.max(0, reservePrice[t] + PRICE_STEP * penalty * missingReserve[t] / order.length);
                }
                for (int t = 0; t < missing.length; t++) {
                    missing[t] -= delivered[t] * mw[t];
                    price[t] += PRICE_STEP * penalty * missing[t] / order.length;
                }
                budget.spend((long) problem.periods * lattices[i].mw.length / 4);
            }
        }
        return plan;
    }
}
