package io.gridmoth.formats.series;

import static io.gridmoth.formats.series.Read.lines;
import static io.gridmoth.formats.series.Read.mw;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import io.gridmoth.formats.Samples;
import io.gridmoth.formats.text.FileContent;
import io.gridmoth.formats.text.OptionStyle;
import io.gridmoth.model.InvalidInputException;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntFunction;
import org.assertj.core.api.AbstractThrowableAssert;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SeriesReaderTest {
    private static final String DATE = "2026-06-21";
    private static final String HOURS = hours(h -> 100 + h + ".5");

    private static String hours(IntFunction<String> value) {
        return "Start,Load (MW)\n" + lines(0, 24, h -> DATE + " " + LocalTime.of(h, 0) + "," + value.apply(h));
    }

    private static DaySeries read(String file, String... flags) {
        return Read.day(file, DATE, "Europe/Amsterdam", flags);
    }

    private static AbstractThrowableAssert<?, ?> refusal(String file, String... flags) {
        return assertThatThrownBy(() -> read(file, flags)).isInstanceOf(InvalidInputException.class);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "UTF-8",
                "UTF-16",
                "UTF-16LE",
                "UTF-16BE",
                "x-UTF-16LE-BOM",
                "UTF-32",
                "windows-1252",
                "IBM850",
                "x-MacRoman"
            })
    void theEncodingMakesNoDifference(String encoding) {
        byte[] file = HOURS.replace("Load", "Prévision").getBytes(Charset.forName(encoding));

        assertThat(Read.day(file, DATE, "Europe/Amsterdam", "column=prévision")).isEqualTo(read(HOURS));
    }

    @Test
    void theWayOfSavingMakesNoDifference() {
        assertThat(List.of(
                        "\ufeff" + HOURS,
                        HOURS.replace(',', ';').replace('.', ','),
                        "sep=;\n" + HOURS.replace(',', ';'),
                        HOURS.replace(',', '\t').replace("\n", "\r\n"),
                        HOURS.replace('\n', '\r'),
                        HOURS.toUpperCase(Locale.ROOT),
                        HOURS.replace(",", " , "),
                        HOURS.replace("\n", "\n\n,\n"),
                        "Load, as metered\n\n" + HOURS + "Total,2688\n",
                        HOURS.replace(DATE, "21.6.2026"),
                        HOURS.replace(DATE, "6/21/26")))
                .allSatisfy(file -> assertThat(read(file, "column=load")).isEqualTo(read(HOURS)));
    }

    @Test
    void resamplingKeepsEnergy() {
        DaySeries quarters = read(HOURS, "period-minutes=15");
        String tens = "Start,kWh\n"
                + lines(0, 144, t -> DATE + " " + LocalTime.MIN.plusMinutes(10L * t) + "," + 1000 * (t % 3));

        assertThat(mw(quarters)).hasSize(96).startsWith(100.5, 100.5, 100.5, 100.5, 101.5);
        assertThat(quarters.energyMwh()).isEqualTo(read(HOURS).energyMwh());
        assertThat(mw(read(tens, "period-minutes=15"))).startsWith(2, 10, 2, 10);
        assertThat(read(tens, "period-minutes=60").energyMwh()).isEqualTo(144);
    }

    @Test
    void aGapIsAnErrorThatNamesItsTimesUnlessItIsFilled() {
        String file =
                hours(h -> h == 3 || h == 4 ? "n/a" : Integer.toString(10 * h)).replace(DATE + " 09:00,90\n", "");

        refusal(file).hasMessageContainingAll("from 03:00 to 05:00", "line 5", "n/a", "from 09:00 to 10:00", "--fill");
        assertThat(mw(read(file, "fill=linear"))).startsWith(0, 10, 20, 30, 40, 50);
        assertThat(mw(read(file, "fill=previous"))).startsWith(0, 10, 20, 20, 20, 50);
        assertThat(mw(read(file, "fill=zero"))).startsWith(0, 10, 20, 0, 0, 50);
        assertThat(read(file, "fill=zero").warnings())
                .singleElement()
                .asString()
                .contains("from 03:00 to 05:00");
    }

    @Test
    void smallNegativesBecomeZeroAndLargeOnesStay() {
        DaySeries small = read(hours(h -> h == 0 ? "-0.4" : "80"));
        String large = hours(h -> h == 0 ? "-40" : "80");

        assertThat(small.mw().at(0)).isZero();
        assertThat(small.warnings()).singleElement().asString().contains("-0.4 MW at 00:00", "became 0");
        assertThat(read(large).mw().at(0)).isEqualTo(-40);
        assertThat(read(large, "negative=zero").mw().at(0)).isZero();
    }

    @Test
    void whatIsAmbiguousNamesItsFlag() {
        refusal(hours(h -> "1.234").replace(',', ';')).hasMessageContainingAll("line 2", "1.234", "--decimal");
        refusal(HOURS.replace("\n", ",7\n").replace("(MW),7", "(MW),Wind")).hasMessageContainingAll("--column", "Wind");
        refusal(
                        "Start,Area,MW\n"
                                + lines(0, 48, i -> DATE + " " + LocalTime.of(i / 2, 0) + ",Z" + i % 2 + "," + i),
                        "column=MW")
                .hasMessageContainingAll("lines 2 and 3", "--where=Area=VALUE", "Z0", "Z1");
        refusal(HOURS.replace("(MW)", "(EUR/MWh)")).hasMessageContainingAll("neither power nor energy", "--unit");
        assertThat(read(HOURS.replace(" (MW)", "")).warnings())
                .singleElement()
                .asString()
                .contains("--unit");
    }

    @Test
    void aWrongRequestSaysWhatTheFileHas() {
        refusal(HOURS, "column=Laod").hasMessageContaining("Did you mean \"Load (MW)\"?");
        refusal(HOURS.replace(DATE, "2026-07-30")).hasMessageContainingAll("--date", "from 2026-07-30 to 2026-07-30");
        refusal(HOURS, "colum=Load").hasMessageContaining("Did you mean \"column\"?");
        refusal("").hasMessageContaining("empty");
        refusal("<!DOCTYPE html><html></html>").hasMessageContaining("web page");
    }

    @Test
    void aFileOnStandardTimeIsNotTakenForLocalTime() {
        String file = HOURS.replace(DATE, "2026-03-29");

        assertThatThrownBy(() -> Read.day(file, "2026-03-29", "Europe/Amsterdam"))
                .hasMessageContainingAll("line 4", "does not exist", "--file-time-zone=+01:00");
        assertThat(mw(Read.day(file, "2026-03-29", "Europe/Amsterdam", "file-time-zone=+01:00")))
                .hasSize(23)
                .endsWith(122.5);
    }

    @Test
    void aWorkbookGivesTheSheetThatHasTheDay() throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (Workbook book = new Workbook(bytes, "Test", "1.0")) {
            book.newWorksheet("Notes").value(0, 0, "Metered at the substation");
            Worksheet sheet = book.newWorksheet("June");
            sheet.value(2, 1, "Start");
            sheet.value(2, 2, "Load (MW)");
            for (int h = 0; h < 24; h++) {
                sheet.value(3 + h, 1, LocalDate.parse(DATE).atTime(h, 0));
                sheet.style(3 + h, 1).format("dd/mm/yyyy hh:mm").set();
                sheet.value(3 + h, 2, 100.5 + h);
            }
        }

        assertThat(Read.day(bytes.toByteArray(), DATE, "Europe/Amsterdam").mw())
                .isEqualTo(read(HOURS).mw());
        assertThat(SeriesPreview.of(FileContent.of(bytes.toByteArray()), ZoneOffset.UTC, Map.of())
                        .toString())
                .contains("\"sheets\":[\"Notes\",\"June\"],\"sheet\":\"June\"");
    }

    @Test
    void aMissingPositionRepeatsTheLastOnlyInCurveA03() {
        assertThat(mw(read(Samples.text("market.xml"), "column=B19")))
                .hasSize(24)
                .startsWith(10, 10, 30.5)
                .endsWith(30.5);
        refusal(Samples.text("market.xml").replace("A03", "A01"), "column=B19")
                .hasMessageContaining("from 01:00 to 02:00");
        refusal(Samples.text("market.xml"), "column=B16").hasMessageContainingAll("B16", "B19");
    }

    @Test
    void aPreviewShowsColumnsRowsAndDates() {
        String file = "Title\nEnd (UTC);Area;Load [MW];Load [MW]\n"
                + lines(1, 49, h -> LocalDate.parse(DATE).atStartOfDay().plusHours(h - 2) + ";North;1,5;2");

        JsonNode preview = SeriesPreview.of(
                FileContent.of(file.getBytes(StandardCharsets.UTF_8)), ZoneId.of("Europe/Berlin"), Map.of());

        assertThat(preview.get("columns").findValuesAsText("name")).containsExactly("End (UTC)", "Area", "#3", "#4");
        assertThat(preview.get("columns").findValuesAsText("kind")).containsExactly("time", "text", "number", "number");
        assertThat(preview.at("/columns/2/unit").asText()).isEqualTo("MW");
        assertThat(preview.get("rows")).hasSize(8);
        assertThat(preview.at("/rows/0/2").asText()).isEqualTo("1,5");
        assertThat(preview.get("firstDate").asText()).isEqualTo(DATE);
        assertThat(preview.get("lastDate").asText()).isEqualTo("2026-06-22");
    }

    @Test
    void aPreviewOfXmlListsItsSeries() {
        JsonNode preview = SeriesPreview.of(
                FileContent.of(Samples.text("market.xml").getBytes(StandardCharsets.UTF_8)),
                ZoneId.of("Europe/Berlin"),
                Map.of());

        assertThat(preview.get("columns").findValuesAsText("name")).containsExactly("B19");
        assertThat(preview.get("firstDate")).isEqualTo(preview.get("lastDate")).hasToString('"' + DATE + '"');
    }

    @Test
    void namesAnOptionAsTheCallerSpellsItAndLeavesTheUsersTextAlone() {
        FileContent file = Samples.file(HOURS.replace("(MW)", "net --of losses (EUR/MWh)"));
        SeriesQuery query = SeriesQuery.of(
                LocalDate.parse(DATE), ZoneOffset.UTC, Map.of("column", List.of("#2")), OptionStyle.PARAMETER);

        assertThatThrownBy(() -> SeriesReader.read(file, query))
                .hasMessageStartingWith("column: ")
                .hasMessageContainingAll("net --of losses", "with the parameter unit.");
    }
}
