package io.gridmoth.optimizer.revision;

import io.gridmoth.events.documents.SystemDay;
import io.gridmoth.formats.schedule.ClockWording;
import io.gridmoth.model.Dispatch;
import io.gridmoth.model.DispatchCase;
import io.gridmoth.model.Finding;
import io.gridmoth.model.Forecast;
import io.gridmoth.model.Message;
import io.gridmoth.model.Objective;
import io.gridmoth.model.Schedule;
import io.gridmoth.model.Series;
import io.gridmoth.model.Status;
import io.gridmoth.model.Totals;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Joins the frozen periods of the last revision to a schedule of the remaining ones. */
final class WholeDay {
    private static final double ROUNDING_SHARE = 1e-12;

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

    /** @param whole the day as its inputs state it */
    Revision with(DispatchCase whole, Remainder remainder, Solved open, @Nullable PlanAhead ahead) {
        DispatchCase problem = open.problem();
        Schedule rest = open.schedule();
        return new Revision(
                day,
                frozen,
                problem,
                remainder.start(),
                join(problem, rest, remainder.findings()),
                profile(problem, rest),
                past,
                remainder.correctionMwh(),
                SystemState.after(problem, remainder.start(), rest.dispatch(), problem.periods())
                        .endingDay(whole),
                ahead);
    }

    /** The weighted fluctuation of the step into the first open period, which their case knows nothing of. */
    double entryCost(DispatchCase problem, Dispatch rest) {
        if (last == null || problem.objective().fluctuationWeight() == 0) {
            return 0;
        }
        double stepMw = DayProfile.of(problem, rest).residualMw(rest, 0)
                - last.profile().residualMw(last.schedule().dispatch(), frozen - 1);
        return problem.objective().fluctuationWeight() * stepMw * stepMw;
    }

    /** The last revision again, for a write that came after the last period began. Only its starts may differ. */
    Revision unchanged(Objective weights, @Nullable PlanAhead ahead) {
        Revision before = Objects.requireNonNull(last);
        Schedule old = before.schedule();
        List<Finding> findings = frozenFindings(old);
        findings.add(new Finding("DAY_FROZEN", null, "Every period has begun, so the schedule stays as it was."));
        Schedule schedule = old.toBuilder()
                .findings(findings)
                .totals(withStartCost(old.totals(), before.profile().startCostByPeriod(), weights))
                .solver(new Schedule.Run(old.solver().algorithm(), old.solver().seed(), 0, 0))
                .savings(null)
                .build();
        return new Revision(
                day,
                frozen,
                null,
                Map.of(),
                schedule,
                before.profile(),
                past,
                before.correctionMwh(),
                before.end(),
                ahead);
    }

    private Totals withStartCost(Totals totals, Series startCostByPeriod, Objective weights) {
        double added = Arrays.stream(startCostByPeriod.toArray(periods)).sum() - totals.startCost();
        if (Math.abs(added) <= ROUNDING_SHARE * totals.startCost()) {
            return totals;
        }
        Double bound = totals.lowerBound();
        Double expected = totals.expectedCost();
        return totals.toBuilder()
                .objective(totals.objective() + weights.costWeight() * added)
                .cost(totals.cost() + added)
                .startCost(totals.startCost() + added)
                .lowerBound(bound == null ? null : bound + weights.costWeight() * added)
                .expectedCost(expected == null ? null : expected + added)
                .build();
    }

    private DayProfile profile(DispatchCase problem, Schedule rest) {
        return (last == null ? DayProfile.NONE : last.profile())
                .followedBy(DayProfile.of(problem, rest.dispatch()), frozen, periods);
    }

    private Schedule join(DispatchCase problem, Schedule rest, List<Finding> more) {
        Schedule old = last == null ? rest : last.schedule();
        List<Finding> findings = frozenFindings(old);
        Stream.concat(more.stream(), rest.findings().stream())
                .map(finding -> finding.shifted(frozen).worded(new ClockWording(day.startOf(0), day.periodMinutes())))
                .forEach(findings::add);
        List<Schedule.Outcome> outcomes = new ArrayList<>();
        for (int k = 0; k < rest.scenarios().size(); k++) {
            Forecast forecast =
                    problem.forecast().under(problem.forecast().scenarios().get(k));
            Schedule.Outcome outcome = rest.scenarios().get(k);
            outcomes.add(new Schedule.Outcome(
                    outcome.probability(), join(problem.withForecast(forecast), outcome.schedule(), List.of())));
        }
        Schedule joined = old.followedBy(rest, frozen);
        boolean fellShort = !old.shortfall().slice(0, frozen).isZero();
        return joined.toBuilder()
                .status(fellShort ? Status.SHORTFALL : rest.status())
                .totals(frozen == 0 ? rest.totals() : totals(problem, rest, joined.dispatch(), fellShort))
                .scenarios(outcomes)
                .findings(findings)
                .build();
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
        return open.toBuilder()
                .objective(objective)
                .cost(past.cost() + open.cost())
                .startCost(past.startCost() + open.startCost())
                .emission(past.emission() + open.emission())
                .fluctuation(fluctuation)
                .lowerBound(
                        bound == null || fellShort
                                ? null
                                : Math.min(objective, bound + given + weights.fluctuationWeight() * givenFluctuation))
                .expectedCost(expected == null ? null : past.cost() + expected)
                .build();
    }

    /** Congestion is summed over a solve's periods, so it is reported for the open ones alone. */
    private List<Finding> frozenFindings(Schedule old) {
        return old.findings().stream()
                .filter(finding -> finding.period() != null && finding.period() < frozen)
                .filter(finding -> frozen == periods || !finding.code().equals("CONGESTION"))
                .map(finding -> reachesIntoOpenPeriods(finding, old) ? superseded(finding) : finding)
                .collect(Collectors.toCollection(ArrayList::new));
    }

    /** Whether it came with the last solve, and the shortfall at its period went on past the frozen ones. */
    private boolean reachesIntoOpenPeriods(Finding finding, Schedule old) {
        int first = Objects.requireNonNull(finding.period());
        return last != null
                && frozen < periods
                && first >= last.frozenPeriods()
                && IntStream.rangeClosed(first, frozen)
                        .noneMatch(t -> Mismatch.of(old.shortfall(), t, t + 1).isZero());
    }

    private Finding superseded(Finding finding) {
        Message text = finding.text()
                .and(
                        " That is as it was planned: a later solve has replaced {}.",
                        Message.periods(frozen, periods - 1));
        return new Finding(finding.code(), finding.period(), text)
                .worded(new ClockWording(day.startOf(0), day.periodMinutes()));
    }
}
