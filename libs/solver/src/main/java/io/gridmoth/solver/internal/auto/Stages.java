package io.gridmoth.solver.internal.auto;

import io.gridmoth.solver.internal.bound.Dual;
import io.gridmoth.solver.internal.bound.PriceAscent;
import io.gridmoth.solver.internal.convex.Branching;
import io.gridmoth.solver.internal.convex.DirectionSearch;
import io.gridmoth.solver.internal.convex.LeastCycling;
import io.gridmoth.solver.internal.convex.MarginalPrices;
import io.gridmoth.solver.internal.convex.Polish;
import io.gridmoth.solver.internal.convex.Relaxation;
import io.gridmoth.solver.internal.convex.Solution;
import io.gridmoth.solver.internal.lattice.Lattice;
import io.gridmoth.solver.internal.problem.Coupling;
import io.gridmoth.solver.internal.problem.Doubles;
import io.gridmoth.solver.internal.problem.Incumbent;
import io.gridmoth.solver.internal.problem.IndexedProblem;
import io.gridmoth.solver.internal.problem.Plan;
import io.gridmoth.solver.internal.problem.PlanRepair;
import io.gridmoth.solver.internal.problem.Prices;
import io.gridmoth.solver.internal.search.AugmentedLagrangianStart;
import io.gridmoth.solver.internal.search.LocalSearch;
import io.gridmoth.solver.internal.work.WorkBudget;
import io.gridmoth.solver.internal.work.Workers;
import java.util.SplittableRandom;
import java.util.function.BiConsumer;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** One solve of one problem: relax, repair, branch, bound, search and polish, each only while the gap is open. */
public final class Stages {
    /** The shares of the objective that a step of a polish must save: at the end, in the search, and at the start. */
    private static final double POLISH_GAIN = 1e-9;

    private static final double SEARCH_POLISH_GAIN = 1e-7;
    private static final double WARM_POLISH_GAIN = 1e-5;
    private static final double REPAIR_POLISH_GAIN = 1e-4;
    /** A plan within this share of the relaxation has no use for a warm start. */
    private static final double AS_GOOD = 1e-8;
    /** About a second's worth. */
    private static final long BRANCHING_WORK = 30_000_000;

    private static final int MOST_CELLS = 8000;
    /** How many cells of one period can be costed in the share of a second that the bound may take. */
    private static final double CELLS_PER_SECOND = 3e7;

    private final Workers workers;
    private final WorkBudget budget;
    private final SplittableRandom random;
    private final Relaxation relaxation;

    /** It gains rows for the limits that the relaxation finds to bind. */
    private IndexedProblem problem;

    private Polish polish;
    private BiConsumer<String, Incumbent> afterStage = (stage, incumbent) -> {};
    private boolean showsPrices = true;
    /** The relaxation's prices, once they alone have proved a plan optimal. */
    private @Nullable Prices exactPrices;

    /**
     * What a solve found.
     *
     * @param problem with the rows that the prices follow
     * @param prices those that prove the bound
     * @param lowerBound under every feasible plan; it may be negative infinity if this one falls short
     * @param leastMismatch false if a plan that misses demand by less has not been ruled out
     */
    public record Result(IndexedProblem problem, Plan plan, Prices prices, double lowerBound, boolean leastMismatch) {}

    public Stages(IndexedProblem problem, Workers workers, WorkBudget budget, SplittableRandom random) {
        this.problem = problem;
        this.workers = workers;
        this.budget = budget;
        this.random = random;
        relaxation = new Relaxation(problem, workers);
        polish = new Polish(problem, workers, budget);
    }

    /** For a solve whose prices nobody sees, which need not break their ties. */
    public Stages withoutShownPrices() {
        showsPrices = false;
        return this;
    }

    /** Tells a listener of the end of each stage, by its name. */
    public Stages reportingTo(BiConsumer<String, Incumbent> listener) {
        afterStage = listener;
        return this;
    }

    /** @param warmStart given the relaxation's plan, a plan to start from as well, or null */
    public Result solve(Function<Plan, @Nullable Plan> warmStart, Consumer<Incumbent> listener) {
        Solution root = relax(budget::isOutOfTime);
        Incumbent incumbent = new Incumbent(problem, repaired(root.plan().copy()), listener);
        if (!incumbent.score().isFeasible() && !root.converged() && !problem.losses.isQuadratic()) {
            // The solve was stopped too early to tell whether the day can be met.
            root = relax(() -> false);
            incumbent.offer(repaired(root.plan().copy()));
        }
        afterStage.accept("relax", incumbent);
        if (problem.needsBusShortfalls(root.score())) {
            return unmet(root, incumbent, false);
        }
        Plan warm = warmStart.apply(root.plan());
        if (warm != null && !(incumbent.score().isFeasible() && !root.score().beats(incumbent.score(), AS_GOOD))) {
            incumbent.offer(polish.apply(repaired(warm), root.marginal(), WARM_POLISH_GAIN));
            afterStage.accept("warm start", incumbent);
        }
        boolean leastMismatch = true;
        if (incumbent.score().fallsShorterThan(root.score())) {
            leastMismatch = reduceMismatch(root, incumbent);
            afterStage.accept("repair", incumbent);
        }
        if (incumbent.score().isFeasible()) {
            Prices prices = optimise(root, incumbent);
            Plan plan = leastCycling(incumbent, prices);
            return new Result(
                    problem, plan, prices, atMostObjective(incumbent.lowerBound(), plan, root.prices()), true);
        }
        if (incumbent.score().overloadMw() > 0 || problem.needsBusShortfalls(incumbent.score())) {
            return unmet(root, incumbent, leastMismatch && root.converged());
        }
        return lowerCostOfShortDay(root, incumbent, leastMismatch);
    }

    /** For a plan that is no schedule yet, so that its cost is not worth lowering. */
    private Result unmet(Solution root, Incumbent incumbent, boolean proved) {
        double bound = new Dual(problem, root.plan(), workers).prove(root.prices(), 0);
        return new Result(problem, incumbent.plan(), root.prices(), bound, proved);
    }

    private Solution relax(BooleanSupplier stop) {
        Solution root = relaxation.solve(budget, stop);
        problem = root.problem();
        polish = new Polish(problem, workers, budget);
        return root;
    }

    private Result lowerCostOfShortDay(Solution root, Incumbent incumbent, boolean leastMismatch) {
        Stages served = new Stages(problem.servedBy(incumbent.plan()), workers, budget, random)
                .reportingTo((stage, best) -> afterStage.accept(stage, incumbent));
        Incumbent cheapest = new Incumbent(served.problem, incumbent.plan(), unused -> {});
        Prices prices = served.optimise(served.relax(budget::isOutOfTime), cheapest);
        Plan plan = repaired(served.leastCycling(cheapest, prices).copy());
        double bound = Double.NEGATIVE_INFINITY;
        if (Shortfalls.of(problem, plan).isEmpty()) {
            // The verifier's tolerance is wider than the solver's, so this plan counts as feasible.
            bound = Math.min(cheapest.lowerBound(), problem.objective(plan));
            bound = Math.min(bound, new Dual(problem, root.plan(), workers).prove(root.prices(), 0));
        }
        boolean proved = leastMismatch
                && relaxation.provesShortfall(root)
                && !problem.score(plan).fallsShorterThan(incumbent.score());
        return new Result(problem.watching(served.problem.limits), plan, prices, bound, proved);
    }

    private Plan leastCycling(Incumbent incumbent, Prices prices) {
        if (problem.stores.length == 0) {
            return incumbent.plan();
        }
        Plan plan = LeastCycling.of(
                problem,
                incumbent.plan(),
                exactPrices == null ? prices : exactPrices,
                exactPrices == null ? null : relaxation,
                workers,
                budget);
        afterStage.accept("cycle least", incumbent);
        return plan;
    }

    /**
     * A plan that misses its rows within the tolerance can undercut a true bound, by the tolerance times their prices. A
     * bound that is higher still is a defect, and is left for the verification to find.
     */
    private double atMostObjective(double bound, Plan plan, Prices prices) {
        double objective = problem.objective(plan);
        double allowance = 0;
        for (Coupling coupling : problem.couplings) {
            for (int k = 0; k < coupling.rows; k++) {
                allowance += coupling.toleranceMw(k, problem.toleranceMw)
                        * Math.max(Math.abs(coupling.price(prices, k)), problem.steepestSlope);
            }
        }
        return bound <= objective + allowance ? Math.min(bound, objective) : bound;
    }

    /** Returns whether the incumbent's mismatch is the least there is. */
    private boolean reduceMismatch(Solution root, Incumbent incumbent) {
        incumbent.offer(polish.apply(incumbent.plan(), root.marginal(), REPAIR_POLISH_GAIN));
        if (root.burns() && incumbent.score().fallsShorterThan(root.score())) {
            if (new Branching(problem, workers, budget.share(0.1, 0, BRANCHING_WORK), incumbent).reduceMismatch(root)) {
                return true;
            }
            new DirectionSearch(problem, root, incumbent, workers, random).run(budget.share(0.7));
        }
        // A day that may yet be met deserves nearly everything; one that is short for certain does not.
        WorkBudget share = budget.share(
                0.8, BRANCHING_WORK, root.score().isFeasible() ? WorkBudget.UNLIMITED : 5 * BRANCHING_WORK);
        return !incumbent.score().fallsShorterThan(root.score())
                || new Branching(problem, workers, share, incumbent).reduceMismatch(root);
    }

    /** Lowers the objective of a feasible incumbent and raises its bound. Returns the prices. */
    private Prices optimise(Solution root, Incumbent incumbent) {
        Dual dual = new Dual(problem, root.plan(), workers);
        incumbent.offerBound(dual.prove(root.prices(), 0));
        exactPrices = incumbent.isProvedOptimal() ? root.prices() : null;
        afterStage.accept("bound", incumbent);
        if (!incumbent.isProvedOptimal() && !relaxation.isRough() && !budget.isOver()) {
            incumbent.offer(polish.apply(incumbent.plan(), root.marginal(), POLISH_GAIN));
            new Branching(problem, workers, budget.share(0.3, 0, BRANCHING_WORK), incumbent).reduceObjective(root);
            if (DirectionSearch.gainsByBurning(problem, root)) {
                new DirectionSearch(problem, root, incumbent, workers, random).run(budget.share(0.7));
            }
            afterStage.accept("branch", incumbent);
        }
        Prices marginal = showsPrices ? MarginalPrices.of(problem, root, workers, budget) : root.marginal();
        if (incumbent.isProvedOptimal() || budget.isOver()) {
            return marginal;
        }

        Lattice[] lattices = Lattice.of(problem);
        PriceAscent ascent = new PriceAscent(problem, dual, lattices, marginal, budget.share(0.25));
        LocalSearch.Guide guide =
                new LocalSearch.Guide(lattices, ascent.climb(incumbent.score().objective()), ascent.value());
        afterStage.accept("price", incumbent);
        if (LocalSearch.isLarge(problem)) {
            Plan start =
                    repaired(AugmentedLagrangianStart.of(problem, guide, incumbent.plan(), budget.share(0.5), random));
            incumbent.offer(problem.limits.exist() ? polish.apply(start, guide.prices(), REPAIR_POLISH_GAIN) : start);
            afterStage.accept("follow prices", incumbent);
        }
        double relaxedBound = incumbent.lowerBound();
        if (guide.value() > relaxedBound && !budget.isOutOfTime()) {
            incumbent.offerBound(dual.prove(guide.prices(), cells()));
            afterStage.accept("prove", incumbent);
        }

        LocalSearch search = new LocalSearch(problem, guide, incumbent, workers, budget.limitsWork(), random);
        search.run(budget.share(0.92), plan -> polish.apply(plan, guide.prices(), SEARCH_POLISH_GAIN));
        afterStage.accept("search", incumbent);
        incumbent.offer(polish.apply(incumbent.plan(), guide.prices(), POLISH_GAIN));
        afterStage.accept("polish", incumbent);
        return incumbent.lowerBound() > relaxedBound ? guide.prices() : marginal;
    }

    private int cells() {
        double affordable = Math.min(CELLS_PER_SECOND * budget.secondsLeft(), 2.0 * budget.workLeft());
        return (int) Doubles.clamp(affordable / problem.size(), 100, MOST_CELLS);
    }

    private Plan repaired(Plan plan) {
        PlanRepair.apply(problem, plan);
        return plan;
    }
}
