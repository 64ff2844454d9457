package io.gridmoth.model;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A unit that makes power and heat together. Ramps, {@code initialMw} and emission are those of its power, as for a
 * {@link ThermalUnit}.
 *
 * @param region the corners of a simple polygon, convex or not; or the two ends of a line
 * @param bus its place in the network; null without one
 */
public record ChpUnit(
        String id,
        Cost cost,
        List<Corner> region,
        double rampUpMwPerHour,
        double rampDownMwPerHour,
        @Nullable Double initialMw,
        EmissionCurve emission,
        @Nullable String bus) {
    /** The coefficients of the cost per hour, a quadratic in power and heat. */
    public record Cost(
            double constant, double power, double powerSquared, double heat, double heatSquared, double powerHeat) {}

    public record Corner(double powerMw, double heatMw) {}

    public ChpUnit {
        region = List.copyOf(region);
    }

    /** A unit at no bus. */
    public ChpUnit(
            String id,
            Cost cost,
            List<Corner> region,
            double rampUpMwPerHour,
            double rampDownMwPerHour,
            @Nullable Double initialMw,
            EmissionCurve emission) {
        this(id, cost, region, rampUpMwPerHour, rampDownMwPerHour, initialMw, emission, null);
    }

    public ChpUnit withInitialMw(@Nullable Double mw) {
        return toBuilder().initialMw(mw).build();
    }

    public Builder toBuilder() {
        return new Builder(this);
    }

    /** Makes a copy in which only the components that are set differ. */
    public static final class Builder {
        private String id;
        private Cost cost;
        private List<Corner> region;
        private double rampUpMwPerHour;
        private double rampDownMwPerHour;
        private @Nullable Double initialMw;
        private EmissionCurve emission;
        private @Nullable String bus;

        private Builder(ChpUnit from) {
            id = from.id;
            cost = from.cost;
            region = from.region;
            rampUpMwPerHour = from.rampUpMwPerHour;
            rampDownMwPerHour = from.rampDownMwPerHour;
            initialMw = from.initialMw;
            emission = from.emission;
            bus = from.bus;
        }

        public Builder id(String value) {
            id = value;
            return this;
        }

        public Builder cost(Cost value) {
            cost = value;
            return this;
        }

        public Builder region(List<Corner> value) {
            region = value;
            return this;
        }

        public Builder rampUpMwPerHour(double value) {
            rampUpMwPerHour = value;
            return this;
        }

        public Builder rampDownMwPerHour(double value) {
            rampDownMwPerHour = value;
            return this;
        }

        public Builder initialMw(@Nullable Double value) {
            initialMw = value;
            return this;
        }

        public Builder emission(EmissionCurve value) {
            emission = value;
            return this;
        }

        public Builder bus(@Nullable String value) {
            bus = value;
            return this;
        }

        public ChpUnit build() {
            return new ChpUnit(id, cost, region, rampUpMwPerHour, rampDownMwPerHour, initialMw, emission, bus);
        }
    }
}
