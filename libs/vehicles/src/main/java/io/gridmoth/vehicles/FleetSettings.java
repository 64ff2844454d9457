package io.gridmoth.vehicles;

import static io.gridmoth.model.Numbers.plain;

import io.gridmoth.model.validation.Limits;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What holds for all the sessions of a fleet.
 *
 * @param connectionKw the most that they draw or give back together, as a period's mean; positive infinity for no limit
 * @param dischargeCostPerMwh wear, on the energy that each vehicle gives back
 * @param bus the fleet's place in the network; null without one
 */
public record FleetSettings(
        double connectionKw,
        double dischargeCostPerMwh,
        @Nullable String bus) {
    public static final FleetSettings NONE = new FleetSettings(Double.POSITIVE_INFINITY, 0, null);

    /** Why the settings cannot be used; empty if they can. Each text begins with the name of its field. */
    public List<String> faults() {
        List<String> faults = new ArrayList<>();
        if (!(connectionKw >= 0)) {
            faults.add("connectionKw " + plain(connectionKw) + " must be 0 or more. Leave it out for no limit.");
        }
        if (!(dischargeCostPerMwh >= 0 && dischargeCostPerMwh <= Limits.QUANTITY)) {
            faults.add("dischargeCostPerMwh " + plain(dischargeCostPerMwh) + " is outside 0 to "
                    + plain(Limits.QUANTITY) + ".");
        }
        if (bus != null && (bus.isBlank() || bus.length() > Limits.ID_LENGTH)) {
            faults.add("bus must be 1 to " + Limits.ID_LENGTH + " characters.");
        }
        return faults;
    }
}
