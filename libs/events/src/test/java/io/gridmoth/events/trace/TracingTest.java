package io.gridmoth.events.trace;

import static org.assertj.core.api.Assertions.assertThat;

import io.opentelemetry.api.trace.Span;
import io.opentelemetry.api.trace.SpanContext;
import io.opentelemetry.sdk.trace.ReadableSpan;
import io.opentelemetry.sdk.trace.SdkTracerProvider;
import io.opentelemetry.sdk.trace.data.SpanData;
import io.smallrye.config.PropertiesConfigSource;
import io.smallrye.config.SmallRyeConfigBuilder;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.jboss.logging.MDC;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TracingTest {
    private static final String UNSAMPLED = "00-" + "a".repeat(32) + "-" + "1".repeat(16) + "-00";
    private static final String NEWER = "00-" + "b".repeat(32) + "-" + "2".repeat(16) + "-01";
    private static final String OLDER = "00-" + "c".repeat(32) + "-" + "3".repeat(16) + "-01";

    @Test
    void aStepJoinsTheNewestRecordedTraceAndLinksToTheOthers() {
        Tracing tracing = new Tracing(SdkTracerProvider.builder().build().get("test"));
        List<String> causes = List.of("", UNSAMPLED, NEWER, OLDER);

        DaySpan work = tracing.begin("revise", "north", LocalDate.of(2030, 1, 15), causes, Instant.now());
        try (work) {
            SpanData span = ((ReadableSpan) Span.current()).toSpanData();
            assertThat(span.getParentSpanContext()).isEqualTo(TraceParent.parse(NEWER));
            assertThat(span.getLinks())
                    .<SpanContext>map(link -> link.getSpanContext())
                    .containsExactly(TraceParent.parse(UNSAMPLED), TraceParent.parse(OLDER));
            assertThat(TraceParent.of(TraceParent.addTo(new RecordHeaders())))
                    .isEqualTo("00-" + "b".repeat(32) + "-" + span.getSpanId() + "-01");
            assertThat(MDC.get("date")).isEqualTo("2030-01-15");
        }

        assertThat(MDC.get("date")).isNull();
        assertThat(TraceParent.addTo(new RecordHeaders())).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "00", "00-x-y-01", "é"})
    void aMalformedHeaderNamesNoTrace(String value) {
        assertThat(TraceParent.of(new RecordHeaders().add("traceparent", value.getBytes(StandardCharsets.UTF_8))))
                .isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "quarkus.otel.service.name, north, true",
        "quarkus.otel.exporter.otlp.endpoint, '', true",
        "quarkus.otel.exporter.otlp.endpoint, http://localhost:4317/, false",
        "quarkus.otel.exporter.otlp.traces.endpoint, http://collector:4317, false"
    })
    void tracingIsOffUntilACollectorIsNamed(String setting, String value, boolean off) {
        var config = new SmallRyeConfigBuilder()
                .withDefaultValue("quarkus.otel.exporter.otlp.endpoint", "http://localhost:4317/")
                .withSources(new PropertiesConfigSource(Map.of(setting, value), "the user's", 300))
                .withSources(new TracingDefaults())
                .build();

        assertThat(config.getValue("quarkus.otel.sdk.disabled", Boolean.class)).isEqualTo(off);
    }
}
