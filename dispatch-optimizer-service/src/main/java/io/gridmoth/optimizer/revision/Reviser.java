package io.gridmoth.optimizer.revision;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.gridmoth.events.documents.DayForecast;
import io.gridmoth.events.documents.FleetRecord;
import io.gridmoth.events.documents.RevisionRecord;
import io.gridmoth.events.documents.SystemDay;
import io.gridmoth.events.documents.Systems;
import io.gridmoth.events.log.Entry;
import io.gridmoth.events.log.Event;
import io.gridmoth.events.log.Key;
import io.gridmoth.events.log.Kind;
import io.gridmoth.formats.json.Json;
import io.gridmoth.model.Dispatch;
import io.gridmoth.model.DispatchCase;
import io.gridmoth.model.Finding;
import io.gridmoth.model.InvalidInputException;
import io.gridmoth.model.Schedule;
import io.gridmoth.optimizer.day.Day;
import io.gridmoth.optimizer.day.Telemetry;
import io.gridmoth.optimizer.day.Trigger;
import java.time.Clock;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** Makes the record of a day's next revision. */
public final class Reviser {
    private final Clock clock;
    private final double negligibleGain;

    /** @param negligibleGain the share of the objective that is not worth moving a published schedule for */
    public Reviser(Clock clock, double negligibleGain) {
        this.clock = clock;
        this.negligibleGain = negligibleGain;
    }

    /**
     * Solves a day that waits for nothing.
     *
     * @param cutShort once it is true, the best schedule so far is taken, if that matches demand or is known not to
     * @param abandoned once it is true, the result is of no use
     * @throws InvalidInputException if the inputs do not fit each other
     */
    public Event revise(Day day, int threads, BooleanSupplier cutShort, BooleanSupplier abandoned) {
        Systems.Version system = Objects.requireNonNull(day.system());
        SystemDay calendar = system.day(day.id().date());
        List<Trigger> triggers = day.triggers();
        Instant asOf = triggers.stream()
                .map(Trigger::asOf)
                .max(Comparator.naturalOrder())
                .orElseGet(clock::instant);
        Entry lastEntry = day.revision();
        Revision last = lastEntry == null ? null : Revision.read(RevisionRecord.of(lastEntry));
        Revision comparable = last != null && last.hasPeriodsOf(calendar) ? last : null;
        CaseSolver solver = new CaseSolver(system.document().solver(), threads, cutShort, abandoned, negligibleGain);

        Revision next;
        ObjectNode inputs = day.versions();
        if (lastEntry != null && comparable != null && isOnlyForANextDayThatHasBegun(day, triggers, calendar, asOf)) {
            next = kept(comparable);
            JsonNode inView = inputs.get("next");
            inputs = (ObjectNode) lastEntry.event().payload().tree("/schedule/inputs");
            inputs = inView == null ? inputs.without("next") : inputs.set("next", inView);
        } else {
            DispatchCase whole = DayInputs.read(
                    day.id().system(), system.document(), calendar, DayForecast.of(day.entries()), day.fleets());
            int frozen =
                    comparable == null ? 0 : calendar.frozenPeriods(comparable.frozenPeriods(), asOf, clock.instant());
            next = solve(day, whole, frozen, comparable, solver);
            PlanAhead ahead = next.ahead();
            if (frozen < whole.periods() && (ahead == null || ahead.repeated())) {
                inputs.remove("next");
            }
        }

        long number = day.revisionNumber() + 1;
        ObjectNode served = heading(day, number, asOf, inputs, triggers).put("cutShort", solver.wasCutShort());
        served.set("changes", last == null ? null : Changes.between(last, next));
        Key key = RevisionRecord.uniqueKey(day.id().system(), day.id().date(), number);
        long end = next.end().digest(next.schedule().dispatch().on().keySet());
        return Event.of(key, next.write(served).write(), asOf)
                .withVersion(number)
                .withBasis(day.basis().withOutcome(end, next.frozenPeriods()).header());
    }

    /** The next day's frozen periods have run from this day's end, so moving it would make or lose energy. */
    private boolean isOnlyForANextDayThatHasBegun(Day day, List<Trigger> triggers, SystemDay calendar, Instant asOf) {
        return day.next().revision() != null
                && calendar.isOverAt(asOf)
                && triggers.stream().allMatch(trigger -> trigger.input().equals(Trigger.DAY_AFTER))
                && calendar.next().frozenPeriods(day.next().frozenPeriods(), asOf, clock.instant()) > 0;
    }

    private static Revision kept(Revision last) {
        List<Finding> findings = new ArrayList<>(last.schedule().findings());
        findings.removeIf(finding -> finding.code().equals(MidnightFindings.BEGUN));
        findings.add(MidnightFindings.begun());
        return last.withSchedule(last.schedule().toBuilder().findings(findings).build());
    }

    private static Revision solve(Day day, DispatchCase whole, int frozen, @Nullable Revision last, CaseSolver solver) {
        SystemDay calendar = SystemDay.of(whole.system(), day.id().date());
        Entry dayBefore = frozen == 0 ? day.dayBefore() : null;
        Remainder remainder = Remainder.of(
                whole, calendar, frozen, last, dayBefore == null ? null : Revision.endOf(dayBefore), readings(day));
        Revision past =
                last == null || frozen == 0 ? null : last.withStartsCorrected(remainder.startCorrections(), frozen - 1);
        WholeDay wholeDay = new WholeDay(calendar, frozen, past);

        List<Finding> findings = new ArrayList<>();
        Dispatch done = past == null ? Dispatch.EMPTY : past.schedule().dispatch();
        LongCase.Builder ahead = new LongCase.Builder(day, whole, remainder.problem(), done);
        OpenPeriodsSolver.Result result = new OpenPeriodsSolver(
                        solver, wholeDay, remainder.problem(), day.fleetsOfSessions(), ofSameAlgorithm(last, whole))
                .solve(ahead, findings);
        Solved open = result.open();
        Revision next = open == null
                ? wholeDay.unchanged(whole.objective(), result.ahead())
                : wholeDay.with(whole, remainder, open, result.ahead());

        Schedule schedule = next.schedule();
        findings.addAll(0, schedule.findings());
        day.fleets().stream()
                .filter(FleetRecord::isOfSessions)
                .map(FleetRecord::findings)
                .forEach(findings::addAll);
        return next.withSchedule(schedule.toBuilder()
                .findings(findings.stream().distinct().toList())
                .savings(DaySavings.of(whole, schedule.dispatch(), frozen, schedule.savings(), solver))
                .build());
    }

    /** Null after a change of algorithm, whose own schedule is then wanted. */
    private static @Nullable Revision ofSameAlgorithm(@Nullable Revision last, DispatchCase whole) {
        String algorithm = whole.solver().algorithm();
        return last != null && last.schedule().solver().algorithm().equalsIgnoreCase(algorithm) ? last : null;
    }

    private static List<Remainder.Measurement> readings(Day day) {
        long known = day.revisionBasis().position(Kind.TELEMETRY);
        return day.entries(Kind.TELEMETRY).stream()
                .sorted(Comparator.comparingLong(Entry::position))
                .flatMap(entry ->
                        Telemetry.of(entry)
                                .map(measured -> new Remainder.Measurement(measured, entry.position() > known))
                                .stream())
                .toList();
    }

    private ObjectNode heading(Day day, long number, Instant asOf, ObjectNode inputs, List<Trigger> triggers) {
        ObjectNode json = Json.object()
                .put("system", day.id().system())
                .put("date", day.id().date().toString())
                .put("revision", number)
                .put("createdAt", clock.instant().toString())
                .put("asOf", asOf.toString());
        json.set("inputs", inputs);
        ArrayNode list = json.putArray("triggers");
        for (Trigger trigger : triggers) {
            ObjectNode item = list.addObject().put("input", trigger.input());
            if (!trigger.id().isEmpty()) {
                item.put("id", trigger.id());
            }
            item.put("version", trigger.version());
        }
        return json;
    }
}
