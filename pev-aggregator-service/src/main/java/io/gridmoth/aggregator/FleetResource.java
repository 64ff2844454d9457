package io.gridmoth.aggregator;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.gridmoth.aggregator.session.WriteStamp;
import io.gridmoth.events.log.Entry;
import io.gridmoth.events.log.Key;
import io.gridmoth.events.log.Kind;
import io.gridmoth.formats.json.Json;
import io.gridmoth.http.Answers;
import io.gridmoth.http.Parameters;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

@Path("/api/v1/fleets/{system}")
public final class FleetResource {
    private final Fleets fleets;

    FleetResource(Fleets fleets) {
        this.fleets = fleets;
    }

    @GET
    public Response list(@RestPath String system, @RestQuery @Nullable String date) {
        ObjectNode json = Json.object();
        ArrayNode rows = json.putArray("fleets");
        for (Entry entry : fleets.list(system, date == null ? null : Parameters.date(date))) {
            rows.addObject()
                    .put("id", entry.key().id())
                    .put("date", String.valueOf(entry.key().date()))
                    .put("version", entry.version())
                    .put("sessions", WriteStamp.of(entry) != null);
        }
        return Answers.ok(json);
    }

    @PUT
    @Path("{fleet}/days/{date}")
    public Response put(
            @RestPath String system,
            @RestPath String fleet,
            @RestPath String date,
            @RestQuery @Nullable String asOf,
            byte[] body) {
        return Answers.accepted(fleets.replace(key(system, fleet, date), Parameters.json(body), Parameters.asOf(asOf)));
    }

    @GET
    @Path("{fleet}/days/{date}")
    public Response get(@RestPath String system, @RestPath String fleet, @RestPath String date) {
        Entry entry = fleets.published(key(system, fleet, date));
        return Answers.ok(fleets.limits(entry), entry.version());
    }

    @DELETE
    @Path("{fleet}/days/{date}")
    public Response delete(
            @RestPath String system, @RestPath String fleet, @RestPath String date, @RestQuery @Nullable String asOf) {
        return Answers.accepted(fleets.remove(key(system, fleet, date), Parameters.asOf(asOf)));
    }

    static Key key(String system, String fleet, String date) {
        return new Key(system, Parameters.date(date), Kind.FLEET, Parameters.id("fleet", fleet));
    }
}
