package io.gridmoth.aggregator;

import io.gridmoth.aggregator.plan.DayPlans;
import io.gridmoth.aggregator.query.PlanQueries;
import io.gridmoth.aggregator.query.SessionFilter;
import io.gridmoth.events.log.Key;
import io.gridmoth.formats.vehicles.OcppRequest;
import io.gridmoth.http.Answers;
import io.gridmoth.http.Flags;
import io.gridmoth.model.InvalidInputException;
import io.gridmoth.model.validation.Faults;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.UriInfo;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.jboss.resteasy.reactive.RestPath;
import org.jspecify.annotations.Nullable;

@Path("/api/v1/fleets/{system}")
public final class PlanResource {
    private static final MediaType CSV = new MediaType("text", "csv", "UTF-8");

    private final PlanQueries queries;

    PlanResource(PlanQueries queries) {
        this.queries = queries;
    }

    @GET
    @Path("{fleet}/days/{date}/plans")
    public Response page(
            @RestPath String system,
            @RestPath String fleet,
            @RestPath String date,
            UriInfo request,
            HttpHeaders headers) {
        Key key = FleetResource.key(system, fleet, date);
        Flags flags = new Flags(request);
        SessionFilter filter = SessionFilter.parse(flags::one);
        boolean csv = isCsv(flags.one("format"), headers.getAcceptableMediaTypes());
        DayPlans day = queries.plans(key);
        Response.ResponseBuilder answer = csv
                ? Response.ok(queries.csv(key, day, filter).getBytes(StandardCharsets.UTF_8), CSV)
                        .header(
                                "Content-Disposition",
                                "attachment; filename=\"%s-%s-plans-revision-%s.csv\""
                                        .formatted(key.system(), key.date(), day.revision()))
                : Response.fromResponse(Answers.ok(queries.page(key, day, filter)));
        return answer.header("Vary", "Accept").build();
    }

    @GET
    @Path("{fleet}/days/{date}/plans/{session}")
    public Response one(
            @RestPath String system,
            @RestPath String fleet,
            @RestPath String date,
            @RestPath String session,
            UriInfo request) {
        Key key = FleetResource.key(system, fleet, date);
        DayPlans day = queries.plans(key);
        OcppRequest profile = queries.profile(key, day, session, new Flags(request)::one);
        if (profile == null) {
            return Answers.ok(queries.one(day, session), day.revision());
        }
        Response.ResponseBuilder answer = Response.fromResponse(Answers.ok(profile.payload(), day.revision()));
        profile.warnings().forEach(warning -> answer.header("Gridmoth-Warning", warning));
        return answer.build();
    }

    /** @param format for a link, which cannot set a header */
    private static boolean isCsv(@Nullable String format, List<MediaType> accepted) {
        if (format != null && !format.equalsIgnoreCase("csv") && !format.equalsIgnoreCase("json")) {
            throw new InvalidInputException("format", Faults.quote(format) + " is not json or csv.");
        }
        return format != null
                ? format.equalsIgnoreCase("csv")
                : accepted.stream()
                        .takeWhile(type -> !type.isCompatible(MediaType.APPLICATION_JSON_TYPE))
                        .anyMatch(CSV::isCompatible);
    }
}
