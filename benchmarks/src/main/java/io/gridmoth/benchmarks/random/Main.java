package io.gridmoth.benchmarks.random;

import io.gridmoth.benchmarks.report.Figures;
import io.gridmoth.benchmarks.report.MarkdownTable;
import io.gridmoth.formats.json.CaseJson;
import io.gridmoth.formats.json.Json;
import io.gridmoth.model.DispatchCase;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.LongStream;

/** {@code benchmarks/run random FAMILY CASES [FIRST_SEED]}: ends with status 1 if it finds a fault. */
public final class Main {
    private Main() {}

    /** What is kept of a check, without its case. */
    private record Outcome(List<Discrepancy.Kind> kinds, double excess, boolean exact, int prices) {}

    public static void main(String[] arguments) throws IOException {
        if (!String.join(" ", arguments).matches("(dispatch|commitment|network) [1-9]\\d{0,6}( \\d{1,15})?")) {
            System.err.println("Usage: benchmarks/run random dispatch|commitment|network CASES [FIRST_SEED]");
            System.exit(2);
        }
        Path directory = Files.createDirectories(
                Path.of(System.getProperty("gridmoth.root"), "benchmarks", "target", "random", arguments[0]));
        System.out.println("Each case that differs is written to " + directory + ". Solve it with --evaluations "
                + CrossCheck.EVALUATIONS + ".");
        // Seeds are taken in turn, so that a slow case holds up only its own thread.
        AtomicLong seeds = new AtomicLong(arguments.length > 2 ? Long.parseLong(arguments[2]) : 0);
        long start = System.nanoTime();
        Family family = Family.valueOf(arguments[0].toUpperCase(Locale.ROOT));
        long cases = Long.parseLong(arguments[1]);
        List<Outcome> outcomes = LongStream.range(0, cases)
                .parallel()
                .mapToObj(k -> keep(CrossCheck.of(seeds.getAndIncrement(), family), directory, cases == 1))
                .toList();
        summarise(outcomes);
        System.out.println("\n" + Figures.number(outcomes.size(), 0) + " cases and "
                + Figures.number(outcomes.stream().mapToInt(Outcome::prices).sum(), 0) + " prices in "
                + Figures.seconds(Figures.secondsSince(start)));
        System.exit(
                outcomes.stream().flatMap(outcome -> outcome.kinds().stream()).anyMatch(kind -> kind.isFault) ? 1 : 0);
    }

    private static Outcome keep(CrossCheck check, Path directory, boolean alwaysWritten) {
        if (alwaysWritten) {
            write(check.problem, directory.resolve("seed-" + check.seed + ".json"));
        }
        for (Discrepancy found : check.discrepancies) {
            System.out.println(found);
            write(
                    found.problem(),
                    directory.resolve(words(found.kind()).replace(' ', '-') + "-" + found.seed() + ".json"));
        }
        return new Outcome(
                check.discrepancies.stream().map(Discrepancy::kind).toList(),
                check.excess,
                check.exact,
                check.pricesCompared);
    }

    private static void write(DispatchCase problem, Path file) {
        try {
            Files.writeString(file, Json.pretty(CaseJson.write(problem)));
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    private static void summarise(List<Outcome> outcomes) {
        MarkdownTable.head("Discrepancy", "A fault", "Cases");
        for (Discrepancy.Kind kind : Discrepancy.Kind.values()) {
            MarkdownTable.row(
                    words(kind),
                    kind.isFault ? "yes" : "no",
                    outcomes.stream()
                            .filter(outcome -> outcome.kinds().contains(kind))
                            .count());
        }
        MarkdownTable.head("Feasible days, against", "Cases", "Within 0.0001%", "Within 0.1%", "Worst");
        for (boolean exact : new boolean[] {true, false}) {
            double[] excess = outcomes.stream()
                    .filter(outcome -> outcome.exact() == exact && !Double.isNaN(outcome.excess()))
                    .mapToDouble(Outcome::excess)
                    .toArray();
            MarkdownTable.row(
                    exact ? "the proved optimum" : "the best reference",
                    excess.length,
                    Arrays.stream(excess).filter(share -> share <= 1e-6).count(),
                    Arrays.stream(excess).filter(share -> share <= 1e-3).count(),
                    Figures.percent(Arrays.stream(excess).max().orElse(Double.NaN)));
        }
    }

    private static String words(Discrepancy.Kind kind) {
        return kind.name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }
}
