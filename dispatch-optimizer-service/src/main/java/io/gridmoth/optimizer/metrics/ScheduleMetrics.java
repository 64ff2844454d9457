package io.gridmoth.optimizer.metrics;

import io.gridmoth.events.documents.RevisionRecord;
import io.gridmoth.events.documents.Systems;
import io.gridmoth.events.log.Entry;
import io.gridmoth.events.log.Key;
import io.gridmoth.events.log.Kind;
import io.gridmoth.events.log.Mirror;
import io.gridmoth.events.log.Ownership;
import io.gridmoth.http.metrics.ScrapeFilter;
import io.gridmoth.optimizer.day.Day;
import io.gridmoth.optimizer.day.DayId;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Tags;
import io.quarkus.runtime.StartupEvent;
import io.smallrye.common.annotation.Identifier;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.jboss.logging.Logger;

/**
 * Reports three days of each system that this replica owns: today, tomorrow, and the one that was revised last. The
 * figures come from the mirror, so they are right after a restart, and no date ever becomes a label.
 */
@Singleton
final class ScheduleMetrics {
    private static final Logger LOG = Logger.getLogger(ScheduleMetrics.class);

    private final Mirror mirror;
    private final Systems systems;
    private final Ownership ownership;
    private final int mostSystems;
    private final GaugeSet gauges;
    private final AtomicInteger unreported = new AtomicInteger();

    /** By the key of the revision, which no other has. */
    private final Map<Key, List<Figure>> parsed = new HashMap<>();

    ScheduleMetrics(
            Mirror mirror,
            Systems systems,
            @Identifier("ownership") Ownership ownership,
            @ConfigProperty(name = "gridmoth.metrics.systems", defaultValue = "200") int mostSystems,
            MeterRegistry metrics) {
        this.mirror = mirror;
        this.systems = systems;
        this.ownership = ownership;
        this.mostSystems = mostSystems;
        this.gauges = new GaugeSet(metrics);
        Gauge.builder("gridmoth.systems.unreported", unreported, AtomicInteger::get)
                .description("Systems beyond gridmoth.metrics.systems, which have no gauges")
                .register(metrics);
    }

    void start(@Observes StartupEvent event, ScrapeFilter scrapes) {
        scrapes.before(this::refresh);
    }

    private synchronized void refresh() {
        Instant now = Instant.now();
        List<Figure> figures = new ArrayList<>();
        Set<Key> shown = new HashSet<>();
        int count = 0;
        for (String id : mirror.systems()) {
            Systems.Version system = ownership.owns(id) ? Day.usable(systems, id) : null;
            if (system == null || ++count > mostSystems) {
                continue;
            }
            days(id, system, now).forEach((label, date) -> {
                Day day = Day.read(new DayId(id, date), mirror, systems);
                Tags tags = Tags.of("system", id, "day", label);
                describe(day, system, now, shown).forEach(figure -> figures.add(figure.tagged(tags)));
            });
        }
        parsed.keySet().retainAll(shown);
        unreported.set(Math.max(0, count - mostSystems));
        gauges.show(figures);
    }

    private Map<String, LocalDate> days(String id, Systems.Version system, Instant now) {
        Map<String, LocalDate> days = new LinkedHashMap<>();
        LocalDate today = LocalDate.ofInstant(now, system.system().timeZone());
        days.put("today", today);
        days.put("tomorrow", today.plusDays(1));
        mirror.entries(id).stream()
                .filter(entry -> entry.key().kind() == Kind.REVISION)
                .max(Comparator.comparingLong(Entry::position))
                .ifPresent(newest ->
                        days.put("newest", Objects.requireNonNull(newest.key().date())));
        return days;
    }

    private List<Figure> describe(Day day, Systems.Version system, Instant now, Set<Key> shown) {
        List<Figure> figures = new ArrayList<>();
        figures.add(new Figure(Figure.Gauge.REVISION, day.revisionNumber()));
        figures.add(new Figure(
                Figure.Gauge.DAY_START, system.day(day.id().date()).start().getEpochSecond()));
        Entry revision = day.revision();
        if (revision != null) {
            figures.add(new Figure(
                    Figure.Gauge.AGE,
                    Duration.between(revision.writtenAt(), now).toMillis() / 1e3));
            figures.add(new Figure(Figure.Gauge.OUT_OF_DATE, day.state() == Day.State.CURRENT ? 0 : 1));
            figures.addAll(parsed.computeIfAbsent(revision.key(), key -> parse(revision)));
            shown.add(revision.key());
        }
        return figures;
    }

    /** A revision that another producer made must not take the other systems' gauges with it. */
    private static List<Figure> parse(Entry revision) {
        try {
            return ScheduleFigures.of(RevisionRecord.of(revision).schedule());
        } catch (RuntimeException e) {
            LOG.warnf("%s has no figures: %s", revision.key(), e.getMessage());
            return List.of();
        }
    }
}
