package io.gridmoth.solver.internal.front;

import io.gridmoth.solver.internal.auto.Stages;
import io.gridmoth.solver.internal.commitment.CommitmentSearch;
import io.gridmoth.solver.internal.problem.Dispatches;
import io.gridmoth.solver.internal.problem.IndexedProblem;
import io.gridmoth.solver.internal.problem.Plan;
import io.gridmoth.solver.internal.work.WorkBudget;
import io.gridmoth.solver.internal.work.Workers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.SplittableRandom;

/**
 * The front over all commitments. Weighted sums find the commitments on its convex hull, a {@link Tradeoff} traces the
 * front of each, and the points that no other beats are kept.
 */
public final class CommittedTradeoff {
    private static final int MOST_WEIGHTED_SOLVES = 12;
    /** The share of the budget for the clean end, and of the rest for the other weighted sums. */
    private static final double CLEAN_SHARE = 0.12;

    private static final double WEIGHTED_SHARE = 0.6;
    /** The share of one commitment's budget that finds its cheapest dispatch. */
    private static final double CHEAPEST_SHARE = 0.15;

    /** A plan, and by unit the states that it is for. */
    public record Committed(boolean[][] states, Plan plan) {}

    /** Two neighbours on the hull, between which no solve has looked yet. */
    private record Gap(Point cheaper, Point cleaner) {
        double area() {
            return (cleaner.cost() - cheaper.cost()) * (cheaper.emission() - cleaner.emission());
        }
    }

    private final Workers workers;
    private final WorkBudget budget;
    private final SplittableRandom random;
    private final Runnable afterStep;
    /** For each plan, the problem of cost alone in its states. */
    private final Map<Plan, IndexedProblem> problems = new IdentityHashMap<>();

    public CommittedTradeoff(Workers workers, WorkBudget budget, SplittableRandom random, Runnable afterStep) {
        this.workers = workers;
        this.budget = budget;
        this.random = random;
        this.afterStep = afterStep;
    }

    /** Up to {@code points} feasible plans, cheapest first, from the solve of the problem of cost alone. */
    public List<Committed> trace(Stages.Result cheapest, int points) {
        IndexedProblem costs = cheapest.problem();
        Point first = Point.of(costs, cheapest.plan());
        if (first == null || !costs.hasOpenStates()) {
            return new Tradeoff(costs, workers, budget, random, afterStep)
                    .trace(cheapest, points).stream()
                            .map(plan -> new Committed(costs.states(), plan))
                            .toList();
        }
        problems.put(first.plan(), costs);
        FrontArchive archive = new FrontArchive(first, Integer.MAX_VALUE);
        findCommitments(archive, points);
        List<Point> starts = new ArrayList<>();
        for (Point point : archive.points()) {
            boolean[][] states = problemOf(point).states();
            if (starts.stream()
                    .noneMatch(
                            other -> Arrays.deepEquals(states, problemOf(other).states()))) {
                starts.add(point);
            }
        }
        for (int k = 0; k < starts.size() && !budget.isOver(); k++) {
            traceOne(starts.get(k), archive, points, budget.share(1.0 / (starts.size() - k)));
        }
        List<Point> front = archive.points().size() > 1 ? new Spread(archive.points()).pick(points) : archive.points();
        return front.stream()
                .map(point -> new Committed(problemOf(point).states(), point.plan()))
                .toList();
    }

    private void findCommitments(FrontArchive archive, int points) {
        Point first = archive.cheapest();
        solveAt(Tradeoff.cleanEndPrice(first), archive, budget.share(CLEAN_SHARE));
        PriorityQueue<Gap> gaps = new PriorityQueue<>(Comparator.comparingDouble(gap -> -gap.area()));
        gaps.add(new Gap(archive.cheapest(), archive.cleanest()));
        WorkBudget weighted = budget.share(WEIGHTED_SHARE);
        for (int left = Math.min(points - 2, MOST_WEIGHTED_SOLVES);
                left > 0 && !gaps.isEmpty() && !weighted.isOver();
                left--) {
            Gap gap = gaps.remove();
            double price = gap.cheaper().slopeTo(gap.cleaner());
            if (price > 0 && Double.isFinite(price)) {
                solveAt(price, archive, weighted.share(1.0 / left));
                Point found = archive.bestAt(price);
                if (found != gap.cheaper() && found != gap.cleaner()) {
                    gaps.add(new Gap(gap.cheaper(), found));
                    gaps.add(new Gap(found, gap.cleaner()));
                }
            }
        }
    }

    private void solveAt(double emissionPrice, FrontArchive archive, WorkBudget share) {
        Point start = archive.bestAt(emissionPrice);
        IndexedProblem costs = problemOf(start);
        Stages.Result outcome = new CommitmentSearch(
                        costs.withEmissionPrice(emissionPrice),
                        workers,
                        share,
                        random.split(),
                        CommitmentSearch.Listener.NONE)
                .solve(Dispatches.of(costs, start.plan()));
        offer(
                Objects.requireNonNull(costs.withCommitment(outcome.problem().states())),
                outcome.plan().withUnits(costs.units.length),
                archive);
        afterStep.run();
    }

    private void traceOne(Point start, FrontArchive archive, int points, WorkBudget share) {
        IndexedProblem costs = problemOf(start);
        Stages.Result cheapest = new Stages(costs, workers, share.share(CHEAPEST_SHARE), random.split())
                .solve(base -> start.plan().copy(), best -> {});
        for (Plan plan : new Tradeoff(costs, workers, share, random, afterStep).trace(cheapest, points)) {
            offer(costs, plan, archive);
        }
    }

    private void offer(IndexedProblem costs, Plan plan, FrontArchive archive) {
        problems.put(plan, costs);
        archive.offer(Point.of(costs, plan));
    }

    private IndexedProblem problemOf(Point point) {
        return Objects.requireNonNull(problems.get(point.plan()));
    }
}
