package io.gridmoth.local.proxy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import io.gridmoth.local.process.Ports;
import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(30)
class ReverseProxyTest {
    private static final HttpClient CLIENT = HttpClient.newHttpClient();
    private static final Map<Service, HttpServer> SERVERS = new HashMap<>();
    private static final CountDownLatch STREAM_CLOSED = new CountDownLatch(1);
    private static ReverseProxy proxy;

    @BeforeAll
    static void start() throws IOException {
        proxy = new ReverseProxy(0);
        for (Service service : Service.values()) {
            HttpServer server = HttpServer.create(new InetSocketAddress(Ports.LOOPBACK, 0), 0);
            server.setExecutor(Executors.newCachedThreadPool());
            server.createContext(
                    "/",
                    call -> reply(
                            call, (service.label() + " " + call.getRequestURI()).getBytes(StandardCharsets.UTF_8)));
            server.createContext(
                    "/echo", call -> reply(call, call.getRequestBody().readAllBytes()));
            server.createContext("/stream", ReverseProxyTest::stream);
            server.createContext("/crash", HttpExchange::close);
            server.start();
            SERVERS.put(service, server);
            proxy.route(service, List.of(server.getAddress().getPort()));
        }
    }

    @AfterAll
    static void stop() {
        proxy.close();
        SERVERS.values().forEach(server -> server.stop(0));
    }

    @ParameterizedTest
    @CsvSource({
        "/api/v1/systems/a%2Fb?asOf=x%2B1, optimizer /api/v1/systems/a%2Fb?asOf=x%2B1",
        "/api/v1/systems, optimizer /api/v1/systems",
        "/api/v1/forecasts/a/b, forecast /api/v1/forecasts/a/b",
        "/api/v1/fleets/a?date=d, aggregator /api/v1/fleets/a?date=d",
        "/api/v1/schedules/a/b, results /api/v1/schedules/a/b",
        "/api/v1/systemsx, results /api/v1/systemsx",
        "/, results /",
        "/services/forecast/q/metrics, forecast /q/metrics"
    })
    void routesByTheSegmentAfterTheVersion(String path, String answer) throws Exception {
        assertThat(get(proxy, path).body()).isEqualTo(answer);
    }

    @ParameterizedTest
    @CsvSource({
        "localhost:8080, , 200",
        "127.0.0.1:8080, http://localhost:8080, 200",
        "[::1]:9, , 200",
        "rebound.example, , 403",
        "localhost.example:8080, , 403",
        "localhost:8080, http://site.example, 403",
        "localhost:8080, http://localhost:3000, 403",
        "localhost:8080, null, 403"
    })
    void letsInOnlyThisMachinesOwnPages(String host, String origin, int status) throws IOException {
        try (Socket socket = new Socket(Ports.LOOPBACK, proxy.address().getPort())) {
            String request =
                    "GET / HTTP/1.1\r\nHost: " + host + (origin == null ? "" : "\r\nOrigin: " + origin) + "\r\n\r\n";
            socket.getOutputStream().write(request.getBytes(StandardCharsets.US_ASCII));

            assertThat(lines(socket.getInputStream()).readLine()).startsWith("HTTP/1.1 " + status);
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void passesALargeBodyBothWays(boolean chunked) throws Exception {
        byte[] body = new byte[24 << 20];
        new Random(1).nextBytes(body);
        HttpRequest request = HttpRequest.newBuilder(proxy.address().resolve("/echo"))
                .expectContinue(true)
                .PUT(
                        chunked
                                ? BodyPublishers.ofInputStream(() -> new ByteArrayInputStream(body))
                                : BodyPublishers.ofByteArray(body))
                .build();

        assertThat(Arrays.mismatch(
                        CLIENT.send(request, BodyHandlers.ofByteArray()).body(), body))
                .isEqualTo(-1);
    }

    @Test
    void passesEventsAsTheyComeAndEndsTheStreamWithItsReader() throws Exception {
        HttpRequest request =
                HttpRequest.newBuilder(proxy.address().resolve("/stream")).build();
        try (BufferedReader events =
                lines(CLIENT.send(request, BodyHandlers.ofInputStream()).body())) {
            assertThat(events.readLine()).isEqualTo("data: 0");
            assertThat(STREAM_CLOSED.getCount()).isOne();
        }
        assertThat(STREAM_CLOSED.await(10, TimeUnit.SECONDS)).isTrue();
    }

    @Test
    void answersWithAProblemUntilAReplicaIsThere() throws Exception {
        try (ReverseProxy other = new ReverseProxy(0)) {
            HttpResponse<String> early = get(other, "/");
            assertThat(early.statusCode()).isEqualTo(503);
            assertThat(early.headers().firstValue("Content-Type")).hasValue("application/problem+json");

            other.route(
                    Service.RESULTS,
                    List.of(
                            Ports.free(),
                            SERVERS.get(Service.RESULTS).getAddress().getPort()));
            assertThat(List.of(get(other, "/").statusCode(), get(other, "/").statusCode()))
                    .containsOnly(200);
            assertThat(get(other, "/crash").statusCode()).isEqualTo(502);
        }
    }

    @Test
    void namesABusyPort() {
        int port = proxy.address().getPort();

        assertThatThrownBy(() -> new ReverseProxy(port)).hasMessageContaining("port " + port + " is already in use");
    }

    private static HttpResponse<String> get(ReverseProxy at, String path) throws Exception {
        return CLIENT.send(HttpRequest.newBuilder(at.address().resolve(path)).build(), BodyHandlers.ofString());
    }

    private static BufferedReader lines(InputStream in) {
        return new BufferedReader(new InputStreamReader(in, StandardCharsets.UTF_8));
    }

    private static void reply(HttpExchange call, byte[] body) throws IOException {
        call.sendResponseHeaders(200, body.length);
        try (OutputStream out = call.getResponseBody()) {
            out.write(body);
        }
    }

    private static void stream(HttpExchange call) throws IOException {
        call.sendResponseHeaders(200, 0);
        try {
            for (int event = 0; event < 1000; event++) {
                call.getResponseBody().write(("data: " + event + "\n\n").getBytes(StandardCharsets.UTF_8));
                call.getResponseBody().flush();
                Thread.sleep(20);
            }
        } catch (IOException | InterruptedException closed) {
            STREAM_CLOSED.countDown();
        }
    }
}
