package io.gridmoth.cli;

import com.fasterxml.jackson.databind.JsonNode;
import io.gridmoth.cli.remote.Connection;
import io.gridmoth.cli.remote.RemoteDay;
import io.gridmoth.cli.remote.Versions;
import io.gridmoth.cli.replay.Measurements;
import io.gridmoth.cli.replay.Player;
import io.gridmoth.cli.replay.ReplayStep;
import io.gridmoth.cli.replay.Script;
import io.gridmoth.cli.terminal.BudgetFlags;
import io.gridmoth.cli.terminal.ExitStatus;
import io.gridmoth.cli.terminal.Inputs;
import io.gridmoth.cli.terminal.Output;
import io.gridmoth.cli.terminal.Summary;
import io.gridmoth.cli.terminal.Text;
import io.gridmoth.formats.json.ForecastJson;
import io.gridmoth.formats.json.ScheduleJson;
import io.gridmoth.formats.json.SystemDocument;
import io.gridmoth.formats.json.SystemJson;
import io.gridmoth.formats.schedule.ScheduleTable;
import io.gridmoth.formats.series.SeriesQuery;
import io.gridmoth.model.Forecast;
import io.gridmoth.model.InvalidInputException;
import io.gridmoth.model.PowerSystem;
import io.gridmoth.model.Schedule;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "replay",
        description = {
            "Feed a day's later forecasts to a running Gridmoth, at speed.",
            "Without a file it replays the demo's day, in which the wind drops and a unit trips. A file of"
                    + " measurements also takes the options of series, such as --stamps and --where."
        },
        sortOptions = false,
        footerHeading = "%nExamples:%n",
        footer = {"  gridmoth replay", "  gridmoth replay wind.csv --system north --date 2026-06-01 --column farm=MW"})
final class ReplayCommand implements Callable<Integer> {
    private static final List<String> READING_FLAGS = SeriesQuery.FLAGS.stream()
            .filter(flag -> !flag.equals("column") && !flag.equals("period-minutes"))
            .toList();

    private final Map<String, OptionSpec> readingOptions = new HashMap<>();

    @Parameters(
            arity = "0..1",
            paramLabel = "FILE",
            description = "A script (.json), or measurements as series reads them.")
    private @Nullable Path file;

    @Option(
            names = "--system",
            paramLabel = "ID",
            description = "The system whose day was submitted. Needed with a file.")
    private @Nullable String system;

    @Option(names = "--date", paramLabel = "DATE", description = "Needed with a file. The demo's is tomorrow.")
    private @Nullable LocalDate date;

    @Option(
            names = "--column",
            paramLabel = "ID=COLUMN",
            description = "The measurements of a renewable, or of load or heat. May be repeated. Default: the columns"
                    + " that are named after renewables.")
    private List<String> columns = new ArrayList<>();

    @Option(
            names = "--lookahead",
            paramLabel = "PERIODS",
            description = "How far ahead the measurements become known. Default: 1.")
    private int lookahead = 1;

    @Option(names = "--speed", paramLabel = "FACTOR", description = "Default: 3600, an hour in a second.")
    private double speed = 3600;

    @Mixin
    private Connection connection;

    @Mixin
    private Output output;

    @Spec
    void addReadingOptions(CommandSpec command) {
        for (String flag : READING_FLAGS) {
            OptionSpec option = OptionSpec.builder("--" + flag)
                    .type(String[].class)
                    .hidden(true)
                    .build();
            readingOptions.put(flag, option);
            command.addOption(option);
        }
    }

    @Override
    public Integer call() throws IOException, InterruptedException {
        BudgetFlags.requirePositive("--speed", speed);
        BudgetFlags.requirePositive("--lookahead", lookahead);
        Path source = file == null ? Inputs.example("demo/replay.json") : file;
        output.check(source);
        RemoteDay day = file == null ? freshDemo() : namedDay();
        SystemDocument document = SystemJson.read(present(day.systemDocument(), day));
        PowerSystem clock = document.system();
        refuseIfUnderWay(day, clock);
        Forecast forecast = ForecastJson.read(present(day.forecast(), day), clock, day.periods(clock));
        PrintWriter out = output.summary();
        List<ReplayStep> steps = steps(source, day.date(), clock, forecast, out);

        JsonNode first = day.await(Versions.ofForecast(1), null, RemoteDay.patience(document.solver()), state -> {});
        if (first.path("frozenPeriods").asInt() > steps.get(0).from()) {
            throw new InvalidInputException(
                    "--date",
                    "revision " + first.path("revision").asLong()
                            + " has frozen the periods that this replay would change."
                            + " Submit the day's case again, and then replay.");
        }
        JsonNode last = new Player(day, document, out).play(forecast, first, steps, speed);

        Schedule schedule = ScheduleJson.read(last);
        output.writeSchedule(() -> last, () -> ScheduleTable.ofRevision(last));
        Summary.printFindings(schedule, out);
        out.println();
        out.println("The revisions are at " + day.scheduleUrl() + "/revisions");
        return ExitStatus.of(schedule.status());
    }

    private RemoteDay freshDemo() {
        if (system != null && !system.equals(Demo.SYSTEM)) {
            throw new InvalidInputException(
                    "--system", "only the demo has a replay of its own. Give a file for " + system + ".");
        }
        Demo demo = Demo.on(connection.open(), date);
        refuseIfUnderWay(demo.day(), demo.problem().system());
        demo.load(state -> {});
        return demo.day();
    }

    private RemoteDay namedDay() {
        if (system == null || date == null) {
            throw new InvalidInputException(system == null ? "--system" : "--date", "is needed with a file.");
        }
        return new RemoteDay(connection.open(), system, date);
    }

    private List<ReplayStep> steps(Path source, LocalDate day, PowerSystem clock, Forecast forecast, PrintWriter out) {
        if (source.toString().toLowerCase(Locale.ROOT).endsWith(".json")) {
            return Inputs.readJson(source, tree -> Script.read(tree, clock, forecast, day));
        }
        Map<String, List<String>> flags = new HashMap<>();
        readingOptions.forEach((flag, option) -> flags.put(flag, option.originalStringValues()));
        Measurements measurements = new Measurements(source, flags, clock, day);
        return Inputs.in(
                source,
                () -> measurements.steps(forecast, columns, lookahead, line -> out.println(Text.printable(line))));
    }

    private static void refuseIfUnderWay(RemoteDay day, PowerSystem clock) {
        if (LocalDate.now(clock.timeZone()).equals(day.date())) {
            throw new InvalidInputException(
                    "--date",
                    day.date()
                            + " is under way, and a replay would freeze periods that have not begun. Choose another day.");
        }
    }

    private static JsonNode present(@Nullable JsonNode input, RemoteDay day) {
        if (input == null) {
            throw new InvalidInputException(
                    "", day.system() + " has no inputs for " + day.date() + ". Submit its case first.");
        }
        return input;
    }
}
