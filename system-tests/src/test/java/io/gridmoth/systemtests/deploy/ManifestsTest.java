package io.gridmoth.systemtests.deploy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import io.gridmoth.local.proxy.Service;
import io.gridmoth.systemtests.harness.Project;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** What can be known of the Kubernetes manifests without a cluster. */
class ManifestsTest {
    static Stream<String> overlays() throws IOException {
        try (Stream<Path> directories = Files.list(Manifests.DEPLOY.resolve("kubernetes/overlays"))) {
            return directories.map(directory -> directory.getFileName().toString()).toList().stream();
        }
    }

    @ParameterizedTest
    @MethodSource("overlays")
    void everyFieldIsKnownToItsApi(String overlay) {
        assertThat(Manifests.of(overlay).objects()).isNotEmpty().allSatisfy(StrictModels::read);
    }

    @ParameterizedTest
    @CsvSource({
        "Deployment, /spec/template/spec/containers/0/securityContext",
        "Kafka, /spec/kafka/listeners/0/authentication",
        "KafkaNodePool, /spec/storage",
        "KafkaUser, /spec/authorization/acls/0/resource",
        "KafkaTopic, /spec",
        "PodMonitor, /spec/podMetricsEndpoints/0",
        "Cluster, /spec/storage",
        "ScaledObject, /spec/triggers/0/metadata"
    })
    void aMisspeltFieldWouldBeFound(String kind, String place) {
        JsonNode object = Manifests.of("jvm").all(kind).get(0).deepCopy();
        object.withObject(place).put("misspelt", 1);

        assertThatThrownBy(() -> StrictModels.read(object)).hasMessageContaining("misspelt");
    }

    @ParameterizedTest
    @MethodSource("overlays")
    void everyServiceIsConfinedAndSurvivesADrain(String overlay) {
        Manifests manifests = Manifests.of(overlay);
        for (Service service : Service.values()) {
            JsonNode pod = manifests.pod(service);
            JsonNode container = manifests.container(service);
            JsonNode budget = manifests.get("PodDisruptionBudget", service.label());

            assertThat(pod.at("/spec/securityContext/runAsNonRoot").asBoolean()).isTrue();
            assertThat(container.at("/securityContext/readOnlyRootFilesystem").asBoolean())
                    .isTrue();
            assertThat(container.at("/securityContext/allowPrivilegeEscalation").asBoolean(true))
                    .isFalse();
            assertThat(container.at("/resources/limits").fieldNames())
                    .toIterable()
                    .contains("cpu", "memory");
            assertThat(selected(manifests, budget.at("/spec/selector/matchLabels")))
                    .containsExactly(service);
            assertThat(container.path("volumeMounts").findValuesAsText("name"))
                    .isSubsetOf(pod.at("/spec/volumes").findValuesAsText("name"));
        }
    }

    @ParameterizedTest
    @MethodSource("overlays")
    void secretsAreOnlyReferredTo(String overlay) {
        Manifests manifests = Manifests.of(overlay);

        assertThat(manifests.all("Secret")).isEmpty();
        for (Service service : Service.values()) {
            assertThat(manifests.environment(service, reference -> "referred"))
                    .allSatisfy((name, value) -> assertThat(
                                    !name.matches(".*(PASSWORD|JAAS|SECRET).*") || value.equals("referred"))
                            .as(name)
                            .isTrue());
        }
    }

    @ParameterizedTest
    @MethodSource("overlays")
    void theIngressHasTheRoutesOfUp(String overlay) {
        Manifests manifests = Manifests.of(overlay);
        Map<String, List<Service>> expected = new HashMap<>(Map.of("/", List.of(Service.RESULTS)));
        Stream.of(Service.values()).forEach(service -> expected.put("/api/v1/" + service.segment(), List.of(service)));

        Map<String, List<Service>> routes = new HashMap<>();
        for (JsonNode path : manifests.get("Ingress", "gridmoth").at("/spec/rules/0/http/paths")) {
            JsonNode backend =
                    manifests.get("Service", path.at("/backend/service/name").asText());
            List<Service> reached = selected(manifests, backend.at("/spec/selector"));
            routes.put(path.path("path").asText(), reached);
            assertThat(path.path("pathType").asText()).isEqualTo("Prefix");
            assertThat(path.at("/backend/service/port/name")).isEqualTo(backend.at("/spec/ports/0/name"));
            assertThat(backend.at("/spec/ports/0/targetPort"))
                    .isEqualTo(manifests.container(reached.get(0)).at("/ports/0/name"));
        }
        assertThat(routes).isEqualTo(expected);
    }

    @Test
    void theNetworkPoliciesOpenWhatEachServiceUses() {
        Manifests manifests = Manifests.of("jvm");
        JsonNode listener = manifests.get("Kafka", "gridmoth").at("/spec/kafka/listeners/0");
        for (Service service : Service.values()) {
            JsonNode container = manifests.container(service);

            assertThat(openPorts(manifests, service, "ingress"))
                    .containsExactly(container.at("/ports/0/containerPort").asText());
            assertThat(openPorts(manifests, service, "egress"))
                    .contains("53", "443", listener.path("port").asText());
            assertThat(openPorts(manifests, service, "egress").contains("5432")).isEqualTo(service == Service.RESULTS);
        }
        assertThat(selected(manifests, listener.at("/networkPolicyPeers/0/podSelector/matchLabels")))
                .containsExactly(Service.values());
        assertThat(selected(
                        manifests,
                        manifests
                                .get("NetworkPolicy", "postgres")
                                .at("/spec/ingress/0/from/0/podSelector/matchLabels")))
                .containsExactly(Service.RESULTS);
        assertThat(selected(manifests, manifests.get("PodMonitor", "gridmoth").at("/spec/selector/matchLabels")))
                .containsExactly(Service.values());
    }

    @Test
    void theOptimizerScalesUpToItsPartitions() {
        Manifests manifests = Manifests.of("jvm");
        JsonNode scaling = manifests.get("ScaledObject", "optimizer").path("spec");
        JsonNode optimizer =
                manifests.get("Deployment", scaling.at("/scaleTargetRef/name").asText());

        assertThat(optimizer.path("spec").has("replicas")).isFalse();
        assertThat(manifests.environment(Service.OPTIMIZER, reference -> ""))
                .containsEntry(
                        "GRIDMOTH_KAFKA_PARTITIONS",
                        scaling.path("maxReplicaCount").asText());
    }

    @ParameterizedTest
    @CsvSource({"jvm, jvm", "native, native", "own-backends, jvm"})
    void theImagesAreThoseOfThisVersion(String overlay, String kind) throws IOException {
        Manifests manifests = Manifests.of(overlay);
        String recipe = Files.readString(Manifests.DEPLOY.resolve("images/Dockerfile." + kind));
        for (Service service : Service.values()) {
            assertThat(manifests.container(service).path("image").asText())
                    .isEqualTo(ComposeTest.image(service) + kind);
            assertThat(recipe)
                    .contains(
                            "USER " + manifests.pod(service).at("/spec/securityContext/runAsUser"),
                            "EXPOSE " + manifests.container(service).at("/ports/0/containerPort"));
        }
    }

    @Test
    void theManualsOverlayRenders() throws IOException {
        String manual = Files.readString(Project.ROOT.resolve("docs/deployment.md"));
        Path site = Project.emptyDirectory("site");
        String overlay = manual.split("```yaml\n")[1].split("```")[0];
        Files.writeString(
                site.resolve("kustomization.yaml"),
                overlay.replace("../deploy", site.relativize(Manifests.DEPLOY).toString()));

        Manifests manifests = Manifests.render(site);

        assertThat(manifests.objects()).allSatisfy(StrictModels::read);
        assertThat(manifests.get("Ingress", "gridmoth").toString()).doesNotContain("gridmoth.example.org");
        for (Service service : Service.values()) {
            assertThat(manifests.container(service).path("image").asText()).startsWith("registry.example.com/");
            assertThat(manifests.environment(service, reference -> "").get("QUARKUS_OIDC_AUTH_SERVER_URL"))
                    .startsWith("https://");
        }
    }

    private static List<Service> selected(Manifests manifests, JsonNode selector) {
        return Stream.of(Service.values())
                .filter(service ->
                        Manifests.selects(selector, manifests.pod(service).at("/metadata/labels")))
                .toList();
    }

    private static List<String> openPorts(Manifests manifests, Service service, String direction) {
        return manifests.all("NetworkPolicy").stream()
                .filter(policy -> selected(manifests, policy.at("/spec/podSelector/matchLabels"))
                        .contains(service))
                .flatMap(policy -> policy.at("/spec/" + direction).findValuesAsText("port").stream())
                .toList();
    }
}
