package io.gridmoth.solver.internal.convex;

import io.gridmoth.solver.internal.problem.Incumbent;
import io.gridmoth.solver.internal.problem.IndexedProblem;
import io.gridmoth.solver.internal.problem.Plan;
import io.gridmoth.solver.internal.problem.PlanRepair;
import io.gridmoth.solver.internal.problem.Score;
import io.gridmoth.solver.internal.work.WorkBudget;
import io.gridmoth.solver.internal.work.Workers;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * For days on which fleets gain by losing energy, in a surplus or at negative prices. They then take turns to charge and
 * discharge, which leaves too many choices to branch on. So this anneals each fleet's direction in each period, and
 * solves the convex model for every pattern that it tries.
 *
 * <p>It lowers the incumbent's shortfall if that is above the relaxation's, and otherwise its objective.
 */
public final class DirectionSearch {
    /** A price counts as negative below this share of the usual slope. */
    private static final double NEGATIVE = -1e-6;
    /** A cycle of cooling tries this many patterns for each direction that is in question. */
    private static final int TRIES_PER_CHOICE = 40;
    /** A cycle's first and last temperature, as shares of the gap to the relaxation per such direction. */
    private static final double HOT = 1;

    private static final double COLD = 0.15;
    private static final int QUIET_CYCLES = 8;
    private static final double NOTABLE_GAIN = 1e-7;
    /** A fleet with less power than this is idle. */
    private static final double IDLE_MW = 1e-5;

    private static final int LONGEST_SHIFT = 8;
    private static final double TOLERANCE = 1e-9;

    private final IndexedProblem problem;
    private final Solution root;
    private final Incumbent incumbent;
    private final Workers workers;
    private final ConvexSolver solver;
    private final SplittableRandom random;
    private final boolean shortfallOnly;
    /** The periods and the fleets in which the relaxation burns. */
    private final int[] periods;

    private final int[] fleets;

    public DirectionSearch(
            IndexedProblem problem, Solution root, Incumbent incumbent, Workers workers, SplittableRandom random) {
        this.problem = problem;
        this.root = root;
        this.incumbent = incumbent;
        this.workers = workers;
        solver = new ConvexSolver(problem, workers);
        this.random = random;
        shortfallOnly = incumbent.score().fallsShorterThan(root.score());
        periods = IntStream.range(0, problem.periods).filter(root::burns).toArray();
        fleets = IntStream.range(0, problem.stores.length)
                .filter(f -> Arrays.stream(root.burntMw()[f]).anyMatch(mw -> mw > 0))
                .toArray();
    }

    /** Whether a relaxation burns energy where that lowers its objective. */
    public static boolean gainsByBurning(IndexedProblem problem, Solution root) {
        return IntStream.range(0, problem.stores.length)
                .anyMatch(f -> IntStream.range(0, problem.periods)
                        .anyMatch(t ->
                                root.burntMw()[f][t] > 0 && root.fleetPrice(f, t) < NEGATIVE * problem.usualSlope));
    }

    /** Under a time limit alone, each thread anneals on its own, since one search may end short of the optimum. */
    public void run(WorkBudget budget) {
        if (budget.limitsWork() || workers.threads == 1 || shortfallOnly) {
            anneal(budget);
            return;
        }
        DirectionSearch[] searches = new DirectionSearch[workers.threads];
        WorkBudget[] budgets = new WorkBudget[searches.length];
        for (int k = 0; k < searches.length; k++) {
            Incumbent own = new Incumbent(problem, incumbent.plan(), unused -> {});
            own.offerBound(incumbent.lowerBound());
            searches[k] = new DirectionSearch(problem, root, own, new Workers(1), random.split());
            budgets[k] = new WorkBudget((long) (1e9 * budget.secondsLeft()), WorkBudget.UNLIMITED, budget::isOutOfTime);
        }
        workers.run(searches.length, k -> searches[k].anneal(budgets[k]));
        for (int k = 0; k < searches.length; k++) {
            budget.spend(budgets[k].spent());
            incumbent.offer(searches[k].incumbent.plan());
        }
    }

    private void anneal(WorkBudget budget) {
        int quiet = 0;
        while (quiet < QUIET_CYCLES && goesOn(budget)) {
            Score before = incumbent.score();
            cool(budget.share(1));
            quiet = incumbent.score().beats(before, NOTABLE_GAIN) ? 0 : quiet + 1;
        }
    }

    private boolean goesOn(WorkBudget budget) {
        return !budget.isOver()
                && (shortfallOnly ? incumbent.score().fallsShorterThan(root.score()) : !incumbent.isProvedOptimal());
    }

    /** A cycle that would outlast the budget is run faster. */
    private void cool(WorkBudget budget) {
        Plan plan = incumbent.plan();
        Box box = Box.around(problem, plan, root.marginal());
        Expansion around = new Expansion(plan, root.marginal(), Expansion.Shape.NEWTON);
        double level = level(incumbent.score());
        int choices = periods.length * fleets.length;
        for (int step = 0; step < TRIES_PER_CHOICE * choices && goesOn(budget); step++) {
            double phase = Math.max(step / (double) (TRIES_PER_CHOICE * choices), budget.used());
            double gap = Math.max(0, level(incumbent.score()) - level(root.score()));
            double temperature = gap / choices * HOT * Math.pow(COLD / HOT, phase);
            Solution tried = solve(box.withDirections(neighbour(plan)), around, budget);
            if (tried != null && level(tried.score()) < level - temperature * Math.log(1 - random.nextDouble())) {
                plan = tried.plan();
                level = level(tried.score());
                if (tried.score().beats(incumbent.score(), NOTABLE_GAIN)) {
                    Plan repaired = plan.copy();
                    PlanRepair.apply(problem, repaired);
                    incumbent.offer(repaired);
                }
            }
        }
    }

    private @Nullable Solution solve(@Nullable Box box, Expansion around, WorkBudget budget) {
        budget.spend(problem.periods);
        if (box == null) {
            return null;
        }
        Solution solution = solver.solve(box, around, TOLERANCE, budget, budget::isOutOfTime);
        return solution.converged() ? solution : null;
    }

    private double level(Score score) {
        if (shortfallOnly) {
            return score.overloadMw() * problem.periods
                    + score.mismatchMw()
                    + score.lackingReserveMw() / (problem.periods + 1);
        }
        return score.isFeasible() ? score.objective() : Double.POSITIVE_INFINITY;
    }

    /** A plan's directions with one change, for one fleet or for two. Where a fleet is idle, either direction will do. */
    private boolean[][] neighbour(Plan plan) {
        boolean[][] charging = new boolean[problem.stores.length][problem.periods];
        for (int f = 0; f < charging.length; f++) {
            for (int t = 0; t < problem.periods; t++) {
                charging[f][t] = Math.abs(plan.fleet[f][t]) < IDLE_MW ? random.nextBoolean() : plan.fleet[f][t] > 0;
            }
        }
        int t = periodToChange(plan);
        int length = random.nextInt(3) == 0 ? 0 : random.nextBoolean() ? 1 : random.nextInt(2, LONGEST_SHIFT);
        int other = Math.max(0, Math.min(problem.periods - 1, random.nextBoolean() ? t + length : t - length));
        boolean shifts = random.nextBoolean();
        int first = random.nextInt(fleets.length);
        change(charging[fleets[first]], t, other, shifts);
        if (fleets.length > 1 && random.nextBoolean()) {
            change(charging[fleets[(first + random.nextInt(1, fleets.length)) % fleets.length]], t, other, shifts);
        }
        return charging;
    }

    /** Half the time, one that misses its balance. */
    private int periodToChange(Plan plan) {
        int[] missed = IntStream.range(0, shortfallOnly && random.nextBoolean() ? problem.periods : 0)
                .filter(t -> Math.abs(problem.power.missingIn(plan, t)) > IDLE_MW)
                .toArray();
        int[] candidates = missed.length > 0 ? missed : periods;
        return candidates[random.nextInt(candidates.length)];
    }

    /** Turns period t round, and either turns the other period too or shifts those between by one. */
    private static void change(boolean[] charging, int t, int other, boolean shifts) {
        int step = Integer.signum(other - t);
        for (int k = other; shifts && k != t; k -= step) {
            charging[k] = charging[k - step];
        }
        charging[other] ^= !shifts && other != t;
        charging[t] = !charging[t];
    }
}
