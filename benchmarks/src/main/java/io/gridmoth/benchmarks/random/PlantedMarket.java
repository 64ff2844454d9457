package io.gridmoth.benchmarks.random;

import io.gridmoth.model.Market;
import io.gridmoth.model.Series;
import java.util.function.DoubleSupplier;

/** A random market, with a random use of it. */
record PlantedMarket(Market market, Series mw) {
    private static final double MOST_BOUGHT_MW = 120;

    static PlantedMarket draw(Draws draws, String id, int periods) {
        double leastPrice = draws.oneOf(-40, -10, 5);
        Series price = varying(draws, periods, () -> draws.between(leastPrice, 60));
        Series spread = varying(draws, periods, () -> draws.between(0, 25));
        Series mostBought = draws.chance(0.4) ? null : varying(draws, periods, () -> draws.mw(0, MOST_BOUGHT_MW));
        Series mostSold = draws.chance(0.35) ? Series.ZERO : varying(draws, periods, () -> draws.mw(0, 80));
        Market market = Market.of(id, price).toBuilder()
                .sellPricePerMwh(draws.chance(0.4) ? null : Draws.series(periods, t -> price.at(t) - spread.at(t)))
                .maxBuyMw(mostBought)
                .maxSellMw(mostSold)
                .emissionPerMwh(draws.chance(0.4) ? Series.ZERO : varying(draws, periods, () -> draws.between(0, 1)))
                .build();
        return new PlantedMarket(
                market,
                Draws.series(
                        periods,
                        t -> draws.chance(0.15)
                                ? 0
                                : draws.mw(-mostSold.at(t), mostBought == null ? MOST_BOUGHT_MW : mostBought.at(t))));
    }

    private static Series varying(Draws draws, int periods, DoubleSupplier value) {
        return draws.chance(0.3)
                ? Series.constant(value.getAsDouble())
                : Draws.series(periods, t -> value.getAsDouble());
    }
}
