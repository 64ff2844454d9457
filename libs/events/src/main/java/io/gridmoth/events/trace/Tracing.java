package io.gridmoth.events.trace;

import io.opentelemetry.api.OpenTelemetry;
import io.opentelemetry.api.trace.Span;
import io.opentelemetry.api.trace.SpanBuilder;
import io.opentelemetry.api.trace.SpanContext;
import io.opentelemetry.api.trace.SpanKind;
import io.opentelemetry.api.trace.Tracer;
import io.opentelemetry.context.Context;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;

/** Continues the traces of records in the work that they cause. */
@Singleton
public final class Tracing {
    private final Tracer tracer;

    Tracing(Tracer tracer) {
        this.tracer = tracer;
    }

    /** Records nothing. */
    public static Tracing none() {
        return new Tracing(OpenTelemetry.noop().getTracer(""));
    }

    /**
     * Begins a span on this thread.
     *
     * @param causes the {@link TraceParent}s of the records that call for it, newest first. A span has one parent, so
     *     it joins the newest trace that is being recorded, and links to the others
     */
    public DaySpan begin(String name, String system, LocalDate date, List<String> causes, Instant start) {
        List<SpanContext> spans = causes.stream()
                .map(TraceParent::parse)
                .filter(SpanContext::isValid)
                .distinct()
                .toList();
        SpanContext parent = spans.stream()
                .filter(SpanContext::isSampled)
                .findFirst()
                .orElse(spans.isEmpty() ? SpanContext.getInvalid() : spans.get(0));
        SpanBuilder builder = tracer.spanBuilder(name)
                .setSpanKind(SpanKind.CONSUMER)
                .setParent(Context.root().with(Span.wrap(parent)))
                .setStartTimestamp(start);
        spans.stream().filter(span -> !span.equals(parent)).forEach(builder::addLink);
        return new DaySpan(builder.startSpan(), system, date);
    }
}
