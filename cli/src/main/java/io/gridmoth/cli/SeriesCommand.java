package io.gridmoth.cli;

import io.gridmoth.cli.terminal.ExitStatus;
import io.gridmoth.cli.terminal.Inputs;
import io.gridmoth.cli.terminal.Output;
import io.gridmoth.cli.terminal.PowerUnit;
import io.gridmoth.cli.terminal.Text;
import io.gridmoth.cli.terminal.TextTable;
import io.gridmoth.formats.series.DaySeries;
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
            "Read one local day of load or wind from CSV, TSV, xlsx or ENTSO-E XML.",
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
            description = "W, kW, MW, GW or GJ/h; or Wh, kWh, MWh, GWh or GJ per interval.")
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
        DaySeries series = Inputs.in(file, () -> SeriesReader.read(FileContent.of(file), query));
        output.write(series::toJson, () -> csv(series));
        summarise(series, output.summary());
        return ExitStatus.DONE;
    }

    private void summarise(DaySeries series, PrintWriter out) {
        double[] mw = series.mw().toArray(series.mw().length());
        PowerUnit unit =
                PowerUnit.forLargest(Arrays.stream(mw).map(Math::abs).max().orElse(0));
        out.println(date + " in " + zone + ": " + mw.length + " periods of " + series.periodMinutes() + " minutes, "
                + Text.number(series.energyMwh() * unit.perMw(), 3) + " " + unit.symbol() + "h");
        if (!output.isRequested()) {
            TextTable table = new TextTable(List.of("Start", unit.symbol()));
            for (int t = 0; t < mw.length; t++) {
                table.row(List.of(
                        start(series, t).substring(11).replaceFirst("(?=[-+])", " "),
                        Text.number(mw[t] * unit.perMw(), 3)));
            }
            out.println();
            table.print(out);
        }
        series.warnings().forEach(warning -> out.println("Warning: " + Text.printable(warning)));
    }

    private String csv(DaySeries series) {
        List<List<String>> rows = new ArrayList<>(List.of(List.of("Start (" + zone + ")", "Power (MW)")));
        for (int t = 0; t < series.mw().length(); t++) {
            rows.add(List.of(start(series, t), CsvText.number(series.mw().at(t))));
        }
        return CsvText.of(rows);
    }

    private String start(DaySeries series, int period) {
        return START.format(series.start()
                .plusSeconds(60L * period * series.periodMinutes())
                .atZone(zone));
    }
}
