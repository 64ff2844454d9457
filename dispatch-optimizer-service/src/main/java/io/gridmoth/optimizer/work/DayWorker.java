package io.gridmoth.optimizer.work;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.gridmoth.events.documents.RevisionRecord;
import io.gridmoth.events.log.Entry;
import io.gridmoth.events.log.Event;
import io.gridmoth.events.log.EventLog;
import io.gridmoth.events.log.Key;
import io.gridmoth.events.log.Kind;
import io.gridmoth.events.log.LogUnavailableException;
import io.gridmoth.events.trace.DaySpan;
import io.gridmoth.events.trace.Tracing;
import io.gridmoth.model.InvalidInputException;
import io.gridmoth.optimizer.day.Day;
import io.gridmoth.optimizer.day.DayStatus;
import io.gridmoth.optimizer.day.Trigger;
import io.gridmoth.optimizer.revision.Reviser;
import io.gridmoth.optimizer.revision.SolveFailedException;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.jboss.logging.Logger;

/** Does what is due for one day: publishes a revision or a status, or removes the day. */
@Singleton
final class DayWorker {
    private static final Logger LOG = Logger.getLogger(DayWorker.class);

    private final EventLog log;
    private final Tracing tracing;
    private final Clock clock;
    private final Reviser reviser;
    private final Duration retention;
    private final int cores = Runtime.getRuntime().availableProcessors();
    private final Timer solveTime;
    private final Timer delay;
    private final Counter failures;
    private final Counter abandoned;

    @Inject
    DayWorker(
            EventLog log,
            Tracing tracing,
            Clock clock,
            OptimizerSettings settings,
            @ConfigProperty(name = "gridmoth.retention") Duration retention,
            MeterRegistry metrics) {
        this(log, tracing, clock, settings.negligibleGain(), retention, metrics);
    }

    DayWorker(
            EventLog log,
            Tracing tracing,
            Clock clock,
            double negligibleGain,
            Duration retention,
            MeterRegistry metrics) {
        this.log = log;
        this.clock = clock;
        this.tracing = tracing;
        this.reviser = new Reviser(clock, negligibleGain);
        this.retention = retention;
        this.solveTime = histogram("gridmoth.solve", "The time taken to make a revision", metrics);
        this.delay =
                histogram("gridmoth.revision.delay", "From the oldest new input to its published revision", metrics);
        this.failures = Counter.builder("gridmoth.solves.failed")
                .description("Solves that ended without a schedule")
                .register(metrics);
        this.abandoned = Counter.builder("gridmoth.solves.abandoned")
                .description("Solves that newer inputs overtook")
                .register(metrics);
    }

    private static Timer histogram(String name, String description, MeterRegistry metrics) {
        return Timer.builder(name)
                .description(description)
                .serviceLevelObjectives(IntStream.of(10, 30, 100, 300, 1000, 3000, 10_000, 30_000, 100_000, 300_000)
                        .mapToObj(Duration::ofMillis)
                        .toArray(Duration[]::new))
                .register(metrics);
    }

    boolean hasExpired(Day day) {
        Instant lastWrite = day.lastWrite();
        return lastWrite == null
                ? !day.entries(Kind.STATUS).isEmpty()
                : lastWrite.plus(retention).isBefore(clock.instant());
    }

    void work(Day day, SolveQueue.Turn turn) {
        List<String> causes = day.triggers().stream()
                .sorted(Comparator.comparing(Trigger::writtenAt).reversed())
                .map(Trigger::trace)
                .toList();
        DaySpan work = tracing.begin("revise", day.id().system(), day.id().date(), causes, clock.instant());
        try (work) {
            if (hasExpired(day)) {
                remove(day);
            } else if (day.state() == Day.State.SOLVING) {
                solve(day, turn);
            } else if (day.needsWork()) {
                publishStatus(day, DayStatus.waiting(day));
            }
        }
    }

    private void solve(Day day, SolveQueue.Turn turn) {
        DaySpan.revision(day.revisionNumber() + 1);
        long start = System.nanoTime();
        ObjectNode failure;
        try {
            Event revision = reviser.revise(day, turn.isAlone() ? cores : 1, turn::isCutShort, turn::isAbandoned);
            if (turn.isAbandoned()) {
                abandoned.increment();
                return;
            }
            solveTime.record(System.nanoTime() - start, TimeUnit.NANOSECONDS);
            log.append(revision);
            day.triggers().stream()
                    .map(Trigger::writtenAt)
                    .min(Comparator.naturalOrder())
                    .ifPresent(oldest -> delay.record(Duration.between(oldest, clock.instant())));
            LOG.infof("Published revision %d of %s", day.revisionNumber() + 1, day.id());
            return;
        } catch (LogUnavailableException e) {
            throw e;
        } catch (InvalidInputException e) {
            failure = DayStatus.failed("The day's inputs do not fit. " + e.getMessage(), e.faults());
        } catch (SolveFailedException e) {
            failure = DayStatus.failed(String.valueOf(e.getMessage()).strip(), List.of());
        } catch (OutOfMemoryError e) {
            failure = DayStatus.failed("The optimizer has too little memory for this day. Raise its heap.", List.of());
        } catch (RuntimeException | StackOverflowError e) {
            LOG.errorf(e, "The solve of %s failed", day.id());
            failure = DayStatus.failed("The solver failed: " + e.getMessage(), List.of());
        }
        if (!turn.isAbandoned()) {
            failures.increment();
            DaySpan.failed(failure.path("detail").asText());
            LOG.warnf(
                    "%s has no new revision. %s",
                    day.id(), failure.path("detail").asText());
            publishStatus(day, failure);
        }
    }

    private void publishStatus(Day day, ObjectNode status) {
        log.append(Event.of(day.id().key(Kind.STATUS), status, clock.instant())
                .withBasis(day.basis().header()));
    }

    /** The revision goes last, so that a removal which is interrupted leaves a day that has still expired. */
    private void remove(Day day) {
        for (Kind kind : List.of(Kind.REQUEST, Kind.FORECAST, Kind.FLEET, Kind.STATUS)) {
            // Oldest first: the parts that a whole forecast replaced must not outlast it.
            day.entries(kind).stream()
                    .sorted(Comparator.comparingLong(Entry::position))
                    .forEach(log::erase);
        }
        if (day.revision() != null) {
            long next = day.revisionNumber() + 1;
            Key key = RevisionRecord.uniqueKey(day.id().system(), day.id().date(), next);
            log.append(Event.removalOf(key, clock.instant()).withVersion(next));
        }
        LOG.infof("Removed %s, which had no write for %s", day.id(), retention);
    }
}
