package io.gridmoth.systemtests.deploy;

import com.fasterxml.jackson.databind.JsonNode;
import io.gridmoth.formats.json.Json;
import io.gridmoth.local.process.Child;
import io.gridmoth.local.process.DataDirectory;
import io.gridmoth.local.process.Ports;
import io.gridmoth.local.proxy.Service;
import io.gridmoth.systemtests.harness.Http;
import io.gridmoth.systemtests.harness.Project;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;

/** A service as its Deployment and its image would run it, with only addresses and mount points changed. */
record Pod(Child process, Http http) {
    static Pod prepare(
            Manifests manifests, Service service, Operators operators, Map<String, String> site, DataDirectory data)
            throws IOException {
        JsonNode container = manifests.container(service);
        Map<String, String> replacements = new HashMap<>(operators.addresses());
        for (JsonNode volume : manifests.pod(service).at("/spec/volumes")) {
            Path directory =
                    data.directory(service.label() + "-" + volume.path("name").asText());
            for (JsonNode item : volume.at("/secret/items")) {
                String reference = volume.at("/secret/secretName").asText() + "/"
                        + item.path("key").asText();
                Files.writeString(directory.resolve(item.path("path").asText()), operators.secret(reference));
            }
            for (JsonNode mount : container.path("volumeMounts")) {
                if (volume.has("secret") && mount.get("name").equals(volume.get("name"))) {
                    replacements.put(mount.path("mountPath").asText(), directory.toString());
                }
            }
        }
        Map<String, String> environment = manifests.environment(service, operators::secret);
        replacements.forEach(
                (inCluster, here) -> environment.replaceAll((name, value) -> value.replace(inCluster, here)));
        environment.putAll(site);
        int port = Ports.free();
        environment.put("QUARKUS_HTTP_HOST", Ports.LOOPBACK);
        environment.put("QUARKUS_HTTP_PORT", Integer.toString(port));

        Http http = new Http(URI.create("http://" + Ports.LOOPBACK + ":" + port));
        String probe = container.at("/readinessProbe/httpGet/path").asText();
        BooleanSupplier ready = () -> Ports.isListening(port) && http.get(probe).status() == 200;
        Child.Recipe recipe =
                new Child.Recipe(service.label(), command(service, container), environment, "TERM", ready);
        return new Pod(new Child(recipe, data), http);
    }

    private static List<String> command(Service service, JsonNode container) throws IOException {
        String entryPoint = Files.readString(Manifests.DEPLOY.resolve("images/Dockerfile.jvm"))
                .split("ENTRYPOINT")[1];
        Path application = Project.ROOT.resolve(service.module()).resolve("target/quarkus-app");
        List<String> command = new ArrayList<>(List.of(
                Programs.JAVA,
                "-XX:MaxRAM="
                        + container.at("/resources/limits/memory").asText().replace("i", ""),
                // Only to save the test's time.
                "-XX:TieredStopAtLevel=1"));
        Json.parse(entryPoint)
                .valueStream()
                .skip(1)
                .forEach(word -> command.add(word.asText().replace("/app/", application + "/")));
        return command;
    }

    /** The whole lines of its log, each of which must be JSON. */
    List<JsonNode> log() {
        try {
            String text = Files.readString(process.log());
            return text.substring(0, text.lastIndexOf('\n') + 1)
                    .lines()
                    // From Java 24 on, the JVM itself warns of the libraries' use of Unsafe.
                    .filter(line -> !line.isBlank() && !line.startsWith("WARNING: "))
                    .map(Json::parse)
                    .toList();
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}
