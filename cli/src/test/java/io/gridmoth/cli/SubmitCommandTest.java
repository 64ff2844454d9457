package io.gridmoth.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.sun.net.httpserver.HttpServer;
import io.gridmoth.cli.remote.Api;
import io.gridmoth.cli.remote.RemoteDay;
import io.gridmoth.cli.remote.Versions;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDate;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What {@code submit} makes of a server that does not give it a schedule. The system tests have one that does. */
class SubmitCommandTest {
    private final List<String> tokens = new CopyOnWriteArrayList<>();
    private HttpServer server;
    private String url;
    private volatile int status;
    private volatile UnaryOperator<String> answers = path -> "{}";

    @BeforeEach
    void start() throws IOException {
        server = HttpServer.create(new InetSocketAddress("127.0.0.1", 0), 0);
        server.createContext("/", call -> {
            tokens.add(String.valueOf(call.getRequestHeaders().getFirst("Authorization")));
            call.getRequestBody().readAllBytes();
            call.sendResponseHeaders(status, 0);
            call.getResponseBody()
                    .write(answers.apply(call.getRequestURI().getPath()).getBytes(StandardCharsets.UTF_8));
            call.close();
        });
        server.start();
        url = "http://127.0.0.1:" + server.getAddress().getPort();
    }

    @AfterEach
    void stop() {
        server.stop(0);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            422 | {'errors': [{'field': 'solver.seed', 'message': 'is odd'}]}     | 2 | solver.seed: is odd
            413 | {'detail': 'The body is above 64 MiB.'}                          | 2 | above 64 MiB
            401 | ``                                                               | 1 | it needs a token
            403 | {'detail': 'No role for north.'}                                 | 1 | No role for north.
            200 | <html>                                                           | 1 | Is this Gridmoth's address?
            200 | {'version': 1, 'state': 'SOLVING'}                               | 1 | the day is still solving
            200 | {'version': 1, 'state': 'FAILED', 'detail': 'x', 'inputs': {'system': 1, 'forecast': 1}} | 1 | failed: x
            """)
    void explainsTheAnswer(int answer, String text, int exit, String message) {
        status = answer;
        answers = path -> text.replace('\'', '"');

        Invocation run = submit("--timeout", "0.3");

        assertThat(run.err()).contains(message).hasLineCount(1);
        assertThat(run.status()).isEqualTo(exit);
    }

    /** The day before publishes at the third look, and this day follows with its second revision at the fifth. */
    @Test
    void waitsUntilTheDayBeforeHasMovedThisDaysStart() {
        AtomicInteger looks = new AtomicInteger();
        answers = path -> {
            if (path.endsWith("/days/2026-05-31")) {
                return "{\"state\": \"%s\"}".formatted(looks.incrementAndGet() < 3 ? "SOLVING" : "CURRENT");
            }
            return path.endsWith("/days/2026-06-01")
                    ? "{\"state\": \"%s\", \"revision\": %d, \"scheduledInputs\": {\"forecast\": 1}}"
                            .formatted(
                                    looks.get() == 3 || looks.get() == 4 ? "SOLVING" : "CURRENT",
                                    looks.get() < 5 ? 1 : 2)
                    : "{\"path\": \"" + path + "\"}";
        };
        status = 200;

        JsonNode revision = new RemoteDay(new Api(URI.create(url), () -> ""), "north", LocalDate.of(2026, 6, 1))
                .await(Versions.ofForecast(1), null, Duration.ofMinutes(1), state -> {});

        assertThat(revision.path("path").asText()).endsWith("/revisions/2");
    }

    @Test
    void sendsATokenAndNeverPrintsIt(@TempDir Path directory) throws IOException {
        status = 401;
        Path file = Files.writeString(directory.resolve("token"), "from.the-file\n");

        assertThat(submit("--token", "from.the-flag").err())
                .contains("not accepted")
                .doesNotContain("the-flag");
        submit("--token-file", file);

        assertThat(tokens).containsExactly("Bearer from.the-flag", "Bearer from.the-file");
        assertThat(submit("--token", "two\nlines").err())
                .contains("Give the token alone")
                .doesNotContain("lines");
    }

    @Test
    void saysHowToStartASystemThatIsNotThere() {
        server.stop(0);

        Invocation run = submit();

        assertThat(run.err()).contains("nothing answers at " + url, "gridmoth up");
        assertThat(run.status()).isOne();
    }

    @Test
    void refusesAnAddressWithoutAScheme() {
        url = url.substring("http://".length());

        submit().assertRefused("--url", "such as http://");
    }

    private Invocation submit(Object... options) {
        return Invocation.of(Stream.concat(
                        Stream.of(
                                "submit",
                                Invocation.example("day-5"),
                                "--system",
                                "north",
                                "--date",
                                "2026-06-01",
                                "--url",
                                url),
                        Stream.of(options))
                .toArray());
    }
}
