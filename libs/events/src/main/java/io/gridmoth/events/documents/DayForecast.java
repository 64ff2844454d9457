package io.gridmoth.events.documents;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.gridmoth.events.log.Entry;
import io.gridmoth.events.log.Kind;
import io.gridmoth.formats.json.ForecastJson;
import io.gridmoth.model.Forecast;
import io.gridmoth.model.PowerSystem;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A day's forecast: the newest whole one, overlaid with the parts that were written after it. Each part has a key of
 * its own, so writes to different parts never overwrite each other, whichever replicas take them.
 */
public final class DayForecast {
    private static final Set<String> TABLES_BY_UNIT = Set.of("availableMw", "mustRun");

    private final List<Entry> writes;

    private DayForecast(List<Entry> writes) {
        this.writes = writes;
    }

    /** The forecast that a day's entries make, which may be of any kind. */
    public static DayForecast of(List<Entry> day) {
        List<Entry> writes = new ArrayList<>();
        day.stream()
                .filter(entry -> entry.key().kind() == Kind.FORECAST)
                .sorted(Comparator.comparingLong(Entry::position))
                .forEach(entry -> {
                    if (entry.key().id().isEmpty()) {
                        writes.clear();
                    }
                    writes.add(entry);
                });
        return new DayForecast(writes);
    }

    /**
     * Overlays a part, which is a forecast document with only the fields that it changes. It replaces them, but in
     * {@code renewables}, {@code markets} and the tables by unit only the entries that it names.
     */
    public static ObjectNode overlay(ObjectNode forecast, JsonNode part) {
        for (Map.Entry<String, JsonNode> field : part.properties()) {
            JsonNode present = forecast.path(field.getKey());
            if (field.getKey().equals("renewables") && present instanceof ArrayNode plants) {
                field.getValue().forEach(plant -> overlayPlant(plants, plant));
            } else if (field.getKey().equals("markets") && field.getValue().isArray()) {
                field.getValue().forEach(market -> overlayMarket(forecast, market));
            } else if (TABLES_BY_UNIT.contains(field.getKey())
                    && present instanceof ObjectNode units
                    && field.getValue() instanceof ObjectNode changed) {
                units.setAll(changed);
            } else {
                forecast.set(field.getKey(), field.getValue().deepCopy());
            }
        }
        return forecast;
    }

    /** The part that takes a market out of the day, whether the whole forecast or a part brought it in. */
    public static ObjectNode removalOfMarket(String id) {
        ObjectNode part = JsonNodeFactory.instance.objectNode();
        part.putArray("markets").addObject().put("id", id).put("removed", true);
        return part;
    }

    private static void overlayMarket(ObjectNode forecast, JsonNode market) {
        ArrayNode markets =
                forecast.path("markets") instanceof ArrayNode present ? present : forecast.putArray("markets");
        int k = 0;
        while (k < markets.size() && !markets.get(k).path("id").equals(market.path("id"))) {
            k++;
        }
        markets.remove(k);
        if (!market.path("removed").asBoolean()) {
            markets.insert(k, market.<JsonNode>deepCopy());
        } else if (markets.isEmpty()) {
            forecast.remove("markets");
        }
    }

    private static void overlayPlant(ArrayNode plants, JsonNode plant) {
        for (int k = 0; k < plants.size(); k++) {
            if (plants.get(k).path("id").equals(plant.path("id"))) {
                JsonNode least = plants.get(k).get("minMw");
                JsonNode merged = plant.deepCopy();
                if (least != null && merged instanceof ObjectNode fields) {
                    fields.putIfAbsent("minMw", least);
                }
                plants.set(k, merged);
                return;
            }
        }
        plants.add(plant.<JsonNode>deepCopy());
    }

    public boolean isEmpty() {
        return writes.isEmpty();
    }

    public boolean hasLoad() {
        return hasPart("") || hasPart("load");
    }

    public boolean hasPart(String name) {
        return writes.stream().anyMatch(entry -> entry.key().id().equals(name));
    }

    /** Whether the day can be solved. Plant is there to meet a load; a system without any needs only a market. */
    public boolean isComplete(PowerSystem system) {
        return hasLoad()
                || (system.thermalUnits().isEmpty()
                        && system.chpUnits().isEmpty()
                        && system.boilers().isEmpty()
                        && !document().path("markets").isEmpty());
    }

    /** The market as its writer stated it; null if the day has none of that id. */
    public @Nullable JsonNode market(String id) {
        return document()
                .path("markets")
                .valueStream()
                .filter(market -> id.equals(market.path("id").textValue()))
                .findFirst()
                .orElse(null);
    }

    /** The version of the newest write; 0 if there is none. */
    public long version() {
        return writes.isEmpty() ? 0 : writes.get(writes.size() - 1).version();
    }

    /** The document as its writers stated it. The caller may change it. */
    public ObjectNode document() {
        ObjectNode forecast = JsonNodeFactory.instance.objectNode();
        writes.forEach(entry -> overlay(forecast, entry.tree()));
        return forecast;
    }

    /** The same, with a load of 0 if the day is complete without one. */
    public ObjectNode documentFor(PowerSystem system) {
        return !hasLoad() && isComplete(system) ? document().put("loadMw", 0) : document();
    }

    /** @throws InvalidInputException if the forecast does not fit the system or the day */
    public Forecast read(PowerSystem system, int periods) {
        return ForecastJson.read(documentFor(system), system, periods);
    }
}
