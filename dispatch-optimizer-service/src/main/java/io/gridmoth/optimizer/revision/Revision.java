package io.gridmoth.optimizer.revision;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.gridmoth.events.documents.RevisionRecord;
import io.gridmoth.events.documents.SystemDay;
import io.gridmoth.events.log.Entry;
import io.gridmoth.formats.json.CaseJson;
import io.gridmoth.formats.json.Json;
import io.gridmoth.formats.json.ScheduleJson;
import io.gridmoth.model.Dispatch;
import io.gridmoth.model.DispatchCase;
import io.gridmoth.model.Schedule;
import io.gridmoth.model.Series;
import io.gridmoth.model.Shortfall;
import io.gridmoth.model.Totals;
import io.gridmoth.model.verify.Verifier;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * A whole day's schedule, with all that the next revision needs.
 *
 * @param problem the periods after the frozen ones; null if there are none
 * @param start the units before those periods
 * @param past the totals of the frozen periods
 * @param correctionMwh how far each fleet's energy was known to lie from what its own data and the schedule give
 * @param ahead null if the day was solved alone
 */
record Revision(
        SystemDay day,
        int frozenPeriods,
        @Nullable DispatchCase problem,
        Map<String, UnitState> start,
        Schedule schedule,
        DayProfile profile,
        Past past,
        Map<String, Double> correctionMwh,
        SystemState end,
        @Nullable PlanAhead ahead) {
    record Past(double cost, double startCost, double emission) {
        static final Past NONE = new Past(0, 0, 0);
    }

    static Revision read(RevisionRecord record) {
        JsonNode served = record.schedule();
        JsonNode carry = record.carry();
        Revision read = new Revision(
                new SystemDay(
                        LocalDate.parse(served.path("date").asText()),
                        ZoneId.of(served.path("timeZone").asText()),
                        served.path("periodMinutes").asInt()),
                served.path("frozenPeriods").asInt(),
                record.problem().isMissingNode() ? null : CaseJson.readStored(record.problem()),
                UnitState.read(carry.path("start")),
                ScheduleJson.read(served),
                DayProfile.read(served),
                new Past(
                        carry.path("pastCost").asDouble(),
                        carry.path("pastStartCost").asDouble(),
                        carry.path("pastEmission").asDouble()),
                SystemState.numbers(carry.path("correctionMwh")),
                SystemState.read(carry.path("end")),
                PlanAhead.read(record));
        return carry.has("start") ? read : read.withStatesFromOutput();
    }

    static SystemState endOf(Entry revision) {
        JsonNode end = revision.event().payload().tree("/carry/end");
        return end.has("units")
                ? SystemState.read(end)
                : read(RevisionRecord.of(revision)).end();
    }

    /** The record whose served schedule starts with the given fields. */
    RevisionRecord write(ObjectNode served) {
        served.put("start", DateTimeFormatter.ISO_OFFSET_DATE_TIME.format(day.startOf(0)))
                .put("timeZone", day.zone().getId())
                .put("periodMinutes", day.periodMinutes())
                .put("frozenPeriods", frozenPeriods);
        if (ahead != null) {
            served.set("lookAhead", ahead.summary(day.periodMinutes()));
        }
        served.setAll(ScheduleJson.write(schedule));
        profile.writeTo(served);
        ObjectNode carry = Json.object()
                .put("pastCost", past.cost())
                .put("pastStartCost", past.startCost())
                .put("pastEmission", past.emission());
        carry.set("correctionMwh", SystemState.write(correctionMwh));
        carry.set("start", UnitState.write(start));
        carry.set("end", end.write());
        if (ahead != null) {
            carry.set("ahead", ScheduleJson.write(ahead.schedule()));
        }
        return new RevisionRecord(
                served, problem == null ? JsonNodeFactory.instance.missingNode() : CaseJson.write(problem), carry);
    }

    Revision withSchedule(Schedule other) {
        return new Revision(day, frozenPeriods, problem, start, other, profile, past, correctionMwh, end, ahead);
    }

    boolean hasPeriodsOf(SystemDay other) {
        return day.start().equals(other.start())
                && day.end().equals(other.end())
                && day.periodMinutes() == other.periodMinutes();
    }

    /** The state once so many periods have run, which are no fewer than the frozen ones. */
    SystemState stateAfter(int periods) {
        return problem == null
                ? end
                : SystemState.after(problem, start, solved(problem, day.periods()), periods - frozenPeriods);
    }

    /** This revision with its starts in a period that has begun as they were measured. */
    Revision withStartsCorrected(List<InitialUnits.StartCorrection> corrections, int period) {
        DayProfile corrected = profile;
        double addedCost = 0;
        for (InitialUnits.StartCorrection measured : corrections) {
            boolean counted =
                    profile.starts().getOrDefault(measured.unit(), Series.ZERO).at(period) != 0;
            if (measured.happened() != counted) {
                double cost = measured.happened()
                        ? measured.cost()
                        : -Math.min(
                                measured.cost(), corrected.startCostByPeriod().at(period));
                corrected = corrected.withStart(measured.unit(), period, measured.happened(), cost);
                addedCost += cost;
            }
        }
        Past paid = new Past(past.cost() + addedCost, past.startCost() + addedCost, past.emission());
        return new Revision(day, frozenPeriods, problem, start, schedule, corrected, paid, correctionMwh, end, ahead);
    }

    /** The totals of so many periods, each at the costs that it was scheduled with. */
    Past pastAfter(int periods) {
        if (problem == null || periods == frozenPeriods) {
            return past;
        }
        int count = periods - frozenPeriods;
        // Flows cost nothing, and take long to compute.
        DispatchCase ran = problem.withSystem(
                        problem.system().toBuilder().network(null).build())
                .withFleets(problem.fleets().stream()
                        .map(fleet -> fleet.slice(0, count))
                        .toList())
                .withForecast(problem.forecast().slice(0, count));
        Totals totals = Verifier.verify(ran, solved(ran, periods), Shortfall.NONE, Double.POSITIVE_INFINITY)
                .totals();
        return new Past(
                past.cost() + totals.cost(),
                past.startCost() + totals.startCost(),
                past.emission() + totals.emission());
    }

    private Dispatch solved(DispatchCase assets, int to) {
        return schedule.dispatch().only(assets).slice(frozenPeriods, to);
    }

    /** Release 0.1.0 stored the output of the units that were on, but not their hours. */
    private Revision withStatesFromOutput() {
        Map<String, UnitState> before = problem == null
                ? Map.of()
                : statesFromOutput(SystemState.statedBy(problem).powerMw().keySet(), frozenPeriods);
        SystemState last =
                new SystemState(end.powerMw(), statesFromOutput(end.powerMw().keySet(), day.periods()), end.stores());
        return new Revision(day, frozenPeriods, problem, before, schedule, profile, past, correctionMwh, last, ahead);
    }

    /** The states after so many periods, each lasting for as long as the unit's output bears it out. */
    private Map<String, UnitState> statesFromOutput(Set<String> on, int periods) {
        Map<String, UnitState> states = new TreeMap<>();
        schedule.dispatch().powerMw().forEach((id, mw) -> {
            int first = periods;
            while (first > 0 && (mw.at(first - 1) != 0) == on.contains(id)) {
                first--;
            }
            // A unit that is on at 0 MW tells nothing of its start.
            boolean known = first > 0 && first < periods;
            if (periods > 0 || on.contains(id)) {
                states.put(
                        id,
                        UnitState.lasting(
                                on.contains(id),
                                known ? (periods - first) * day.periodMinutes() / 60.0 : Double.POSITIVE_INFINITY));
            }
        });
        return states;
    }
}
