package io.gridmoth.optimizer.revision;

import static io.gridmoth.optimizer.Desk.at;
import static io.gridmoth.optimizer.Desk.step;
import static io.gridmoth.optimizer.revision.ReviserTest.A;
import static io.gridmoth.optimizer.revision.ReviserTest.B;
import static io.gridmoth.optimizer.revision.ReviserTest.initialMw;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.gridmoth.events.documents.RevisionRecord;
import io.gridmoth.optimizer.Desk;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TelemetryTest {
    private final Desk desk = new Desk();

    private void start(double loadMw) {
        desk.units(A + "," + B, desk.now());
        desk.forecast("{'loadMw':" + loadMw + "}", desk.now());
        desk.solve();
    }

    @Test
    void reschedulesAtNoonFromTheMeasuredOutput() {
        start(50);
        desk.forecast("{'loadMw':" + step(50, 12, 280) + "}", at("12:00"));
        desk.telemetry("12:00", "'powerMw':{'A':200}", at("12:00"));
        RevisionRecord revision = desk.solve();

        assertThat(revision.problem().at("/system/thermalUnits/0/initialMw").asDouble())
                .isEqualTo(200);
        assertThat(revision.schedule().at("/powerMw/A/12").asDouble()).isCloseTo(230, within(1e-4));
    }

    @Test
    void aMeasurementHoldsWithinItsPeriodAndThenGivesWayToThePlan() {
        start(280);
        desk.telemetry("11:10", "'powerMw':{'A':100}", at("11:10"));
        desk.solve();
        desk.request(at("11:50"));
        assertThat(initialMw(desk.solve())).isEqualTo(100);
        desk.request(at("14:00"));
        assertThat(initialMw(desk.solve())).isCloseTo(160, within(1e-4));
    }

    @Test
    void aUnitMeasuredBelowItsMinimumGoesThereAndRampsOn() {
        desk.units(
                "{'id':'A','minMw':200,'maxMw':500,'cost':{'linear':10},'rampUpMwPerHour':15,'rampDownMwPerHour':15},"
                        + B,
                desk.now());
        desk.forecast("{'loadMw':450}", desk.now());
        desk.solve();

        desk.telemetry("12:00", "'powerMw':{'A':180}", at("12:00"));
        JsonNode powerMw = desk.solve().schedule().at("/powerMw/A");

        assertThat(powerMw.get(12).asDouble()).isCloseTo(200, within(1e-4));
        assertThat(powerMw.get(13).asDouble()).isCloseTo(215, within(1e-4));
    }

    @Test
    void aUnitThatCanDrawPowerStartsFromWhatItDraws() {
        desk.units(A.replace("'minMw':0", "'minMw':-100") + "," + B, desk.now());
        desk.forecast("{'loadMw':50}", desk.now());
        desk.solve();

        desk.telemetry("12:00", "'powerMw':{'A':-80}", at("12:00"));

        assertThat(desk.solve().schedule().at("/powerMw/A/12").asDouble()).isCloseTo(-50, within(1e-4));
    }

    @Test
    void aReadingOfZeroInAnOutageDoesNotSlowTheUnitsReturn() {
        desk.units(A + "," + B, desk.now());
        desk.forecast("{'loadMw':280,'availableMw':{'A':" + step(0, 12, 300) + "}}", desk.now());
        desk.solve();

        desk.telemetry("11:50", "'powerMw':{'A':0}", at("11:50"));

        assertThat(desk.solve().schedule().at("/powerMw/A/12").asDouble()).isCloseTo(280, within(1e-4));
    }

    @Test
    void metersThatReportSeparatelyAllCount() {
        start(280);
        desk.telemetry("11:40", "'powerMw':{'A':100}", at("11:40"));
        desk.telemetry("11:45", "'powerMw':{'B':7}", at("11:45"));

        assertThat(desk.solve().problem().findValues("initialMw"))
                .extracting(JsonNode::asDouble)
                .containsExactly(100.0, 7.0);
    }

    @Test
    void aMeasurementAtAPeriodsStartDoesNotAlsoCountForItsEnd() {
        start(280);
        desk.telemetry("12:00", "'powerMw':{'A':100}", at("12:00"));
        desk.solve();
        desk.request(at("12:30"));

        assertThat(initialMw(desk.solve())).isCloseTo(130, within(1e-4));
    }

    @ParameterizedTest
    @CsvSource({"10:00, 100", "13:30, 100", "16:00, 160"})
    void aDelayedReadingNeverOverridesALaterOne(String arrival, double expectedMw) {
        start(280);
        desk.telemetry("13:50", "'powerMw':{'A':100}", at("14:00"));
        desk.solve();
        desk.telemetry("10:00", "'powerMw':{'A':5}", at(arrival));

        assertThat(initialMw(desk.solve())).isCloseTo(expectedMw, within(1e-4));
    }

    @Test
    void aReplayThatStartsOverTakesItsOwnReadings() {
        start(280);
        desk.telemetry("20:00", "'powerMw':{'A':100}", at("20:00"));
        desk.solve();
        desk.request(desk.now());
        desk.solve();
        desk.telemetry("10:00", "'powerMw':{'A':5}", at("10:00"));

        assertThat(initialMw(desk.solve())).isEqualTo(5);
    }
}
