package io.gridmoth.http;

import io.gridmoth.events.log.LogUnavailableException;
import io.gridmoth.model.InvalidInputException;
import io.quarkus.security.AuthenticationFailedException;
import jakarta.ws.rs.WebApplicationException;
import jakarta.ws.rs.core.Response;
import java.util.UUID;
import org.jboss.logging.Logger;
import org.jboss.resteasy.reactive.server.ServerExceptionMapper;

/** Answers every failure with a problem, and never with a stack trace. Public for Quarkus alone. */
public final class ProblemMappers {
    private static final Logger LOG = Logger.getLogger(ProblemMappers.class);

    @ServerExceptionMapper
    public Response problem(ProblemDetails problem) {
        return problem.response();
    }

    @ServerExceptionMapper
    public Response invalid(InvalidInputException invalid) {
        return new ProblemDetails(400, String.valueOf(invalid.getMessage()), invalid.faults()).response();
    }

    @ServerExceptionMapper
    public Response unavailable(LogUnavailableException unavailable) {
        return new ProblemDetails(503, String.valueOf(unavailable.getMessage())).response();
    }

    @ServerExceptionMapper
    public Response unauthenticated(AuthenticationFailedException failed) {
        return new ProblemDetails(
                        401, "The token is not valid here: it has expired, or another issuer or audience is named.")
                .response();
    }

    @ServerExceptionMapper
    public Response refused(WebApplicationException refused) {
        int status = refused.getResponse().getStatus();
        String detail = switch (status) {
            case 404 -> "There is no such route. /q/openapi lists this service's routes.";
            case 405 -> "This route does not take that method.";
            case 406 -> "This route has no form that the Accept header allows.";
            case 415 -> "This route does not take that Content-Type.";
            default -> "The request cannot be read.";
        };
        return new ProblemDetails(status, detail).response();
    }

    @ServerExceptionMapper
    public Response defect(RuntimeException defect) {
        String reference = UUID.randomUUID().toString();
        LOG.errorf(defect, "Request %s failed", reference);
        return new ProblemDetails(500, "The service failed. Its log has the cause under " + reference + ".").response();
    }
}
