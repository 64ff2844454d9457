package io.gridmoth.systemtests.deploy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.gridmoth.local.process.Child;
import io.gridmoth.local.process.DataDirectory;
import io.gridmoth.local.proxy.Service;
import io.gridmoth.systemtests.harness.Days;
import io.gridmoth.systemtests.harness.Eventually;
import io.gridmoth.systemtests.harness.Http;
import io.gridmoth.systemtests.harness.Issuer;
import io.gridmoth.systemtests.harness.Project;
import io.gridmoth.systemtests.harness.SecuredStores;
import java.io.IOException;
import java.security.GeneralSecurityException;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Runs the four services with the settings that the manifests give them. */
class ClusterIT {
    private static final String DATE = "2020-07-06";
    private static final Map<Service, Pod> PODS = new EnumMap<>(Service.class);

    private static Manifests manifests;
    private static SecuredStores stores;
    private static Issuer issuer;
    private static Collector collector;

    @BeforeAll
    static void start() throws Exception {
        manifests = Manifests.of("jvm");
        issuer = new Issuer();
        collector = new Collector();
        stores = new SecuredStores(Project.emptyDirectory("cluster-stores"));
        stores.start();
        Operators operators = new Operators(manifests, stores);
        try (DataDirectory data = DataDirectory.open(Project.emptyDirectory("cluster"))) {
            Map<String, String> site = Map.of(
                    "QUARKUS_OIDC_AUTH_SERVER_URL", issuer.url(),
                    "QUARKUS_OTEL_EXPORTER_OTLP_ENDPOINT", collector.url(),
                    "QUARKUS_OTEL_BSP_SCHEDULE_DELAY", "100ms");
            for (Service service : Service.values()) {
                PODS.put(service, Pod.prepare(manifests, service, operators, site, data));
                PODS.get(service).process().start();
            }
        }
        for (Pod pod : PODS.values()) {
            pod.process().awaitReady();
        }
    }

    @AfterAll
    static void stop() throws IOException {
        Child.stop(PODS.values().stream().map(Pod::process).toList());
        if (stores != null) {
            stores.close();
            collector.close();
            issuer.close();
        }
    }

    @ParameterizedTest
    @EnumSource(Service.class)
    void theProbesAndPrometheusNeedNoTokenButTheApiDoes(Service service) {
        Http http = http(service);
        List<String> paths = new ArrayList<>(manifests.container(service).findValuesAsText("path"));
        paths.add(manifests.get("PodMonitor", "gridmoth").findValue("path").asText());

        assertThat(paths)
                .hasSize(4)
                .allSatisfy(path -> assertThat(http.get(path).status()).isEqualTo(200));
        assertThat(http.get(service.segment() + "/north"
                                + (service == Service.FORECAST || service == Service.RESULTS ? "/" + DATE : ""))
                        .status())
                .isEqualTo(401);
    }

    @Test
    void oneTraceAndTheLogsFollowAForecastToItsStoredSchedule() throws Exception {
        String trace = "0af7651916cd43dd8448eb211c80319c";
        http(Service.OPTIMIZER)
                .put("systems/north", Days.SYSTEM, traced(newTrace()))
                .version();
        http(Service.AGGREGATOR)
                .put("fleets/north/cars/days/" + DATE, "{\"maxChargeMw\": 1}", traced(newTrace()))
                .version();
        http(Service.FORECAST)
                .put("forecasts/north/" + DATE, Days.forecast(150), traced(trace))
                .version();

        List<Collector.Received> chain = chainToStore(trace);

        assertThat(chain)
                .extracting(Collector.Received::service)
                .containsExactly("forecast-service", "dispatch-optimizer-service", "results-service");
        assertThat(chain)
                .allSatisfy(span -> assertThat(span.attributes())
                        .containsEntry("gridmoth.system", "north")
                        .containsEntry("gridmoth.date", DATE));
        JsonNode stored = http(Service.RESULTS)
                .get("schedules/north/" + DATE, issuer.bearer("gridmoth:read"))
                .json(200);
        assertThat(stored.at("/totals/cost").asDouble()).isCloseTo(132_000, within(0.01));
        for (Service service : List.of(Service.OPTIMIZER, Service.RESULTS)) {
            assertThat(PODS.get(service).log())
                    .filteredOn(line -> line.at("/mdc/traceId").asText().equals(trace))
                    .extracting(line -> Stream.of("system", "date", "revision")
                            .map(field -> line.path("mdc").path(field).asText())
                            .toList())
                    .containsExactly(List.of("north", DATE, "1"));
        }
    }

    @Test
    void aTraceAlsoPassesThroughTheAggregationOfSessions() throws Exception {
        String trace = newTrace();
        String sessions = """
                [{"id": "a", "arrival": "2020-07-06T08:00:00Z", "departure": "2020-07-06T16:00:00Z",
                  "energyKwh": 20, "maxChargeKw": 11}]""";
        String first = newTrace();
        http(Service.OPTIMIZER)
                .put("systems/south", Days.SYSTEM, traced(newTrace()))
                .version();
        http(Service.FORECAST)
                .put("forecasts/south/" + DATE, Days.forecast(150), traced(first))
                .version();
        chainToStore(first);

        http(Service.AGGREGATOR)
                .post("fleets/south/depot/sessions", sessions, traced(trace))
                .version();

        assertThat(chainToStore(trace))
                .extracting(Collector.Received::name)
                .endsWith("aggregate", "revise", "store")
                .hasSize(4);
    }

    @ParameterizedTest
    @EnumSource(Service.class)
    void theLogIsJsonAndHasNoError(Service service) {
        assertThat(PODS.get(service).log())
                .isNotEmpty()
                .noneMatch(line -> line.path("level").asText().equals("ERROR"));
    }

    /** The spans from the request to the storing, each the parent of the next. */
    private static List<Collector.Received> chainToStore(String trace) {
        return Eventually.until(
                () -> {
                    List<Collector.Received> spans = collector.spans().stream()
                            .filter(span -> span.trace().equals(trace))
                            .toList();
                    List<Collector.Received> chain = new ArrayList<>();
                    Optional<Collector.Received> next = spans.stream()
                            .filter(span -> span.name().equals("store"))
                            .findFirst();
                    while (next.isPresent()) {
                        chain.add(0, next.get());
                        next = spans.stream()
                                .filter(span -> span.id().equals(chain.get(0).parent()))
                                .findFirst();
                    }
                    return chain;
                },
                chain -> !chain.isEmpty() && chain.get(0).attributes().containsKey("http.route"));
    }

    private static String newTrace() {
        return UUID.randomUUID().toString().replace("-", "");
    }

    private static String[] traced(String trace) throws GeneralSecurityException {
        String[] token = issuer.bearer("gridmoth:admin");
        return new String[] {token[0], token[1], "traceparent", "00-" + trace + "-b7ad6b7169203331-01"};
    }

    private static Http http(Service service) {
        return PODS.get(service).http();
    }
}
