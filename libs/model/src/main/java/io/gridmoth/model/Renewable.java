package io.gridmoth.model;

import org.jspecify.annotations.Nullable;

/**
 * A plant whose output is free, and is curtailed as needed down to {@code minMw}.
 *
 * @param bus its place in the network; null without one
 */
public record Renewable(
        String id,
        Series availableMw,
        Series minMw,
        @Nullable String bus) {
    /** A plant at no bus. */
    public Renewable(String id, Series availableMw, Series minMw) {
        this(id, availableMw, minMw, null);
    }

    Renewable slice(int from, int to) {
        return toBuilder()
                .availableMw(availableMw.slice(from, to))
                .minMw(minMw.slice(from, to))
                .build();
    }

    public Builder toBuilder() {
        return new Builder(this);
    }

    /** Makes a copy in which only the components that are set differ. */
    public static final class Builder {
        private String id;
        private Series availableMw;
        private Series minMw;
        private @Nullable String bus;

        private Builder(Renewable from) {
            id = from.id;
            availableMw = from.availableMw;
            minMw = from.minMw;
            bus = from.bus;
        }

        public Builder id(String value) {
            id = value;
            return this;
        }

        public Builder availableMw(Series value) {
            availableMw = value;
            return this;
        }

        public Builder minMw(Series value) {
            minMw = value;
            return this;
        }

        public Builder bus(@Nullable String value) {
            bus = value;
            return this;
        }

        public Renewable build() {
            return new Renewable(id, availableMw, minMw, bus);
        }
    }
}
