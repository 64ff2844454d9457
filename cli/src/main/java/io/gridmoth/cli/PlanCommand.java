package io.gridmoth.cli;

import com.fasterxml.jackson.databind.JsonNode;
import io.gridmoth.cli.terminal.BudgetFlags;
import io.gridmoth.cli.terminal.ExitStatus;
import io.gridmoth.cli.terminal.Inputs;
import io.gridmoth.cli.terminal.Output;
import io.gridmoth.formats.json.Json;
import io.gridmoth.formats.plant.PlantImport;
import io.gridmoth.formats.text.FileContent;
import io.gridmoth.formats.text.InputFiles;
import io.gridmoth.formats.text.OptionStyle;
import io.gridmoth.formats.vehicles.OcppProfile;
import io.gridmoth.formats.vehicles.PlanFormat;
import io.gridmoth.formats.vehicles.SessionBatch;
import io.gridmoth.formats.vehicles.SessionFile;
import io.gridmoth.formats.vehicles.SessionOptions;
import io.gridmoth.model.DispatchCase;
import io.gridmoth.model.InvalidInputException;
import io.gridmoth.model.Network;
import io.gridmoth.model.Numbers;
import io.gridmoth.model.PowerSystem;
import io.gridmoth.model.validation.Faults;
import io.gridmoth.model.validation.Limits;
import io.gridmoth.solver.SolveOptions;
import io.gridmoth.solver.Solver;
import io.gridmoth.vehicles.DayGrid;
import io.gridmoth.vehicles.FleetSettings;
import io.gridmoth.vehicles.plan.PlannedDays;
import io.gridmoth.vehicles.plan.Planner;
import java.io.IOException;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "plan",
        description = "Give each vehicle its charging plan, from a file of prices or a case, and one of sessions.",
        sortOptions = false,
        footerHeading = "%nExamples:%n",
        footer = {
            "  gridmoth plan examples/files/prices.csv examples/vehicles/depot.csv \\",
            "      --date 2026-06-10 --days 2 --time-zone Europe/Amsterdam \\",
            "      --connection-kw 50 --output plans.csv",
            "  gridmoth plan examples/vehicles/island.json examples/vehicles/sessions.csv \\",
            "      --date 2026-06-10 --output plans.json"
        })
final class PlanCommand implements Callable<Integer> {
    private static final List<String> OF_TABLES = List.of("date-order", "decimal", "encoding", "sheet");

    @Spec
    private CommandSpec spec;

    @Parameters(
            index = "0",
            paramLabel = "PRICES|CASE",
            description = "Prices, as CSV, xlsx or ENTSO-E XML; or a case of one or more whole days, as JSON.")
    private Path caseFile;

    @Parameters(index = "1", paramLabel = "SESSIONS", description = "Charging sessions, as CSV, xlsx or JSON.")
    private Path sessionFile;

    @Option(names = "--date", required = true, paramLabel = "DATE", description = "The first day.")
    private LocalDate date;

    @Option(
            names = "--time-zone",
            paramLabel = "ZONE",
            description = "Of the times without an offset. Default: the case's. Prices need it, for their days too.")
    private @Nullable String timeZone;

    @Option(
            names = "--connection-kw",
            paramLabel = "KW",
            description = "The most that the vehicles draw or give back together. Default: no limit.")
    private double connectionKw = Double.POSITIVE_INFINITY;

    @Option(
            names = "--discharge-cost-per-mwh",
            paramLabel = "PRICE",
            description = "The wear of giving energy back. Default: 0.")
    private double dischargeCostPerMwh;

    @Option(
            names = "--after",
            paramLabel = "FILE",
            description = "The JSON result for the day before, which says what overnight vehicles still need.")
    private @Nullable Path after;

    @Option(names = "--fleet", paramLabel = "ID", description = "The vehicles' id in the schedule. Default: vehicles.")
    private String fleet = "vehicles";

    @Option(names = "--bus", paramLabel = "ID", description = "The vehicles' bus, in a case with a network.")
    private @Nullable String bus;

    @Option(
            names = "--column",
            paramLabel = "FIELD=HEADING",
            description = "Where a field stands, as in arrival=Start or price=NL. Repeatable.")
    private List<String> columns = new ArrayList<>();

    @Option(names = "--charger-kw", paramLabel = "KW", description = "The power of the chargers that state none.")
    @Nullable
    String chargerKw;

    @Option(
            names = "--min-charge-kw",
            paramLabel = "KW",
            description = "The least power of the chargers that state none. Default: 6 A a phase.")
    @Nullable
    String minChargeKw;

    @Option(names = "--phases", paramLabel = "N", description = "The phases of the chargers that state none.")
    @Nullable
    String phases;

    @Option(
            names = "--date-order",
            paramLabel = "ORDER",
            description = "dmy, mdy or ymd, where the file leaves it open.")
    @Nullable
    String dateOrder;

    @Option(names = "--decimal", paramLabel = "MARK", description = "point or comma, where the file leaves it open.")
    @Nullable
    String decimal;

    @Option(names = "--encoding", paramLabel = "NAME", description = "The file's code page, such as windows-1250.")
    @Nullable
    String encoding;

    @Option(names = "--sheet", paramLabel = "NAME", description = "The workbook's sheet.")
    @Nullable
    String sheet;

    @Option(
            names = "--ocpp",
            paramLabel = "VERSION",
            description = "Add SetChargingProfile payloads: 1.6, 2.0.1 or 2.1.")
    @Nullable
    String ocpp;

    @Option(names = "--max-steps", paramLabel = "N", description = "The most steps that a charger takes in a profile.")
    @Nullable
    String maxSteps;

    @Option(names = "--max-stack-level", paramLabel = "N", description = "The highest stack level that it takes.")
    @Nullable
    String maxStackLevel;

    @Option(names = "--whole-stay", description = "Let a profile run on past the last day, as far as the plan does.")
    boolean wholeStay;

    @ArgGroup(validate = false, heading = "%nWith a file of prices:%n")
    private DepotFlags depotFlags = new DepotFlags();

    @Mixin
    private BudgetFlags budget;

    @Mixin
    private Output output;

    @Override
    public Integer call() throws IOException {
        DepotFlags.Depot depot = isCase() ? statedCase() : pricedCase();
        DispatchCase problem = depot.problem();
        DayGrid grid = grid(problem);
        Map<String, List<String>> flags =
                given(Stream.concat(Stream.of("charger-kw", "min-charge-kw", "phases", "time-zone"), OF_TABLES.stream())
                        .toList());
        flags.put("column", columns.stream().filter(text -> !isOfPrices(text)).toList());
        SessionOptions reading = SessionOptions.parse(flags, problem.system().timeZone(), OptionStyle.FLAG);
        OcppProfile profile =
                OcppProfile.parse(name -> given(name).stream().findFirst().orElse(null), OptionStyle.FLAG);
        SolveOptions options = AlgorithmNames.options("auto", problem, budget);
        Planner planner = new Planner(fleet, round -> Solver.auto().solve(round, options))
                .settings(settings(problem.system()))
                .knowing(depot.otherDays());
        if (after != null) {
            planner.after(Inputs.readJson(after, result -> PlanReport.gains(result, grid)));
        }
        output.check(caseFile, sessionFile, after == null ? caseFile : after);
        SessionBatch batch =
                Inputs.in(sessionFile, () -> SessionFile.read(InputFiles.read(sessionFile, Json.MAX_BYTES), reading));
        PlanReport.printReading(batch, output.summary());
        requireVehicles(batch, grid);

        PlannedDays days = planner.plan(problem, grid, batch.sessions());
        List<String> warnings = new ArrayList<>(depot.warnings());
        warnings.addAll(days.warnings());
        if (after == null && days.plans().stream().anyMatch(plan -> grid.position(plan.arrival()) < 0)) {
            warnings.add("To go on from the plans that were made for the day before, give that result as --after.");
        }
        PlanReport report = new PlanReport(days, grid, batch, warnings);
        output.write(() -> report.json(profile), () -> PlanFormat.csv(days.plans(), grid));
        report.print(output.summary());
        return ExitStatus.of(days.schedule().status());
    }

    /** Prices can be JSON too, but have none of a case's parts. */
    private boolean isCase() {
        if (!Inputs.in(caseFile, () -> Json.isObject(FileContent.of(caseFile)))) {
            return false;
        }
        JsonNode tree = Inputs.readJson(caseFile, json -> json);
        return PlantImport.isPglibUc(tree)
                || Stream.of("system", "forecast", "fleets").anyMatch(tree::has);
    }

    private DepotFlags.Depot statedCase() {
        for (String flag : Stream.concat(Stream.of("days", "max-sell-kw"), DepotFlags.OF_SERIES.stream())
                .toList()) {
            if (!given(flag).isEmpty()) {
                throw new InvalidInputException(
                        "--" + flag, "applies to a file of prices, but " + caseFile + " is a case.");
            }
        }
        if (columns.stream().anyMatch(PlanCommand::isOfPrices)) {
            throw new InvalidInputException("--column", "needs a field of the sessions, as in arrival=Start.");
        }
        return new DepotFlags.Depot(Inputs.readCase(caseFile), List.of(), day -> null);
    }

    private DepotFlags.Depot pricedCase() {
        if (timeZone == null) {
            throw new InvalidInputException(
                    "--time-zone",
                    "is needed, since " + caseFile + " is read as prices. Give the depot's, such as Europe/Oslo.");
        }
        ZoneId zone;
        try {
            zone = ZoneId.of(timeZone);
        } catch (DateTimeException unknown) {
            throw new InvalidInputException(
                    "--time-zone", Faults.quote(timeZone) + " is not a time zone such as Europe/Oslo.");
        }
        Map<String, List<String>> flags = given(DepotFlags.OF_SERIES);
        flags.put(
                "column",
                columns.stream()
                        .filter(PlanCommand::isOfPrices)
                        .map(text -> text.replaceFirst("^price=", ""))
                        .toList());
        return depotFlags.read(caseFile, date, zone, flags, given(OF_TABLES));
    }

    /** A bare heading counts too, since that is how the reader of prices asks for one. */
    private static boolean isOfPrices(String column) {
        return column.startsWith("price=") || !column.contains("=");
    }

    private FleetSettings settings(PowerSystem system) {
        if (!(connectionKw >= 0)) {
            throw new InvalidInputException("--connection-kw", Numbers.plain(connectionKw) + " is not 0 or more.");
        }
        if (!(dischargeCostPerMwh >= 0 && dischargeCostPerMwh <= Limits.QUANTITY)) {
            throw new InvalidInputException(
                    "--discharge-cost-per-mwh", Numbers.plain(dischargeCostPerMwh) + " is not a price of 0 or more.");
        }
        Network network = system.network();
        if (network != null
                && network.buses().stream().noneMatch(known -> known.id().equals(bus))) {
            throw new InvalidInputException(
                    "--bus",
                    bus == null
                            ? "is needed, since the case has a network."
                            : Faults.quote(bus) + " is not a bus of the case's network.");
        }
        return new FleetSettings(connectionKw, dischargeCostPerMwh, bus);
    }

    private DayGrid grid(DispatchCase problem) {
        PowerSystem system = problem.system();
        int days = (int) Math.max(1, Math.round(problem.periods() * system.periodHours() / 24));
        DayGrid grid = DayGrid.of(date, days, system.timeZone(), system.periodMinutes());
        if (grid.periods() != problem.periods()) {
            throw new InvalidInputException(
                    "--date",
                    (days == 1 ? date + " has " : "the " + days + " days from " + date + " have ") + grid.periods()
                            + " periods of " + system.periodMinutes() + " minutes in " + system.timeZone()
                            + ", but the case has " + problem.periods() + ". It must cover whole days.");
        }
        return grid;
    }

    private Map<String, List<String>> given(List<String> flags) {
        Map<String, List<String>> values = new HashMap<>();
        flags.forEach(flag -> values.put(flag, given(flag)));
        return values;
    }

    private List<String> given(String flag) {
        OptionSpec option = spec.findOption("--" + flag);
        return option == null ? List.of() : option.originalStringValues();
    }

    private void requireVehicles(SessionBatch batch, DayGrid grid) {
        TreeSet<LocalDate> days = new TreeSet<>();
        batch.sessions()
                .forEach(session -> days.addAll(session.days(grid.start().getZone())));
        if (days.isEmpty()) {
            throw new InvalidInputException(sessionFile.toString(), "has no session that can be planned.");
        } else if (days.subSet(date, grid.dayAfter().start().toLocalDate()).isEmpty()) {
            throw new InvalidInputException(
                    "--date",
                    "no vehicle is there on " + date + ". The sessions run from " + days.first() + " to " + days.last()
                            + ".");
        }
    }
}
