package io.gridmoth.cli;

import io.gridmoth.cli.terminal.Inputs;
import io.gridmoth.cli.terminal.Output;
import io.gridmoth.formats.plant.NetworkOptions;
import io.gridmoth.formats.plant.NetworkOptions.Part;
import io.gridmoth.formats.plant.NetworkOptions.Source;
import io.gridmoth.formats.text.FileContent;
import io.gridmoth.model.InvalidInputException;
import io.gridmoth.model.Security;
import io.gridmoth.model.validation.Faults;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags with which {@code import} keeps a network. */
final class NetworkFlags {
    @Option(
            names = "--network",
            description =
                    "Keep the network: a MATPOWER file's own, or the RTS-GMLC or PyPSA tables beside a table of units.")
    private boolean network;

    @Option(names = "--n-1", description = "With --network: ask that schedules survive the loss of any one line.")
    private boolean secure;

    @Option(names = "--buses", paramLabel = "FILE", description = "In place of bus.csv or buses.csv.")
    private @Nullable Path buses;

    @Option(names = "--lines", paramLabel = "FILE", description = "In place of branch.csv or lines.csv.")
    private @Nullable Path lines;

    @Option(names = "--transformers", paramLabel = "FILE", description = "In place of transformers.csv.")
    private @Nullable Path transformers;

    @Option(names = "--links", paramLabel = "FILE", description = "In place of dc_branch.csv or links.csv.")
    private @Nullable Path links;

    @Option(names = "--loads", paramLabel = "FILE", description = "In place of loads.csv.")
    private @Nullable Path loads;

    @Option(
            names = "--renewable-bus",
            paramLabel = "ID=BUS",
            description = "The bus of a --renewable that has no row in the table of units; repeatable.")
    private Map<String, String> renewableBuses = new LinkedHashMap<>();

    @Nullable
    String busOf(String renewable) {
        return renewableBuses.get(renewable);
    }

    void requireKnown(Set<String> renewables) {
        for (String id : renewableBuses.keySet()) {
            if (!renewables.contains(id)) {
                throw new InvalidInputException("--renewable-bus", "no --renewable is named " + Faults.quote(id) + ".");
            }
        }
    }

    /** Null without {@code --network}. */
    @Nullable
    NetworkOptions options(Path units, Output output) throws IOException {
        Map<Part, Source> named = new EnumMap<>(Part.class);
        name(named, Part.BUSES, buses, output);
        name(named, Part.LINES, lines, output);
        name(named, Part.TRANSFORMERS, transformers, output);
        name(named, Part.LINKS, links, output);
        name(named, Part.LOADS, loads, output);
        if (network) {
            return new NetworkOptions(named, beside(units), secure ? Security.N_MINUS_1 : Security.NONE);
        }
        if (secure || !named.isEmpty() || !renewableBuses.isEmpty()) {
            throw new InvalidInputException("--network", "is missing, and the other flags about a network need it.");
        }
        return null;
    }

    private static void name(Map<Part, Source> named, Part part, @Nullable Path file, Output output)
            throws IOException {
        if (file != null) {
            output.check(file);
            named.put(part, new Source(file.toString(), Inputs.in(file, () -> FileContent.of(file))));
        }
    }

    /** The files are opened only if they are read. */
    private static Map<String, Source> beside(Path units) throws IOException {
        Map<String, Source> files = new HashMap<>();
        Path folder = units.toAbsolutePath().getParent();
        if (folder != null && Files.isRegularFile(units) && Files.isReadable(folder)) {
            try (DirectoryStream<Path> tables = Files.newDirectoryStream(folder, "*.[cC][sS][vV]")) {
                for (Path file : tables) {
                    String name = String.valueOf(file.getFileName());
                    files.put(
                            name.toLowerCase(Locale.ROOT),
                            new Source(name, FileContent.of(() -> Files.newInputStream(file))));
                }
            }
        }
        return files;
    }
}
