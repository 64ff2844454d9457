package io.gridmoth.cli.terminal;

import com.fasterxml.jackson.databind.JsonNode;
import io.gridmoth.formats.json.CaseJson;
import io.gridmoth.formats.json.Json;
import io.gridmoth.formats.plant.PlantImport;
import io.gridmoth.model.DispatchCase;
import io.gridmoth.model.Fault;
import io.gridmoth.model.InvalidInputException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;

/** Reads the files that a command names, so that each fault says which file it is in. */
public final class Inputs {
    private Inputs() {}

    public static DispatchCase readCase(Path file) {
        return readJson(file, tree -> {
            if (PlantImport.isPglibUc(tree)) {
                throw new InvalidInputException(
                        "",
                        "is a pglib-uc instance. Make it a case first, with 'gridmoth import FILE --output case.json'.");
            }
            return CaseJson.read(tree);
        });
    }

    public static <T> T readJson(Path file, Function<JsonNode, T> reader) {
        return in(file, () -> reader.apply(Json.parse(file)));
    }

    /** Runs work whose faults are those of the file. */
    public static <T> T in(Path file, Supplier<T> work) {
        try {
            return work.get();
        } catch (InvalidInputException invalid) {
            throw refusal(file, invalid.faults());
        }
    }

    public static InvalidInputException refusal(Path file, List<Fault> faults) {
        String name = file.toString();
        return new InvalidInputException(faults.stream()
                .map(fault -> fault.place().equals(name) || fault.place().startsWith(name + ": ")
                        ? fault
                        : new Fault(fault.place().isEmpty() ? name : name + ": " + fault.place(), fault.message()))
                .toList());
    }

    /** One of the files that come with Gridmoth. */
    public static Path example(String name) {
        return Path.of(System.getProperty("gridmoth.home", "."), "examples", name);
    }
}
