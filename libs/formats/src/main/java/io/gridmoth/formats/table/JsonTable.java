package io.gridmoth.formats.table;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.JsonNode;
import io.gridmoth.formats.json.Json;
import io.gridmoth.model.InvalidInputException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** JSON as a table with a row for each object: one object, a list of them, or an export with such a list as a field. */
public final class JsonTable {
    private static final int MOST_FIELDS = 200;
    private static final JsonFactory JSON = JsonFactory.builder()
            .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
            .build();

    private final List<JsonNode> items;
    private final int[] lines;

    /** {@code isItem} tells an object that is itself the only row from an export. */
    public JsonTable(String text, Predicate<JsonNode> isItem) {
        JsonNode tree = Json.parse(text);
        String list = tree.isArray() || isItem.test(tree) ? null : listField(tree);
        JsonNode held = list == null ? tree : tree.path(list);
        items = held.isArray() ? held.valueStream().toList() : List.of(held);
        lines = held.isArray() ? lines(text, list, items.size()) : new int[] {1};
    }

    /** The name of an export's longest list of objects; null if it has none. */
    public static @Nullable String listField(JsonNode export) {
        return export.propertyStream()
                .filter(field -> field.getValue().isArray()
                        && (field.getValue().isEmpty()
                                || field.getValue().get(0).isObject()))
                .max(Comparator.comparingInt(field -> field.getValue().size()))
                .map(Map.Entry::getKey)
                .orElse(null);
    }

    public List<JsonNode> items() {
        return items;
    }

    /** The table with these columns first, and then the objects' other fields. Its sheet has the header as line 0. */
    public Table table(List<String> columns) {
        Set<String> names = new LinkedHashSet<>(columns);
        items.forEach(item -> item.fieldNames().forEachRemaining(names::add));
        if (names.size() > MOST_FIELDS) {
            throw new InvalidInputException("", "The objects have more than " + MOST_FIELDS + " different fields.");
        }
        List<String> header = List.copyOf(names);
        List<Row> rows = new ArrayList<>(List.of(new Row(0, header)));
        for (int i = 0; i < items.size(); i++) {
            JsonNode item = items.get(i);
            rows.add(new Row(
                    lines[i], header.stream().map(name -> cell(item.path(name))).toList()));
        }
        return new Table(new HeldRows(rows), header, 0);
    }

    private static String cell(JsonNode value) {
        if (value.isContainerNode()) {
            return value.isArray() ? "[...]" : "{...}";
        }
        return value.isNull() ? "" : value.asText();
    }

    /** The line on which each item of the list begins, which a tree does not keep. */
    private static int[] lines(String text, @Nullable String list, int count) {
        try (JsonParser json = JSON.createParser(text)) {
            json.nextToken();
            while (list != null && json.nextToken() == JsonToken.FIELD_NAME) {
                boolean found = json.currentName().equals(list);
                json.nextToken();
                if (found) {
                    break;
                }
                json.skipChildren();
            }
            int[] lines = new int[count];
            for (int i = 0; i < count; i++) {
                json.nextToken();
                lines[i] = json.currentTokenLocation().getLineNr();
                json.skipChildren();
            }
            return lines;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
