package io.gridmoth.vehicles;

import static io.gridmoth.model.Numbers.plain;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One vehicle's stay at a charger. Powers are measured at the grid, energies in the battery.
 *
 * @param energyKwh what the battery must have gained by departure
 * @param batteryKwh the capacity; null if it is not known
 * @param arrivalKwh the charge on arrival; if null, the vehicle gives back only what it has gained here
 * @param minKwh the charge below which it gives nothing back
 */
public record Session(
        String id,
        Instant arrival,
        Instant departure,
        double energyKwh,
        double maxChargeKw,
        double maxDischargeKw,
        @Nullable Double batteryKwh,
        @Nullable Double arrivalKwh,
        double minKwh,
        double chargeEfficiency,
        double dischargeEfficiency,
        Charger charger) {
    private static final int LONGEST_ID = 200;
    private static final int LONGEST_STAY_DAYS = 62;
    private static final double MOST_KW = 5_000;
    private static final double MOST_KWH = 10_000;
    private static final double ROUNDING_KWH = 0.05;
    private static final Instant EARLIEST = Instant.parse("1990-01-01T00:00:00Z");
    private static final Instant LATEST = Instant.parse("2200-01-01T00:00:00Z");

    /** A stay at a charger of which nothing more is known. */
    public Session(
            String id,
            Instant arrival,
            Instant departure,
            double energyKwh,
            double maxChargeKw,
            double maxDischargeKw,
            @Nullable Double batteryKwh,
            @Nullable Double arrivalKwh,
            double minKwh,
            double chargeEfficiency,
            double dischargeEfficiency) {
        this(
                id,
                arrival,
                departure,
                energyKwh,
                maxChargeKw,
                maxDischargeKw,
                batteryKwh,
                arrivalKwh,
                minKwh,
                chargeEfficiency,
                dischargeEfficiency,
                Charger.UNKNOWN);
    }

    /** A vehicle that only charges, without loss. */
    public static Session charging(
            String id, Instant arrival, Instant departure, double energyKwh, double maxChargeKw) {
        return new Session(id, arrival, departure, energyKwh, maxChargeKw, 0, null, null, 0, 1, 1);
    }

    public Session withCharger(Charger other) {
        return new Session(
                id,
                arrival,
                departure,
                energyKwh,
                maxChargeKw,
                maxDischargeKw,
                batteryKwh,
                arrivalKwh,
                minKwh,
                chargeEfficiency,
                dischargeEfficiency,
                other);
    }

    /** The calendar days on which the vehicle is there. */
    public List<LocalDate> days(ZoneId zone) {
        LocalDate last = LocalDate.ofInstant(departure.minusNanos(1), zone);
        return LocalDate.ofInstant(arrival, zone).datesUntil(last.plusDays(1)).toList();
    }

    /** Why the session cannot be planned; empty if it can. Wanting more than the stay allows is no fault. */
    public List<String> faults() {
        List<String> faults = new ArrayList<>();
        name(faults, "id", id);
        checkStay(faults);
        range(faults, "energyKwh", energyKwh, MOST_KWH);
        range(faults, "maxChargeKw", maxChargeKw, MOST_KW);
        range(faults, "maxDischargeKw", maxDischargeKw, MOST_KW);
        range(faults, "batteryKwh", batteryKwh, MOST_KWH);
        range(faults, "arrivalKwh", arrivalKwh, MOST_KWH);
        range(faults, "minKwh", minKwh, MOST_KWH);
        efficiency(faults, "chargeEfficiency", chargeEfficiency);
        efficiency(faults, "dischargeEfficiency", dischargeEfficiency);
        if (maxChargeKw == 0) {
            faults.add("maxChargeKw is 0, so the vehicle cannot charge.");
        }
        if (faults.isEmpty() && batteryKwh != null) {
            checkBattery(faults, batteryKwh);
        }
        checkCharger(faults);
        return faults;
    }

    private void checkStay(List<String> faults) {
        if (!departure.isAfter(arrival)) {
            faults.add("departure " + departure + " is not after arrival " + arrival + ".");
        } else if (arrival.isBefore(EARLIEST) || departure.isAfter(LATEST)) {
            faults.add("the stay from " + arrival + " to " + departure + " is outside the years 1990 to 2199.");
        } else if (Duration.between(arrival, departure).compareTo(Duration.ofDays(LONGEST_STAY_DAYS)) > 0) {
            faults.add("the stay from " + arrival + " to " + departure + " is longer than " + LONGEST_STAY_DAYS
                    + " days.");
        }
    }

    private void checkBattery(List<String> faults, double capacity) {
        double onArrival = arrivalKwh == null ? 0 : arrivalKwh;
        if (onArrival + energyKwh > capacity + ROUNDING_KWH) {
            faults.add((arrivalKwh == null ? "" : "arrivalKwh " + plain(onArrival) + " plus ") + "energyKwh "
                    + plain(energyKwh) + " is more than batteryKwh " + plain(capacity) + ".");
        }
        if (minKwh > capacity) {
            faults.add("minKwh " + plain(minKwh) + " is more than batteryKwh " + plain(capacity) + ".");
        }
    }

    private void checkCharger(List<String> faults) {
        name(faults, "charger", charger.id());
        Integer connector = charger.connector();
        if (connector != null && connector < 1) {
            faults.add("connector " + connector + " is not a connector; they count from 1.");
        }
        Integer phases = charger.phases();
        if (phases != null && (phases < 1 || phases > 3)) {
            faults.add("phases " + phases + " is not 1, 2 or 3.");
        }
        Double least = charger.minKw();
        if (least != null && !(least >= 0 && least <= maxChargeKw)) {
            faults.add("minChargeKw " + plain(least) + " is outside 0 to maxChargeKw " + plain(maxChargeKw) + ".");
        }
    }

    private static void name(List<String> faults, String field, @Nullable String name) {
        if (name != null
                && (name.isBlank() || name.length() > LONGEST_ID || name.chars().anyMatch(Character::isISOControl))) {
            faults.add(field + " must be 1 to " + LONGEST_ID + " printable characters.");
        }
    }

    private static void range(List<String> faults, String name, @Nullable Double value, double most) {
        if (value != null && !(value >= 0 && value <= most)) {
            faults.add(name + " " + plain(value) + " is outside 0 to " + plain(most) + "."
                    + (value > most ? " Is it in watts or watt-hours?" : ""));
        }
    }

    private static void efficiency(List<String> faults, String name, double value) {
        if (!(value >= 0.1 && value <= 1)) {
            faults.add(name + " " + plain(value) + " is outside 0.1 to 1." + (value > 1 ? " Is it a percentage?" : ""));
        }
    }
}
