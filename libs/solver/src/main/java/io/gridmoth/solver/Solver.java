package io.gridmoth.solver;

import io.gridmoth.model.Dispatch;
import io.gridmoth.model.DispatchCase;
import io.gridmoth.model.FleetGroups;
import io.gridmoth.model.Front;
import io.gridmoth.model.InvalidInputException;
import io.gridmoth.model.Savings;
import io.gridmoth.model.Scenario;
import io.gridmoth.model.Schedule;
import io.gridmoth.model.validation.CaseValidator;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Solves cases, and returns only what the verifier has checked.
 *
 * <pre>{@code
 * Schedule schedule = Solver.auto().solve(problem);
 * }</pre>
 *
 * A solver has no state, so one may serve many threads.
 */
public final class Solver {
    private static final int MOST_POINTS = 1000;

    private final Algorithm algorithm;

    private Solver(Algorithm algorithm) {
        this.algorithm = algorithm;
    }

    public static Solver auto() {
        return using(new Auto());
    }

    public static Solver using(Algorithm algorithm) {
        return new Solver(algorithm);
    }

    /** Solves with the case's own time limit and seed. */
    public Schedule solve(DispatchCase problem) {
        return solve(problem, SolveOptions.of(problem.solver()));
    }

    /**
     * Solves the forecast, each scenario, and the day with uncontrolled charging if a fleet states it. They share the
     * time limit; each gets the full number of evaluations.
     *
     * @throws InvalidInputException if the case is not valid
     */
    public Schedule solve(DispatchCase problem, SolveOptions options) {
        TimeShares time = new TimeShares(options);
        CaseValidator.validate(problem);
        List<Scenario> scenarios = problem.forecast().scenarios();
        Optional<DispatchCase> baseline = Savings.baseline(problem);
        int left = scenarios.size() + (baseline.isPresent() ? 1 : 0);
        // The forecast's schedule is the one that is followed, and the others start from it.
        Schedule schedule = solveOne(problem, time.next(problem, 1.0 / Math.min(3, 1 + left), left));
        List<Schedule.Outcome> outcomes = new ArrayList<>();
        double expectedCost = 0;
        for (Scenario scenario : scenarios) {
            Schedule outcome = solveOne(
                    problem.withForecast(problem.forecast().under(scenario)),
                    besides(schedule, time.next(problem, 1.0 / left, --left)));
            outcomes.add(new Schedule.Outcome(scenario.probability(), outcome));
            expectedCost += scenario.probability() * outcome.totals().cost();
        }
        Savings savings = baseline.isEmpty()
                ? null
                : Savings.of(problem, schedule, solveOne(baseline.get(), besides(schedule, time.next(problem, 1, 0))));
        return Schedules.whole(schedule, outcomes, outcomes.isEmpty() ? null : expectedCost, time.seconds())
                .withSavings(savings);
    }

    /**
     * Up to {@code points} schedules that trade cost against emission, for the forecast alone.
     *
     * @throws InvalidInputException if the case is not valid, or the algorithm gives no front
     */
    public Front pareto(DispatchCase problem, SolveOptions options, int points) {
        long start = System.nanoTime();
        TimeShares time = new TimeShares(options);
        CaseValidator.validate(problem);
        if (points < 2 || points > MOST_POINTS) {
            throw new InvalidInputException("points", points + " is not between 2 and " + MOST_POINTS + ".");
        }
        List<Proposal> front =
                algorithm.front(asSearched(problem), flat(problem, time.next(problem, 1, points - 1)), points);
        return Fronts.of(front.stream()
                .map(proposal -> Schedules.verified(problem, proposal, algorithm.name(), options, start))
                .toList());
    }

    private Schedule solveOne(DispatchCase problem, SolveOptions options) {
        long start = System.nanoTime();
        Proposal proposal = algorithm.search(asSearched(problem), flat(problem, options));
        return Schedules.verified(problem, proposal, algorithm.name(), options, start);
    }

    private DispatchCase asSearched(DispatchCase problem) {
        return algorithm instanceof Auto ? problem : FleetGroups.expand(problem);
    }

    private static SolveOptions flat(DispatchCase problem, SolveOptions options) {
        Dispatch warmStart = options.warmStart();
        return warmStart == null ? options : options.withWarmStart(FleetGroups.expand(problem, warmStart));
    }

    private static SolveOptions besides(Schedule main, SolveOptions options) {
        return options.withWarmStart(main.dispatch()).withProgress(step -> {}).withStages(report -> {});
    }
}
