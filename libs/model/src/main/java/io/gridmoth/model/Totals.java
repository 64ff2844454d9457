package io.gridmoth.model;

import org.jspecify.annotations.Nullable;

/**
 * A schedule's sums over the horizon.
 *
 * @param lowerBound an objective that no feasible schedule can beat; null where none is proved
 * @param expectedCost the scenarios' costs, weighted by their probabilities; null without scenarios
 * @param startCost the part of {@code cost} that pays for starts
 */
public record Totals(
        double objective,
        double cost,
        double emission,
        double fluctuation,
        @Nullable Double lowerBound,
        @Nullable Double expectedCost,
        double startCost) {

    public Totals(
            double objective,
            double cost,
            double emission,
            double fluctuation,
            @Nullable Double lowerBound,
            @Nullable Double expectedCost) {
        this(objective, cost, emission, fluctuation, lowerBound, expectedCost, 0);
    }

    /** The share of the objective that a better schedule could save at most. */
    public @Nullable Double gap() {
        return lowerBound == null ? null : (objective - lowerBound) / Math.max(1, Math.abs(objective));
    }

    public Builder toBuilder() {
        return new Builder(this);
    }

    /** Makes a copy in which only the components that are set differ. */
    public static final class Builder {
        private double objective;
        private double cost;
        private double emission;
        private double fluctuation;
        private @Nullable Double lowerBound;
        private @Nullable Double expectedCost;
        private double startCost;

        private Builder(Totals from) {
            objective = from.objective;
            cost = from.cost;
            emission = from.emission;
            fluctuation = from.fluctuation;
            lowerBound = from.lowerBound;
            expectedCost = from.expectedCost;
            startCost = from.startCost;
        }

        public Builder objective(double value) {
            objective = value;
            return this;
        }

        public Builder cost(double value) {
            cost = value;
            return this;
        }

        public Builder emission(double value) {
            emission = value;
            return this;
        }

        public Builder fluctuation(double value) {
            fluctuation = value;
            return this;
        }

        public Builder lowerBound(@Nullable Double value) {
            lowerBound = value;
            return this;
        }

        public Builder expectedCost(@Nullable Double value) {
            expectedCost = value;
            return this;
        }

        public Builder startCost(double value) {
            startCost = value;
            return this;
        }

        public Totals build() {
            return new Totals(objective, cost, emission, fluctuation, lowerBound, expectedCost, startCost);
        }
    }
}
