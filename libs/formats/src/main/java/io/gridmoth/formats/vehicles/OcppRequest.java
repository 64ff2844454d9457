package io.gridmoth.formats.vehicles;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A {@code SetChargingProfile} request, and what its sender should know.
 *
 * @param charger where to send it; null if the session does not say
 * @param warnings in ASCII and without users' text, so that they fit in a header
 */
public record OcppRequest(String version, @Nullable String charger, ObjectNode payload, List<String> warnings) {
    public OcppRequest {
        warnings = List.copyOf(warnings);
    }

    /** Adds {@code ocpp} and {@code payload} to a plan, and {@code charger} and {@code ocppWarnings} if there are any. */
    public ObjectNode addTo(ObjectNode plan) {
        if (charger != null) {
            plan.put("charger", charger);
        }
        plan.put("ocpp", version).set("payload", payload);
        if (!warnings.isEmpty()) {
            warnings.forEach(plan.putArray("ocppWarnings")::add);
        }
        return plan;
    }
}
