package io.gridmoth.benchmarks.files;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import io.gridmoth.benchmarks.report.Figures;
import io.gridmoth.benchmarks.report.MarkdownTable;
import io.gridmoth.forecasting.scenario.Scenarios;
import io.gridmoth.forecasting.scenario.Uncertainty;
import io.gridmoth.formats.series.SeriesQuery;
import io.gridmoth.formats.series.SeriesReader;
import io.gridmoth.formats.text.FileContent;
import io.gridmoth.model.Forecast;
import io.gridmoth.model.Renewable;
import io.gridmoth.model.Series;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Times each task in a new JVM with 256 MB of heap, its start included, and checks its answer. */
public final class Main {
    private Main() {}

    public static void main(String[] arguments) throws IOException, InterruptedException {
        if (arguments.length == 2) {
            System.out.println(task(arguments[0], arguments[1]));
            return;
        }
        Path file = Files.createTempFile("decade", "");
        try {
            double mwh = Decade.expectedMwh();
            MarkdownTable.head("Task", "Seconds", "Target");
            measure(sized("CSV, ISO times", Decade.iso(file)), "series", file, mwh, 5);
            measure("The same by FastCSV and java.time, told the shape", "peer", file, mwh, 5);
            measure(sized("CSV, local times, 13 columns", Decade.wide(file)), "series", file, mwh, 5);
            measure(sized("xlsx, a full sheet", Decade.workbook(file)), "series", file, mwh, 5);
            for (int periods : new int[] {24, 96, 288}) {
                measure("1,000 scenarios of " + periods + " periods, reduced to 10", "scenarios", periods, 10, 1);
            }
        } finally {
            Files.delete(file);
        }
    }

    private static String sized(String title, Path file) throws IOException {
        return title + ", " + Files.size(file) / 1_000_000 + " MB";
    }

    private static void measure(String title, String task, Object input, double expected, int targetSeconds)
            throws IOException, InterruptedException {
        long began = System.nanoTime();
        Process child = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-Xmx256m",
                        "-XX:+UseParallelGC",
                        "-cp",
                        System.getProperty("java.class.path"),
                        Main.class.getName(),
                        task,
                        input.toString())
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        String answer = new String(child.getInputStream().readAllBytes(), StandardCharsets.UTF_8).strip();
        if (child.waitFor() != 0 || Math.abs(Double.parseDouble(answer) - expected) > 1e-6) {
            throw new IllegalStateException(title + " gave " + answer + ", not " + expected);
        }
        double seconds = Figures.secondsSince(began);
        MarkdownTable.row(
                title, Figures.number(seconds, 2), targetSeconds + (seconds < targetSeconds ? ", met" : ", missed"));
    }

    private static double task(String name, String input) throws IOException {
        return switch (name) {
            case "series" ->
                SeriesReader.read(
                                FileContent.of(Path.of(input)),
                                SeriesQuery.of(Decade.DAY, Decade.ZONE, Map.of("column", List.of("Load"))))
                        .energyMwh();
            case "peer" -> peer(Path.of(input));
            default -> scenarios(Integer.parseInt(input));
        };
    }

    private static double peer(Path file) throws IOException {
        try (CsvReader<CsvRecord> csv = CsvReader.builder().ofCsvRecord(file)) {
            return csv.stream()
                            .skip(1)
                            .filter(row -> OffsetDateTime.parse(row.getField(0))
                                    .toLocalDate()
                                    .equals(Decade.DAY))
                            .mapToDouble(row -> Double.parseDouble(row.getField(1)))
                            .sum()
                    / 12;
        }
    }

    private static int scenarios(int periods) {
        Forecast day = new Forecast(
                Series.of(IntStream.range(0, periods)
                        .mapToDouble(t -> 800 + 200 * Math.sin(6.0 * t / periods))
                        .toArray()),
                Series.ZERO,
                List.of(new Renewable("wind", Series.constant(150), Series.ZERO)),
                Map.of(),
                List.of());
        return Scenarios.draw(day, Uncertainty.DEFAULT, Map.of("wind", 180.0)).size();
    }
}
