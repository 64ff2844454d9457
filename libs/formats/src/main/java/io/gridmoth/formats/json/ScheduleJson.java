package io.gridmoth.formats.json;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.gridmoth.forecasting.scenario.Risk;
import io.gridmoth.model.Dispatch;
import io.gridmoth.model.Finding;
import io.gridmoth.model.Savings;
import io.gridmoth.model.Schedule;
import io.gridmoth.model.Series;
import io.gridmoth.model.Shortfall;
import io.gridmoth.model.Status;
import io.gridmoth.model.Totals;
import io.gridmoth.model.validation.Limits;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Schedules. Readers pass over fields that they do not know, such as those that a served revision adds. */
public final class ScheduleJson {
    private static final List<String> TABLES = List.of("powerMw", "heatMw", "fleetMw", "marketMw");
    private static final List<String> CLAIMED_TOTALS =
            List.of("objective", "cost", "startCost", "emission", "fluctuation", "lowerBound");

    private ScheduleJson() {}

    /** A new object, to which the caller may add fields. */
    public static ObjectNode write(Schedule schedule) {
        ObjectNode json = Json.object().put("formatVersion", CaseJson.FORMAT_VERSION);
        json.put("caseName", schedule.caseName());
        putFields(json, schedule);
        return json;
    }

    /** Reads a whole schedule, as {@link #write} gives it. */
    public static Schedule read(JsonNode tree) {
        return JsonCursor.read(tree, json -> {
            CaseJson.formatVersion(json.anyObject());
            return schedule(json, json.field("caseName").optionalText());
        });
    }

    /** Reads a schedule that may have nothing but its tables. */
    public static ScheduleClaims readClaims(JsonNode tree) {
        return JsonCursor.read(tree, json -> {
            CaseJson.formatVersion(json.anyObject());
            if (tree.isObject() && TABLES.stream().noneMatch(tree::has)) {
                json.field("powerMw")
                        .fault("is missing." + (tree.has("forecast") ? " This is a case, not a schedule." : ""));
            }
            Map<String, Double> totals = new LinkedHashMap<>();
            JsonCursor stated = objectIfPresent(json.field("totals"));
            for (String name : CLAIMED_TOTALS) {
                if (stated.field(name).isPresent()) {
                    totals.put(name, stated.field(name).number());
                }
            }
            Shortfall shortfall = shortfall(json);
            return new ScheduleClaims(
                    dispatch(json, shortfall.busMw()),
                    shortfall,
                    json.field("status").isPresent() ? status(json) : null,
                    totals,
                    json.field("frozenPeriods").whole(0, 0, Limits.PERIODS));
        });
    }

    private static void putFields(ObjectNode json, Schedule schedule) {
        int periods = schedule.periods();
        json.put("status", schedule.status().name());
        putTotals(json.putObject("totals"), schedule);
        Savings savings = schedule.savings();
        if (savings != null) {
            json.putObject("savings")
                    .put("cost", savings.cost())
                    .put("emission", savings.emission())
                    .put("peakMw", savings.peakMw())
                    .put("uncontrolledShortfallMwh", savings.uncontrolledShortfallMwh());
        }
        putTable(json.putObject("powerMw"), schedule.dispatch().powerMw(), periods);
        putTable(json.putObject("heatMw"), schedule.dispatch().heatMw(), periods);
        putTable(json.putObject("fleetMw"), schedule.dispatch().fleetMw(), periods);
        putUnlessEmpty(json, "marketMw", schedule.dispatch().marketMw(), periods);
        putUnlessEmpty(json, "flowMw", schedule.dispatch().flowMw(), periods);
        json.set("lossMw", Json.series(schedule.lossMw(), periods));
        json.set("pricePerMwh", Json.series(schedule.pricePerMwh(), periods));
        putUnlessEmpty(json, "busPricePerMwh", schedule.busPricePerMwh(), periods);
        ObjectNode shortfall = json.putObject("shortfall");
        shortfall.set("powerMw", Json.series(schedule.shortfall().powerMw(), periods));
        shortfall.set("heatMw", Json.series(schedule.shortfall().heatMw(), periods));
        putUnlessEmpty(shortfall, "busMw", schedule.shortfall().busMw(), periods);
        if (hasCommitmentOrReserve(schedule)) {
            ObjectNode on = json.putObject("on");
            schedule.dispatch().on().forEach((id, row) -> putStates(on.putArray(id), row, periods));
            putTable(json.putObject("reserveMw"), schedule.dispatch().reserveMw(), periods);
            json.set("reservePricePerMwh", Json.series(schedule.reservePricePerMwh(), periods));
            shortfall.set("reserveMw", Json.series(schedule.shortfall().reserveMw(), periods));
        }
        ArrayNode scenarios = json.putArray("scenarios");
        for (Schedule.Outcome outcome : schedule.scenarios()) {
            ObjectNode scenario = scenarios.addObject().put("probability", outcome.probability());
            putFields(scenario, outcome.schedule());
            scenario.remove("scenarios");
        }
        ArrayNode findings = json.putArray("findings");
        for (Finding finding : schedule.findings()) {
            findings.addObject()
                    .put("code", finding.code())
                    .put("period", finding.period())
                    .put("message", finding.message());
        }
        Schedule.Run run = schedule.solver();
        json.putObject("solver")
                .put("algorithm", run.algorithm())
                .put("seed", run.seed())
                .put("seconds", run.seconds())
                .put("evaluations", run.evaluations());
        putGroups(json, "groupMw", schedule.dispatch().groupMw(), periods);
        putGroups(json, "groupReserveMw", schedule.dispatch().groupReserveMw(), periods);
    }

    /** A schedule with neither has none of their fields. */
    private static boolean hasCommitmentOrReserve(Schedule schedule) {
        return !schedule.dispatch().on().isEmpty()
                || !schedule.dispatch().reserveMw().isEmpty()
                || !schedule.reservePricePerMwh().equals(Series.ZERO)
                || !schedule.shortfall().reserveMw().equals(Series.ZERO)
                || schedule.totals().startCost() != 0;
    }

    private static void putStates(ArrayNode json, Series on, int periods) {
        for (int t = 0; t < periods; t++) {
            json.add((int) Math.round(on.at(t)));
        }
    }

    private static void putGroups(ObjectNode json, String name, Map<String, Map<String, Series>> fleets, int periods) {
        fleets.forEach((fleet, rows) -> putTable(json.withObjectProperty(name).putObject(fleet), rows, periods));
    }

    private static void putTotals(ObjectNode json, Schedule schedule) {
        Totals totals = schedule.totals();
        json.put("objective", totals.objective())
                .put("cost", totals.cost())
                .put("emission", totals.emission())
                .put("fluctuation", totals.fluctuation())
                .put("lowerBound", totals.lowerBound())
                .put("gap", totals.gap());
        if (hasCommitmentOrReserve(schedule)) {
            json.put("startCost", totals.startCost());
        }
        if (totals.expectedCost() != null) {
            json.put("expectedCost", totals.expectedCost());
        }
        Risk.of(schedule)
                .ifPresent(risk -> json.put("costStandardDeviation", risk.costStandardDeviation())
                        .put("lowestCost", risk.lowestCost())
                        .put("highestCost", risk.highestCost())
                        .put("shortfallProbability", risk.shortfallProbability()));
    }

    private static void putUnlessEmpty(ObjectNode json, String name, Map<String, Series> table, int periods) {
        if (!table.isEmpty()) {
            putTable(json.putObject(name), table, periods);
        }
    }

    private static void putTable(ObjectNode json, Map<String, Series> table, int periods) {
        table.forEach((id, row) -> json.set(id, Json.series(row, periods)));
    }

    private static Schedule schedule(JsonCursor json, @Nullable String caseName) {
        JsonCursor totals = json.field("totals").anyObject();
        JsonCursor run = json.field("solver").anyObject();
        JsonCursor reservePrices = json.field("reservePricePerMwh");
        // A schedule must state its status, whereas choice() lets it be absent.
        json.field("status").text();
        Shortfall shortfall = shortfall(json);
        return new Schedule(
                caseName,
                status(json),
                dispatch(json, shortfall.busMw()),
                json.field("lossMw").series(),
                prices(json.field("pricePerMwh")),
                shortfall,
                new Totals(
                        totals.field("objective").number(),
                        totals.field("cost").number(),
                        totals.field("emission").number(),
                        totals.field("fluctuation").number(),
                        totals.field("lowerBound").optionalNumber(),
                        totals.field("expectedCost").optionalNumber(),
                        totals.field("startCost").number(0)),
                json.field("scenarios")
                        .optionalList(scenario -> new Schedule.Outcome(
                                scenario.anyObject().field("probability").number(), schedule(scenario, caseName))),
                json.field("findings").optionalList(ScheduleJson::finding),
                new Schedule.Run(
                        run.field("algorithm").text(),
                        run.field("seed").whole(),
                        run.field("seconds").number(),
                        run.field("evaluations").whole()),
                savings(json.field("savings")),
                reservePrices.isPresent() ? prices(reservePrices) : Series.ZERO,
                json.field("busPricePerMwh").optionalMap(ScheduleJson::prices));
    }

    private static Series prices(JsonCursor json) {
        return Series.of(json.list(price -> price.number(Double.NaN)).stream()
                .mapToDouble(Double::doubleValue)
                .toArray());
    }

    private static @Nullable Savings savings(JsonCursor json) {
        return json.isPresent()
                ? new Savings(
                        json.anyObject().field("cost").number(),
                        json.field("emission").number(),
                        json.field("peakMw").number(),
                        json.field("uncontrolledShortfallMwh").number())
                : null;
    }

    private static Status status(JsonCursor json) {
        return json.field("status").choice(Status.values(), Status.INFEASIBLE);
    }

    private static Dispatch dispatch(JsonCursor json, Map<String, Series> busMw) {
        return new Dispatch(
                json.field("powerMw").optionalMap(JsonCursor::series),
                json.field("heatMw").optionalMap(JsonCursor::series),
                json.field("fleetMw").optionalMap(JsonCursor::series),
                json.field("groupMw").optionalMap(fleet -> fleet.optionalMap(JsonCursor::series)),
                json.field("on").optionalMap(JsonCursor::series),
                json.field("reserveMw").optionalMap(JsonCursor::series),
                json.field("groupReserveMw").optionalMap(fleet -> fleet.optionalMap(JsonCursor::series)),
                json.field("marketMw").optionalMap(JsonCursor::series),
                json.field("flowMw").optionalMap(JsonCursor::series),
                busMw);
    }

    private static Shortfall shortfall(JsonCursor json) {
        JsonCursor shortfall = objectIfPresent(json.field("shortfall"));
        return new Shortfall(
                shortfall.field("powerMw").series(Series.ZERO),
                shortfall.field("heatMw").series(Series.ZERO),
                shortfall.field("reserveMw").series(Series.ZERO),
                shortfall.field("busMw").optionalMap(JsonCursor::series));
    }

    public static Finding finding(JsonCursor json) {
        JsonCursor period = json.anyObject().field("period");
        return new Finding(
                json.field("code").text(),
                period.isPresent() ? Integer.valueOf(period.whole(0, 0, Limits.PERIODS)) : null,
                json.field("message").text());
    }

    private static JsonCursor objectIfPresent(JsonCursor json) {
        return json.isPresent() ? json.anyObject() : json;
    }
}
