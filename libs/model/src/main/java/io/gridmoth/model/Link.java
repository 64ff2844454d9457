package io.gridmoth.model;

/** A lossless flow that is chosen, as on a DC link or between zones. It is positive from {@code from} to {@code to}. */
public record Link(String id, String from, String to, double minMw, double maxMw) {
    /** Its least flow in a period, after a derating: 0 where it is out of service. */
    public double lowestMw(Forecast forecast, int period) {
        double availableMw = forecast.availableMw(id, period);
        return availableMw == 0 ? 0 : Math.max(minMw, -availableMw);
    }

    /** Its greatest flow in a period, likewise. */
    public double highestMw(Forecast forecast, int period) {
        double availableMw = forecast.availableMw(id, period);
        return availableMw == 0 ? 0 : Math.min(maxMw, availableMw);
    }

    public Builder toBuilder() {
        return new Builder(this);
    }

    /** Makes a copy in which only the components that are set differ. */
    public static final class Builder {
        private String id;
        private String from;
        private String to;
        private double minMw;
        private double maxMw;

        private Builder(Link original) {
            id = original.id;
            from = original.from;
            to = original.to;
            minMw = original.minMw;
            maxMw = original.maxMw;
        }

        public Builder id(String value) {
            id = value;
            return this;
        }

        public Builder from(String value) {
            from = value;
            return this;
        }

        public Builder to(String value) {
            to = value;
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

        public Link build() {
            return new Link(id, from, to, minMw, maxMw);
        }
    }
}
