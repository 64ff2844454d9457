package io.gridmoth.cli.replay;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.gridmoth.formats.json.CaseJson;
import io.gridmoth.formats.json.Json;
import io.gridmoth.model.DispatchCase;
import io.gridmoth.model.Forecast;
import io.gridmoth.model.InvalidInputException;
import io.gridmoth.model.Market;
import io.gridmoth.model.Series;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StepsTest {
    private static final LocalDate DATE = LocalDate.of(2026, 6, 1);
    private static final DispatchCase DAY =
            CaseJson.read(Json.parse("""
            {"system": {"timeZone": "Europe/Amsterdam",
                        "thermalUnits": [{"id": "A", "minMw": 0, "maxMw": 100, "cost": {"linear": 20}}]},
             "forecast": {"loadMw": [%s], "renewables": [{"id": "farm", "availableMw": 30, "minMw": 20},
                                                        {"id": "roofs", "availableMw": 5}]}}
            """.formatted(String.join(",", Collections.nCopies(24, "80")))));

    @TempDir
    Path directory;

    @ParameterizedTest
    @CsvSource({"9:00, 9", "09:01, 10", "2026-06-01T07:30:00Z, 10", "2026-05-31T12:00:00Z, 0"})
    void aTripTakesEffectInTheFirstPeriodThatHasNotBegun(String at, int first) {
        ReplayStep trip = script("{'at': '" + at + "', 'forecast': {'availableMw': {'A': 0}}}")
                .get(0);

        double[] available = trip.applyTo(DAY.forecast(), DAY.system())
                .availableMw()
                .get("A")
                .toArray(24);

        assertThat(available)
                .containsExactly(IntStream.range(0, 24)
                        .mapToDouble(t -> t < first ? 100 : 0)
                        .toArray());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {'at': 'noon', 'forecast': {}}                                                  | must be a clock time
            {'at': '23:30', 'forecast': {}}                                                 | nothing can change
            {'at': '09:00', 'forecast': {'loadMw': [1, 2]}}                                 | has 2 values
            {'at': '09:00', 'forecast': {'availableMw': {'B': 0}}}                          | no unit "B"
            {'at': '09:00', 'forecast': {'renewables': [{'id': 'fram', 'availableMw': 1}]}} | farm
            """)
    void aScriptsFaultIsNamedBeforeAnythingIsSent(String step, String message) {
        assertThatThrownBy(() -> script(step))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContainingAll("steps[0]", message);
    }

    @Test
    void aScriptTripsALineAndRepricesAMarketAndLeavesTheirOtherFields() {
        DispatchCase grid = CaseJson.read(Path.of(System.getProperty("gridmoth.root"), "examples", "small-grid.json"));
        Market market = grid.forecast().markets().get(0).toBuilder()
                .pricePerMwh(Series.constant(50))
                .sellPricePerMwh(Series.constant(40))
                .build();
        Forecast forecast = grid.forecast().toBuilder().markets(List.of(market)).build();
        String script = """
                {"steps": [{"at": "22:30", "forecast": {"availableMw": {"Hills-Town": 0},
                  "renewables": [{"id": "Wind", "availableMw": 1}], "markets": [{"id": "Neighbour", "pricePerMwh": -5}]}}]}""";

        Forecast later = Script.read(Json.parse(script), grid.system(), forecast, DATE)
                .get(0)
                .applyTo(forecast, grid.system());

        assertThat(later.availableMw().get("Hills-Town").slice(22, 24)).isEqualTo(Series.of(70, 0));
        assertThat(later.renewables().get(0).bus()).isEqualTo("Hills");
        assertThat(later.markets())
                .containsExactly(market.toBuilder()
                        .pricePerMwh(Series.constant(50).followedBy(Series.of(-5), 23, 24))
                        .sellPricePerMwh(Series.constant(40).followedBy(Series.of(-5), 23, 24))
                        .build());
    }

    @Test
    void eachMeasurementBecomesKnownHalfAPeriodAhead() throws IOException {
        List<ReplayStep> steps = measurements().steps(DAY.forecast(), List.of(), 2, line -> {});
        Forecast later = steps.get(3).applyTo(DAY.forecast(), DAY.system());

        assertThat(steps).hasSize(24);
        assertThat(steps.get(3).at()).isEqualTo(Instant.parse("2026-06-01T00:30:00Z"));
        assertThat(later.renewables().get(0).availableMw().slice(2, 6)).isEqualTo(Series.of(30, 3, 4, 30));
        assertThat(later.renewables().get(0).minMw().slice(2, 6)).isEqualTo(Series.of(20, 3, 4, 20));
        assertThat(later.renewables().get(1))
                .isEqualTo(DAY.forecast().renewables().get(1));
    }

    @Test
    void aColumnCanBeGivenToTheLoad() throws IOException {
        Measurements file = measurements();
        ReplayStep step = file.steps(DAY.forecast(), List.of("load=demand"), 1, line -> {})
                .get(1);

        assertThat(step.applyTo(DAY.forecast(), DAY.system()).loadMw().slice(0, 3))
                .isEqualTo(Series.of(80, 91, 80));
        assertThatThrownBy(() -> file.steps(DAY.forecast(), List.of("demand"), 1, line -> {}))
                .hasMessageContaining("ID=COLUMN");
    }

    private static List<ReplayStep> script(String step) {
        return Script.read(
                Json.parse(("{'steps': [" + step + "]}").replace('\'', '"')), DAY.system(), DAY.forecast(), DATE);
    }

    private Measurements measurements() throws IOException {
        String rows = IntStream.range(0, 24)
                .mapToObj(hour -> "2026-06-01 %02d:00,%d,%d\n".formatted(hour, hour, 90 + hour))
                .collect(Collectors.joining());
        return new Measurements(
                Files.writeString(directory.resolve("day.csv"), "time,farm,demand\n" + rows),
                Map.of(),
                DAY.system(),
                DATE);
    }
}
