package io.gridmoth.formats.vehicles;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.DoubleNode;
import com.fasterxml.jackson.databind.node.IntNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.gridmoth.formats.json.Json;
import io.gridmoth.formats.text.CsvText;
import io.gridmoth.vehicles.DayGrid;
import io.gridmoth.vehicles.plan.ChargingPlan;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** Plans as users take them away. */
public final class PlanFormat {
    /** The offset tells repeated hours apart. */
    private static final DateTimeFormatter CLOCK = DateTimeFormatter.ofPattern("HH:mmxxx", Locale.ROOT);

    private PlanFormat() {}

    /** The day's {@code start} and {@code periodMinutes}, and its {@code plans}. */
    public static ObjectNode json(List<ChargingPlan> plans, DayGrid grid) {
        ObjectNode json = day(grid);
        ArrayNode list = json.putArray("plans");
        plans.forEach(plan -> write(plan, grid, list.addObject()));
        return json;
    }

    /** The day's {@code start} and {@code periodMinutes}, and the fields of one plan. */
    public static ObjectNode json(ChargingPlan plan, DayGrid grid) {
        return write(plan, grid, day(grid));
    }

    /** One row for each plan, and a column of kW for each period, in the day's local time. */
    public static String csv(List<ChargingPlan> plans, DayGrid grid) {
        List<String> header = new ArrayList<>(List.of("Session", "Arrival", "Departure", "Short (kWh)"));
        for (int t = 0; t < grid.periods(); t++) {
            header.add(CLOCK.format(grid.startOf(t).atZone(grid.start().getZone())) + " (kW)");
        }
        return CsvText.of(Stream.concat(Stream.of(header), plans.stream().map(plan -> row(plan, grid)))::iterator);
    }

    private static List<String> row(ChargingPlan plan, DayGrid grid) {
        DateTimeFormatter local =
                DateTimeFormatter.ISO_OFFSET_DATE_TIME.withZone(grid.start().getZone());
        List<String> cells = new ArrayList<>(List.of(
                plan.session(),
                local.format(plan.arrival()),
                local.format(plan.departure()),
                CsvText.number(plan.shortKwh())));
        for (int t = 0; t < grid.periods(); t++) {
            cells.add(CsvText.number(plan.kw(t)));
        }
        return cells;
    }

    private static ObjectNode day(DayGrid grid) {
        return Json.object()
                .put("start", DateTimeFormatter.ISO_OFFSET_DATE_TIME.format(grid.start()))
                .put("periodMinutes", grid.periodMinutes());
    }

    private static ObjectNode write(ChargingPlan plan, DayGrid grid, ObjectNode json) {
        ArrayNode kw = json.put("session", plan.session())
                .put("arrival", plan.arrival().toString())
                .put("departure", plan.departure().toString())
                .putArray("kw");
        for (int t = 0; t < grid.periods(); t++) {
            // Most periods are idle, and one node serves them all.
            kw.add(plan.kw(t) == 0 ? IntNode.valueOf(0) : DoubleNode.valueOf(plan.kw(t)));
        }
        return json.put("shortKwh", plan.shortKwh());
    }
}
