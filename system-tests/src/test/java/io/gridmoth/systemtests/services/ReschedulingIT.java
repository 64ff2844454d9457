package io.gridmoth.systemtests.services;

import static io.gridmoth.systemtests.services.Scheduling.DATE;
import static io.gridmoth.systemtests.services.Scheduling.asOf;
import static io.gridmoth.systemtests.services.Scheduling.firstRevision;
import static io.gridmoth.systemtests.services.Scheduling.revise;
import static io.gridmoth.systemtests.services.Scheduling.schedule;
import static io.gridmoth.systemtests.services.Scheduling.status;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.gridmoth.formats.json.Json;
import io.gridmoth.systemtests.harness.Days;
import io.gridmoth.systemtests.harness.Http;
import io.gridmoth.systemtests.harness.SharedSystem;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ReschedulingIT {
    private final Http http = SharedSystem.http();

    @Test
    void aChangeAtNoonKeepsTheMorningAndTheEarlierRevision() {
        JsonNode first = firstRevision(http, "noon");
        JsonNode second = revise(http, "noon", 180, asOf("12:00"));

        assertThat(second.path("revision").asInt()).isEqualTo(2);
        assertThat(second.at("/powerMw/dear/11")).isEqualTo(first.at("/powerMw/dear/11"));
        assertThat(second.at("/powerMw/dear/12").asDouble()).isCloseTo(80, within(1e-4));
        assertThat(Days.verify(http, second).periods()).isEqualTo(12);
        assertThat(http.get(schedule("noon") + "/revisions/1").json(200)).isEqualTo(first);
        assertThat(http.get(schedule("noon"), "Accept", "text/csv").text().lines())
                .hasSize(25);
        JsonNode page = http.get(schedule("noon") + "/revisions?limit=1").json(200);
        assertThat(page.path("next").asInt()).isEqualTo(1);
        JsonNode rest = http.get(schedule("noon") + "/revisions?after=1").json(200);
        assertThat(rest.at("/revisions/0/changes/movedMwh").asDouble()).isCloseTo(360, within(1e-3));
    }

    @Test
    void telemetryAndAnOutageEachGiveARevision() {
        firstRevision(http, "meter");
        String reading = "{\"at\":\"" + DATE + "T%s:00Z\",\"powerMw\":{\"%s\":42}}";
        String route = "systems/meter/telemetry" + asOf("12:00");
        long version = http.post(route, reading.formatted("12:00", "cheap")).version();
        JsonNode measured =
                http.await(schedule("meter"), day -> day.path("revision").asInt() == 2);

        assertThat(Days.verify(http, measured).system().thermalUnits().get(0).initialMw())
                .isEqualTo(42);
        assertThat(http.post(route, reading.formatted("12:00", "cheap")).version())
                .as("a repeat")
                .isEqualTo(version);
        assertThat(http.post(route, reading.formatted("12:00", "chep"))
                        .json(400)
                        .path("detail")
                        .asText())
                .contains("Did you mean \"cheap\"");

        http.put("forecasts/meter/" + DATE + "/availability/cheap" + asOf("18:00"), "{\"availableMw\":0}")
                .version();
        JsonNode tripped =
                http.await(schedule("meter"), day -> day.path("revision").asInt() == 3);
        assertThat(tripped.at("/shortfall/powerMw/17").asDouble()).isZero();
        assertThat(tripped.at("/shortfall/powerMw/18").asDouble()).isCloseTo(50, within(1e-4));
    }

    @Test
    void aLineThatTripsMovesTheRestOfItsDayAndTheEveningBefore() {
        String next = LocalDate.parse(DATE).plusDays(1).toString();
        String battery = "{\"maxChargeMw\":50,\"maxDischargeMw\":50,\"minEnergyMwh\":0,\"maxEnergyMwh\":300,"
                + "\"chargeEfficiency\":0.9,\"bus\":\"south\"}";
        http.put("systems/lines", Days.NETWORK).version();
        for (String date : List.of(DATE, next)) {
            http.put("fleets/lines/battery/days/" + date, battery).version();
            http.put("forecasts/lines/" + date, Days.forecast(70)).version();
        }
        http.await(schedule("lines"), day -> day.at("/inputs/next").isObject());
        http.await("schedules/lines/" + next, day -> true);
        String outage = "{\"availableMw\":0}";
        assertThat(http.put("forecasts/lines/" + next + "/availability/wset", outage)
                        .json(400)
                        .path("detail")
                        .asText())
                .contains("west");

        long version = http.put("forecasts/lines/" + next + "/availability/west" + asOf("12:00"), outage)
                .version();
        JsonNode today = http.await(
                schedule("lines"), day -> day.at("/inputs/next/forecast").asLong() == version);
        assertThat(Days.verify(http, today).periods()).isEqualTo(12);
        assertThat(today.at("/fleetEnergyMwh/battery/23").asDouble()).isCloseTo(24 * 10, within(1e-3));
        JsonNode tomorrow = http.await(
                "schedules/lines/" + next, day -> day.at("/totals/cost").asDouble() < 24 * 60 * 20 + 1);
        Days.verify(http, tomorrow);
        assertThat(tomorrow.at("/flowMw/west/0").asDouble(1)).isZero();

        http.put("forecasts/lines/" + DATE + "/availability/east" + asOf("22:00"), outage)
                .version();
        JsonNode tripped =
                http.await(schedule("lines"), day -> day.path("frozenPeriods").asInt() == 22);
        Days.verify(http, tripped);
        assertThat(tripped.at("/flowMw/east/21")).isEqualTo(today.at("/flowMw/east/21"));
        assertThat(tripped.at("/flowMw/west/22").asDouble()).isCloseTo(60, within(1e-3));
        assertThat(http.get(schedule("lines"), "Accept", "text/csv").text()).contains("west", "south");
    }

    @Test
    void aCommittedDayTakesItsPartsAndATrip() {
        String rules = "\"minMw\": 20, \"commitment\": {\"minDownHours\": 2, \"startCosts\": [{\"cost\": 500}]}";
        http.put("systems/switched", Days.SYSTEM.replace("\"dear\", \"minMw\": 0", "\"dear\", " + rules))
                .version();
        assertThat(revise(http, "switched", 90, "").at("/on/dear/12").asInt(-1)).isZero();
        String day = "forecasts/switched/" + DATE;
        assertThat(http.put(day + "/must-run/daer", "{\"mustRun\":1}")
                        .json(400)
                        .at("/errors/0/field")
                        .asText())
                .isEqualTo("mustRun.daer");

        http.put(day + "/must-run/cheap" + asOf("06:00"), "{\"mustRun\":1}").version();
        long version =
                http.put(day + "/reserve" + asOf("06:00"), "{\"reserveMw\":30}").version();
        JsonNode held = http.await(
                schedule("switched"), served -> served.at("/inputs/forecast").asLong() == version);
        assertThat(Days.verify(http, held).forecast().mustRun()).containsOnlyKeys("cheap");
        assertThat(held.at("/starts/dear/6").asInt()).isEqualTo(1);

        http.post(
                        "systems/switched/telemetry" + asOf("12:00"),
                        "{\"at\":\"" + DATE + "T12:00:00Z\",\"on\":{\"dear\":false}}")
                .version();
        JsonNode tripped = http.await(
                schedule("switched"), served -> served.path("frozenPeriods").asInt() == 12);
        Days.verify(http, tripped);
        assertThat(tripped.at("/totals/startCost").asDouble()).isEqualTo(1000);
        JsonNode shortMwh = http.get("schedules?system=switched").json(200).at("/days/0/newest/shortfallMwh");
        assertThat(shortMwh.path("reserve").asDouble()).isCloseTo(2 * 20, within(1e-4));
        assertThat(shortMwh.path("unserved").asDouble()).isZero();
    }

    @Test
    void writesAtOnceGetVersionsOfTheirOwnAndFewRevisions() throws Exception {
        firstRevision(http, "burst");
        List<Callable<Long>> writes = IntStream.range(0, 40)
                .<Callable<Long>>mapToObj(k -> () -> http.put("forecasts/burst/" + DATE, Days.forecast(100 + k))
                        .version())
                .toList();
        ExecutorService threads = Executors.newFixedThreadPool(8);
        TreeMap<Long, Integer> loads = new TreeMap<>();
        for (Future<Long> version : threads.invokeAll(writes)) {
            loads.put(version.get(), 100 + loads.size());
        }
        threads.shutdown();
        JsonNode newest =
                http.await(schedule("burst"), day -> day.at("/inputs/forecast").asLong() == loads.lastKey());

        assertThat(loads).hasSize(40);
        assertThat(newest.at("/loadMw/0").asInt()).isEqualTo(loads.lastEntry().getValue());
        assertThat(newest.path("revision").asInt()).isLessThan(40);
    }

    @Test
    void aFailedSolveShowsItsCauseAndMarksTheLastSchedule() {
        firstRevision(http, "failing");
        String tag = http.get(schedule("failing")).headers().firstValue("ETag").orElseThrow();
        assertThat(http.get(schedule("failing"), "If-None-Match", tag).status()).isEqualTo(304);
        http.put(
                        "systems/failing" + asOf("00:00"),
                        Days.SYSTEM.replace("\"thermalUnits\"", "\"periodMinutes\":15,\"thermalUnits\""))
                .version();

        JsonNode status =
                http.await(status("failing"), day -> day.path("state").asText().equals("FAILED"));
        assertThat(status.at("/errors/0/field").asText()).isEqualTo("forecast.loadMw");
        assertThat(status.path("detail").asText()).contains("24", "96");
        JsonNode stale =
                http.await(schedule("failing"), day -> day.path("outOfDate").asBoolean());
        assertThat(stale.at("/dayStatus/errors")).isEqualTo(status.path("errors"));
        assertThat(http.get(schedule("failing"), "If-None-Match", tag).status()).isEqualTo(200);
        assertThat(http.get("schedules?system=failing")
                        .json(200)
                        .at("/days/0/outOfDate")
                        .asBoolean())
                .isTrue();

        http.put("forecasts/failing/" + DATE, "{\"loadMw\":150}").version();
        JsonNode mended =
                http.await(schedule("failing"), day -> day.path("revision").asInt() == 2);
        assertThat(mended.has("outOfDate")).isFalse();
        assertThat(mended.path("lossMw")).hasSize(96);
    }

    @Test
    void aPapersAlgorithmThatEndsOutsideTheLimitsFailsTheDayUntilItIsReplaced() {
        String system =
                Days.SYSTEM.replace("\"timeLimitSeconds\": 1", "\"timeLimitSeconds\": 0.2, \"algorithm\": \"%s\"");
        assertThat(http.put("systems/paper", system.formatted("gadmfl"))
                        .json(400)
                        .path("detail")
                        .asText())
                .contains("gadmfi");
        http.put("systems/paper", system.formatted("gadmfi")).version();
        assertThat(revise(http, "paper", 150, "").at("/solver/algorithm").asText())
                .isEqualTo("gadmfi");

        http.put("forecasts/paper/" + DATE, Days.forecast(250)).version();
        JsonNode stale =
                http.await(schedule("paper"), day -> day.path("outOfDate").asBoolean());
        assertThat(stale.path("revision").asInt()).isEqualTo(1);
        assertThat(stale.at("/dayStatus/detail").asText()).contains("gadmfi ended outside the limits");

        http.put("systems/paper", system.formatted("auto")).version();
        JsonNode second =
                http.await(schedule("paper"), day -> day.path("revision").asInt() == 2);
        assertThat(second.path("status").asText()).isEqualTo("SHORTFALL");
    }

    @Test
    void uncertaintyGivesScenariosAndTheirRisk() {
        http.put("systems/risk", Days.SYSTEM).version();
        http.put("forecasts/risk/" + DATE, Days.forecast(195).set("uncertainty", Json.object()))
                .version();

        JsonNode revision = http.await(schedule("risk"), day -> true);

        assertThat(Days.verify(http, revision).forecast().scenarios()).hasSize(10);
        assertThat(revision.at("/totals/expectedCost").asDouble()).isPositive();
        assertThat(revision.at("/totals/costStandardDeviation").asDouble()).isPositive();
        assertThat(revision.at("/totals/shortfallProbability").asDouble()).isPositive();
    }

    @Test
    void theRealClockFreezesAWriteThatNamesNoInstant() {
        // It is about noon in this zone, whenever the test runs.
        ZoneId zone = ZoneId.of(
                "Etc/GMT%+d".formatted(OffsetDateTime.now(ZoneOffset.UTC).getHour() - 12));
        String day = "today/" + LocalDate.now(zone);
        http.put(
                        "systems/today",
                        Days.SYSTEM.replace("\"thermalUnits\"", "\"timeZone\":\"" + zone + "\",\"thermalUnits\""))
                .version();
        http.put("forecasts/" + day, "{\"loadMw\":150}").version();
        assertThat(http.await("schedules/" + day, first -> true)
                        .path("frozenPeriods")
                        .asInt())
                .isZero();

        http.put("forecasts/" + day, "{\"loadMw\":160}").version();

        JsonNode second =
                http.await("schedules/" + day, next -> next.path("revision").asInt() == 2);
        assertThat(second.path("frozenPeriods").asInt()).isBetween(13, 14);
    }

    @Test
    void aDayThatIsOverTakesANewSystemOnlyWhenAsked() {
        firstRevision(http, "over");
        long version = http.put("systems/over", Days.SYSTEM.replace("70", "90")).version();
        assertThat(http.get(status("over")).json(200).path("state").asText()).isEqualTo("CURRENT");

        http.post(status("over") + "/solve", null).version();
        JsonNode study =
                http.await(schedule("over"), day -> day.path("revision").asInt() == 2);
        assertThat(study.at("/inputs/system").asLong()).isEqualTo(version);
    }
}
