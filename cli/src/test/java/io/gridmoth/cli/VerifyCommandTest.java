package io.gridmoth.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import io.gridmoth.formats.json.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class VerifyCommandTest {
    private static final String CASE = """
            {"system": {"timeZone": "Europe/Amsterdam", "thermalUnits": [
              {"id": "A", "minMw": 0, "maxMw": 100, "rampUpMwPerHour": 30, "initialMw": 50, "cost": {"linear": 20}}]},
             "forecast": {"loadMw": [60, 80], "scenarios": [{"probability": 1, "loadMw": [60, 70]}]}}
            """;

    @TempDir
    Path directory;

    @ParameterizedTest
    @CsvSource({
        "cmfo-table-8, 3", "cmfo-table-a3, 3", "cmfo-table-a4, 0", "gadmfi-table-10, 0",
        "gadmfi-table-11, 0", "gadmfi-table-13, 0", "gadmfi-table-14, 0", "modecso-table-6, 0"
    })
    void judgesThePapersSchedules(String name, int status) {
        Path printed = Invocation.SHARED.resolve("printed/" + name + ".json");
        assumeTrue(Files.exists(printed));
        Path problem = Invocation.example(Json.parse(printed).path("caseName").asText());

        Invocation run = Invocation.of("verify", problem, printed, "--tolerance", "0.11");

        assertThat(run.status()).as(run.toString()).isEqualTo(status);
    }

    @Test
    void recomputesTheTotalsOfBareTables() throws IOException {
        Invocation run = verify("{'powerMw': {'A': [60, 80]}}");

        assertThat(run.out()).contains("Passed", "2,800.00");
        assertThat(run.status()).isZero();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            'powerMw': {'A': [60, 95]}                                      | period 2: A's change of 35 MW
            'powerMw': {'A': [60, 80]}, 'totals': {'cost': 2799}            | totals.cost is 2799, but the tables give 2800
            'powerMw': {'A': [60, 80]}, 'totals': {'lowerBound': 2801}      | above the objective of 2800
            'powerMw': {'A': [60, 70]}, 'shortfall': {'powerMw': [0, 10]}   | the status is not SHORTFALL
            'powerMw': {'A': [60, 80]}, 'scenarios': [{'powerMw': {'A': [60, 80]}}] | scenario 1, period 2: the power
            """)
    void namesWhatDoesNotHold(String fields, String message) throws IOException {
        Invocation run = verify("{" + fields + "}");

        assertThat(run.out()).contains(message, "Failed");
        assertThat(run.status()).isEqualTo(3);
    }

    @Test
    void passesAShortfallThatIsAdmitted() throws IOException {
        Invocation run =
                verify("{'status': 'SHORTFALL', 'powerMw': {'A': [60, 70]}, 'shortfall': {'powerMw': [0, 10]}}");

        assertThat(run.out()).contains("Passed", "shortfall of 10 MWh");
        assertThat(run.status()).isZero();
    }

    @Test
    void checksARevisionFromItsFirstOpenPeriod() throws IOException {
        String revision = "{'revision': 2, 'start': '2026-01-09T23:00:00Z', 'frozenPeriods': 2, 'totals': {'cost': 1},"
                + " 'powerMw': {'A': [999, 50, 60, %d], 'removed': [5, 5, 0, 0]}}";

        assertThat(verify(revision.formatted(80)).status()).isZero();
        assertThat(verify(revision.formatted(81)).out()).contains("03:00: the power balance is 1 MW over");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            'reserveMw': {'A': [99, 5, 5], 'gone': [1, 0, 0]}                                    | 0 | Passed
            'reserveMw': {'A': [99, 5, 1]}                                                       | 3 | period 3
            'reserveMw': {'A': [99, 5, 1]}, 'shortfall': {'reserveMw': [0, 0, 4]}                | 3 | lacking reserve is 4 MWh
            'status': 'SHORTFALL', 'shortfall': {'reserveMw': [9, 5, 5]}                         | 0 | lacks 10 MWh of reserve
            """)
    void checksTheStatesAndTheReserveOfARevision(String fields, int status, String text) throws IOException {
        Path problem = Files.writeString(directory.resolve("case.json"), """
                {"system": {"thermalUnits": [{"id": "A", "minMw": 0, "maxMw": 100, "cost": {"linear": 20},
                   "commitment": {"initiallyOn": false, "startCosts": [{"cost": 75}]}}]},
                 "forecast": {"loadMw": [60, 80], "reserveMw": 5}}""");
        String revision =
                "{'frozenPeriods': 1, 'powerMw': {'A': [0, 60, 80]}, 'on': {'A': [0, 1, 1], 'gone': [1, 0, 0]}, "
                        + fields + "}";

        Invocation run = Invocation.of(
                "verify", problem, Files.writeString(directory.resolve("revision.json"), revision.replace('\'', '"')));

        assertThat(run.out()).contains(text, "2,875.00", "75.00\n");
        assertThat(run.status()).isEqualTo(status);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            'marketMw': {'M': [9, 4]}, 'flowMw': {'gone': [9, 0]}                                 | 3 | island of bus B is 4 MW short
            'marketMw': {'M': [9, 4]}, 'shortfall': {'busMw': {'A': [0, -4], 'B': [0, 4]}}        | 3 | the shortfall is 8 MWh
            'marketMw': {'M': [9, 0]}, 'status': 'SHORTFALL', 'shortfall': {'powerMw': [1, 4], 'busMw': {'B': [0, 4], 'gone': [1, 0]}} | 0 | shortfall of 4 MWh
            """)
    void checksTheIslandsOfARevisionWithoutUnits(String fields, int status, String text) throws IOException {
        Path problem = Files.writeString(directory.resolve("case.json"), """
                {"system": {"network": {"buses": [{"id": "A"}, {"id": "B", "loadShare": 1}]}},
                 "forecast": {"loadMw": [4], "markets": [{"id": "M", "pricePerMwh": 30, "bus": "A"}]}}""");
        String revision = "{'frozenPeriods': 1, " + fields + "}";

        Invocation run = Invocation.of(
                "verify", problem, Files.writeString(directory.resolve("revision.json"), revision.replace('\'', '"')));

        assertThat(run.out()).contains(text);
        assertThat(run.status()).isEqualTo(status);
    }

    @Test
    void writesItsReportAsJson() throws IOException {
        JsonNode report = Json.parse(
                verify("{'powerMw': {'A': [60, 81]}}", "--output", "-").out());

        assertThat(report.path("passed").asBoolean(true)).isFalse();
        assertThat(report.at("/violations/0/period").asInt()).isEqualTo(1);
    }

    @Test
    void refusesTheScheduleOfAnotherCase() throws IOException {
        verify("{'powerMw': {'B': [60, 80]}}").assertRefused("schedule.json: powerMw: has no row for A");
        verify("{'powerMw': {'A': [60, 80]}}", "--tolerance", "-1").assertRefused("--tolerance");
    }

    private Invocation verify(String schedule, Object... options) throws IOException {
        List<Object> arguments = new ArrayList<>(List.of(
                "verify",
                Files.writeString(directory.resolve("case.json"), CASE),
                Files.writeString(directory.resolve("schedule.json"), schedule.replace('\'', '"'))));
        arguments.addAll(List.of(options));
        return Invocation.of(arguments.toArray());
    }
}
