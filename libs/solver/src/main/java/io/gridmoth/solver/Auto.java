package io.gridmoth.solver;

import io.gridmoth.model.Dispatch;
import io.gridmoth.model.DispatchCase;
import io.gridmoth.model.Finding;
import io.gridmoth.model.InvalidInputException;
import io.gridmoth.model.Objective;
import io.gridmoth.model.Series;
import io.gridmoth.solver.internal.auto.Shortfalls;
import io.gridmoth.solver.internal.auto.Stages;
import io.gridmoth.solver.internal.front.Tradeoff;
import io.gridmoth.solver.internal.problem.Dispatches;
import io.gridmoth.solver.internal.problem.IndexedProblem;
import io.gridmoth.solver.internal.work.WorkBudget;
import io.gridmoth.solver.internal.work.Workers;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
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
        Dispatch warmStart = options.warmStart();
        try (Workers workers = new Workers(options.threads())) {
            Stages.Result result = new Stages(problem, workers, budget, new SplittableRandom(options.seed()))
                    .reportingTo(reporter::stageEnded)
                    .solve(
                            base -> warmStart == null ? null : Dispatches.overlay(problem, base, warmStart),
                            reporter::improved);
            return proposal(problem, result, reporter.evaluations());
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
            Function<IndexedProblem, Stages.Result> solve =
                    problem -> new Stages(problem, workers, budget.share(FIRST_SOLVE_SHARE), random)
                            .solve(base -> null, best -> {});
            Stages.Result cheapest = solve.apply(costs);
            Stages.Result proof = costs == own ? cheapest : solve.apply(own);
            Runnable report = () -> reporter.improved(own.objective(proof.plan()), proof.lowerBound());
            return new Tradeoff(costs, workers, budget, random, report)
                    .trace(cheapest, points).stream()
                            .map(plan -> new Stages.Result(
                                    plan, proof.prices(), proof.lowerBound(), cheapest.leastMismatch()))
                            .map(result -> proposal(own, result, reporter.evaluations()))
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
        return Series.of(Arrays.stream(prices)
                .map(price -> Math.rint(steps * factor * price) / steps + 0.0)
                .toArray());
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
