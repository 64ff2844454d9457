package io.gridmoth.solver.internal.front;

import io.gridmoth.solver.internal.convex.Polish;
import io.gridmoth.solver.internal.problem.IndexedProblem;
import io.gridmoth.solver.internal.problem.Plan;
import io.gridmoth.solver.internal.problem.Prices;
import io.gridmoth.solver.internal.search.LocalSearch;
import io.gridmoth.solver.internal.work.WorkBudget;
import io.gridmoth.solver.internal.work.Workers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/**
 * Fills a front in rounds. Weighted sums reach only its convex hull, so each even step gets a cap on emission and the
 * cheapest plan under it that polishing finds, from neighbours on both sides and from short walks around them.
 */
final class Refinement {
    private static final int QUIET_ROUNDS = 12;
    /** A round is quiet unless it lowers the points' mean cost by this share of the front's range. */
    private static final double NOTABLE_GAIN = 1e-5;

    private static final int CROSSINGS_PER_STEP = 12;
    private static final int STOPS_PER_WALK = 12;

    private final IndexedProblem costs;
    private final FrontArchive archive;
    private final List<Anchor> anchors;
    private final Workers workers;
    private final SplittableRandom random;
    private final boolean convex;

    Refinement(
            IndexedProblem costs,
            FrontArchive archive,
            List<Anchor> anchors,
            Workers workers,
            SplittableRandom random) {
        this.costs = costs;
        this.archive = archive;
        this.anchors = anchors;
        this.workers = workers;
        this.random = random;
        convex = Arrays.stream(costs.units).allMatch(unit -> unit.convex && !unit.hasZones() && unit.chp == null);
    }

    void run(int steps, WorkBudget budget, Runnable afterRound) {
        int quiet = 0;
        for (int round = 0; quiet < (convex ? 2 : QUIET_ROUNDS + round / 2) && !budget.isOver(); round++) {
            Spread before = new Spread(archive.points());
            round(before, steps, !convex && round >= 2 && budget.used() < 0.9, budget);
            if (archive.points().size() < 2) {
                return;
            }
            if (!convex) {
                cross(steps, budget);
            }
            quiet = gain(before, steps) > NOTABLE_GAIN ? 0 : quiet + 1;
            afterRound.run();
        }
    }

    private void round(Spread spread, int steps, boolean walks, WorkBudget budget) {
        List<SplittableRandom> randoms =
                Stream.generate(random::split).limit(steps).toList();
        List<WorkBudget> parts = Stream.generate(budget::sameTime).limit(steps).toList();
        List<List<Plan>> found =
                Stream.<List<Plan>>generate(ArrayList::new).limit(steps).toList();
        workers.run(steps, k -> {
            if (!budget.isOutOfTime()) {
                found.get(k).addAll(step(spread, k / (steps - 1.0), 1.0 / steps, walks, randoms.get(k), parts.get(k)));
            }
        });
        for (int k = 0; k < steps; k++) {
            budget.spend(parts.get(k).spent() + costs.size());
            found.get(k).forEach(plan -> archive.offer(Point.of(costs, plan)));
        }
    }

    private List<Plan> step(
            Spread spread, double position, double width, boolean walks, SplittableRandom own, WorkBudget budget) {
        double cap = spread.emissionAt(position);
        double slope = spread.slopeAt(position, width);
        double around = position + (walks ? 2 * width * own.nextGaussian() : 0);
        Anchor anchor = Collections.min(
                anchors, Comparator.comparingDouble(a -> Math.abs(spread.positionOf(a.point()) - around)));
        Plan start = spread.beside(position, own.nextBoolean()).plan();
        List<Plan> found = new ArrayList<>();
        if (walks && own.nextInt(4) > 0) {
            double temperature = anchor.temperature() * own.nextDouble(0.2, 3);
            found.addAll(LocalSearch.walk(
                    anchor.problem(), anchor.guide(), start, STOPS_PER_WALK, temperature, own, budget));
            start = Collections.min(found, Comparator.comparingDouble(plan -> {
                double excess = costs.emission(plan) - cap;
                return costs.objective(plan) + slope * (excess + Math.abs(excess) / 4);
            }));
        }
        IndexedProblem capped = anchors.get(0).problem().withEmissionCap(cap);
        Prices uncapped = anchors.get(0).guide().prices();
        double[] prices = Arrays.copyOf(uncapped.rows(), capped.rows);
        prices[capped.rows - 1] = -slope;
        found.add(new Polish(capped, new Workers(1), budget).capped(start, uncapped.withRows(prices)));
        return found;
    }

    private void cross(int steps, WorkBudget budget) {
        Crossover crossover = new Crossover(costs);
        Spread spread = new Spread(archive.points());
        for (int k = 0; costs.periods > 1 && k < CROSSINGS_PER_STEP * steps && !budget.isOver(); k++) {
            double position = random.nextDouble();
            crossover.offer(spread.nearest(position), spread.nearest(position + 0.15 * random.nextGaussian()), archive);
            budget.spend(4L * costs.size());
        }
    }

    /** How far the steps have moved towards the origin, or into place, as a share of the front's size. */
    private double gain(Spread before, int steps) {
        if (archive.points().size() < 2) {
            return 0;
        }
        Spread after = new Spread(archive.points());
        double range = archive.cheapest().emission() - archive.cleanest().emission();
        double moved = 0;
        for (int k = 0; k < steps; k++) {
            moved += Math.abs(before.emissionAt(k / (steps - 1.0)) - after.emissionAt(k / (steps - 1.0)));
        }
        return moved / steps / range;
    }
}
