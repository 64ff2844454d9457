package io.gridmoth.solver.internal.convex;

import io.gridmoth.solver.internal.problem.Doubles;
import io.gridmoth.solver.internal.problem.Incumbent;
import io.gridmoth.solver.internal.problem.IndexedProblem;
import io.gridmoth.solver.internal.problem.Intervals;
import io.gridmoth.solver.internal.problem.Plan;
import io.gridmoth.solver.internal.problem.PlanRepair;
import io.gridmoth.solver.internal.problem.Tolerances;
import io.gridmoth.solver.internal.problem.Unit;
import io.gridmoth.solver.internal.work.WorkBudget;
import io.gridmoth.solver.internal.work.Workers;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A branch and bound over what the relaxation may do and an asset may not: run in a prohibited zone, run outside a
 * region that is not convex, charge and discharge at once, and pay less than a piecewise-linear cost that is not convex.
 */
public final class Branching {
    /** A branch is left out unless it could save this share of the objective. */
    private static final double WORTHWHILE = 1e-8;

    private static final double POLISH_GAIN = 1e-6;
    /** Where only the shortfall counts, this share of the usual slope on fleets' power stops burning that is needless. */
    private static final double WEAR = 1e-3;
    /** Nodes whose shortfalls differ by less than this rank as equal. */
    private static final double RANK_MW = 1e-3;
    /** How much burning counts where it gains nothing, beside the share of the usual slope that it gains elsewhere. */
    private static final double IDLE_BURNING = 1e-3;

    private final IndexedProblem problem;
    private final Relaxation relaxation;
    private final Polish polish;
    private final WorkBudget budget;
    private final Incumbent incumbent;

    /** False once a program has not converged, or a leaf's plan has fallen shorter than its program did. */
    private boolean allSettled = true;

    private boolean isRestricted;
    /** The least objective of a relaxation that broke nothing. */
    private double leastLeaf = Double.POSITIVE_INFINITY;

    private final PriorityQueue<Node> open = new PriorityQueue<>(Comparator.<Node>comparingDouble(
                    node -> Math.ceil(node.parent.score().overloadMw() / RANK_MW))
            .thenComparingDouble(node -> Math.ceil(node.parent.score().mismatchMw() / RANK_MW))
            .thenComparingDouble(node -> Math.ceil(node.parent.score().lackingReserveMw() / RANK_MW))
            .thenComparingLong(node -> -node.sequence));
    private long opened;

    /** The least shortfall comes first, and among equals the newest. */
    private record Node(Box box, Solution parent, long sequence) {}

    public Branching(IndexedProblem problem, Workers workers, WorkBudget budget, Incumbent incumbent) {
        this.problem = problem;
        this.budget = budget;
        this.incumbent = incumbent;
        relaxation = new Relaxation(problem, workers);
        polish = new Polish(problem, workers, budget);
    }

    /** Returns whether it ruled out a smaller mismatch than the one that it leaves the incumbent with. */
    public boolean reduceMismatch(Solution root) {
        return explore(root, true) && allSettled && !isRestricted;
    }

    /** Where the relaxation is exact and every branch is settled, this also proves the incumbent optimal. */
    public void reduceObjective(Solution root) {
        if (explore(root, false) && root.converged() && allSettled && relaxation.isExact()) {
            double objective = incumbent.score().objective();
            incumbent.offerBound(Math.min(leastLeaf, objective) - 1.5 * WORTHWHILE * Math.abs(objective));
        }
    }

    private boolean explore(Solution root, boolean mismatchOnly) {
        if (root.burns()) {
            open.add(new Node(new Box(problem).limitingBurning(), root, opened++));
        } else if (branch(new Box(problem), root, mismatchOnly)) {
            allSettled = !incumbent.score().fallsShorterThan(root.score());
        }
        while (!open.isEmpty() && !budget.isOver()) {
            Node node = open.remove();
            if (!promises(node.parent(), mismatchOnly)) {
                continue;
            }
            double wear = mismatchOnly ? WEAR * problem.usualSlope : 0;
            Solution solution = relaxation.solve(node.box(), node.parent(), wear, budget);
            if (budget.isOutOfTime()) {
                return false;
            }
            allSettled &= solution.converged();
            isRestricted |= Relaxation.isRestricted(solution);
            if (promises(solution, mismatchOnly)) {
                boolean leaf = branch(node.box(), solution, mismatchOnly);
                Plan plan = solution.plan().copy();
                PlanRepair.apply(problem, plan);
                incumbent.offer(leaf ? polish.apply(plan, solution.prices(), POLISH_GAIN) : plan);
                allSettled &= !leaf || !incumbent.score().fallsShorterThan(solution.score());
            }
        }
        return open.isEmpty();
    }

    private boolean promises(Solution relaxed, boolean mismatchOnly) {
        return mismatchOnly
                ? incumbent.score().fallsShorterThan(relaxed.score())
                : relaxed.score().beats(incumbent.score(), WORTHWHILE);
    }

    /** Opens the alternatives at the deepest violation, nearest first. Returns true if the solution breaks nothing. */
    private boolean branch(Box box, Solution solution, boolean mismatchOnly) {
        double deepest = 0;
        int asset = -1;
        int period = 0;
        for (int a = 0; a < problem.units.length + problem.stores.length; a++) {
            for (int t = 0; t < problem.periods; t++) {
                double depth =
                        Math.max(depth(box, solution, a, t), mismatchOnly ? 0 : underpaidMw(box, solution, a, t));
                int f = a - problem.units.length;
                double weighted = f < 0 || depth == 0
                        ? depth
                        : depth * (IDLE_BURNING + Math.max(0, -solution.fleetPrice(f, t)) / problem.usualSlope);
                if (depth > Tolerances.NOISE_MW && weighted > deepest) {
                    deepest = weighted;
                    asset = a;
                    period = t;
                }
            }
        }
        if (asset < 0) {
            leastLeaf = solution.score().isFeasible()
                    ? Math.min(leastLeaf, solution.score().objective())
                    : leastLeaf;
            return true;
        }
        List<Box> branches = alternatives(box, solution.plan(), asset, period)
                .filter(Objects::nonNull)
                .toList();
        for (int k = branches.size() - 1; k >= 0; k--) {
            open.add(new Node(branches.get(k), solution, opened++));
        }
        return false;
    }

    private double depth(Box box, Solution solution, int asset, int t) {
        if (asset >= problem.units.length) {
            return solution.burntMw()[asset - problem.units.length][t];
        }
        Unit unit = problem.units[asset];
        double mw = solution.plan().output[asset][t];
        if (unit.on[t] && unit.chp != null) {
            return unit.chp.parts().size() > 1 && box.region[asset][t] == unit.chp.hull()
                    ? unit.chp.region().distance(mw, solution.plan().heat[asset][t])
                    : 0;
        }
        return unit.on[t]
                ? Intervals.distance(unit.allowed, Doubles.clamp(mw, box.low[asset][t], box.high[asset][t]))
                : 0;
    }

    /** How far a unit's cost lies above its hull, in MW at the usual slope. */
    private double underpaidMw(Box box, Solution solution, int asset, int t) {
        Unit unit = asset < problem.units.length ? problem.units[asset] : null;
        if (unit == null || unit.convex || !unit.on[t] || !unit.curve.isPiecewiseLinear()) {
            return 0;
        }
        double mw = Doubles.clamp(solution.plan().output[asset][t], box.low[asset][t], box.high[asset][t]);
        return (unit.curve.value(mw)
                        - Hull.of(unit, box.low[asset][t], box.high[asset][t]).at(mw))
                / problem.usualSlope;
    }

    private Stream<@Nullable Box> alternatives(Box box, Plan plan, int asset, int t) {
        if (asset >= problem.units.length) {
            int f = asset - problem.units.length;
            boolean charging = plan.fleet[f][t] >= 0;
            return Stream.of(box.withDirection(f, t, charging), box.withDirection(f, t, !charging));
        }
        Unit unit = problem.units[asset];
        double mw = plan.output[asset][t];
        if (unit.chp != null) {
            return unit.chp.parts().stream()
                    .sorted(Comparator.comparingDouble(part -> part.distance(mw, plan.heat[asset][t])))
                    .map(part -> box.withRegion(asset, t, part));
        }
        if (Intervals.distance(unit.allowed, Doubles.clamp(mw, box.low[asset][t], box.high[asset][t]))
                <= Tolerances.NOISE_MW) {
            double kink = Hull.of(unit, box.low[asset][t], box.high[asset][t]).highestKinkAbove(unit, mw);
            Box under = box.withOutput(asset, t, unit.minMw, kink);
            Box over = box.withOutput(asset, t, kink, unit.maxMw);
            return mw < kink ? Stream.of(under, over) : Stream.of(over, under);
        }
        int above = Doubles.firstAtLeast(unit.allowed, mw);
        Box under = box.withOutput(asset, t, unit.minMw, unit.allowed[above - 1]);
        Box over = box.withOutput(asset, t, unit.allowed[above], unit.maxMw);
        return mw - unit.allowed[above - 1] < unit.allowed[above] - mw
                ? Stream.of(under, over)
                : Stream.of(over, under);
    }
}
