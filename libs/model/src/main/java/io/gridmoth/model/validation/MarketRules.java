package io.gridmoth.model.validation;

import static io.gridmoth.model.Numbers.plain;

import io.gridmoth.model.Market;
import io.gridmoth.model.Series;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The rules for markets. Sales always have a limit, so no prices can make a case unbounded. */
final class MarketRules {
    private MarketRules() {}

    /** Enters each series of a market under a name for messages. */
    static void putSeries(Map<String, Series> byName, Market market) {
        String of = Faults.brief(market.id()) + "'s ";
        byName.put(of + "pricePerMwh", market.pricePerMwh());
        byName.put(of + "sellPricePerMwh", market.effectiveSellPricePerMwh());
        byName.put(of + "maxSellMw", market.maxSellMw());
        byName.put(of + "emissionPerMwh", market.emissionPerMwh());
        if (market.maxBuyMw() != null) {
            byName.put(of + "maxBuyMw", market.maxBuyMw());
        }
    }

    static void check(Place list, List<Market> markets, Horizon horizon) {
        Map<String, String> ids = new HashMap<>();
        for (int i = 0; i < markets.size(); i++) {
            Market market = markets.get(i);
            Place place = list.item(i).of(market.id());
            place.uniqueId(ids);
            boolean priced = horizon.signed(place.field("pricePerMwh"), market.pricePerMwh());
            Series sellPrice = market.sellPricePerMwh();
            if (sellPrice != null && horizon.signed(place.field("sellPricePerMwh"), sellPrice) && priced) {
                noGainFromResale(place.field("sellPricePerMwh"), sellPrice, market.pricePerMwh());
            }
            if (market.maxBuyMw() != null) {
                horizon.nonNegative(place.field("maxBuyMw"), market.maxBuyMw());
            }
            horizon.nonNegative(place.field("maxSellMw"), market.maxSellMw());
            horizon.nonNegative(place.field("emissionPerMwh"), market.emissionPerMwh());
        }
    }

    private static void noGainFromResale(Place place, Series sellPrice, Series price) {
        for (int t = 0; t < Math.max(sellPrice.length(), price.length()); t++) {
            if (sellPrice.at(t) > price.at(t)) {
                place.period(sellPrice, t)
                        .fault(plain(sellPrice.at(t)) + " is above pricePerMwh " + plain(price.at(t)) + " in period "
                                + (t + 1) + ". A market never pays more than it charges.");
                return;
            }
        }
    }
}
