package io.gridmoth.local.proxy;

/** The service that a request goes to, and the path and query that it gets there. */
record Route(Service service, String uri) {
    static Route of(String uri) {
        for (Service service : Service.values()) {
            String own = "/services/" + service.label();
            if (uri.startsWith(own + "/q/")) {
                return new Route(service, uri.substring(own.length()));
            }
            String api = "/api/v1/" + service.segment();
            if (uri.equals(api) || uri.startsWith(api + "/") || uri.startsWith(api + "?")) {
                return new Route(service, uri);
            }
        }
        return new Route(Service.RESULTS, uri);
    }
}
