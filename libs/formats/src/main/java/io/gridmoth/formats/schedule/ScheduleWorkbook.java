package io.gridmoth.formats.schedule;

import io.gridmoth.forecasting.scenario.Risk;
import io.gridmoth.model.InvalidInputException;
import io.gridmoth.model.Schedule;
import io.gridmoth.model.Totals;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.jspecify.annotations.Nullable;

/** Writes a schedule as xlsx. Text goes into text cells, which a spreadsheet never evaluates. */
final class ScheduleWorkbook {
    private ScheduleWorkbook() {}

    static byte[] write(ScheduleTable table) {
        Schedule schedule = table.schedule();
        if (table.columns().size() + 3 > Worksheet.MAX_COLS) {
            throw new InvalidInputException(
                    "", "The schedule has more columns than the " + Worksheet.MAX_COLS + " of a sheet. Use CSV.");
        }
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (Workbook book = new Workbook(bytes, "Gridmoth", "1.0")) {
            periods(book.newWorksheet("Schedule"), table, table.columns());
            summary(book.newWorksheet("Summary"), table);
            for (int s = 0; s < schedule.scenarios().size(); s++) {
                periods(
                        book.newWorksheet("Scenario " + (s + 1)),
                        table,
                        table.columns(schedule.scenarios().get(s).schedule()));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    private static void periods(Worksheet sheet, ScheduleTable table, List<ScheduleTable.Column> columns) {
        List<String> headings = new ArrayList<>(table.timeHeadings());
        if (table.hasClock()) {
            headings.add("UTC offset");
        }
        int first = headings.size();

        columns.forEach(column -> headings.add(column.heading()));
        for (int c = 0; c < headings.size(); c++) {
            sheet.value(0, c, headings.get(c));
            sheet.style(0, c).bold().set();
            sheet.width(
                    c, Math.min(60, Math.max(c == 1 ? 18 : 10, headings.get(c).length() + 3)));
        }
        for (int t = 0; t < table.schedule().periods(); t++) {
            sheet.value(t + 1, 0, t + 1);
            if (table.hasClock()) {
                ZonedDateTime start = table.startOf(t);
                sheet.value(t + 1, 1, start.toLocalDateTime());
                sheet.style(t + 1, 1).format("yyyy-mm-dd hh:mm").set();
                sheet.value(t + 1, 2, start.getOffset().getId().replace("Z", "+00:00"));
            }
            for (int c = 0; c < columns.size(); c++) {
                double value = columns.get(c).values().at(t);
                if (Double.isFinite(value)) {
                    sheet.value(t + 1, first + c, value);
                }
            }
        }
        sheet.freezePane(first, 1);
    }

    private static void summary(Worksheet sheet, ScheduleTable table) {
        Schedule schedule = table.schedule();
        Totals totals = schedule.totals();
        Map<String, @Nullable Object> lines = new LinkedHashMap<>();
        lines.put("Case", schedule.caseName());
        lines.put("Status", schedule.status().name());
        lines.put("Objective", totals.objective());
        lines.put("Cost", totals.cost());
        if (!schedule.dispatch().on().isEmpty()) {
            lines.put("Starts", (double) table.startCount());
            lines.put("Start cost", totals.startCost());
        }
        lines.put("Emission", totals.emission());
        lines.put("Fluctuation (MW²)", totals.fluctuation());
        lines.put("Lower bound", totals.lowerBound());
        lines.put("Gap", totals.gap());
        lines.put("Expected cost", totals.expectedCost());
        Risk.of(schedule).ifPresent(risk -> {
            lines.put("Standard deviation of cost", risk.costStandardDeviation());
            lines.put("Chance of a shortfall", risk.shortfallProbability());
        });
        for (int s = 0; s < schedule.scenarios().size(); s++) {
            Schedule.Outcome outcome = schedule.scenarios().get(s);
            lines.put("Scenario " + (s + 1) + " probability", outcome.probability());
            lines.put(
                    "Scenario " + (s + 1) + " cost", outcome.schedule().totals().cost());
        }
        for (int f = 0; f < schedule.findings().size(); f++) {
            lines.put("Finding " + (f + 1), schedule.findings().get(f).text().worded(table.wording()));
        }
        int row = 0;
        for (Map.Entry<String, @Nullable Object> line : lines.entrySet()) {
            if (line.getValue() instanceof Double number) {
                sheet.value(row, 1, number);
            } else if (line.getValue() instanceof String text) {
                sheet.value(row, 1, text);
            } else {
                continue;
            }
            sheet.value(row++, 0, line.getKey());
        }
        sheet.width(0, 28);
        sheet.width(1, 24);
    }
}
