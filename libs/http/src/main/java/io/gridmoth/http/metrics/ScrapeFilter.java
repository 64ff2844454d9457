package io.gridmoth.http.metrics;

import io.vertx.core.MultiMap;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.jboss.logging.Logger;

/** Filters requests for metrics: refuses those that came through a proxy, and refreshes gauges for the others. */
@Singleton
public final class ScrapeFilter {
    private static final Logger LOG = Logger.getLogger(ScrapeFilter.class);
    private static final int ORDER = -900;

    private final List<Runnable> refreshers = new CopyOnWriteArrayList<>();

    ScrapeFilter() {}

    /** Runs before each scrape, so that gauges which take work cost nothing where nobody reads them. */
    public void before(Runnable refresher) {
        refreshers.add(refresher);
    }

    void install(@Observes Router router) {
        router.route("/q/metrics*").order(ORDER).blockingHandler(this::admit, false);
    }

    /** Metrics name systems and their costs and need no token, so a request that an Ingress passed on gets none. */
    private void admit(RoutingContext context) {
        MultiMap headers = context.request().headers();
        if (headers.contains("X-Forwarded-For") || headers.contains("Forwarded")) {
            context.response().setStatusCode(404).end();
            return;
        }
        for (Runnable refresher : refreshers) {
            try {
                refresher.run();
            } catch (RuntimeException e) {
                LOG.error("Some gauges keep their last values", e);
            }
        }
        context.next();
    }
}
