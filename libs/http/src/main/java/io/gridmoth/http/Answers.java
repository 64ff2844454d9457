package io.gridmoth.http;

import com.fasterxml.jackson.databind.JsonNode;
import io.gridmoth.formats.json.Json;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;

/** The answers that the services have in common. */
public final class Answers {
    private Answers() {}

    public static Response ok(JsonNode document) {
        return Response.ok(Json.compact(document), MediaType.APPLICATION_JSON_TYPE)
                .build();
    }

    /** An input, in a form that can be put back, with its version as the {@code ETag}. */
    public static Response ok(JsonNode document, long version) {
        return Response.fromResponse(ok(document))
                .header("ETag", "\"" + version + "\"")
                .build();
    }

    /** For a write that Kafka has, or that changes nothing. */
    public static Response accepted(long version) {
        return accepted(Json.object().put("version", version));
    }

    public static Response accepted(JsonNode document) {
        return Response.accepted(Json.compact(document))
                .type(MediaType.APPLICATION_JSON_TYPE)
                .build();
    }
}
