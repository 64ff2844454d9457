package io.gridmoth.optimizer.revision;

import io.gridmoth.events.documents.SystemDay;
import io.gridmoth.model.Dispatch;
import io.gridmoth.model.DispatchCase;
import io.gridmoth.model.Finding;
import io.gridmoth.model.Forecast;
import io.gridmoth.model.Objective;
import io.gridmoth.model.Schedule;
import io.gridmoth.model.Series;
import io.gridmoth.model.Shortfall;
import io.gridmoth.model.Status;
import io.gridmoth.model.Totals;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Joins the frozen periods of the last revision to a schedule of the remaining ones. */
final class WholeDay {
    private static final Pattern PERIODS = Pattern.compile("\\b([Pp])eriods? (\\d{1,3})(?: to (\\d{1,3}))?\\b");
    private static final DateTimeFormatter CLOCK = DateTimeFormatter.ofPattern("HH:mm", Locale.ROOT);

    private final SystemDay day;
    private final int frozen;
    private final int periods;
    private final @Nullable Revision last;
    private final Revision.Past past;

    /** @param last not null if any period is frozen */
    WholeDay(SystemDay day, int frozen, @Nullable Revision last) {
        this.day = day;
        this.frozen = frozen;
        this.periods = day.periods();
        this.last = frozen == 0 ? null : last;
        this.past = this.last == null ? Revision.Past.NONE : this.last.pastAfter(frozen);
    }

    Revision with(Remainder remainder, Schedule rest) {
        DispatchCase problem = remainder.problem();
        return new Revision(
                day,
                frozen,
                problem,
                join(problem, rest, remainder.findings()),
                profile(problem, rest),
                past,
                remainder.correctionMwh(),
                SystemState.after(problem, rest.dispatch(), problem.periods()));
    }

    /** The weighted fluctuation of the step into the first open period, which their case knows nothing of. */
    double entryCost(DispatchCase problem, Dispatch rest) {
        if (last == null) {
            return 0;
        }
        double stepMw = DayProfile.of(problem, rest).residualMw(rest, 0)
                - last.profile().residualMw(last.schedule().dispatch(), frozen - 1);
        return problem.objective().fluctuationWeight() * stepMw * stepMw;
    }

    /** The last revision again, for a write that came after the last period began. */
    Revision unchanged() {
        Revision before = Objects.requireNonNull(last);
        Schedule old = before.schedule();
        List<Finding> findings = frozenFindings(old);
        findings.add(new Finding("DAY_FROZEN", null, "Every period has begun, so the schedule stays as it was."));
        Schedule schedule = new Schedule(
                old.caseName(),
                old.status(),
                old.dispatch(),
                old.lossMw(),
                old.pricePerMwh(),
                old.shortfall(),
                old.totals(),
                old.scenarios(),
                findings,
                new Schedule.Run(old.solver().algorithm(), old.solver().seed(), 0, 0));
        return new Revision(day, frozen, null, schedule, before.profile(), past, before.correctionMwh(), before.end());
    }

    private DayProfile profile(DispatchCase problem, Schedule rest) {
        return (last == null ? DayProfile.NONE : last.profile())
                .followedBy(DayProfile.of(problem, rest.dispatch()), frozen, periods);
    }

    private Schedule join(DispatchCase problem, Schedule rest, List<Finding> more) {
        Schedule old = last == null ? rest : last.schedule();
        List<Finding> findings = frozenFindings(old);
        Stream.concat(more.stream(), rest.findings().stream())
                .map(this::onTheClock)
                .forEach(findings::add);
        List<Schedule.Outcome> outcomes = new ArrayList<>();
        for (int k = 0; k < rest.scenarios().size(); k++) {
            Forecast forecast =
                    problem.forecast().under(problem.forecast().scenarios().get(k));
            Schedule.Outcome outcome = rest.scenarios().get(k);
            outcomes.add(new Schedule.Outcome(
                    outcome.probability(), join(problem.withForecast(forecast), outcome.schedule(), List.of())));
        }
        Dispatch dispatch = join(old.dispatch(), rest.dispatch());
        boolean fellShort = IntStream.range(0, frozen)
                .anyMatch(t -> old.shortfall().powerMw().at(t) != 0
                        || old.shortfall().heatMw().at(t) != 0);
        return new Schedule(
                rest.caseName(),
                fellShort ? Status.SHORTFALL : rest.status(),
                dispatch,
                join(old.lossMw(), rest.lossMw()),
                join(old.pricePerMwh(), rest.pricePerMwh()),
                new Shortfall(
                        join(old.shortfall().powerMw(), rest.shortfall().powerMw()),
                        join(old.shortfall().heatMw(), rest.shortfall().heatMw())),
                frozen == 0 ? rest.totals() : totals(problem, rest, dispatch, fellShort),
                outcomes,
                findings,
                rest.solver(),
                rest.savings());
    }

    private Totals totals(DispatchCase problem, Schedule rest, Dispatch dispatch, boolean fellShort) {
        Objective weights = problem.objective();
        DayProfile profile = profile(problem, rest);
        Totals open = rest.totals();
        double given = weights.costWeight() * past.cost() + weights.emissionWeight() * past.emission();
        double fluctuation = profile.fluctuation(dispatch, periods);
        // The step into the first open period is not given if a fleet can change it, so the bound counts it as 0.
        double givenFluctuation = profile.fluctuation(dispatch, problem.fleets().isEmpty() ? frozen + 1 : frozen);
        double objective = open.objective() + given + weights.fluctuationWeight() * (fluctuation - open.fluctuation());
        Double bound = open.lowerBound();
        Double expected = open.expectedCost();
        return new Totals(
                objective,
                past.cost() + open.cost(),
                past.emission() + open.emission(),
                fluctuation,
                bound == null || fellShort
                        ? null
                        : Math.min(objective, bound + given + weights.fluctuationWeight() * givenFluctuation),
                expected == null ? null : past.cost() + expected);
    }

    private Dispatch join(Dispatch old, Dispatch rest) {
        Map<String, Map<String, Series>> groups = new LinkedHashMap<>();
        rest.groupMw().forEach((fleet, rows) -> {
            Map<String, Series> joined =
                    Slices.join(old.groupMw().getOrDefault(fleet, Map.of()), rows, frozen, periods);
            joined.keySet().retainAll(rows.keySet());
            groups.put(fleet, joined);
        });
        return new Dispatch(
                Slices.join(old.powerMw(), rest.powerMw(), frozen, periods),
                Slices.join(old.heatMw(), rest.heatMw(), frozen, periods),
                Slices.join(old.fleetMw(), rest.fleetMw(), frozen, periods),
                groups);
    }

    private Series join(Series old, Series rest) {
        return Slices.join(old, rest, frozen, periods);
    }

    private List<Finding> frozenFindings(Schedule old) {
        return old.findings().stream()
                .filter(finding -> finding.period() != null && finding.period() < frozen)
                .collect(Collectors.toCollection(ArrayList::new));
    }

    /** The solver counts the open periods from 1, and a planner reads the clock. */
    private Finding onTheClock(Finding finding) {
        String message = PERIODS.matcher(finding.message()).replaceAll(match -> {
            String article = match.group(1).equals("P") ? "The" : "the";
            String from = clock(frozen + Integer.parseInt(match.group(2)) - 1);
            return match.group(3) == null
                    ? article + " period from " + from
                    : article + " periods from " + from + " to " + clock(frozen + Integer.parseInt(match.group(3)));
        });
        return new Finding(finding.code(), finding.period() == null ? null : frozen + finding.period(), message);
    }

    private String clock(int period) {
        ZonedDateTime time = day.startOf(period);
        boolean repeated =
                day.zone().getRules().getValidOffsets(time.toLocalDateTime()).size() > 1;
        return period == periods ? "24:00" : CLOCK.format(time) + (repeated ? " (" + time.getOffset() + ")" : "");
    }
}
