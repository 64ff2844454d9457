package io.gridmoth.model;

import org.jspecify.annotations.Nullable;

/**
 * A place to buy and sell power at given prices: an exchange, a tariff or a neighbour.
 *
 * @param sellPricePerMwh never above {@code pricePerMwh}; null if it is the same
 * @param maxBuyMw null for no limit
 * @param emissionPerMwh of purchases; sales earn no credit
 * @param bus its place in the network; null without one
 */
public record Market(
        String id,
        Series pricePerMwh,
        @Nullable Series sellPricePerMwh,
        @Nullable Series maxBuyMw,
        Series maxSellMw,
        Series emissionPerMwh,
        @Nullable String bus) {
    /** A market that supplies any amount, takes none and has no emission. */
    public static Market of(String id, Series pricePerMwh) {
        return new Market(id, pricePerMwh, null, null, Series.ZERO, Series.ZERO, null);
    }

    /** What a sale earns, whether or not it is stated apart. */
    public Series effectiveSellPricePerMwh() {
        return sellPricePerMwh == null ? pricePerMwh : sellPricePerMwh;
    }

    Market slice(int from, int to) {
        return toBuilder()
                .pricePerMwh(pricePerMwh.slice(from, to))
                .sellPricePerMwh(sellPricePerMwh == null ? null : sellPricePerMwh.slice(from, to))
                .maxBuyMw(maxBuyMw == null ? null : maxBuyMw.slice(from, to))
                .maxSellMw(maxSellMw.slice(from, to))
                .emissionPerMwh(emissionPerMwh.slice(from, to))
                .build();
    }

    public Builder toBuilder() {
        return new Builder(this);
    }

    /** Makes a copy in which only the components that are set differ. */
    public static final class Builder {
        private String id;
        private Series pricePerMwh;
        private @Nullable Series sellPricePerMwh;
        private @Nullable Series maxBuyMw;
        private Series maxSellMw;
        private Series emissionPerMwh;
        private @Nullable String bus;

        private Builder(Market from) {
            id = from.id;
            pricePerMwh = from.pricePerMwh;
            sellPricePerMwh = from.sellPricePerMwh;
            maxBuyMw = from.maxBuyMw;
            maxSellMw = from.maxSellMw;
            emissionPerMwh = from.emissionPerMwh;
            bus = from.bus;
        }

        public Builder id(String value) {
            id = value;
            return this;
        }

        public Builder pricePerMwh(Series value) {
            pricePerMwh = value;
            return this;
        }

        public Builder sellPricePerMwh(@Nullable Series value) {
            sellPricePerMwh = value;
            return this;
        }

        public Builder maxBuyMw(@Nullable Series value) {
            maxBuyMw = value;
            return this;
        }

        public Builder maxSellMw(Series value) {
            maxSellMw = value;
            return this;
        }

        public Builder emissionPerMwh(Series value) {
            emissionPerMwh = value;
            return this;
        }

        public Builder bus(@Nullable String value) {
            bus = value;
            return this;
        }

        public Market build() {
            return new Market(id, pricePerMwh, sellPricePerMwh, maxBuyMw, maxSellMw, emissionPerMwh, bus);
        }
    }
}
