package io.gridmoth.model;

/** A plant whose output is free, and is curtailed as needed down to {@code minMw}. */
public record Renewable(String id, Series availableMw, Series minMw) {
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

        private Builder(Renewable from) {
            id = from.id;
            availableMw = from.availableMw;
            minMw = from.minMw;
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

        public Renewable build() {
            return new Renewable(id, availableMw, minMw);
        }
    }
}
