package io.gridmoth.benchmarks.solver;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

/** {@code benchmarks/run solver [PART [CASE…] [--seeds N]]}: prints the tables of the benchmarks page, or one of them. */
public final class Main {
    private static final List<String> PARTS = List.of(
            "targets",
            "peers",
            "variations",
            "scaling",
            "warm",
            "fronts",
            "commitment",
            "commitment-peers",
            "trip",
            "network");

    private Main() {}

    public static void main(String[] arguments) throws IOException {
        try {
            for (String part : arguments.length == 0 ? PARTS : List.of(arguments[0])) {
                run(part, Arrays.stream(arguments).skip(1).toList());
            }
        } catch (IllegalArgumentException usage) {
            System.err.println(usage.getMessage());
            System.exit(2);
        }
    }

    private static void run(String part, List<String> words) throws IOException {
        if (part.equals("beside") && !words.isEmpty()) {
            Targets.beside(Path.of(words.get(0)), Selection.of(words.subList(1, words.size())));
            return;
        }
        Selection selection = Selection.of(words);
        switch (part) {
            case "targets" -> Targets.run(selection);
            case "peers" -> Comparisons.peers(selection);
            case "variations" -> Comparisons.variations(selection);
            case "scaling" -> Growth.run();
            case "warm" -> WarmStarts.afterLoadChanges();
            case "fronts" -> Compromises.run();
            case "commitment" -> CommitmentTargets.run(selection);
            case "commitment-peers" -> CommitmentTargets.besideHighs(selection);
            case "trip" -> WarmStarts.afterATrip(selection);
            case "network" -> NetworkTargets.run(selection);
            case "network-day" -> NetworkTargets.dayBesideHighs(selection);
            default ->
                throw new IllegalArgumentException("Choose a part from " + String.join(", ", PARTS)
                        + ", network-day, or beside with the directory of another checkout.");
        }
    }
}
