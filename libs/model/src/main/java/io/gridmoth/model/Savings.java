package io.gridmoth.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * What a schedule saves against one in which every vehicle charges on arrival. A negative figure is a rise.
 *
 * @param peakMw the fall in the highest sum of load and fleets
 * @param uncontrolledShortfallMwh the mismatch that uncontrolled charging would leave, which has no cost or emission
 */
public record Savings(double cost, double emission, double peakMw, double uncontrolledShortfallMwh) {
    /** The case with each fleet that states its uncontrolled charging held to it; empty if none does. */
    public static Optional<DispatchCase> baseline(DispatchCase problem) {
        if (problem.fleets().isEmpty() || problem.fleets().stream().allMatch(fleet -> fleet.uncontrolledMw() == null)) {
            return Optional.empty();
        }
        List<Fleet> fleets = new ArrayList<>();
        for (Fleet fleet : problem.fleets()) {
            Series mw = fleet.uncontrolledMw();
            fleets.add(
                    mw == null
                            ? fleet
                            : Fleet.fixed(
                                            fleet.id(),
                                            mw.toArray(problem.periods()),
                                            problem.system().periodHours())
                                    .toBuilder()
                                    .bus(fleet.bus())
                                    .build());
        }
        return Optional.of(
                problem.withFleets(fleets).withForecast(problem.forecast().withoutScenarios()));
    }

    /** Compares a case's schedule with that of its {@link #baseline}. */
    public static Savings of(DispatchCase problem, Schedule schedule, Schedule baseline) {
        double mismatchMw = Arrays.stream(baseline.shortfall().powerMw().toArray(problem.periods()))
                .map(Math::abs)
                .sum();
        return new Savings(
                baseline.totals().cost() - schedule.totals().cost(),
                baseline.totals().emission() - schedule.totals().emission(),
                peak(problem, baseline.dispatch()) - peak(problem, schedule.dispatch()),
                mismatchMw * problem.system().periodHours());
    }

    private static double peak(DispatchCase problem, Dispatch dispatch) {
        return IntStream.range(0, problem.periods())
                .mapToDouble(t -> problem.forecast().loadMw().at(t)
                        + dispatch.fleetMw().values().stream()
                                .mapToDouble(row -> row.at(t))
                                .sum())
                .max()
                .orElse(0);
    }
}
