package io.gridmoth.benchmarks.functions;

import io.gridmoth.benchmarks.report.MarkdownTable;
import io.gridmoth.benchmarks.studies.Protocol;
import io.gridmoth.metaheuristics.Algorithms;
import io.gridmoth.metaheuristics.search.Problem;
import io.gridmoth.metaheuristics.search.Search;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** {@code benchmarks/run functions [--runs N] [--only PAPER]}. The strings of figures are the papers' own. */
public final class Main {
    private record Row(TestFunction function, String... published) {}

    private Main() {}

    public static void main(String[] arguments) {
        Protocol protocol = Protocol.of(arguments, List.of("cmfo", "gadmfi"));
        if (protocol.parts().contains("cmfo")) {
            table(
                    protocol,
                    "Yang et al. 2023, Table 5: 10 dimensions, 30 members, 1,000 iterations; the best",
                    new Setup(10, 30_000, Map.of("population", "30"), true),
                    List.of("cmfo", "mfo", "gwo", "mpa"),
                    new Row(TestFunction.SPHERE, "2e-36", "1e-20", "5e-123", "3e-65"),
                    new Row(TestFunction.SCHWEFEL_2_22, "3e-22", "3e-15", "8e-69", "1e-36"),
                    new Row(TestFunction.SCHWEFEL_1_2, "4e-13", "4e-03", "3e-61", "4e-36"),
                    new Row(TestFunction.STEP, "0", "4e-17", "5e-07", "4e-16"),
                    new Row(TestFunction.GRIEWANK, "0", "2e+01", "0", "0"),
                    new Row(TestFunction.PENALIZED_1, "5e-32", "2e-07", "1e-07", "4e-16"),
                    new Row(TestFunction.PENALIZED_2, "1e-32", "4e-08", "1e-06", "7e-15"));
        }
        if (protocol.parts().contains("gadmfi")) {
            table(
                    protocol,
                    "Yang et al. 2021, Table 5: 30 dimensions, 300,000 evaluations; the mean",
                    new Setup(30, 300_000, Map.of(), false),
                    List.of("gadmfi"),
                    new Row(TestFunction.STEP, "0"),
                    new Row(TestFunction.LEVY, "1.5e-32"),
                    new Row(TestFunction.RASTRIGIN, "0"),
                    new Row(TestFunction.SCHWEFEL, "6.4e-01"),
                    new Row(TestFunction.GRIEWANK, "0"),
                    new Row(TestFunction.ACKLEY, "7.8e-15"));
        }
    }

    private record Setup(int dimensions, long evaluations, Map<String, String> parameters, boolean best) {}

    private static void table(Protocol protocol, String title, Setup setup, List<String> algorithms, Row... rows) {
        MarkdownTable.titled(
                title + " of " + protocol.runs() + " runs, as published / ours / ours shifted",
                Stream.concat(Stream.of("Function"), algorithms.stream().map(name -> "`" + name + "`"))
                        .toArray(String[]::new));
        for (Row row : rows) {
            List<String> cells = new ArrayList<>(List.of(row.function().title()));
            for (int k = 0; k < algorithms.size(); k++) {
                cells.add(row.published()[k] + " / "
                        + measure(protocol, setup, algorithms.get(k), row.function()::published) + " / "
                        + measure(protocol, setup, algorithms.get(k), row.function()::shifted));
            }
            MarkdownTable.row(cells.toArray());
        }
    }

    private static String measure(Protocol protocol, Setup setup, String algorithm, IntFunction<Problem> problem) {
        // An iteration of the marine predators evaluates each member twice.
        long evaluations = setup.evaluations() * (algorithm.equals("mpa") ? 2 : 1);
        var results = protocol
                .repeat(
                        evaluations,
                        setup.parameters(),
                        options -> Search.run(
                                Algorithms.metaheuristic(algorithm), problem.apply(setup.dimensions()), options))
                .stream()
                .collect(Collectors.summarizingDouble(result -> result.best().objective()));
        double value = setup.best() ? results.getMin() : results.getAverage();
        return value == 0 ? "0" : String.format(Locale.ROOT, setup.best() ? "%.0e" : "%.1e", value);
    }
}
