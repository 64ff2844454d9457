package io.gridmoth.local.proxy;

import io.gridmoth.local.process.Ports;
import io.vertx.core.MultiMap;
import io.vertx.core.http.HttpClient;
import io.vertx.core.http.HttpClientRequest;
import io.vertx.core.http.HttpClientResponse;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.http.HttpServerResponse;
import io.vertx.core.json.JsonObject;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** One request on its way to a service and back. Both bodies are streamed, at the pace of their reader. */
final class Exchange {
    private static final Set<String> NOT_PASSED_ON = Set.of(
            "connection", "keep-alive", "te", "trailer", "transfer-encoding", "upgrade", "http2-settings", "expect");

    private final HttpClient client;
    private final HttpServerRequest request;
    private final HttpServerResponse response;
    private final Route route;

    Exchange(HttpClient client, HttpServerRequest request, Route route) {
        this.client = client;
        this.request = request;
        this.response = request.response();
        this.route = route;
    }

    /** Tries the ports in order. Only a connection that failed is tried elsewhere, so nothing is sent twice. */
    void forward(List<Integer> ports) {
        if (ports.isEmpty()) {
            response.putHeader(HttpHeaders.RETRY_AFTER, "2");
            refuse(request, 503, "The " + route.service().label() + " service is starting or has stopped.");
            return;
        }
        request.pause();
        client.request(request.method(), ports.get(0), Ports.LOOPBACK, route.uri())
                .onSuccess(this::send)
                .onFailure(refused -> forward(ports.subList(1, ports.size())));
    }

    /** Answers with a problem in the form of RFC 9457. */
    static void refuse(HttpServerRequest request, int status, String detail) {
        discardBody(request);
        HttpServerResponse response = request.response();
        if (!response.closed()) {
            response.setStatusCode(status).putHeader(HttpHeaders.CONTENT_TYPE, "application/problem+json");
            response.end(new JsonObject()
                    .put("status", status)
                    .put("title", response.getStatusMessage())
                    .put("detail", detail)
                    .toBuffer());
        }
    }

    private void send(HttpClientRequest upstream) {
        upstream.exceptionHandler(reportedWithTheResponse -> {});
        if (response.closed()) {
            upstream.reset();
            return;
        }
        response.closeHandler(closed -> {
            if (!response.ended()) {
                upstream.reset();
            }
        });
        copy(request.headers(), upstream.headers());
        upstream.setChunked(request.headers().contains(HttpHeaders.TRANSFER_ENCODING));
        upstream.response()
                .onSuccess(answer -> answer(upstream, answer))
                .onFailure(failure -> refuse(
                        request, 502, "The " + route.service().label() + " service stopped before it answered."));
        request.pipe().endOnFailure(false).to(upstream).onFailure(failure -> discardBody(request));
    }

    private void answer(HttpClientRequest upstream, HttpClientResponse answer) {
        if (response.closed()) {
            return;
        }
        int status = answer.statusCode();
        copy(answer.headers(), response.setStatusCode(status).headers());
        boolean hasBody = status != 204 && status != 304 && !request.method().equals(HttpMethod.HEAD);
        if (hasBody && !answer.headers().contains(HttpHeaders.CONTENT_LENGTH)) {
            // A stream's head goes out now, since its first event may be a long time coming.
            response.setChunked(true).write("");
        }
        answer.pipe().endOnFailure(false).to(response).onComplete(sent -> {
            if (sent.failed()) {
                request.connection().close();
            } else if (!request.isEnded()) {
                upstream.connection().close();
                discardBody(request);
            }
        });
    }

    /** A client that is still sending would not otherwise get as far as reading an early answer. */
    private static void discardBody(HttpServerRequest request) {
        if (!request.isEnded()) {
            request.handler(null).endHandler(null).resume();
        }
    }

    private static void copy(MultiMap from, MultiMap to) {
        for (Map.Entry<String, String> header : from) {
            if (!NOT_PASSED_ON.contains(header.getKey().toLowerCase(Locale.ROOT))) {
                to.add(header.getKey(), header.getValue());
            }
        }
    }
}
