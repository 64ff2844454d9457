package io.gridmoth.solver.internal.convex;

import io.gridmoth.solver.internal.problem.IndexedProblem;
import io.gridmoth.solver.internal.problem.Plan;
import io.gridmoth.solver.internal.problem.Prices;
import io.gridmoth.solver.internal.problem.Score;
import io.gridmoth.solver.internal.problem.Vectors;
import java.util.stream.IntStream;

/**
 * The optimum of one convex model. Its plan may lie in a zone or outside a region that is not convex, and need not balance exactly.
 *
 * @param problem the variant that was solved, whose rows the prices follow
 * @param prices the multipliers as solved, which prove the tightest bound
 * @param marginal the same with ties broken and the penalty for a mismatch taken out, for people and for the search
 * @param score the model's own mismatch, and its objective at the plan
 * @param burntMw by fleet and period, the power that is charged and discharged at once
 */
public record Solution(
        IndexedProblem problem,
        Plan plan,
        Prices prices,
        Prices marginal,
        Score score,
        double[][] burntMw,
        boolean converged) {
    public boolean burns() {
        return burntMw.length > 0 && IntStream.range(0, burntMw[0].length).anyMatch(this::burns);
    }

    boolean burns(int t) {
        for (double[] row : burntMw) {
            if (row[t] > 0) {
                return true;
            }
        }
        return false;
    }

    /** The plan with each fleet's power as the rows saw it. */
    Plan withBurning() {
        Plan drawn = burns() ? plan.copy() : plan;
        for (int f = 0; drawn != plan && f < burntMw.length; f++) {
            Vectors.addScaled(drawn.fleet[f], 1, burntMw[f], burntMw[f].length);
        }
        return drawn;
    }

    /** What a fleet pays for a MW. */
    double fleetPrice(int f, int t) {
        return problem.priceAt(prices, problem.units.length + f, t);
    }

    Solution unfinished() {
        return new Solution(problem, plan, prices, marginal, score, burntMw, false);
    }
}
