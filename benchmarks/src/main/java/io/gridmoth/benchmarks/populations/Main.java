package io.gridmoth.benchmarks.populations;

import io.gridmoth.benchmarks.report.Figures;
import io.gridmoth.benchmarks.report.MarkdownTable;
import io.gridmoth.benchmarks.studies.Protocol;
import io.gridmoth.metaheuristics.Algorithms;
import io.gridmoth.model.DispatchCase;
import io.gridmoth.model.Schedule;
import io.gridmoth.model.SolverSettings;
import io.gridmoth.model.Status;
import io.gridmoth.solver.SolveOptions;
import java.util.List;
import java.util.function.IntFunction;

/** {@code benchmarks/run populations}: one thread, and the median of five seeds. */
public final class Main {
    private static final int RUNS = 5;
    private static final int FRONT_EVALUATIONS = 25_000;

    private Main() {}

    public static void main(String[] arguments) {
        DispatchCase problem = Protocol.example("day-5");
        SolveOptions untimed = SolveOptions.of(SolverSettings.DEFAULT).withTimeLimit(null);
        MarkdownTable.titled(
                "day-5", "Algorithm", "Evaluations", "First run, s", "Median, s", "Least cost", "Least emission");
        measure(
                "`gadmfi`",
                1_200_000,
                seed -> points(List.of(Algorithms.solver("gadmfi")
                        .solve(problem, untimed.withEvaluations(1_200_000L).withSeed(seed)))));
        measure(
                "`nsga2`",
                FRONT_EVALUATIONS,
                seed -> points(Algorithms.solver("nsga2")
                        .pareto(
                                problem,
                                untimed.withEvaluations((long) FRONT_EVALUATIONS)
                                        .withSeed(seed),
                                100)
                        .schedules()));
        measure("jMetal's NSGA-II", FRONT_EVALUATIONS, seed -> JmetalNsga2.front(problem, FRONT_EVALUATIONS, seed));
    }

    private static List<double[]> points(List<Schedule> schedules) {
        return schedules.stream()
                .filter(schedule -> schedule.status() == Status.FEASIBLE)
                .map(schedule -> new double[] {
                    schedule.totals().cost(), schedule.totals().emission()
                })
                .toList();
    }

    private static void measure(String name, int evaluations, IntFunction<List<double[]>> run) {
        double[] seconds = new double[RUNS];
        double[] cost = new double[RUNS];
        double[] emission = new double[RUNS];
        for (int k = 0; k < RUNS; k++) {
            long start = System.nanoTime();
            List<double[]> front = run.apply(k + 1);
            seconds[k] = Figures.secondsSince(start);
            cost[k] = front.stream().mapToDouble(point -> point[0]).min().orElse(Double.NaN);
            emission[k] = front.stream().mapToDouble(point -> point[1]).min().orElse(Double.NaN);
        }
        MarkdownTable.row(
                name,
                Figures.number(evaluations, 0),
                Figures.number(seconds[0], 2),
                Figures.number(Figures.median(seconds), 2),
                Figures.number(Figures.median(cost), 0),
                Figures.number(Figures.median(emission), 0));
    }
}
