package io.gridmoth.optimizer.metrics;

import com.fasterxml.jackson.databind.JsonNode;
import io.gridmoth.optimizer.metrics.Figure.Gauge;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** How congested a served schedule's network is. */
final class NetworkFigures {
    /** Each is a series of its own in Prometheus, for each system and day. */
    private static final int LINES_SHOWN = 5;

    private static final double AT_LIMIT = 0.9999;

    /** Prices that differ by less than this share of their size differ by rounding. */
    private static final double SAME_PRICE = 1e-4;

    private NetworkFigures() {}

    static List<Figure> of(JsonNode schedule) {
        int periods = (int) ScheduleFigures.periods(schedule).count();
        boolean[] congested = new boolean[periods];
        Map<String, Double> loading = new TreeMap<>();
        for (Map.Entry<String, JsonNode> line : schedule.path("lineLimitMw").properties()) {
            JsonNode flowMw = schedule.path("flowMw").path(line.getKey());
            for (int t = 0; t < periods; t++) {
                double limitMw = line.getValue().path(t).asDouble();
                if (limitMw > 0) {
                    double share = Math.abs(flowMw.path(t).asDouble()) / limitMw;
                    loading.merge(line.getKey(), share, Math::max);
                    congested[t] |= share >= AT_LIMIT;
                }
            }
        }
        // A limit that binds only after an outage shows in the prices, and not in the flows.
        double[] spread = new double[periods];
        for (int t = 0; t < periods; t++) {
            DoubleSummaryStatistics prices = pricesIn(schedule, t);
            spread[t] = prices.getCount() == 0 ? 0 : prices.getMax() - prices.getMin();
            congested[t] |= spread[t] > SAME_PRICE * Math.max(1, Math.abs(prices.getAverage()));
        }

        List<Figure> figures = new ArrayList<>();
        loading.entrySet().stream()
                .sorted(Map.Entry.<String, Double>comparingByValue().reversed())
                .limit(LINES_SHOWN)
                .forEach(line -> figures.add(new Figure(Gauge.LINE_LOADING, line.getValue(), "line", line.getKey())));
        figures.add(new Figure(
                Gauge.LINES_AT_LIMIT,
                loading.values().stream().filter(share -> share >= AT_LIMIT).count()));
        figures.add(new Figure(Gauge.CONGESTION_END, ScheduleFigures.endOfLast(t -> congested[t], schedule)));
        figures.add(new Figure(Gauge.PRICE_SPREAD, Arrays.stream(spread).max().orElse(0)));
        return figures;
    }

    private static DoubleSummaryStatistics pricesIn(JsonNode schedule, int period) {
        return schedule.path("busPricePerMwh")
                .valueStream()
                .map(row -> row.path(period))
                .filter(JsonNode::isNumber)
                .mapToDouble(JsonNode::asDouble)
                .summaryStatistics();
    }
}
