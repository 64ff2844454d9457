package io.gridmoth.formats.vehicles;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.gridmoth.formats.json.Json;
import io.gridmoth.formats.text.OptionStyle;
import io.gridmoth.model.InvalidInputException;
import io.gridmoth.model.PowerSystem;
import io.gridmoth.model.validation.CaseValidator;
import io.gridmoth.vehicles.Charger;
import io.gridmoth.vehicles.DayGrid;
import io.gridmoth.vehicles.Session;
import io.gridmoth.vehicles.plan.Aggregator;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SessionFileTest {
    private static final String CSV = """
            id,arrival,departure,energyKwh,maxChargeKw
            a,2026-06-13 18:00,2026-06-14 07:00,20.5,11
            """;
    private static final String JSON = """
            [{"id": "a", "arrival": "2026-06-13T18:00:00+02:00", "departure": "2026-06-14T05:00:00Z",
              "energyKwh": 20.5, "maxChargeKw": 11}]
            """;
    private static final Session A = Session.charging(
            "a", Instant.parse("2026-06-13T16:00:00Z"), Instant.parse("2026-06-14T05:00:00Z"), 20.5, 11);

    private static SessionBatch read(byte[] file, String... flags) {
        Map<String, List<String>> byName = new HashMap<>();
        for (int i = 0; i < flags.length; i += 2) {
            byName.computeIfAbsent(flags[i], name -> new ArrayList<>()).add(flags[i + 1]);
        }
        return SessionFile.read(file, SessionOptions.parse(byName, ZoneId.of("Europe/Oslo"), OptionStyle.FLAG));
    }

    private static SessionBatch read(String text, String... flags) {
        return read(text.getBytes(StandardCharsets.UTF_8), flags);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                CSV,
                JSON,
                "Export of June\n\nTransactionId;UTCTransactionStart;UTCTransactionStop;TotalEnergy;MaxPower\na;13/06/2026 16:00;14/06/2026 05:00;20,5;11\n",
                "Session ID\tPlug-in\tPlug-out\tEnergy (Wh)\tMax power (W)\na\t6/13/2026 6:00 PM\t6/14/2026 7:00 AM\t20500\t11000\n",
                "{\"_meta\": {}, \"_items\": [{\"_id\": \"x\", \"sessionID\": \"a\", \"connectionTime\": \"Sat, 13 Jun 2026 16:00:00 GMT\", \"disconnectTime\": \"Sun, 14 Jun 2026 05:00:00 GMT\", \"kWhDelivered\": 20.5, \"maxPower\": 11}]}"
            })
    void everyShapeGivesTheSameSession(String file) {
        assertThat(read(file).sessions()).containsExactly(A);
        assertThat(read(file.getBytes(StandardCharsets.UTF_16)).sessions()).containsExactly(A);
    }

    @Test
    void flagsMapColumnsAndGiveTheChargersPower() {
        String file = "Nr;Kommt;Geht;Menge\na;13.06.2026 18:00;14.06.2026 07:00;20,5\n";

        assertThatThrownBy(() -> read(file))
                .hasMessageContaining("--column=arrival=HEADING")
                .hasMessageContaining("\"Kommt\"")
                .hasMessageContaining("--charger-kw");
        assertThat(read(
                                file,
                                "column",
                                "id=Nr",
                                "column",
                                "arrival=kommt",
                                "column",
                                "departure=Geht",
                                "column",
                                "energyKwh=Menge",
                                "charger-kw",
                                "11")
                        .sessions())
                .containsExactly(A);
        assertThatThrownBy(() -> read(file, "column", "arrival=Komt")).hasMessageContaining("Did you mean \"Kommt\"?");
    }

    @ParameterizedTest
    @CsvSource({
        "ChargePoint;Connector, 0abf;2, 0abf, 2",
        "spaceID;stationID, 02;19-102, 19-102, ",
        "Garage_ID;Shared_ID, Bl2;Shared-6, Shared-6, ",
        "Garage_ID;User_ID;Shared_ID, Bl2;u1;NA, , ",
        "Charger;Connector, 7;CCS, 7, "
    })
    void onlyColumnsThatIdentifyAChargerNameIt(String headings, String cells, String charger, Integer connector) {
        SessionBatch batch = read(
                "id;Start;End;kWh;MaxPower;" + headings + "\na;2026-06-13 18:00;2026-06-14 07:00;20,5;11;" + cells);

        assertThat(batch.sessions()).containsExactly(A.withCharger(new Charger(charger, connector, null, null)));
        assertThat(batch.warnings().toString().contains("read without connector"))
                .isEqualTo(cells.contains("CCS"));
    }

    @Test
    void flagsGiveTheLeastPowerAndPhasesOfRowsThatHaveNone() {
        String rows = CSV.replace("Kw\n", "Kw,minChargeKw,phases\n") + """
                b,2026-06-13 18:00,2026-06-14 07:00,5,11,2,1
                c,2026-06-13 18:00,2026-06-14 07:00,5,3.5,,
                """;

        assertThat(read(rows, "min-charge-kw", "5", "phases", "3").sessions())
                .extracting(session ->
                        session.charger().minKw() + " " + session.charger().phases())
                .containsExactly("5.0 3", "2.0 1", "3.5 3");
    }

    @ParameterizedTest
    @CsvSource({"connector, 0", "connector, 1.5", "phases, 4", "minChargeKw, 4140", "minChargeKw, -1"})
    void aFaultyChargerRejectsItsSession(String field, String value) {
        assertThat(read(JSON.replace("}", ", \"" + field + "\": " + value + "}"))
                        .rejected())
                .singleElement()
                .extracting(SessionBatch.Rejected::reason)
                .asString()
                .startsWith(field)
                .contains(value);
    }

    @Test
    void badRowsAreListedAndGoodRowsKept() {
        SessionBatch batch = read(CSV + """
                b,2026-06-13 18:00,NA,5,11
                c,2026-06-13 18:00,2026-06-13 17:00,5,11

                d,2026-06-13 18:00,2026-06-14 07:00,much,11
                a,2026-06-13 18:00,2026-06-14 07:00,5,11
                e,2026-06-13 18:00,2026-06-14 07:00,5,11000
                f,2026-06-13 18:00,2026-06-14 07:00,5,5,11
                """);

        assertThat(batch.sessions()).containsExactly(A);
        assertThat(batch.rejected())
                .extracting(row -> row.line() + " " + row.id() + " " + row.reason())
                .containsExactly(
                        "3 b departure is missing.",
                        "4 c departure 2026-06-13T15:00:00Z is not after arrival 2026-06-13T16:00:00Z.",
                        "6 d energyKwh \"much\" is not a number.",
                        "7 a it repeats the id of an earlier session, on line 2.",
                        "8 e maxChargeKw 11000 is outside 0 to 5000. Is it in watts or watt-hours?",
                        "9 f it has more cells than the header. Is a separator within a cell unquoted?");
    }

    @Test
    void aMisspeltFieldRejectsItsSessionAlone() {
        SessionBatch batch =
                read(JSON.replace("}]", "},\n7,\n") + JSON.substring(1).replace("\"a\"", "\"b\", \"minKw\": 3"));

        assertThat(batch.sessions()).containsExactly(A);
        assertThat(batch.rejected()).extracting(SessionBatch.Rejected::line).containsExactly(3L, 5L);
        assertThat(batch.rejected().get(1))
                .isEqualTo(new SessionBatch.Rejected(
                        5, 2, "b", "\"minKw\" is an unknown field. Did you mean \"minKwh\"?"));
    }

    @Test
    void aMisspeltTimeIsNamedEvenIfNoSessionHasItRight() {
        assertThat(read(JSON.replace("arrival", "arival")).rejected().get(0).reason())
                .contains("Did you mean \"arrival\"?");
    }

    @Test
    void timesAreKeptToTheMillisecondAsTheLogHasThem() {
        assertThat(read(JSON.replace("18:00:00", "18:00:00.000456")).sessions()).containsExactly(A);
    }

    @Test
    void aSessionReadsBackAsItIsWritten() {
        Session full = new Session("x", A.arrival(), A.departure(), 1.234, 11, 7.4, 60.0, 12.0, 15, 0.9, 0.85)
                .withCharger(new Charger("box 7", 2, 2.5, 3));

        assertThat(read(Json.compact(SessionFile.json(full))).sessions()).containsExactly(full);
        assertThat(read(Json.compact(SessionFile.json(A))).sessions()).containsExactly(A);
    }

    @ParameterizedTest
    @CsvSource({
        "2026-10-25 02:30, 2026-10-25 06:00, 210",
        "2026-10-25 00:00, 2026-10-25 02:30, 150",
        "2026-10-25 02:10, 2026-10-25 02:40, 30",
        "2026-10-25 02:40, 2026-10-25 02:10, 30",
        "2026-03-29 02:30, 2026-03-29 06:00, 150"
    })
    void anUnclearClockTimeGivesTheShorterStay(String arrival, String departure, long minutes) {
        SessionBatch batch =
                read("id,arrival,departure,energyKwh,maxChargeKw\na," + arrival + "," + departure + ",1,11\n");

        assertThat(Duration.between(
                        batch.sessions().get(0).arrival(),
                        batch.sessions().get(0).departure()))
                .hasMinutes(minutes);
        assertThat(batch.warnings()).singleElement().asString().contains("clock change");
    }

    @ParameterizedTest
    @ValueSource(strings = {CSV + "b,2026-06-13 08:00,2026-06-13 17:00,1e1,7.4\n", JSON})
    void aDamagedFileIsReadOrRefusedAndWhatIsReadCanBeAggregated(String file) {
        SplittableRandom random = new SplittableRandom(11);
        byte[] likely = "0123456789,;\"\n-+:.eE[]{} ".getBytes(StandardCharsets.US_ASCII);
        DayGrid day = DayGrid.of(LocalDate.of(2026, 6, 13), ZoneId.of("Europe/Oslo"), 60);
        int kept = 0;
        for (int i = 0; i < 2000; i++) {
            byte[] bytes = file.getBytes(StandardCharsets.UTF_8);
            for (int changes = 1 + i % 3; changes > 0; changes--) {
                bytes[random.nextInt(bytes.length)] =
                        i % 5 == 0 ? (byte) random.nextInt() : likely[random.nextInt(likely.length)];
            }
            List<Session> sessions;
            try {
                sessions = read(Arrays.copyOf(bytes, i % 7 == 0 ? random.nextInt(bytes.length) : bytes.length))
                        .sessions();
            } catch (InvalidInputException e) {
                assertThat(e.getMessage()).isNotBlank().doesNotContain("Exception");
                continue;
            }
            kept += sessions.size();
            CaseValidator.validate(new Aggregator("f", day).aggregate(sessions).fleet(), PowerSystem.of(List.of()), 24);
        }
        assertThat(kept).isGreaterThan(20);
    }
}
