package io.gridmoth.forecast;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.gridmoth.events.documents.SystemDay;
import io.gridmoth.formats.json.ForecastJson;
import io.gridmoth.formats.json.Json;
import io.gridmoth.formats.json.JsonCursor;
import io.gridmoth.formats.series.DaySeries;
import io.gridmoth.http.Parameters;
import io.gridmoth.model.InvalidInputException;
import io.gridmoth.model.Numbers;
import io.gridmoth.model.Series;
import io.gridmoth.model.validation.Faults;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Revises one series of a day, from an operator's file or from JSON. */
@Singleton
final class ForecastParts {
    /** The day that a write is for, and the instant that it speaks for. */
    record Target(String system, LocalDate date, Instant asOf) {
        static Target of(String system, String date, @Nullable String asOf) {
            return new Target(system, Parameters.date(date), Parameters.asOf(asOf));
        }
    }

    record Receipt(long version, List<String> warnings) {}

    private final Forecasts forecasts;

    ForecastParts(Forecasts forecasts) {
        this.forecasts = forecasts;
    }

    /** Revises {@code load}, {@code heat} or {@code reserve}. */
    Receipt demand(Target target, String name, Upload upload) {
        String field = name + "Mw";
        List<String> warnings = new ArrayList<>();
        Series mw = upload.isJson()
                ? JsonCursor.read(
                        upload.json(), json -> json.object(field).field(field).series())
                : read(target, upload, warnings, name.equals("load"));
        if (forecasts.stated(target.system(), target.date()).path("scenarios").findValue(field) != null) {
            warnings.add("The day's scenarios state their own " + name + ", which stays as it was.");
        }
        return revise(target, name, Json.object().set(field, Json.series(mw)), warnings);
    }

    /** Revises the row of one unit, line or link in a table of the forecast, and returns the version. */
    long ofUnit(Target target, String name, String table, String unit, JsonNode body) {
        Series row =
                JsonCursor.read(body, json -> json.object(table).field(table).series());
        ObjectNode part = Json.object();
        part.putObject(table).set(Parameters.id("unit", unit), Json.series(row));
        return revise(target, name + "/" + unit, part, List.of()).version();
    }

    Receipt renewable(Target target, String id, Upload upload) {
        List<String> warnings = new ArrayList<>();
        ObjectNode plant = Json.object().put("id", id);
        if (!upload.isJson()) {
            String bus = upload.flags().take("bus", name -> name);
            if (bus != null) {
                plant.put("bus", bus);
            }
            plant.set("availableMw", Json.series(read(target, upload, warnings, false)));
        } else if (upload.json() instanceof ObjectNode fields) {
            plant.setAll(fields);
        }
        if (!id.equals(plant.path("id").textValue())) {
            throw new InvalidInputException("id", "differs from the " + Faults.quote(id) + " in the address.");
        }
        ObjectNode part = Json.object();
        part.putArray("renewables").add(plant);
        Series available = ForecastJson.read(part.deepCopy().put("loadMw", 0))
                .renewables()
                .get(0)
                .availableMw();
        for (JsonNode earlier : forecasts.stated(target.system(), target.date()).path("renewables")) {
            if (earlier.path("id").equals(plant.path("id"))) {
                carryOver(earlier, plant, available, warnings);
            }
        }
        return revise(target, "renewables/" + id, part, warnings);
    }

    /** A plant keeps the bus, the minimum and the capacity that a revision leaves out, as far as its new output allows. */
    private static void carryOver(JsonNode earlier, ObjectNode plant, Series available, List<String> warnings) {
        if (earlier.hasNonNull("bus")) {
            plant.putIfAbsent("bus", earlier.path("bus"));
        }
        if (earlier.hasNonNull("minMw") && !plant.has("minMw")) {
            Series least = JsonCursor.read(earlier.path("minMw"), JsonCursor::series);
            int periods = available.isConstant() ? least.length() : available.length();
            if (!least.isConstant() && least.length() != periods) {
                plant.put("minMw", 0);
                warnings.add("The plant's minMw had " + least.length() + " periods, and became 0.");
            } else if (IntStream.range(0, periods).anyMatch(t -> least.at(t) > available.at(t))) {
                double[] lowered = IntStream.range(0, periods)
                        .mapToDouble(t -> Math.min(least.at(t), available.at(t)))
                        .toArray();
                plant.set("minMw", Json.series(periods == 1 ? Series.constant(lowered[0]) : Series.of(lowered)));
                warnings.add("The plant's minMw was lowered to what is available.");
            } else {
                plant.set("minMw", earlier.path("minMw"));
            }
        }
        if (earlier.hasNonNull("capacityMw") && !plant.has("capacityMw")) {
            double capacityMw = earlier.path("capacityMw").asDouble();
            double peakMw =
                    Arrays.stream(available.toArray(available.length())).max().orElse(0);
            plant.put("capacityMw", Math.max(capacityMw, peakMw));
            if (peakMw > capacityMw) {
                warnings.add("The plant's capacityMw was raised to the " + Numbers.plain(peakMw)
                        + " MW that are available.");
            }
        }
    }

    private Series read(Target target, Upload upload, List<String> warnings, boolean signed) {
        SystemDay day = forecasts.day(target.system(), target.date());
        upload.takeSettled(day);
        DaySeries series = upload.series(
                day.date(), day.zone(), Map.of("period-minutes", List.of(Integer.toString(day.periodMinutes()))));
        for (int t = 0; t < series.mw().length() && !signed; t++) {
            if (series.mw().at(t) < 0) {
                throw new InvalidInputException(
                        "column",
                        "has " + Numbers.plain(series.mw().at(t)) + " MW at "
                                + day.startOf(t).toLocalTime()
                                + ", and only the load may be negative. To make such values 0, give negative=zero.");
            }
        }
        warnings.addAll(series.warnings());
        return series.mw();
    }

    private Receipt revise(Target target, String name, ObjectNode part, List<String> warnings) {
        return new Receipt(forecasts.revise(target.system(), target.date(), name, part, target.asOf()), warnings);
    }
}
