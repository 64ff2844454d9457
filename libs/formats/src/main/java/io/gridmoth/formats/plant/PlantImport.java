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
import io.gridmoth.model.Forecast;
import io.gridmoth.model.InvalidInputException;
import io.gridmoth.model.Numbers;
import io.gridmoth.model.Objective;
import io.gridmoth.model.PowerSystem;
import io.gridmoth.model.Renewable;
import io.gridmoth.model.Series;
import io.gridmoth.model.SolverSettings;
import io.gridmoth.model.ThermalUnit;
import io.gridmoth.model.validation.CaseValidator;
import io.gridmoth.model.validation.Limits;
import java.nio.charset.Charset;
import java.time.ZoneId;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Map;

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
        NetworkOptions files = options.network();
        Kind kind = Kind.TABLE;
        if (text != null && MatlabMatrices.isCase(text.head())) {
            kind = Kind.MATPOWER;
            if (files != null && !files.named().isEmpty()) {
                throw new InvalidInputException(
                        "", "A MATPOWER case holds its own network, so no table of it can be named.");
            }
            new MatpowerCase(new MatlabMatrices(text, files != null), options, found).read();
        } else if (files != null) {
            NetworkTables.read(content, file.requireKnownEncoding().sheets(options.sheet()), files, options, found);
        } else {
            new UnitTable(file.requireKnownEncoding().sheets(options.sheet()), options, found).read();
        }
        if (found.units.isEmpty() && found.renewables.isEmpty() && found.faults.count() == 0) {
            throw new InvalidInputException(
                    "", ("The file has no unit to dispatch. " + String.join(" ", found.allNotes())).strip());
        }
        NetworkFound network = found.network;
        Demand demand = options.demand();
        if (network != null) {
            found.faults.throwIfAny();
            network.unconnected().forEach(bus -> found.remark("No line or link reaches the buses", bus));
            demand = demand == null ? ownDemand(found, network) : atBuses(demand, found, options);
        }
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
                new PowerSystem(
                        demand.periodMinutes(),
                        demand.zone(),
                        found.units,
                        List.of(),
                        List.of(),
                        null,
                        network == null || files == null ? null : network.network(files.security())),
                demand.forecast(),
                List.of(),
                Objective.COST,
                SolverSettings.DEFAULT);
        validate(problem, found);
        return new ImportedCase(kind, problem, CaseJson.write(problem), placeholder, found.allNotes());
    }

    private static Demand ownDemand(UnitsFound found, NetworkFound network) {
        double[] loadMw = new double[found.periods];
        Map<String, Series> busLoadMw = found.busLoadMw;
        if (busLoadMw.isEmpty()) {
            Arrays.fill(loadMw, network.loadMw());
            busLoadMw = loadMw[0] == 0 ? network.loadsByBus() : busLoadMw;
        } else {
            busLoadMw.values().forEach(row -> Arrays.setAll(loadMw, t -> loadMw[t] + row.at(t)));
        }
        Forecast forecast = Forecast.ofLoad(loadMw).toBuilder()
                .renewables(found.renewables)
                .availableMw(found.availableMw)
                .busLoadMw(busLoadMw)
                .build();
        return new Demand(forecast, found.periodMinutes, ZoneId.of("UTC"));
    }

    /** The user's demand, with each renewable that names no bus at that of its row in the table of units. */
    private static Demand atBuses(Demand demand, UnitsFound found, ImportOptions options) {
        if (!found.renewables.isEmpty() || !found.availableMw.isEmpty()) {
            throw new InvalidInputException(
                    options.style().name("load"), "does not apply: the generators have series, which set the periods.");
        }
        List<Renewable> plants = demand.forecast().renewables().stream()
                .map(plant -> plant.bus() != null
                        ? plant
                        : plant.toBuilder()
                                .bus(found.busByRenewable.get(plant.id()))
                                .build())
                .toList();
        return new Demand(
                demand.forecast().toBuilder().renewables(plants).build(), demand.periodMinutes(), demand.zone());
    }

    private static ImportedCase json(FileContent content, String fileName, ImportOptions options) {
        if (options.network() != null) {
            throw new InvalidInputException(
                    options.style().name("network"),
                    "does not apply to a JSON file: a case keeps its network, and pglib-uc has none.");
        }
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
            if (!found.units.isEmpty() || !found.renewables.isEmpty()) {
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
            String inNetwork = found.network == null ? null : found.network.places.get(at);
            if (inNetwork != null) {
                return inNetwork
                        + (steps.isEmpty() ? "" : ", " + steps.element().name());
            }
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
