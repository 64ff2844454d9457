package io.gridmoth.model;

import java.time.ZoneId;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The plants, which change rarely, and the clock that they are scheduled by.
 *
 * @param network null where all assets and the load meet at one point
 */
public record PowerSystem(
        int periodMinutes,
        ZoneId timeZone,
        List<ThermalUnit> thermalUnits,
        List<ChpUnit> chpUnits,
        List<Boiler> boilers,
        @Nullable Losses losses,
        @Nullable Network network) {
    public PowerSystem {
        thermalUnits = List.copyOf(thermalUnits);
        chpUnits = List.copyOf(chpUnits);
        boilers = List.copyOf(boilers);
    }

    /** A system without a network. */
    public PowerSystem(
            int periodMinutes,
            ZoneId timeZone,
            List<ThermalUnit> thermalUnits,
            List<ChpUnit> chpUnits,
            List<Boiler> boilers,
            @Nullable Losses losses) {
        this(periodMinutes, timeZone, thermalUnits, chpUnits, boilers, losses, null);
    }

    /** A lossless system of thermal units, scheduled by the hour in UTC. */
    public static PowerSystem of(List<ThermalUnit> thermalUnits) {
        return new PowerSystem(60, ZoneId.of("UTC"), thermalUnits, List.of(), List.of(), null);
    }

    public double periodHours() {
        return periodMinutes / 60.0;
    }

    public Builder toBuilder() {
        return new Builder(this);
    }

    /** Makes a copy in which only the components that are set differ. */
    public static final class Builder {
        private int periodMinutes;
        private ZoneId timeZone;
        private List<ThermalUnit> thermalUnits;
        private List<ChpUnit> chpUnits;
        private List<Boiler> boilers;
        private @Nullable Losses losses;
        private @Nullable Network network;

        private Builder(PowerSystem from) {
            periodMinutes = from.periodMinutes;
            timeZone = from.timeZone;
            thermalUnits = from.thermalUnits;
            chpUnits = from.chpUnits;
            boilers = from.boilers;
            losses = from.losses;
            network = from.network;
        }

        public Builder periodMinutes(int value) {
            periodMinutes = value;
            return this;
        }

        public Builder timeZone(ZoneId value) {
            timeZone = value;
            return this;
        }

        public Builder thermalUnits(List<ThermalUnit> value) {
            thermalUnits = value;
            return this;
        }

        public Builder chpUnits(List<ChpUnit> value) {
            chpUnits = value;
            return this;
        }

        public Builder boilers(List<Boiler> value) {
            boilers = value;
            return this;
        }

        public Builder losses(@Nullable Losses value) {
            losses = value;
            return this;
        }

        public Builder network(@Nullable Network value) {
            network = value;
            return this;
        }

        public PowerSystem build() {
            return new PowerSystem(periodMinutes, timeZone, thermalUnits, chpUnits, boilers, losses, network);
        }
    }
}
