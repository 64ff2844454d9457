package io.gridmoth.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.gridmoth.formats.json.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SolveCommandTest {
    private static final String CASE = """
            {"system": {"timeZone": "Europe/Amsterdam", "thermalUnits": [
              {"id": "A", "minMw": 0, "maxMw": 100, "cost": {"linear": 20}},
              {"id": "B", "minMw": 0, "maxMw": 100, "cost": {"linear": 70}}]},
             "forecast": {"loadMw": [150, 150, %d]}}
            """;

    @TempDir
    Path directory;

    @Test
    void writesAScheduleThatVerifyAccepts() throws IOException {
        Path problem = problem(50);
        Path schedule = directory.resolve("schedule.json");

        Invocation run = Invocation.of("solve", problem, "--output", schedule);

        assertThat(run.out()).contains("FEASIBLE", "12,000.00");
        assertThat(run.status()).isZero();
        assertThat(Invocation.of("verify", problem, schedule).status()).isZero();
    }

    @Test
    void verboseReportsTheStagesOnStandardErrorAlone() throws IOException {
        Invocation run = Invocation.of("solve", problem(50), "--verbose");

        assertThat(run.err()).containsPattern("\\d s +objective +12,000.00 +bound +1[12],\\d{3}");
        assertThat(run.out()).doesNotContain("objective");
        assertThat(Invocation.of("solve", problem(50)).err()).isEmpty();
    }

    @Test
    void showsWhoRunsWhenAndTheReserve() throws IOException {
        Path problem = Files.writeString(directory.resolve("case.json"), """
                {"system": {"thermalUnits": [
                  {"id": "A", "minMw": 0, "maxMw": 100, "cost": {"linear": 20}},
                  {"id": "B", "minMw": 10, "maxMw": 100, "cost": {"linear": 70}, "commitment": {"startCosts": [{"cost": 45}]}}]},
                 "forecast": {"loadMw": [50, 150, 150], "reserveMw": 7, "availableMw": {"B": [0, 100, 100]}}}""");
        Path table = directory.resolve("schedule.csv");

        Invocation run = Invocation.of("solve", problem, "--output", table);

        assertThat(run.out())
                .containsPattern("for starts +45.00")
                .containsPattern("Starts +1")
                .contains("Required", "B     .^#");
        assertThat(Files.readAllLines(table).get(0))
                .contains("Reserve required (MW)")
                .endsWith("B on,Starts,Start cost");
        assertThat(Files.readAllLines(table).get(2)).endsWith(",1,1,45");
    }

    @Test
    void theNetworkExamplesShowTheirFullLineAndTheirPrices() {
        assertThat(Invocation.of("solve", Invocation.example("pjm-5")).out())
                .containsPattern("Cost +17,479.90")
                .containsPattern("Loading\nL6 +4 +5 +-240.0 +240.0 +100.0%")
                .contains("4    39.94\n3    30.00\n2    26.38\n1    16.98\n5    10.00");
        assertThat(Invocation.of("solve", Invocation.example("small-grid")).out())
                .contains("FEASIBLE", "Neighbour", "^ starts")
                .containsPattern("Hills-Town .* 100.0%");
    }

    @Test
    void thePapersAlgorithmsRefuseCommitmentAndReserveByName() {
        Path problem = Invocation.example("kazarlis-10");
        String[] words = {
            "kazarlis-10.json", "thermalUnits[0].commitment (U1 and 9 more)", "forecast.reserveMw", "nsga2"
        };

        Invocation.of("solve", problem, "--algorithm=nsga2").assertRefused(words);
        Invocation.of("pareto", problem, "--algorithm=nsga2").assertRefused(words);
        Invocation.of("compare", problem, "--algorithms=auto,nsga2").assertRefused(words);
    }

    @Test
    void stillWritesADayThatFallsShort() throws IOException {
        Path schedule = directory.resolve("schedule.json");

        Invocation run = Invocation.of("solve", problem(250), "--output", schedule);

        assertThat(run.status()).isEqualTo(3);
        assertThat(Json.parse(schedule).path("status").asText()).isEqualTo("SHORTFALL");
    }

    @Test
    void aDateGivesLocalTimesAcrossAClockChange() throws IOException {
        Path table = directory.resolve("schedule.csv");

        Invocation run = Invocation.of("solve", problem(50), "--date", "2026-03-29", "--output", table);

        assertThat(run.out()).contains("00:00", "01:00", "03:00").doesNotContain("02:00");
        assertThat(Files.readString(table)).contains("2026-03-29", "03:00");
    }

    @ParameterizedTest
    @ValueSource(strings = {"auto", "gadmfi"})
    void aSeedAndEvaluationsFixTheSchedule(String algorithm) {
        assertThat(powerMw(algorithm, 2)).isEqualTo(powerMw(algorithm, 1));
    }

    @Test
    void showsASmallSystemInKilowattsAndItsMoneyWithEnoughDigits() throws IOException {
        String microgrid = """
                {"system": {"thermalUnits": [{"id": "A", "minMw": 0, "maxMw": 0.005, "cost": {"linear": %s}}]},
                 "forecast": {"loadMw": [0.00325, 0.001]}}
                """;
        Path cheap = Files.writeString(directory.resolve("cheap.json"), microgrid.formatted("0.035"));
        Path dear = Files.writeString(directory.resolve("dear.json"), microgrid.formatted("2500000"));

        assertThat(Invocation.of("solve", cheap).out()).contains("Power in kW", "3.250", "0.00014875", "0.03500");
        assertThat(Invocation.of("solve", dear).out()).contains("10,625.00", "2,500,000\n");
    }

    @Test
    void refusesAnOutputThatIsTheCase() throws IOException {
        Path problem = problem(50);

        Invocation.of("solve", problem, "--output", problem).assertRefused("--output");

        assertThat(problem).hasContent(CASE.formatted(50));
    }

    private static JsonNode powerMw(String algorithm, int threads) {
        Invocation run = Invocation.of(
                "solve",
                Invocation.example("day-5"),
                "--algorithm=" + algorithm,
                "--evaluations=2000",
                "--threads=" + threads,
                "--output=-");
        return Json.parse(run.out()).required("powerMw");
    }

    private Path problem(int lastLoadMw) throws IOException {
        return Files.writeString(directory.resolve("case.json"), CASE.formatted(lastLoadMw));
    }
}
