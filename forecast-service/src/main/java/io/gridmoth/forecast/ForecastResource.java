package io.gridmoth.forecast;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.gridmoth.forecast.ForecastParts.Target;
import io.gridmoth.formats.json.Json;
import io.gridmoth.http.Answers;
import io.gridmoth.http.Parameters;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.UriInfo;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

@Path("/api/v1/forecasts")
public final class ForecastResource {
    private final Forecasts forecasts;
    private final ForecastParts parts;

    ForecastResource(Forecasts forecasts, ForecastParts parts) {
        this.forecasts = forecasts;
        this.parts = parts;
    }

    @PUT
    @Path("{system}/{date}")
    public Response put(@RestPath String system, @RestPath String date, @RestQuery @Nullable String asOf, byte[] body) {
        return Answers.accepted(
                forecasts.replace(system, Parameters.date(date), Parameters.json(body), Parameters.asOf(asOf)));
    }

    @GET
    @Path("{system}/{date}")
    public Response get(@RestPath String system, @RestPath String date) {
        Forecasts.Published published = forecasts.published(system, Parameters.date(date));
        return Answers.ok(published.document(), published.version());
    }

    @PUT
    @Path("{system}/{date}/load")
    public Response putLoad(
            @RestPath String system,
            @RestPath String date,
            @RestQuery @Nullable String asOf,
            UriInfo uri,
            byte[] body) {
        return accepted(parts.demand(Target.of(system, date, asOf), "load", Upload.of(uri, body)));
    }

    @PUT
    @Path("{system}/{date}/heat")
    public Response putHeat(
            @RestPath String system,
            @RestPath String date,
            @RestQuery @Nullable String asOf,
            UriInfo uri,
            byte[] body) {
        return accepted(parts.demand(Target.of(system, date, asOf), "heat", Upload.of(uri, body)));
    }

    @PUT
    @Path("{system}/{date}/reserve")
    public Response putReserve(
            @RestPath String system,
            @RestPath String date,
            @RestQuery @Nullable String asOf,
            UriInfo uri,
            byte[] body) {
        return accepted(parts.demand(Target.of(system, date, asOf), "reserve", Upload.of(uri, body)));
    }

    @PUT
    @Path("{system}/{date}/renewables/{id}")
    public Response putRenewable(
            @RestPath String system,
            @RestPath String date,
            @RestPath String id,
            @RestQuery @Nullable String asOf,
            UriInfo uri,
            byte[] body) {
        return accepted(parts.renewable(Target.of(system, date, asOf), Parameters.id("id", id), Upload.of(uri, body)));
    }

    @PUT
    @Path("{system}/{date}/uncertainty")
    public Response putUncertainty(
            @RestPath String system, @RestPath String date, @RestQuery @Nullable String asOf, byte[] body) {
        return Answers.accepted(forecasts.reviseUncertainty(
                system, Parameters.date(date), Parameters.json(body), Parameters.asOf(asOf)));
    }

    @PUT
    @Path("{system}/{date}/availability/{unit}")
    public Response putAvailability(
            @RestPath String system,
            @RestPath String date,
            @RestPath String unit,
            @RestQuery @Nullable String asOf,
            byte[] body) {
        return Answers.accepted(parts.ofUnit(
                Target.of(system, date, asOf), "availability", "availableMw", unit, Parameters.json(body)));
    }

    @PUT
    @Path("{system}/{date}/must-run/{unit}")
    public Response putMustRun(
            @RestPath String system,
            @RestPath String date,
            @RestPath String unit,
            @RestQuery @Nullable String asOf,
            byte[] body) {
        return Answers.accepted(
                parts.ofUnit(Target.of(system, date, asOf), "must-run", "mustRun", unit, Parameters.json(body)));
    }

    private static Response accepted(ForecastParts.Receipt receipt) {
        ObjectNode answer = Json.object().put("version", receipt.version());
        receipt.warnings().forEach(answer.putArray("warnings")::add);
        return Answers.accepted(answer);
    }
}
