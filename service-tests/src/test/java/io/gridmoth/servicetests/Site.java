package io.gridmoth.servicetests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.gridmoth.aggregator.plan.AggregatorSettings;
import io.gridmoth.aggregator.plan.DayPlans;
import io.gridmoth.aggregator.plan.FleetReviewer;
import io.gridmoth.aggregator.plan.PlanStore;
import io.gridmoth.aggregator.query.PlanQueries;
import io.gridmoth.aggregator.query.SessionFilter;
import io.gridmoth.aggregator.query.SessionQueries;
import io.gridmoth.aggregator.session.Readings;
import io.gridmoth.aggregator.session.SessionIndex;
import io.gridmoth.aggregator.session.Sessions;
import io.gridmoth.aggregator.session.SettingsStore;
import io.gridmoth.events.documents.RevisionRecord;
import io.gridmoth.events.documents.Systems;
import io.gridmoth.events.log.Entry;
import io.gridmoth.events.log.Event;
import io.gridmoth.events.log.Key;
import io.gridmoth.events.log.Kind;
import io.gridmoth.events.log.ManualClock;
import io.gridmoth.events.log.MemoryLog;
import io.gridmoth.events.trace.Tracing;
import io.gridmoth.formats.json.CaseJson;
import io.gridmoth.formats.json.Json;
import io.gridmoth.formats.json.ScheduleJson;
import io.gridmoth.formats.vehicles.OcppRequest;
import io.gridmoth.model.DispatchCase;
import io.gridmoth.model.Schedule;
import io.gridmoth.model.verify.Verifier;
import io.gridmoth.optimizer.work.OptimizerSteps;
import io.gridmoth.vehicles.DayGrid;
import io.gridmoth.vehicles.Session;
import io.gridmoth.vehicles.plan.Aggregator;
import io.gridmoth.vehicles.plan.ChargingPlan;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** The aggregator and the optimizer on one log in memory, with one system and its fleet {@code cars}. JSON may use single quotes. */
final class Site {
    static final String SYSTEM = "site";
    static final String FLEET = "cars";
    private static final int MOST_STEPS = 200;

    private record Settings(int groups, Duration quiet, Duration patience) implements AggregatorSettings {}

    final ManualClock clock;
    final MemoryLog log;
    int mostGroups = Aggregator.DEFAULT_GROUPS;
    SettingsStore settings;
    PlanQueries plans;
    private Systems systems;
    private Sessions sessions;
    private Readings readings;
    private PlanStore store;
    private SessionQueries sessionQueries;
    private FleetReviewer aggregator;
    private OptimizerSteps optimizer;

    Site(Instant now, String systemDocument) {
        clock = new ManualClock(now);
        log = new MemoryLog(clock);
        restart();
        system(systemDocument);
    }

    static JsonNode json(String text) {
        return Json.parse(text.replace('\'', '"'));
    }

    /** Both services forget all but the log. */
    void restart() {
        systems = new Systems(log);
        SessionIndex index = new SessionIndex(log, systems);
        settings = new SettingsStore(log, log, systems);
        sessions = new Sessions(index, log, log);
        readings = new Readings(index, log, log);
        store = new PlanStore(log, log);
        plans = new PlanQueries(log, store, index, settings);
        sessionQueries = new SessionQueries(log, index, store);
        aggregator = new FleetReviewer(
                log,
                log,
                clock,
                systems,
                index,
                settings,
                Tracing.none(),
                store,
                new Settings(mostGroups, Duration.ofMillis(1), Duration.ofMillis(50)),
                Duration.ofDays(30),
                new SimpleMeterRegistry());
        optimizer = new OptimizerSteps(log, clock);
    }

    void system(String document) {
        write(Systems.key(SYSTEM), json(document));
    }

    long write(Key key, JsonNode document) {
        return log.append(Event.of(key, document, clock.instant()));
    }

    long forecast(LocalDate date, String document) {
        return write(Key.of(SYSTEM, date, Kind.FORECAST), json(document));
    }

    long prices(LocalDate date, IntToDoubleFunction perMwh) {
        return forecast(
                date,
                "{'loadMw':%s,'markets':[{'id':'grid','maxSellMw':1000,'pricePerMwh':%s}]}"
                        .formatted(series(date, t -> 0), series(date, perMwh)));
    }

    String series(LocalDate date, IntToDoubleFunction value) {
        return Arrays.toString(
                IntStream.range(0, grid(date).periods()).mapToDouble(value).toArray());
    }

    long post(Session... cars) {
        return sessions.put(SYSTEM, FLEET, List.of(cars), clock.instant());
    }

    void cancel(String id) {
        sessions.cancel(SYSTEM, FLEET, List.of(id), clock.instant());
    }

    long settings(String document) {
        return settings.replace(SYSTEM, FLEET, json(document), clock.instant());
    }

    ObjectNode read(String document) {
        return readings.post(SYSTEM, FLEET, json(document), clock.instant());
    }

    /** Returns whether the aggregator wrote anything, or is about to. */
    boolean aggregate() {
        long before = log.written();
        clock.advance(Duration.ofMillis(2));
        return aggregator.review(SYSTEM) || log.written() > before;
    }

    boolean optimize() {
        return optimizer.workOnce(SYSTEM);
    }

    /** Lets both services work until they come to rest, and fails if they do not. */
    void settle() {
        for (int step = 0; step < MOST_STEPS; step++) {
            boolean aggregated = aggregate();
            if (!optimize() && !aggregated) {
                return;
            }
        }
        throw new AssertionError("The services are still writing after " + MOST_STEPS + " steps");
    }

    DayGrid grid(LocalDate date) {
        var system = systems.find(SYSTEM).system();
        return DayGrid.of(date, system.timeZone(), system.periodMinutes());
    }

    static Key key(LocalDate date) {
        return new Key(SYSTEM, date, Kind.FLEET, FLEET);
    }

    RevisionRecord revision(LocalDate date) {
        Entry entry = log.get(RevisionRecord.newest(SYSTEM, date));
        Entry status = log.get(Key.of(SYSTEM, date, Kind.STATUS));
        if (entry == null || (status != null && status.position() > entry.position())) {
            throw new AssertionError(date + " has no revision: " + (status == null ? "" : status.tree()));
        }
        return RevisionRecord.of(entry);
    }

    JsonNode schedule(LocalDate date) {
        return revision(date).schedule();
    }

    /** Null if the day has none. */
    DayPlans dayPlans(LocalDate date) {
        return store.get(key(date));
    }

    ChargingPlan plan(LocalDate date, String session) {
        return plans.plans(key(date)).find(session);
    }

    JsonNode page(LocalDate date, Map<String, String> query) {
        return plans.page(key(date), plans.plans(key(date)), SessionFilter.parse(query::get));
    }

    JsonNode sessionPage(LocalDate date, Map<String, String> query) {
        return sessionQueries.page(SYSTEM, FLEET, date, SessionFilter.parse(query::get));
    }

    OcppRequest profile(LocalDate date, String session, Map<String, String> query) {
        return plans.profile(key(date), plans.plans(key(date)), session, query::get);
    }

    /** What a vehicle draws on a day, less what it gives back. */
    double kwh(LocalDate date, String session) {
        ChargingPlan plan = plan(date, session);
        DayGrid grid = grid(date);
        return grid.periodHours()
                * IntStream.range(0, grid.periods()).mapToDouble(plan::kw).sum();
    }

    /** The newest revision passes the verifier, and has plans that add up to it but for the excess that they state. */
    void verify(LocalDate date) {
        RevisionRecord revision = revision(date);
        Schedule whole = ScheduleJson.read(revision.schedule());
        int frozen = revision.schedule().path("frozenPeriods").asInt();
        if (!revision.problem().isMissingNode()) {
            DispatchCase problem = CaseJson.read(revision.problem());
            assertThat(Verifier.verify(
                                    problem,
                                    whole.dispatch().only(problem).slice(frozen, whole.periods()),
                                    whole.shortfall().slice(frozen, whole.periods()),
                                    Verifier.TOLERANCE_MW)
                            .violations())
                    .isEmpty();
        }
        if (log.get(key(date)) == null) {
            return;
        }
        DayPlans day = plans.plans(key(date));
        assertThat(day.revision())
                .as("the revision of the plans of %s", date)
                .isEqualTo(revision.schedule().path("revision").asLong());
        for (int t = 0; t < whole.periods(); t++) {
            int period = t;
            assertThat(day.plans().stream().mapToDouble(plan -> plan.kw(period)).sum())
                    .as("the plans' sum on %s in period %d", date, t)
                    .isCloseTo(
                            1000 * revision.schedule().at("/fleetMw/cars/" + t).asDouble()
                                    + (t < frozen ? day.excessKw().get(t) : 0),
                            within(0.1));
        }
    }
}
