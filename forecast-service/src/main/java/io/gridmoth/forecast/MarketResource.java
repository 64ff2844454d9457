package io.gridmoth.forecast;

import io.gridmoth.forecast.ForecastParts.Target;
import io.gridmoth.http.Answers;
import io.gridmoth.http.Parameters;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.UriInfo;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

@Path("/api/v1/forecasts")
public final class MarketResource {
    private final Markets markets;

    MarketResource(Markets markets) {
        this.markets = markets;
    }

    @PUT
    @Path("{system}/{date}/markets/{id}")
    public Response put(
            @RestPath String system,
            @RestPath String date,
            @RestPath String id,
            @RestQuery @Nullable String asOf,
            UriInfo uri,
            byte[] body) {
        return Answers.accepted(
                markets.put(Target.of(system, date, asOf), Parameters.id("id", id), Upload.of(uri, body)));
    }

    @GET
    @Path("{system}/{date}/markets/{id}")
    public Response get(@RestPath String system, @RestPath String date, @RestPath String id) {
        Forecasts.Published market = markets.get(system, Parameters.date(date), id);
        return Answers.ok(market.document(), market.version());
    }

    @DELETE
    @Path("{system}/{date}/markets/{id}")
    public Response delete(
            @RestPath String system, @RestPath String date, @RestPath String id, @RestQuery @Nullable String asOf) {
        return Answers.accepted(markets.remove(Target.of(system, date, asOf), Parameters.id("id", id)));
    }
}
