package io.gridmoth.cli;

import io.gridmoth.cli.audit.Unfrozen;
import io.gridmoth.cli.terminal.BudgetFlags;
import io.gridmoth.cli.terminal.ExitStatus;
import io.gridmoth.cli.terminal.Inputs;
import io.gridmoth.cli.terminal.Interruption;
import io.gridmoth.cli.terminal.Output;
import io.gridmoth.cli.terminal.ProgressLine;
import io.gridmoth.cli.terminal.Summary;
import io.gridmoth.formats.json.ScheduleClaims;
import io.gridmoth.formats.json.ScheduleJson;
import io.gridmoth.formats.schedule.ScheduleTable;
import io.gridmoth.model.Dispatch;
import io.gridmoth.model.DispatchCase;
import io.gridmoth.model.Schedule;
import io.gridmoth.model.Series;
import io.gridmoth.model.validation.Faults;
import io.gridmoth.solver.SolveOptions;
import io.gridmoth.solver.Solver;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "solve",
        description = {
            "Solve a case here, with no Kafka or database.",
            "Ctrl-C ends the search early, and keeps the best schedule so far."
        },
        sortOptions = false,
        footerHeading = "%nExamples:%n",
        footer = {
            "  gridmoth solve examples/day-10.json --time-limit 5 --output schedule.json",
            "  gridmoth solve examples/small-grid.json --date 2026-06-01",
            "  gridmoth solve examples/day-5.json --algorithm cmfo --evaluations 50000"
        })
final class SolveCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "CASE", description = "A case, as JSON.")
    private Path caseFile;

    @Option(
            names = "--algorithm",
            paramLabel = "NAME",
            completionCandidates = AlgorithmNames.class,
            description = "One of ${COMPLETION-CANDIDATES}. Default: the case's, or auto.")
    private @Nullable String algorithm;

    @Mixin
    private BudgetFlags budget;

    @Option(names = "--warm-start", paramLabel = "FILE", description = "Start from this schedule of the same periods.")
    private @Nullable Path warmStart;

    @Option(
            names = "--date",
            paramLabel = "DATE",
            description = "The day on which the case begins, so that tables show local times.")
    private @Nullable LocalDate date;

    @Option(
            names = {"-v", "--verbose"},
            description = "Report each stage of auto on standard error: its time, objective and bound.")
    private boolean verbose;

    @Mixin
    private Output output;

    @Override
    public Integer call() throws IOException {
        DispatchCase problem = Inputs.readCase(caseFile);
        Solver solver = AlgorithmNames.solver(algorithm, problem, caseFile);
        SolveOptions options = AlgorithmNames.options(algorithm, problem, budget);
        if (warmStart != null) {
            options = options.withWarmStart(
                    Inputs.readJson(warmStart, tree -> start(problem, ScheduleJson.readClaims(tree))));
        }
        output.check(caseFile);
        PrintWriter err = spec.commandLine().getErr();
        try (Interruption interruption = Interruption.watch(Duration.ofSeconds(30))) {
            Schedule schedule;
            try (ProgressLine progress = new ProgressLine(err)) {
                if (verbose) {
                    options = options.withStages(progress::report);
                }
                schedule = solver.solve(
                        problem, options.withCancelled(interruption::requested).withProgress(progress::show));
            }
            if (interruption.requested()) {
                err.println("Interrupted. This is the best schedule so far.");
            }

            Instant start = date == null
                    ? null
                    : date.atStartOfDay(problem.system().timeZone()).toInstant();
            output.writeSchedule(() -> ScheduleJson.write(schedule), () -> ScheduleTable.of(problem, schedule, start));
            Summary.of(problem, schedule, start).print(output.summary());
            return ExitStatus.of(schedule.status());
        }
    }

    private static Dispatch start(DispatchCase problem, ScheduleClaims claims) {
        Dispatch dispatch = Unfrozen.of(problem, claims).dispatch();
        Faults faults = new Faults();
        for (Map<String, Series> table : List.of(
                dispatch.powerMw(),
                dispatch.heatMw(),
                dispatch.fleetMw(),
                dispatch.on(),
                dispatch.reserveMw(),
                dispatch.marketMw(),
                dispatch.flowMw(),
                dispatch.busShortfallMw())) {
            table.forEach((id, row) -> {
                if (!row.isConstant() && row.length() != problem.periods()) {
                    faults.add(
                            id, "has " + row.length() + " values, but the case has " + problem.periods() + " periods.");
                }
            });
        }
        faults.throwIfAny();
        return dispatch;
    }
}
