package io.gridmoth.benchmarks.studies;

import io.gridmoth.benchmarks.report.Figures;
import io.gridmoth.benchmarks.report.MarkdownTable;
import io.gridmoth.metaheuristics.Algorithms;
import io.gridmoth.metaheuristics.dispatch.DispatchProblem;
import io.gridmoth.metaheuristics.search.Repair;
import io.gridmoth.model.DispatchCase;
import io.gridmoth.model.Objective;
import io.gridmoth.model.Schedule;
import io.gridmoth.model.SolverSettings;
import io.gridmoth.model.Status;
import io.gridmoth.model.Totals;
import io.gridmoth.solver.SolveOptions;
import io.gridmoth.solver.Solver;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** Runs a paper's algorithm and {@code auto} on the examples, and prints them beside the paper's figures. */
final class Bench {
    private static final int AUTO_SECONDS = 2;

    private final Protocol protocol;
    private final Map<DispatchCase, Schedule> solved = new HashMap<>();

    Bench(Protocol protocol) {
        this.protocol = protocol;
    }

    /** The totals of the feasible runs. */
    List<Totals> runs(String algorithm, DispatchCase problem, long evaluations, Map<String, String> parameters) {
        return protocol
                .repeat(
                        evaluations,
                        parameters,
                        options -> Algorithms.solver(algorithm).solve(problem, options))
                .stream()
                .filter(schedule -> schedule.status() == Status.FEASIBLE)
                .map(Schedule::totals)
                .toList();
    }

    Totals auto(DispatchCase problem) {
        return solved.computeIfAbsent(problem, key -> Solver.auto().solve(key, seconds(AUTO_SECONDS)))
                .totals();
    }

    static SolveOptions seconds(int limit) {
        return SolveOptions.of(SolverSettings.DEFAULT).withTimeLimit(Duration.ofSeconds(limit));
    }

    void heading(String paper) {
        MarkdownTable.titled(
                paper + ", " + protocol.runs() + " runs",
                "Case",
                "Published",
                "Best",
                "Mean",
                "Feasible",
                "`auto`",
                "Bound");
    }

    /** Fuel costs. The bound is on cost alone, whatever the case's weights. */
    void costs(String label, DispatchCase problem, List<Totals> runs, String published) {
        row(
                label,
                published,
                runs.stream().map(Totals::cost).toList(),
                auto(problem).cost(),
                auto(problem.withObjective(Objective.COST)).lowerBound());
    }

    void row(String label, String published, List<Double> ours, double auto, @Nullable Double bound) {
        MarkdownTable.row(
                label,
                published,
                number(ours.stream().min(Double::compare).orElse(null)),
                number(mean(ours, value -> value)),
                ours.size() + "/" + protocol.runs(),
                number(auto),
                number(bound));
    }

    /** What the runs with a fluctuation weight did minimise. */
    void fluctuations(Map<String, DispatchCase> problems, Map<String, List<Totals>> runs) {
        MarkdownTable.titled(
                "With fluctuation",
                "Case",
                "Mean fluctuation",
                "`auto`'s fluctuation",
                "Mean objective",
                "`auto`'s objective",
                "Bound");
        problems.forEach((label, problem) -> MarkdownTable.row(
                label,
                number(mean(runs.getOrDefault(label, List.of()), Totals::fluctuation)),
                number(auto(problem).fluctuation()),
                number(mean(runs.getOrDefault(label, List.of()), Totals::objective)),
                number(auto(problem).objective()),
                number(auto(problem).lowerBound())));
    }

    static long genes(DispatchCase problem) {
        return new DispatchProblem(problem, Repair.ROUGH_THEN_EXACT, false).lower().length;
    }

    static <T> double mean(List<T> items, ToDoubleFunction<T> value) {
        return items.stream().mapToDouble(value).average().orElse(Double.NaN);
    }

    static String number(@Nullable Double value) {
        if (value == null || value.isNaN()) {
            return "";
        }
        int decimals = value < 10_000 ? 3 : value < 100_000 ? 2 : 0;
        return Figures.number(value, decimals);
    }
}
