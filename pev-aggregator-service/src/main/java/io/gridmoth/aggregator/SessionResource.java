package io.gridmoth.aggregator;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.gridmoth.aggregator.query.SessionFilter;
import io.gridmoth.aggregator.query.SessionQueries;
import io.gridmoth.aggregator.session.ChargingSettings;
import io.gridmoth.aggregator.session.FleetSessions;
import io.gridmoth.aggregator.session.Readings;
import io.gridmoth.aggregator.session.Sessions;
import io.gridmoth.aggregator.session.SettingsStore;
import io.gridmoth.events.documents.Systems;
import io.gridmoth.events.log.Mirror;
import io.gridmoth.formats.json.Json;
import io.gridmoth.formats.text.OptionStyle;
import io.gridmoth.formats.vehicles.SessionBatch;
import io.gridmoth.formats.vehicles.SessionFile;
import io.gridmoth.formats.vehicles.SessionOptions;
import io.gridmoth.http.Answers;
import io.gridmoth.http.Flags;
import io.gridmoth.http.Parameters;
import io.gridmoth.http.ProblemDetails;
import io.gridmoth.model.InvalidInputException;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.UriInfo;
import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import java.util.stream.Stream;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

@Path("/api/v1/fleets/{system}")
public final class SessionResource {
    private final Sessions sessions;
    private final SessionQueries queries;
    private final Readings readings;
    private final SettingsStore settings;
    private final Systems systems;
    private final Mirror mirror;
    private final Counter rejected;

    SessionResource(
            Sessions sessions,
            SessionQueries queries,
            Readings readings,
            SettingsStore settings,
            Systems systems,
            Mirror mirror,
            MeterRegistry metrics) {
        this.sessions = sessions;
        this.queries = queries;
        this.readings = readings;
        this.settings = settings;
        this.systems = systems;
        this.mirror = mirror;
        this.rejected = Counter.builder("gridmoth.sessions.rejected")
                .description("Charging sessions left out of a write that was accepted")
                .register(metrics);
    }

    @POST
    @Path("{fleet}/sessions")
    public Response post(
            @RestPath String system,
            @RestPath String fleet,
            @RestQuery @Nullable String asOf,
            UriInfo request,
            byte @Nullable [] body) {
        Parameters.id("fleet", fleet);
        Instant instant = Parameters.asOf(asOf);
        byte[] file = Parameters.file(body);
        mirror.catchUp(system);
        Systems.Version known = systems.find(system);
        if (known == null && file.length > 0 && !SessionFile.isJson(file)) {
            throw new ProblemDetails(
                    409, "A file needs the time zone of its system. Put the system " + system + " first.");
        }
        ZoneId zone = known == null ? null : known.system().timeZone();
        Flags flags = new Flags(request);
        flags.requireOnly(Stream.concat(ChargingSettings.PARAMETERS.stream(), SessionOptions.NAMES.stream())
                .toArray(String[]::new));
        ObjectNode changedSettings = ChargingSettings.take(flags);
        SessionBatch batch = SessionFile.read(file, SessionOptions.parse(flags.rest(), zone, OptionStyle.PARAMETER));
        long settingsVersion = settings.change(system, fleet, changedSettings, instant);
        long version = Math.max(
                changedSettings.isEmpty() ? 0 : settingsVersion,
                sessions.put(system, fleet, batch.sessions(), instant));
        rejected.increment(batch.rejected().size());
        return Answers.accepted(batch.report(Json.object().put("version", version)));
    }

    @GET
    @Path("{fleet}/sessions")
    public Response list(@RestPath String system, @RestPath String fleet, UriInfo request) {
        Flags flags = new Flags(request);
        flags.requireOnly("search", "date", "charger", "short", "limit", "after");
        return Answers.ok(
                queries.page(system, fleet, flags.take("date", Parameters::date), SessionFilter.parse(flags::one)));
    }

    @POST
    @Path("{fleet}/readings")
    public Response postReadings(
            @RestPath String system, @RestPath String fleet, @RestQuery @Nullable String asOf, byte @Nullable [] body) {
        return Answers.accepted(readings.post(system, fleet, Parameters.json(body), Parameters.asOf(asOf)));
    }

    @DELETE
    @Path("{fleet}/sessions")
    public Response cancel(
            @RestPath String system,
            @RestPath String fleet,
            @RestQuery List<String> id,
            @RestQuery @Nullable String asOf) {
        if (id.isEmpty()) {
            throw new InvalidInputException("id", "is missing. Name each session to cancel, as in ?id=a&id=b.");
        }
        mirror.catchUp(system);
        return Answers.accepted(sessions.cancel(system, fleet, id, Parameters.asOf(asOf)));
    }

    @GET
    @Path("{fleet}/sessions/{session}")
    public Response get(@RestPath String system, @RestPath String fleet, @RestPath String session) {
        mirror.catchUp(system);
        FleetSessions.Held held = sessions.get(system, fleet, session);
        return Answers.ok(SessionFile.json(held.session()), held.version());
    }

    @DELETE
    @Path("{fleet}/sessions/{session}")
    public Response cancelOne(
            @RestPath String system,
            @RestPath String fleet,
            @RestPath String session,
            @RestQuery @Nullable String asOf) {
        mirror.catchUp(system);
        sessions.get(system, fleet, session);
        return Answers.accepted(sessions.cancel(system, fleet, List.of(session), Parameters.asOf(asOf)));
    }
}
