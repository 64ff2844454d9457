package io.gridmoth.model;

import java.util.Map;

/**
 * How a case asks to be solved.
 *
 * @param parameters the algorithm's own settings, by name
 * @param lookAheadHours how much of the next day the services have in view when they plan a day
 */
public record SolverSettings(
        String algorithm, double timeLimitSeconds, long seed, Map<String, String> parameters, double lookAheadHours) {
    public static final double DEFAULT_LOOK_AHEAD_HOURS = 24;
    public static final SolverSettings DEFAULT = new SolverSettings("auto", 10, 1, Map.of());

    public SolverSettings {
        parameters = Tables.copyOf(parameters);
    }

    public SolverSettings(String algorithm, double timeLimitSeconds, long seed, Map<String, String> parameters) {
        this(algorithm, timeLimitSeconds, seed, parameters, DEFAULT_LOOK_AHEAD_HOURS);
    }

    public Builder toBuilder() {
        return new Builder(this);
    }

    /** Makes a copy in which only the components that are set differ. */
    public static final class Builder {
        private String algorithm;
        private double timeLimitSeconds;
        private long seed;
        private Map<String, String> parameters;
        private double lookAheadHours;

        private Builder(SolverSettings from) {
            algorithm = from.algorithm;
            timeLimitSeconds = from.timeLimitSeconds;
            seed = from.seed;
            parameters = from.parameters;
            lookAheadHours = from.lookAheadHours;
        }

        public Builder algorithm(String value) {
            algorithm = value;
            return this;
        }

        public Builder timeLimitSeconds(double value) {
            timeLimitSeconds = value;
            return this;
        }

        public Builder seed(long value) {
            seed = value;
            return this;
        }

        public Builder parameters(Map<String, String> value) {
            parameters = value;
            return this;
        }

        public Builder lookAheadHours(double value) {
            lookAheadHours = value;
            return this;
        }

        public SolverSettings build() {
            return new SolverSettings(algorithm, timeLimitSeconds, seed, parameters, lookAheadHours);
        }
    }
}
