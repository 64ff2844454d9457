package io.gridmoth.events.trace;

import io.smallrye.config.ConfigSourceContext;
import io.smallrye.config.ConfigSourceFactory;
import io.smallrye.config.ConfigValue;
import io.smallrye.config.PropertiesConfigSource;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.eclipse.microprofile.config.spi.ConfigSource;
import org.jspecify.annotations.Nullable;

/** Turns tracing on only where a collector is named, since Quarkus would try localhost. Public for Quarkus alone. */
public final class TracingDefaults implements ConfigSourceFactory {
    @Override
    public Iterable<ConfigSource> getConfigSources(ConfigSourceContext context) {
        boolean named = Stream.of("quarkus.otel.exporter.otlp.endpoint", "quarkus.otel.exporter.otlp.traces.endpoint")
                .anyMatch(name -> isStated(context.getValue(name)));
        return List.of(new PropertiesConfigSource(
                Map.of("quarkus.otel.sdk.disabled", Boolean.toString(!named)), "Gridmoth's tracing", 200));
    }

    /** Defaults come from sources with negative ordinals. */
    private static boolean isStated(@Nullable ConfigValue value) {
        return value != null && value.getValue() != null && !value.getValue().isBlank() && value.getSourceOrdinal() > 0;
    }
}
