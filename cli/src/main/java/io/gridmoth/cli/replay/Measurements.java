package io.gridmoth.cli.replay;

import io.gridmoth.formats.series.DaySeries;
import io.gridmoth.formats.series.SeriesQuery;
import io.gridmoth.formats.series.SeriesReader;
import io.gridmoth.formats.text.FileContent;
import io.gridmoth.model.Forecast;
import io.gridmoth.model.InvalidInputException;
import io.gridmoth.model.PowerSystem;
import io.gridmoth.model.Renewable;
import io.gridmoth.model.Series;
import io.gridmoth.model.validation.Faults;
import io.gridmoth.model.validation.Names;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Makes a replay of a file of what really happened: each value becomes known shortly before its period. */
public final class Measurements {
    private static final String LOAD = "load";
    private static final String HEAT = "heat";

    private final Path file;
    private final Map<String, List<String>> flags;
    private final PowerSystem system;
    private final LocalDate date;
    private final Set<String> warnings = new LinkedHashSet<>();

    /** @param flags those of {@code series}, which say how to read the file */
    public Measurements(Path file, Map<String, List<String>> flags, PowerSystem system, LocalDate date) {
        this.file = file;
        this.flags = flags;
        this.system = system;
        this.date = date;
    }

    /**
     * One step for each period, half a period before it.
     *
     * @param columns each {@code ID=COLUMN}, or an id alone; empty for the renewables that the file has a column for
     * @param lookahead how many periods each step makes known
     */
    public List<ReplayStep> steps(Forecast forecast, List<String> columns, int lookahead, Consumer<String> report) {
        List<String> plants = forecast.renewables().stream().map(Renewable::id).toList();
        Map<String, Series> measured = columns.isEmpty() ? matching(plants) : named(columns, plants);
        report.accept("Replaying " + String.join(", ", measured.keySet()) + " from " + file);
        warnings.forEach(report);
        Series load = plants.contains(LOAD) ? null : measured.remove(LOAD);
        Series heat = plants.contains(HEAT) ? null : measured.remove(HEAT);
        Instant start = date.atStartOfDay(system.timeZone()).toInstant();
        List<ReplayStep> steps = new ArrayList<>();
        for (int t = 0; t < forecast.periods(); t++) {
            Instant at = start.plusSeconds((2L * t - 1) * 30 * system.periodMinutes());
            steps.add(new ReplayStep(
                    at,
                    "",
                    t,
                    (int) Math.min(forecast.periods(), (long) t + lookahead),
                    load,
                    heat,
                    measured,
                    Map.of(),
                    Map.of()));
        }
        return steps;
    }

    private Map<String, Series> matching(List<String> plants) {
        Map<String, Series> measured = new LinkedHashMap<>();
        String cause = "The day has no renewables.";
        for (String id : plants) {
            try {
                measured.put(id, read(id));
            } catch (InvalidInputException refusal) {
                if (!refusal.faults().get(0).place().equals("--column")) {
                    throw refusal;
                }
                cause = refusal.faults().get(0).message();
            }
        }
        if (measured.isEmpty()) {
            throw new InvalidInputException(
                    "--column",
                    "is needed, as ID=COLUMN or load=COLUMN, since no column is named after a renewable: " + cause);
        }
        return measured;
    }

    private Map<String, Series> named(List<String> columns, List<String> plants) {
        List<String> ids = Stream.concat(plants.stream(), Stream.of(LOAD, HEAT)).toList();
        Map<String, Series> measured = new LinkedHashMap<>();
        for (String column : columns) {
            String[] sides = column.split("=", 2);
            if (!ids.contains(sides[0])) {
                throw new InvalidInputException(
                        "--column",
                        Faults.quote(sides[0]) + " is not load, heat or a renewable of the day. Write ID=COLUMN."
                                + Names.suggestion(sides[0], ids));
            }
            measured.put(sides[0], read(sides[sides.length - 1]));
        }
        return measured;
    }

    private Series read(String column) {
        Map<String, List<String>> query = new HashMap<>(flags);
        query.put("column", List.of(column));
        query.put("period-minutes", List.of(Integer.toString(system.periodMinutes())));
        DaySeries series = SeriesReader.read(FileContent.of(file), SeriesQuery.of(date, system.timeZone(), query));
        warnings.addAll(series.warnings());
        return series.mw();
    }
}
