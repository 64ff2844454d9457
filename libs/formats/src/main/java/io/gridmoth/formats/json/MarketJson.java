package io.gridmoth.formats.json;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.gridmoth.model.Market;
import io.gridmoth.model.Series;
import org.jspecify.annotations.Nullable;

/** One of a forecast's {@code markets}. */
public final class MarketJson {
    private MarketJson() {}

    /** Reads a market that is named elsewhere, so that its own {@code id} may be left out. Its forecast validates it. */
    public static Market read(JsonNode tree, String id) {
        return JsonCursor.read(tree, json -> market(json, json.id(id, "market")));
    }

    public static ObjectNode write(Market market) {
        ObjectNode json = Json.object().put("id", market.id());
        json.set("pricePerMwh", Json.series(market.pricePerMwh()));
        if (market.sellPricePerMwh() != null) {
            json.set("sellPricePerMwh", Json.series(market.sellPricePerMwh()));
        }
        if (market.maxBuyMw() != null) {
            json.set("maxBuyMw", Json.series(market.maxBuyMw()));
        }
        Json.putUnlessZero(json, "maxSellMw", market.maxSellMw());
        Json.putUnlessZero(json, "emissionPerMwh", market.emissionPerMwh());
        Json.putUnlessNull(json, "bus", market.bus());
        return json;
    }

    static Market market(JsonCursor json, @Nullable String id) {
        json.object("id", "pricePerMwh", "sellPricePerMwh", "maxBuyMw", "maxSellMw", "emissionPerMwh", "bus");
        return new Market(
                id == null ? json.id() : id,
                json.field("pricePerMwh").series(),
                json.field("sellPricePerMwh").optionalSeries(),
                json.field("maxBuyMw").optionalSeries(),
                json.field("maxSellMw").series(Series.ZERO),
                json.field("emissionPerMwh").series(Series.ZERO),
                json.field("bus").optionalText());
    }
}
