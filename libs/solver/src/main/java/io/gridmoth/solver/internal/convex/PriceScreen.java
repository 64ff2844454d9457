package io.gridmoth.solver.internal.convex;

import io.gridmoth.solver.internal.problem.Doubles;
import io.gridmoth.solver.internal.problem.IndexedProblem;
import io.gridmoth.solver.internal.problem.Store;
import io.gridmoth.solver.internal.problem.Unit;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A box without the outputs that cost far more than the merit order's highest price. Much of a large system stands by for
 * peaks that a day does not have. If no price is above the cut, no unit gains by going beyond the box: lowering a path
 * to it keeps the ramps, and saves more than it loses. The box's optimum is then the problem's.
 *
 * @param cut the least slope that was left out
 */
record PriceScreen(Box box, double cut) {
    /** A smaller problem is solved too fast to gain. */
    private static final int LEAST_SIZE = 2000;
    /** Ramps lift prices above the merit order's, so the cut allows for this much more load, and then a higher price. */
    private static final double MORE_LOAD = 0.02;

    private static final double MORE_PRICE = 0.25;
    /** A screen may fail and be wasted, so it must leave out this share of the stretches between kinks. */
    private static final double LEAST_SAVING = 0.3;

    /** Null if it would not pay, or if anything but a lossless balance of power sets the units' prices. */
    static @Nullable PriceScreen of(IndexedProblem problem) {
        if (problem.size() < LEAST_SIZE
                || problem.rows > problem.power.rows
                || problem.losses.size > 0
                || problem.limits.exist()
                || !problem.source.forecast().markets().isEmpty()) {
            return null;
        }
        Doubles slopes = new Doubles();
        Doubles owners = new Doubles();
        Doubles starts = new Doubles();
        for (int i = 0; i < problem.units.length; i++) {
            Unit unit = problem.units[i];
            for (int k = 0; unit.convex && k + 1 < unit.anchors.length; k++) {
                slopes.add(unit.curve.slope(unit.anchors[k + 1], -1));
                owners.add(i);
                starts.add(k);
            }
        }
        int[] order = Doubles.order(slopes.toArray());
        int dearest = 0;
        for (int t = 0; t < problem.periods; t++) {
            double missing = aboveFloorsMw(problem, t);
            int place = 0;
            for (; place < order.length && missing > 0; place++) {
                missing -= widthMw(problem.units[(int) owners.get(order[place])], (int) starts.get(order[place]), t);
            }
            dearest = Math.max(dearest, place);
        }
        if (dearest == order.length) {
            return null;
        }
        double price = slopes.get(order[dearest]);
        return at(problem, price + MORE_PRICE * Math.abs(price), order.length);
    }

    /** Whether a solution within the box is the whole problem's, and has its marginal prices. */
    boolean holds(Solution solution) {
        return solution.converged()
                && solution.score().isFeasible()
                && Arrays.stream(solution.prices().rows()).allMatch(price -> price < cut)
                && Arrays.stream(solution.marginal().rows()).allMatch(price -> price < cut);
    }

    private static @Nullable PriceScreen at(IndexedProblem problem, double cut, int stretches) {
        Box box = new Box(problem);
        int leftOut = 0;
        for (int i = 0; i < problem.units.length; i++) {
            Unit unit = problem.units[i];
            int top = 0;
            while (top + 1 < unit.anchors.length && unit.curve.slope(unit.anchors[top], 1) < cut) {
                top++;
            }
            // A unit that cannot ramp would leave its ramps' prices open at the top of the box.
            if (unit.convex && unit.rampUp > 0 && unit.rampDown > 0) {
                leftOut += unit.anchors.length - 1 - top;
                box.high[i] = highs(unit, unit.anchors[top]);
            }
        }
        return leftOut > LEAST_SAVING * stretches ? new PriceScreen(box, cut) : null;
    }

    private static double[] highs(Unit unit, double topMw) {
        double[] high = new double[unit.high.length];
        for (int t = 0; t < high.length; t++) {
            high[t] = Doubles.clamp(topMw, unit.low[t], unit.high[t]);
        }
        return high;
    }

    /** The most that a period may ask of the units beyond their least outputs. */
    private static double aboveFloorsMw(IndexedProblem problem, int t) {
        double mw = (1 + MORE_LOAD) * problem.power.demandMw[t];
        for (Store store : problem.stores) {
            mw += store.maxChargeMw[t];
        }
        for (Unit unit : problem.units) {
            mw -= unit.low[t];
        }
        return mw;
    }

    private static double widthMw(Unit unit, int anchor, int t) {
        return Doubles.clamp(unit.anchors[anchor + 1], unit.low[t], unit.high[t])
                - Doubles.clamp(unit.anchors[anchor], unit.low[t], unit.high[t]);
    }
}
