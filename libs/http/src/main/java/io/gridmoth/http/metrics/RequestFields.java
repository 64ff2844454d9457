package io.gridmoth.http.metrics;

import io.gridmoth.events.trace.DaySpan;
import jakarta.ws.rs.container.ContainerRequestContext;
import org.jboss.resteasy.reactive.server.ServerRequestFilter;

/** Puts the system, date and revision of a request's path on its span and its log lines. Public for Quarkus alone. */
public final class RequestFields {
    @ServerRequestFilter
    public void label(ContainerRequestContext request) {
        for (String field : DaySpan.FIELDS) {
            String value = request.getUriInfo().getPathParameters().getFirst(field);
            if (value != null) {
                DaySpan.label(field, value);
            }
        }
    }
}
