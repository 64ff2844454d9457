package io.gridmoth.aggregator.plan;

import io.gridmoth.aggregator.session.FleetSessions;
import io.gridmoth.aggregator.session.WriteStamp;
import io.gridmoth.events.documents.FleetRecord;
import io.gridmoth.events.documents.RevisionRecord;
import io.gridmoth.events.documents.SystemDay;
import io.gridmoth.events.documents.Systems;
import io.gridmoth.events.log.Entry;
import io.gridmoth.events.log.Event;
import io.gridmoth.events.log.EventLog;
import io.gridmoth.events.log.Key;
import io.gridmoth.events.log.Kind;
import io.gridmoth.events.log.Mirror;
import io.gridmoth.events.trace.DaySpan;
import io.gridmoth.events.trace.Tracing;
import io.gridmoth.model.Dispatch;
import io.gridmoth.vehicles.DayGrid;
import io.gridmoth.vehicles.plan.Aggregation;
import io.gridmoth.vehicles.plan.Aggregator;
import io.gridmoth.vehicles.plan.ChargingPlan;
import io.micrometer.core.instrument.Counter;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * One review of a day of a fleet of sessions: splits the newest revision if that is due, and then publishes the fleet if
 * that is. It acts on what the log holds and never on an event, so a crash or a change of owner loses nothing.
 */
final class FleetDay {
    /** What became of the day's new sessions. Those that are held back need another review soon. */
    enum Outcome {
        SETTLED,
        HELD_BACK,
        PUBLISHED
    }

    /** What every review needs. */
    record Dependencies(
            Mirror mirror,
            EventLog log,
            Tracing tracing,
            PlanStore plans,
            AggregatorSettings settings,
            Duration retention,
            Counter published,
            Counter unsplit) {}

    private final Dependencies dependencies;
    private final Key key;
    private final Key keyBefore;
    private final LocalDate date;
    private final Systems.Version system;
    private final FleetSessions fleetSessions;
    private final AggregationHistory history;
    private final DayGrid grid;
    private final @Nullable Entry published;
    private final @Nullable WriteStamp stamp;
    private final @Nullable Entry revision;
    private @Nullable ServedRevision served;

    FleetDay(
            Dependencies dependencies,
            Key key,
            Systems.Version system,
            FleetSessions fleetSessions,
            AggregationHistory history) {
        this.dependencies = dependencies;
        this.key = key;
        this.system = system;
        this.fleetSessions = fleetSessions;
        this.history = history;
        date = Objects.requireNonNull(key.date());
        keyBefore = new Key(key.system(), date.minusDays(1), Kind.FLEET, key.id());
        grid = DayGrid.of(date, system.system().timeZone(), system.system().periodMinutes());
        published = dependencies.mirror().get(key);
        stamp = published == null ? null : WriteStamp.of(published);
        revision = dependencies.mirror().get(RevisionRecord.newest(key.system(), date));
    }

    /** @param mayPutOff whether new sessions can wait for other days, if this day has no forecast to solve them with */
    Outcome review(boolean mayPutOff) {
        Aggregation justSplit = split();
        FleetSessions.Writes writes = fleetSessions.writesAfter(date, published == null ? 0 : published.version());
        // News of a vehicle that has stayed overnight must not undo what it did yesterday.
        if (writes == null
                || (writes.forLaterDays() && dependencies.plans().summary(key).revision() > 0)) {
            if (published != null && stamp != null) {
                refresh(published.version(), stamp, justSplit);
            }
            return Outcome.SETTLED;
        }
        if (published == null && isOlderThan(writes.lastWrittenAt(), dependencies.retention())) {
            // The day has expired, and its sessions must not bring it back.
            return Outcome.SETTLED;
        }
        if (shouldWait(writes)
                || (mayPutOff
                        && dependencies
                                .mirror()
                                .entries(key.system(), date, Kind.FORECAST)
                                .isEmpty())) {
            return Outcome.HELD_BACK;
        }
        DaySpan work = dependencies.tracing().begin("aggregate", key.system(), date, writes.traces(), Instant.now());
        try (work) {
            publishAnew(writes.version(), writes.asOf());
        }
        return Outcome.PUBLISHED;
    }

    /** Publishes the same sessions again if something else has changed what they can do. */
    private void refresh(long version, WriteStamp present, @Nullable Aggregation justSplit) {
        Instant lastAsOf = revision == null ? Instant.EPOCH : revision.event().asOf();
        if (history.mismatched) {
            publishAnew(version, lastAsOf);
        } else if (context() != present.context() && context() != history.unchangedContext && !isLeftAlone()) {
            Instant asOf = Collections.max(List.of(
                    lastAsOf,
                    dependencies.plans().summary(keyBefore).asOf(),
                    hasOtherPeriods() ? system.entry().event().asOf() : Instant.EPOCH));
            publishAnew(version, asOf);
        } else if (justSplit != null
                && justSplit.isPooled()
                && justSplit.digest().equals(present.digest())) {
            int done = history.countRegrouping(Objects.requireNonNull(served()).inputs());
            if (done < Aggregator.MOST_REGROUPINGS) {
                Aggregation better = aggregate(frozenAt(lastAsOf), done);
                if (better.worthRegrouping()) {
                    publish(better, version, lastAsOf);
                }
            }
        }
    }

    /** Returns the aggregation whose schedule it split, if it did. */
    private @Nullable Aggregation split() {
        if (revision == null || stamp == null || revision.version() == history.seenRevision) {
            return null;
        }
        ServedRevision newest = Objects.requireNonNull(served());
        Dispatch dispatch = newest.schedule().dispatch();
        String digest = Aggregation.digestIn(dispatch, key.id());
        Aggregation made = null;
        if (!digest.isEmpty() && dependencies.plans().summary(key).revision() != newest.revision()) {
            made = aggregationFor(dispatch, stamp);
            Optional<List<ChargingPlan>> plans =
                    made == null ? Optional.empty() : made.split(dispatch, presentPlans(), newest.frozenPeriods());
            plans.ifPresentOrElse(
                    list -> dependencies
                            .plans()
                            .put(key, new DayPlans(newest.revision(), newest.grid(), list), newest.asOf()),
                    dependencies.unsplit()::increment);
            history.mismatched = digest.equals(stamp.digest())
                    && (plans.isEmpty() || newest.frozenPeriods() < stamp.frozenPeriods());
            made = plans.isEmpty() ? null : made;
        }
        history.seenRevision = newest.revision();
        history.scheduledDigest = digest;
        return made;
    }

    /** After a restart the aggregation is made again, which gives the same one unless its vehicles were pooled. */
    private @Nullable Aggregation aggregationFor(Dispatch dispatch, WriteStamp present) {
        Aggregation known = history.in(dispatch);
        if (known == null && Aggregation.digestIn(dispatch, key.id()).equals(present.digest())) {
            history.add(aggregate(present.frozenPeriods(), 0));
            return history.in(dispatch);
        }
        return known;
    }

    /** A burst is published once, and a stream no faster than its fleets are solved. */
    private boolean shouldWait(FleetSessions.Writes writes) {
        boolean beingSolved =
                revision != null && stamp != null && !stamp.digest().equals(history.scheduledDigest);
        return !isOlderThan(writes.firstWrittenAt(), dependencies.settings().patience())
                && (beingSolved
                        || !isOlderThan(
                                writes.lastWrittenAt(), dependencies.settings().quiet()));
    }

    /** A write to the system leaves alone a day that is over and has a schedule. */
    private boolean isLeftAlone() {
        return hasOtherPeriods()
                && system.day(date).isOverAt(system.entry().event().asOf());
    }

    private boolean hasOtherPeriods() {
        ServedRevision newest = served();
        return newest != null && !hasPeriodsOf(newest.grid());
    }

    private boolean hasPeriodsOf(DayGrid other) {
        return other.start().isEqual(grid.start())
                && other.periodMinutes() == grid.periodMinutes()
                && other.periods() == grid.periods();
    }

    private void publishAnew(long version, Instant asOf) {
        publish(aggregate(frozenAt(asOf), 0), version, asOf);
    }

    private void publish(Aggregation aggregation, long version, Instant asOf) {
        history.add(aggregation);
        if (published != null
                && stamp != null
                && version == published.version()
                && stamp.digest().equals(aggregation.digest())) {
            history.unchangedContext = context();
        } else {
            WriteStamp next = new WriteStamp(
                    WriteStamp.since(published), aggregation.frozenPeriods(), context(), aggregation.digest());
            dependencies
                    .log()
                    .append(Event.of(key, FleetRecord.write(aggregation.fleet()), asOf)
                            .withVersion(version)
                            .withBasis(next.header()));
            dependencies.published().increment();
            history.unchangedContext = -1;
        }
        history.mismatched = false;
    }

    private Aggregation aggregate(int frozen, int regroupings) {
        Aggregator aggregator = new Aggregator(key.id(), grid)
                .mostGroups(dependencies.settings().groups())
                .continuing(presentPlans(), frozen);
        PlanStore.Summary before = dependencies.plans().summary(keyBefore);
        if (before.revision() > 0) {
            DayPlans overnight =
                    before.carry() == 0 ? null : dependencies.plans().get(keyBefore);
            aggregator.after(overnight == null ? List.of() : overnight.plans());
        }
        ServedRevision newest = served();
        if (newest != null && hasPeriodsOf(newest.grid())) {
            aggregator.guidedBy(newest.schedule(), regroupings);
        }
        return aggregator.aggregate(fleetSessions.sessions(date, WriteStamp.since(published)));
    }

    /** The periods that the optimizer will freeze for a fleet that speaks for this instant. */
    private int frozenAt(Instant asOf) {
        ServedRevision newest = served();
        SystemDay calendar = system.day(date);
        return newest == null || hasOtherPeriods()
                ? 0
                : calendar.frozenPeriods(newest.frozenPeriods(), asOf, Instant.now());
    }

    private List<ChargingPlan> presentPlans() {
        DayPlans present = dependencies.plans().get(key);
        return present != null && hasPeriodsOf(present.grid()) ? present.plans() : List.of();
    }

    private int context() {
        return WriteStamp.digest(
                grid.start().toInstant(),
                grid.periodMinutes(),
                grid.periods(),
                dependencies.plans().summary(keyBefore).carry());
    }

    private @Nullable ServedRevision served() {
        if (served == null && revision != null) {
            served = ServedRevision.of(revision);
        }
        return served;
    }

    /** Either way, since another replica's clock may be ahead of this one's. */
    private static boolean isOlderThan(Instant instant, Duration age) {
        return Duration.between(instant, Instant.now()).abs().compareTo(age) > 0;
    }
}
