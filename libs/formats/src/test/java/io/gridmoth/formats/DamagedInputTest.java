package io.gridmoth.formats;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.gridmoth.formats.json.CaseJson;
import io.gridmoth.formats.json.FleetJson;
import io.gridmoth.formats.json.ForecastJson;
import io.gridmoth.formats.json.Json;
import io.gridmoth.formats.json.PopulationJson;
import io.gridmoth.formats.json.ScheduleJson;
import io.gridmoth.formats.json.SystemJson;
import io.gridmoth.formats.plant.ImportOptions;
import io.gridmoth.formats.plant.ImportedCase;
import io.gridmoth.formats.plant.PlantImport;
import io.gridmoth.formats.series.DaySeries;
import io.gridmoth.formats.series.SeriesPreview;
import io.gridmoth.formats.series.SeriesQuery;
import io.gridmoth.formats.series.SeriesReader;
import io.gridmoth.formats.text.FileContent;
import io.gridmoth.formats.text.OptionStyle;
import io.gridmoth.model.InvalidInputException;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Whatever the damage, a parser gives a result or a refusal fit for people. {@code -Dgridmoth.rounds} tries more. */
class DamagedInputTest {
    private static final int ROUNDS = Integer.getInteger("gridmoth.rounds", 120);
    private static final ZoneId ZONE = ZoneId.of("Europe/Berlin");
    private static final String UNITS = """
            Unit,Pmin (MW),Pmax (MW),Constant,Linear,Quadratic,Ramp (MW/min),Prohibited zones,Status
            U1,100,600,561,7.92,0.0016,2,200-220,1
            U2,50,200,78,7.97,0.0048,,,1
            """;
    private static final String HEAT_RATES = """
            GEN UID,Unit Type,PMax MW,PMin MW,Fuel Price $/MMBTU,Output_pct_0,Output_pct_1,HR_avg_0,HR_incr_1,VOM
            T1,CT,20,8,10,0.4,1,13000,9000,0
            """;

    private static String hours(String header, IntFunction<String> row) {
        return IntStream.range(0, 24).mapToObj(row).collect(Collectors.joining("\n", header + "\n", "\n"));
    }

    static Stream<byte[]> seriesFiles() {
        String stamped = hours("Start,Load (MW)", h -> "2026-06-21T%02d:00+02:00,%d.5".formatted(h, 100 + h));
        return Stream.of(
                stamped.getBytes(UTF_8),
                stamped.getBytes(StandardCharsets.UTF_16),
                hours(
                                "Title\nDatum;Von;Bis;Last [MWh]",
                                h -> "21.06.2026;%02d:00;%02d:00;1.%03d,5".formatted(h, h + 1, h))
                        .getBytes(UTF_8),
                hours("Date,Hour Ending,MW,DST", h -> "6/21/2026," + (h + 1) + "," + (900 + h) + ",N")
                        .getBytes(UTF_8),
                hours("Year,Month,Day,Hour,Minute,kW", h -> "2026,6,21," + h + ",0," + (900 + h))
                        .getBytes(UTF_8),
                (hours("Date", h -> "H" + (h + 1)).strip().replace('\n', ',') + "\n2026-06-21" + ",700".repeat(24))
                        .getBytes(UTF_8),
                Samples.text("market.xml").getBytes(UTF_8),
                Samples.workbook(stamped),
                Samples.zip(Map.of("load.csv", stamped.getBytes(UTF_8))));
    }

    static Stream<byte[]> plantFiles() {
        return Stream.of(
                UNITS.getBytes(UTF_8),
                HEAT_RATES.getBytes(UTF_8),
                Samples.text("grid.m").getBytes(UTF_8),
                Samples.text("pglib-uc.json").getBytes(UTF_8),
                "id,Pmax,Cost,MUT,Start cost,Cold start cost,Cold after,Initial state\nA,50,9,2,10,30,4,-3\n"
                        .getBytes(UTF_8),
                Samples.workbook(UNITS));
    }

    @ParameterizedTest(name = "file {index}")
    @MethodSource("seriesFiles")
    void series(byte[] sound) {
        survivesBytes(sound, DamagedInputTest::readSeries);
        survivesBytes(sound, bytes -> SeriesPreview.of(FileContent.of(bytes), ZONE, Map.of()));
    }

    static Stream<String> priceFiles() {
        return Stream.of(
                hours("Start;Preis (€ct/kWh);Currency", h -> "2026-06-21T%02d:00+02:00;%d,5;EUR".formatted(h, h - 3)),
                hours(
                        "[",
                        h -> "{\"start\": \"2026-06-21T%02d:00+02:00\", \"price\": %d, \"unit\": \"$/MWh\"}%s"
                                .formatted(h, h, h < 23 ? "," : "]")));
    }

    @ParameterizedTest(name = "file {index}")
    @MethodSource("priceFiles")
    void prices(String sound) {
        SeriesQuery query = SeriesQuery.of(LocalDate.of(2026, 6, 21), ZONE, Map.of());
        survivesBytes(sound.getBytes(UTF_8), bytes -> {
            SeriesReader.holdsPrices(FileContent.of(bytes), query);
            SeriesReader.prices(FileContent.of(bytes), query, 1);
        });
    }

    @Test
    void theXmlWithinAWorkbook() {
        String sheet = hours(
                "<worksheet><sheetData>",
                h -> "<row r=\"" + (h + 1) + "\"><c r=\"A1\" s=\"0\"><v>" + (46194 + h / 24.0) + "</v></c><c><v>"
                        + (500 + h) + "</v></c></row>");
        String header = "<sheetData><row r=\"0\"><c t=\"str\"><v>Time</v></c><c t=\"str\"><v>MW</v></c></row>";

        survivesBytes(
                (sheet.replace("<sheetData>", header) + "</sheetData></worksheet>").getBytes(UTF_8),
                bytes -> readSeries(Samples.workbookOf(bytes)));
    }

    @ParameterizedTest(name = "file {index}")
    @MethodSource("plantFiles")
    void plants(byte[] sound) {
        for (boolean commit : new boolean[] {false, true}) {
            ImportOptions options =
                    new ImportOptions(null, List.of(), null, null, null, null, commit, OptionStyle.FLAG);
            survivesBytes(sound, bytes -> {
                ImportedCase imported = PlantImport.read(FileContent.of(bytes), "units", options);
                assertThatCode(() -> CaseJson.read(Json.parse(Json.compact(imported.document()))))
                        .doesNotThrowAnyException();
            });
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"version-1/case.json", "version-1/drawn.json", "version-1/network.json"})
    void cases(String name) {
        JsonNode sound = Samples.json(name);
        Consumer<JsonNode> readAndWrite = tree -> {
            byte[] written = Json.compact(CaseJson.write(CaseJson.read(tree)));
            assertThatCode(() -> CaseJson.read(Json.parse(written))).doesNotThrowAnyException();
        };
        survivesBytes(Json.compact(sound), bytes -> readAndWrite.accept(Json.parse(bytes)));
        survivesValues(sound, readAndWrite);
        survivesValues(sound.get("forecast"), ForecastJson::read);
        survivesValues(sound.<ObjectNode>deepCopy().retain("system", "objective", "solver"), SystemJson::read);
        survivesValues(
                sound.at("/fleets/0"),
                PopulationJson.isIn(sound.at("/fleets/0")) ? PopulationJson::read : FleetJson::read);
    }

    @Test
    void schedulesAndDays() {
        survivesValues(Samples.json("version-1/schedule.json"), ScheduleJson::read);
        survivesValues(Samples.json("version-1/schedule.json"), ScheduleJson::readClaims);
        survivesValues(readSeries(Samples.text("market.xml").getBytes(UTF_8)).toJson(), DaySeries::fromJson);
    }

    private static DaySeries readSeries(byte[] bytes) {
        DaySeries day =
                SeriesReader.read(FileContent.of(bytes), SeriesQuery.of(LocalDate.of(2026, 6, 21), ZONE, Map.of()));
        assertThat(day.mw().length() * day.periodMinutes()).isEqualTo(24 * 60);
        assertThat(day.energyMwh()).isFinite();
        return day;
    }

    private static void survivesBytes(byte[] sound, Consumer<byte[]> parser) {
        survives(sound, Damage::toBytes, parser, bytes -> new String(bytes, UTF_8));
    }

    private static void survivesValues(JsonNode sound, Consumer<JsonNode> parser) {
        survives(sound, Damage::toValues, parser, JsonNode::toString);
    }

    private static <T> void survives(
            T sound, BiFunction<T, Random, T> damage, Consumer<T> parser, Function<T, String> shown) {
        parser.accept(sound);
        Random random = new Random(7);
        for (int round = 0; round < ROUNDS; round++) {
            T damaged = damage.apply(sound, random);
            try {
                parser.accept(damaged);
            } catch (InvalidInputException refusal) {
                assertThat(refusal.faults())
                        .isNotEmpty()
                        .allSatisfy(fault -> assertThat(fault.message())
                                .isNotBlank()
                                .hasSizeLessThan(3000)
                                .doesNotContain("Exception", "java.", "jackson"));
            } catch (RuntimeException | AssertionError crash) {
                throw new AssertionError("round " + round + ": " + shown.apply(damaged), crash);
            }
        }
    }
}
