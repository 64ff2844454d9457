package io.gridmoth.systemtests.deploy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.gridmoth.formats.json.Json;
import io.gridmoth.local.process.Child;
import io.gridmoth.local.process.DataDirectory;
import io.gridmoth.local.process.Ports;
import io.gridmoth.local.proxy.Service;
import io.gridmoth.systemtests.harness.Days;
import io.gridmoth.systemtests.harness.Eventually;
import io.gridmoth.systemtests.harness.Http;
import io.gridmoth.systemtests.harness.Project;
import io.gridmoth.systemtests.harness.SharedSystem;
import java.io.IOException;
import java.net.URI;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A real Prometheus scrapes the running system, with the Compose file's configuration. */
class MonitoringIT {
    private static final String SYSTEM = "watched";
    private static final double JOULES_PER_MWH = 3.6e9;

    private static Child server;
    private static Http prometheus;
    private static Http http;
    private static int extraLoadMw;

    @BeforeAll
    static void start() throws IOException {
        String program = Programs.find("prometheus");
        http = SharedSystem.http();
        try (DataDirectory data = DataDirectory.open(Project.emptyDirectory("prometheus"))) {
            Path rules = Files.writeString(data.root().resolve("rules.yaml"), Manifests.alertRules());
            String config = Files.readString(Manifests.DEPLOY.resolve("compose/prometheus.yaml"))
                    .replace("15s", "1s")
                    .replace("/prometheus/alerts.rules.yaml", "'" + rules + "'");
            for (Service service : Service.values()) {
                config = config.replace(
                        service.label() + ":8080", direct(service).address().getAuthority());
            }
            int port = Ports.free();
            prometheus = new Http(URI.create("http://" + Ports.LOOPBACK + ":" + port));
            List<String> command = List.of(
                    program,
                    "--config.file=" + Files.writeString(data.root().resolve("prometheus.yaml"), config),
                    "--storage.tsdb.path=" + data.directory("series"),
                    "--web.listen-address=" + prometheus.address().getAuthority());
            BooleanSupplier ready =
                    () -> Ports.isListening(port) && prometheus.get("/-/ready").status() == 200;
            server = new Child(new Child.Recipe("prometheus", command, Map.of(), "TERM", ready), data);
        }
        server.start();
        http.put("systems/" + SYSTEM, Days.NETWORK).version();
        server.awaitReady();
    }

    @AfterAll
    static void stop() {
        if (server != null) {
            Child.stop(List.of(server));
        }
    }

    @Test
    void everyQueryOfTheDashboardsAndOfTheScalingFindsData() throws IOException {
        List<String> queries = new ArrayList<>(Manifests.YAML
                .readTree(Manifests.DEPLOY
                        .resolve("kubernetes/components/autoscaling/optimizer.yaml")
                        .toFile())
                .findValuesAsText("query"));
        for (Path file : KnownVariables.files("deploy/monitoring/dashboards", ".*\\.json")) {
            JsonNode dashboard = Json.parse(file);
            queries.addAll(dashboard.findValuesAsText("expr"));
            for (JsonNode variable : dashboard.at("/templating/list")) {
                if (variable.path("type").asText().equals("query")) {
                    queries.add(variable.path("query")
                            .asText()
                            .replaceAll("label_values\\((.*)}, (\\w+)\\)", "$1, $2!=\"\"}"));
                }
            }
        }
        assertThat(queries).hasSizeGreaterThan(30);
        queries.replaceAll(query -> query.replace("$namespace", "gridmoth")
                .replace("$system", SYSTEM)
                .replace("$day", "newest")
                .replace("$__rate_interval", "1m"));

        // A rate needs something to happen between two scrapes.
        Eventually.until(
                () -> {
                    revise("2020-07-06", Days.forecast(100 + extraLoadMw++ % 90));
                    queries.removeIf(query -> !values(query).isEmpty());
                    return queries;
                },
                List::isEmpty);
    }

    @Test
    void everyMetricOfTheAlertsExistsAndEveryRuleRuns() throws IOException {
        revise("2020-07-06", Days.forecast(50));

        Pattern.compile("gridmoth_\\w+")
                .matcher(Manifests.alertRules())
                .results()
                .forEach(metric -> await(metric.group()));
        prometheus.await(
                "/api/v1/rules",
                rules -> Set.copyOf(rules.findValuesAsText("health")).equals(Set.of("ok")));
    }

    @Test
    void theGaugesAreThoseOfTomorrowsScheduleAndItsShortfallRaisesTheAlert() {
        // A clock on which it is about noon, so that the days do not change during the test.
        ZoneOffset zone =
                ZoneOffset.ofHours(12 - OffsetDateTime.now(ZoneOffset.UTC).getHour());
        String date = LocalDate.now(zone).plusDays(1).toString();
        ObjectNode system = (ObjectNode) Json.parse(Days.SYSTEM);
        system.withObject("/system").put("timeZone", "Etc/GMT%+d".formatted(-zone.getTotalSeconds() / 3600));
        ObjectNode forecast = Days.forecast(150);
        forecast.withArray("/loadMw").set(0, 10).set(1, 290);
        forecast.putArray("renewables").addObject().put("id", "wind").put("availableMw", 40);
        http.put("systems/gauged", system).version();
        http.put("fleets/gauged/cars/days/" + date, "{\"maxChargeMw\": 2, \"finalEnergyMwh\": 12}")
                .version();
        http.put("forecasts/gauged/" + date, forecast).version();
        JsonNode schedule = http.await("schedules/gauged/" + date, served -> true);
        String tomorrow = "{system='gauged', day='tomorrow'";

        assertThat(await("gridmoth_schedule_cost" + tomorrow + "}"))
                .isEqualTo(schedule.at("/totals/cost").asDouble());
        assertThat(await("gridmoth_schedule_shortfall_joules" + tomorrow + ", carrier='power', kind='unserved'}")
                        / JOULES_PER_MWH)
                .isCloseTo(50, within(1e-3));
        assertThat(await("gridmoth_schedule_curtailment_joules" + tomorrow + "}") / JOULES_PER_MWH)
                .isCloseTo(28, within(1e-3));
        assertThat(await("gridmoth_schedule_fleet_energy_joules" + tomorrow + ", direction='charged'}")
                        / JOULES_PER_MWH)
                .isCloseTo(12, within(1e-3));
        assertThat(await("gridmoth_schedule_outdated" + tomorrow + "}")).isZero();
        assertThat(await("gridmoth_schedule_revision{system='gauged', day='today'}"))
                .isZero();
        await("ALERTS" + tomorrow + ", alertname='GridmothShortfall'}");
        await("ALERTS{system='gauged', day='today', alertname='GridmothNoSchedule'}");
    }

    @Test
    void aRefusedWriteIsCounted() {
        String rejected = "gridmoth_inputs_rejected_total{service='forecast', reason='invalid'}";
        double before = await(rejected);

        assertThat(http.put("forecasts/" + SYSTEM + "/2020-07-06", "{").status())
                .isEqualTo(400);

        await(rejected + " > " + before);
    }

    @ParameterizedTest
    @EnumSource(Service.class)
    void namesFollowTheConventionsAndNoRequestMakesUpALabel(Service service) throws IOException {
        revise("2020-07-06", Days.forecast(60));
        Http direct = direct(service);
        direct.get(service.segment() + "/made-up/made-up");
        direct.get("/made-up");
        direct.send("MADE-UP", "/", null);

        String metrics = direct.get("/q/metrics", "Accept", "text/plain").text();

        assertThat(metrics).doesNotContain("made-up", "MADE-UP", "2020-07-06");
        List<String> own = metrics.lines()
                .filter(line -> line.matches("(# \\w+ )?gridmoth_.*"))
                .toList();
        Path file = Files.write(Project.emptyDirectory("metrics").resolve("own.txt"), own);
        Programs.run(new ProcessBuilder(Programs.find("promtool"), "check", "metrics").redirectInput(file.toFile()));
        assertThat(own)
                .filteredOn(line -> line.startsWith("# TYPE") && !line.contains("_max "))
                .isNotEmpty()
                .allSatisfy(type -> assertThat(Project.ROOT.resolve("docs/monitoring.md"))
                        .content()
                        .contains(type.split(" ")[2]));
    }

    @ParameterizedTest
    @ValueSource(strings = {"/q/metrics", "/q/metrics/", "/q/metrics/prometheus"})
    void anIngressDoesNotPublishTheMetrics(String path) {
        assertThat(direct(Service.RESULTS)
                        .get(path, "X-Forwarded-For", Ports.LOOPBACK)
                        .status())
                .isEqualTo(404);
    }

    private static void revise(String date, JsonNode forecast) {
        long version = http.put("forecasts/" + SYSTEM + "/" + date, forecast).version();
        http.await(
                "schedules/" + SYSTEM + "/" + date,
                served -> served.at("/inputs/forecast").asLong() == version);
    }

    private static double await(String query) {
        return Eventually.until(
                        () -> Map.entry(query, values(query)),
                        found -> !found.getValue().isEmpty())
                .getValue()
                .get(0);
    }

    private static List<Double> values(String query) {
        JsonNode answer = prometheus
                .get("/api/v1/query?query=" + URLEncoder.encode(query, StandardCharsets.UTF_8))
                .json(200);
        return answer.at("/data/result")
                .valueStream()
                .map(series -> series.at("/value/1").asDouble(Double.NaN))
                .filter(Double::isFinite)
                .toList();
    }

    private static Http direct(Service service) {
        return new Http(SharedSystem.stack().replicas(service).get(0).address());
    }
}
