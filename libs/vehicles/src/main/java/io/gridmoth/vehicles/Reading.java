package io.gridmoth.vehicles;

import static io.gridmoth.model.Numbers.plain;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What a vehicle or its charger measured during a session.
 *
 * @param socKwh the charge in the battery; null for a meter's reading
 * @param meterKwh what the charger has drawn from the grid since arrival; null for a state of charge
 * @param returnedKwh what it has given back to the grid since arrival
 */
public record Reading(
        String session,
        Instant at,
        @Nullable Double socKwh,
        @Nullable Double meterKwh,
        double returnedKwh) {
    private static final double MOST_KWH = 10_000;

    /** A meter may run this many times faster than the stated power before its unit is doubted. */
    private static final double PLAUSIBLE_RATIO = 10;

    public static Reading ofCharge(String session, Instant at, double socKwh) {
        return new Reading(session, at, socKwh, null, 0);
    }

    public static Reading ofMeter(String session, Instant at, double meterKwh, double returnedKwh) {
        return new Reading(session, at, null, meterKwh, returnedKwh);
    }

    /** Why the reading cannot correct this session; empty if it can. */
    public List<String> faults(Session stay) {
        List<String> faults = new ArrayList<>();
        if (at.isBefore(stay.arrival()) || at.isAfter(stay.departure())) {
            faults.add("at " + at + " is outside the stay from " + stay.arrival() + " to " + stay.departure() + ".");
        } else if ((socKwh == null) == (meterKwh == null)) {
            faults.add("give either a state of charge or meterKwh.");
        } else if (socKwh != null) {
            double capacity = Objects.requireNonNullElse(stay.batteryKwh(), MOST_KWH);
            if (stay.arrivalKwh() == null) {
                faults.add("a state of charge needs the session's arrivalKwh. Add that, or give meterKwh.");
            } else if (!(socKwh >= 0 && socKwh <= capacity)) {
                faults.add("socKwh " + plain(socKwh) + " is outside 0 to " + plain(capacity) + ".");
            }
        } else {
            checkMeter(faults, "meterKwh", Objects.requireNonNull(meterKwh), stay);
            checkMeter(faults, "returnedKwh", returnedKwh, stay);
        }
        return faults;
    }

    /** What the battery has gained since arrival, by a reading that has no {@link #faults}. */
    public double gainedKwh(Session stay) {
        return socKwh != null
                ? socKwh - Objects.requireNonNull(stay.arrivalKwh())
                : Objects.requireNonNull(meterKwh) * stay.chargeEfficiency() - returnedKwh / stay.dischargeEfficiency();
    }

    private void checkMeter(List<String> faults, String name, double kwh, Session stay) {
        double hours = Math.max(1, Duration.between(stay.arrival(), at).toSeconds() / 3600.0);
        if (!(kwh >= 0)) {
            faults.add(name + " " + plain(kwh) + " must be 0 or more.");
        } else if (kwh > PLAUSIBLE_RATIO * hours * Math.max(stay.maxChargeKw(), stay.maxDischargeKw())) {
            faults.add(name + " " + plain(kwh) + " is far more than the charger can pass by then. It counts from"
                    + " arrival, in kWh.");
        }
    }
}
