package io.gridmoth.local.proxy;

import java.util.Locale;

/** The four services, with the module that builds each and the part of the API that it serves. */
public enum Service {
    FORECAST("forecast-service", "forecasts"),
    AGGREGATOR("pev-aggregator-service", "fleets"),
    OPTIMIZER("dispatch-optimizer-service", "systems"),
    RESULTS("results-service", "schedules");

    private final String module;
    private final String segment;

    Service(String module, String segment) {
        this.module = module;
        this.segment = segment;
    }

    public String module() {
        return module;
    }

    /** The path segment after {@code /api/v1}. */
    public String segment() {
        return segment;
    }

    /** The name in logs, and after {@code /services/} in a path. */
    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
