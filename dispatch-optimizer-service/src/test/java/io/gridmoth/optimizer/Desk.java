package io.gridmoth.optimizer;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.gridmoth.events.documents.FleetRecord;
import io.gridmoth.events.documents.RevisionRecord;
import io.gridmoth.events.documents.Systems;
import io.gridmoth.events.log.Entry;
import io.gridmoth.events.log.Event;
import io.gridmoth.events.log.Key;
import io.gridmoth.events.log.Kind;
import io.gridmoth.events.log.ManualClock;
import io.gridmoth.events.log.MemoryLog;
import io.gridmoth.formats.json.CaseJson;
import io.gridmoth.formats.json.FleetJson;
import io.gridmoth.formats.json.Json;
import io.gridmoth.formats.json.ScheduleJson;
import io.gridmoth.model.DispatchCase;
import io.gridmoth.model.Fleet;
import io.gridmoth.model.Schedule;
import io.gridmoth.model.verify.Verification;
import io.gridmoth.model.verify.Verifier;
import io.gridmoth.optimizer.day.Day;
import io.gridmoth.optimizer.day.DayId;
import io.gridmoth.optimizer.day.Telemetry;
import io.gridmoth.optimizer.revision.Reviser;
import io.gridmoth.optimizer.work.OptimizerSteps;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** One system's log in memory, with the optimizer's steps run by hand. JSON may use single quotes. */
public final class Desk {
    public static final LocalDate DATE = LocalDate.parse("2020-07-06");

    private final ManualClock clock = new ManualClock(Instant.parse("2026-01-01T00:00:00Z"));
    private final MemoryLog log = new MemoryLog(clock);
    private final Systems systems = new Systems(log);
    private final OptimizerSteps steps = new OptimizerSteps(log, clock);
    private double lookAheadHours = 24;
    private BooleanSupplier hurried = () -> false;

    public static JsonNode json(String text) {
        return Json.parse(text.replace('\'', '"'));
    }

    /** A time of the day, in UTC. */
    public static Instant at(String time) {
        return Instant.parse(DATE + "T" + time + ":00Z");
    }

    /** 24 values: the first until a period, and the second from it on. */
    public static String step(double before, int period, double after) {
        return Arrays.toString(IntStream.range(0, 24)
                .mapToDouble(t -> t < period ? before : after)
                .toArray());
    }

    public static double[] values(JsonNode series) {
        return IntStream.range(0, series.size())
                .mapToDouble(t -> series.get(t).asDouble())
                .toArray();
    }

    /** A row of 0 and 1 as one digit for each period. */
    public static String digits(JsonNode row) {
        return row.valueStream().map(JsonNode::asText).collect(Collectors.joining());
    }

    public Instant now() {
        return clock.instant();
    }

    public void setNow(Instant value) {
        clock.set(value);
    }

    /** From now on every solve is cut short at once. */
    public void hurry() {
        hurried = () -> true;
    }

    /** For the systems that {@link #units} writes from now on. */
    public void lookAhead(double hours) {
        lookAheadHours = hours;
    }

    public void units(String units, Instant asOf) {
        system(
                "{'system':{'thermalUnits':[" + units + "]},'solver':{'timeLimitSeconds':5,'lookAheadHours':"
                        + lookAheadHours + "}}",
                asOf);
    }

    public void system(String document, Instant asOf) {
        append(Event.of(Systems.key("a"), json(document), asOf));
    }

    public void forecast(String document, Instant asOf) {
        forecast(DATE, document, asOf);
    }

    public void forecast(LocalDate date, String document, Instant asOf) {
        append(Event.of(Key.of("a", date, Kind.FORECAST), json(document), asOf));
    }

    public void fleet(LocalDate date, String document, Instant asOf) {
        Fleet fleet = FleetJson.read(json(document));
        append(Event.of(new Key("a", date, Kind.FLEET, fleet.id()), FleetRecord.write(fleet), asOf));
    }

    public void telemetry(String time, String tables, Instant asOf) {
        telemetry(at(time), tables, asOf);
    }

    public void telemetry(Instant at, String tables, Instant asOf) {
        Telemetry measured = Telemetry.read(json("{'at':'" + at + "'," + tables + "}"));
        append(Event.of(measured.key("a", log::get), measured.write(), asOf));
    }

    public void request(Instant asOf) {
        append(Event.of(Key.of("a", DATE, Kind.REQUEST), Json.object(), asOf));
    }

    public void append(Event event) {
        clock.advance(Duration.ofMillis(1));
        log.append(event);
    }

    public void erase(Entry entry) {
        log.erase(entry);
    }

    public Day day() {
        return day(DATE);
    }

    public Day day(LocalDate date) {
        return Day.read(new DayId("a", date), log, systems);
    }

    public RevisionRecord solve() {
        return solve(DATE);
    }

    /** Makes the revision that is due, and checks its open periods against its case. */
    public RevisionRecord solve(LocalDate date) {
        assertThat(day(date).state()).isEqualTo(Day.State.SOLVING);
        append(new Reviser(clock, 1e-4).revise(day(date), 1, hurried, () -> false));
        assertThat(day(date).state()).isEqualTo(Day.State.CURRENT);
        return revision(date);
    }

    /** Does all that is due, the earliest day first, and returns the dates that were worked on. */
    public List<LocalDate> settle() {
        return settle(days -> days);
    }

    /** @param order in which the days are asked, each time, whether they need work */
    public List<LocalDate> settle(UnaryOperator<List<DayId>> order) {
        List<LocalDate> worked = new ArrayList<>();
        while (true) {
            clock.advance(Duration.ofMillis(1));
            DayId next = order.apply(new ArrayList<>(DayId.allOf("a", log))).stream()
                    .filter(id -> day(id.date()).needsWork())
                    .findFirst()
                    .orElse(null);
            if (next == null) {
                return worked;
            }
            steps.workOn(next);
            worked.add(next.date());
            assertThat(worked).as("days worked on").hasSizeLessThan(100);
            if (day(next.date()).state() == Day.State.CURRENT) {
                revision(next.date());
            }
        }
    }

    /** The newest revision, with its open periods checked against its case. */
    public RevisionRecord revision(LocalDate date) {
        RevisionRecord revision = RevisionRecord.of(day(date).revision());
        if (!revision.problem().isMissingNode()) {
            assertThat(verifyOpenPeriods(revision).violations()).isEmpty();
        }
        return revision;
    }

    private static Verification verifyOpenPeriods(RevisionRecord revision) {
        Schedule whole = ScheduleJson.read(revision.schedule());
        int frozen = revision.schedule().path("frozenPeriods").asInt();
        DispatchCase problem = CaseJson.read(revision.problem());
        return Verifier.verify(
                problem,
                whole.dispatch().only(problem).slice(frozen, whole.periods()),
                whole.shortfall().slice(frozen, whole.periods()),
                Verifier.TOLERANCE_MW);
    }
}
