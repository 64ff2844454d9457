package io.gridmoth.solver;

import io.gridmoth.model.DispatchCase;
import io.gridmoth.model.Finding;
import io.gridmoth.model.InvalidInputException;
import io.gridmoth.model.Objective;
import io.gridmoth.model.Series;
import io.gridmoth.solver.internal.auto.Shortfalls;
import io.gridmoth.solver.internal.auto.Stages;
import io.gridmoth.solver.internal.commitment.CommitmentSearch;
import io.gridmoth.solver.internal.commitment.CommitmentSearch.Outcome;
import io.gridmoth.solver.internal.front.CommittedTradeoff;
import io.gridmoth.solver.internal.problem.Dispatches;
import io.gridmoth.solver.internal.problem.IndexedProblem;
import io.gridmoth.solver.internal.work.WorkBudget;
import io.gridmoth.solver.internal.work.Workers;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.TreeSet;
import java.util.function.Function;

/** The default algorithm, between the public types and the solver's own. */
final class Auto implements Algorithm {
    private static final double FIRST_SOLVE_SHARE = 0.1;
    private static final int PRICE_DIGITS = 8;

    @Override
    public String name() {
        return "auto";
    }

    @Override
    public Proposal search(DispatchCase source, SolveOptions options) {
        long start = System.nanoTime();
        WorkBudget budget = budget(source, options);
        IndexedProblem problem = IndexedProblem.of(source);
        Reporter reporter = new Reporter(options, problem, budget, start);
        try (Workers workers = new Workers(options.threads())) {
            Outcome outcome = new CommitmentSearch(
                            problem, workers, budget, new SplittableRandom(options.seed()), reporter)
                    .solve(options.warmStart());
            return proposal(outcome.problem(), outcome.result(), reporter.evaluations());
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
            Function<IndexedProblem, Outcome> solve = problem -> new CommitmentSearch(
                            problem, workers, budget.share(FIRST_SOLVE_SHARE), random, CommitmentSearch.Listener.NONE)
                    .solve(null);
            Outcome cheapest = solve.apply(costs);
            Outcome proof = costs == own ? cheapest : solve.apply(own);
            Stages.Result proved = proof.result();
            Runnable report = () -> reporter.improved(proof.problem().objective(proved.plan()), proved.lowerBound());
            return new CommittedTradeoff(workers, budget, random, report)
                    .trace(cheapest, points).stream()
                            .map(point -> proposal(
                                    Objects.requireNonNull(own.withCommitment(point.states())),
                                    new Stages.Result(
                                            point.plan(),
                                            proved.prices(),
                                            proved.lowerBound(),
                                            cheapest.result().leastMismatch()),
                                    reporter.evaluations()))
                            .toList();
        }
    }

    private static Proposal proposal(IndexedProblem problem, Stages.Result result, long evaluations) {
        List<Finding> findings = new ArrayList<>(Shortfalls.of(problem, result.plan()));
        if (!findings.isEmpty() && !result.leastMismatch()) {
            findings.add(new Finding(
                    "SHORTFALL_UNPROVED", null, "The solve ended before it had ruled out a smaller mismatch."));
        }
        return new Proposal(
                Dispatches.of(problem, result.plan()),
                true,
                perMwh(problem, problem.power.prices(result.prices())),
                Double.isFinite(result.lowerBound()) ? result.lowerBound() / problem.scale.money() : null,
                findings,
                evaluations,
                problem.reserve.rows == 0 ? Series.ZERO : perMwh(problem, problem.reserve.prices(result.prices())));
    }

    /** Rounds off the solver's noise, at a decimal place that follows the size of the case's own costs. */
    private static Series perMwh(IndexedProblem problem, double[] prices) {
        double factor = problem.scale.power()
                / (problem.scale.money() * problem.source.system().periodHours());
        double steps = Math.pow(10, Math.max(0, PRICE_DIGITS - Math.ceil(Math.log10(factor * problem.usualSlope))));
        double[] shown = new double[prices.length];
        for (int t = 0; t < shown.length; t++) {
            shown[t] = Math.rint(steps * factor * prices[t]) / steps + 0.0;
        }
        return Series.of(shown);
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
