package io.gridmoth.model;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Vehicles, or a stationary battery, as one store. Its power is measured at the grid and is positive when charging.
 *
 * @param minEnergyMwh the limit at each period's end; null for none, and likewise the maximum
 * @param finalEnergyMwh the exact energy at the horizon's end; null if it is free
 * @param groups parts with limits of their own, whose powers add up to the fleet's and together keep its power
 *     limits; empty for a single store
 * @param uncontrolledMw what the vehicles would draw if each charged on arrival; null if that is not known
 * @param maxReserveMw the most reserve that it gives by charging less or discharging more
 * @param dischargeCostPerMwh wear, on the energy given to the grid; a fleet with groups adds its own to each group's
 * @param bus its place in the network; null without one, and for a group
 */
public record Fleet(
        String id,
        Series maxChargeMw,
        Series maxDischargeMw,
        Series drivingMwh,
        @Nullable Series minEnergyMwh,
        @Nullable Series maxEnergyMwh,
        double chargeEfficiency,
        double dischargeEfficiency,
        double initialEnergyMwh,
        @Nullable Double finalEnergyMwh,
        List<Fleet> groups,
        @Nullable Series uncontrolledMw,
        Series maxReserveMw,
        double dischargeCostPerMwh,
        @Nullable String bus) {
    public Fleet {
        groups = List.copyOf(groups);
    }

    /** A fleet without wear, at no bus. */
    public Fleet(
            String id,
            Series maxChargeMw,
            Series maxDischargeMw,
            Series drivingMwh,
            @Nullable Series minEnergyMwh,
            @Nullable Series maxEnergyMwh,
            double chargeEfficiency,
            double dischargeEfficiency,
            double initialEnergyMwh,
            @Nullable Double finalEnergyMwh,
            List<Fleet> groups,
            @Nullable Series uncontrolledMw,
            Series maxReserveMw) {
        this(
                id,
                maxChargeMw,
                maxDischargeMw,
                drivingMwh,
                minEnergyMwh,
                maxEnergyMwh,
                chargeEfficiency,
                dischargeEfficiency,
                initialEnergyMwh,
                finalEnergyMwh,
                groups,
                uncontrolledMw,
                maxReserveMw,
                0,
                null);
    }

    /** A fleet that gives no reserve. */
    public Fleet(
            String id,
            Series maxChargeMw,
            Series maxDischargeMw,
            Series drivingMwh,
            @Nullable Series minEnergyMwh,
            @Nullable Series maxEnergyMwh,
            double chargeEfficiency,
            double dischargeEfficiency,
            double initialEnergyMwh,
            @Nullable Double finalEnergyMwh,
            List<Fleet> groups,
            @Nullable Series uncontrolledMw) {
        this(
                id,
                maxChargeMw,
                maxDischargeMw,
                drivingMwh,
                minEnergyMwh,
                maxEnergyMwh,
                chargeEfficiency,
                dischargeEfficiency,
                initialEnergyMwh,
                finalEnergyMwh,
                groups,
                uncontrolledMw,
                Series.ZERO);
    }

    /** A single store. */
    public Fleet(
            String id,
            Series maxChargeMw,
            Series maxDischargeMw,
            Series drivingMwh,
            @Nullable Series minEnergyMwh,
            @Nullable Series maxEnergyMwh,
            double chargeEfficiency,
            double dischargeEfficiency,
            double initialEnergyMwh,
            @Nullable Double finalEnergyMwh) {
        this(
                id,
                maxChargeMw,
                maxDischargeMw,
                drivingMwh,
                minEnergyMwh,
                maxEnergyMwh,
                chargeEfficiency,
                dischargeEfficiency,
                initialEnergyMwh,
                finalEnergyMwh,
                List.of(),
                null);
    }

    /** A fleet whose limits leave it no power but the given one. */
    public static Fleet fixed(String id, double[] mw, double periodHours) {
        double[] energyMwh = new double[mw.length];
        double total = 0;
        for (int t = 0; t < mw.length; t++) {
            total += mw[t] * periodHours;
            energyMwh[t] = total;
        }
        Series energy = Series.of(energyMwh);
        Series charge =
                Series.of(Arrays.stream(mw).map(value -> Math.max(0, value)).toArray());
        Series discharge =
                Series.of(Arrays.stream(mw).map(value -> Math.max(0, -value)).toArray());
        return new Fleet(id, charge, discharge, Series.ZERO, energy, energy, 1, 1, 0, null);
    }

    public Fleet withId(String value) {
        return toBuilder().id(value).build();
    }

    public Fleet withInitialEnergyMwh(double value) {
        return toBuilder().initialEnergyMwh(value).build();
    }

    public Fleet withGroups(List<Fleet> value) {
        return toBuilder().groups(value).build();
    }

    public Fleet withUncontrolledMw(@Nullable Series value) {
        return toBuilder().uncontrolledMw(value).build();
    }

    /** Whether it states a {@code maxReserveMw}, and so may have a row of reserve under its id. */
    public boolean offersReserve() {
        return !maxReserveMw.equals(Series.ZERO);
    }

    /** Whether its energy counts what is charged during one day, as the papers' fleets do, and so restarts at 0. */
    public boolean countsFromZero(int periods) {
        boolean neverFalls =
                IntStream.range(0, periods).allMatch(t -> maxDischargeMw.at(t) == 0 && drivingMwh.at(t) == 0);
        boolean fixed = minEnergyMwh != null && minEnergyMwh.equals(maxEnergyMwh);
        return initialEnergyMwh == 0 && (finalEnergyMwh != null || neverFalls || fixed);
    }

    /**
     * The limits of the periods from {@code from} up to {@code to}. The initial and the final energy stay as they are;
     * {@link FleetGroups#remaining} also moves the start.
     */
    public Fleet slice(int from, int to) {
        return toBuilder()
                .maxChargeMw(maxChargeMw.slice(from, to))
                .maxDischargeMw(maxDischargeMw.slice(from, to))
                .drivingMwh(drivingMwh.slice(from, to))
                .minEnergyMwh(minEnergyMwh == null ? null : minEnergyMwh.slice(from, to))
                .maxEnergyMwh(maxEnergyMwh == null ? null : maxEnergyMwh.slice(from, to))
                .groups(groups.stream().map(group -> group.slice(from, to)).toList())
                .uncontrolledMw(uncontrolledMw == null ? null : uncontrolledMw.slice(from, to))
                .maxReserveMw(maxReserveMw.slice(from, to))
                .build();
    }

    public Builder toBuilder() {
        return new Builder(this);
    }

    /** Makes a copy in which only the components that are set differ. */
    public static final class Builder {
        private String id;
        private Series maxChargeMw;
        private Series maxDischargeMw;
        private Series drivingMwh;
        private @Nullable Series minEnergyMwh;
        private @Nullable Series maxEnergyMwh;
        private double chargeEfficiency;
        private double dischargeEfficiency;
        private double initialEnergyMwh;
        private @Nullable Double finalEnergyMwh;
        private List<Fleet> groups;
        private @Nullable Series uncontrolledMw;
        private Series maxReserveMw;
        private double dischargeCostPerMwh;
        private @Nullable String bus;

        private Builder(Fleet from) {
            id = from.id;
            maxChargeMw = from.maxChargeMw;
            maxDischargeMw = from.maxDischargeMw;
            drivingMwh = from.drivingMwh;
            minEnergyMwh = from.minEnergyMwh;
            maxEnergyMwh = from.maxEnergyMwh;
            chargeEfficiency = from.chargeEfficiency;
            dischargeEfficiency = from.dischargeEfficiency;
            initialEnergyMwh = from.initialEnergyMwh;
            finalEnergyMwh = from.finalEnergyMwh;
            groups = from.groups;
            uncontrolledMw = from.uncontrolledMw;
            maxReserveMw = from.maxReserveMw;
            dischargeCostPerMwh = from.dischargeCostPerMwh;
            bus = from.bus;
        }

        public Builder id(String value) {
            id = value;
            return this;
        }

        public Builder maxChargeMw(Series value) {
            maxChargeMw = value;
            return this;
        }

        public Builder maxDischargeMw(Series value) {
            maxDischargeMw = value;
            return this;
        }

        public Builder drivingMwh(Series value) {
            drivingMwh = value;
            return this;
        }

        public Builder minEnergyMwh(@Nullable Series value) {
            minEnergyMwh = value;
            return this;
        }

        public Builder maxEnergyMwh(@Nullable Series value) {
            maxEnergyMwh = value;
            return this;
        }

        public Builder chargeEfficiency(double value) {
            chargeEfficiency = value;
            return this;
        }

        public Builder dischargeEfficiency(double value) {
            dischargeEfficiency = value;
            return this;
        }

        public Builder initialEnergyMwh(double value) {
            initialEnergyMwh = value;
            return this;
        }

        public Builder finalEnergyMwh(@Nullable Double value) {
            finalEnergyMwh = value;
            return this;
        }

        public Builder groups(List<Fleet> value) {
            groups = value;
            return this;
        }

        public Builder uncontrolledMw(@Nullable Series value) {
            uncontrolledMw = value;
            return this;
        }

        public Builder maxReserveMw(Series value) {
            maxReserveMw = value;
            return this;
        }

        public Builder dischargeCostPerMwh(double value) {
            dischargeCostPerMwh = value;
            return this;
        }

        public Builder bus(@Nullable String value) {
            bus = value;
            return this;
        }

        public Fleet build() {
            return new Fleet(
                    id,
                    maxChargeMw,
                    maxDischargeMw,
                    drivingMwh,
                    minEnergyMwh,
                    maxEnergyMwh,
                    chargeEfficiency,
                    dischargeEfficiency,
                    initialEnergyMwh,
                    finalEnergyMwh,
                    groups,
                    uncontrolledMw,
                    maxReserveMw,
                    dischargeCostPerMwh,
                    bus);
        }
    }
}
