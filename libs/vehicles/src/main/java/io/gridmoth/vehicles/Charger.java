package io.gridmoth.vehicles;

import org.jspecify.annotations.Nullable;

/**
 * What a session says about its charger. Whatever it leaves out is null.
 *
 * @param id the name by which the operator's management system knows the charger
 * @param connector counts from 1
 * @param minKw the least power at which the vehicle charges or discharges
 * @param phases 1, 2 or 3
 */
public record Charger(
        @Nullable String id,
        @Nullable Integer connector,
        @Nullable Double minKw,
        @Nullable Integer phases) {
    public static final Charger UNKNOWN = new Charger(null, null, null, null);
}
