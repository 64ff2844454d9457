package io.gridmoth.optimizer.metrics;

import com.fasterxml.jackson.databind.JsonNode;
import io.gridmoth.events.documents.RevisionRecord;
import io.gridmoth.optimizer.metrics.Figure.Gauge;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** The figures of a served schedule that stay the same as time passes. */
final class ScheduleFigures {
    private static final double WATTS_PER_MW = 1e6;
    private static final double TOLERANCE_MW = 1e-6;

    private ScheduleFigures() {}

    static List<Figure> of(JsonNode schedule) {
        double joulesPerMw = WATTS_PER_MW * periodSeconds(schedule);
        List<Figure> figures = new ArrayList<>();
        Map.of("cost", Gauge.COST, "emission", Gauge.EMISSION, "gap", Gauge.GAP).forEach((field, gauge) -> {
            // A day's own gap includes what it spends on the next, which says nothing about the solve.
            boolean ofBothDays =
                    gauge == Gauge.GAP && schedule.at("/lookAhead/gap").isNumber();
            JsonNode total = schedule.path(ofBothDays ? "lookAhead" : "totals").path(field);
            if (total.isNumber()) {
                figures.add(new Figure(gauge, total.asDouble()));
            }
        });

        long shortUntil = 0;
        for (String carrier : List.of("power", "heat")) {
            List<JsonNode> rows = carrier.equals("power")
                    ? RevisionRecord.powerShortfalls(schedule)
                    : List.of(schedule.at("/shortfall/heatMw"));
            figures.add(
                    new Figure(Gauge.SHORTFALL, joulesPerMw * sum(rows, 1), "carrier", carrier, "kind", "unserved"));
            figures.add(
                    new Figure(Gauge.SHORTFALL, joulesPerMw * sum(rows, -1), "carrier", carrier, "kind", "surplus"));
            for (JsonNode mw : rows) {
                shortUntil = Math.max(shortUntil, endOfLastNonZero(mw, schedule));
            }
        }
        figures.add(new Figure(Gauge.SHORTFALL_END, shortUntil));

        double curtailed = 0;
        for (Map.Entry<String, JsonNode> plant :
                schedule.path("renewableAvailableMw").properties()) {
            curtailed += sum(plant.getValue(), 1) - sum(schedule.path("powerMw").path(plant.getKey()), 1);
        }
        figures.add(new Figure(Gauge.CURTAILMENT, joulesPerMw * Math.max(0, curtailed)));

        double charged = 0;
        double discharged = 0;
        for (JsonNode fleet : schedule.path("fleetMw")) {
            charged += sum(fleet, 1);
            discharged += sum(fleet, -1);
        }
        figures.add(new Figure(Gauge.FLEET_ENERGY, joulesPerMw * charged, "direction", "charged"));
        figures.add(new Figure(Gauge.FLEET_ENERGY, joulesPerMw * discharged, "direction", "discharged"));
        figures.addAll(commitment(schedule));
        figures.addAll(reserve(schedule));
        figures.addAll(markets(schedule));
        figures.addAll(NetworkFigures.of(schedule));
        return figures;
    }

    private static List<Figure> markets(JsonNode schedule) {
        double cost = 0;
        for (Map.Entry<String, JsonNode> market : schedule.path("marketMw").properties()) {
            JsonNode buy = schedule.path("marketPricePerMwh").path(market.getKey());
            JsonNode sell = schedule.path("marketSellPricePerMwh").path(market.getKey());
            for (int t = 0; t < market.getValue().size(); t++) {
                double mw = market.getValue().path(t).asDouble();
                cost += mw * (mw < 0 && sell.isArray() ? sell : buy).path(t).asDouble();
            }
        }
        List<JsonNode> rows = schedule.path("marketMw").valueStream().toList();
        double joulesPerMw = WATTS_PER_MW * periodSeconds(schedule);
        return List.of(
                new Figure(Gauge.MARKET_ENERGY, joulesPerMw * sum(rows, 1), "direction", "bought"),
                new Figure(Gauge.MARKET_ENERGY, joulesPerMw * sum(rows, -1), "direction", "sold"),
                new Figure(Gauge.MARKET_COST, cost * periodSeconds(schedule) / 3600));
    }

    private static List<Figure> commitment(JsonNode schedule) {
        DoubleSummaryStatistics on = periods(schedule)
                .mapToDouble(t -> total(schedule.path("on"), t))
                .summaryStatistics();
        double starts = schedule.path("starts")
                .valueStream()
                .mapToDouble(row -> sum(row, 1))
                .sum();
        return List.of(
                new Figure(Gauge.UNITS_ON, on.getMin(), "kind", "fewest"),
                new Figure(Gauge.UNITS_ON, on.getMax(), "kind", "most"),
                new Figure(Gauge.STARTS, starts),
                new Figure(Gauge.START_COST, schedule.at("/totals/startCost").asDouble()));
    }

    private static List<Figure> reserve(JsonNode schedule) {
        JsonNode required = schedule.path("reserveRequiredMw");
        JsonNode lacking = schedule.at("/shortfall/reserveMw");
        int period = periods(schedule)
                .boxed()
                .max(Comparator.<Integer>comparingDouble(t -> lacking.path(t).asDouble())
                        .thenComparingDouble(t -> required.path(t).asDouble()))
                .orElse(0);
        return List.of(
                new Figure(Gauge.RESERVE, WATTS_PER_MW * total(schedule.path("reserveMw"), period), "kind", "held"),
                new Figure(Gauge.RESERVE, WATTS_PER_MW * required.path(period).asDouble(), "kind", "required"),
                new Figure(Gauge.RESERVE, WATTS_PER_MW * lacking.path(period).asDouble(), "kind", "lacking"),
                new Figure(Gauge.RESERVE_SHORTFALL_END, endOfLastNonZero(lacking, schedule)));
    }

    /** In seconds since the epoch; 0 if every value is zero. */
    private static long endOfLastNonZero(JsonNode mw, JsonNode schedule) {
        return endOfLast(t -> Math.abs(mw.path(t).asDouble()) > TOLERANCE_MW, schedule);
    }

    /** When the last period with some property ends, in seconds since the epoch; 0 if none has it. */
    static long endOfLast(IntPredicate property, JsonNode schedule) {
        long start = OffsetDateTime.parse(schedule.path("start").asText()).toEpochSecond();
        return periods(schedule)
                .filter(property)
                .mapToLong(t -> start + (t + 1) * periodSeconds(schedule))
                .max()
                .orElse(0);
    }

    static IntStream periods(JsonNode schedule) {
        return IntStream.range(0, schedule.at("/shortfall/powerMw").size());
    }

    private static long periodSeconds(JsonNode schedule) {
        return 60 * schedule.path("periodMinutes").asLong();
    }

    private static double total(JsonNode table, int period) {
        return table.valueStream()
                .mapToDouble(row -> row.path(period).asDouble())
                .sum();
    }

    private static double sum(List<JsonNode> rows, int sign) {
        return rows.stream().mapToDouble(row -> sum(row, sign)).sum();
    }

    /** The sum of the magnitudes of the values with one sign. */
    private static double sum(JsonNode series, int sign) {
        double total = 0;
        for (JsonNode value : series) {
            double magnitude = sign * value.asDouble();
            total += magnitude > TOLERANCE_MW ? magnitude : 0;
        }
        return total;
    }
}
