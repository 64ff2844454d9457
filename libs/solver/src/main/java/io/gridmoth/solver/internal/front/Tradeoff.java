package io.gridmoth.solver.internal.front;

import io.gridmoth.solver.internal.auto.Stages;
import io.gridmoth.solver.internal.problem.IndexedProblem;
import io.gridmoth.solver.internal.problem.Plan;
import io.gridmoth.solver.internal.work.WorkBudget;
import io.gridmoth.solver.internal.work.Workers;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;

/** Traces the front: both ends, then weighted sums where the front is least known, then a {@link Refinement}. */
public final class Tradeoff {
    private static final int WEIGHTED_SOLVES = 10;
    /** The weight of cost at the clean end, which only breaks ties. */
    private static final double TIE_BREAK = 1e-5;

    private static final double MOST_VALUES = 2e7;
    private static final int MOST_POINTS = 1500;

    private final IndexedProblem costs;
    private final Workers workers;
    private final WorkBudget budget;
    private final SplittableRandom random;
    private final Runnable afterStep;
    private final List<Anchor> anchors = new ArrayList<>();

    /** @param costs the problem with cost as its only objective */
    public Tradeoff(
            IndexedProblem costs, Workers workers, WorkBudget budget, SplittableRandom random, Runnable afterStep) {
        this.afterStep = afterStep;
        this.costs = costs;
        this.workers = workers;
        this.budget = budget;
        this.random = random;
    }

    /** Up to {@code points} feasible plans, cheapest first, from the solve of the cheapest. */
    public List<Plan> trace(Stages.Result cheapest, int points) {
        Point first = Point.of(costs, cheapest.plan());
        if (first == null) {
            return List.of(cheapest.plan());
        }
        anchors.add(Anchor.of(0, first, cheapest));
        FrontArchive archive =
                new FrontArchive(first, (int) Math.max(2 * points, Math.min(MOST_POINTS, MOST_VALUES / costs.size())));
        solveAt(cleanEndPrice(first), archive, budget.share(0.04));
        if (archive.points().size() > 1 && points > 2) {
            WorkBudget weighted = budget.share(0.45);
            Set<Anchor> bridged = new HashSet<>();
            for (int left = WEIGHTED_SOLVES; left > 0 && !weighted.isOver(); left--) {
                bridgeWidestGap(archive, bridged, weighted.share(1.0 / left));
            }
        }
        if (archive.points().size() > 1) {
            new Refinement(costs, archive, anchors, workers, random).run(points, budget, afterStep);
        }
        List<Point> front = archive.points().size() > 1 ? new Spread(archive.points()).pick(points) : archive.points();
        return front.stream().map(Point::plan).toList();
    }

    static double cleanEndPrice(Point cheapest) {
        return Math.max(1, Math.abs(cheapest.cost())) / Math.max(1e-6, Math.abs(cheapest.emission())) / TIE_BREAK;
    }

    /** @param bridged the anchors after which a solve found nothing new, as the front is straight or hollow there */
    private void bridgeWidestGap(FrontArchive archive, Set<Anchor> bridged, WorkBudget share) {
        if (archive.points().size() < 2) {
            return;
        }
        Spread spread = new Spread(archive.points());
        int widest = 0;
        double width = 1e-3;
        for (int k = 1; k < anchors.size(); k++) {
            double gap = spread.positionOf(anchors.get(k).point())
                    - spread.positionOf(anchors.get(k - 1).point());
            if (gap > width && !bridged.contains(anchors.get(k - 1))) {
                widest = k;
                width = gap;
            }
        }
        if (widest > 0) {
            Anchor cheaper = anchors.get(widest - 1);
            Point cleaner = anchors.get(widest).point();
            double price = cheaper.point().slopeTo(cleaner);
            double line = cleaner.weighted(price);
            if (price > 0 && Double.isFinite(price)) {
                solveAt(price, archive, share);
            }
            if (!(price > 0 && archive.bestAt(price).weighted(price) < line - 1e-8 * Math.abs(line))) {
                bridged.add(cheaper);
            }
        }
    }

    private void solveAt(double emissionPrice, FrontArchive archive, WorkBudget share) {
        IndexedProblem problem = costs.withEmissionPrice(emissionPrice);
        Plan start = archive.bestAt(emissionPrice).plan();
        Stages.Result result = new Stages(problem, workers, share, random.split())
                .solve(base -> start.copy(), best -> archive.offer(Point.of(costs, best.plan())));
        anchors.add(Anchor.of(emissionPrice, archive.bestAt(emissionPrice), result));
        anchors.sort(Comparator.comparingDouble(Anchor::emissionPrice));
        afterStep.run();
    }
}
