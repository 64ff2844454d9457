package io.gridmoth.solver.internal.search;

import io.gridmoth.model.Commitment;
import io.gridmoth.model.CostCurve;
import io.gridmoth.model.DispatchCase;
import io.gridmoth.model.Fleet;
import io.gridmoth.model.Forecast;
import io.gridmoth.model.Losses;
import io.gridmoth.model.PowerSystem;
import io.gridmoth.model.Series;
import io.gridmoth.model.ThermalUnit;
import io.gridmoth.solver.internal.problem.IndexedProblem;
import io.gridmoth.solver.internal.problem.Intervals;
import io.gridmoth.solver.internal.problem.Plan;
import io.gridmoth.solver.internal.problem.Unit;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * A random day with valve points, zones, and units that run for a part of it. Its load and its reserve are those of a
 * plan that spreads the output evenly, which is dear, and holds more reserve than a cheap plan would.
 */
record ReserveDay(IndexedProblem problem, Plan plan) {
    static ReserveDay of(int seed, int units, int periods, boolean withFleet, boolean withLosses) {
        SplittableRandom random = new SplittableRandom(seed);
        List<ThermalUnit> thermal = new ArrayList<>();
        boolean[][] on = new boolean[units][];
        for (int i = 0; i < units; i++) {
            thermal.add(unit("G" + i, i % 3 == 2, random));
            if (i % 3 == 2) {
                on[i] = new boolean[periods];
                int first = random.nextInt(periods);
                int last = random.nextInt(first, periods);
                for (int t = 0; t < periods; t++) {
                    on[i][t] = (t >= first && t <= last) == (i % 2 == 0);
                }
            }
        }
        PowerSystem system = PowerSystem.of(thermal).toBuilder()
                .losses(withLosses ? losses(units) : null)
                .build();
        DispatchCase empty = DispatchCase.of(system, forecast(new double[periods], new double[periods], 1))
                .withFleets(withFleet ? List.of(battery()) : List.of());
        IndexedProblem idle = IndexedProblem.of(empty).withCommitment(on);
        Plan plan = evenPlan(idle, random);
        double[] load = new double[periods];
        double[] reserve = new double[periods];
        for (int t = 0; t < periods; t++) {
            load[t] = -idle.power.missing(plan, t);
            reserve[t] = (1 - idle.reserve.missing(plan, t)) * random.nextDouble(0.9, 1);
        }
        return new ReserveDay(
                IndexedProblem.of(empty.withForecast(forecast(load, reserve, 0)))
                        .withCommitment(on),
                plan);
    }

    private static Forecast forecast(double[] loadMw, double[] reserveMw, double moreReserveMw) {
        double[] reserve = reserveMw.clone();
        for (int t = 0; t < reserve.length; t++) {
            reserve[t] += moreReserveMw;
        }
        return Forecast.ofLoad(loadMw).toBuilder().reserveMw(Series.of(reserve)).build();
    }

    private static ThermalUnit unit(String id, boolean switched, SplittableRandom random) {
        double min = random.nextInt(10, 50);
        double range = random.nextInt(80, 250);
        CostCurve cost = new CostCurve.Polynomial(
                100,
                random.nextDouble(15, 30),
                random.nextDouble(0.01),
                0,
                random.nextDouble(50, 200),
                random.nextDouble(0.04, 0.09));
        double zone = min + range * random.nextDouble(0.2, 0.7);
        Commitment rules = Commitment.FREE.toBuilder()
                .startMw(min + random.nextInt(10, 60))
                .stopMw(min + random.nextInt(10, 60))
                .build();
        return ThermalUnit.of(id, min, min + range, cost)
                .withRamps(random.nextInt(30, 80), random.nextInt(30, 80))
                .toBuilder()
                .prohibitedZones(random.nextInt(3) == 0 ? List.of(new ThermalUnit.Zone(zone, zone + 12)) : List.of())
                .maxReserveMw(random.nextBoolean() ? Double.POSITIVE_INFINITY : random.nextInt(50))
                .commitment(switched ? rules : null)
                .build();
    }

    private static Fleet battery() {
        Series mw = Series.constant(30);
        return new Fleet("battery", mw, mw, Series.ZERO, Series.constant(10), Series.constant(80), 0.95, 0.95, 35, 35.0)
                .toBuilder().maxReserveMw(Series.constant(40)).build();
    }

    private static Losses losses(int units) {
        List<List<Double>> b = IntStream.range(0, units)
                .mapToObj(i -> IntStream.range(0, units)
                        .mapToObj(j -> i == j ? 5e-5 : 1e-5)
                        .toList())
                .toList();
        return new Losses(b, List.of(), 0);
    }

    private static Plan evenPlan(IndexedProblem problem, SplittableRandom random) {
        Plan plan = Plan.middle(problem);
        double share = random.nextDouble(0.4, 0.7);
        for (int t = 0; t < problem.periods; t++) {
            share += random.nextDouble(-0.08, 0.08);
            for (int i = 0; i < problem.units.length; i++) {
                Unit unit = problem.units[i];
                double[] path = plan.output[i];
                double low = t == 0 ? unit.low[t] : Math.max(unit.low[t], path[t - 1] - unit.fall[t]);
                double high = t == 0 ? unit.high[t] : Math.min(unit.high[t], path[t - 1] + unit.rise[t]);
                double wanted = unit.minMw + share * (unit.maxMw - unit.minMw);
                path[t] = unit.on[t] ? Intervals.nearest(unit.allowed, wanted, low, high) : 0;
            }
        }
        return plan;
    }
}
