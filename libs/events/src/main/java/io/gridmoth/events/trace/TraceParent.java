package io.gridmoth.events.trace;

import io.opentelemetry.api.trace.Span;
import io.opentelemetry.api.trace.SpanContext;
import io.opentelemetry.api.trace.TraceFlags;
import io.opentelemetry.api.trace.TraceState;
import java.nio.charset.StandardCharsets;
import java.util.regex.Pattern;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.Headers;

/** The W3C {@code traceparent} header, which names the span that wrote a record. The empty text names none. */
public final class TraceParent {
    private static final String HEADER = "traceparent";
    private static final Pattern FORM = Pattern.compile("00-[0-9a-f]{32}-[0-9a-f]{16}-[0-9a-f]{2}");

    private TraceParent() {}

    /** Adds this thread's span, if it has one. */
    public static Headers addTo(Headers headers) {
        SpanContext span = Span.current().getSpanContext();
        if (!span.isValid()) {
            return headers;
        }
        String value = String.join(
                "-",
                "00",
                span.getTraceId(),
                span.getSpanId(),
                span.getTraceFlags().asHex());
        return headers.add(HEADER, value.getBytes(StandardCharsets.US_ASCII));
    }

    /** A malformed header counts as none, since a record is worth more than its trace. */
    public static String of(Headers headers) {
        Header header = headers.lastHeader(HEADER);
        if (header == null || header.value() == null) {
            return "";
        }
        String value = new String(header.value(), StandardCharsets.US_ASCII);
        return FORM.matcher(value).matches() ? value : "";
    }

    static SpanContext parse(String value) {
        if (value.isEmpty()) {
            return SpanContext.getInvalid();
        }
        String[] parts = value.split("-");
        return SpanContext.createFromRemoteParent(
                parts[1], parts[2], TraceFlags.fromHex(parts[3], 0), TraceState.getDefault());
    }
}
