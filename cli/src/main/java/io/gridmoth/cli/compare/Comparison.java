package io.gridmoth.cli.compare;

import io.gridmoth.metaheuristics.Algorithms;
import io.gridmoth.model.DispatchCase;
import io.gridmoth.model.Schedule;
import io.gridmoth.solver.Progress;
import io.gridmoth.solver.SolveOptions;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/** The finished runs of several algorithms on one case, best algorithm first. */
public final class Comparison {
    final DispatchCase problem;
    final SolveOptions budget;
    final List<RunStatistics> ranking;

    /** NaN where auto proved none. */
    final double lowerBound;

    private Comparison(DispatchCase problem, SolveOptions budget, List<RunStatistics> ranking, double lowerBound) {
        this.problem = problem;
        this.budget = budget;
        this.ranking = ranking;
        this.lowerBound = lowerBound;
    }

    /**
     * Runs each algorithm with the same seeds, each run on one thread. A run that is cancelled is left out.
     *
     * @param finished told now and then, from any thread, how many runs have ended
     */
    public static Comparison run(
            DispatchCase problem,
            List<ComparedAlgorithm> compared,
            int runs,
            SolveOptions budget,
            double lowerBound,
            IntConsumer finished)
            throws InterruptedException {
        var results = new ConcurrentLinkedQueue<RunResult>();
        AtomicBoolean failed = new AtomicBoolean();
        AtomicInteger ended = new AtomicInteger();
        SolveOptions each = budget.withThreads(1)
                .withProgress(step -> finished.accept(ended.get()))
                .withCancelled(() -> failed.get() || budget.cancelled().getAsBoolean());
        ExecutorService pool = Executors.newFixedThreadPool(Math.min(budget.threads(), runs * compared.size()));
        try {
            List<Future<?>> tasks = new ArrayList<>();
            // Seed by seed, so that the JVM's warm-up and an interruption fall on every algorithm alike.
            for (int run = 0; run < runs; run++) {
                for (ComparedAlgorithm candidate : compared) {
                    SolveOptions options = each.withSeed(budget.seed() + run).withParameters(candidate.parameters());
                    tasks.add(pool.submit(() -> {
                        result(problem, candidate.algorithm(), options).ifPresent(results::add);
                        finished.accept(ended.incrementAndGet());
                    }));
                }
            }
            for (Future<?> task : tasks) {
                task.get();
            }
        } catch (ExecutionException failure) {
            if (failure.getCause() instanceof Error error) {
                throw error;
            }
            throw failure.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(failure);
        } finally {
            failed.set(true);
            pool.shutdownNow();
        }
        List<RunStatistics> ranking = compared.stream()
                .map(candidate -> new RunStatistics(
                        candidate,
                        results.stream()
                                .filter(result -> result.run().algorithm().equals(candidate.algorithm()))
                                .sorted(Comparator.comparingLong(
                                        result -> result.run().seed()))
                                .toList()))
                .filter(statistics -> !statistics.results().isEmpty())
                .sorted(RunStatistics.BEST_FIRST)
                .toList();
        return new Comparison(problem, budget, ranking, lowerBound);
    }

    private static Optional<RunResult> result(DispatchCase problem, String algorithm, SolveOptions options) {
        if (options.cancelled().getAsBoolean()) {
            return Optional.empty();
        }
        List<Progress> steps = new ArrayList<>();
        Schedule schedule = Algorithms.solver(algorithm)
                .solve(problem, options.withProgress(options.progress().andThen(steps::add)));
        return options.cancelled().getAsBoolean()
                ? Optional.empty()
                : Optional.of(new RunResult(schedule.solver(), schedule.status(), schedule.totals(), steps));
    }

    public boolean anyFeasible() {
        return ranking.stream().anyMatch(statistics -> statistics.feasibleRuns() > 0);
    }

    /** Whether convergence is measured in seconds, rather than evaluations. */
    boolean timed() {
        return budget.evaluations() == null;
    }

    /** The test against the best algorithm; NaN for that one itself. */
    double rankSumP(RunStatistics statistics) {
        RunStatistics leader = ranking.get(0);
        return statistics.candidate().equals(leader.candidate()) ? Double.NaN : statistics.rankSumP(leader);
    }

    /** Even steps through the longest run. */
    double[] checkpoints(int count) {
        double most = ranking.stream()
                .flatMap(statistics -> statistics.results().stream())
                .mapToDouble(result -> result.spent(timed()))
                .max()
                .orElse(0);
        return IntStream.rangeClosed(1, count)
                .mapToDouble(k -> most * ((double) k / count))
                .toArray();
    }

    double[] medians(RunStatistics statistics, double[] checkpoints) {
        return Arrays.stream(checkpoints)
                .map(spent -> statistics.medianAt(spent, timed()))
                .toArray();
    }

    String name() {
        return Objects.requireNonNullElse(problem.name(), "Case");
    }
}
