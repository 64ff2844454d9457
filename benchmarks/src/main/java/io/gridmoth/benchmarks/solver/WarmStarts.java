package io.gridmoth.benchmarks.solver;

import io.gridmoth.benchmarks.report.Figures;
import io.gridmoth.benchmarks.report.MarkdownTable;
import io.gridmoth.model.Dispatch;
import io.gridmoth.model.DispatchCase;
import io.gridmoth.model.Forecast;
import io.gridmoth.model.Series;
import io.gridmoth.model.ThermalUnit;
import io.gridmoth.solver.SolveOptions;
import io.gridmoth.solver.Solver;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** A quick solve from the last schedule after the day has changed, as the optimizer service does it. */
final class WarmStarts {
    private static final int TRIP_PERIOD = 12;
    private static final double MOST_EXCESS_AFTER_A_TRIP = 0.002;

    private WarmStarts() {}

    static void afterLoadChanges() {
        DispatchCase base = NamedCases.read("valve-10");
        Dispatch before = Solver.auto().solve(base, TimedSolve.options(2, 1)).dispatch();
        MarkdownTable.head("Load", "Cold, 10 s", "Warm, 0.3 s: median", "Warm, 0.3 s: worst of ten");
        for (double factor : new double[] {1.02, 0.98}) {
            DispatchCase moved = base.withForecast(
                    Forecast.ofLoad(Arrays.stream(base.forecast().loadMw().toArray(base.periods()))
                            .map(mw -> factor * mw)
                            .toArray()));
            double cold = objective(moved, TimedSolve.options(10, 1));
            double[] warm = excesses(moved, before, 0.3, 10, cold);
            MarkdownTable.row(
                    "× " + factor,
                    Figures.number(cold, 1),
                    Figures.percent(Figures.median(warm)),
                    Figures.percent(warm[warm.length - 1]));
        }
    }

    /** The unit that gives the most in {@code TRIP_PERIOD} is out from then on. */
    static void afterATrip(Selection selection) {
        List<String> names = selection.namesOr("rts_gmlc/2020-01-27", "rts_gmlc/2020-07-06");
        MarkdownTable.head("Case", "Unit", "Cold, 30 s", "Warm, 2 s: median", "Warm, 2 s: worst", "Result");
        for (String name : names) {
            DispatchCase base = NamedCases.read(name);
            Dispatch before =
                    Solver.auto().solve(base, TimedSolve.options(10, 1)).dispatch();
            ThermalUnit unit = base.system().thermalUnits().stream()
                    .max(Comparator.comparingDouble(each -> before.powerMw()
                            .getOrDefault(each.id(), Series.ZERO)
                            .at(TRIP_PERIOD)))
                    .orElseThrow();
            DispatchCase tripped = tripped(base, unit);
            double cold = objective(tripped, TimedSolve.options(30, 1));
            double[] warm = excesses(tripped, before, 2, selection.seedsOr(3), cold);
            MarkdownTable.row(
                    "`" + name + "`",
                    unit.id(),
                    Figures.number(cold, 1),
                    Figures.percent(Figures.median(warm)),
                    Figures.percent(warm[warm.length - 1]),
                    warm[warm.length - 1] <= MOST_EXCESS_AFTER_A_TRIP ? "met" : "MISSED");
        }
    }

    private static DispatchCase tripped(DispatchCase base, ThermalUnit unit) {
        Map<String, Series> available = new LinkedHashMap<>(base.forecast().availableMw());
        double[] mw =
                available.getOrDefault(unit.id(), Series.constant(unit.maxMw())).toArray(base.periods());
        Arrays.fill(mw, TRIP_PERIOD, mw.length, 0);
        available.put(unit.id(), Series.of(mw));
        return base.withForecast(
                base.forecast().toBuilder().availableMw(available).build());
    }

    /** For each seed, the share above the cold solve's objective, from best to worst. */
    private static double[] excesses(DispatchCase problem, Dispatch before, double seconds, int seeds, double cold) {
        return IntStream.rangeClosed(1, seeds)
                .mapToDouble(seed ->
                        objective(problem, TimedSolve.options(seconds, seed).withWarmStart(before)) / cold - 1)
                .sorted()
                .toArray();
    }

    private static double objective(DispatchCase problem, SolveOptions options) {
        return new TimedSolve(problem, options, TimedSolve.Goal.NONE).timing().objective();
    }
}
