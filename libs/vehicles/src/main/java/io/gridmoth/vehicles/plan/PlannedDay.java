package io.gridmoth.vehicles.plan;

import io.gridmoth.model.DispatchCase;
import io.gridmoth.model.Fleet;
import io.gridmoth.model.Schedule;
import io.gridmoth.model.Series;
import io.gridmoth.model.Shortfall;
import io.gridmoth.model.verify.Verifier;
import io.gridmoth.vehicles.Session;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.function.Function;

/**
 * A day that was solved together with its vehicles, in one process.
 *
 * @param problem the case with the vehicles' fleet in it
 * @param regroupings how often the vehicles were pooled again at a schedule's prices
 */
public record PlannedDay(DispatchCase problem, Schedule schedule, List<ChargingPlan> plans, int regroupings) {
    public PlannedDay {
        plans = List.copyOf(plans);
    }

    /** Aggregates, solves and splits, and regroups for as long as that promises a gain. Returns the best round. */
    public static PlannedDay solve(
            DispatchCase base,
            Aggregator aggregator,
            Collection<Session> sessions,
            Function<DispatchCase, Schedule> solver) {
        PlannedDay newest = round(base, aggregator.aggregate(sessions), solver, 0);
        PlannedDay best = newest;
        for (int done = 0; done < Aggregator.MOST_REGROUPINGS; done++) {
            Aggregation next = aggregator
                    .continuing(newest.plans, 0)
                    .guidedBy(ChargingPrices.of(base.system(), newest.schedule, aggregator.fleet()), done)
                    .aggregate(sessions);
            if (!next.worthRegrouping()) {
                break;
            }
            newest = round(base, next, solver, done + 1);
            best = newest.beats(best) ? newest : best;
        }
        return best;
    }

    private static PlannedDay round(
            DispatchCase base, Aggregation cars, Function<DispatchCase, Schedule> solver, int regroupings) {
        List<Fleet> fleets = new ArrayList<>(base.fleets());
        fleets.removeIf(fleet -> fleet.id().equals(cars.fleet().id()));
        fleets.add(cars.fleet());
        DispatchCase problem = base.withFleets(fleets);
        Schedule schedule = solver.apply(problem);
        List<ChargingPlan> plans = cars.split(schedule.dispatch())
                .orElseThrow(() -> new IllegalStateException("The schedule breaks the limits of the fleet's groups"));
        return new PlannedDay(problem, schedule, plans, regroupings);
    }

    /** By the mismatch, then the lacking reserve, and then the objective. */
    private boolean beats(PlannedDay other) {
        for (Function<Shortfall, Series> kind :
                List.<Function<Shortfall, Series>>of(Shortfall::powerMw, Shortfall::reserveMw)) {
            double lessMw = other.total(kind) - total(kind);
            if (Math.abs(lessMw) > Verifier.TOLERANCE_MW) {
                return lessMw > 0;
            }
        }
        return schedule.totals().objective() < other.schedule.totals().objective();
    }

    private double total(Function<Shortfall, Series> kind) {
        return Arrays.stream(kind.apply(schedule.shortfall()).toArray(schedule.periods()))
                .map(Math::abs)
                .sum();
    }
}
