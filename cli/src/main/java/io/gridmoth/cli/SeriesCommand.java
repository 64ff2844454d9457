package io.gridmoth.cli;

import io.gridmoth.cli.terminal.ExitStatus;
import io.gridmoth.cli.terminal.Inputs;
import io.gridmoth.cli.terminal.Output;
import io.gridmoth.cli.terminal.PowerUnit;
import io.gridmoth.cli.terminal.Text;
import io.gridmoth.cli.terminal.TextTable;
import io.gridmoth.formats.series.DaySeries;
import io.gridmoth.formats.series.PriceSeries;
import io.gridmoth.formats.series.SeriesQuery;
import io.gridmoth.formats.series.SeriesReader;
import io.gridmoth.formats.text.CsvText;
import io.gridmoth.formats.text.FileContent;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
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
        name = "series",
        description = {
            "Read one local day of load, wind or prices from CSV, TSV, xlsx or ENTSO-E XML.",
            "Most options are needed only when a message asks for them."
        },
        sortOptions = false,
        footerHeading = "%nExample:%n",
        footer = {
            "  gridmoth series examples/files/load-and-wind.csv --column Load \\",
            "      --date 2026-03-29 --time-zone Europe/Amsterdam --period-minutes 60"
        })
final class SeriesCommand implements Callable<Integer> {
    private static final DateTimeFormatter START = DateTimeFormatter.ofPattern("uuuu-MM-dd'T'HH:mmxxx");

    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "FILE", description = "An operator's export, or a spreadsheet.")
    private Path file;

    @Option(
            names = "--column",
            paramLabel = "NAME",
            description = "The column of values: its heading, or #N for the Nth. In XML, the psrType or quantity.")
    @Nullable
    String column;

    @Option(names = "--date", required = true, paramLabel = "DATE", description = "The day, such as 2026-03-29.")
    private LocalDate date;

    @Option(names = "--time-zone", required = true, paramLabel = "ZONE", description = "The day's IANA time zone.")
    private ZoneId zone;

    @Option(names = "--prices", description = "The values are prices. Default: if the file or --unit says so.")
    private boolean prices;

    @Option(names = "--days", paramLabel = "N", description = "Read the prices of so many days. Default: 1.")
    private @Nullable Integer days;

    @Option(names = "--period-minutes", paramLabel = "N", description = "5, 10, 15, 30 or 60. Default: the file's own.")
    @Nullable
    String periodMinutes;

    @Option(names = "--stamps", paramLabel = "start|end", description = "Which end of its interval a time marks.")
    @Nullable
    String stamps;

    @Option(names = "--where", paramLabel = "COLUMN=VALUE", description = "Read only these rows; repeatable.")
    @Nullable
    List<String> where;

    @Option(
            names = "--unit",
            paramLabel = "UNIT",
            description =
                    "W, kW, MW, GW or GJ/h; or Wh, kWh, MWh, GWh or GJ per interval. Of prices, as in EUR/MWh or ct/kWh.")
    @Nullable
    String unit;

    @Option(
            names = "--fill",
            paramLabel = "HOW",
            description = "Fill gaps: linear, previous or zero. Default: a gap is an error.")
    @Nullable
    String fill;

    @Option(
            names = "--negative",
            paramLabel = "keep|zero",
            description = "Default: negative values become zero if all are small.")
    @Nullable
    String negative;

    @Option(
            names = "--file-time-zone",
            paramLabel = "ZONE",
            description = "The clock of times without an offset, such as UTC or -05:00.")
    @Nullable
    String fileZone;

    @Option(names = "--time-column", paramLabel = "NAME", description = "A column of the date or the time; repeatable.")
    @Nullable
    List<String> timeColumns;

    @Option(names = "--date-order", paramLabel = "ORDER", description = "dmy, mdy or ymd.")
    @Nullable
    String dateOrder;

    @Option(names = "--decimal", paramLabel = "MARK", description = "The decimal mark: point or comma.")
    @Nullable
    String decimal;

    @Option(names = "--encoding", paramLabel = "NAME", description = "A code page, such as windows-1250.")
    @Nullable
    String encoding;

    @Option(names = "--sheet", paramLabel = "NAME", description = "The sheet of a workbook.")
    @Nullable
    String sheet;

    @Mixin
    private Output output;

    @Override
    public Integer call() throws IOException {
        Map<String, List<String>> flags = new HashMap<>();
        for (String flag : SeriesQuery.FLAGS) {
            OptionSpec option = spec.findOption("--" + flag);
            flags.put(flag, option.originalStringValues());
        }
        SeriesQuery query = SeriesQuery.of(date, zone, flags);
        output.check(file);
        FileContent content = Inputs.in(file, () -> FileContent.of(file));
        if (prices || days != null || Inputs.in(file, () -> SeriesReader.holdsPrices(content, query))) {
            write(Inputs.in(file, () -> SeriesReader.prices(content, query, days == null ? 1 : days)));
        } else {
            write(Inputs.in(file, () -> SeriesReader.read(content, query)));
        }
        return ExitStatus.DONE;
    }

    private void write(DaySeries series) throws IOException {
        double[] mw = series.mw().toArray(series.mw().length());
        output.write(series::toJson, () -> csv("Power (MW)", mw, series.periodMinutes()));
        PowerUnit unit =
                PowerUnit.forLargest(Arrays.stream(mw).map(Math::abs).max().orElse(0));
        summarise(
                Text.number(series.energyMwh() * unit.perMw(), 3) + " " + unit.symbol() + "h",
                unit.symbol(),
                Arrays.stream(mw).map(value -> value * unit.perMw()).toArray(),
                series.periodMinutes(),
                series.warnings());
    }

    private void write(PriceSeries series) throws IOException {
        double[] values = series.pricePerMwh().toArray(series.pricePerMwh().length());
        String unit = series.currency() == null ? "per MWh" : series.currency() + "/MWh";
        output.write(series::toJson, () -> csv("Price (" + unit + ")", values, series.periodMinutes()));
        DoubleSummaryStatistics range = Arrays.stream(values).summaryStatistics();
        summarise(
                "from " + Text.number(range.getMin(), 3) + " to " + Text.number(range.getMax(), 3) + " " + unit,
                unit,
                values,
                series.periodMinutes(),
                series.warnings());
    }

    private void summarise(String total, String unit, double[] values, int minutes, List<String> warnings) {
        PrintWriter out = output.summary();
        int count = days == null ? 1 : days;
        boolean oneDay = count == 1;
        out.println(date + (oneDay ? "" : " to " + date.plusDays(count - 1L)) + " in " + zone + ": " + values.length
                + " periods of " + minutes + " minutes, " + total);
        if (!output.isRequested()) {
            TextTable table = new TextTable(List.of("Start", unit));
            for (int t = 0; t < values.length; t++) {
                String start = start(t, minutes);
                table.row(List.of(
                        (oneDay ? "" : start.substring(0, 10) + " ")
                                + start.substring(11).replaceFirst("(?=[-+])", " "),
                        Text.number(values[t], 3)));
            }
            out.println();
            table.print(out);
        }
        warnings.forEach(warning -> out.println("Warning: " + Text.printable(warning)));
    }

    private String csv(String heading, double[] values, int minutes) {
        List<List<String>> rows = new ArrayList<>(List.of(List.of("Start (" + zone + ")", heading)));
        for (int t = 0; t < values.length; t++) {
            rows.add(List.of(start(t, minutes), CsvText.number(values[t])));
        }
        return CsvText.of(rows);
    }

    private String start(int period, int minutes) {
        return START.format(date.atStartOfDay(zone).plusMinutes((long) period * minutes));
    }
}
