package io.gridmoth.optimizer.api;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.gridmoth.events.documents.Systems;
import io.gridmoth.events.log.Entry;
import io.gridmoth.events.log.Mirror;
import io.gridmoth.formats.json.Json;
import io.gridmoth.formats.json.SystemJson;
import io.gridmoth.http.Answers;
import io.gridmoth.http.Parameters;
import io.gridmoth.http.access.Grants;
import io.gridmoth.http.access.Role;
import io.gridmoth.optimizer.day.Day;
import io.gridmoth.optimizer.day.DayId;
import io.gridmoth.optimizer.day.DayStatus;
import io.gridmoth.optimizer.day.Telemetry;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

@Path("/api/v1/systems")
public final class SystemResource {
    private final SystemWrites writes;
    private final Mirror mirror;
    private final Systems systems;

    SystemResource(SystemWrites writes, Mirror mirror, Systems systems) {
        this.writes = writes;
        this.mirror = mirror;
        this.systems = systems;
    }

    @GET
    public Response list(RoutingContext request) {
        mirror.catchUp();
        ObjectNode json = Json.object();
        ArrayNode rows = json.putArray("systems");
        for (String id : mirror.systems()) {
            Systems.Version known = Grants.of(request).allow(Role.READ, id) ? Day.usable(systems, id) : null;
            if (known != null) {
                rows.addObject()
                        .put("system", id)
                        .put("version", known.entry().version())
                        .put("timeZone", known.system().timeZone().getId())
                        .put("periodMinutes", known.system().periodMinutes());
            }
        }
        return Answers.ok(json);
    }

    @PUT
    @Path("{system}")
    public Response put(
            @RestPath String system, @RestQuery @Nullable String asOf, RoutingContext request, byte[] body) {
        Grants.of(request).require(Role.ADMIN, system);
        return Answers.accepted(writes.replace(system, SystemJson.read(Parameters.json(body)), Parameters.asOf(asOf)));
    }

    @GET
    @Path("{system}")
    public Response get(@RestPath String system) {
        mirror.catchUp(system);
        Entry entry = mirror.get(Systems.key(system));
        if (entry == null || entry.isRemoval()) {
            throw SystemWrites.missing(system);
        }
        return Answers.ok(entry.tree(), entry.version());
    }

    @DELETE
    @Path("{system}")
    public Response delete(@RestPath String system, RoutingContext request) {
        Grants.of(request).require(Role.ADMIN, system);
        return Answers.accepted(writes.remove(system));
    }

    @POST
    @Path("{system}/telemetry")
    public Response telemetry(@RestPath String system, @RestQuery @Nullable String asOf, byte[] body) {
        return Answers.accepted(writes.measure(system, Telemetry.read(Parameters.json(body)), Parameters.asOf(asOf)));
    }

    @GET
    @Path("{system}/days/{date}")
    public Response day(@RestPath String system, @RestPath String date) {
        DayId id = new DayId(system, Parameters.date(date));
        mirror.catchUp(system);
        return Answers.ok(DayStatus.of(Day.read(id, mirror, systems)));
    }

    @POST
    @Path("{system}/days/{date}/solve")
    public Response solve(@RestPath String system, @RestPath String date, @RestQuery @Nullable String asOf) {
        return Answers.accepted(writes.requestSolve(new DayId(system, Parameters.date(date)), Parameters.asOf(asOf)));
    }
}
