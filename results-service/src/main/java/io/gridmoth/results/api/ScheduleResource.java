package io.gridmoth.results.api;

import io.gridmoth.formats.json.Json;
import io.gridmoth.http.Parameters;
import io.gridmoth.http.ProblemDetails;
import io.gridmoth.model.InvalidInputException;
import io.gridmoth.model.validation.Faults;
import io.gridmoth.results.store.Revisions;
import io.gridmoth.results.store.StoredDay;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

@Path("/api/v1/schedules/{system}/{date}")
public final class ScheduleResource {
    private final Revisions revisions;
    private final RevisionCache newest;

    ScheduleResource(Revisions revisions, RevisionCache newest) {
        this.revisions = revisions;
        this.newest = newest;
    }

    @GET
    public Uni<Response> newest(
            @RestPath String system, @RestPath String date, @RestQuery @Nullable String format, HttpHeaders headers) {
        Format form = Format.of(format, accepted(headers));
        String held = headers.getHeaderString(HttpHeaders.IF_NONE_MATCH);
        return day(system, date).chain(day -> {
            String tag = "\"" + day.revision() + "-"
                    + Integer.toHexString(Objects.hash(day.recordKey(), day.status(), form.name())) + "\"";
            Uni<Response.ResponseBuilder> answer = tag.equals(held)
                    ? Uni.createFrom().item(Response.notModified())
                    : newest.of(day).chain(json -> form.answer(json.orElseThrow(() -> unscheduled(day))));
            return answer.map(response -> response.header(HttpHeaders.ETAG, tag)
                    .header(HttpHeaders.VARY, HttpHeaders.ACCEPT)
                    .header(HttpHeaders.CACHE_CONTROL, "private, no-cache")
                    .header("Gridmoth-Out-Of-Date", day.status() != null)
                    .build());
        });
    }

    @GET
    @Path("revisions")
    public Uni<Response> history(
            @RestPath String system,
            @RestPath String date,
            @RestQuery @Nullable String after,
            @RestQuery @Nullable String limit) {
        long from = Parameters.whole("after", after, 0, 0, Long.MAX_VALUE);
        int most = (int) Parameters.whole("limit", limit, 1000, 1, 10_000);
        return day(system, date)
                .chain(day -> revisions.history(day, from, most + 1))
                .map(found -> {
                    String rows = found.stream()
                            .limit(most)
                            .map(Revisions.Summary::json)
                            .collect(Collectors.joining(","));
                    Long next = found.size() > most
                            ? Long.valueOf(found.get(most - 1).revision())
                            : null;
                    return Response.ok(
                                    "{\"revisions\":[" + rows + "],\"next\":" + next + "}",
                                    MediaType.APPLICATION_JSON_TYPE)
                            .build();
                });
    }

    @GET
    @Path("revisions/{revision}")
    public Uni<Response> revision(
            @RestPath String system,
            @RestPath String date,
            @RestPath String revision,
            @RestQuery @Nullable String format,
            HttpHeaders headers) {
        long number = number(revision);
        Format form = Format.of(format, accepted(headers));
        return day(system, date)
                .chain(day ->
                        revisions.schedule(day, number).map(found -> found.orElseThrow(() -> missing(day, number))))
                .chain(stored -> form.answer(stored.json()))
                .map(response ->
                        response.header(HttpHeaders.VARY, HttpHeaders.ACCEPT).build());
    }

    @GET
    @Path("revisions/{revision}/case")
    public Uni<Response> problem(@RestPath String system, @RestPath String date, @RestPath String revision) {
        long number = number(revision);
        return day(system, date)
                .chain(day -> revisions
                        .problem(day, number)
                        .map(found -> found.orElseThrow(() -> number < 1 || number > day.revision()
                                ? missing(day, number)
                                : ProblemDetails.notFound(
                                        "Revision " + number + " has no case, because all its periods were frozen."))))
                .map(stored -> Response.ok(stored.json(), MediaType.APPLICATION_JSON_TYPE)
                        .build());
    }

    private Uni<StoredDay> day(String system, String date) {
        return revisions
                .day(system, Parameters.date(date))
                .map(found -> found.orElseThrow(() -> ProblemDetails.notFound(system + " has no schedule for " + date
                        + ". /api/v1/systems/" + system + "/days/" + date + " says why.")));
    }

    private static List<MediaType> accepted(HttpHeaders headers) {
        try {
            return headers.getAcceptableMediaTypes();
        } catch (IllegalArgumentException e) {
            throw new InvalidInputException(
                    "Accept",
                    Faults.quote(headers.getHeaderString(HttpHeaders.ACCEPT)) + " is not a list of media types.");
        }
    }

    private static long number(String revision) {
        return Parameters.whole("revision", revision, 0, 0, Long.MAX_VALUE);
    }

    private static ProblemDetails unscheduled(StoredDay day) {
        String why = day.status() == null
                ? ""
                : " " + Json.parse(day.status()).path("detail").asText();
        return ProblemDetails.notFound(day.system() + " has no schedule for " + day.date() + "." + why);
    }

    private static ProblemDetails missing(StoredDay day, long number) {
        return day.revision() == 0
                ? unscheduled(day)
                : ProblemDetails.notFound("There is no revision " + number + ". The newest is " + day.revision() + ".");
    }
}
