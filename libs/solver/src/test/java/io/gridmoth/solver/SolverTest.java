package io.gridmoth.solver;

import static io.gridmoth.solver.Cases.linear;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.gridmoth.model.Dispatch;
import io.gridmoth.model.DispatchCase;
import io.gridmoth.model.Forecast;
import io.gridmoth.model.InvalidInputException;
import io.gridmoth.model.Scenario;
import io.gridmoth.model.Schedule;
import io.gridmoth.model.Series;
import io.gridmoth.model.SolverSettings;
import io.gridmoth.model.Status;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SolverTest {
    @ParameterizedTest
    @CsvSource({"5, 12, 8000", "40, 12, 8000", "120, 96, 700"})
    void aSeedAndEvaluationsGiveOneScheduleOnAnyNumberOfThreads(int units, int periods, long evaluations) {
        DispatchCase problem = Cases.rippled(units, periods);
        Schedule alone =
                Solver.auto().solve(problem, Cases.evaluations(evaluations).withThreads(1));
        Schedule together =
                Solver.auto().solve(problem, Cases.evaluations(evaluations).withThreads(3));

        assertThat(together.dispatch()).isEqualTo(alone.dispatch());
        assertThat(together.totals()).isEqualTo(alone.totals());
        assertThat(together.solver().evaluations()).isEqualTo(alone.solver().evaluations());
    }

    @Test
    void progressStartsWithAFeasibleScheduleAndOnlyImproves() {
        List<Progress> steps = new ArrayList<>();
        Schedule schedule = Solver.auto()
                .solve(Cases.rippled(5, 12), Cases.evaluations(10_000).withProgress(steps::add));

        assertThat(steps).extracting(Progress::objective).isSortedAccordingTo(Comparator.reverseOrder());
        assertThat(steps.get(0).objective()).isGreaterThan(schedule.totals().objective());
        assertThat(steps.get(steps.size() - 1).objective())
                .isCloseTo(schedule.totals().objective(), within(1e-5));
    }

    @Test
    void eachStageReportsInTheCasesOwnCurrency() {
        List<StageReport> reports = new ArrayList<>();
        Schedule schedule = Solver.auto()
                .solve(
                        new Rescaled(1e-3, 1e3).of(Cases.rippled(3, 4)),
                        Cases.evaluations(10_000).withStages(reports::add));

        assertThat(reports).extracting(StageReport::stage).containsSubsequence("relax", "bound", "search", "polish");
        assertThat(reports.get(0).lowerBound()).isNull();
        StageReport last = reports.get(reports.size() - 1);
        assertThat(last.objective()).isCloseTo(schedule.totals().objective(), within(1e-2));
        assertThat(last.lowerBound()).isEqualTo(schedule.totals().lowerBound());
    }

    @Test
    void aCancelledSolveStillGivesAVerifiedScheduleAndABound() {
        Schedule schedule = Solver.auto()
                .solve(
                        Cases.rippled(30, 24),
                        SolveOptions.of(SolverSettings.DEFAULT)
                                .withTimeLimit(null)
                                .withCancelled(() -> true));

        assertThat(schedule.status()).isEqualTo(Status.FEASIBLE);
        assertThat(schedule.totals().lowerBound()).isLessThan(schedule.totals().objective());
        assertThat(schedule.solver().evaluations()).isLessThan(2000);
    }

    @Test
    void withoutAnyLimitItStopsOnceNothingImproves() {
        Schedule schedule = Solver.auto()
                .solve(
                        Cases.rippled(3, 2),
                        SolveOptions.of(SolverSettings.DEFAULT).withTimeLimit(null));

        assertThat(schedule.totals().gap()).isBetween(1e-6, 0.2);
    }

    @Test
    void aWarmStartIsNeverMadeWorse() {
        DispatchCase problem = Cases.rippled(6, 12);
        Schedule good = Solver.auto().solve(problem, Cases.evaluations(20_000));
        Schedule cold = Solver.auto().solve(problem, Cases.evaluations(1));
        Schedule warm = Solver.auto().solve(problem, Cases.evaluations(1).withWarmStart(good.dispatch()));

        assertThat(cold.totals().objective()).isGreaterThan(good.totals().objective() + 1);
        assertThat(warm.totals().objective()).isLessThanOrEqualTo(good.totals().objective() + 1e-6);
    }

    @Test
    void aWarmStartThatFitsBadlyDoesNoHarm() {
        Dispatch odd = new Dispatch(
                Map.of(
                        "U0",
                        Series.constant(1e6),
                        "U1",
                        Series.of(1, 2),
                        "U2",
                        Series.constant(Double.NaN),
                        "gone",
                        Series.ZERO),
                Map.of(),
                Map.of());

        assertThat(Solver.auto()
                        .solve(Cases.rippled(4, 6), Cases.evaluations(100).withWarmStart(odd))
                        .status())
                .isEqualTo(Status.FEASIBLE);
    }

    @Test
    void eachScenarioGetsItsOwnScheduleAndTheCostIsTheirMean() {
        List<Scenario> scenarios =
                List.of(new Scenario(0.25, Series.of(50), List.of()), new Scenario(0.75, Series.of(250), List.of()));
        Forecast forecast = new Forecast(Series.of(150), Series.ZERO, List.of(), Map.of(), scenarios);
        Schedule schedule = Solver.auto()
                .solve(Cases.of(List.of(linear("A", 0, 100, 20), linear("B", 0, 100, 70)), 0)
                        .withForecast(forecast));

        assertThat(schedule.totals().cost()).isCloseTo(5500, within(1e-4));
        assertThat(schedule.scenarios())
                .extracting(outcome -> outcome.schedule().status())
                .containsExactly(Status.FEASIBLE, Status.SHORTFALL);
        assertThat(schedule.totals().expectedCost()).isCloseTo(0.25 * 1000 + 0.75 * 9000, within(1e-4));
    }

    @Test
    void anInvalidCaseIsRefused() {
        assertThatThrownBy(() -> Solver.auto().solve(Cases.of(List.of(linear("A", 200, 100, 20)), 150)))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("minMw 200");
    }

    @Test
    void anExactAlgorithmThatBreaksALimitOrItsBoundIsStopped() {
        DispatchCase problem = Cases.of(List.of(linear("A", 0, 100, 20)), 50);

        assertThatThrownBy(() -> claiming(150, true, null).solve(problem)).hasMessageContaining("verifier refused");
        assertThatThrownBy(() -> claiming(50, true, 1001.0).solve(problem))
                .hasMessageContaining("above the verified objective");
        assertThat(claiming(150, false, null).solve(problem).status()).isEqualTo(Status.INFEASIBLE);
    }

    private static Solver claiming(double mw, boolean exact, Double bound) {
        return Solver.using(new Algorithm() {
            @Override
            public String name() {
                return "claim";
            }

            @Override
            public Proposal search(DispatchCase problem, SolveOptions options) {
                return new Proposal(
                        new Dispatch(Map.of("A", Series.of(mw)), Map.of(), Map.of()),
                        exact,
                        Series.ZERO,
                        bound,
                        List.of(),
                        1);
            }
        });
    }
}
