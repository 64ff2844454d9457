package io.gridmoth.results.api;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.gridmoth.formats.json.Json;
import io.gridmoth.http.Answers;
import io.gridmoth.http.Parameters;
import io.gridmoth.http.access.Grants;
import io.gridmoth.http.access.Role;
import io.gridmoth.results.store.Revisions;
import io.gridmoth.results.store.StoredDay;
import io.smallrye.mutiny.Multi;
import io.smallrye.mutiny.Uni;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.sse.OutboundSseEvent;
import jakarta.ws.rs.sse.Sse;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jboss.resteasy.reactive.RestHeader;
import org.jboss.resteasy.reactive.RestMulti;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

/** The routes that span systems, and show each caller only the systems of its roles. */
@Path("/api/v1/schedules")
public final class OverviewResource {
    private final Revisions revisions;
    private final RevisionFeed feed;

    OverviewResource(Revisions revisions, RevisionFeed feed) {
        this.revisions = revisions;
        this.feed = feed;
    }

    @GET
    public Uni<Response> days(
            @RestQuery @Nullable String system,
            @RestQuery @Nullable String from,
            @RestQuery @Nullable String to,
            @RestQuery @Nullable String after,
            @RestQuery @Nullable String limit,
            RoutingContext request) {
        Predicate<String> shown = shown(system, request);
        LocalDate first = Parameters.date(from == null ? "1000-01-01" : from);
        LocalDate last = Parameters.date(to == null ? "2999-12-31" : to);
        String start = after == null ? "" : Parameters.id("after", after);
        int most = (int) Parameters.whole("limit", limit, 1000, 1, 10_000);
        // The sequence is read first, so that a stream from it repeats a revision rather than misses one.
        return revisions
                .lastSequence()
                .chain(sequence -> visible(
                                cursor -> revisions.days(system == null ? "" : system, first, last, cursor, most + 1),
                                start,
                                shown,
                                most + 1,
                                new ArrayList<>())
                        .map(days -> {
                            ObjectNode json = Json.object().put("lastEventId", sequence.toString());
                            ArrayNode rows = json.putArray("days");
                            days.stream().limit(most).map(OverviewResource::row).forEach(rows::add);
                            return Answers.ok(json.put("next", days.size() > most ? name(days.get(most - 1)) : null));
                        }));
    }

    @GET
    @Path("stream")
    @Produces(MediaType.SERVER_SENT_EVENTS)
    public Multi<OutboundSseEvent> stream(
            @RestHeader("Last-Event-ID") @Nullable String lastEventId,
            @RestQuery @Nullable String after,
            @RestQuery @Nullable String system,
            @Context Sse sse,
            RoutingContext request) {
        Predicate<String> shown = shown(system, request);
        long asked = lastEventId == null || lastEventId.isEmpty()
                ? Parameters.whole("after", after, Long.MAX_VALUE, 0, Long.MAX_VALUE)
                : Parameters.whole("Last-Event-ID", lastEventId, 0, 0, Long.MAX_VALUE);
        Grants grants = Grants.of(request);
        request.response().putHeader("Cache-Control", "no-cache").putHeader("X-Accel-Buffering", "no");
        return RestMulti.fromUniResponse(
                revisions.lastSequence(),
                last -> feed.after(Math.min(asked, last))
                        .select()
                        .first(page -> !grants.haveExpired())
                        .onItem()
                        .transformToIterable(page -> events(page, shown, sse)));
    }

    private static List<OutboundSseEvent> events(List<Revisions.Summary> page, Predicate<String> shown, Sse sse) {
        List<OutboundSseEvent> events = page.stream()
                .filter(revision -> shown.test(revision.system()))
                .map(revision -> sse.newEventBuilder()
                        .id(Long.toString(revision.sequence()))
                        .data(revision.json())
                        .build())
                .toList();
        return events.isEmpty() ? List.of(sse.newEventBuilder().comment("alive").build()) : events;
    }

    /** Reads on past the days that the caller may not see, so that not even a page's end names one. */
    private static Uni<List<StoredDay>> visible(
            Function<String, Uni<List<StoredDay>>> pages,
            String after,
            Predicate<String> shown,
            int wanted,
            List<StoredDay> found) {
        return pages.apply(after).chain(page -> {
            page.stream().filter(day -> shown.test(day.system())).forEach(found::add);
            return page.size() < wanted || found.size() >= wanted
                    ? Uni.createFrom().item(found)
                    : visible(pages, name(page.get(page.size() - 1)), shown, wanted, found);
        });
    }

    private static Predicate<String> shown(@Nullable String system, RoutingContext request) {
        Grants grants = Grants.of(request);
        if (system == null) {
            return id -> grants.allow(Role.READ, id);
        }
        grants.require(Role.READ, Parameters.system(system));
        return system::equals;
    }

    private static String name(StoredDay day) {
        return day.system() + "/" + day.date();
    }

    private static ObjectNode row(StoredDay day) {
        ObjectNode json = Json.object()
                .put("system", day.system())
                .put("date", day.date().toString())
                .put("outOfDate", day.revision() > 0 && day.status() != null);
        json.set("dayStatus", day.status() == null ? null : Json.parse(day.status()));
        return json.set("newest", day.summary() == null ? null : Json.parse(day.summary()));
    }
}
