package io.gridmoth.solver;

import io.gridmoth.model.Dispatch;
import io.gridmoth.model.SolverSettings;
import java.time.Duration;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The budget and the hooks of one solve. Immutable: each {@code with} method returns a copy. */
public final class SolveOptions {
    private @Nullable Duration timeLimit;
    private @Nullable Long evaluations;
    private long seed = 1;
    private int threads = Runtime.getRuntime().availableProcessors();
    private Map<String, String> parameters = Map.of();
    private @Nullable Dispatch warmStart;
    private BooleanSupplier cancelled = () -> false;
    private Consumer<Progress> progress = step -> {};
    private Consumer<StageReport> stages = report -> {};

    private SolveOptions() {}

    /** The time limit, seed and parameters that a case states, on all cores. */
    public static SolveOptions of(SolverSettings settings) {
        return new SolveOptions()
                .withTimeLimit(Duration.ofNanos((long) (settings.timeLimitSeconds() * 1e9)))
                .withSeed(settings.seed())
                .withParameters(settings.parameters());
    }

    /** The wall time that the solve may take; null for no limit. */
    public @Nullable Duration timeLimit() {
        return timeLimit;
    }

    public SolveOptions withTimeLimit(@Nullable Duration value) {
        SolveOptions copy = copy();
        copy.timeLimit = value;
        return copy;
    }

    /** The work that the solve may do; null for no limit. Without a time limit, a seed then fixes the result. */
    public @Nullable Long evaluations() {
        return evaluations;
    }

    public SolveOptions withEvaluations(@Nullable Long value) {
        SolveOptions copy = copy();
        copy.evaluations = value;
        return copy;
    }

    public long seed() {
        return seed;
    }

    public SolveOptions withSeed(long value) {
        SolveOptions copy = copy();
        copy.seed = value;
        return copy;
    }

    public int threads() {
        return threads;
    }

    public SolveOptions withThreads(int value) {
        SolveOptions copy = copy();
        copy.threads = Math.max(1, value);
        return copy;
    }

    /** The algorithm's own settings, by name. */
    public Map<String, String> parameters() {
        return parameters;
    }

    public SolveOptions withParameters(Map<String, String> value) {
        SolveOptions copy = copy();
        copy.parameters = Map.copyOf(value);
        return copy;
    }

    /** An earlier dispatch of the same periods to start from. It need not be feasible, nor name every asset. */
    public @Nullable Dispatch warmStart() {
        return warmStart;
    }

    public SolveOptions withWarmStart(@Nullable Dispatch value) {
        SolveOptions copy = copy();
        copy.warmStart = value;
        return copy;
    }

    /** Polled from any thread; once it is true, the solve returns the best schedule that it has. */
    public BooleanSupplier cancelled() {
        return cancelled;
    }

    public SolveOptions withCancelled(BooleanSupplier value) {
        SolveOptions copy = copy();
        copy.cancelled = value;
        return copy;
    }

    /** Told of improvements, by one thread at a time. */
    public Consumer<Progress> progress() {
        return progress;
    }

    public SolveOptions withProgress(Consumer<Progress> value) {
        SolveOptions copy = copy();
        copy.progress = value;
        return copy;
    }

    /** Told of the end of each stage of the forecast's solve, by one thread at a time. Only {@code auto} has stages. */
    public Consumer<StageReport> stages() {
        return stages;
    }

    public SolveOptions withStages(Consumer<StageReport> value) {
        SolveOptions copy = copy();
        copy.stages = value;
        return copy;
    }

    private SolveOptions copy() {
        SolveOptions copy = new SolveOptions();
        copy.timeLimit = timeLimit;
        copy.evaluations = evaluations;
        copy.seed = seed;
        copy.threads = threads;
        copy.parameters = parameters;
        copy.warmStart = warmStart;
        copy.cancelled = cancelled;
        copy.progress = progress;
        copy.stages = stages;
        return copy;
    }
}
