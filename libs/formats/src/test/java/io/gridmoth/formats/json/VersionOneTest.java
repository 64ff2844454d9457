package io.gridmoth.formats.json;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.gridmoth.formats.Samples;
import io.gridmoth.model.CostCurve;
import io.gridmoth.model.DispatchCase;
import io.gridmoth.model.Forecast;
import io.gridmoth.model.Renewable;
import io.gridmoth.model.Schedule;
import io.gridmoth.model.Series;
import io.gridmoth.model.verify.Verification;
import io.gridmoth.model.verify.Verifier;
import org.junit.jupiter.api.Test;

/** Users keep their files. The samples of version 1 are never edited, and must go on meaning the same. */
class VersionOneTest {
    @Test
    void aCaseStillOpens() {
        DispatchCase problem = CaseJson.read(Samples.json("version-1/case.json"));

        assertThat(problem.system().periodMinutes()).isEqualTo(30);
        assertThat(problem.system().thermalUnits().get(0).cost())
                .isEqualTo(new CostCurve.Polynomial(50, 20, 0.01, 0.00001, 30, 0.05));
        assertThat(problem.forecast().renewables())
                .extracting(Renewable::availableMw)
                .containsExactly(Series.of(5, 10, 15), Series.of(10, 0, 0), Series.of(0, 1.5, 3));
        assertThat(CaseJson.read(CaseJson.write(problem))).isEqualTo(problem);
    }

    @Test
    void itsScheduleStillOpensAndFitsIt() {
        JsonNode stored = Samples.json("version-1/schedule.json");
        Schedule schedule = ScheduleJson.read(stored);
        Verification check = Verifier.verify(
                CaseJson.read(Samples.json("version-1/case.json")),
                schedule.dispatch(),
                schedule.shortfall(),
                Verifier.TOLERANCE_MW);

        assertThat(check.violations()).isEmpty();
        assertThat(check.totals().objective())
                .isCloseTo(stored.at("/totals/objective").asDouble(), within(1e-6));
        assertThat(ScheduleJson.read(ScheduleJson.write(schedule))).isEqualTo(schedule);
        assertThat(ScheduleJson.write(schedule)
                        .at("/totals/shortfallProbability")
                        .asDouble())
                .isEqualTo(0.25);
    }

    @Test
    void aScheduleWithCommitmentAndReserveStillFitsItsCase() {
        Schedule schedule = ScheduleJson.read(Samples.json("version-1/commitment-schedule.json"));
        Verification check = Verifier.verify(
                CaseJson.read(Samples.json("version-1/commitment.json")),
                schedule.dispatch(),
                schedule.shortfall(),
                Verifier.TOLERANCE_MW);

        assertThat(check.violations()).isEmpty();
        assertThat(check.totals()).isEqualTo(schedule.totals());
        assertThat(check.mismatch()).isEqualTo(schedule.shortfall());
    }

    @Test
    void filesWithoutCommitmentOrReserveGainNoFields() {
        String written = CaseJson.write(CaseJson.read(Samples.json("version-1/case.json")))
                        .toString()
                + ScheduleJson.write(ScheduleJson.read(Samples.json("version-1/schedule.json")));

        assertThat(written).doesNotContainIgnoringCase("reserve", "commitment", "mustRun", "startCost", "\"on\"");
    }

    @Test
    void aStoredCaseOpensEvenIfItsUnitCannotGetUnderADerating() {
        JsonNode tree = Json.parse("""
                {"system": {"thermalUnits": [{"id": "A", "minMw": 50, "maxMw": 200, "cost": {}, "initialMw": 150,
                   "rampDownMwPerHour": 30, "prohibitedZones": [{"fromMw": 100, "toMw": 140}]}]},
                 "forecast": {"loadMw": [150, 150, 90], "availableMw": {"A": [200, 200, 90]}}}
                """);

        assertThat(CaseJson.readStored(tree).periods()).isEqualTo(3);
        assertThatThrownBy(() -> CaseJson.read(tree))
                .hasMessageContainingAll("initialMw (A)", "within availableMw 90 in period 3");
    }

    @Test
    void aSeedStillDrawsTheSameScenarios() {
        Forecast forecast = CaseJson.read(Samples.json("version-1/drawn.json")).forecast();

        assertThat(forecast.scenarios())
                .isEqualTo(ForecastJson.read(Samples.json("version-1/drawn-forecast.json"))
                        .scenarios())
                .hasSize(3);
    }
}
