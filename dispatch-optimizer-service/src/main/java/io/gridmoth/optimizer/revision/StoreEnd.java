package io.gridmoth.optimizer.revision;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.gridmoth.formats.json.Json;
import io.gridmoth.model.Fleet;
import io.gridmoth.model.Series;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * How a fleet that is a single store ends a day, and so where its namesake starts the next.
 *
 * @param lastGainMwh the planned change of energy in the day's last period
 * @param dailyEndMwh where it was meant to end, if its energy is measured from a level of that day's own; else null
 * @param capacityMwh its highest energy limit; 0 if it has none
 */
record StoreEnd(
        double energyMwh, double lastGainMwh, @Nullable Double dailyEndMwh, double capacityMwh) {
    /** @param stated the fleet for the whole day */
    static StoreEnd of(Fleet stated, int periods, double energyMwh, double lastGainMwh) {
        boolean daily = stated.countsFromZero(periods) || returnsToItsStart(stated);
        return new StoreEnd(
                energyMwh,
                lastGainMwh,
                daily ? Objects.requireNonNullElse(stated.finalEnergyMwh(), energyMwh) : null,
                capacityMwh(stated, periods));
    }

    /** Whether the next day's fleet holds the very energy that this one ends with. */
    boolean passesTo(Fleet next, int periods) {
        if (next.countsFromZero(periods)) {
            // A battery that states a final energy but no initial one looks like a count, and is none.
            boolean canLoseEnergy =
                    !next.toBuilder().finalEnergyMwh(null).build().countsFromZero(periods);
            return dailyEndMwh == null && canLoseEnergy;
        }
        return dailyEndMwh == null || !returnsToItsStart(next) || capacityMwh == capacityMwh(next, periods);
    }

    /** Vehicles that join or leave at midnight bring their own energy, and what the day left undone stays owed. */
    double startOf(Fleet next, int periods) {
        if (passesTo(next, periods)) {
            return energyMwh;
        }
        return next.initialEnergyMwh() + (dailyEndMwh != null && returnsToItsStart(next) ? energyMwh - dailyEndMwh : 0);
    }

    /** The end after a reading that was taken with a share of the last period still to run. */
    StoreEnd measured(double readingMwh, double shareLeft) {
        return new StoreEnd(readingMwh + shareLeft * lastGainMwh, lastGainMwh, dailyEndMwh, capacityMwh);
    }

    /** Whether it is a fleet of vehicles that ends each day where it began, as a population does. */
    private static boolean returnsToItsStart(Fleet fleet) {
        Double last = fleet.finalEnergyMwh();
        return last != null
                && last == fleet.initialEnergyMwh()
                && (fleet.uncontrolledMw() != null || !fleet.drivingMwh().isZero());
    }

    private static double capacityMwh(Fleet fleet, int periods) {
        Series most = Objects.requireNonNullElse(fleet.maxEnergyMwh(), Series.ZERO);
        return Arrays.stream(most.toArray(periods)).max().orElse(0);
    }

    /** Earlier releases stored the energy alone, and let the next day's kind of fleet decide whether it passes. */
    static StoreEnd read(double energyMwh, JsonNode json) {
        if (!json.isObject()) {
            return new StoreEnd(energyMwh, 0, energyMwh, Double.NaN);
        }
        return new StoreEnd(
                energyMwh,
                json.path("lastGainMwh").asDouble(),
                json.has("dailyEndMwh")
                        ? Double.valueOf(json.path("dailyEndMwh").asDouble())
                        : null,
                json.path("capacityMwh").asDouble(Double.NaN));
    }

    /** All but the energy. */
    ObjectNode write() {
        ObjectNode json = Json.object().put("lastGainMwh", lastGainMwh);
        if (dailyEndMwh != null) {
            json.put("dailyEndMwh", dailyEndMwh);
        }
        return Double.isNaN(capacityMwh) ? json : json.put("capacityMwh", capacityMwh);
    }
}
