package io.gridmoth.http.metrics;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Meter;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.config.MeterFilter;
import io.micrometer.core.instrument.distribution.DistributionStatisticConfig;
import io.vertx.core.http.HttpMethod;
import io.vertx.ext.web.Router;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.DoubleStream;

/** Counts the writes that are refused, and keeps clients from making up label values. */
@Singleton
final class HttpMetrics {
    /** Before anything that may refuse a request. */
    private static final int ORDER = -2000;

    private static final String REQUESTS = "http.server.requests";
    private static final int MOST_ROUTES = 100;
    private static final Set<String> METHODS = Set.of("GET", "HEAD", "PUT", "POST", "DELETE", "PATCH", "OPTIONS");
    private static final Set<HttpMethod> WRITES = Set.of(HttpMethod.PUT, HttpMethod.POST, HttpMethod.DELETE);
    private static final Map<Integer, String> REASONS =
            Map.of(401, "denied", 403, "denied", 409, "conflict", 413, "too_large", 503, "unavailable");

    void install(@Observes Router router, MeterRegistry metrics) {
        Map<Integer, Counter> counters = new HashMap<>();
        REASONS.forEach((status, reason) -> counters.put(status, rejected(reason, metrics)));
        Counter invalid = rejected("invalid", metrics);
        // A route that named the methods would turn the router's 404 into 405 for all others.
        router.route().order(ORDER).handler(context -> {
            if (WRITES.contains(context.request().method())) {
                context.addHeadersEndHandler(end -> {
                    int status = context.response().getStatusCode();
                    if (status / 100 == 4 || counters.containsKey(status)) {
                        counters.getOrDefault(status, invalid).increment();
                    }
                });
            }
            context.next();
        });
    }

    private static Counter rejected(String reason, MeterRegistry metrics) {
        return Counter.builder("gridmoth.inputs.rejected")
                .description("Writes that were refused")
                .tag("reason", reason)
                .register(metrics);
    }

    @Produces
    @Singleton
    static MeterFilter knownMethods() {
        return MeterFilter.replaceTagValues("method", method -> METHODS.contains(method) ? method : "OTHER");
    }

    @Produces
    @Singleton
    static MeterFilter boundedRoutes() {
        return MeterFilter.maximumAllowableTags(REQUESTS, "uri", MOST_ROUTES, MeterFilter.deny());
    }

    @Produces
    @Singleton
    static MeterFilter latencyBuckets() {
        double[] nanos = DoubleStream.of(0.01, 0.03, 0.1, 0.3, 1, 3, 10)
                .map(seconds -> Math.rint(seconds * 1e9))
                .toArray();
        return new MeterFilter() {
            @Override
            public DistributionStatisticConfig configure(Meter.Id id, DistributionStatisticConfig config) {
                return id.getName().equals(REQUESTS)
                        ? DistributionStatisticConfig.builder()
                                .serviceLevelObjectives(nanos)
                                .build()
                                .merge(config)
                        : config;
            }
        };
    }
}
