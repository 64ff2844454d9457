package io.gridmoth.formats.plant;

import com.fasterxml.jackson.databind.JsonNode;
import io.gridmoth.formats.json.CaseJson;
import io.gridmoth.formats.json.Json;
import io.gridmoth.formats.plant.ImportOptions.Demand;
import io.gridmoth.formats.plant.ImportedCase.Kind;
import io.gridmoth.formats.table.TableFile;
import io.gridmoth.formats.text.FileContent;
import io.gridmoth.formats.text.TextFile;
import io.gridmoth.model.DispatchCase;
import io.gridmoth.model.Fault;
import io.gridmoth.model.FieldPath;
import io.gridmoth.model.InvalidInputException;
import io.gridmoth.model.Numbers;
import io.gridmoth.model.Objective;
import io.gridmoth.model.PowerSystem;
import io.gridmoth.model.SolverSettings;
import io.gridmoth.model.ThermalUnit;
import io.gridmoth.model.validation.CaseValidator;
import io.gridmoth.model.validation.Limits;
import java.nio.charset.Charset;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;

/** Reads a table of units (CSV, TSV or xlsx), a MATPOWER case, a pglib-uc instance or a case, told apart by content. */
public final class PlantImport {
    private static final FieldPath UNITS = FieldPath.ROOT.field("system").field("thermalUnits");

    private PlantImport() {}

    /**
     * Throws an {@link InvalidInputException} with each faulty line.
     *
     * @param fileName what the case is named after
     */
    public static ImportedCase read(FileContent content, String fileName, ImportOptions options) {
        if (Json.isObject(content)) {
            return json(content, fileName, options);
        }
        TableFile file = TableFile.open(content, options.encoding(), "", options.style());
        TextFile text = file.text();
        UnitsFound found = new UnitsFound();
        Kind kind = Kind.TABLE;
        if (text != null && MatlabMatrices.isCase(text.head())) {
            kind = Kind.MATPOWER;
            new MatpowerCase(new MatlabMatrices(text), options, found).read();
        } else {
            new UnitTable(file.requireKnownEncoding().sheets(options.sheet()), options, found).read();
        }
        if (found.units.isEmpty() && found.faults.count() == 0) {
            throw new InvalidInputException(
                    "", ("The file has no unit to dispatch. " + String.join(" ", found.allNotes())).strip());
        }
        Demand demand = options.demand();
        boolean placeholder = demand == null && found.loadMw == null;
        if (demand == null) {
            demand = Demand.hourly(found.loadMw != null ? found.loadMw : placeholderMw(found.units));
        }
        if (placeholder) {
            found.notes.add("The file has no load. The case has a placeholder of "
                    + Numbers.plain(demand.forecast().loadMw().at(0))
                    + " MW, halfway through the units' range. Give yours with "
                    + options.style().phrase("load") + ", or edit forecast.loadMw.");
        }
        DispatchCase problem = new DispatchCase(
                stem(fileName),
                "Imported from " + fileName + (placeholder ? ". The load is a placeholder." : "."),
                new PowerSystem(demand.periodMinutes(), demand.zone(), found.units, List.of(), List.of(), null),
                demand.forecast(),
                List.of(),
                Objective.COST,
                SolverSettings.DEFAULT);
        validate(problem, found);
        return new ImportedCase(kind, problem, CaseJson.write(problem), placeholder, found.allNotes());
    }

    private static ImportedCase json(FileContent content, String fileName, ImportOptions options) {
        if (options.demand() != null) {
            throw new InvalidInputException(
                    options.style().name("load"), "does not apply to a JSON file, which has its own forecast.");
        }
        Charset encoding = options.encoding();
        JsonNode document = encoding == null
                ? Json.parse(content.bytes())
                : Json.parse(new String(content.bytes(), encoding).replace("\ufeff", ""));
        if (isPglibUc(document)) {
            DispatchCase problem = PglibUcCase.read(document).toBuilder()
                    .name(stem(fileName))
                    .source("Imported from " + fileName + ", an instance of pglib-uc.")
                    .build();
            CaseValidator.validate(problem);
            return new ImportedCase(Kind.PGLIB, problem, CaseJson.write(problem), false, List.of());
        }
        if (options.commit()) {
            throw new InvalidInputException(
                    options.style().name("commit"),
                    "does not apply to a case file. Give each unit that may stop a \"commitment\": {}.");
        }
        return new ImportedCase(Kind.CASE, CaseJson.read(document), document, false, List.of());
    }

    public static boolean isPglibUc(JsonNode document) {
        return PglibUcCase.isInstance(document);
    }

    private static String stem(String fileName) {
        return fileName.replaceFirst("(?<=.)\\.[^.]*$", "");
    }

    private static double placeholderMw(List<ThermalUnit> units) {
        double middle = units.stream()
                .mapToDouble(unit -> (unit.minMw() + unit.maxMw()) / 2)
                .sum();
        return Math.abs(middle) <= Limits.QUANTITY ? Math.rint(middle * 1000) / 1000 : 0;
    }

    /** The user knows the file's lines, and not the case's paths. */
    private static void validate(DispatchCase problem, UnitsFound found) {
        try {
            if (!found.units.isEmpty()) {
                CaseValidator.validate(problem);
            }
        } catch (InvalidInputException invalid) {
            invalid.faults().forEach(fault -> found.faults.add(byLine(fault, found), fault.message()));
        }
        found.faults.throwIfAny();
    }

    private static String byLine(Fault fault, UnitsFound found) {
        FieldPath inUnit = FieldPath.ROOT;
        Deque<FieldPath> steps = new ArrayDeque<>();
        for (FieldPath at = fault.path(); at != null; at = at.parent()) {
            if (UNITS.equals(at.parent())) {
                for (FieldPath step : steps) {
                    inUnit = new FieldPath(inUnit, step.name(), step.index());
                }
                return found.place(at.index(), inUnit.toString());
            }
            steps.push(at);
        }
        return fault.place();
    }
}
