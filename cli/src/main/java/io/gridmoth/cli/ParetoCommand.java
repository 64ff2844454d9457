package io.gridmoth.cli;

import io.gridmoth.cli.terminal.BudgetFlags;
import io.gridmoth.cli.terminal.ExitStatus;
import io.gridmoth.cli.terminal.Inputs;
import io.gridmoth.cli.terminal.Interruption;
import io.gridmoth.cli.terminal.Output;
import io.gridmoth.cli.terminal.ProgressLine;
import io.gridmoth.cli.terminal.Text;
import io.gridmoth.model.DispatchCase;
import io.gridmoth.model.Front;
import io.gridmoth.solver.SolveOptions;
import io.gridmoth.solver.Solver;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "pareto",
        description = {
            "Trade cost against emission: an evenly spread front, and its best compromise.",
            "Ctrl-C ends the search early, and keeps the front so far."
        },
        sortOptions = false,
        footerHeading = "%nExamples:%n",
        footer = {
            "  gridmoth pareto examples/day-10.json --plot front.svg --output front.json",
            "  gridmoth pareto examples/day-5-shaved.json --algorithm modecso --points 20"
        })
final class ParetoCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "CASE", description = "A case whose units or markets have an emission, as JSON.")
    private Path caseFile;

    @Option(
            names = "--algorithm",
            paramLabel = "NAME",
            description = "auto, modecso or nsga2. Default: the case's, or auto.")
    private @Nullable String algorithm;

    @Option(names = "--points", paramLabel = "N", description = "The most schedules on the front. Default: 40.")
    private int points = 40;

    @Mixin
    private BudgetFlags budget;

    @Option(names = "--plot", paramLabel = "FILE.svg", description = "Draw the front.")
    private @Nullable Path plot;

    @Mixin
    private Output output;

    @Override
    public Integer call() throws IOException {
        DispatchCase problem = Inputs.readCase(caseFile);
        Solver solver = AlgorithmNames.solver(algorithm, problem, caseFile);
        SolveOptions options = AlgorithmNames.options(algorithm, problem, budget);
        output.check(caseFile);
        if (plot != null) {
            Output.checkPlot(plot, caseFile);
        }
        PrintWriter err = spec.commandLine().getErr();
        try (Interruption interruption = Interruption.watch(Duration.ofSeconds(30))) {
            Front front;
            try (ProgressLine progress = new ProgressLine(err)) {
                front = solver.pareto(
                        problem,
                        options.withCancelled(interruption::requested)
                                .withProgress(step -> progress.show(() -> Text.number(step.seconds(), 1) + " s  "
                                        + Text.count(step.evaluations(), "evaluation")
                                        + "  (Ctrl-C keeps the front so far)")),
                        points);
            }
            if (interruption.requested()) {
                err.println("Interrupted. This is the front so far.");
            }
            FrontReport report = new FrontReport(front);
            output.write(report::json, report::csv);
            if (plot != null) {
                Output.write(plot, writer -> writer.write(report.svg()));
            }
            report.print(output.summary());
            return ExitStatus.of(front.schedules().get(0).status());
        }
    }
}
