package io.gridmoth.local;

import io.gridmoth.local.backend.Backends;
import io.gridmoth.local.process.Child;
import io.gridmoth.local.process.DataDirectory;
import io.gridmoth.local.process.Jvm;
import io.gridmoth.local.process.Ports;
import io.gridmoth.local.proxy.Service;
import java.io.IOException;
import java.net.HttpURLConnection;
import java.net.Proxy;
import java.net.URI;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** One process of one service, and the port that it listens on. */
public record Replica(Service service, Child process, int port) {
    private static final int PROBE_MILLIS = 5000;

    public static Replica prepare(
            Service service, int number, Stack.Options options, Backends backends, DataDirectory data)
            throws IOException {
        int port = Ports.free();
        String name = service.label() + (number == 1 ? "" : "-" + number);
        Map<String, String> environment = new HashMap<>();
        environment.put("QUARKUS_HTTP_HOST", Ports.LOOPBACK);
        environment.put("QUARKUS_HTTP_PORT", Integer.toString(port));
        environment.put("KAFKA_BOOTSTRAP_SERVERS", backends.kafkaServers());
        environment.put("GRIDMOTH_KAFKA_PARTITIONS", "4");
        environment.put("GRIDMOTH_OIDC_ENABLED", "false");
        environment.put("GRIDMOTH_HTTP_LOCAL_ONLY", "true");
        environment.put("QUARKUS_LOG_CONSOLE_JSON_ENABLED", "false");
        if (service == Service.RESULTS) {
            Backends.Database database = backends.database();
            environment.put("GRIDMOTH_DATABASE_URL", database.url());
            environment.put("GRIDMOTH_DATABASE_USER", database.user());
            environment.put("GRIDMOTH_DATABASE_PASSWORD", database.password());
        }
        environment.putAll(options.environment());
        List<String> command = Jvm.command(
                service == Service.OPTIMIZER || service == Service.AGGREGATOR,
                List.of("-jar", new Installation(options.home()).jar(service).toString()));
        Child.Recipe recipe = new Child.Recipe(name, command, environment, "TERM", () -> isReady(port));
        return new Replica(service, new Child(recipe, data), port);
    }

    public URI address() {
        return address(port);
    }

    private static URI address(int port) {
        return URI.create("http://" + Ports.LOOPBACK + ":" + port);
    }

    private static boolean isReady(int port) {
        try {
            HttpURLConnection probe = (HttpURLConnection)
                    address(port).resolve("/q/health/ready").toURL().openConnection(Proxy.NO_PROXY);
            probe.setConnectTimeout(PROBE_MILLIS);
            probe.setReadTimeout(PROBE_MILLIS);
            try {
                return probe.getResponseCode() == HttpURLConnection.HTTP_OK;
            } finally {
                probe.disconnect();
            }
        } catch (IOException notYet) {
            return false;
        }
    }
}
