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
import io.gridmoth.formats.json.CaseJson;
import io.gridmoth.formats.json.FleetJson;
import io.gridmoth.formats.json.Json;
import io.gridmoth.formats.json.ScheduleJson;
import io.gridmoth.formats.json.SystemJson;
import io.gridmoth.model.DispatchCase;
import io.gridmoth.model.Fleet;
import io.gridmoth.model.Schedule;
import io.gridmoth.model.verify.Verification;
import io.gridmoth.model.verify.Verifier;
import io.gridmoth.optimizer.day.Day;
import io.gridmoth.optimizer.day.DayId;
import io.gridmoth.optimizer.day.Telemetry;
import io.gridmoth.optimizer.revision.Reviser;
import java.time.Clock;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** One system's log in memory, with the optimizer's steps run by hand. JSON may use single quotes. */
public final class Desk {
    public static final LocalDate DATE = LocalDate.parse("2020-07-06");

    private final Map<String, Entry> entries = new TreeMap<>();
    private Instant now = Instant.parse("2026-01-01T00:00:00Z");
    private long position;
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
        return now;
    }

    public void setNow(Instant value) {
        now = value;
    }

    /** From now on every solve is cut short at once. */
    public void hurry() {
        hurried = () -> true;
    }

    public void units(String units, Instant asOf) {
        system("{'system':{'thermalUnits':[" + units + "]},'solver':{'timeLimitSeconds':5}}", asOf);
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
        Telemetry measured = Telemetry.read(json("{'at':'" + at(time) + "'," + tables + "}"));
        append(Event.of(measured.key("a", key -> entries.get(key.toString())), measured.write(), asOf));
    }

    public void request(Instant asOf) {
        append(Event.of(Key.of("a", DATE, Kind.REQUEST), Json.object(), asOf));
    }

    public void append(Event event) {
        Key key = event.key();
        now = now.plusMillis(1);
        entries.merge(
                (key.kind() == Kind.REVISION ? RevisionRecord.newest("a", key.date()) : key).toString(),
                new Entry(event, ++position, now),
                (earlier, later) -> later.replacing(earlier));
    }

    public Day day() {
        return day(DATE);
    }

    public Day day(LocalDate date) {
        Entry system = entries.get(Systems.key("a").toString());
        return new Day(
                new DayId("a", date),
                system == null ? null : new Systems.Version(system, SystemJson.read(system.tree())),
                entries.values().stream()
                        .filter(entry ->
                                entry.key().date() == null || entry.key().date().equals(date))
                        .toList(),
                entries.get(RevisionRecord.newest("a", date.minusDays(1)).toString()));
    }

    public RevisionRecord solve() {
        return solve(DATE);
    }

    /** Makes the revision that is due, and checks its open periods against its case. */
    public RevisionRecord solve(LocalDate date) {
        assertThat(day(date).state()).isEqualTo(Day.State.SOLVING);
        append(new Reviser(Clock.fixed(now, ZoneOffset.UTC), 1e-4).revise(day(date), 1, hurried, () -> false));
        assertThat(day(date).state()).isEqualTo(Day.State.CURRENT);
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
