package io.gridmoth.optimizer.revision;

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
import io.gridmoth.formats.json.SystemDocument;
import io.gridmoth.metaheuristics.Algorithms;
import io.gridmoth.model.Dispatch;
import io.gridmoth.model.DispatchCase;
import io.gridmoth.model.Finding;
import io.gridmoth.model.Fleet;
import io.gridmoth.model.Forecast;
import io.gridmoth.model.InvalidInputException;
import io.gridmoth.model.PowerSystem;
import io.gridmoth.model.Schedule;
import io.gridmoth.model.Status;
import io.gridmoth.model.validation.CaseValidator;
import io.gridmoth.optimizer.day.Day;
import io.gridmoth.optimizer.day.DayInputChecks;
import io.gridmoth.optimizer.day.Telemetry;
import io.gridmoth.optimizer.day.Trigger;
import io.gridmoth.solver.SolveOptions;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Makes the record of a day's next revision. */
public final class Reviser {
    /** The share of the time limit that each solve with the published commitment held may take on top. */
    private static final double HELD_TIME_SHARE = 0.25;

    private static final double HELD_SECONDS_IF_CUT = 0.5;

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
        DispatchCase whole = join(day, system.document(), calendar);
        List<Trigger> triggers = day.triggers();
        Instant asOf = triggers.stream()
                .map(Trigger::asOf)
                .max(Comparator.naturalOrder())
                .orElseGet(clock::instant);
        Entry lastEntry = day.revision();
        Revision last = lastEntry == null ? null : Revision.read(RevisionRecord.of(lastEntry));
        Revision comparable = last != null && last.hasPeriodsOf(calendar) ? last : null;
        int frozen = comparable == null ? 0 : calendar.frozenPeriods(comparable.frozenPeriods(), asOf, clock.instant());

        Revision next;
        boolean cut = false;
        if (frozen == whole.periods()) {
            next = new WholeDay(calendar, frozen, comparable).unchanged();
        } else {
            Entry dayBefore = frozen == 0 ? day.dayBefore() : null;
            Remainder remainder = Remainder.of(
                    whole,
                    calendar,
                    frozen,
                    comparable,
                    dayBefore == null ? null : Revision.endOf(dayBefore),
                    readings(day));
            WholeDay wholeDay = new WholeDay(
                    calendar,
                    frozen,
                    comparable == null || frozen == 0
                            ? null
                            : comparable.withStartsCorrected(remainder.startCorrections(), frozen - 1));
            DispatchCase problem = remainder.problem();
            Dispatch published = published(comparable, problem, frozen);
            SolveOptions options =
                    SolveOptions.of(problem.solver()).withThreads(threads).withWarmStart(published);
            Schedule solved = solve(problem, options.withCancelled(cutShort));
            cut = cutShort.getAsBoolean();
            if (cut && isUnfinished(solved) && !abandoned.getAsBoolean()) {
                solved = solve(problem, options.withCancelled(abandoned));
                cut = false;
            }
            requireWithinLimits(solved);
            if (published != null && !abandoned.getAsBoolean()) {
                SolveOptions brief =
                        options.withTimeLimit(heldTimeLimit(problem, cut)).withCancelled(abandoned);
                solved = new ScheduleStabilizer(
                                problem, solved, rest -> wholeDay.entryCost(problem, rest), negligibleGain)
                        .stabilize(published, variant -> solve(variant, brief));
            }
            next = wholeDay.with(remainder, solved);
        }

        long number = day.revisionNumber() + 1;
        ObjectNode served = heading(day, number, asOf, triggers).put("cutShort", cut);
        served.set("changes", last == null ? null : Changes.between(last, next));
        Key key = RevisionRecord.uniqueKey(day.id().system(), day.id().date(), number);
        return Event.of(key, next.write(served).write(), asOf)
                .withVersion(number)
                .withBasis(day.basis()
                        .withOutcome(
                                next.end()
                                        .digest(next.schedule().dispatch().on().keySet()),
                                frozen)
                        .header());
    }

    /** The open periods of the last revision; null after a change of algorithm, whose own schedule is then wanted. */
    private static @Nullable Dispatch published(@Nullable Revision last, DispatchCase problem, int frozen) {
        String algorithm = problem.solver().algorithm();
        return last == null || !last.schedule().solver().algorithm().equalsIgnoreCase(algorithm)
                ? null
                : last.schedule().dispatch().only(problem).slice(frozen, frozen + problem.periods());
    }

    private static Schedule solve(DispatchCase problem, SolveOptions options) {
        return Algorithms.solver(problem.solver().algorithm()).solve(problem, options);
    }

    private static Duration heldTimeLimit(DispatchCase problem, boolean cut) {
        double seconds = HELD_TIME_SHARE * problem.solver().timeLimitSeconds();
        return Duration.ofNanos((long) (1e9 * (cut ? Math.min(seconds, HELD_SECONDS_IF_CUT) : seconds)));
    }

    /** A solve that is cut short may cost more, but must not make a day look short or unsolvable. */
    private static boolean isUnfinished(Schedule schedule) {
        return withScenarios(schedule)
                .anyMatch(one -> one.status() == Status.INFEASIBLE
                        || one.findings().stream()
                                .anyMatch(finding -> finding.code().equals("SHORTFALL_UNPROVED")));
    }

    private static void requireWithinLimits(Schedule schedule) {
        Schedule outside = withScenarios(schedule)
                .filter(one -> one.status() == Status.INFEASIBLE)
                .findFirst()
                .orElse(null);
        if (outside != null) {
            throw new SolveFailedException(schedule.solver().algorithm()
                    + " ended outside the limits. Give it more time, or use the algorithm auto. "
                    + outside.findings().stream().limit(3).map(Finding::message).collect(Collectors.joining(" ")));
        }
    }

    private static Stream<Schedule> withScenarios(Schedule schedule) {
        return Stream.concat(Stream.of(schedule), schedule.scenarios().stream().map(Schedule.Outcome::schedule));
    }

    private static DispatchCase join(Day day, SystemDocument document, SystemDay calendar) {
        PowerSystem system = document.system();
        int periods = calendar.periods();
        Forecast forecast = DayInputChecks.within(
                "forecast", () -> DayForecast.of(day.entries()).read(system, periods));
        List<Fleet> fleets = day.fleets().stream()
                .map(entry -> DayInputChecks.within(
                        "fleets." + entry.key().id(), () -> FleetRecord.read(entry, system, calendar, forecast)))
                .toList();
        String name = day.id().system() + " " + day.id().date();
        DispatchCase whole =
                new DispatchCase(name, null, system, forecast, fleets, document.objective(), document.solver());
        CaseValidator.validate(whole);
        return whole;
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

    private ObjectNode heading(Day day, long number, Instant asOf, List<Trigger> triggers) {
        ObjectNode json = Json.object()
                .put("system", day.id().system())
                .put("date", day.id().date().toString())
                .put("revision", number)
                .put("createdAt", clock.instant().toString())
                .put("asOf", asOf.toString());
        json.set("inputs", day.versions());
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
