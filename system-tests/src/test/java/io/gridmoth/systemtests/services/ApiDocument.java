package io.gridmoth.systemtests.services;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.gridmoth.formats.json.Json;
import io.gridmoth.local.Stack;
import io.gridmoth.local.proxy.Service;
import io.gridmoth.systemtests.harness.Http;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/** The OpenAPI document that a service serves, which is its checked-in {@code META-INF/openapi.yaml}. */
record ApiDocument(JsonNode tree) {
    static ApiDocument served(Stack stack, Service service) {
        return new ApiDocument(new Http(stack.replicas(service).get(0).address())
                .get("/q/openapi?format=json")
                .json(200));
    }

    /** Each operation, such as {@code GET /api/v1/systems}, with the names of its query and header parameters. */
    Map<String, Set<String>> operations() {
        Map<String, Set<String>> operations = new TreeMap<>();
        for (Map.Entry<String, JsonNode> path : tree.path("paths").properties()) {
            for (Map.Entry<String, JsonNode> method : path.getValue().properties()) {
                if (method.getValue().has("responses")) {
                    operations.put(
                            method.getKey().toUpperCase(Locale.ROOT) + " " + path.getKey(),
                            parameters(method.getValue()));
                }
            }
        }
        return operations;
    }

    /** The schema of an operation's JSON answer, with the document around it so that its references resolve. */
    ObjectNode answerSchema(String path) {
        JsonNode schema = tree.path("paths").path(path).at("/get/responses/200/content/application~1json/schema");
        assertThat(schema.isObject()).as(path).isTrue();
        ObjectNode whole = Json.object().set("components", tree.path("components"));
        whole.putArray("allOf").add(schema);
        return whole.put("unevaluatedProperties", false);
    }

    private Set<String> parameters(JsonNode operation) {
        Set<String> names = new TreeSet<>();
        for (JsonNode given : operation.path("parameters")) {
            JsonNode parameter =
                    given.has("$ref") ? tree.at(given.get("$ref").asText().substring(1)) : given;
            if (!parameter.path("in").asText().equals("path")) {
                names.add(parameter.path("name").asText());
            }
        }
        return names;
    }
}
