package io.gridmoth.solver.internal.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.gridmoth.solver.internal.auto.Stages;
import io.gridmoth.solver.internal.convex.Relaxation;
import io.gridmoth.solver.internal.lattice.Lattice;
import io.gridmoth.solver.internal.problem.IndexedProblem;
import io.gridmoth.solver.internal.problem.Plan;
import io.gridmoth.solver.internal.problem.Prices;
import io.gridmoth.solver.internal.problem.Unit;
import io.gridmoth.solver.internal.work.WorkBudget;
import io.gridmoth.solver.internal.work.Workers;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class ReserveSearchTest {
    private static final int SEEDS = Integer.getInteger("gridmoth.seeds", 24);
    private static final double ROUNDING_MW = 1e-7;

    /** Nothing repairs these plans, or checks them against an incumbent. */
    @Test
    void everyMoveAndEverySpliceKeepsTheLimitsAndTheReserve() {
        for (int seed = 0; seed < SEEDS; seed++) {
            ReserveDay day = ReserveDay.of(seed, 4 + seed % 5, 1 + seed % 7, seed % 2 == 0, seed % 3 == 0);
            IndexedProblem problem = day.problem();
            SearchWorker walk = new SearchWorker(
                    problem, guide(problem), day.plan().copy(), MovableAssets.of(problem), new SplittableRandom(seed));
            Splicer splicer = new Splicer(problem);
            double least = problem.objective(day.plan());
            for (int stop = 0; stop < 30; stop++) {
                walk.walk(3000, 100, unlimited());
                assertFeasible(problem, walk.plan, seed);
                walk.replanPeriod();
                assertFeasible(problem, walk.plan, seed);
                splicer.add(walk.plan);
                least = Math.min(least, problem.objective(walk.plan));
            }
            Plan spliced = splicer.best();
            assertFeasible(problem, spliced, seed);
            assertThat(problem.objective(spliced))
                    .as("seed %d", seed)
                    .isLessThan(least + 1e-6)
                    .isLessThan(0.995 * problem.objective(day.plan()));
        }
    }

    @Test
    void walksThatShareAPlanKeepItsReserveBetweenThem() {
        ReserveDay day = ReserveDay.of(1, 24, 6, false, false);
        IndexedProblem problem = day.problem();
        Plan shared = day.plan().copy();
        SplittableRandom random = new SplittableRandom(1);
        SearchWorker[] walks = new SearchWorker[3];
        for (int k = 0; k < walks.length; k++) {
            walks[k] = new SearchWorker(problem, guide(problem), shared, MovableAssets.of(problem), random.split());
        }
        for (int round = 0; round < 10; round++) {
            SearchWorker.deal(walks, MovableAssets.of(problem), random);
            for (SearchWorker walk : walks) {
                walk.walk(10_000, 50, unlimited());
            }
            assertFeasible(problem, shared, round);
        }
    }

    /** The relaxation's own schedules are 0.6% and more above the bound on these days. */
    @Test
    void aDayWhoseReserveBindsIsSearchedToASmallProvedGap() {
        for (int seed : new int[] {1, 2, 9}) {
            IndexedProblem problem = ReserveDay.of(seed, seed == 2 ? 30 : 10, 12, seed == 1, false)
                    .problem();
            WorkBudget budget = new WorkBudget(WorkBudget.UNLIMITED, 6_000_000, () -> false);
            Stages.Result result = new Stages(problem, new Workers(1), budget, new SplittableRandom(seed))
                    .solve(base -> null, best -> {});

            assertFeasible(problem, result.plan(), seed);
            assertThat(problem.reserve.prices(result.prices())).isNotEqualTo(new double[problem.periods]);
            assertThat(1 - result.lowerBound() / problem.objective(result.plan()))
                    .as("seed %d", seed)
                    .isBetween(0.0, seed == 2 ? 0.001 : 0.003);
        }
    }

    private static LocalSearch.Guide guide(IndexedProblem problem) {
        Prices prices = new Relaxation(problem, new Workers(1))
                .solve(unlimited(), () -> false)
                .prices();
        return new LocalSearch.Guide(Lattice.of(problem), prices, 0);
    }

    private static WorkBudget unlimited() {
        return new WorkBudget(WorkBudget.UNLIMITED, WorkBudget.UNLIMITED, () -> false);
    }

    private static void assertFeasible(IndexedProblem problem, Plan plan, int seed) {
        for (int t = 0; t < problem.periods; t++) {
            assertThat(problem.reserve.missing(plan, t)).as("seed %d", seed).isLessThan(ROUNDING_MW);
            assertThat(problem.power.missing(plan, t)).as("seed %d", seed).isCloseTo(0, within(ROUNDING_MW));
            for (int i = 0; i < problem.units.length; i++) {
                Unit unit = problem.units[i];
                double[] path = plan.output[i];
                boolean kept = path[t] > unit.floorBetween(path, t) - ROUNDING_MW
                        && path[t] < unit.ceilingBetween(path, t) + ROUNDING_MW
                        && (!unit.on[t] || unit.allows(path[t]));
                assertThat(kept).as("seed %d, unit %d, period %d", seed, i, t).isTrue();
            }
        }
    }
}
