package io.gridmoth.cli.replay;

import com.fasterxml.jackson.databind.JsonNode;
import io.gridmoth.formats.json.JsonCursor;
import io.gridmoth.model.Forecast;
import io.gridmoth.model.InvalidInputException;
import io.gridmoth.model.Market;
import io.gridmoth.model.PowerSystem;
import io.gridmoth.model.Renewable;
import io.gridmoth.model.Series;
import io.gridmoth.model.validation.Faults;
import io.gridmoth.model.validation.Names;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Reads a replay script: steps, each with a time and the parts of the forecast that change then. */
public final class Script {
    private final PowerSystem system;
    private final Forecast forecast;
    private final LocalDate date;
    private final Instant start;

    private Script(PowerSystem system, Forecast forecast, LocalDate date) {
        this.system = system;
        this.forecast = forecast;
        this.date = date;
        this.start = date.atStartOfDay(system.timeZone()).toInstant();
    }

    /** Returns the steps in order of time. Each changes the periods that have not begun by then. */
    public static List<ReplayStep> read(JsonNode tree, PowerSystem system, Forecast forecast, LocalDate date) {
        Script script = new Script(system, forecast, date);
        List<ReplayStep> steps = JsonCursor.read(tree, json -> {
            json.object("formatVersion", "steps");
            json.field("formatVersion").whole(1, 1, 1);
            return json.field("steps").list(script::step);
        });
        if (steps.isEmpty()) {
            throw new InvalidInputException("steps", "is empty, so there is nothing to replay.");
        }
        return steps.stream().sorted(Comparator.comparing(ReplayStep::at)).toList();
    }

    private ReplayStep step(JsonCursor json) {
        json.object("at", "note", "forecast");
        Instant at = time(json.field("at"));
        int from = (int) Math.max(0, Math.ceil(Duration.between(start, at).toMillis() / 60e3 / system.periodMinutes()));
        if (from >= forecast.periods()) {
            json.field("at").fault("by then the last period of " + date + " has begun, so nothing can change.");
        }
        JsonCursor change = json.field("forecast").object("loadMw", "heatMw", "renewables", "availableMw", "markets");
        List<String> plants = forecast.renewables().stream().map(Renewable::id).toList();
        Map<String, Series> available = new LinkedHashMap<>();
        change.field("renewables").optionalList(plant -> {
            JsonCursor id = plant.object("id", "availableMw").field("id");
            available.put(known(id, id.text(), plants, "renewable"), series(plant.field("availableMw")));
            return id;
        });
        List<String> units = List.copyOf(ReplayStep.capacities(system).keySet());
        JsonCursor limits = change.field("availableMw");
        limits.optionalMap(this::series)
                .forEach((id, series) -> available.put(
                        known(limits, id, units, system.network() == null ? "unit" : "unit or line"), series));
        List<String> markets = forecast.markets().stream().map(Market::id).toList();
        Map<String, Series> prices = new LinkedHashMap<>();
        Map<String, Series> sellPrices = new LinkedHashMap<>();
        change.field("markets").optionalList(market -> {
            JsonCursor id =
                    market.object("id", "pricePerMwh", "sellPricePerMwh").field("id");
            prices.put(known(id, id.text(), markets, "market"), series(market.field("pricePerMwh")));
            if (market.field("sellPricePerMwh").isPresent()) {
                sellPrices.put(id.text(), series(market.field("sellPricePerMwh")));
            }
            return id;
        });
        JsonCursor load = change.field("loadMw");
        JsonCursor heat = change.field("heatMw");
        return new ReplayStep(
                at,
                json.field("note").text(""),
                from,
                forecast.periods(),
                load.isPresent() ? series(load) : null,
                heat.isPresent() ? series(heat) : null,
                available,
                prices,
                sellPrices);
    }

    private Instant time(JsonCursor json) {
        String text = json.node().asText();
        if (text.matches("([01]?\\d|2[0-3]):[0-5]\\d")) {
            LocalTime time = LocalTime.parse(text.length() == 4 ? "0" + text : text);
            return date.atTime(time).atZone(system.timeZone()).toInstant();
        } else if (text.contains("T")) {
            return json.instant();
        }
        json.fault("must be a clock time, such as \"09:30\", or an instant with its offset.");
        return start;
    }

    private Series series(JsonCursor json) {
        Series series = json.series();
        if (json.isSound() && !series.isConstant() && series.length() != forecast.periods()) {
            json.fault("has " + series.length() + " values, but " + date + " has " + forecast.periods() + " periods.");
        }
        return series;
    }

    private static String known(JsonCursor place, String id, List<String> ids, String kind) {
        if (!ids.contains(id)) {
            place.fault("the day has no " + kind + " " + Faults.quote(id) + "." + Names.suggestion(id, ids));
        }
        return id;
    }
}
