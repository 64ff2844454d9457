package io.gridmoth.vehicles.plan;

import io.gridmoth.model.Dispatch;
import io.gridmoth.model.DispatchCase;
import io.gridmoth.model.Finding;
import io.gridmoth.model.Fleet;
import io.gridmoth.model.Forecast;
import io.gridmoth.model.Schedule;
import io.gridmoth.model.Series;
import io.gridmoth.model.Shortfall;
import io.gridmoth.model.validation.Limits;
import io.gridmoth.vehicles.DayGrid;
import io.gridmoth.vehicles.FleetSettings;
import io.gridmoth.vehicles.Session;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Plans sessions with a case of whole days, in one process: aggregates, solves and splits, and regroups for as long as
 * that promises a gain. Unless they are known, the days around the case are taken to be like its first and its last.
 */
public final class Planner {
    /** Days further back are not planned to find out what a vehicle has gained. */
    private static final int MOST_DAYS_BEFORE = 7;

    /** A solve of the case and the periods ahead, and its plans. */
    private record Round(Aggregation cars, GivingWay.Result solved, List<ChargingPlan> plans, int regroupings) {}

    private final String fleet;
    private final Function<DispatchCase, Schedule> solver;
    private FleetSettings settings = FleetSettings.NONE;
    private int mostGroups = Aggregator.DEFAULT_GROUPS;
    private @Nullable List<ChargingPlan> dayBefore;
    private Function<DayGrid, @Nullable Forecast> otherDays = day -> null;

    public Planner(String fleet, Function<DispatchCase, Schedule> solver) {
        this.fleet = fleet;
        this.solver = solver;
    }

    public Planner settings(FleetSettings value) {
        settings = value;
        return this;
    }

    public Planner mostGroups(int count) {
        mostGroups = count;
        return this;
    }

    /** The plans that end where the case begins. */
    public Planner after(List<ChargingPlan> plans) {
        dayBefore = plans;
        return this;
    }

    /** Gives the forecast of a day before or after the case, or null if that is not known. */
    public Planner knowing(Function<DayGrid, @Nullable Forecast> forecasts) {
        otherDays = forecasts;
        return this;
    }

    /** @param days the case's periods */
    public PlannedDays plan(DispatchCase problem, DayGrid days, Collection<Session> sessions) {
        List<String> warnings = new ArrayList<>();
        List<Fleet> others = new ArrayList<>(problem.fleets());
        others.removeIf(other -> other.id().equals(fleet));
        DispatchCase base = problem.withFleets(others);
        List<ChargingPlan> before = dayBefore;
        long early = stayingAt(days.startOf(0), sessions);
        if (before == null && early > 0) {
            DayGrid first = days.dayBefore().dayAfter();
            before = assumedBefore(base, first, base.forecast().slice(0, first.periods()), sessions, MOST_DAYS_BEFORE);
            warnings.add(vehicles(early) + " came before " + days.start().toLocalDate()
                    + ". What was charged by then is assumed, by planning the day before "
                    + (otherDays.apply(days.dayBefore()) == null ? "with this day's prices." : "with its prices."));
        }
        Forecast tomorrow = otherDays.apply(days.dayAfter());
        Outlook outlook = new Outlook(base.system(), base.objective(), base.forecast(), tomorrow);
        Round best = bestRound(base, outlook, days, sessions, before);
        GivingWay.Result day = best.solved();
        Schedule whole = day.schedule();
        List<Finding> findings = new ArrayList<>(best.cars().findings());
        List<ChargingPlan> plans = best.plans();
        if (whole.periods() > days.periods()) {
            if (tomorrow == null) {
                warnings.add(vehicles(stayingAt(days.startOf(days.periods()), sessions))
                        + " will stay past midnight, and the next day is not known. Its prices are taken to be those"
                        + " of the day before it.");
            }
            whole.findings().stream()
                    .filter(finding -> finding.code().equals(GivingWay.CODE))
                    .forEach(findings::add);
            day = alone(base, days, day);
            whole = day.schedule().followedBy(whole.slice(days.periods(), whole.periods()), days.periods());
            plans = best.cars()
                    .split(whole.dispatch())
                    .orElseThrow(() -> new IllegalStateException("The vehicles cannot follow the day's schedule"));
        }
        return new PlannedDays(
                day.problem(),
                GivingWay.withFindings(day.schedule(), findings),
                best.cars().priced(plans, whole, outlook),
                best.regroupings(),
                warnings);
    }

    /** The plans that a run for the day before {@code next} would have made. Unless it is known, it is like that day. */
    private List<ChargingPlan> assumedBefore(
            DispatchCase base, DayGrid next, Forecast nextForecast, Collection<Session> sessions, int mostDays) {
        DayGrid day = next.dayBefore();
        Forecast known = otherDays.apply(day);
        Forecast forecast = known != null ? known : LookAhead.copied(nextForecast, next, day);
        // Further back, only a vehicle that stays through the whole day carries anything forward.
        Instant reaches = mostDays == MOST_DAYS_BEFORE ? day.startOf(0) : next.startOf(0);
        boolean carries = sessions.stream()
                .anyMatch(session -> session.arrival().isBefore(day.startOf(0))
                        && session.departure().isAfter(reaches));
        List<ChargingPlan> before =
                carries && mostDays > 1 ? assumedBefore(base, day, forecast, sessions, mostDays - 1) : null;
        DispatchCase problem =
                base.withForecast(forecast).withFleets(day.periods() == base.periods() ? base.fleets() : List.of());
        Outlook outlook = new Outlook(base.system(), base.objective(), forecast, nextForecast.withoutScenarios());
        return bestRound(problem, outlook, day, sessions, before).plans();
    }

    private static int periodsAhead(DispatchCase base, DayGrid days, Collection<Session> sessions) {
        double periods = Math.min(
                Math.ceil(base.solver().lookAheadHours() / days.periodHours()),
                Math.min(days.dayAfter().periods(), Limits.PERIODS - days.periods()));
        return stayingAt(days.startOf(days.periods()), sessions) == 0 ? 0 : (int) periods;
    }

    private Round bestRound(
            DispatchCase base,
            Outlook outlook,
            DayGrid days,
            Collection<Session> sessions,
            @Nullable List<ChargingPlan> before) {
        int ahead = periodsAhead(base, days, sessions);
        Aggregator aggregator = new Aggregator(fleet, days)
                .ahead(ahead)
                .mostGroups(mostGroups)
                .settings(settings)
                .expecting(outlook);
        if (before != null) {
            aggregator.after(before);
        }
        DispatchCase problem = ahead == 0 ? base : continued(base, outlook.tomorrow(), days, ahead);
        Round newest = round(problem, aggregator.aggregate(sessions), ahead, 0)
                .or(() -> round(problem, aggregator.withoutDischarge().aggregate(sessions), ahead, 0))
                .orElseThrow(() -> new IllegalStateException("The schedule breaks the limits of the fleet's groups"));
        Round best = newest;
        for (int done = 0;
                done < Aggregator.MOST_REGROUPINGS
                        && newest.cars().isSurprisedBy(newest.solved().schedule());
                done++) {
            Aggregation next = aggregator
                    .continuing(newest.plans(), 0)
                    .guidedBy(newest.solved().schedule(), done)
                    .aggregate(sessions);
            Optional<Round> tried = next.worthRegrouping() ? round(problem, next, ahead, done + 1) : Optional.empty();
            if (tried.isEmpty()) {
                break;
            }
            newest = tried.get();
            best = beats(newest, best) ? newest : best;
        }
        return best;
    }

    /** The case and the periods ahead. A one-day case's fleets start that day anew, as they state. */
    private static DispatchCase continued(DispatchCase base, @Nullable Forecast known, DayGrid days, int ahead) {
        List<Fleet> copies = new ArrayList<>();
        for (Fleet other : ahead == days.periods() ? base.fleets() : List.<Fleet>of()) {
            copies.add(other.withId("(fleet " + (copies.size() + 1) + " on the next day)"));
        }
        Forecast tomorrow = known == null ? LookAhead.repeated(base.forecast(), days, ahead) : known.slice(0, ahead);
        DispatchCase joined =
                base.withForecast(base.forecast().withoutScenarios()).followedBy(tomorrow, copies);
        return joined.withFleets(joined.fleets().stream()
                .map(other -> other.withUncontrolledMw(null))
                .toList());
    }

    private Optional<Round> round(DispatchCase problem, Aggregation cars, int ahead, int regroupings) {
        // Savings are of the days alone, so a longer case needs no solve for them.
        GivingWay.Result solved = GivingWay.solve(
                with(problem, cars.fleet()),
                Set.of(fleet),
                round ->
                        solver.apply(ahead == 0 ? round : with(round, own(round).withUncontrolledMw(null))));
        return cars.split(solved.schedule().dispatch()).map(plans -> new Round(cars, solved, plans, regroupings));
    }

    /** The days solved on their own, but for the vehicles, which end them where the longer schedule has them. */
    private GivingWay.Result alone(DispatchCase base, DayGrid days, GivingWay.Result longer) {
        Dispatch dispatch = longer.schedule().dispatch();
        Fleet cars = LookAhead.cut(
                own(longer.problem()), days.periods(), longer.problem().periods(), days.periodHours(), dispatch);
        DispatchCase problem = with(base, cars);
        return new GivingWay.Result(problem, solver.apply(problem));
    }

    private Fleet own(DispatchCase problem) {
        return problem.fleets().get(problem.fleets().size() - 1);
    }

    private DispatchCase with(DispatchCase problem, Fleet cars) {
        List<Fleet> fleets = new ArrayList<>(problem.fleets());
        fleets.removeIf(other -> other.id().equals(fleet));
        fleets.add(cars);
        return problem.withFleets(fleets);
    }

    /** By the mismatch, then what the vehicles lack, then the lacking reserve, and then the objective. */
    private static boolean beats(Round one, Round other) {
        List<Function<Round, Double>> lacks = List.of(
                round -> totalKw(round, Shortfall::powerMw),
                round -> round.plans().stream()
                        .mapToDouble(ChargingPlan::shortKwh)
                        .sum(),
                round -> totalKw(round, Shortfall::reserveMw));
        for (Function<Round, Double> lack : lacks) {
            double less = lack.apply(other) - lack.apply(one);
            if (Math.abs(less) > 10 * Aggregation.TOLERANCE) {
                return less > 0;
            }
        }
        return one.solved().schedule().totals().objective()
                < other.solved().schedule().totals().objective();
    }

    private static double totalKw(Round round, Function<Shortfall, Series> kind) {
        Schedule schedule = round.solved().schedule();
        return Arrays.stream(kind.apply(schedule.shortfall()).toArray(schedule.periods()))
                .map(mw -> 1000 * Math.abs(mw))
                .sum();
    }

    private static long stayingAt(Instant midnight, Collection<Session> sessions) {
        return sessions.stream()
                .filter(session -> session.arrival().isBefore(midnight)
                        && session.departure().isAfter(midnight))
                .count();
    }

    private static String vehicles(long count) {
        return count == 1 ? "1 vehicle" : count + " vehicles";
    }
}
