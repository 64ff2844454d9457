package io.gridmoth.cli;

import io.gridmoth.cli.compare.ComparedAlgorithm;
import io.gridmoth.cli.compare.Comparison;
import io.gridmoth.cli.compare.ComparisonFiles;
import io.gridmoth.cli.compare.ComparisonText;
import io.gridmoth.cli.terminal.BudgetFlags;
import io.gridmoth.cli.terminal.ExitStatus;
import io.gridmoth.cli.terminal.Inputs;
import io.gridmoth.cli.terminal.Interruption;
import io.gridmoth.cli.terminal.Output;
import io.gridmoth.cli.terminal.ProgressLine;
import io.gridmoth.model.DispatchCase;
import io.gridmoth.model.InvalidInputException;
import io.gridmoth.model.Schedule;
import io.gridmoth.model.SolverSettings;
import io.gridmoth.solver.SolveOptions;
import io.gridmoth.solver.Solver;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "compare",
        description = {
            "Run several algorithms on a case many times, and compare them.",
            "Each run has one thread and the same budget: 50,000 evaluations, unless --evaluations or --time-limit"
                    + " is given. --param NAME=VALUE goes to each algorithm that has it, ALGORITHM.NAME=VALUE to one."
        },
        customSynopsis = "gridmoth compare CASE --algorithms=NAME[,NAME...] [OPTIONS]",
        sortOptions = false,
        footerHeading = "%nExamples:%n",
        footer = {
            "  gridmoth compare examples/day-5.json --algorithms gadmfi,cmfo,pso --runs 10",
            "  gridmoth compare examples/chp-24.json --algorithms auto,de --time-limit 1 \\",
            "      --param de.cr=0.5 --plot convergence.svg --output table.csv"
        })
final class CompareCommand implements Callable<Integer> {
    private static final long DEFAULT_EVALUATIONS = 50_000;
    private static final int MOST_RUNS = 10_000;

    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "CASE", description = "A case, as JSON. Its scenarios are left out.")
    private Path caseFile;

    @Option(
            names = "--algorithms",
            paramLabel = "NAME",
            required = true,
            split = ",",
            completionCandidates = AlgorithmNames.class,
            description = "Any of ${COMPLETION-CANDIDATES}.")
    private List<String> algorithms;

    @Option(names = "--runs", paramLabel = "N", description = "Runs of each algorithm, with rising seeds. Default: 10.")
    private int runs = 10;

    @Mixin
    private BudgetFlags budget;

    @Option(
            names = "--bound-time-limit",
            paramLabel = "SECONDS",
            description = "How long auto may take to prove the lower bound. Default: 2.")
    private double boundSeconds = 2;

    @Mixin
    private Output output;

    @Option(names = "--runs-csv", paramLabel = "FILE", description = "Write one CSV row for each run.")
    private @Nullable Path runsCsv;

    @Option(names = "--plot", paramLabel = "FILE", description = "Write the convergence plot, as SVG.")
    private @Nullable Path plot;

    @Override
    public Integer call() throws IOException, InterruptedException {
        DispatchCase problem = forecastAlone(Inputs.readCase(caseFile));
        SolveOptions options = options(problem.solver());
        List<ComparedAlgorithm> compared = ComparedAlgorithm.of(
                algorithms.stream().map(String::strip).toList(), options.parameters(), problem.solver());
        compared.forEach(each -> AlgorithmNames.requireModelled(each.algorithm(), problem, caseFile));
        Duration boundLimit = BudgetFlags.seconds("--bound-time-limit", boundSeconds);
        if (runs < 1 || runs > MOST_RUNS) {
            throw new InvalidInputException("--runs", runs + " must be from 1 to " + MOST_RUNS + ".");
        }
        checkFiles();
        PrintWriter err = spec.commandLine().getErr();
        try (Interruption interruption = Interruption.watch(Duration.ofSeconds(30))) {
            options = options.withCancelled(interruption::requested);
            Comparison comparison;
            try (ProgressLine progress = new ProgressLine(err)) {
                int all = runs * compared.size();
                progress.show(() -> "Proving a lower bound");
                double bound = lowerBound(problem, options.withTimeLimit(boundLimit));
                comparison = Comparison.run(
                        problem,
                        compared,
                        runs,
                        options,
                        bound,
                        done -> progress.show(() -> ComparisonText.progressBar(done, all)));
            }
            if (interruption.requested()) {
                err.println("Interrupted. These are the runs that had finished.");
            }
            ComparisonText.print(comparison, output.summary());
            output.write(() -> ComparisonFiles.json(comparison), () -> ComparisonFiles.summaryCsv(comparison));
            if (runsCsv != null) {
                Output.write(runsCsv, writer -> writer.write(ComparisonFiles.runsCsv(comparison)));
            }
            if (plot != null) {
                Output.write(plot, writer -> writer.write(ComparisonFiles.plot(comparison)));
            }
            return comparison.anyFeasible() ? ExitStatus.DONE : ExitStatus.NOT_FEASIBLE;
        }
    }

    private void checkFiles() throws IOException {
        Set<Path> taken = new HashSet<>();
        output.check(caseFile);
        for (String option : List.of("--output", "--runs-csv", "--plot")) {
            Path file = spec.findOption(option).getValue();
            if (file != null && !taken.add(file.toAbsolutePath().normalize())) {
                throw new InvalidInputException(option, file + " is already another output. Choose another name.");
            }
        }
        if (runsCsv != null) {
            Output.check("--runs-csv", runsCsv, caseFile);
        }
        if (plot != null) {
            Output.checkPlot(plot, caseFile);
        }
    }

    private SolveOptions options(SolverSettings settings) {
        SolveOptions options = budget.options(
                new SolverSettings(settings.algorithm(), settings.timeLimitSeconds(), settings.seed(), Map.of()));
        return options.evaluations() != null
                        || spec.commandLine().getParseResult().hasMatchedOption("--time-limit")
                ? options
                : options.withTimeLimit(null).withEvaluations(DEFAULT_EVALUATIONS);
    }

    /** Scenarios and uncontrolled charging would each add a solve to every run, and take a share of its time. */
    private static DispatchCase forecastAlone(DispatchCase problem) {
        return problem.withForecast(problem.forecast().withoutScenarios())
                .withFleets(problem.fleets().stream()
                        .map(fleet -> fleet.withUncontrolledMw(null))
                        .toList());
    }

    private static double lowerBound(DispatchCase problem, SolveOptions options) {
        Schedule schedule =
                Solver.auto().solve(problem, options.withEvaluations(null).withParameters(Map.of()));
        return Objects.requireNonNullElse(schedule.totals().lowerBound(), Double.NaN);
    }
}
