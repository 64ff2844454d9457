package io.gridmoth.local.proxy;

import io.gridmoth.local.process.Ports;
import io.gridmoth.model.InvalidInputException;
import io.vertx.core.Vertx;
import io.vertx.core.VertxOptions;
import io.vertx.core.file.FileSystemOptions;
import io.vertx.core.http.HttpClient;
import io.vertx.core.http.HttpClientOptions;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpServerOptions;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.http.PoolOptions;
import java.net.URI;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;

/** Routes requests on one loopback port to the services, and takes turns among their replicas. */
public final class ReverseProxy implements AutoCloseable {
    // Each open event stream holds one.
    private static final int CONNECTIONS_PER_REPLICA = 2048;
    private static final int LONGEST_REQUEST_LINE = 16_384;
    // Browsers send the cookies of every program on localhost.
    private static final int LARGEST_HEADERS = 65_536;

    static {
        // From Java 24 on, Netty's use of Unsafe prints warnings on the user's terminal.
        System.setProperty("io.netty.noUnsafe", "true");
        System.setProperty("vertx.disableDnsResolver", "true");
    }

    private final Vertx vertx = Vertx.vertx(new VertxOptions()
            .setEventLoopPoolSize(1)
            .setMaxEventLoopExecuteTime(TimeUnit.MINUTES.toNanos(1))
            .setUseDaemonThread(true)
            .setFileSystemOptions(
                    new FileSystemOptions().setClassPathResolvingEnabled(false).setFileCachingEnabled(false)));
    private final HttpClient client = vertx.createHttpClient(
            new HttpClientOptions().setMaxHeaderSize(LARGEST_HEADERS),
            new PoolOptions().setHttp1MaxSize(CONNECTIONS_PER_REPLICA));
    private final Map<Service, List<Integer>> replicas = new ConcurrentHashMap<>();
    private final int[] turns = new int[Service.values().length];
    private final int port;

    /**
     * Starts to listen. A service answers 503 until it has a route.
     *
     * @param port 0 for any free one
     * @throws InvalidInputException if the port cannot be had
     */
    public ReverseProxy(int port) {
        HttpServerOptions options = new HttpServerOptions()
                .setHttp2ClearTextEnabled(false)
                .setHandle100ContinueAutomatically(true)
                .setMaxInitialLineLength(LONGEST_REQUEST_LINE)
                .setMaxHeaderSize(LARGEST_HEADERS);
        try {
            this.port = vertx.createHttpServer(options)
                    .requestHandler(this::handle)
                    .listen(port, Ports.LOOPBACK)
                    .toCompletionStage()
                    .toCompletableFuture()
                    .join()
                    .actualPort();
        } catch (CompletionException failure) {
            close();
            String cause = String.valueOf(
                    Objects.requireNonNullElse(failure.getCause(), failure).getMessage());
            throw new InvalidInputException(
                    "--port",
                    "port " + port + (cause.contains("in use") ? " is already in use" : " cannot be used: " + cause)
                            + ". Choose another, or 0 for any free one.");
        }
    }

    public URI address() {
        return URI.create("http://" + Ports.LOOPBACK + ":" + port);
    }

    public void route(Service service, List<Integer> ports) {
        replicas.put(service, List.copyOf(ports));
    }

    @Override
    public void close() {
        vertx.close().toCompletionStage().toCompletableFuture().join();
    }

    private void handle(HttpServerRequest request) {
        String objection = OriginCheck.objection(
                request.headers().getAll(HttpHeaders.HOST), request.headers().getAll(HttpHeaders.ORIGIN));
        if (objection != null) {
            Exchange.refuse(request, 403, objection);
        } else if (!request.uri().startsWith("/")) {
            Exchange.refuse(request, 400, "This is no proxy: the request's target must be a path.");
        } else {
            Route route = Route.of(request.uri());
            List<Integer> ports = new ArrayList<>(replicas.getOrDefault(route.service(), List.of()));
            Collections.rotate(ports, turns[route.service().ordinal()]++);
            new Exchange(client, request, route).forward(ports);
        }
    }
}
