package io.gridmoth.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import io.gridmoth.formats.json.CaseJson;
import io.gridmoth.formats.json.Json;
import io.gridmoth.formats.json.ScheduleJson;
import io.gridmoth.model.Shortfall;
import io.gridmoth.model.verify.Verifier;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PlanCommandTest {
    private static final Path ISLAND = Invocation.example("vehicles/island");
    private static final Path SESSIONS = ISLAND.resolveSibling("sessions.csv");
    private static final Path DEPOT = ISLAND.resolveSibling("depot.csv");
    private static final Path PRICES = ISLAND.getParent().resolveSibling("files/prices.csv");

    @TempDir
    Path directory;

    private static Invocation plan(Path sessions, String date, Object... options) {
        Stream<Object> words = Stream.of("plan", ISLAND, sessions, "--date", date, "--evaluations", 1000);
        return Invocation.of(Stream.concat(words, Stream.of(options)).toArray());
    }

    @Test
    void theExampleGivesPlansThatAddUpToAVerifiedScheduleAndSaveMoney() {
        Invocation run = plan(SESSIONS, "2026-06-10", "--ocpp", "1.6", "--output", "-");

        assertThat(run.status()).as(run.err()).isZero();
        assertThat(run.err()).contains("Planned 30 vehicles", "Saved against charging on arrival");
        JsonNode result = Json.parse(run.out());
        assertAddUp(result);
        assertThat(Verifier.verify(
                                CaseJson.read(result.get("case")),
                                ScheduleJson.read(result.get("schedule")).dispatch(),
                                Shortfall.NONE,
                                Verifier.TOLERANCE_MW)
                        .violations())
                .isEmpty();
        assertThat(result.at("/schedule/savings/cost").asDouble()).isPositive();
        assertThat(result.get("plans").findValuesAsText("ocpp")).containsOnly("1.6", "2.1");
    }

    @Test
    void aDepotNeedsOnlyPricesAndSessionsAndItsDaysInTurnAddUp() {
        Path first = directory.resolve("first.json");

        JsonNode both = Json.parse(depot("2026-06-10", "--days", 2, "-o", "-").out());
        depot("2026-06-10", "-o", first);
        JsonNode after =
                Json.parse(depot("2026-06-11", "--after", first, "-o", "-").out());
        JsonNode alone = Json.parse(depot("2026-06-11", "-o", "-").out());

        assertThat(drawnKwh(both)).isCloseTo(395, within(0.01));
        assertThat(both.at("/schedule/fleetMw/vehicles")).hasSize(48).allMatch(mw -> mw.asDouble() < 0.050001);
        for (JsonNode second : List.of(after, alone)) {
            assertThat(drawnKwh(Json.parse(first)) + drawnKwh(second)).isCloseTo(395, within(0.01));
            assertThat(saving(Json.parse(first)) + saving(second)).isCloseTo(saving(both), within(0.01));
        }
        assertThat(after.get("warnings")).noneMatch(text -> text.asText().contains("--after"));
        assertThat(alone.get("warnings")).anyMatch(text -> text.asText().contains("--after"));
        depot("2026-06-10", "--after", first).assertRefused("end at 2026-06-11T00:00+02:00");
    }

    @Test
    void twoDaysInTurnWithSurplusWindGiveAnOvernightCarItsNeedOnce() throws IOException {
        Path windy = Files.writeString(directory.resolve("windy.json"), """
                {"system": {"thermalUnits": [{"id": "gas", "minMw": 0, "maxMw": 1, "cost": {"linear": 80}}]},
                 "forecast": {"loadMw": [%s0.1], "renewables": [{"id": "wind", "availableMw": 0.5}]}}
                """.formatted("0.1, ".repeat(23)));
        Path file = write("id,arrival,departure,energyKwh,maxChargeKw\na,2027-01-10 18:00,2027-01-11 07:00,40,7.4\n");

        double kwh = Stream.of("2027-01-10", "2027-01-11")
                .map(date -> Invocation.of("plan", windy, file, "--date", date, "-o", "-"))
                .mapToDouble(run -> drawnKwh(Json.parse(run.out())))
                .sum();

        assertThat(kwh).isCloseTo(40, within(0.01));
    }

    @Test
    void aFlagThatCannotApplyIsRefused() {
        Invocation.of("plan", PRICES, DEPOT, "--date", "2026-06-10").assertRefused("--time-zone", "read as prices");
        plan(SESSIONS, "2026-06-10", "--days", 2).assertRefused("--days", "is a case");
        plan(SESSIONS, "2026-06-10", "--connection-kw", -5).assertRefused("--connection-kw", "-5");
        plan(SESSIONS, "2026-06-10", "--after", ISLAND).assertRefused("has no plans");
    }

    @Test
    void threeChargersShareTwentyKilowattsRoundedDown() throws IOException {
        String stay = ",2026-06-10 12:00,2026-06-10 15:00,20,6.666666667\n";
        Path file = write("id,arrival,departure,energyKwh,maxChargeKw\na" + stay + "b" + stay + "c" + stay);

        JsonNode result =
                Json.parse(plan(file, "2026-06-10", "--ocpp", "1.6", "-o", "-").out());

        assertThat(result.at("/schedule/fleetMw/vehicles/13").asDouble()).isCloseTo(0.02, within(1e-8));
        assertThat(result.get("plans").findValuesAsText("limit")).containsExactly("6666.6", "6666.6", "6666.6");
    }

    @Test
    void rejectedRowsAndCarsThatFallShortAreNamed() throws IOException {
        Path file = write("""
                Nr;Kommt;Geht;kWh
                a;10.06.2026 08:00;10.06.2026 10:00;30
                b;13.06.2026 08:00;;5
                """);

        Invocation run = plan(
                file,
                "2026-06-10",
                "--column=id=Nr",
                "--column=arrival=Kommt",
                "--column=departure=Geht",
                "--charger-kw=11");

        assertThat(run.status()).as(run.err()).isZero();
        assertThat(run.out()).contains("line 3: departure (Geht) is missing.", "a leaves 8.00 kWh short.");
    }

    @Test
    void aDayThatDoesNotFitIsRefused() {
        plan(SESSIONS, "2026-03-29").assertRefused("has 23 periods", "the case has 24");
        Invocation elsewhen = plan(SESSIONS, "2026-07-01");

        assertThat(elsewhen.status()).isEqualTo(2);
        assertThat(elsewhen.err()).contains("The sessions run from 2026-06-09 to 2026-06-11");
    }

    @Test
    void plansAreATableInWhichNoIdIsAFormula() throws IOException {
        Path file = write("id,arrival,departure,energyKwh,maxChargeKw\n=1+1,2026-06-10 00:30,2026-06-10 02:00,20,11\n");
        Path table = directory.resolve("plans.csv");

        plan(file, "2026-06-10", "--output", table);

        assertThat(Files.readAllLines(table).get(0))
                .startsWith("Session,Arrival,Departure,Short (kWh),00:00+02:00 (kW),");
        assertThat(Files.readAllLines(table).get(1))
                .startsWith("'=1+1,2026-06-10T00:30:00+02:00,2026-06-10T02:00:00+02:00,3.5,5.5,11,0,");
    }

    @ParameterizedTest
    @CsvSource({
        "acn_office001.json, America/Los_Angeles, 2019-12-09, 1481, 0, 0",
        "elaadnl_2019.csv, Europe/Amsterdam, 2019-10-15, 5000, 0, 0",
        "norway_apartments.csv, Europe/Oslo, 2020-01-15, 6827, 34, 17"
    })
    void aPublishedFileIsAccountedForAndADayOfItPlanned(
            String name, String zone, String date, int accepted, int withoutDeparture, int withoutDuration)
            throws IOException {
        Path file = Invocation.SHARED.resolve("real/charging").resolve(name);
        assumeTrue(Files.exists(file), () -> file + " is absent");
        Path island = Files.writeString(
                directory.resolve("case.json"), Files.readString(ISLAND).replace("Europe/Amsterdam", zone));

        Invocation run = Invocation.of("plan", island, file, "--date", date, "--charger-kw", 6.6, "-o", "-");

        assertThat(run.status()).as(run.err()).isZero();
        JsonNode result = Json.parse(run.out());
        List<String> reasons = result.get("rejected").findValuesAsText("reason");
        assertThat(result.get("accepted").asInt()).isEqualTo(accepted);
        assertThat(reasons).hasSize(withoutDeparture + withoutDuration);
        assertThat(reasons).filteredOn(reason -> reason.endsWith("is missing.")).hasSize(withoutDeparture);
        assertThat(reasons)
                .filteredOn(reason -> reason.contains("is not after"))
                .hasSize(withoutDuration);
        assertThat(result.get("plans")).isNotEmpty();
        assertAddUp(result);
    }

    private static Invocation depot(String date, Object... options) {
        Stream<Object> words =
                Stream.of("plan", PRICES, DEPOT, "--date", date, "--time-zone=Europe/Amsterdam", "--connection-kw=50");
        return Invocation.of(Stream.concat(words, Stream.of(options)).toArray());
    }

    private static double drawnKwh(JsonNode result) {
        double kwh = 0;
        for (JsonNode plan : result.get("plans")) {
            for (JsonNode kw : plan.get("kw")) {
                kwh += kw.asDouble();
            }
        }
        return kwh;
    }

    private static double saving(JsonNode result) {
        return result.at("/schedule/savings/cost").asDouble();
    }

    private static void assertAddUp(JsonNode result) {
        for (int t = 0; t < 24; t++) {
            double kw = 0;
            for (JsonNode plan : result.get("plans")) {
                kw += plan.get("kw").get(t).asDouble();
            }
            assertThat(kw / 1000)
                    .isCloseTo(result.at("/schedule/fleetMw/vehicles/" + t).asDouble(), within(1e-6));
        }
    }

    private Path write(String text) throws IOException {
        return Files.writeString(directory.resolve("sessions.csv"), text);
    }
}
