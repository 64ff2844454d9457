package io.gridmoth.aggregator.plan;

import io.gridmoth.aggregator.session.FleetSessions;
import io.gridmoth.events.documents.RevisionRecord;
import io.gridmoth.events.log.Entry;
import io.gridmoth.events.log.Mirror;
import io.gridmoth.model.Series;
import io.gridmoth.vehicles.DayGrid;
import io.gridmoth.vehicles.Session;
import io.gridmoth.vehicles.plan.Aggregation;
import io.gridmoth.vehicles.plan.Aggregator;
import io.gridmoth.vehicles.plan.ChargingPlan;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Aggregates a day's inputs, going on from what its plans and those of the day before have done. */
final class DayAggregator {
    /**
     * @param staysOvernight whether any of the day's vehicles stays past midnight
     * @param periodsAhead of the next day, that the fleet covers
     * @param held whether the vehicles that stay overnight were held to their plans
     */
    record Result(Aggregation aggregation, boolean staysOvernight, int periodsAhead, boolean held) {}

    final @Nullable Entry revision;

    private final DayInputs inputs;
    private final Mirror mirror;
    private final PlanStore plans;
    private final int mostGroups;
    private final Clock clock;
    private @Nullable ServedRevision served;

    DayAggregator(DayInputs inputs, Mirror mirror, PlanStore plans, int mostGroups, Clock clock) {
        this.inputs = inputs;
        this.mirror = mirror;
        this.plans = plans;
        this.mostGroups = mostGroups;
        this.clock = clock;
        revision = mirror.get(RevisionRecord.newest(inputs.key.system(), inputs.calendar.date()));
    }

    /** @param regroupings as in {@link Aggregator#guidedBy} */
    Result aggregate(Instant asOf, int frozen, int regroupings, boolean discharge) {
        Instant midnight = inputs.calendar.end();
        List<Session> sessions = inputs.sessions();
        Set<String> overnight = sessions.stream()
                .filter(session -> session.departure().isAfter(midnight))
                .map(Session::id)
                .collect(Collectors.toSet());
        boolean held = !overnight.isEmpty() && nextDayHasBegun(asOf);
        int ahead = overnight.isEmpty() || inputs.isNextFleetStated() ? 0 : inputs.lookAheadPeriods();
        Aggregator aggregator = new Aggregator(inputs.key.id(), inputs.grid)
                .mostGroups(mostGroups)
                .ahead(ahead)
                .settings(inputs.settings.settings().fleet())
                .continuing(presentPlans(), frozen)
                .holding(held ? overnight : Set.of())
                .after(plansBefore(sessions))
                .postedAt(this::postedAt)
                .readings(inputs.readings())
                .expecting(inputs.outlook());
        if (!discharge) {
            aggregator.withoutDischarge();
        }
        ServedRevision newest = served();
        if (newest != null && hasPeriodsOf(newest.grid())) {
            aggregator.frozenFleetMw(newest.schedule().dispatch().fleetMw().getOrDefault(inputs.key.id(), Series.ZERO));
            if (inputs.hasForecastsOf(newest, ahead) && newest.periodsAhead() >= ahead) {
                aggregator.guidedBy(newest.schedule().slice(0, inputs.grid.periods() + ahead), regroupings);
            }
        }
        List<Session> inView = ahead == 0
                ? sessions
                : Stream.concat(sessions.stream(), inputs.nextSessions()).toList();
        return new Result(aggregator.aggregate(inView), !overnight.isEmpty(), ahead, held);
    }

    /** The periods that the optimizer will freeze for a fleet that speaks for this instant. */
    int frozenAt(Instant asOf) {
        ServedRevision newest = served();
        return newest == null || hasOtherPeriods()
                ? 0
                : inputs.calendar.frozenPeriods(newest.frozenPeriods(), asOf, clock.instant());
    }

    /** Whether the day is over, and the next one has frozen periods that rely on what this one left. */
    boolean nextDayHasBegun(Instant asOf) {
        Entry next = mirror.get(RevisionRecord.newest(
                inputs.key.system(), inputs.calendar.next().date()));
        return next != null
                && inputs.calendar.next().isUnderWayAt(asOf)
                && inputs.calendar.next().frozenPeriods(ServedRevision.frozenPeriodsOf(next), asOf, clock.instant())
                        > 0;
    }

    boolean hasArrivalsBeforeTheDay(List<Session> sessions) {
        Instant start = inputs.calendar.start();
        return sessions.stream().anyMatch(session -> session.arrival().isBefore(start));
    }

    boolean hasOtherPeriods() {
        ServedRevision newest = served();
        return newest != null && !hasPeriodsOf(newest.grid());
    }

    List<ChargingPlan> presentPlans() {
        DayPlans present = plans.get(inputs.key);
        return present != null && hasPeriodsOf(present.grid()) ? present.plans() : List.of();
    }

    @Nullable
    ServedRevision served() {
        if (served == null && revision != null) {
            served = ServedRevision.of(revision);
        }
        return served;
    }

    private List<ChargingPlan> plansBefore(List<Session> sessions) {
        DayPlans before = hasArrivalsBeforeTheDay(sessions) ? plans.get(inputs.keyAfter(-1)) : null;
        return before == null ? List.of() : before.plans();
    }

    private @Nullable Instant postedAt(Session session) {
        FleetSessions.Held held = inputs.fleetSessions.find(session.id());
        return held == null ? null : held.asOf();
    }

    private boolean hasPeriodsOf(DayGrid other) {
        return other.start().isEqual(inputs.grid.start())
                && other.periodMinutes() == inputs.grid.periodMinutes()
                && other.periods() == inputs.grid.periods();
    }
}
