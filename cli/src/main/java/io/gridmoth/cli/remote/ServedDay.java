package io.gridmoth.cli.remote;

import com.fasterxml.jackson.databind.JsonNode;
import io.gridmoth.model.DispatchCase;
import io.gridmoth.model.Forecast;
import io.gridmoth.model.Market;
import io.gridmoth.model.Network;
import io.gridmoth.model.Series;
import io.gridmoth.model.validation.Limits;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;

/** A revision's frozen periods were solved with earlier inputs, and are reported with those. */
public final class ServedDay {
    private ServedDay() {}

    /** The submitted case, with the load, the prices and the lines' limits that the revision has. */
    public static DispatchCase of(DispatchCase submitted, JsonNode revision) {
        if (revision.path("frozenPeriods").asInt() == 0) {
            return submitted;
        }
        Forecast forecast = submitted.forecast();
        int periods = forecast.periods();
        Map<String, Series> availableMw = new LinkedHashMap<>(forecast.availableMw());
        Network network = submitted.system().network();
        if (network != null) {
            Series unlimited = Series.constant(Limits.QUANTITY);
            network.lines()
                    .forEach(line -> availableMw.put(
                            line.id(), served(revision.path("lineLimitMw").path(line.id()), unlimited, periods)));
        }
        return submitted.withForecast(forecast.toBuilder()
                .loadMw(served(revision.path("loadMw"), forecast.loadMw(), periods))
                .availableMw(availableMw)
                .markets(forecast.markets().stream()
                        .map(market -> priced(market, revision, periods))
                        .toList())
                .build());
    }

    private static Market priced(Market market, JsonNode revision, int periods) {
        Series price = served(revision.path("marketPricePerMwh").path(market.id()), market.pricePerMwh(), periods);
        return market.toBuilder()
                .pricePerMwh(price)
                .sellPricePerMwh(served(revision.path("marketSellPricePerMwh").path(market.id()), price, periods))
                .build();
    }

    private static Series served(JsonNode row, Series otherwise, int periods) {
        double[] values = new double[periods];
        Arrays.setAll(values, t -> {
            JsonNode value = row.isArray() ? row.path(t) : row;
            return value.isNumber() ? value.asDouble() : otherwise.at(t);
        });
        return Series.of(values);
    }
}
