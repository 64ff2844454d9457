package io.gridmoth.cli;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.gridmoth.cli.terminal.BudgetFlags;
import io.gridmoth.cli.terminal.ExitStatus;
import io.gridmoth.cli.terminal.Inputs;
import io.gridmoth.cli.terminal.Output;
import io.gridmoth.cli.terminal.Summary;
import io.gridmoth.cli.terminal.Text;
import io.gridmoth.formats.json.CaseJson;
import io.gridmoth.formats.json.Json;
import io.gridmoth.formats.json.ScheduleJson;
import io.gridmoth.formats.text.InputFiles;
import io.gridmoth.formats.text.OptionStyle;
import io.gridmoth.formats.vehicles.OcppProfile;
import io.gridmoth.formats.vehicles.PlanFormat;
import io.gridmoth.formats.vehicles.SessionBatch;
import io.gridmoth.formats.vehicles.SessionFile;
import io.gridmoth.formats.vehicles.SessionOptions;
import io.gridmoth.model.DispatchCase;
import io.gridmoth.model.InvalidInputException;
import io.gridmoth.model.PowerSystem;
import io.gridmoth.solver.SolveOptions;
import io.gridmoth.solver.Solver;
import io.gridmoth.vehicles.DayGrid;
import io.gridmoth.vehicles.plan.ChargingPlan;
import io.gridmoth.vehicles.plan.PlannedDays;
import io.gridmoth.vehicles.plan.Planner;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "plan",
        description = "Solve a case together with charging sessions, and give each vehicle its plan.",
        sortOptions = false,
        footerHeading = "%nExamples:%n",
        footer = {
            "  gridmoth plan examples/vehicles/island.json examples/vehicles/sessions.csv \\",
            "      --date 2026-06-10 --output plans.json"
        })
final class PlanCommand implements Callable<Integer> {
    private static final int MOST_ROWS_SHOWN = 10;

    @Parameters(index = "0", paramLabel = "CASE", description = "A case of one day, as JSON.")
    private Path caseFile;

    @Parameters(index = "1", paramLabel = "SESSIONS", description = "Charging sessions, as CSV, xlsx or JSON.")
    private Path sessionFile;

    @Option(names = "--date", required = true, paramLabel = "DATE", description = "The day, in the case's time zone.")
    private LocalDate date;

    @Option(names = "--fleet", paramLabel = "ID", description = "The vehicles' id in the schedule. Default: vehicles.")
    private String fleet = "vehicles";

    @Option(
            names = "--column",
            paramLabel = "FIELD=HEADING",
            description = "Where a field stands, as in arrival=Start. Repeatable.")
    private List<String> columns = new ArrayList<>();

    @Option(names = "--charger-kw", paramLabel = "KW", description = "The power of the chargers that state none.")
    private @Nullable String chargerKw;

    @Option(
            names = "--time-zone",
            paramLabel = "ZONE",
            description = "Of the times without an offset. Default: the case's.")
    private @Nullable String timeZone;

    @Option(
            names = "--date-order",
            paramLabel = "ORDER",
            description = "dmy, mdy or ymd, where the file leaves it open.")
    private @Nullable String dateOrder;

    @Option(names = "--decimal", paramLabel = "MARK", description = "point or comma, where the file leaves it open.")
    private @Nullable String decimal;

    @Option(names = "--encoding", paramLabel = "NAME", description = "The file's code page, such as windows-1250.")
    private @Nullable String encoding;

    @Option(names = "--sheet", paramLabel = "NAME", description = "The workbook's sheet.")
    private @Nullable String sheet;

    @Option(
            names = "--ocpp",
            paramLabel = "VERSION",
            description = "Add SetChargingProfile payloads: 1.6, 2.0.1 or 2.1.")
    private @Nullable String ocpp;

    @Mixin
    private BudgetFlags budget;

    @Mixin
    private Output output;

    @Override
    public Integer call() throws IOException {
        DispatchCase problem = Inputs.readCase(caseFile);
        DayGrid grid = grid(problem);
        SessionOptions reading = SessionOptions.parse(flags(), problem.system().timeZone(), OptionStyle.FLAG);
        OcppProfile profile = ocpp == null ? null : new OcppProfile(ocpp, 1, null);
        SolveOptions options = AlgorithmNames.options("auto", problem, budget);
        output.check(caseFile, sessionFile);
        SessionBatch batch =
                Inputs.in(sessionFile, () -> SessionFile.read(InputFiles.read(sessionFile, Json.MAX_BYTES), reading));
        printReading(batch, output.summary());
        requireVehicles(batch, grid);

        PlannedDays day = new Planner(fleet, round -> Solver.auto().solve(round, options))
                .plan(problem, grid, batch.sessions());
        output.write(() -> json(day, grid, batch, profile), () -> PlanFormat.csv(day.plans(), grid));
        printPlans(day.plans(), output.summary());
        Summary.of(day.problem(), day.schedule(), grid.startOf(0)).print(output.summary());
        return ExitStatus.of(day.schedule().status());
    }

    private DayGrid grid(DispatchCase problem) {
        PowerSystem system = problem.system();
        DayGrid grid = DayGrid.of(date, system.timeZone(), system.periodMinutes());
        if (grid.periods() != problem.periods()) {
            throw new InvalidInputException(
                    "--date",
                    date + " has " + grid.periods() + " periods of " + system.periodMinutes() + " minutes in "
                            + system.timeZone() + ", but the case has " + problem.periods() + ".");
        }
        return grid;
    }

    private Map<String, List<String>> flags() {
        return Map.of(
                "column",
                columns,
                "charger-kw",
                given(chargerKw),
                "time-zone",
                given(timeZone),
                "date-order",
                given(dateOrder),
                "decimal",
                given(decimal),
                "encoding",
                given(encoding),
                "sheet",
                given(sheet));
    }

    private static List<String> given(@Nullable String value) {
        return value == null ? List.of() : List.of(value);
    }

    private void requireVehicles(SessionBatch batch, DayGrid grid) {
        TreeSet<LocalDate> days = new TreeSet<>();
        batch.sessions()
                .forEach(session -> days.addAll(session.days(grid.start().getZone())));
        if (days.isEmpty()) {
            throw new InvalidInputException(sessionFile.toString(), "has no session that can be planned.");
        } else if (!days.contains(date)) {
            throw new InvalidInputException(
                    "--date",
                    "no vehicle is there on " + date + ". The sessions run from " + days.first() + " to " + days.last()
                            + ".");
        }
    }

    private static JsonNode json(PlannedDays day, DayGrid grid, SessionBatch batch, @Nullable OcppProfile profile) {
        ObjectNode json = batch.report(Json.object());
        json.setAll(PlanFormat.json(day.plans(), grid));
        for (int i = 0; profile != null && i < day.plans().size(); i++) {
            ChargingPlan plan = day.plans().get(i);
            OcppProfile able = plan.discharges() ? new OcppProfile("2.1", profile.connector(), null) : profile;
            ((ObjectNode) json.path("plans").path(i))
                    .put("ocpp", able.version())
                    .set("payload", able.payload(plan, grid));
        }
        json.set("schedule", ScheduleJson.write(day.schedule()));
        return json.set("case", CaseJson.write(day.problem()));
    }

    private static void printReading(SessionBatch batch, PrintWriter out) {
        out.println("Read " + Text.count(batch.sessions().size(), "session") + ", and rejected "
                + Text.count(batch.rejected().size(), "row") + ".");
        batch.rejected().stream()
                .limit(MOST_ROWS_SHOWN)
                .forEach(row -> out.println("- line " + row.line() + ": " + Text.printable(row.reason())));
        if (batch.rejected().size() > MOST_ROWS_SHOWN) {
            out.println("- and " + (batch.rejected().size() - MOST_ROWS_SHOWN) + " more; --output has all.");
        }
        batch.warnings().forEach(warning -> out.println(Text.printable(warning)));
    }

    private void printPlans(List<ChargingPlan> plans, PrintWriter out) {
        List<ChargingPlan> fallShort =
                plans.stream().filter(plan -> plan.shortKwh() >= 0.005).toList();
        out.println("Planned " + Text.count(plans.size(), "vehicle") + " for " + date + "; " + fallShort.size()
                + " cannot get all that they want.");
        fallShort.stream()
                .limit(MOST_ROWS_SHOWN)
                .forEach(plan -> out.println("- " + Text.printable(plan.session()) + " leaves "
                        + Text.number(plan.shortKwh(), 2) + " kWh short."));
        out.println();
    }
}
