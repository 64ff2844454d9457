package io.gridmoth.optimizer.revision;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.gridmoth.formats.json.Json;
import io.gridmoth.model.Dispatch;
import io.gridmoth.model.DispatchCase;
import io.gridmoth.model.LineLoading;
import io.gridmoth.model.Market;
import io.gridmoth.model.Series;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Stream;

/**
 * The markets' prices and the lines' limits that each period was scheduled with. NaN stands for none.
 *
 * @param lineLimitMw lines and links, after deratings; 0 is out of service. A link's is that in its flow's direction
 */
record PricesAndLimits(
        Map<String, Series> marketPricePerMwh,
        Map<String, Series> marketSellPricePerMwh,
        Map<String, Series> lineLimitMw) {
    static final PricesAndLimits NONE = new PricesAndLimits(Map.of(), Map.of(), Map.of());
    private static final Series ABSENT = Series.constant(Double.NaN);

    static PricesAndLimits of(DispatchCase problem, Dispatch dispatch) {
        Map<String, Series> buy = new LinkedHashMap<>();
        Map<String, Series> sell = new LinkedHashMap<>();
        for (Market market : problem.forecast().markets()) {
            buy.put(market.id(), market.pricePerMwh());
            sell.put(market.id(), market.effectiveSellPricePerMwh());
        }
        return new PricesAndLimits(buy, sell, LineLoading.limitsMw(problem, dispatch));
    }

    static PricesAndLimits read(JsonNode served) {
        Map<String, Series> buy = table(served.path("marketPricePerMwh"));
        Map<String, Series> sell = new LinkedHashMap<>(buy);
        sell.putAll(table(served.path("marketSellPricePerMwh")));
        return new PricesAndLimits(buy, sell, table(served.path("lineLimitMw")));
    }

    PricesAndLimits followedBy(PricesAndLimits rest, int frozen, int periods) {
        return new PricesAndLimits(
                join(marketPricePerMwh, rest.marketPricePerMwh, frozen, periods),
                join(marketSellPricePerMwh, rest.marketSellPricePerMwh, frozen, periods),
                join(lineLimitMw, rest.lineLimitMw, frozen, periods));
    }

    /** Writes no table that is empty, and a price for selling only where it differs. */
    void writeTo(ObjectNode served) {
        marketPricePerMwh.forEach(
                (id, row) -> served.withObjectProperty("marketPricePerMwh").set(id, Json.series(row)));
        marketSellPricePerMwh.forEach((id, row) -> {
            if (!row.equals(marketPricePerMwh.get(id))) {
                served.withObjectProperty("marketSellPricePerMwh").set(id, Json.series(row));
            }
        });
        lineLimitMw.forEach(
                (id, row) -> served.withObjectProperty("lineLimitMw").set(id, Json.series(row)));
    }

    private static Map<String, Series> join(
            Map<String, Series> past, Map<String, Series> rest, int frozen, int periods) {
        Map<String, Series> table = new LinkedHashMap<>();
        Stream.concat(rest.keySet().stream(), past.keySet().stream()).distinct().forEach(id -> {
            double[] row = past.getOrDefault(id, ABSENT)
                    .followedBy(rest.getOrDefault(id, ABSENT), frozen, periods)
                    .toArray(periods);
            if (!Arrays.stream(row).allMatch(Double::isNaN)) {
                table.put(id, Series.of(row));
            }
        });
        return table;
    }

    private static Map<String, Series> table(JsonNode json) {
        Map<String, Series> table = new LinkedHashMap<>();
        for (Map.Entry<String, JsonNode> row : json.properties()) {
            table.put(
                    row.getKey(),
                    Series.of(row.getValue()
                            .valueStream()
                            .mapToDouble(value -> value.isNumber() ? value.asDouble() : Double.NaN)
                            .toArray()));
        }
        return table;
    }
}
