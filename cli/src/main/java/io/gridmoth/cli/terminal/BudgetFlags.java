package io.gridmoth.cli.terminal;

import io.gridmoth.model.InvalidInputException;
import io.gridmoth.model.Numbers;
import io.gridmoth.model.SolverSettings;
import io.gridmoth.solver.SolveOptions;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that bound a search. They override the case's {@code solver} settings. */
public final class BudgetFlags {
    @Option(
            names = "--time-limit",
            paramLabel = "SECONDS",
            description = "The longest that a search may take. Default: the case's, or 10.")
    private @Nullable Double timeLimit;

    @Option(
            names = "--evaluations",
            paramLabel = "N",
            description = "The most work that a search may do. Without --time-limit it lifts the time limit, and a"
                    + " seed then always gives the same result.")
    private @Nullable Long evaluations;

    @Option(names = "--seed", paramLabel = "N", description = "The random seed. Default: the case's, or 1.")
    private @Nullable Long seed;

    @Option(names = "--threads", paramLabel = "N", description = "Default: one for each core.")
    private @Nullable Integer threads;

    @Option(
            names = "--param",
            paramLabel = "NAME=VALUE",
            description = "One of the algorithm's own settings. May be repeated.")
    private Map<String, String> parameters = new LinkedHashMap<>();

    /** @throws InvalidInputException if an option is out of range */
    public SolveOptions options(SolverSettings settings) {
        Map<String, String> merged = new LinkedHashMap<>(settings.parameters());
        merged.putAll(parameters);
        SolveOptions options = SolveOptions.of(settings).withParameters(merged);
        if (evaluations != null) {
            requirePositive("--evaluations", evaluations);
            options = options.withEvaluations(evaluations).withTimeLimit(null);
        }
        if (timeLimit != null) {
            options = options.withTimeLimit(seconds("--time-limit", timeLimit));
        }
        if (threads != null) {
            requirePositive("--threads", threads);
            options = options.withThreads(threads);
        }
        return seed == null ? options : options.withSeed(seed);
    }

    /** An option's positive number of seconds, cut off at ten years so that sums of nanoseconds cannot overflow. */
    public static Duration seconds(String option, double value) {
        requirePositive(option, value);
        return Duration.ofNanos((long) (Math.min(value, 3e8) * 1e9));
    }

    public static void requirePositive(String option, double value) {
        if (value <= 0) {
            throw new InvalidInputException(option, Numbers.plain(value) + " must be above 0.");
        }
    }
}
