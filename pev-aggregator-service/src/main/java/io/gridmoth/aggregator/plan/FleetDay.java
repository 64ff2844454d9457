package io.gridmoth.aggregator.plan;

import io.gridmoth.aggregator.session.SessionBook;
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
import io.gridmoth.events.observe.Step;
import io.gridmoth.events.observe.Tracing;
import io.gridmoth.model.Dispatch;
import io.gridmoth.vehicles.DayGrid;
import io.gridmoth.vehicles.plan.Aggregation;
import io.gridmoth.vehicles.plan.Aggregator;
import io.gridmoth.vehicles.plan.ChargingPlan;
import io.gridmoth.vehicles.plan.ChargingPrices;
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
 * One look at a day of a fleet of sessions: splits the newest revision if that is due, and then publishes the fleet if
 * that is. It acts on what the log holds and never on an event, so a crash or a change of owner loses nothing.
 */
final class FleetDay {
    /** What became of the day's new sessions. Those that are held back need another look soon. */
    enum Outcome {
        SETTLED,
        HELD_BACK,
        PUBLISHED
    }

    /** What every look needs. */
    record Tools(
            Mirror mirror,
            EventLog log,
            Tracing tracing,
            PlanStore plans,
            AggregatorSettings settings,
            Duration retention,
            Counter published,
            Counter unsplit) {}

    private final Tools tools;
    private final Key key;
    private final Key keyBefore;
    private final LocalDate date;
    private final Systems.Version system;
    private final SessionBook book;
    private final AggregationHistory editions;
    private final DayGrid grid;
    private final @Nullable Entry published;
    private final @Nullable WriteStamp stamp;
    private final @Nullable Entry revision;
    private @Nullable Served served;

    FleetDay(Tools tools, Key key, Systems.Version system, SessionBook book, AggregationHistory editions) {
        this.tools = tools;
        this.key = key;
        this.system = system;
        this.book = book;
        this.editions = editions;
        date = Objects.requireNonNull(key.date());
        keyBefore = new Key(key.system(), date.minusDays(1), Kind.FLEET, key.id());
        grid = DayGrid.of(date, system.system().timeZone(), system.system().periodMinutes());
        published = tools.mirror().get(key);
        stamp = published == null ? null : WriteStamp.of(published);
        revision = tools.mirror().get(RevisionRecord.newest(key.system(), date));
    }

    /** @param mayPutOff whether new sessions can wait for other days, if this day has no forecast to solve them with */
    Outcome review(boolean mayPutOff) {
        Aggregation justSplit = split();
        SessionBook.Writes writes = book.writesAfter(date, published == null ? 0 : published.version());
        // News of a vehicle that has stayed overnight must not undo what it did yesterday.
        if (writes == null
                || (writes.forLaterDays() && tools.plans().summary(key).revision() > 0)) {
            if (published != null && stamp != null) {
                refresh(published.version(), stamp, justSplit);
            }
            return Outcome.SETTLED;
        }
        if (published == null && isOlderThan(writes.lastWrittenAt(), tools.retention())) {
            // The day has expired, and its sessions must not bring it back.
            return Outcome.SETTLED;
        }
        if (shouldWait(writes)
                || (mayPutOff
                        && tools.mirror()
                                .entries(key.system(), date, Kind.FORECAST)
                                .isEmpty())) {
            return Outcome.HELD_BACK;
        }
        Step step = tools.tracing().begin("aggregate", key.system(), date, writes.traces(), Instant.now());
        try (step) {
            publishAnew(writes.version(), writes.asOf());
        }
        return Outcome.PUBLISHED;
    }

    /** Publishes the same sessions again if something else has changed what they can do. */
    private void refresh(long version, WriteStamp present, @Nullable Aggregation justSplit) {
        Instant lastAsOf = revision == null ? Instant.EPOCH : revision.event().asOf();
        if (editions.mismatched) {
            publishAnew(version, lastAsOf);
        } else if (context() != present.context() && context() != editions.harmlessContext && !isLeftAlone()) {
            Instant asOf = Collections.max(List.of(
                    lastAsOf,
                    tools.plans().summary(keyBefore).asOf(),
                    hasOtherPeriods() ? system.entry().event().asOf() : Instant.EPOCH));
            publishAnew(version, asOf);
        } else if (justSplit != null
                && justSplit.isPooled()
                && justSplit.edition().equals(present.edition())) {
            int done = editions.countRegrouping(Objects.requireNonNull(served()).inputs());
            if (done < Aggregator.MOST_REGROUPINGS) {
                Aggregation better = aggregate(frozenAt(lastAsOf), done);
                if (better.worthRegrouping()) {
                    publish(better, version, lastAsOf);
                }
            }
        }
    }

    /** Returns the edition whose schedule it split, if it did. */
    private @Nullable Aggregation split() {
        if (revision == null || stamp == null || revision.version() == editions.seenRevision) {
            return null;
        }
        Served newest = Objects.requireNonNull(served());
        Dispatch dispatch = newest.schedule().dispatch();
        String edition = Aggregation.editionIn(dispatch, key.id());
        Aggregation made = null;
        if (!edition.isEmpty() && tools.plans().summary(key).revision() != newest.revision()) {
            made = editionFor(dispatch, stamp);
            Optional<List<ChargingPlan>> plans =
                    made == null ? Optional.empty() : made.split(dispatch, presentPlans(), newest.frozenPeriods());
            plans.ifPresentOrElse(
                    list -> tools.plans().put(key, new DayPlans(newest.revision(), newest.grid(), list), newest.asOf()),
                    tools.unsplit()::increment);
            editions.mismatched = edition.equals(stamp.edition())
                    && (plans.isEmpty() || newest.frozenPeriods() < stamp.frozenPeriods());
            made = plans.isEmpty() ? null : made;
        }
        editions.seenRevision = newest.revision();
        editions.answered = edition;
        return made;
    }

    /** After a restart the edition is made again, which gives the same one unless its vehicles were pooled. */
    private @Nullable Aggregation editionFor(Dispatch dispatch, WriteStamp present) {
        Aggregation known = editions.in(dispatch);
        if (known == null && Aggregation.editionIn(dispatch, key.id()).equals(present.edition())) {
            editions.add(aggregate(present.frozenPeriods(), 0));
            return editions.in(dispatch);
        }
        return known;
    }

    /** A burst is published once, and a stream no faster than its fleets are solved. */
    private boolean shouldWait(SessionBook.Writes writes) {
        boolean beingSolved =
                revision != null && stamp != null && !stamp.edition().equals(editions.answered);
        return !isOlderThan(writes.firstWrittenAt(), tools.settings().patience())
                && (beingSolved
                        || !isOlderThan(writes.lastWrittenAt(), tools.settings().quiet()));
    }

    /** A write to the system leaves alone a day that is over and has a schedule. */
    private boolean isLeftAlone() {
        return hasOtherPeriods()
                && system.day(date).isOverAt(system.entry().event().asOf());
    }

    private boolean hasOtherPeriods() {
        Served newest = served();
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

    private void publish(Aggregation edition, long version, Instant asOf) {
        editions.add(edition);
        if (published != null
                && stamp != null
                && version == published.version()
                && stamp.edition().equals(edition.edition())) {
            editions.harmlessContext = context();
        } else {
            WriteStamp next =
                    new WriteStamp(WriteStamp.since(published), edition.frozenPeriods(), context(), edition.edition());
            tools.log()
                    .append(Event.of(key, FleetRecord.write(edition.fleet()), asOf)
                            .withVersion(version)
                            .withBasis(next.header()));
            tools.published().increment();
            editions.harmlessContext = -1;
        }
        editions.mismatched = false;
    }

    private Aggregation aggregate(int frozen, int regroupings) {
        Aggregator aggregator = new Aggregator(key.id(), grid)
                .mostGroups(tools.settings().groups())
                .continuing(presentPlans(), frozen);
        PlanStore.Summary before = tools.plans().summary(keyBefore);
        if (before.revision() > 0) {
            DayPlans overnight = before.carry() == 0 ? null : tools.plans().get(keyBefore);
            aggregator.after(overnight == null ? List.of() : overnight.plans());
        }
        Served newest = served();
        if (newest != null && hasPeriodsOf(newest.grid())) {
            aggregator.guidedBy(ChargingPrices.of(system.system(), newest.schedule(), key.id()), regroupings);
        }
        return aggregator.aggregate(book.sessions(date, WriteStamp.since(published)));
    }

    /** The periods that the optimizer will freeze for a fleet that speaks for this instant. */
    private int frozenAt(Instant asOf) {
        Served newest = served();
        SystemDay calendar = system.day(date);
        return newest == null || hasOtherPeriods()
                ? 0
                : calendar.frozenPeriods(newest.frozenPeriods(), asOf, Instant.now());
    }

    private List<ChargingPlan> presentPlans() {
        DayPlans present = tools.plans().get(key);
        return present != null && hasPeriodsOf(present.grid()) ? present.plans() : List.of();
    }

    private int context() {
        return WriteStamp.digest(
                grid.start().toInstant(),
                grid.periodMinutes(),
                grid.periods(),
                tools.plans().summary(keyBefore).carry());
    }

    private @Nullable Served served() {
        if (served == null && revision != null) {
            served = Served.of(revision);
        }
        return served;
    }

    /** Either way, since another replica's clock may be ahead of this one's. */
    private static boolean isOlderThan(Instant instant, Duration age) {
        return Duration.between(instant, Instant.now()).abs().compareTo(age) > 0;
    }
}
