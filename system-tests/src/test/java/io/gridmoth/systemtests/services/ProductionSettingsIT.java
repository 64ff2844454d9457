package io.gridmoth.systemtests.services;

import static io.gridmoth.systemtests.services.Scheduling.DATE;
import static io.gridmoth.systemtests.services.Scheduling.asOf;
import static io.gridmoth.systemtests.services.Scheduling.firstRevision;
import static io.gridmoth.systemtests.services.Scheduling.revise;
import static io.gridmoth.systemtests.services.Scheduling.schedule;
import static io.gridmoth.systemtests.services.Scheduling.status;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.gridmoth.cli.audit.Audit;
import io.gridmoth.formats.json.CaseJson;
import io.gridmoth.local.Stack;
import io.gridmoth.local.proxy.Service;
import io.gridmoth.model.verify.Verifier;
import io.gridmoth.systemtests.harness.Eventually;
import io.gridmoth.systemtests.harness.Http;
import io.gridmoth.systemtests.harness.Issuer;
import io.gridmoth.systemtests.harness.Project;
import io.gridmoth.systemtests.harness.SecuredStores;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * What the shared system leaves off: OIDC, TLS and SASL, data from an earlier start, and a retention that is short
 * enough to watch.
 */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class ProductionSettingsIT {
    private static Issuer issuer;
    private static SecuredStores stores;
    private static Stack stack;
    private static Http http;

    @BeforeAll
    static void start() throws Exception {
        issuer = new Issuer();
        stores = new SecuredStores(Project.emptyDirectory("production-stores"));
        stores.start();
        Samples samples = Samples.ofRelease("0.1.0");
        samples.restore(stores.backends().database());
        samples.replay(stores.plainServers());
        Map<String, String> settings = new HashMap<>(stores.environment());
        settings.put("GRIDMOTH_OIDC_ENABLED", "true");
        settings.put("QUARKUS_OIDC_AUTH_SERVER_URL", issuer.url());
        settings.put("GRIDMOTH_RETENTION", "PT6S");
        stack = Stack.start(
                Stack.Options.of(Project.ROOT, Project.emptyDirectory("production"), 0)
                        .withEnvironment(settings)
                        .withBackends(stores.backends()),
                step -> {},
                () -> false);
        http = new Http(stack.address());
    }

    @AfterAll
    static void stop() throws Exception {
        for (AutoCloseable part : new AutoCloseable[] {stack, stores, issuer}) {
            if (part != null) {
                part.close();
            }
        }
    }

    /** It goes first, so that the services are warm before any day has to beat the short retention. */
    @Test
    @Order(1)
    void theSamplesOfTheFirstReleaseOpenAndTheirDayGoesOn() throws Exception {
        String[] admin = issuer.bearer("gridmoth:admin");
        JsonNode status = http.get(status("sample"), admin).json(200);
        JsonNode last = http.get(schedule("sample"), admin).json(200);
        assertThat(status.path("state").asText()).isEqualTo("CURRENT");
        assertThat(status.path("inputs")).isEqualTo(last.path("inputs"));
        assertThat(last.path("frozenPeriods").asInt()).isEqualTo(14);

        JsonNode next = revise(http, "sample", 170, asOf("18:00"), admin);

        assertThat(next.path("revision").asInt())
                .isEqualTo(last.path("revision").asInt() + 1);
        assertThat(next.at("/powerMw/dear/19")).isEqualTo(last.at("/powerMw/dear/19"));
        String plans = "fleets/sample/cars/days/" + DATE + "/plans";
        // The aggregator groups the stored sessions anew before it can split a schedule, which takes a revision more.
        JsonNode page = Eventually.until(
                () -> http.get(plans, admin).json(200),
                split -> split.path("revision").asInt() >= next.path("revision").asInt());
        assertThat(page.at("/plans/0/shortKwh").asDouble(1)).isZero();
        assertThat(page.at("/plans/0/session").asText()).isEqualTo("car-1");
        for (int number = 1; number <= next.path("revision").asInt(); number++) {
            String revision = schedule("sample") + "/revisions/" + number;
            Audit audit = Audit.of(
                    CaseJson.read(http.get(revision + "/case", admin).json(200)),
                    http.get(revision, admin).json(200),
                    Verifier.TOLERANCE_MW);
            assertThat(audit.breaches()).isEmpty();
        }
    }

    /** Found in the services' classes, so a route that is added is tested too. */
    static List<String> routes() throws Exception {
        List<String> routes = new ArrayList<>();
        for (Service service : Service.values()) {
            routes.addAll(RoutesInCode.of(service).keySet());
        }
        return routes;
    }

    @ParameterizedTest
    @MethodSource("routes")
    void everyRouteNeedsItsRoleForItsSystem(String route) throws Exception {
        List<String> roles = List.of("gridmoth:read", "gridmoth:submit", "gridmoth:admin");
        int needed = route.startsWith("GET") ? 0 : route.endsWith("/systems/{system}") ? 2 : 1;

        Http.Answer anonymous = call(route);
        assertThat(anonymous.json(401).path("detail").asText()).contains("token");
        assertThat(anonymous.headers().firstValue("WWW-Authenticate")).hasValue("Bearer");
        assertThat(call(route, issuer.bearer("admin")).status()).isEqualTo(403);
        if (needed > 0) {
            assertThat(call(route, issuer.bearer(roles.get(needed - 1))).status())
                    .isEqualTo(403);
        }
        if (route.contains("{system}")) {
            assertThat(call(route, issuer.bearer("gridmoth:admin:other")).status())
                    .isEqualTo(403);
        }
        for (String role : List.of(roles.get(needed), roles.get(needed) + ":mine", "gridmoth:admin")) {
            Http.Answer allowed = call(route, issuer.bearer(role));
            assertThat(allowed.status()).as(allowed.text()).isIn(200, 202, 400, 404, 409);
            assertThat(allowed.text()).doesNotContain("no such route");
        }
    }

    @Test
    void aTokenMustBeCurrentAndSignedForGridmothByItsIssuer() throws Exception {
        ObjectNode sound = issuer.claims("gridmoth:admin");
        List<String[]> tokens = new ArrayList<>(List.of(
                issuer.bearer(sound.deepCopy().put("exp", Instant.now().getEpochSecond() - 60)),
                issuer.bearer(sound.deepCopy().put("aud", "another-application")),
                issuer.bearer(sound.deepCopy().put("iss", issuer.url() + "/other")),
                new String[] {"Authorization", "Bearer nonsense"}));
        try (Issuer stranger = new Issuer()) {
            tokens.add(stranger.bearer(sound));
        }

        assertThat(tokens)
                .allSatisfy(token -> assertThat(http.get("systems", token)
                                .json(401)
                                .path("status")
                                .asInt())
                        .isEqualTo(401));
    }

    @Test
    void listsAndTheStreamShowOnlyTheCallersSystems() throws Exception {
        String[] admin = issuer.bearer("gridmoth:admin");
        String[] reader = issuer.bearer("gridmoth:read:b-open");
        try (Follower follower = new Follower(http, "", reader)) {
            for (String system : List.of("a-closed", "c-closed", "b-open")) {
                firstRevision(http, system, admin);
            }

            assertThat(follower.next().name()).isEqualTo("b-open#1");
        }
        for (String list : List.of("systems", "schedules?limit=1")) {
            assertThat(http.get(list, reader).text()).contains("b-open").doesNotContain("closed");
        }
        assertThat(http.get("schedules/stream?system=a-closed", reader).status())
                .isEqualTo(403);
    }

    @Test
    void aStreamEndsWithItsToken() throws Exception {
        long expiry = Instant.now().getEpochSecond() + 3;
        try (Follower follower = new Follower(
                http, "", issuer.bearer(issuer.claims("gridmoth:read:late").put("exp", expiry)))) {
            Eventually.until(Instant::now, now -> now.getEpochSecond() > expiry);
            firstRevision(http, "late", issuer.bearer("gridmoth:admin"));

            assertThat(follower.next()).isNull();
        }
    }

    @Test
    void aDayIsRemovedAfterItsLastWriteAndCanBeginAgain() throws Exception {
        String[] admin = issuer.bearer("gridmoth:admin");
        String fleet = "fleets/expiring/cars/days/" + DATE;
        http.put(fleet, "{\"maxChargeMw\":1}", admin).version();
        firstRevision(http, "expiring", admin);
        Scheduling.revise(http, "expiring", 120, "", admin);

        for (String path : List.of(schedule("expiring") + "/revisions/1", "forecasts/expiring/" + DATE, fleet)) {
            Eventually.until(() -> http.get(path, admin), answer -> answer.status() == 404);
        }
        assertThat(http.get("schedules?system=expiring", admin).json(200).path("days"))
                .isEmpty();
        assertThat(Scheduling.revise(http, "expiring", 130, "", admin)
                        .path("revision")
                        .asInt())
                .isEqualTo(1);
    }

    @Test
    void aServiceDoesNotStartWithoutOidcUnlessToldSo() throws Exception {
        Path log = Project.emptyDirectory("no-oidc").resolve("forecast.log");
        Process service = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-XX:TieredStopAtLevel=1",
                        "-Dquarkus.http.host=127.0.0.1",
                        "-Dquarkus.http.port=0",
                        "-Dkafka.bootstrap.servers=" + stores.plainServers(),
                        "-jar",
                        Project.ROOT
                                .resolve("forecast-service/target/quarkus-app/quarkus-run.jar")
                                .toString())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        try {
            assertThat(service.waitFor(60, TimeUnit.SECONDS)).isTrue();
            assertThat(service.exitValue()).isNotZero();
            assertThat(Files.readString(log))
                    .contains("gridmoth.oidc.enabled=false")
                    .doesNotContain("Listening");
        } finally {
            service.destroyForcibly();
        }
    }

    @Test
    void aServicesOwnPortRefusesAForeignPage() {
        for (Service service : Service.values()) {
            Http direct = new Http(stack.replicas(service).get(0).address());

            assertThat(direct.get("/q/health", "Origin", "http://example.org").status())
                    .isEqualTo(403);
        }
    }

    /** Calls a route with an empty body and a bad event id, so that an allowed call changes nothing and ends. */
    private static Http.Answer call(String route, String... token) {
        String[] parts = route.replace("{system}", "mine")
                .replace("{date}", DATE)
                .replaceAll("\\{\\w+}", "1")
                .split(" ");
        String[] headers = Stream.concat(Stream.of(token), Stream.of("Last-Event-ID", "none"))
                .toArray(String[]::new);
        return http.send(parts[0], parts[1], null, headers);
    }
}
