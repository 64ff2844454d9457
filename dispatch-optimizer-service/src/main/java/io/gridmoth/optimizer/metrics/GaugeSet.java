package io.gridmoth.optimizer.metrics;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.Meter;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Tags;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Shows a set of figures as gauges, and withdraws those that have left the set. */
final class GaugeSet {
    private record GaugeId(Figure.Gauge gauge, Tags tags) {}

    private final MeterRegistry registry;
    private final Map<GaugeId, Meter> meters = new HashMap<>();
    private volatile Map<GaugeId, Double> values = Map.of();

    GaugeSet(MeterRegistry registry) {
        this.registry = registry;
    }

    synchronized void show(List<Figure> figures) {
        Map<GaugeId, Double> next = new HashMap<>();
        figures.forEach(figure -> next.put(new GaugeId(figure.gauge(), figure.tags()), figure.value()));
        meters.forEach((id, meter) -> {
            if (!next.containsKey(id)) {
                registry.remove(meter);
            }
        });
        meters.keySet().retainAll(next.keySet());
        values = next;
        next.keySet().forEach(id -> meters.computeIfAbsent(id, this::register));
    }

    private Meter register(GaugeId id) {
        return Gauge.builder(id.gauge().meterName(), () -> values.getOrDefault(id, Double.NaN))
                .description(id.gauge().description())
                .tags(id.tags())
                .register(registry);
    }
}
