package io.gridmoth.systemtests.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import io.gridmoth.local.proxy.Service;
import io.gridmoth.systemtests.harness.Project;
import io.gridmoth.systemtests.harness.SharedSystem;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.common.config.ConfigResource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Holds the manifests to the packaged services' own configuration. */
class SettingsIT {
    @ParameterizedTest
    @EnumSource(Service.class)
    void everyVariableIsOneThatTheServiceReads(Service service) throws IOException {
        Set<String> known = KnownVariables.of(service);

        assertThat(ComposeTest.services()
                        .path(service.label())
                        .path("environment")
                        .fieldNames())
                .toIterable()
                .isNotEmpty()
                .isSubsetOf(known);
        for (String overlay : ManifestsTest.overlays().toList()) {
            assertThat(Manifests.of(overlay)
                            .environment(service, reference -> "")
                            .keySet())
                    .isSubsetOf(known);
        }
    }

    @ParameterizedTest
    @EnumSource(Service.class)
    void theServiceLeavesItsPortAtQuarkussDefault(Service service) {
        assertThat(Manifests.of("jvm")
                        .container(service)
                        .at("/ports/0/containerPort")
                        .asInt())
                .isEqualTo(8080);
        assertThat(Stream.of(
                        "libs/http/src/main/resources/META-INF/microprofile-config.properties",
                        service.module() + "/src/main/resources/application.properties"))
                .allSatisfy(file -> assertThat(Project.ROOT.resolve(file))
                        .content()
                        .doesNotContain("quarkus.http.port", "quarkus.management"));
    }

    @Test
    void strimziMakesTheTopicsThatTheServicesWouldMake() throws Exception {
        Map<String, Map<String, String>> declared = new TreeMap<>();
        Manifests.of("jvm")
                .all("KafkaTopic")
                .forEach(topic -> declared.put(Manifests.name(topic), Manifests.config(topic)));

        Map<String, Map<String, String>> made = new TreeMap<>();
        try (Admin admin = Admin.create(Map.<String, Object>of(
                "bootstrap.servers", SharedSystem.stack().backends().kafkaServers()))) {
            List<ConfigResource> topics = admin.listTopics().names().get().stream()
                    .map(name -> new ConfigResource(ConfigResource.Type.TOPIC, name))
                    .toList();
            admin.describeConfigs(topics)
                    .all()
                    .get()
                    .forEach((topic, config) -> made.put(
                            topic.name(),
                            config.entries().stream()
                                    .filter(entry -> entry.source() == ConfigEntry.ConfigSource.DYNAMIC_TOPIC_CONFIG)
                                    .collect(Collectors.toMap(ConfigEntry::name, ConfigEntry::value))));
        }

        assertThat(declared).isEqualTo(made);
        assertThat(made.values())
                .allSatisfy(config -> assertThat(config).containsEntry("compression.type", "uncompressed"));
    }
}
