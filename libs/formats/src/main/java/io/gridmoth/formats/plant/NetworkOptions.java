package io.gridmoth.formats.plant;

import io.gridmoth.formats.text.FileContent;
import io.gridmoth.model.InvalidInputException;
import io.gridmoth.model.Security;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Where an import finds the network. A MATPOWER file holds its own.
 *
 * @param named the tables that the user has named
 * @param beside the files beside the table of units, by their names in lower case
 */
public record NetworkOptions(Map<Part, Source> named, Map<String, Source> beside, Security security) {
    /** For a file that comes alone. */
    public static final NetworkOptions OWN = new NetworkOptions(Map.of(), Map.of(), Security.NONE);

    /** A kind of table, with the names that PyPSA and RTS-GMLC give its file. */
    public enum Part {
        BUSES("buses.csv", "bus.csv"),
        LINES("lines.csv", "branch.csv"),
        TRANSFORMERS("transformers.csv"),
        LINKS("links.csv", "dc_branch.csv"),
        LOADS("loads.csv");

        private final String pypsaName;
        private final String rtsGmlcName;

        Part(String... names) {
            pypsaName = names[0];
            rtsGmlcName = names[names.length - 1];
        }
    }

    /** A file, with its name for messages. */
    public record Source(String name, FileContent content) {}

    public NetworkOptions {
        named = Map.copyOf(named);
        beside = Map.copyOf(beside);
    }

    /** The names of the files beside the table of units, in order. */
    List<String> namesBeside() {
        return List.copyOf(new TreeMap<>(beside).keySet());
    }

    @Nullable
    Source find(Part part) {
        Source pypsa = beside.get(part.pypsaName);
        Source rtsGmlc = beside.get(part.rtsGmlcName);
        if (named.containsKey(part)) {
            return named.get(part);
        }
        if (pypsa != null && rtsGmlc != null && !part.pypsaName.equals(part.rtsGmlcName)) {
            throw new InvalidInputException(
                    "",
                    "Both " + pypsa.name + " and " + rtsGmlc.name + " are beside it. Choose one with " + flag(part)
                            + ".");
        }
        return pypsa != null ? pypsa : rtsGmlc;
    }

    Source require(Part part) {
        Source source = find(part);
        if (source == null) {
            throw new InvalidInputException(
                    "",
                    "The network needs " + part.pypsaName + " (PyPSA) or " + part.rtsGmlcName
                            + " (RTS-GMLC) beside the table of units, or such a table named with " + flag(part) + ".");
        }
        return source;
    }

    /** Only the command line can name more files than one. */
    static String flag(Part part) {
        return "--" + part.name().toLowerCase(Locale.ROOT);
    }
}
