package io.gridmoth.benchmarks.studies;

import io.gridmoth.benchmarks.report.Figures;
import io.gridmoth.benchmarks.report.MarkdownTable;
import io.gridmoth.forecasting.scenario.Risk;
import io.gridmoth.forecasting.scenario.Scenarios;
import io.gridmoth.forecasting.scenario.Uncertainty;
import io.gridmoth.forecasting.wind.PowerCurve;
import io.gridmoth.metaheuristics.Algorithms;
import io.gridmoth.model.DispatchCase;
import io.gridmoth.model.Forecast;
import io.gridmoth.model.Renewable;
import io.gridmoth.model.Scenario;
import io.gridmoth.model.Schedule;
import io.gridmoth.model.Series;
import io.gridmoth.solver.Solver;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;

/** Wang et al. 2022, Tables 12 and 13: the wind day's expected cost over ten scenarios. */
final class UncertaintyStudy {
    /** Table A6. */
    private static final double[] WIND_SPEED_MS = {
        7.95, 8.8, 9.65, 10.55, 9.45, 8.45, 7.15, 6.4, 6.45, 5.1, 4.35, 4.7, 5.1, 6.2, 7.2, 8, 9.35, 10, 9, 8.5, 7.4, 7,
        6.75, 7.15
    };

    /** The speeds of Table 8, and the 55 MW of section 4.3.2. */
    private static final PowerCurve FARM = PowerCurve.linear(55, 3, 13, 25);

    private static final Uncertainty ERRORS = new Uncertainty(0.1, 0.1, 1000, 10, 1, Uncertainty.Weighting.LIKELIHOOD);
    private static final int AUTO_SECONDS = 5;

    private record Wind(String label, double factor, String published) {}

    /** The expected costs of the runs that are feasible in every scenario, and the schedule from auto. */
    private record Results(List<Double> ours, Schedule auto) {}

    private UncertaintyStudy() {}

    static void print(Protocol protocol) {
        MarkdownTable.titled(
                "Wang et al. 2022, " + protocol.runs() + " runs: expected cost",
                "Wind",
                "Available MWh",
                "Published",
                "Best",
                "Mean",
                "Feasible",
                "`auto`",
                "`auto`'s deviation",
                "`auto`'s chance of a shortfall");
        // Winds that give the same output make the same case, which is solved once.
        Map<DispatchCase, Results> solved = new HashMap<>();
        for (Wind wind : List.of(
                new Wind("Forecast", 1, "372,457.7"),
                new Wind("Strong, × 10", 10, "473,615.2"),
                new Wind("Weak, ÷ 10", 0.1, "463,214.1"))) {
            DispatchCase problem = day(wind.factor());
            Results results = solved.computeIfAbsent(problem, key -> solve(protocol, key));
            Risk risk = Risk.of(results.auto()).orElseThrow();
            MarkdownTable.row(
                    wind.label(),
                    Figures.number(availableMwh(problem), 0),
                    wind.published(),
                    Bench.number(results.ours().stream().min(Double::compare).orElse(null)),
                    Bench.number(Bench.mean(results.ours(), cost -> cost)),
                    results.ours().size() + "/" + protocol.runs(),
                    Bench.number(results.auto().totals().expectedCost()),
                    Figures.number(risk.costStandardDeviation(), 0),
                    Figures.percent(risk.shortfallProbability(), 0));
        }
    }

    private static Results solve(Protocol protocol, DispatchCase problem) {
        Solver iuvmfo = Algorithms.solver("iuvmfo");
        List<Double> ours =
                protocol
                        .repeat(1000 * Bench.genes(problem), Map.of(), options -> iuvmfo.solve(problem, options))
                        .stream()
                        .filter(schedule -> Risk.of(schedule).orElseThrow().shortfallProbability() == 0)
                        .map(schedule ->
                                Objects.requireNonNull(schedule.totals().expectedCost()))
                        .toList();
        return new Results(ours, Solver.auto().solve(problem, Bench.seconds(AUTO_SECONDS)));
    }

    private static DispatchCase day(double windFactor) {
        DispatchCase example = Protocol.example("chp-7-wind-day");
        Forecast known = example.forecast();
        Series windMw = FARM.powerMw(Series.of(
                Arrays.stream(WIND_SPEED_MS).map(speed -> speed * windFactor).toArray()));
        List<Renewable> farms = known.renewables().stream()
                .map(farm -> new Renewable(farm.id(), windMw, Series.ZERO))
                .toList();
        List<Scenario> scenarios = Scenarios.draw(
                new Forecast(known.loadMw(), known.heatMw(), farms, Map.of(), List.of()),
                ERRORS,
                farms.stream().collect(Collectors.toMap(Renewable::id, farm -> FARM.peakMw())));
        return example.withForecast(new Forecast(known.loadMw(), known.heatMw(), farms, Map.of(), scenarios));
    }

    private static double availableMwh(DispatchCase problem) {
        return problem.system().periodHours()
                * problem.forecast().renewables().stream()
                        .flatMapToDouble(
                                farm -> Arrays.stream(farm.availableMw().toArray(problem.periods())))
                        .sum();
    }
}
