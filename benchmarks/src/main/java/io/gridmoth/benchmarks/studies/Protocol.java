package io.gridmoth.benchmarks.studies;

import io.gridmoth.formats.json.CaseJson;
import io.gridmoth.model.DispatchCase;
import io.gridmoth.model.SolverSettings;
import io.gridmoth.solver.SolveOptions;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;

/** The options of a benchmark that repeats seeded runs: {@code --runs N} and {@code --only NAME}. */
public record Protocol(int runs, List<String> parts) {
    private static final int PAPERS_RUNS = 30;

    /** Ends the process with the usage if the arguments are not understood. */
    public static Protocol of(String[] arguments, List<String> known) {
        int runs = PAPERS_RUNS;
        List<String> parts = known;
        for (int k = 0; k < arguments.length; k += 2) {
            String value = k + 1 < arguments.length ? arguments[k + 1] : "";
            if (arguments[k].equals("--runs") && value.matches("[1-9]\\d{0,3}")) {
                runs = Integer.parseInt(value);
            } else if (arguments[k].equals("--only") && known.containsAll(List.of(value.split(",", -1)))) {
                parts = List.of(value.split(",", -1));
            } else {
                System.err.println("Options: [--runs 1 to 9999] [--only " + String.join(",", known) + "]");
                System.exit(2);
            }
        }
        return new Protocol(runs, parts);
    }

    /** One result for each seed from 1, computed on all cores. */
    public <T> List<T> repeat(long evaluations, Map<String, String> parameters, Function<SolveOptions, T> run) {
        SolveOptions options = SolveOptions.of(SolverSettings.DEFAULT)
                .withTimeLimit(null)
                .withEvaluations(evaluations)
                .withParameters(parameters);
        return IntStream.rangeClosed(1, runs)
                .parallel()
                .mapToObj(seed -> run.apply(options.withSeed(seed)))
                .toList();
    }

    public static DispatchCase example(String name) {
        return CaseJson.read(Path.of("examples", name + ".json"));
    }
}
