package io.gridmoth.cli;

import io.gridmoth.cli.terminal.ExitStatus;
import io.gridmoth.cli.terminal.Inputs;
import io.gridmoth.cli.terminal.Output;
import io.gridmoth.cli.terminal.PowerUnit;
import io.gridmoth.cli.terminal.Text;
import io.gridmoth.cli.terminal.TextTable;
import io.gridmoth.formats.json.Json;
import io.gridmoth.formats.plant.ImportOptions;
import io.gridmoth.formats.plant.ImportOptions.Demand;
import io.gridmoth.formats.plant.ImportedCase;
import io.gridmoth.formats.plant.PlantImport;
import io.gridmoth.formats.series.DaySeries;
import io.gridmoth.formats.table.NumberSpelling;
import io.gridmoth.formats.text.FileContent;
import io.gridmoth.formats.text.OptionStyle;
import io.gridmoth.formats.text.TextFile;
import io.gridmoth.model.Commitment;
import io.gridmoth.model.CostCurve;
import io.gridmoth.model.Forecast;
import io.gridmoth.model.InvalidInputException;
import io.gridmoth.model.Network;
import io.gridmoth.model.Numbers;
import io.gridmoth.model.Renewable;
import io.gridmoth.model.Series;
import io.gridmoth.model.ThermalUnit;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "import",
        description = "Turn a table of units (CSV, TSV or xlsx), a MATPOWER case or a pglib-uc instance into a case.",
        sortOptions = false,
        footerHeading = "%nExamples:%n",
        footer = {
            "  gridmoth import examples/files/units.csv --a quadratic --load 850 -o case.json",
            "  gridmoth import case118.m --network --commit --output case.json",
            "  gridmoth import pypsa-export/generators.csv --network --output case.json"
        })
final class ImportCommand implements Callable<Integer> {
    private static final int SHOWN_UNITS = 20;

    @Parameters(
            paramLabel = "FILE",
            description = "A table with a row for each unit, a MATPOWER .m file, or pglib-uc JSON.")
    private Path file;

    @Option(
            names = "--commit",
            description = "Let the units switch on and off, with the file's start costs and minimum times.")
    private boolean commit;

    @Option(
            names = "--a",
            paramLabel = "TERM",
            description = "What column a of a, b and c is in the cost: quadratic or constant.")
    private @Nullable String aIs;

    @Option(
            names = "--map",
            paramLabel = "COLUMN=FIELD",
            description = "What a column means, such as alpha=constant or gamma=emission.quadratic; repeatable.")
    private List<String> mappings = new ArrayList<>();

    @Option(
            names = "--load",
            paramLabel = "MW,...|FILE",
            description =
                    "The load of each hour, or a day that 'series' wrote as JSON. Default: the file's, or a placeholder.")
    private @Nullable String load;

    @Option(
            names = "--renewable",
            paramLabel = "ID=FILE",
            description = "A wind or solar plant, with a day that 'series' wrote as JSON; repeatable.")
    private Map<String, Path> renewables = new LinkedHashMap<>();

    @Option(names = "--decimal", paramLabel = "MARK", description = "The decimal mark: point or comma.")
    private @Nullable String decimal;

    @Option(names = "--encoding", paramLabel = "NAME", description = "A code page, such as windows-1250.")
    private @Nullable String encoding;

    @Option(names = "--sheet", paramLabel = "NAME", description = "The sheet of a workbook.")
    private @Nullable String sheet;

    @Mixin
    private NetworkFlags network;

    @Mixin
    private Output output;

    @Override
    public Integer call() throws IOException {
        ImportOptions options = new ImportOptions(
                aIs,
                mappings,
                demand(),
                decimal == null ? null : NumberSpelling.mark(decimal, OptionStyle.FLAG),
                encoding == null ? null : TextFile.charset(encoding, OptionStyle.FLAG),
                sheet,
                commit,
                OptionStyle.FLAG,
                network.options(file, output));
        output.check(file);
        ImportedCase imported = Inputs.in(
                file, () -> PlantImport.read(FileContent.of(file), String.valueOf(file.getFileName()), options));
        output.write(imported::document, Output::noCsv);
        summarise(imported, output.summary());
        return ExitStatus.DONE;
    }

    private @Nullable Demand demand() throws IOException {
        network.requireKnown(renewables.keySet());
        Demand listed = load == null ? null : Demand.parse(load);
        if (load == null || listed != null) {
            if (!renewables.isEmpty()) {
                throw new InvalidInputException("--renewable", "needs the same day's load. Give its file with --load.");
            }
            return listed;
        }
        DaySeries day = day(Path.of(load));
        List<Renewable> plants = new ArrayList<>();
        for (Map.Entry<String, Path> plant : renewables.entrySet()) {
            DaySeries own = day(plant.getValue());
            if (!own.start().equals(day.start()) || own.periodMinutes() != day.periodMinutes()) {
                throw new InvalidInputException(
                        plant.getValue().toString(),
                        "has periods of " + own.periodMinutes() + " minutes from " + own.start() + ", but the load has "
                                + day.periodMinutes() + " minutes from " + day.start()
                                + ". Give 'series' the same --date, --time-zone and --period-minutes for both.");
            }
            plants.add(new Renewable(plant.getKey(), own.mw(), Series.ZERO, network.busOf(plant.getKey())));
        }
        return new Demand(
                Forecast.ofLoad().toBuilder()
                        .loadMw(day.mw())
                        .renewables(plants)
                        .build(),
                day.periodMinutes(),
                day.zone());
    }

    private DaySeries day(Path source) throws IOException {
        output.check(source);
        return Inputs.in(source, () -> {
            FileContent content = FileContent.of(source);
            if (!Json.isObject(content)) {
                throw new InvalidInputException(
                        "", "is not JSON. Take a day from it first, with 'gridmoth series ... --output day.json'.");
            }
            return DaySeries.fromJson(Json.parse(content.bytes()));
        });
    }

    private void summarise(ImportedCase imported, PrintWriter out) {
        List<ThermalUnit> units = imported.problem().system().thermalUnits();
        PowerUnit power = PowerUnit.forLargest(
                units.stream().mapToDouble(ThermalUnit::maxMw).max().orElse(0));
        String symbol = power.symbol();
        out.println(Text.count(units.size(), "unit") + ", together "
                + power.number(units.stream().mapToDouble(ThermalUnit::minMw).sum()) + " to "
                + power.power(units.stream().mapToDouble(ThermalUnit::maxMw).sum()));
        Network grid = imported.problem().system().network();
        if (grid != null) {
            out.println((grid.buses().size() == 1
                            ? "1 bus, "
                            : String.format(
                                    Locale.ROOT, "%,d buses, ", grid.buses().size()))
                    + Text.count(grid.lines().size(), "line") + " and "
                    + Text.count(grid.links().size(), "link"));
        }
        out.println();
        TextTable table = new TextTable(List.of(
                "Unit",
                "Min " + symbol,
                "Max " + symbol,
                "Up " + symbol + "/h",
                "Down " + symbol + "/h",
                symbol.equals("MW") ? "Cost per hour" : "Cost per hour, P in MW"));
        units.stream()
                .limit(SHOWN_UNITS)
                .forEach(unit -> table.row(List.of(
                        Text.printable(unit.id()),
                        power.number(unit.minMw()),
                        power.number(unit.maxMw()),
                        ramp(unit.rampUpMwPerHour(), power),
                        ramp(unit.rampDownMwPerHour(), power),
                        cost(unit.cost()))));
        table.print(out);
        if (units.stream().anyMatch(unit -> unit.commitment() != null)) {
            out.println();
            printCommitments(units, out);
        }
        if (units.size() > SHOWN_UNITS) {
            out.println("and " + (units.size() - SHOWN_UNITS) + " more");
        }
        out.println();
        imported.notes().forEach(note -> out.println("Note: " + Text.printable(note)));
        if (!output.isRequested()) {
            out.println("Write the case with --output FILE.");
        }
    }

    private static void printCommitments(List<ThermalUnit> units, PrintWriter out) {
        TextTable table = new TextTable(List.of("Unit", "Min up h", "Min down h", "Initially", "Start cost"));
        for (ThermalUnit unit : units.subList(0, Math.min(units.size(), SHOWN_UNITS))) {
            Commitment rules = unit.commitment();
            table.row(
                    rules == null
                            ? List.of(unit.id(), "", "", "", "always runs")
                            : List.of(
                                    unit.id(),
                                    Numbers.plain(rules.minUpHours()),
                                    Numbers.plain(rules.minDownHours()),
                                    initialState(unit, rules),
                                    startCosts(rules.startCosts())));
        }
        table.print(out);
    }

    private static String initialState(ThermalUnit unit, Commitment rules) {
        Boolean on = unit.initialState();
        if (on == null) {
            return "free";
        }
        return (on ? "on" : "off")
                + (Double.isFinite(rules.initialHours()) ? " for " + Numbers.plain(rules.initialHours()) + " h" : "");
    }

    private static String startCosts(List<Commitment.StartCost> costs) {
        StringBuilder text = new StringBuilder(
                costs.isEmpty() ? "0" : Numbers.plain(costs.get(0).cost()));
        costs.stream()
                .skip(1)
                .forEach(start -> text.append(
                        "; " + Numbers.plain(start.cost()) + " after " + Numbers.plain(start.offHours()) + " h"));
        return text.toString();
    }

    private static String ramp(double mwPerHour, PowerUnit power) {
        return Double.isFinite(mwPerHour) ? power.number(mwPerHour) : "any";
    }

    private static String cost(CostCurve curve) {
        if (curve instanceof CostCurve.Polynomial terms) {
            return Numbers.plain(terms.constant())
                    + term(terms.linear(), "P")
                    + term(terms.quadratic(), "P²")
                    + term(terms.cubic(), "P³")
                    + (terms.valveAmplitude() == 0 ? "" : " + valve points");
        }
        List<CostCurve.Point> points = ((CostCurve.Piecewise) curve).points();
        return Text.amount(points.get(0).costPerHour()) + " to "
                + Text.amount(points.get(points.size() - 1).costPerHour()) + " in "
                + Text.count(points.size(), "point");
    }

    private static String term(double coefficient, String power) {
        return coefficient == 0
                ? ""
                : (coefficient < 0 ? " - " : " + ") + Numbers.plain(Math.abs(coefficient)) + " " + power;
    }
}
