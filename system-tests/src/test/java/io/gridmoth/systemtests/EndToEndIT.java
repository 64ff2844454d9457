package io.gridmoth.systemtests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.gridmoth.formats.json.Json;
import io.gridmoth.local.proxy.Service;
import io.gridmoth.systemtests.harness.Days;
import io.gridmoth.systemtests.harness.Http;
import io.gridmoth.systemtests.harness.Launch;
import io.gridmoth.systemtests.harness.Project;
import io.gridmoth.systemtests.harness.SharedSystem;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A day's way through the four packaged services. */
class EndToEndIT {
    private static final String DATE = "2020-07-06";
    private static final String FLEET = "{\"id\": \"cars\", \"maxChargeMw\": 10, \"finalEnergyMwh\": 48}";

    private final Http http = SharedSystem.http();

    @TempDir
    Path directory;

    @ParameterizedTest
    @ValueSource(strings = {"sfv", "svf", "fsv", "fvs", "vsf", "vfs"})
    void joinsTheInputsInAnyOrder(String order) {
        String system = "order-" + order;
        Map<Character, Long> versions = new HashMap<>();
        for (char input : order.toCharArray()) {
            Http.Answer answer = switch (input) {
                case 's' -> http.put("systems/" + system, Days.SYSTEM);
                case 'f' -> http.put("forecasts/" + system + "/" + DATE, Days.forecast(150));
                default -> http.put("fleets/" + system + "/cars/days/" + DATE, FLEET);
            };
            versions.put(input, answer.version());
        }

        JsonNode revision = http.await(
                "schedules/" + system + "/" + DATE,
                served -> served.path("fleetMw").has("cars"));

        assertThat(revision.at("/inputs/system").asLong()).isEqualTo(versions.get('s'));
        assertThat(revision.at("/inputs/forecast").asLong()).isEqualTo(versions.get('f'));
        assertThat(revision.at("/inputs/fleets/cars").asLong()).isEqualTo(versions.get('v'));
        assertThat(revision.at("/totals/cost").asDouble()).isCloseTo(24 * (100 * 20 + 50 * 70) + 48 * 70, within(0.01));
        assertThat(revision.at("/pricePerMwh/0").asDouble()).isCloseTo(70, within(1e-3));
        Days.verify(http, revision);
    }

    @Test
    void schedulesAPublishedDayOf73Units() throws Exception {
        Path problem = Project.shared("cases/rts-gmlc-2020-07-06-pev.json");
        Path schedule = directory.resolve("schedule.json");

        submit(problem, "rts", "--output", schedule).exitsWith(0);

        JsonNode stored = http.get("schedules/rts/" + DATE).json(200);
        assertThat(schedule).hasContent(Json.pretty(stored));
        assertThat(stored.at("/totals/cost").asDouble()).isBetween(2e6, 2_093_517.0);
        Launch.of("verify", problem, schedule).exitsWith(0);
    }

    @Test
    void submitReplacesTheDaysInputsAndRepeatsNothing() throws IOException {
        ObjectNode problem = small(150);
        problem.putArray("fleets").add(Json.parse(FLEET));
        assertThat(submit(problem, "replace").exitsWith(0).out())
                .contains("FEASIBLE", "135,360.00", "23:00", "Revision 1 ");
        assertThat(submit(problem, "replace").exitsWith(0).out()).contains("Revision 1 ");

        problem.remove("fleets");
        assertThat(submit(problem, "replace").exitsWith(0).out()).contains("132,000.00");

        ((ObjectNode) problem.at("/system/thermalUnits/1/cost")).put("linear", 80);
        assertThat(submit(problem, "replace").exitsWith(0).out()).contains("144,000.00");
        assertThat(http.get("schedules/replace/" + DATE + "/revisions/1")
                        .json(200)
                        .at("/totals/cost")
                        .asDouble())
                .isCloseTo(135_360, within(0.01));
    }

    @Test
    void aDayThatCannotBeMetIsStoredAsAShortfall() throws IOException {
        Path table = directory.resolve("schedule.csv");

        assertThat(submit(small(250), "short", "--output", table).exitsWith(3).out())
                .contains("SHORTFALL", "50");

        JsonNode revision = http.get("schedules/short/" + DATE).json(200);
        assertThat(revision.at("/shortfall/powerMw/5").asDouble()).isCloseTo(50, within(1e-6));
        assertThat(Files.readString(table))
                .isEqualTo(http.get("schedules/short/" + DATE, "Accept", "text/csv")
                        .text());
        Days.verify(http, revision);
    }

    @Test
    void submitSendsNothingOfACaseThatIsNotAWholeDay() throws IOException {
        assertThat(submit(Project.example("static-3"), "partial").exitsWith(2).err())
                .contains("forecast.loadMw", "24 periods");
        assertThat(http.get("systems/partial").status()).isEqualTo(404);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            systems/bad                   | {"system":                                        | line 1
            systems/bad                   | {"system": {"thermalUnit": []}}                   | thermalUnits
            forecasts/bad/2020-07-06      | {"loadMw": [1, NaN]}                              | NaN
            forecasts/bad/2020-07-06      | {"loadMw": [1, "much"]}                           | much
            forecasts/bad/2020-02-30      | {"loadMw": [1]}                                   | 2020-02-30
            fleets/bad/v/days/2020-07-06  | {"maxChargeMw": -1}                               | maxChargeMw
            """)
    void refusesBadInputAndKeepsNoneOfIt(String path, String body, String named) {
        Http.Answer answer = http.put(path, body);

        assertThat(answer.status()).isBetween(400, 422);
        assertThat(answer.headers().firstValue("Content-Type").orElse("")).startsWith("application/problem+json");
        assertThat(answer.text()).contains(named).doesNotContain("Exception");
        assertThat(http.get(path).status()).isIn(400, 404);
    }

    @ParameterizedTest
    @EnumSource(Service.class)
    void eachServiceShowsItsHealthMetricsAndApi(Service service) {
        String base = "/services/" + service.label() + "/q/";

        assertThat(http.get(base + "health").json(200).path("status").asText()).isEqualTo("UP");
        assertThat(http.get(base + "metrics").text()).contains("jvm_memory_used_bytes");
        assertThat(http.get(base + "openapi").text()).contains("/api/v1/" + service.segment());
    }

    private static ObjectNode small(double loadMw) {
        return ((ObjectNode) Json.parse(Days.SYSTEM)).set("forecast", Days.forecast(loadMw));
    }

    private Launch submit(ObjectNode problem, String system, Object... options) throws IOException {
        return submit(Files.write(directory.resolve("case.json"), Json.compact(problem)), system, options);
    }

    private Launch submit(Path problem, String system, Object... options) throws IOException {
        return Launch.of(Stream.concat(
                        Stream.of("submit", problem, "--system", system, "--date", DATE, "--url", http.address()),
                        Stream.of(options))
                .toArray());
    }
}
