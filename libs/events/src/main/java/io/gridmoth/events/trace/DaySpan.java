package io.gridmoth.events.trace;

import io.opentelemetry.api.trace.Span;
import io.opentelemetry.api.trace.StatusCode;
import io.opentelemetry.context.Scope;
import java.time.LocalDate;
import java.util.List;
import org.jboss.logging.MDC;

/** The span of some work on one day. Until it is closed, this thread's log lines name the day, and its records carry the trace on. */
public final class DaySpan implements AutoCloseable {
    /** The fields that name a day and its revision, in log lines and on spans. */
    public static final List<String> FIELDS = List.of("system", "date", "revision");

    private final Span span;
    private final Scope scope;

    @SuppressWarnings("MustBeClosedChecker") // The scope is closed by close().
    DaySpan(Span span, String system, LocalDate date) {
        this.span = span;
        this.scope = span.makeCurrent();
        label("system", system);
        label("date", date.toString());
    }

    /** Names the revision that this thread's work makes or reads. */
    public static void revision(long number) {
        label("revision", Long.toString(number));
    }

    /** Marks this thread's work as failed. */
    public static void failed(String reason) {
        Span.current().setStatus(StatusCode.ERROR, reason);
    }

    /** Sets one of the {@link #FIELDS} for this thread. */
    public static void label(String field, String value) {
        MDC.put(field, value);
        Span.current().setAttribute("gridmoth." + field, value);
    }

    @Override
    public void close() {
        FIELDS.forEach(MDC::remove);
        scope.close();
        span.end();
    }
}
