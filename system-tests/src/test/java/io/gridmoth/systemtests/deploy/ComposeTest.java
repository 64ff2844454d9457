package io.gridmoth.systemtests.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.gridmoth.local.proxy.Service;
import io.gridmoth.systemtests.harness.Project;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.yaml.snakeyaml.Yaml;

/** Holds the Compose file and its companions to each other and to {@code up}. */
class ComposeTest {
    private static final Path DIRECTORY = Manifests.DEPLOY.resolve("compose");

    /** The file with its anchors and merges resolved. */
    static JsonNode services() throws IOException {
        Object compose = new Yaml().load(Files.readString(DIRECTORY.resolve("compose.yaml")));
        return Manifests.YAML.valueToTree(compose).path("services");
    }

    /** An image's name, up to its kind. */
    static String image(Service service) throws IOException {
        String version = Files.readString(Project.ROOT.resolve("pom.xml")).split("</?version>")[1];
        return "localhost/gridmoth/" + service.module() + ":" + version + "-";
    }

    @ParameterizedTest
    @EnumSource(Service.class)
    void aServiceIsBuiltRoutedAndScraped(Service service) throws IOException {
        String address = service.label() + ":8080";
        String route = service == Service.RESULTS ? "/" : "/api/v1/" + service.segment();

        assertThat(services().path(service.label()).path("image").asText()).startsWith(image(service));
        assertThat(Manifests.DEPLOY.resolve("images/build")).content().contains(service.module());
        assertThat(DIRECTORY.resolve("nginx.conf"))
                .content()
                .contains(
                        "location " + route + " { proxy_pass http://" + address + "; }",
                        "location /services/" + service.label() + "/q/ { proxy_pass http://" + address + "/q/; }");
        assertThat(DIRECTORY.resolve("prometheus.yaml"))
                .content()
                .containsPattern(address + ".*service: " + service.label());
    }

    @Test
    void theServicesFindKafkaAndPostgres() throws IOException {
        JsonNode services = services();
        JsonNode results = services.at("/results/environment");
        JsonNode postgres = services.at("/postgres/environment");

        assertThat(services.findValuesAsText("KAFKA_BOOTSTRAP_SERVERS"))
                .hasSize(Service.values().length)
                .containsOnly(services.findValue("KAFKA_ADVERTISED_LISTENERS")
                        .asText()
                        .replace("PLAINTEXT://", ""));
        assertThat(results.path("GRIDMOTH_DATABASE_URL").asText())
                .isEqualTo("postgresql://postgres:5432/"
                        + postgres.path("POSTGRES_DB").asText());
        assertThat(results.get("GRIDMOTH_DATABASE_USER")).isEqualTo(postgres.get("POSTGRES_USER"));
        assertThat(results.get("GRIDMOTH_DATABASE_PASSWORD")).isEqualTo(postgres.get("POSTGRES_PASSWORD"));
    }

    @Test
    void portsAreOnLoopbackAndMountedFilesExist() throws IOException {
        List<JsonNode> ports = services().findValues("ports").stream()
                .flatMap(JsonNode::valueStream)
                .toList();
        List<String> mounts = services().findValues("volumes").stream()
                .flatMap(JsonNode::valueStream)
                .map(volume -> volume.asText().split(":")[0])
                .filter(source -> source.startsWith("."))
                .toList();

        assertThat(ports).isNotEmpty().allMatch(port -> port.asText().startsWith("127.0.0.1:"));
        assertThat(mounts)
                .isNotEmpty()
                .allSatisfy(source -> assertThat(DIRECTORY.resolve(source)).exists());
    }
}
