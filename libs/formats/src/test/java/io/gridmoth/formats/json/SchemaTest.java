package io.gridmoth.formats.json;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.networknt.schema.JsonSchema;
import com.networknt.schema.JsonSchemaFactory;
import com.networknt.schema.SchemaLocation;
import com.networknt.schema.SpecVersion;
import io.gridmoth.formats.Samples;
import io.gridmoth.formats.series.DaySeries;
import io.gridmoth.model.DispatchCase;
import io.gridmoth.model.InvalidInputException;
import io.gridmoth.model.Series;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Holds the JSON Schemas and the code to each other. */
class SchemaTest {
    private static final JsonSchemaFactory SCHEMAS = JsonSchemaFactory.getInstance(SpecVersion.VersionFlag.V202012);
    private static final List<String> CASES = List.of(
            "version-1/case.json", "version-1/drawn.json", "version-1/commitment.json", "version-1/network.json");

    /** An object that notes which fields its reader asks for. */
    private static final class Watched extends ObjectNode {
        private static final long serialVersionUID = 1;
        private final TreeSet<String> asked = new TreeSet<>();

        Watched() {
            super(JsonNodeFactory.instance);
        }

        @Override
        public JsonNode path(String name) {
            asked.add(name);
            return super.path(name);
        }
    }

    private static JsonSchema schema(String name) {
        return SCHEMAS.getSchema(SchemaLocation.of("classpath:schemas/" + name + ".schema.json"));
    }

    private static void assertValid(String name, JsonNode document) {
        assertThat(schema(name).validate(Json.parse(Json.compact(document)))).isEmpty();
    }

    @ParameterizedTest
    @MethodSource("io.gridmoth.formats.json.ExampleCasesTest#cases")
    void theExamplesFit(Path file) {
        assertValid("case", Json.parse(file));
    }

    @Test
    void whatIsWrittenFits() {
        for (String name : CASES) {
            DispatchCase problem = CaseJson.read(Samples.json(name));
            assertValid("case", Samples.json(name));
            assertValid("case", CaseJson.write(problem));
            assertValid("system", SystemJson.write(SystemDocument.of(problem)));
            assertValid("forecast", ForecastJson.write(problem.forecast()));
            assertValid("fleet", FleetJson.write(problem.fleets().get(0)));
        }
        ObjectNode schedule = ScheduleJson.write(ScheduleJson.read(Samples.json("version-1/schedule.json")));
        assertValid("schedule", schedule);
        assertValid(
                "front",
                Json.object()
                        .put("compromise", 0)
                        .set("front", schedule.arrayNode().add(schedule)));
        assertValid(
                "series",
                new DaySeries(Instant.EPOCH, ZoneOffset.UTC, 60, Series.of(1, 2), List.of("a warning")).toJson());
    }

    @Test
    void theCaseSchemaHasJustTheFieldsThatAreRead() {
        List<JsonNode> cases =
                CASES.stream().map(name -> watched(Samples.json(name))).toList();
        cases.forEach(CaseJson::read);

        assertSameFields("case", cases);
    }

    @Test
    void theScheduleSchemaHasJustTheFieldsThatAreWritten() {
        List<JsonNode> written = Stream.of(
                        "version-1/schedule.json",
                        "version-1/commitment-schedule.json",
                        "version-1/network-schedule.json")
                .<JsonNode>map(name -> ScheduleJson.write(ScheduleJson.read(Samples.json(name))))
                .toList();

        written.forEach(schedule -> assertValid("schedule", schedule));
        assertSameFields("schedule", written);
    }

    @Test
    void bothAgreeOnWhatIsRequiredAndOnDefaults() {
        JsonSchema schema = schema("case");
        for (String name : CASES) {
            JsonNode tree = Samples.json(name);
            walk(schema.getSchemaNode(), schema.getSchemaNode(), tree, (object, fields) -> {
                for (String field : object.properties().stream()
                        .map(Map.Entry::getKey)
                        .filter(fields::has)
                        .toList()) {
                    JsonNode value = object.remove(field);
                    Object without = outcome(tree);
                    assertThat(schema.validate(tree).isEmpty() || without instanceof String)
                            .as("%s is required", field)
                            .isTrue();
                    if (fields.get(field).has("default")) {
                        object.set(field, fields.get(field).get("default"));
                        assertThat(outcome(tree)).as("the default of %s", field).isEqualTo(without);
                    }
                    object.set(field, value);
                }
            });
        }
    }

    /** The case, or the text of its refusal. */
    private static Object outcome(JsonNode tree) {
        try {
            return CaseJson.read(tree);
        } catch (InvalidInputException refusal) {
            return refusal.getMessage();
        }
    }

    private static void assertSameFields(String name, List<JsonNode> documents) {
        JsonNode root = schema(name).getSchemaNode();
        Map<JsonNode, Set<String>> used = new HashMap<>();
        Set<String> declared = new TreeSet<>();
        documents.forEach(document -> walk(root, root, document, (object, fields) -> {
            Set<String> names = used.computeIfAbsent(fields, key -> new TreeSet<>());
            object.fieldNames().forEachRemaining(names::add);
            names.addAll(object instanceof Watched watched ? watched.asked : Set.of());
            fields.fieldNames().forEachRemaining(declared::add);
        }));
        used.forEach((fields, names) -> assertThat(names).allMatch(fields::has, "is in the schema"));
        assertThat(used.values().stream().flatMap(Set::stream).distinct())
                .containsExactlyInAnyOrderElementsOf(declared);
    }

    /** Visits each object of fixed fields, with the schemas of those fields. */
    private static void walk(
            JsonNode root, JsonNode schema, JsonNode value, BiConsumer<ObjectNode, ObjectNode> visitor) {
        ObjectNode fields = Json.object();
        JsonNode items = schema.path("items");
        for (JsonNode part = schema;
                part != null;
                part = part.has("$ref") ? root.at(part.get("$ref").asText().substring(1)) : null) {
            part.path("properties").properties().forEach(field -> fields.set(field.getKey(), field.getValue()));
            items = part.has("items") ? part.get("items") : items;
        }
        if (value instanceof ObjectNode object && !fields.isEmpty()) {
            visitor.accept(object, fields);
            List.copyOf(object.properties())
                    .forEach(field -> walk(root, fields.path(field.getKey()), field.getValue(), visitor));
        } else if (value.isArray()) {
            for (JsonNode item : value) {
                walk(root, items, item, visitor);
            }
        }
    }

    private static JsonNode watched(JsonNode node) {
        if (node.isObject()) {
            Watched copy = new Watched();
            node.properties().forEach(field -> copy.set(field.getKey(), watched(field.getValue())));
            return copy;
        }
        ArrayNode items = JsonNodeFactory.instance.arrayNode();
        node.forEach(item -> items.add(watched(item)));
        return node.isArray() ? items : node;
    }
}
