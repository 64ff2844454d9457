package io.gridmoth.model;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** An alternative to the forecast's load and renewables. */
public record Scenario(double probability, @Nullable Series loadMw, List<Renewable> renewables) {
    public Scenario {
        renewables = List.copyOf(renewables);
    }

    Scenario slice(int from, int to) {
        return toBuilder()
                .loadMw(loadMw == null ? null : loadMw.slice(from, to))
                .renewables(
                        renewables.stream().map(plant -> plant.slice(from, to)).toList())
                .build();
    }

    public Builder toBuilder() {
        return new Builder(this);
    }

    /** Makes a copy in which only the components that are set differ. */
    public static final class Builder {
        private double probability;
        private @Nullable Series loadMw;
        private List<Renewable> renewables;

        private Builder(Scenario from) {
            probability = from.probability;
            loadMw = from.loadMw;
            renewables = from.renewables;
        }

        public Builder probability(double value) {
            probability = value;
            return this;
        }

        public Builder loadMw(@Nullable Series value) {
            loadMw = value;
            return this;
        }

        public Builder renewables(List<Renewable> value) {
            renewables = value;
            return this;
        }

        public Scenario build() {
            return new Scenario(probability, loadMw, renewables);
        }
    }
}
