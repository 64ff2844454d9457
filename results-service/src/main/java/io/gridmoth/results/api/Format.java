package io.gridmoth.results.api;

import com.fasterxml.jackson.databind.JsonNode;
import io.gridmoth.formats.json.Json;
import io.gridmoth.formats.schedule.ScheduleTable;
import io.gridmoth.model.InvalidInputException;
import io.gridmoth.model.validation.Faults;
import io.smallrye.mutiny.Uni;
import io.smallrye.mutiny.infrastructure.Infrastructure;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The forms in which a revision is served. */
enum Format {
    JSON(MediaType.APPLICATION_JSON),
    CSV("text/csv"),
    XLSX("application/vnd.openxmlformats-officedocument.spreadsheetml.sheet");

    private final String mediaType;

    Format(String mediaType) {
        this.mediaType = mediaType;
    }

    /**
     * @param name the parameter {@code format}, for a link, which cannot set a header
     * @param accepted the media types of the {@code Accept} header, the preferred one first
     */
    static Format of(@Nullable String name, List<MediaType> accepted) {
        if (name != null) {
            return Stream.of(values())
                    .filter(format -> format.name().equalsIgnoreCase(name))
                    .findAny()
                    .orElseThrow(() ->
                            new InvalidInputException("format", Faults.quote(name) + " is not json, csv or xlsx."));
        }
        return accepted.stream()
                .flatMap(type ->
                        Stream.of(values()).filter(format -> type.isCompatible(MediaType.valueOf(format.mediaType))))
                .findFirst()
                .orElse(JSON);
    }

    Uni<Response.ResponseBuilder> answer(byte[] json) {
        if (this == JSON) {
            return Uni.createFrom().item(Response.ok(json, MediaType.APPLICATION_JSON_TYPE));
        }
        return Uni.createFrom()
                .item(() -> file(Json.parse(json)))
                .runSubscriptionOn(Infrastructure.getDefaultWorkerPool());
    }

    private Response.ResponseBuilder file(JsonNode served) {
        ScheduleTable table = ScheduleTable.ofRevision(served);
        String name = served.path("system").asText() + "-" + served.path("date").asText() + "-revision-"
                + served.path("revision").asLong() + "." + name().toLowerCase(Locale.ROOT);
        Response.ResponseBuilder response = this == CSV
                ? Response.ok(table.csv().getBytes(StandardCharsets.UTF_8), mediaType + ";charset=UTF-8")
                : Response.ok(table.xlsx(), mediaType);
        return response.header("Content-Disposition", "attachment; filename=\"" + name + "\"");
    }
}
