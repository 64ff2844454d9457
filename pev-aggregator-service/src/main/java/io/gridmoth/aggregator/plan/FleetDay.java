package io.gridmoth.aggregator.plan;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.gridmoth.aggregator.session.WriteStamp;
import io.gridmoth.events.documents.FleetRecord;
import io.gridmoth.events.documents.SystemDay;
import io.gridmoth.events.log.Entry;
import io.gridmoth.events.log.Event;
import io.gridmoth.events.log.EventLog;
import io.gridmoth.events.log.Key;
import io.gridmoth.events.log.Kind;
import io.gridmoth.events.log.Mirror;
import io.gridmoth.events.trace.DaySpan;
import io.gridmoth.events.trace.Tracing;
import io.gridmoth.formats.json.FleetJson;
import io.gridmoth.model.Dispatch;
import io.gridmoth.vehicles.plan.Aggregation;
import io.gridmoth.vehicles.plan.Aggregator;
import io.gridmoth.vehicles.plan.ChargingPlan;
import io.micrometer.core.instrument.Counter;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * One review of a day of a fleet of sessions: splits the newest revision if that is due, and then publishes the fleet if
 * that is. It acts on what the log holds and never on an event, so a crash or a change of owner loses nothing.
 *
 * <p>A fleet depends on the next day's inputs and on the day before's plans, never the other way round, so no two days
 * can keep changing each other.
 */
final class FleetDay {
    /** How many times its usual patience a day has with the plans of the day before, which say what it needs. */
    private static final int PATIENCE_WITH_DAY_BEFORE = 10;

    /** What became of the day's changes. Those that are held back need another review soon. */
    enum Outcome {
        SETTLED,
        HELD_BACK,
        PUBLISHED
    }

    /** What every review needs. */
    record Dependencies(
            Mirror mirror,
            EventLog log,
            Clock clock,
            Tracing tracing,
            PlanStore plans,
            AggregatorSettings settings,
            Duration retention,
            Counter published,
            Counter unsplit) {}

    private final Dependencies dependencies;
    private final DayInputs inputs;
    private final DayAggregator aggregator;
    private final AggregationHistory history;
    private final Key key;
    private final SystemDay calendar;
    private final @Nullable Entry published;
    private final @Nullable WriteStamp stamp;
    private final @Nullable Entry revision;
    private boolean wroteFleet;

    FleetDay(Dependencies dependencies, DayInputs inputs, AggregationHistory history) {
        this.dependencies = dependencies;
        this.inputs = inputs;
        this.history = history;
        aggregator = new DayAggregator(
                inputs,
                dependencies.mirror(),
                dependencies.plans(),
                dependencies.settings().groups(),
                dependencies.clock());
        key = inputs.key;
        calendar = inputs.calendar;
        published = inputs.published;
        stamp = published == null ? null : WriteStamp.of(published);
        revision = aggregator.revision;
    }

    /**
     * @param mayPutOff whether changes can wait for other days, if this day has no forecast to solve them with
     * @param dayBeforeIsOpen whether the day before is about to get new plans
     */
    Outcome review(boolean mayPutOff, boolean dayBeforeIsOpen) {
        Aggregation justSplit = split();
        List<Entry> own = ownWrites();
        List<Entry> due = new ArrayList<>(own);
        due.addAll(otherWrites());
        if (due.isEmpty()) {
            return published == null || stamp == null
                    ? Outcome.SETTLED
                    : refresh(published, stamp, justSplit, dayBeforeIsOpen);
        }
        PendingWrites writes = new PendingWrites(due);
        if (published == null && isOlderThan(writes.lastWrittenAt(), dependencies.retention())) {
            // The day has expired, and its sessions must not bring it back.
            return Outcome.SETTLED;
        }
        if (shouldWait(writes)
                || (mayPutOff && !inputs.hasForecast())
                || (dayBeforeIsOpen && waitsForDayBefore(writes.firstWrittenAt()))) {
            return Outcome.HELD_BACK;
        }
        Instant now = dependencies.clock().instant();
        DaySpan work = dependencies.tracing().begin("aggregate", key.system(), calendar.date(), writes.traces(), now);
        try (work) {
            history.withoutDischarge = false;
            publishAnew(Math.max(inputs.version(), published == null ? 0 : published.version()), writes.asOf());
        }
        return Outcome.PUBLISHED;
    }

    /** After {@link #review}: whether the day's plans are about to change. */
    boolean isOpen(Outcome outcome) {
        return (outcome == Outcome.HELD_BACK || wroteFleet || awaitsSchedule()) && inputs.hasForecast();
    }

    private boolean awaitsSchedule() {
        Entry status = dependencies.mirror().get(Key.of(key.system(), calendar.date(), Kind.STATUS));
        boolean unsolvable = status != null
                && published != null
                && !status.writtenAt().isBefore(published.writtenAt())
                && (revision == null || status.position() > revision.position());
        return stamp != null && !stamp.digest().equals(history.scheduledDigest) && !unsolvable;
    }

    /** News of a vehicle that has stayed overnight must not undo what it did yesterday. */
    private List<Entry> ownWrites() {
        long version = published == null ? 0 : published.version();
        List<Entry> writes = inputs.fleetSessions.ownWritesAfter(calendar.date(), version);
        return writes.isEmpty() && dependencies.plans().summary(key).revision() == 0
                ? inputs.fleetSessions.writesAfter(calendar.date(), version)
                : writes;
    }

    /** New settings, and writes about the next day where vehicles stay into it. */
    private List<Entry> otherWrites() {
        List<Entry> writes = new ArrayList<>();
        if (published == null || stamp == null) {
            return writes;
        }
        Entry settings = inputs.settings.newestWrite();
        if (settings != null
                && settings.version() > published.version()
                && mayRevise(settings.event().asOf(), false)) {
            writes.add(settings);
        }
        WriteStamp.NextDay next = stamp.nextDay();
        List<Entry> nextWrites =
                next == null || next.lookAheadPeriods() == 0 ? List.of() : inputs.nextWritesAfter(next.version());
        if (!nextWrites.isEmpty() && mayRevise(new PendingWrites(nextWrites).asOf(), true)) {
            writes.addAll(nextWrites);
        }
        return writes;
    }

    /**
     * Whether a write that is not about this day's sessions may change it. A day that is over keeps the plans that were
     * carried out, and only a study is made again.
     */
    private boolean mayRevise(Instant asOf, boolean aboutNextDay) {
        if (revision == null || !calendar.isOverAt(asOf)) {
            return true;
        }
        boolean study = calendar.isOverAt(revision.event().asOf())
                || (aboutNextDay && calendar.next().isOverAt(asOf) && ServedRevision.frozenPeriodsOf(revision) == 0);
        return study && !aggregator.nextDayHasBegun(asOf);
    }

    /** Publishes the same sessions again if something else has changed what they can do. */
    private Outcome refresh(Entry fleet, WriteStamp present, @Nullable Aggregation justSplit, boolean dayBeforeIsOpen) {
        Instant lastAsOf = revision == null ? Instant.EPOCH : revision.event().asOf();
        Instant systemAsOf = inputs.system.entry().event().asOf();
        WriteStamp.NextDay next = present.nextDay();
        Entry newPrices = newPrices(present);
        if (history.mismatched) {
            publishAnew(fleet.version(), lastAsOf);
        } else if (context() != present.context() && context() != history.unchangedContext && !isLeftAlone()) {
            if (dayBeforeIsOpen && waitsForDayBefore(fleet.writtenAt())) {
                return Outcome.HELD_BACK;
            }
            publishAnew(
                    fleet.version(),
                    Collections.max(List.of(
                            lastAsOf,
                            dependencies.plans().summary(inputs.keyAfter(-1)).asOf(),
                            aggregator.hasOtherPeriods() ? systemAsOf : Instant.EPOCH)));
        } else if (next != null
                && next.lookAheadPeriods() != inputs.lookAheadPeriods()
                && (revision == null || !calendar.isOverAt(systemAsOf) || isBeingSolvedAgain(fleet))) {
            publishAnew(fleet.version(), calendar.isOverAt(systemAsOf) && revision != null ? lastAsOf : systemAsOf);
        } else if (newPrices != null) {
            publishAnew(fleet.version(), newPrices.event().asOf());
        } else if (justSplit != null
                && justSplit.isSurprisedBy(
                        Objects.requireNonNull(aggregator.served()).schedule())
                && justSplit.digest().equals(present.digest())) {
            regroup(fleet.version(), lastAsOf);
        }
        return Outcome.SETTLED;
    }

    /** Whether a day that the system's last write left alone has had a revision with that system since. */
    private boolean isBeingSolvedAgain(Entry fleet) {
        Instant systemWritten = inputs.system.entry().writtenAt();
        return revision != null
                && fleet.writtenAt().isBefore(systemWritten)
                && revision.writtenAt().isAfter(systemWritten);
    }

    /** The write that changed the prices around which the vehicles were pooled; null if there is none to act on. */
    private @Nullable Entry newPrices(WriteStamp present) {
        WriteStamp.Pooling pooling = present.pooling();
        Entry write = inputs.newestForecastWrite();
        if (pooling == null
                || write == null
                || write.version() <= Math.max(pooling.forecastVersion(), history.seenForecast)
                || !mayRevise(write.event().asOf(), true)) {
            return null;
        }
        if (inputs.pricesDigest(present.nextDay() != null) != pooling.pricesDigest()) {
            return write;
        }
        history.seenForecast = write.version();
        return null;
    }

    private void regroup(long version, Instant asOf) {
        ServedRevision newest = Objects.requireNonNull(aggregator.served());
        int done = history.regroupings.count(newest.inputs());
        if (done < Aggregator.MOST_REGROUPINGS) {
            DayAggregator.Result better =
                    aggregator.aggregate(asOf, aggregator.frozenAt(asOf), done, !history.withoutDischarge);
            if (better.aggregation().worthRegrouping()) {
                publish(better, version, asOf);
            }
        }
    }

    /** Returns the aggregation whose schedule it split, if it did. */
    private @Nullable Aggregation split() {
        if (revision == null || published == null || stamp == null || revision.version() == history.seenRevision) {
            return null;
        }
        ServedRevision newest = Objects.requireNonNull(aggregator.served());
        // With no period left to solve, a revision has no rows for a new fleet's groups.
        String digest = newest.solvedNoPeriod() && isIn(revision, newest, published)
                ? stamp.digest()
                : Aggregation.digestIn(newest.schedule().dispatch(), key.id());
        Aggregation made = null;
        if (!digest.isEmpty() && dependencies.plans().summary(key).revision() != newest.revision()) {
            made = aggregationFor(digest, published, stamp);
            boolean whole = made != null && store(made, newest, published, stamp);
            if (!whole) {
                dependencies.unsplit().increment();
            }
            // The count ends what could otherwise be an endless exchange with the optimizer.
            history.mismatched = digest.equals(stamp.digest())
                    && (!whole || newest.frozenPeriods() < stamp.frozenPeriods())
                    && history.retries.count(List.of(newest.inputs(), newest.asOf())) < Aggregator.MOST_REGROUPINGS;
            history.withoutDischarge |= !whole
                    && made != null
                    && made.digest().equals(digest)
                    && made.isPooled()
                    && newest.frozenPeriods() == made.frozenPeriods()
                    && newest.gaveWay();
            made = whole ? made : null;
        }
        history.seenRevision = newest.revision();
        history.scheduledDigest = digest;
        return made;
    }

    /** Returns whether the revision gave plans. */
    private boolean store(Aggregation made, ServedRevision newest, Entry fleet, WriteStamp present) {
        WriteStamp.NextDay next = present.nextDay();
        if (next != null && !next.held() && aggregator.nextDayHasBegun(newest.asOf())) {
            // This study would change what the vehicles brought into a day that is under way.
            return false;
        }
        Dispatch dispatch = newest.schedule().dispatch();
        if (!made.isIn(dispatch)) {
            dispatch = made.frozenPeriods() == inputs.grid.periods() && newest.solvedNoPeriod()
                    ? GroupRows.idle(dispatch, made.fleet(), inputs.grid.periods())
                    : GroupRows.renamed(dispatch, FleetJson.read(FleetRecord.published(fleet)), made.fleet());
        }
        Optional<List<ChargingPlan>> plans = made.split(dispatch, aggregator.presentPlans(), newest.frozenPeriods());
        plans.map(list -> made.priced(list, newest.schedule(), inputs.outlook()))
                .ifPresent(list -> dependencies.plans().put(key, DayPlans.of(newest, key.id(), list), newest.asOf()));
        return plans.isPresent();
    }

    private static boolean isIn(Entry revision, ServedRevision served, Entry fleet) {
        return served.inputs().path("fleets").path(fleet.key().id()).asLong() == fleet.version()
                && !revision.writtenAt().isBefore(fleet.writtenAt());
    }

    /** After a restart the aggregation is made again, which gives the same one unless its vehicles were pooled. */
    private @Nullable Aggregation aggregationFor(String digest, Entry fleet, WriteStamp present) {
        Aggregation known = history.scheduled(digest);
        if (known == null && digest.equals(present.digest())) {
            known = aggregator
                    .aggregate(fleet.event().asOf(), present.frozenPeriods(), 0, true)
                    .aggregation();
            history.add(known);
        }
        return known;
    }

    /** A burst is published once, and a stream no faster than its fleets are solved. */
    private boolean shouldWait(PendingWrites writes) {
        boolean beingSolved =
                revision != null && stamp != null && !stamp.digest().equals(history.scheduledDigest);
        return !isOlderThan(writes.firstWrittenAt(), dependencies.settings().patience())
                && (beingSolved
                        || !isOlderThan(
                                writes.lastWrittenAt(), dependencies.settings().quiet()));
    }

    private boolean waitsForDayBefore(Instant since) {
        return !isOlderThan(since, dependencies.settings().patience().multipliedBy(PATIENCE_WITH_DAY_BEFORE))
                && aggregator.hasArrivalsBeforeTheDay(inputs.sessions());
    }

    /** A day that has a schedule is left alone by a write to the system once it is over, and by the day before's expiry. */
    private boolean isLeftAlone() {
        if (aggregator.hasOtherPeriods()) {
            return calendar.isOverAt(inputs.system.entry().event().asOf());
        }
        boolean expired = revision != null && dependencies.mirror().get(inputs.keyAfter(-1)) == null;
        if (expired) {
            history.unchangedContext = context();
        }
        return expired;
    }

    private void publishAnew(long version, Instant asOf) {
        publish(aggregator.aggregate(asOf, aggregator.frozenAt(asOf), 0, !history.withoutDischarge), version, asOf);
    }

    private void publish(DayAggregator.Result result, long version, Instant asOf) {
        Aggregation aggregation = result.aggregation();
        history.add(aggregation);
        WriteStamp next = stampOf(result);
        if (published != null && stamp != null && version == published.version() && stamp.isOfSameFleet(next)) {
            history.unchangedContext = next.context();
        } else {
            ObjectNode document = result.periodsAhead() == 0
                    ? FleetRecord.write(aggregation.fleet())
                    : FleetRecord.write(
                            aggregation.dayFleet(),
                            new FleetRecord.Ahead(
                                    aggregation.fleet(),
                                    inputs.grid.periods() + result.periodsAhead(),
                                    inputs.nextVersion()));
            dependencies
                    .log()
                    .append(Event.of(key, FleetRecord.withFindings(document, aggregation.findings()), asOf)
                            .withVersion(version)
                            .withBasis(next.header()));
            dependencies.published().increment();
            history.unchangedContext = -1;
            wroteFleet = true;
        }
        history.seenForecast = forecastVersion();
        history.mismatched = false;
    }

    private WriteStamp stampOf(DayAggregator.Result result) {
        Aggregation aggregation = result.aggregation();
        return new WriteStamp(
                WriteStamp.since(published),
                aggregation.frozenPeriods(),
                context(),
                aggregation.digest(),
                result.staysOvernight()
                        ? new WriteStamp.NextDay(inputs.nextVersion(), inputs.lookAheadPeriods(), result.held())
                        : null,
                aggregation.isPooled()
                        ? new WriteStamp.Pooling(forecastVersion(), inputs.pricesDigest(result.staysOvernight()))
                        : null);
    }

    private long forecastVersion() {
        Entry write = inputs.newestForecastWrite();
        return write == null ? 0 : write.version();
    }

    private int context() {
        return WriteStamp.digest(
                inputs.grid.start().toInstant(),
                inputs.grid.periodMinutes(),
                inputs.grid.periods(),
                dependencies.plans().summary(inputs.keyAfter(-1)).carry());
    }

    /** Either way, since another replica's clock may be ahead of this one's. */
    private boolean isOlderThan(Instant instant, Duration age) {
        return Duration.between(instant, dependencies.clock().instant()).abs().compareTo(age) > 0;
    }
}
