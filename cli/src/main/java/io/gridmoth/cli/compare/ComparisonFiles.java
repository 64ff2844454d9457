package io.gridmoth.cli.compare;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.gridmoth.formats.chart.Chart;
import io.gridmoth.formats.json.Json;
import io.gridmoth.model.Totals;
import java.time.Duration;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A comparison as JSON, as CSV and as a plot. An infeasible run has no totals in any of them. */
public final class ComparisonFiles {
    private static final int PLOT_POINTS = 200;
    private static final List<String> SUMMARY_COLUMNS = List.of(
            "algorithm", "runs", "feasibleRuns", "best", "mean", "worst", "deviation", "meanSeconds", "gap", "pValue");
    private static final List<String> RUN_COLUMNS = List.of(
            "algorithm", "seed", "status", "objective", "cost", "emission", "fluctuation", "seconds", "evaluations");

    private ComparisonFiles() {}

    public static JsonNode json(Comparison comparison) {
        ObjectNode tree = Json.object().put("formatVersion", 1).put("caseName", comparison.problem.name());
        Duration limit = comparison.budget.timeLimit();
        tree.put("evaluations", comparison.budget.evaluations());
        put(tree, "timeLimitSeconds", limit == null ? Double.NaN : limit.toNanos() / 1e9);
        put(tree, "lowerBound", comparison.lowerBound);
        ArrayNode algorithms = tree.putArray("algorithms");
        for (RunStatistics statistics : comparison.ranking) {
            ObjectNode summary = summary(comparison, statistics);
            statistics.candidate().parameters().forEach(summary.putObject("parameters")::put);
            summary.putArray("results")
                    .addAll(statistics.results().stream()
                            .map(ComparisonFiles::run)
                            .toList());
            algorithms.add(summary);
        }
        return tree;
    }

    /** One row for each algorithm. */
    public static String summaryCsv(Comparison comparison) {
        return csv(SUMMARY_COLUMNS, comparison.ranking.stream().map(statistics -> summary(comparison, statistics)));
    }

    /** One row for each run. */
    public static String runsCsv(Comparison comparison) {
        return csv(
                RUN_COLUMNS,
                comparison.ranking.stream()
                        .flatMap(statistics -> statistics.results().stream())
                        .map(ComparisonFiles::run));
    }

    public static String plot(Comparison comparison) {
        Chart chart = new Chart(
                comparison.name() + ": convergence",
                comparison.timed() ? "Seconds" : "Evaluations",
                "Best feasible objective, median of the runs");
        double[] checkpoints = comparison.checkpoints(PLOT_POINTS);
        for (RunStatistics statistics : comparison.ranking) {
            chart.line(statistics.candidate().algorithm(), checkpoints, comparison.medians(statistics, checkpoints));
        }
        return chart.level("Lower bound", comparison.lowerBound).svg();
    }

    private static ObjectNode summary(Comparison comparison, RunStatistics statistics) {
        ObjectNode row = Json.object()
                .put("algorithm", statistics.candidate().algorithm())
                .put("runs", statistics.results().size())
                .put("feasibleRuns", statistics.feasibleRuns());
        put(row, "best", statistics.best());
        put(row, "mean", statistics.mean());
        put(row, "worst", statistics.worst());
        put(row, "deviation", statistics.deviation());
        put(row, "meanSeconds", statistics.meanSeconds());
        put(row, "gap", statistics.gap(comparison.lowerBound));
        put(row, "pValue", comparison.rankSumP(statistics));
        return row;
    }

    private static ObjectNode run(RunResult result) {
        ObjectNode row = Json.object()
                .put("algorithm", result.run().algorithm())
                .put("seed", result.run().seed())
                .put("status", result.status().name());
        Totals totals = result.feasible()
                ? result.totals()
                : new Totals(Double.NaN, Double.NaN, Double.NaN, Double.NaN, null, null);
        put(row, "objective", totals.objective());
        put(row, "cost", totals.cost());
        put(row, "emission", totals.emission());
        put(row, "fluctuation", totals.fluctuation());
        return row.put("seconds", result.run().seconds())
                .put("evaluations", result.run().evaluations());
    }

    private static void put(ObjectNode object, String name, double value) {
        object.put(name, Double.isFinite(value) ? Double.valueOf(value) : null);
    }

    /** No cell holds a user's text, so none needs quoting. */
    private static String csv(List<String> columns, Stream<ObjectNode> rows) {
        return Stream.concat(
                        Stream.of(columns.stream()),
                        rows.map(row ->
                                columns.stream().map(column -> row.path(column).asText(""))))
                .map(cells -> cells.collect(Collectors.joining(",", "", "\r\n")))
                .collect(Collectors.joining());
    }
}
