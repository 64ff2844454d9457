package io.gridmoth.model;

import java.util.List;

/**
 * A lossless DC network. Each island balances on its own.
 *
 * @param baseMva the base of the lines' per-unit reactances
 */
public record Network(List<Bus> buses, List<Line> lines, List<Link> links, double baseMva, Security security) {
    public static final double DEFAULT_BASE_MVA = 100;

    public Network {
        buses = List.copyOf(buses);
        lines = List.copyOf(lines);
        links = List.copyOf(links);
    }

    /** A network without links, on the default base, that need not survive an outage. */
    public static Network of(List<Bus> buses, List<Line> lines) {
        return new Network(buses, lines, List.of(), DEFAULT_BASE_MVA, Security.NONE);
    }

    public Builder toBuilder() {
        return new Builder(this);
    }

    /** Makes a copy in which only the components that are set differ. */
    public static final class Builder {
        private List<Bus> buses;
        private List<Line> lines;
        private List<Link> links;
        private double baseMva;
        private Security security;

        private Builder(Network from) {
            buses = from.buses;
            lines = from.lines;
            links = from.links;
            baseMva = from.baseMva;
            security = from.security;
        }

        public Builder buses(List<Bus> value) {
            buses = value;
            return this;
        }

        public Builder lines(List<Line> value) {
            lines = value;
            return this;
        }

        public Builder links(List<Link> value) {
            links = value;
            return this;
        }

        public Builder baseMva(double value) {
            baseMva = value;
            return this;
        }

        public Builder security(Security value) {
            security = value;
            return this;
        }

        public Network build() {
            return new Network(buses, lines, links, baseMva, security);
        }
    }
}
