package io.gridmoth.model;

/** A unit that makes heat alone. */
public record Boiler(String id, double minMw, double maxMw, CostCurve cost, EmissionCurve emission) {
    public Builder toBuilder() {
        return new Builder(this);
    }

    /** Makes a copy in which only the components that are set differ. */
    public static final class Builder {
        private String id;
        private double minMw;
        private double maxMw;
        private CostCurve cost;
        private EmissionCurve emission;

        private Builder(Boiler from) {
            id = from.id;
            minMw = from.minMw;
            maxMw = from.maxMw;
            cost = from.cost;
            emission = from.emission;
        }

        public Builder id(String value) {
            id = value;
            return this;
        }

        public Builder minMw(double value) {
            minMw = value;
            return this;
        }

        public Builder maxMw(double value) {
            maxMw = value;
            return this;
        }

        public Builder cost(CostCurve value) {
            cost = value;
            return this;
        }

        public Builder emission(EmissionCurve value) {
            emission = value;
            return this;
        }

        public Boiler build() {
            return new Boiler(id, minMw, maxMw, cost, emission);
        }
    }
}
