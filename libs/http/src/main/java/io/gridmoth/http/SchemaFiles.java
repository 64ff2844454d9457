package io.gridmoth.http;

import io.gridmoth.formats.json.Json;
import io.vertx.core.buffer.Buffer;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.io.InputStream;

/** Serves the JSON Schemas beside the OpenAPI document, which refers to them. */
@Singleton
final class SchemaFiles {
    void install(@Observes Router router) {
        router.getWithRegex("/q/schemas/(?<name>[a-z-]+\\.schema\\.json)").blockingHandler(SchemaFiles::serve);
    }

    private static void serve(RoutingContext request) {
        try (InputStream schema = Json.class.getResourceAsStream("/schemas/" + request.pathParam("name"))) {
            if (schema == null) {
                request.next();
            } else {
                request.response()
                        .putHeader("Content-Type", "application/schema+json")
                        .end(Buffer.buffer(schema.readAllBytes()));
            }
        } catch (IOException e) {
            request.fail(e);
        }
    }
}
