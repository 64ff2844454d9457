package io.gridmoth.benchmarks.solver;

import io.gridmoth.formats.json.CaseJson;
import io.gridmoth.formats.json.Json;
import io.gridmoth.formats.plant.ImportOptions;
import io.gridmoth.formats.plant.PlantImport;
import io.gridmoth.formats.text.FileContent;
import io.gridmoth.model.DispatchCase;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;

/**
 * The cases by name: {@code day-5}, {@code day-5~2} for its second variation, {@code ca/2014-09-01_reserves_0} for an
 * instance of pglib-uc, or {@code rts-gmlc/RTS_GMLC.m} for a MATPOWER file with its network.
 */
final class NamedCases {
    static final Path ROOT = Path.of(System.getProperty("gridmoth.root"));
    static final Path SHARED = Path.of(System.getProperty("gridmoth.shared"));
    static final Path PGLIB_UC = SHARED.resolve("real/pglib-uc");
    /** After the name of a MATPOWER file, for a day on it that is shaped like {@code day-10}. */
    static final String DAY = "+day";

    private static final Map<String, Path> WRITTEN = new HashMap<>();

    private NamedCases() {}

    static boolean exists(String name) {
        return Files.exists(source(name));
    }

    static DispatchCase read(String name) {
        if (name.endsWith(".m" + DAY)) {
            DispatchCase shape = read("day-10");
            return MatpowerCases.day(
                    MatpowerCases.hour(source(name), name),
                    shape.forecast().loadMw().toArray(shape.periods()));
        } else if (name.endsWith(".m")) {
            return MatpowerCases.hour(source(name), name);
        }
        DispatchCase base = name.contains("/")
                ? PlantImport.read(FileContent.of(source(name)), name, ImportOptions.NONE)
                        .problem()
                : CaseJson.read(source(name));
        int mark = name.indexOf('~');
        return mark < 0 ? base : Variations.of(base, Long.parseLong(name.substring(mark + 1)));
    }

    /** The case as a file in {@code benchmarks/target/solves}. */
    static Path written(String name) {
        return WRITTEN.computeIfAbsent(name, absent -> {
            try {
                Path directory = Files.createDirectories(ROOT.resolve("benchmarks/target/solves"));
                return Files.write(
                        directory.resolve(name.replace('/', '-') + ".case.json"),
                        Json.compact(CaseJson.write(read(name))));
            } catch (IOException failure) {
                throw new UncheckedIOException(failure);
            }
        });
    }

    private static Path source(String name) {
        if (name.endsWith(".m") || name.endsWith(".m" + DAY)) {
            return SHARED.resolve("real").resolve(name.replace(DAY, ""));
        }
        String file = name.replaceAll("~.*", "") + ".json";
        Path example = ROOT.resolve("examples").resolve(file);
        return name.contains("/")
                ? PGLIB_UC.resolve(file)
                : Files.exists(example) ? example : SHARED.resolve("cases").resolve(file);
    }
}
