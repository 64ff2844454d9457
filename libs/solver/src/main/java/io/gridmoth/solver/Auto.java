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
import java.util.List;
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

    @Override
    public Proposal search(DispatchCase source, SolveOptions options) {
        long start = System.nanoTime();
        WorkBudget budget = budget(source, options);
        IndexedProblem problem = IndexedProblem.of(source);
        Dispatch warmStart = options.warmStart();
        try (Workers workers = new Workers(options.threads())) {
            Stages.Result result = new Stages(problem, workers, budget, new SplittableRandom(options.seed()))
                    .solve(
                            base -> warmStart == null ? null : Dispatches.overlay(problem, base, warmStart),
                            incumbent -> {
                                if (incumbent.score().isFeasible()) {
                                    report(
                                            options,
                                            start,
                                            evaluations(problem, budget),
                                            incumbent.score().objective(),
                                            incumbent.lowerBound());
                                }
                            });
            return proposal(problem, result, evaluations(problem, budget));
        }
    }

    /** Every point carries the bound and the prices of the case's own objective. */
    @Override
    public List<Proposal> front(DispatchCase source, SolveOptions options, int points) {
        long start = System.nanoTime();
        WorkBudget budget = budget(source, options);
        IndexedProblem own = IndexedProblem.of(source);
        IndexedProblem costs = IndexedProblem.of(source.withObjective(Objective.COST));
        SplittableRandom random = new SplittableRandom(options.seed());
        try (Workers workers = new Workers(options.threads())) {
            Function<IndexedProblem, Stages.Result> solve =
                    problem -> new Stages(problem, workers, budget.share(FIRST_SOLVE_SHARE), random)
                            .solve(base -> null, best -> {});
            Stages.Result cheapest = solve.apply(costs);
            Stages.Result proof = source.objective().equals(Objective.COST) ? cheapest : solve.apply(own);
            Runnable report = () ->
                    report(options, start, evaluations(own, budget), own.objective(proof.plan()), proof.lowerBound());
            return new Tradeoff(costs, workers, budget, random, report)
                    .trace(cheapest, points).stream()
                            .map(plan -> new Stages.Result(
                                    plan, proof.prices(), proof.lowerBound(), cheapest.leastMismatch()))
                            .map(result -> proposal(own, result, evaluations(own, budget)))
                            .toList();
        }
    }

    private static void report(
            SolveOptions options, long startNanos, long evaluations, double objective, double bound) {
        Double proved = Double.isFinite(bound) ? Math.min(objective, bound) : null;
        options.progress().accept(new Progress((System.nanoTime() - startNanos) / 1e9, evaluations, objective, proved));
    }

    private static Proposal proposal(IndexedProblem problem, Stages.Result result, long evaluations) {
        List<Finding> findings = new ArrayList<>(Shortfalls.of(problem, result.plan()));
        if (!findings.isEmpty() && !result.leastMismatch()) {
            findings.add(new Finding(
                    "SHORTFALL_UNPROVED", null, "The solve ended before it had ruled out a smaller mismatch."));
        }
        double[] perMwh = result.prices().power().clone();
        for (int t = 0; t < perMwh.length; t++) {
            perMwh[t] = Math.rint(1e6 * perMwh[t] / problem.source.system().periodHours()) / 1e6 + 0.0;
        }
        Double bound = Double.isFinite(result.lowerBound()) ? result.lowerBound() : null;
        return new Proposal(
                Dispatches.of(problem, result.plan()), true, Series.of(perMwh), bound, findings, evaluations);
    }

    /** An evaluation is the work of costing one whole schedule. */
    private static long evaluations(IndexedProblem problem, WorkBudget budget) {
        return Math.max(1, budget.spent() / problem.size());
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
