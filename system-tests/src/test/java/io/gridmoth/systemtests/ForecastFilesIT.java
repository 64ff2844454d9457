package io.gridmoth.systemtests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.gridmoth.formats.json.CaseJson;
import io.gridmoth.formats.json.Json;
import io.gridmoth.formats.json.JsonCursor;
import io.gridmoth.local.Replica;
import io.gridmoth.local.Stack;
import io.gridmoth.local.process.Child;
import io.gridmoth.local.process.DataDirectory;
import io.gridmoth.local.proxy.Service;
import io.gridmoth.model.Series;
import io.gridmoth.systemtests.harness.Days;
import io.gridmoth.systemtests.harness.Http;
import io.gridmoth.systemtests.harness.Project;
import io.gridmoth.systemtests.harness.SharedSystem;
import java.io.IOException;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalTime;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ForecastFilesIT {
    private static final String DATE = "2031-05-21";

    /** What curl sends unless it is told otherwise. */
    private static final String[] FORM = {"Content-Type", "application/x-www-form-urlencoded"};

    private final Http http = SharedSystem.http();

    private static String file(double loadMw, double windKw) {
        return IntStream.range(0, 24)
                .mapToObj(hour -> DATE + " " + LocalTime.of(hour, 0) + ";" + loadMw + ";" + windKw)
                .collect(Collectors.joining("\n", "Start;Load (MW);Wind (kW)\n", "\n"));
    }

    private String day(String system) {
        http.put("systems/" + system, Days.SYSTEM).version();
        return "forecasts/" + system + "/" + DATE;
    }

    @Test
    void partsArriveTogetherAndAreRevisedApart() {
        String day = day("files-parts");
        List<CompletableFuture<Long>> writes = Stream.of(
                        "/renewables/north?column=Wind", "/renewables/south?column=Wind", "/load?column=Load")
                .map(part -> CompletableFuture.supplyAsync(
                        () -> http.put(day + part, file(150, 10_000), FORM).version()))
                .toList();
        assertThat(writes.stream().map(CompletableFuture::join)).doesNotHaveDuplicates();
        http.put(day + "/heat", "{\"heatMw\": 0}").version();

        long revised = http.put(day + "/renewables/north?column=Wind", file(0, 30_000), "Content-Type", "text/csv")
                .version();
        JsonNode schedule = http.await(
                "schedules/files-parts/" + DATE,
                served -> served.at("/inputs/forecast").asLong() == revised);

        assertThat(http.put(day + "/load?column=Load", file(150, 0)).version()).isEqualTo(revised);
        assertThat(schedule.at("/totals/cost").asDouble()).isCloseTo(24 * (100 * 20 + 10 * 70), within(1e-3));
        Days.verify(http, schedule);
    }

    @Test
    void twoReplicasNeverOverwriteEachOthersParts() throws IOException {
        String day = day("files-replicas");
        Stack.Options plan = Stack.Options.of(Project.ROOT, Project.emptyDirectory("second-forecast"), 0);
        try (DataDirectory data = DataDirectory.open(plan.data())) {
            Replica second = Replica.prepare(
                    Service.FORECAST, 2, plan, SharedSystem.stack().backends(), data);
            second.process().start();
            try {
                second.process().awaitReady();
                Http other = new Http(second.address());
                for (int round = 1; round <= 10; round++) {
                    String file = file(100 + round, 1000 * round);
                    CompletableFuture<Long> wind = CompletableFuture.supplyAsync(() ->
                            other.put(day + "/renewables/w?column=Wind", file).version());
                    http.put(day + "/load?column=Load", file).version();
                    wind.join();

                    JsonNode forecast = other.get(day).json(200);
                    assertThat(forecast).isEqualTo(http.get(day).json(200));
                    assertThat(forecast.at("/loadMw/0").asInt()).isEqualTo(100 + round);
                    assertThat(forecast.at("/renewables/0/availableMw/0").asInt())
                            .isEqualTo(round);
                }
            } finally {
                Child.stop(List.of(second.process()));
            }
        }
    }

    @Test
    void uncertaintyIsPublishedAsScenariosAndEachIsSolved() {
        String day = day("files-uncertain");
        http.put(day + "/renewables/hill", """
                {"windSpeedMs": 8, "turbine": {"ratedMw": 20, "cutInSpeedMs": 3, "ratedSpeedMs": 13, "cutOutSpeedMs": 25}}""").version();
        http.put(day + "/uncertainty", "{\"renewables\": [\"hill\"], \"scenarios\": 4}")
                .version();
        long version = http.put(day + "/load?column=Load", file(150, 0)).version();

        JsonNode schedule = http.await(
                "schedules/files-uncertain/" + DATE,
                served -> served.at("/inputs/forecast").asLong() == version);

        assertThat(http.get(day).json(200).get("scenarios")).hasSize(4);
        assertThat(schedule.get("scenarios")).hasSize(4);
        assertThat(schedule.at("/totals/cost").asDouble()).isCloseTo(24 * (100 * 20 + 40 * 70), within(1e-3));
        assertThat(schedule.at("/totals/expectedCost").asDouble())
                .isBetween(
                        schedule.at("/totals/lowestCost").asDouble(),
                        schedule.at("/totals/highestCost").asDouble());
    }

    @Test
    void aRevisedPlantKeepsItsMinimumAsFarAsItCan() {
        String day = day("files-minimum");
        http.put(day, "{\"loadMw\": 90, \"renewables\": [{\"id\": \"river\", \"availableMw\": 20, \"minMw\": 15}]}")
                .version();

        JsonNode answer =
                http.put(day + "/renewables/river?column=Wind", file(0, 12_000)).json(202);

        assertThat(answer.get("warnings").toString()).contains("minMw was lowered");
        assertThat(http.get(day).json(200).at("/renewables/0/minMw/0").asDouble())
                .isEqualTo(12);
    }

    @Test
    void refusalsNameTheParameterAndStoreNothing() {
        String day = day("files-refused");

        assertThat(http.put("forecasts/files-absent/" + DATE + "/load", file(1, 1))
                        .json(409)
                        .get("detail")
                        .asText())
                .contains("files-absent");
        assertThat(http.put(day + "/load", file(1, 1))
                        .json(400)
                        .at("/errors/0/field")
                        .asText())
                .isEqualTo("column");
        assertThat(http.put(day + "/load?colum=Load", file(1, 1))
                        .json(400)
                        .get("detail")
                        .asText())
                .contains("Did you mean \"column\"?");
        assertThat(http.put(day + "/load?column=Load", file(1, 1).replace("05:00;1.0", "05:00;"))
                        .json(400)
                        .get("detail")
                        .asText())
                .contains("from 05:00 to 06:00", "give fill=linear");
        assertThat(http.put(day + "/renewables/w?column=Wind", file(1, -9000))
                        .json(400)
                        .get("detail")
                        .asText())
                .contains("negative=zero");
        assertThat(http.put(day + "/renewables/cheap?column=Wind", file(1, 1))
                        .json(400)
                        .get("detail")
                        .asText())
                .contains("duplicate");
        assertThat(http.put(day + "/load", null).json(400).get("detail").asText())
                .contains("empty");
        assertThat(http.put(day + "/load", "--b\r\nContent-Disposition: form-data\r\n\r\n")
                        .status())
                .isEqualTo(415);
        assertThat(http.get(day).status()).isEqualTo(404);
    }

    @Test
    void filesAreConvertedWithoutASystem() throws IOException {
        byte[] units = Files.readAllBytes(Project.ROOT.resolve("examples/files/units.csv"));

        JsonNode imported = http.post("forecasts/import?a=quadratic&name=plants.csv&load=700,800", units, FORM)
                .json(200);
        JsonNode preview = http.post("forecasts/preview", file(150, 0)).json(200);
        JsonNode series = http.post(
                        "forecasts/series?column=Load&timeZone=UTC&period-minutes=30&date=" + DATE, file(150, 0))
                .json(200);

        assertThat(http.post("forecasts/import", units)
                        .json(400)
                        .at("/errors/0/field")
                        .asText())
                .isEqualTo("columns a, b and c");
        assertThat(CaseJson.read(imported.get("case")).forecast().loadMw()).isEqualTo(Series.of(700, 800));
        assertThat(preview.get("columns").findValuesAsText("name")).containsExactly("Start", "Load (MW)", "Wind (kW)");
        assertThat(preview.get("lastDate").asText()).isEqualTo(DATE);
        assertThat(series.get("mw")).hasSize(48);
    }

    @Test
    void thePublishedDaysMatch() throws IOException {
        Path expected = Project.shared("real/series/expected.json");
        int index = 0;
        for (JsonNode day : Json.parse(expected)) {
            String system = "files-published-" + index++;
            ObjectNode document = (ObjectNode) Json.parse(Days.SYSTEM);
            document.withObjectProperty("system")
                    .put("timeZone", day.get("timeZone").asText())
                    .set("periodMinutes", day.get("periodMinutes"));
            http.put("systems/" + system, document).version();
            String path = "forecasts/" + system + "/" + day.get("date").asText();

            http.put(
                            path + "/load?column=" + encoded(day.path("column")) + "&where="
                                    + encoded(day.path("where")),
                            Files.readAllBytes(
                                    expected.resolveSibling(day.get("file").asText())),
                            FORM)
                    .version();

            assertThat(numbers(http.get(path).json(200).get("loadMw")))
                    .as(day.get("file").asText())
                    .containsExactly(numbers(day.get("mw")), within(1e-6));
        }
    }

    private static String encoded(JsonNode text) {
        return URLEncoder.encode(text.asText(), StandardCharsets.UTF_8);
    }

    private static double[] numbers(JsonNode list) {
        return JsonCursor.read(list, JsonCursor::series).toArray(list.size());
    }
}
