package io.gridmoth.cli;

import com.fasterxml.jackson.databind.JsonNode;
import io.gridmoth.cli.remote.Connection;
import io.gridmoth.cli.remote.RemoteDay;
import io.gridmoth.cli.remote.ServedDay;
import io.gridmoth.cli.terminal.BudgetFlags;
import io.gridmoth.cli.terminal.ExitStatus;
import io.gridmoth.cli.terminal.Inputs;
import io.gridmoth.cli.terminal.Output;
import io.gridmoth.cli.terminal.ProgressLine;
import io.gridmoth.cli.terminal.Summary;
import io.gridmoth.cli.terminal.Text;
import io.gridmoth.formats.json.ScheduleJson;
import io.gridmoth.formats.schedule.ScheduleTable;
import io.gridmoth.formats.schedule.StartsAndReserve;
import io.gridmoth.model.DispatchCase;
import io.gridmoth.model.Numbers;
import io.gridmoth.model.Schedule;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "submit",
        description = {
            "Send a case to a running Gridmoth, and wait for its schedule.",
            "The case becomes the system and the day's forecast and fleets. The day's other fleets are removed.",
            "A day is planned with the next one in view, so this also solves the day before again."
        },
        sortOptions = false,
        footerHeading = "%nExample:%n",
        footer = "  gridmoth submit examples/day-10-pev.json --system north --date 2026-06-01")
final class SubmitCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "CASE", description = "A case of one whole day, as JSON.")
    private Path caseFile;

    @Option(names = "--system", required = true, paramLabel = "ID", description = "The system's name.")
    private String system;

    @Option(names = "--date", required = true, paramLabel = "DATE", description = "A day in the system's time zone.")
    private LocalDate date;

    @Option(
            names = "--as-of",
            paramLabel = "INSTANT",
            description = "Periods that have begun by then keep their published values. Default: now.")
    private @Nullable Instant asOf;

    @Option(
            names = "--timeout",
            paramLabel = "SECONDS",
            description = "How long to wait. Default: 120, and twice the case's time limit.")
    private @Nullable Double timeout;

    @Mixin
    private Connection connection;

    @Mixin
    private Output output;

    @Override
    public Integer call() throws IOException {
        DispatchCase problem = Inputs.readCase(caseFile);
        Duration patience =
                timeout == null ? RemoteDay.patience(problem.solver()) : BudgetFlags.seconds("--timeout", timeout);
        output.check(caseFile);
        RemoteDay day = new RemoteDay(connection.open(), system, date);
        JsonNode revision;
        try (ProgressLine progress = new ProgressLine(spec.commandLine().getErr())) {
            revision = day.await(day.submit(problem, asOf), asOf, patience, state -> progress.show(() -> state));
        }
        Schedule schedule = ScheduleJson.read(revision);

        output.writeSchedule(() -> revision, () -> ScheduleTable.ofRevision(revision));
        PrintWriter out = output.summary();
        new Summary(
                        ServedDay.of(problem, revision),
                        schedule,
                        StartsAndReserve.ofRevision(revision),
                        day.start(problem.system()))
                .print(out);
        int frozen = revision.path("frozenPeriods").asInt();
        out.println();
        out.println("Revision " + revision.path("revision").asLong()
                + (frozen == 0 ? "" : ", with " + Text.count(frozen, "frozen period") + ",") + " is stored at "
                + day.scheduleUrl());
        JsonNode ahead = revision.path("lookAhead");
        if (ahead.path("basis").asText().equals("inputs")) {
            out.println("It was planned with "
                    + Numbers.plain(ahead.path("hours").asDouble()) + " hours of the next day in view.");
        }
        return ExitStatus.of(schedule.status());
    }
}
