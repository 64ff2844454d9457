package io.gridmoth.solver;

import io.gridmoth.model.DispatchCase;
import io.gridmoth.model.InvalidInputException;
import io.gridmoth.model.Objective;
import io.gridmoth.solver.internal.auto.Stages;
import io.gridmoth.solver.internal.commitment.CommitmentSearch;
import io.gridmoth.solver.internal.front.CommittedTradeoff;
import io.gridmoth.solver.internal.problem.IndexedProblem;
import io.gridmoth.solver.internal.work.WorkBudget;
import io.gridmoth.solver.internal.work.Workers;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.TreeSet;
import java.util.function.Function;

/** The default algorithm, between the public types and the solver's own. */
final class Auto implements Algorithm {
    private static final double FIRST_SOLVE_SHARE = 0.1;

    @Override
    public String name() {
        return "auto";
    }

    /** Unlike other algorithms, it takes fleets with their groups, since it keeps their own limits too. */
    @Override
    public Proposal search(DispatchCase source, SolveOptions options) {
        long start = System.nanoTime();
        WorkBudget budget = budget(source, options);
        IndexedProblem problem = IndexedProblem.of(source);
        Reporter reporter = new Reporter(options, problem, budget, start);
        try (Workers workers = new Workers(options.threads())) {
            Stages.Result result = new CommitmentSearch(
                            problem, workers, budget, new SplittableRandom(options.seed()), reporter)
                    .solve(options.warmStart());
            return Proposals.of(result, reporter.evaluations());
        }
    }

    /** Every point carries the bound and the prices of the case's own objective. */
    @Override
    public List<Proposal> front(DispatchCase source, SolveOptions options, int points) {
        long start = System.nanoTime();
        WorkBudget budget = budget(source, options);
        IndexedProblem own = IndexedProblem.of(source);
        IndexedProblem costs = source.objective().equals(Objective.COST)
                ? own
                : IndexedProblem.of(source.withObjective(Objective.COST));
        Reporter reporter = new Reporter(options, own, budget, start);
        SplittableRandom random = new SplittableRandom(options.seed());
        try (Workers workers = new Workers(options.threads())) {
            Function<IndexedProblem, Stages.Result> solve = problem -> new CommitmentSearch(
                            problem, workers, budget.share(FIRST_SOLVE_SHARE), random, CommitmentSearch.Listener.NONE)
                    .solve(null);
            Stages.Result cheapest = solve.apply(costs);
            Stages.Result proved = costs == own ? cheapest : solve.apply(own);
            if (cheapest.problem().units.length + proved.problem().units.length > 2 * own.units.length) {
                // The network falls short.
                return List.of(Proposals.of(proved, reporter.evaluations()));
            }
            Runnable report = () -> reporter.improved(proved.problem().objective(proved.plan()), proved.lowerBound());
            return new CommittedTradeoff(workers, budget, random, report)
                    .trace(cheapest, points).stream()
                            .map(point -> new Stages.Result(
                                    Objects.requireNonNull(proved.problem().withCommitment(point.states())),
                                    point.plan(),
                                    proved.prices(),
                                    proved.lowerBound(),
                                    cheapest.leastMismatch()))
                            .map(result -> Proposals.of(result, reporter.evaluations()))
                            .toList();
        }
    }

    private static WorkBudget budget(DispatchCase source, SolveOptions options) {
        if (!options.parameters().isEmpty()) {
            throw new InvalidInputException(
                    "solver.parameters",
                    "auto has no parameters, but got "
                            + String.join(
                                    ", ", new TreeSet<>(options.parameters().keySet())) + ".");
        }
        Duration limit = options.timeLimit();
        Long evaluations = options.evaluations();
        long work = evaluations == null
                ? WorkBudget.UNLIMITED
                : (long) ((double) evaluations * IndexedProblem.sizeOf(source));
        return new WorkBudget(limit == null ? WorkBudget.UNLIMITED : limit.toNanos(), work, options.cancelled());
    }
}
