package io.gridmoth.http;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.gridmoth.formats.json.Json;
import io.gridmoth.model.Fault;
import jakarta.ws.rs.core.Response;
import java.util.List;

/** Ends a request with an RFC 9457 problem. */
public final class ProblemDetails extends RuntimeException {
    static final String MEDIA_TYPE = "application/problem+json";
    private static final long serialVersionUID = 1;

    private final int status;
    private final transient List<Fault> faults;

    public ProblemDetails(int status, String detail) {
        this(status, detail, List.of());
    }

    ProblemDetails(int status, String detail, List<Fault> faults) {
        super(detail, null, false, false);
        this.status = status;
        this.faults = faults;
    }

    public static ProblemDetails notFound(String detail) {
        return new ProblemDetails(404, detail);
    }

    /** Faults as problems and day statuses list them. */
    public static ArrayNode errors(List<Fault> faults) {
        ArrayNode errors = JsonNodeFactory.instance.arrayNode();
        faults.forEach(fault -> errors.addObject().put("field", fault.place()).put("message", fault.message()));
        return errors;
    }

    int status() {
        return status;
    }

    byte[] json() {
        Response.Status known = Response.Status.fromStatusCode(status);
        ObjectNode json = Json.object()
                .put("type", "about:blank")
                .put("title", known == null ? "Error" : known.getReasonPhrase())
                .put("status", status)
                .put("detail", getMessage());
        if (!faults.isEmpty()) {
            json.set("errors", errors(faults));
        }
        return Json.compact(json);
    }

    Response response() {
        Response.ResponseBuilder response =
                Response.status(status).type(MEDIA_TYPE).entity(json());
        if (status == 401) {
            response.header("WWW-Authenticate", "Bearer");
        } else if (status == 503) {
            response.header("Retry-After", "2");
        }
        return response.build();
    }
}
