package io.gridmoth.benchmarks.week;

import io.gridmoth.formats.plant.ImportOptions;
import io.gridmoth.formats.plant.PlantImport;
import io.gridmoth.formats.text.FileContent;
import io.gridmoth.model.DispatchCase;
import io.gridmoth.model.Fleet;
import io.gridmoth.model.Forecast;
import io.gridmoth.model.PowerSystem;
import io.gridmoth.model.Renewable;
import io.gridmoth.model.Series;
import io.gridmoth.model.ThermalUnit;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Seven days of RTS-GMLC's units and day-ahead series, with a battery of 200 MW and 800 MWh. */
final class RtsWeek {
    static final int DAYS = 7;
    private static final int HOURS = 24 * DAYS;
    private static final int DATE_COLUMNS = 4;
    private static final LocalDate FIRST_PUBLISHED_COMMITMENT = LocalDate.of(2020, 7, 5);

    private RtsWeek() {}

    /** @param commit if false, the units are on as in the published solution, which covers 5 to 18 July 2020 */
    static DispatchCase of(Path directory, LocalDate first, boolean commit) throws IOException {
        ImportOptions options =
                new ImportOptions(null, List.of(), null, null, null, null, commit, ImportOptions.NONE.style());
        PowerSystem system = PlantImport.read(FileContent.of(directory.resolve("gen.csv")), "gen.csv", options)
                .problem()
                .system();
        system = system.toBuilder()
                .thermalUnits(system.thermalUnits().stream()
                        .map(unit -> unit.withInitialMw(null))
                        .toList())
                .build();
        List<Renewable> renewables = new ArrayList<>();
        for (String kind : List.of("wind", "pv", "rtpv", "hydro")) {
            renewables.add(new Renewable(kind, Series.of(total(directory, kind, first)), Series.ZERO));
        }
        Forecast forecast = Forecast.ofLoad(total(directory, "regional_Load", first)).toBuilder()
                .renewables(renewables)
                .availableMw(commit ? Map.of() : publishedStates(directory, system, first))
                .build();
        Series mw = Series.constant(200);
        Fleet battery =
                new Fleet("battery", mw, mw, Series.ZERO, Series.ZERO, Series.constant(800), 0.92, 0.92, 400, null);
        return DispatchCase.of(system, forecast).withFleets(List.of(battery));
    }

    private static double[] total(Path directory, String kind, LocalDate first) throws IOException {
        return Files.readAllLines(directory.resolve("timeseries/DAY_AHEAD_" + kind + ".csv")).stream()
                .skip(1 + 24L * (first.getDayOfYear() - 1))
                .limit(HOURS)
                .mapToDouble(row -> Arrays.stream(row.split(","))
                        .skip(DATE_COLUMNS)
                        .mapToDouble(Double::parseDouble)
                        .sum())
                .toArray();
    }

    private static Map<String, Series> publishedStates(Path directory, PowerSystem system, LocalDate first)
            throws IOException {
        List<String[]> rows = Files.readAllLines(directory.resolve("plexos/commitment.csv")).stream()
                .map(row -> row.replace("\"", "").split(","))
                .toList();
        int from = 1 + 24 * (int) ChronoUnit.DAYS.between(FIRST_PUBLISHED_COMMITMENT, first);
        Map<String, Series> available = new LinkedHashMap<>();
        for (ThermalUnit unit : system.thermalUnits()) {
            int column = List.of(rows.get(0)).indexOf(unit.id());
            double[] mw = new double[HOURS];
            Arrays.setAll(mw, t -> Double.parseDouble(rows.get(from + t)[column]) * unit.maxMw());
            available.put(unit.id(), Series.of(mw));
        }
        return available;
    }
}
