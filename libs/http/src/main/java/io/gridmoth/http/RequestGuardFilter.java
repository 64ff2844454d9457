package io.gridmoth.http;

import io.quarkus.runtime.configuration.MemorySize;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.Objects;
import java.util.regex.Pattern;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.jspecify.annotations.Nullable;

/** Turns away, by its headers alone, a request that is too large or that a foreign web page made. */
@Singleton
final class RequestGuardFilter {
    /** Before Quarkus's own size check, which answers without a problem. */
    private static final int ORDER = -1000;

    private static final Pattern LOOPBACK =
            Pattern.compile("(localhost|127(\\.\\d{1,3}){3}|\\[::1])(:\\d{1,5})?", Pattern.CASE_INSENSITIVE);

    private final boolean localOnly;
    private final long largestBodyBytes;

    RequestGuardFilter(
            HttpSettings settings, @ConfigProperty(name = "quarkus.http.limits.max-body-size") MemorySize largestBody) {
        this.localOnly = settings.localOnly();
        this.largestBodyBytes = largestBody.asLongValue();
    }

    void install(@Observes Router router) {
        router.route().order(ORDER).handler(this::admit);
    }

    /** A foreign page can reach loopback, but only under its own host name or with its own origin. */
    static boolean isLocal(@Nullable String host, @Nullable String origin) {
        return host != null
                && LOOPBACK.matcher(host).matches()
                && (origin == null || origin.equalsIgnoreCase("http://" + host));
    }

    private void admit(RoutingContext context) {
        HttpServerRequest request = context.request();
        context.response().putHeader("X-Content-Type-Options", "nosniff");
        String length = request.getHeader("Content-Length");
        if (localOnly && !isLocal(Objects.toString(request.authority(), null), request.getHeader("Origin"))) {
            refuse(
                    context,
                    new ProblemDetails(403, "This Gridmoth answers only its own machine, and only its own pages."));
        } else if (length != null && Long.parseLong(length) > largestBodyBytes) {
            refuse(
                    context,
                    new ProblemDetails(
                            413,
                            "The body has " + length + " bytes, and the limit is " + largestBodyBytes
                                    + " (quarkus.http.limits.max-body-size)."));
        } else {
            context.next();
        }
    }

    private static void refuse(RoutingContext context, ProblemDetails problem) {
        // A client that is still sending reads the answer only if what it sends is drained, which has a time limit.
        HttpServerRequest request = context.request();
        if (!request.isEnded()) {
            long timer =
                    context.vertx().setTimer(10_000, id -> request.connection().close());
            request.handler(chunk -> {})
                    .endHandler(end -> context.vertx().cancelTimer(timer))
                    .resume();
        }
        context.response()
                .setStatusCode(problem.status())
                .putHeader("Content-Type", ProblemDetails.MEDIA_TYPE)
                .end(Buffer.buffer(problem.json()));
    }
}
