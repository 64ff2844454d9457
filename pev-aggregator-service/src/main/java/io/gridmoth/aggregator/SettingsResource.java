package io.gridmoth.aggregator;

import io.gridmoth.aggregator.session.SessionIndex;
import io.gridmoth.aggregator.session.SettingsStore;
import io.gridmoth.events.log.Mirror;
import io.gridmoth.http.Answers;
import io.gridmoth.http.Parameters;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

@Path("/api/v1/fleets/{system}")
public final class SettingsResource {
    private final SettingsStore settings;
    private final SessionIndex sessionIndex;
    private final Mirror mirror;

    SettingsResource(SettingsStore settings, SessionIndex sessionIndex, Mirror mirror) {
        this.settings = settings;
        this.sessionIndex = sessionIndex;
        this.mirror = mirror;
    }

    @PUT
    @Path("{fleet}")
    public Response put(
            @RestPath String system, @RestPath String fleet, @RestQuery @Nullable String asOf, byte @Nullable [] body) {
        return Answers.accepted(
                settings.replace(system, Parameters.id("fleet", fleet), Parameters.json(body), Parameters.asOf(asOf)));
    }

    @GET
    @Path("{fleet}")
    public Response get(@RestPath String system, @RestPath String fleet) {
        mirror.catchUp(system);
        SettingsStore.Stored stored = settings.get(system, fleet);
        if (stored.version() == 0) {
            sessionIndex.existing(system, fleet);
        }
        return Answers.ok(stored.settings().json(), stored.version());
    }
}
