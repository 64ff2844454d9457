package io.gridmoth.formats.vehicles;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.DoubleNode;
import com.fasterxml.jackson.databind.node.IntNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.gridmoth.formats.json.Json;
import io.gridmoth.formats.text.CsvText;
import io.gridmoth.vehicles.DayGrid;
import io.gridmoth.vehicles.plan.ChargingPlan;
import io.gridmoth.vehicles.plan.ChargingPlan.Account;
import io.gridmoth.vehicles.plan.ChargingPlan.Battery;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Plans as users take them away. */
public final class PlanFormat {
    /** The offset tells repeated hours apart. */
    private static final DateTimeFormatter CLOCK = DateTimeFormatter.ofPattern("HH:mmxxx", Locale.ROOT);

    private static final Account NO_ACCOUNT = new Account(Double.NaN, Double.NaN, Double.NaN, Double.NaN);
    private static final List<String> TOTALS = List.of(
            "Cost",
            "Saving",
            "Gained (kWh)",
            "State of charge (kWh)",
            "State of charge (%)",
            "Energy ahead (kWh)",
            "Cost ahead",
            "Saving ahead");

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

    /** One row for each plan: a column of kW for each period, in the day's local time, and then its totals. */
    public static String csv(List<ChargingPlan> plans, DayGrid grid) {
        List<String> header = new ArrayList<>(List.of("Session", "Arrival", "Departure", "Short (kWh)"));
        for (int t = 0; t < grid.periods(); t++) {
            header.add(CLOCK.format(grid.startOf(t).atZone(grid.start().getZone())) + " (kW)");
        }
        header.addAll(TOTALS);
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
        Account account = Objects.requireNonNullElse(plan.account(), NO_ACCOUNT);
        DoubleStream.of(
                        account.cost(),
                        account.saving(),
                        plan.gainedKwh(),
                        lastSocKwh(plan),
                        lastSocPercent(plan),
                        IntStream.range(grid.periods(), plan.endPeriod())
                                        .mapToDouble(plan::kw)
                                        .sum()
                                * grid.periodHours(),
                        account.aheadCost(),
                        account.aheadSaving())
                .forEach(total -> cells.add(CsvText.number(total)));
        return cells;
    }

    /** At the day's end, or at departure; NaN if it is not known. */
    private static double lastSocKwh(ChargingPlan plan) {
        Battery battery = plan.battery();
        return battery == null ? Double.NaN : Math.max(0, battery.arrivalKwh() + plan.gainedKwh());
    }

    private static double lastSocPercent(ChargingPlan plan) {
        Battery battery = plan.battery();
        Double capacity = battery == null ? null : battery.capacityKwh();
        return capacity == null || capacity == 0
                ? Double.NaN
                : Math.min(100, Math.rint(1e4 * lastSocKwh(plan) / capacity) / 100);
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
        addPowers(plan, 0, grid.periods(), kw);
        json.put("shortKwh", plan.shortKwh()).put("gainedKwh", plan.gainedKwh());
        Account account = plan.account();
        if (account != null) {
            json.put("cost", account.cost()).put("saving", account.saving());
        }
        double[] socKwh = plan.socKwh(grid);
        if (socKwh != null) {
            addCharges(socKwh, json.putArray("socKwh"));
        }
        if (!Double.isNaN(lastSocPercent(plan))) {
            json.put("socPercent", lastSocPercent(plan));
        }
        if (plan.endPeriod() > grid.periods()) {
            addPowers(plan, grid.periods(), plan.endPeriod(), json.putArray("aheadKw"));
            if (account != null) {
                json.put("aheadCost", account.aheadCost()).put("aheadSaving", account.aheadSaving());
            }
        }
        return json;
    }

    private static void addPowers(ChargingPlan plan, int from, int to, ArrayNode kw) {
        for (int t = from; t < to; t++) {
            // Most periods are idle, and one node serves them all.
            kw.add(plan.kw(t) == 0 ? IntNode.valueOf(0) : DoubleNode.valueOf(plan.kw(t)));
        }
    }

    private static void addCharges(double[] kwh, ArrayNode list) {
        for (int t = 0; t < kwh.length; t++) {
            list.add(t > 0 && kwh[t] == kwh[t - 1] ? list.get(t - 1) : DoubleNode.valueOf(kwh[t]));
        }
    }
}
