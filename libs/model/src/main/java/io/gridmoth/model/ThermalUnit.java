package io.gridmoth.model;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A unit that makes power alone.
 *
 * @param minMw negative for a unit that can draw power
 * @param rampUpMwPerHour positive infinity for no limit, and likewise downwards
 * @param initialMw the output just before period 0; null if unknown or off
 * @param commitment null for a unit that runs whenever it is available
 * @param maxReserveMw the most spinning reserve that it gives; positive infinity for no limit
 * @param bus its place in the network; null without one
 */
public record ThermalUnit(
        String id,
        double minMw,
        double maxMw,
        CostCurve cost,
        double rampUpMwPerHour,
        double rampDownMwPerHour,
        @Nullable Double initialMw,
        EmissionCurve emission,
        List<Zone> prohibitedZones,
        @Nullable Commitment commitment,
        double maxReserveMw,
        @Nullable String bus) {
    /** An open range of outputs at which the unit may not run. */
    public record Zone(double fromMw, double toMw) {}

    public ThermalUnit {
        prohibitedZones = List.copyOf(prohibitedZones);
    }

    /** A unit at no bus. */
    public ThermalUnit(
            String id,
            double minMw,
            double maxMw,
            CostCurve cost,
            double rampUpMwPerHour,
            double rampDownMwPerHour,
            @Nullable Double initialMw,
            EmissionCurve emission,
            List<Zone> prohibitedZones,
            @Nullable Commitment commitment,
            double maxReserveMw) {
        this(
                id,
                minMw,
                maxMw,
                cost,
                rampUpMwPerHour,
                rampDownMwPerHour,
                initialMw,
                emission,
                prohibitedZones,
                commitment,
                maxReserveMw,
                null);
    }

    /** A unit that runs whenever it is available. */
    public ThermalUnit(
            String id,
            double minMw,
            double maxMw,
            CostCurve cost,
            double rampUpMwPerHour,
            double rampDownMwPerHour,
            @Nullable Double initialMw,
            EmissionCurve emission,
            List<Zone> prohibitedZones) {
        this(
                id,
                minMw,
                maxMw,
                cost,
                rampUpMwPerHour,
                rampDownMwPerHour,
                initialMw,
                emission,
                prohibitedZones,
                null,
                Double.POSITIVE_INFINITY);
    }

    /** A unit without ramp limits, emission or zones. */
    public static ThermalUnit of(String id, double minMw, double maxMw, CostCurve cost) {
        return new ThermalUnit(
                id,
                minMw,
                maxMw,
                cost,
                Double.POSITIVE_INFINITY,
                Double.POSITIVE_INFINITY,
                null,
                EmissionCurve.NONE,
                List.of());
    }

    public ThermalUnit withRamps(double upMwPerHour, double downMwPerHour) {
        return toBuilder()
                .rampUpMwPerHour(upMwPerHour)
                .rampDownMwPerHour(downMwPerHour)
                .build();
    }

    public ThermalUnit withInitialMw(@Nullable Double mw) {
        return toBuilder().initialMw(mw).build();
    }

    public ThermalUnit withCommitment(@Nullable Commitment value) {
        return toBuilder().commitment(value).build();
    }

    /** Whether it is on before period 0; null if nothing says so, and then the first period's state is free. */
    public @Nullable Boolean initialState() {
        if (commitment != null && commitment.initiallyOn() != null) {
            return commitment.initiallyOn();
        }
        return initialMw != null && initialMw > 0 ? Boolean.TRUE : null;
    }

    public Builder toBuilder() {
        return new Builder(this);
    }

    /** Makes a copy in which only the components that are set differ. */
    public static final class Builder {
        private String id;
        private double minMw;
        private double maxMw;
        private CostCurve cost;
        private double rampUpMwPerHour;
        private double rampDownMwPerHour;
        private @Nullable Double initialMw;
        private EmissionCurve emission;
        private List<Zone> prohibitedZones;
        private @Nullable Commitment commitment;
        private double maxReserveMw;
        private @Nullable String bus;

        private Builder(ThermalUnit from) {
            id = from.id;
            minMw = from.minMw;
            maxMw = from.maxMw;
            cost = from.cost;
            rampUpMwPerHour = from.rampUpMwPerHour;
            rampDownMwPerHour = from.rampDownMwPerHour;
            initialMw = from.initialMw;
            emission = from.emission;
            prohibitedZones = from.prohibitedZones;
            commitment = from.commitment;
            maxReserveMw = from.maxReserveMw;
            bus = from.bus;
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

        public Builder prohibitedZones(List<Zone> value) {
            prohibitedZones = value;
            return this;
        }

        public Builder commitment(@Nullable Commitment value) {
            commitment = value;
            return this;
        }

        public Builder maxReserveMw(double value) {
            maxReserveMw = value;
            return this;
        }

        public Builder bus(@Nullable String value) {
            bus = value;
            return this;
        }

        public ThermalUnit build() {
            return new ThermalUnit(
                    id,
                    minMw,
                    maxMw,
                    cost,
                    rampUpMwPerHour,
                    rampDownMwPerHour,
                    initialMw,
                    emission,
                    prohibitedZones,
                    commitment,
                    maxReserveMw,
                    bus);
        }
    }
}
