package io.gridmoth.systemtests.deploy;

import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.MappingIterator;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import io.gridmoth.local.proxy.Service;
import io.gridmoth.systemtests.harness.Project;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;

/** An overlay as Kustomize renders it. */
record Manifests(List<JsonNode> objects) {
    static final Path DEPLOY = Project.ROOT.resolve("deploy");
    static final ObjectMapper YAML = YAMLMapper.builder()
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .build();

    private static final Map<String, Manifests> RENDERED = new ConcurrentHashMap<>();

    static Manifests of(String overlay) {
        return RENDERED.computeIfAbsent(overlay, name -> render(DEPLOY.resolve("kubernetes/overlays/" + name)));
    }

    static Manifests render(Path directory) {
        String text = Programs.run(new ProcessBuilder(Programs.find("kubectl"), "kustomize", directory.toString()));
        try (MappingIterator<JsonNode> documents =
                YAML.readerFor(JsonNode.class).readValues(text)) {
            return new Manifests(documents.readAll());
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    static String name(JsonNode object) {
        return object.at("/metadata/name").asText();
    }

    /** Whether a set of labels has all of a selector's. */
    static boolean selects(JsonNode selector, JsonNode labels) {
        return !selector.isEmpty()
                && selector.propertyStream().allMatch(label -> label.getValue().equals(labels.get(label.getKey())));
    }

    /** The alerts as a plain rule file, cut out as the Compose file does it. */
    static String alertRules() throws IOException {
        return Files.readString(DEPLOY.resolve("monitoring/alerts.yaml")).split("(?m)^spec:$", 2)[1];
    }

    List<JsonNode> all(String kind) {
        return objects.stream()
                .filter(object -> object.path("kind").asText().equals(kind))
                .toList();
    }

    JsonNode get(String kind, String name) {
        return all(kind).stream()
                .filter(object -> name(object).equals(name))
                .findFirst()
                .orElseThrow(() -> new AssertionError("there is no " + kind + " " + name));
    }

    JsonNode pod(Service service) {
        return get("Deployment", service.label()).at("/spec/template");
    }

    JsonNode container(Service service) {
        return pod(service).at("/spec/containers/0");
    }

    /** @param secrets gives the value of a reference, written {@code secret/key} */
    Map<String, String> environment(Service service, UnaryOperator<String> secrets) {
        Map<String, String> variables = new TreeMap<>();
        for (JsonNode reference : container(service).path("envFrom").findValues("configMapRef")) {
            get("ConfigMap", reference.path("name").asText())
                    .path("data")
                    .forEachEntry((name, value) -> variables.put(name, value.textValue()));
        }
        for (JsonNode variable : container(service).path("env")) {
            JsonNode secret = variable.at("/valueFrom/secretKeyRef");
            String value = secret.isMissingNode()
                    ? Pattern.compile("\\$\\((\\w+)\\)")
                            .matcher(variable.path("value").textValue())
                            .replaceAll(earlier -> variables.get(earlier.group(1)))
                    : secrets.apply(secret.path("name").asText() + "/"
                            + secret.path("key").asText());
            variables.put(variable.path("name").asText(), value);
        }
        return variables;
    }

    /** The settings of a KafkaTopic. */
    static Map<String, String> config(JsonNode topic) {
        Map<String, String> config = new TreeMap<>();
        topic.at("/spec/config").forEachEntry((name, value) -> config.put(name, value.asText()));
        return config;
    }
}
