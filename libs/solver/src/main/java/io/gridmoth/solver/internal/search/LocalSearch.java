package io.gridmoth.solver.internal.search;

import io.gridmoth.solver.internal.lattice.Lattice;
import io.gridmoth.solver.internal.problem.Incumbent;
import io.gridmoth.solver.internal.problem.IndexedProblem;
import io.gridmoth.solver.internal.problem.Plan;
import io.gridmoth.solver.internal.problem.PlanRepair;
import io.gridmoth.solver.internal.problem.Prices;
import io.gridmoth.solver.internal.problem.Score;
import io.gridmoth.solver.internal.work.WorkBudget;
import io.gridmoth.solver.internal.work.Workers;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Runs a few {@link SearchWorker}s' walks in rounds, through cycles of cooling, until the budget is used or nothing
 * improves. In a small system each walk has a plan of its own, and the {@link Splicer} joins them. In a large one they
 * all work on one plan, each on the units that it was dealt for the round. That is safe since every move keeps its
 * units' total, and each walk may give up only its share of the spare reserve.
 */
public final class LocalSearch {
    private static final int WALKS_WHEN_REPRODUCIBLE = 4;
    private static final int MANY_UNITS = 20;
    private static final int FEWEST_UNITS_PER_WALK = 8;
    /** The share of the objective that counts as progress. */
    private static final double NOTABLE_GAIN = 1e-7;

    private static final int ROUND_WORK = 100_000;
    private static final int WORK_BETWEEN_STOPS = 15_000;
    private static final double PATIENCE = 1000;

    /** The first cycle's work, per value of a plan. */
    private static final double SMALL_CYCLE = 1e4;

    private static final double LARGE_CYCLE = 2e4;

    /** A cycle's first and last temperature, in gaps per period. A small system stays warm, as splicing picks the best parts. */
    private static final double SMALL_HOT = 4;

    private static final double SMALL_COLD = 0.7;
    private static final double LARGE_HOT = 1.5;
    private static final double LARGE_COLD = 0.1;

    /** The walks keep to the limits that have less than this share left, and to any other once they have broken it. */
    private static final double NEAR_LIMIT = 0.15;

    private IndexedProblem problem;
    private Guide guide;
    private final Incumbent incumbent;
    private final Workers workers;
    private final SplittableRandom random;
    private final MovableAssets movable;
    private final SearchWorker[] walks;
    private final Splicer splicer;
    private final boolean large;
    private final boolean dealt;

    private Score notable;
    private long notableAt;

    /**
     * What the dual says of a problem.
     *
     * @param value the dual's value, whose distance from the incumbent sets the scale of the temperature
     */
    public record Guide(Lattice[] lattices, Prices prices, double value) {}

    public LocalSearch(
            IndexedProblem problem,
            Guide guide,
            Incumbent incumbent,
            Workers workers,
            boolean reproducible,
            SplittableRandom random) {
        this.problem = problem;
        this.guide = guide;
        this.incumbent = incumbent;
        this.workers = workers;
        this.random = random;
        movable = MovableAssets.of(problem);
        large = isLarge(problem);
        dealt = large && problem.losses.size == 0 && !problem.limits.exist();
        watch(problem.watchingNear(incumbent.plan(), NEAR_LIMIT));
        int count = reproducible ? WALKS_WHEN_REPRODUCIBLE : workers.threads;
        walks = new SearchWorker[dealt ? Math.min(count, movable.power().length / FEWEST_UNITS_PER_WALK) : count];
        Plan shared = incumbent.plan().copy();
        for (int k = 0; k < walks.length; k++) {
            walks[k] = new SearchWorker(
                    this.problem, this.guide, dealt ? shared : shared.copy(), movable.copy(), random.split());
        }
        splicer = new Splicer(problem);
        splicer.add(incumbent.plan());
        notable = incumbent.score();
    }

    /** Whether the units are so many that nearly all of them can follow the prices. */
    public static boolean isLarge(IndexedProblem problem) {
        return problem.periods > 1 && MovableAssets.of(problem).power().length >= MANY_UNITS;
    }

    /** The plans at which a short walk from another stops, in order. It runs on the calling thread. */
    public static List<Plan> walk(
            IndexedProblem problem,
            Guide guide,
            Plan start,
            int stops,
            double temperature,
            SplittableRandom random,
            WorkBudget budget) {
        SearchWorker walk = new SearchWorker(problem, guide, start.copy(), MovableAssets.of(problem), random);
        List<Plan> plans = new ArrayList<>();
        do {
            budget.spend(walk.walk(WORK_BETWEEN_STOPS, temperature, budget) + 4L * problem.size());
            Plan plan = walk.plan.copy();
            PlanRepair.apply(problem, plan);
            plans.add(plan);
        } while (plans.size() < stops && !budget.isOutOfTime());
        return plans;
    }

    /** @param polish applied to the incumbent after each cycle that improved it */
    public void run(WorkBudget budget, UnaryOperator<Plan> polish) {
        double length = problem.size() * (large ? LARGE_CYCLE : SMALL_CYCLE);
        Plan start = incumbent.plan();
        Plan polished = null;
        while (goesOn(budget)) {
            if (problem.periods == 1) {
                // A single period cannot be spliced, so a fresh start is its way out of a deep local optimum.
                walks[0] = new SearchWorker(problem, guide, start.copy(), movable.copy(), random.split());
                walks[0].replanPeriod();
                keep(0);
            }
            cool(budget, length);
            if (incumbent.plan() != polished && !budget.isOver()) {
                offer(polish.apply(incumbent.plan()), budget);
                polished = incumbent.plan();
            }
            length *= large ? 3 : 1.2;
        }
    }

    /** A cycle that would outlast the budget is run faster. */
    private void cool(WorkBudget budget, double length) {
        WorkBudget cycle = budget.share(1);
        double hot = large ? LARGE_HOT : SMALL_HOT;
        double cold = large ? LARGE_COLD : SMALL_COLD;
        long quota = Math.min(ROUND_WORK, 2000L * problem.size()) + (large ? 10L * problem.size() : 0);
        for (double phase = 0; phase < 1 && goesOn(budget); phase = Math.max(cycle.spent() / length, cycle.used())) {
            double gapPerPeriod = Math.max(0, incumbent.score().objective() - guide.value()) / problem.periods;
            round(
                    Math.min(quota, 1 + budget.workLeft() / walks.length),
                    gapPerPeriod * hot * Math.pow(cold / hot, phase),
                    cycle);
            offer(splicer.best(), budget);
        }
    }

    private void round(long quota, double temperature, WorkBudget budget) {
        if (dealt) {
            SearchWorker.deal(walks, movable, random);
        }
        long[] work = new long[walks.length];
        workers.run(walks.length, k -> work[k] = walks[k].walk(quota, temperature, budget));
        for (int k = 0; k < walks.length; k++) {
            budget.spend(work[k]);
            if (k == 0 || !dealt) {
                keep(k);
            }
        }
    }

    /** Hands a walk's plan to the splicer or, if it has broken a limit, takes the walk back to the best plan. */
    private void keep(int k) {
        if (problem.limits.exist()
                && !problem.limits.reachedBy(walks[k].plan, 0).isEmpty()) {
            watch(problem.watchingBroken(walks[k].plan, NEAR_LIMIT));
            walks[k] = new SearchWorker(problem, guide, incumbent.plan().copy(), movable.copy(), random.split());
        } else {
            splicer.add(walks[k].plan);
        }
    }

    private void watch(IndexedProblem variant) {
        guide = new Guide(guide.lattices(), variant.pricesOf(problem, guide.prices()), guide.value());
        problem = variant;
    }

    private void offer(@Nullable Plan plan, WorkBudget budget) {
        if (plan != null && problem.objective(plan) < incumbent.score().objective() - Beam.LEAST_GAIN) {
            // Rounding adds up over many moves.
            PlanRepair.apply(problem, plan);
            incumbent.offer(plan);
            splicer.add(incumbent.plan());
        }
        if (incumbent.score().beats(notable, NOTABLE_GAIN)) {
            notable = incumbent.score();
            notableAt = budget.spent();
        }
    }

    /** Patience grows with the square of the problem's size, and with how long the last gain took to find. */
    private boolean goesOn(WorkBudget budget) {
        double patience = PATIENCE * problem.size() * (problem.size() + 100.0) + 2.0 * notableAt;
        return !budget.isOver() && !incumbent.isProvedOptimal() && budget.spent() - notableAt < patience;
    }
}
