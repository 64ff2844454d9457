package io.gridmoth.benchmarks.load;

import com.fasterxml.jackson.databind.JsonNode;
import io.gridmoth.formats.json.Json;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.net.HttpURLConnection;
import java.net.Proxy;
import java.net.URI;
import java.time.LocalDate;
import java.time.ZoneOffset;

/** Blocking calls on kept connections, which take less of the shared cores than {@code HttpClient} does. */
public record Client(String address) {
    /** A day that does not begin during a run. */
    static final String DATE = LocalDate.now(ZoneOffset.UTC).plusDays(2).toString();

    /** Returns the version. Any answer but 202 ends the benchmark. */
    public long put(String path, JsonNode body) {
        try {
            HttpURLConnection call = call(path);
            call.setRequestMethod("PUT");
            call.setRequestProperty("Content-Type", "application/json");
            call.setDoOutput(true);
            try (OutputStream out = call.getOutputStream()) {
                out.write(Json.compact(body));
            }
            try (InputStream in = call.getInputStream()) {
                return Json.parse(in.readAllBytes()).required("version").asLong();
            }
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    public byte[] get(String path) {
        try (InputStream in = call(path).getInputStream()) {
            return in.readAllBytes();
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    InputStream stream(String path) throws IOException {
        HttpURLConnection call = call(path);
        call.setRequestProperty("Accept", "text/event-stream");
        return call.getInputStream();
    }

    /** @param path under {@code /api/v1/}, unless it begins with a slash */
    private HttpURLConnection call(String path) throws IOException {
        URI uri = URI.create(address + (path.startsWith("/") ? path : "/api/v1/" + path));
        HttpURLConnection call = (HttpURLConnection) uri.toURL().openConnection(Proxy.NO_PROXY);
        call.setRequestProperty("Accept", "*/*");
        call.setReadTimeout(60_000);
        return call;
    }
}
