package io.gridmoth.formats.schedule;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.gridmoth.formats.Samples;
import io.gridmoth.formats.json.CaseJson;
import io.gridmoth.formats.json.Json;
import io.gridmoth.formats.json.ScheduleJson;
import io.gridmoth.formats.table.Row;
import io.gridmoth.formats.table.Sheet;
import io.gridmoth.formats.table.TableFile;
import io.gridmoth.formats.text.CsvText;
import io.gridmoth.formats.text.FileContent;
import io.gridmoth.formats.text.OptionStyle;
import java.util.List;
import org.junit.jupiter.api.Test;

class ScheduleTableTest {
    /** Half hours across the night on which clocks go back, with an id that looks like a formula. */
    private final ScheduleTable table = ScheduleTable.ofRevision(revision());

    private static ObjectNode revision() {
        return ((ObjectNode) Json.parse(Samples.text("version-1/schedule.json").replace("\"G1\"", "\"=1+1\"")))
                .put("start", "2026-10-25T00:30:00Z")
                .put("timeZone", "Europe/Zurich")
                .put("periodMinutes", 30);
    }

    @Test
    void commitmentAndReserveComeAfterTheOtherColumns() {
        ObjectNode revision = revision().setAll((ObjectNode) Json.parse("""
                {"on": {"=1+1": [0, 1, 1]}, "starts": {"=1+1": [0, 1, 0]}, "startCostByPeriod": [0, 70, 0],
                 "reserveMw": {"=1+1": [0, 4, 5]}, "reserveRequiredMw": [0, 4, 5], "reservePricePerMwh": [0, 2.5, 0]}"""));
        List<String> plain = table.csv().lines().toList();

        List<String> lines = ScheduleTable.ofRevision(revision).csv().lines().toList();

        assertThat(plain.get(0)).endsWith("Heat shortfall (MW)");
        assertThat(lines.get(0))
                .isEqualTo(plain.get(0) + ",Reserve required (MW),Reserve held (MW),Reserve shortfall (MW),"
                        + "Reserve price (per MWh),'=1+1 reserve (MW),'=1+1 on,Starts,Start cost");
        assertThat(lines.get(2)).isEqualTo(plain.get(2) + ",4,4,0,2.5,4,1,1,70");
    }

    @Test
    void marketsFlowsAndBusesHaveColumns() {
        String csv = ScheduleTable.of(
                        CaseJson.read(Samples.json("version-1/network.json")),
                        ScheduleJson.read(Samples.json("version-1/network-schedule.json")),
                        null)
                .csv();

        assertThat(csv.lines())
                .containsExactly(
                        "Period,G power (MW),F charging (MW),M bought (MW),Loss (MW),Price (per MWh),Power shortfall (MW),"
                                + "Heat shortfall (MW),L1 flow (MW),L2 flow (MW),DC flow (MW),Bus A price (per MWh),"
                                + "Bus B price (per MWh),Bus C price (per MWh),Bus C shortfall (MW)",
                        "1,60,0,0,0,10,0,0,30,30,0,10,10,10,0",
                        "2,80,-1,24,0,,3,0,40,40,5,10,50,,3");
    }

    @Test
    void csvHasLocalTimesUnitsAndNoFormula() {
        List<String> lines = table.csv().lines().toList();

        assertThat(lines).hasSize(4);
        assertThat(lines.get(0))
                .startsWith("Period,Start (Europe/Zurich),'=1+1 power (MW),")
                .contains("B1 heat (MW)", "Vans charging (MW)", "Price (per MWh)");
        assertThat(lines.get(1)).startsWith("1,2026-10-25T02:30+02:00,");
        assertThat(lines.get(2)).startsWith("2,2026-10-25T02:00+01:00,");
    }

    @Test
    void aWorkbookKeepsIdsAsText() {
        List<Sheet> sheets = TableFile.open(FileContent.of(table.xlsx()), null, "", OptionStyle.FLAG)
                .sheets(null);
        List<Row> rows = sheets.get(0).head(10);

        assertThat(sheets).extracting(Sheet::name).containsExactly("Schedule", "Summary", "Scenario 1", "Scenario 2");
        assertThat(rows.get(0).cells()).startsWith("Period", "Start (Europe/Zurich)", "UTC offset", "=1+1 power (MW)");
        assertThat(rows.get(2).cells()).startsWith("2", "2026-10-25T02:00", "+01:00");
        assertThat(Double.parseDouble(rows.get(2).cell(3)))
                .isEqualTo(table.schedule().dispatch().powerMw().get("=1+1").at(1));
    }

    @Test
    void onlyTextIsEscaped() {
        assertThat(CsvText.of(List.of(List.of("-1.5", "-x", "@x", "a;=b", "a=b"))))
                .isEqualTo("-1.5,'-x,'@x,a;'=b,a=b\r\n");
    }
}
