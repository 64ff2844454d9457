package io.gridmoth.solver.internal.bound;

import io.gridmoth.model.Boiler;
import io.gridmoth.model.ChpUnit;
import io.gridmoth.model.Commitment;
import io.gridmoth.model.CostCurve;
import io.gridmoth.model.DispatchCase;
import io.gridmoth.model.EmissionCurve;
import io.gridmoth.model.Fleet;
import io.gridmoth.model.Forecast;
import io.gridmoth.model.Losses;
import io.gridmoth.model.Objective;
import io.gridmoth.model.PowerSystem;
import io.gridmoth.model.Series;
import io.gridmoth.model.ThermalUnit;
import io.gridmoth.solver.internal.convex.Relaxation;
import io.gridmoth.solver.internal.convex.Solution;
import io.gridmoth.solver.internal.problem.IndexedProblem;
import io.gridmoth.solver.internal.problem.Plan;
import io.gridmoth.solver.internal.problem.Prices;
import io.gridmoth.solver.internal.work.WorkBudget;
import io.gridmoth.solver.internal.work.Workers;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** A random convex day with every kind of asset and coupling, and its optimum, which the dual must meet exactly. */
record ConvexDay(IndexedProblem problem, Plan plan, Prices prices, double optimum) {
    static final int PERIODS = 4;

    static ConvexDay of(int seed) {
        SplittableRandom random = new SplittableRandom(seed);
        boolean heat = random.nextBoolean();
        List<ThermalUnit> units = new ArrayList<>();
        for (int i = 0; i < 3; i++) {
            units.add(unit(i, random));
        }
        units.add(ThermalUnit.of("peaker", 0, 400, CostCurve.quadratic(0, 45, 0.02)).toBuilder()
                .maxReserveMw(50)
                .build());
        PowerSystem system = PowerSystem.of(units).toBuilder()
                .chpUnits(heat ? List.of(chp()) : List.of())
                .boilers(heat ? List.of(boiler()) : List.of())
                .losses(random.nextBoolean() ? losses(heat ? 5 : 4) : null)
                .build();
        Forecast forecast = Forecast.ofLoad(random.doubles(PERIODS, 200, 380).toArray()).toBuilder()
                .heatMw(Series.constant(heat ? 60 : 0))
                .reserveMw(Series.constant(random.nextInt(4) == 0 ? 0 : random.nextDouble(60, 100)))
                .build();
        DispatchCase source = DispatchCase.of(system, forecast)
                .withFleets(random.nextBoolean() ? List.of(battery(random.nextInt(2) * 15)) : List.of())
                .withObjective(new Objective(1, 0, random.nextInt(2) * 0.01));
        IndexedProblem free = IndexedProblem.of(source);
        boolean[][] on = new boolean[free.units.length][];
        on[2] = new boolean[] {false, true, true, random.nextBoolean()};
        IndexedProblem problem = free.withCommitment(on);
        Solution root = new Relaxation(problem, new Workers(1)).solve(budget(WorkBudget.UNLIMITED), () -> false);
        return root.score().isFeasible()
                ? new ConvexDay(problem, root.plan(), root.prices(), problem.objective(root.plan()))
                : of(seed + 1_000_003);
    }

    static WorkBudget budget(long work) {
        return new WorkBudget(WorkBudget.UNLIMITED, work, () -> false);
    }

    Dual dual() {
        return new Dual(problem, plan, new Workers(1));
    }

    private static ThermalUnit unit(int i, SplittableRandom random) {
        CostCurve cost = CostCurve.quadratic(50, random.nextDouble(15, 35), random.nextDouble(0.01, 0.05));
        Commitment rules = Commitment.FREE.toBuilder()
                .startCosts(List.of(new Commitment.StartCost(0, 500)))
                .build();
        return ThermalUnit.of("G" + i, 10, random.nextInt(70, 160), cost)
                .withRamps(random.nextInt(15, 60), random.nextInt(15, 60))
                .toBuilder()
                .maxReserveMw(random.nextBoolean() ? Double.POSITIVE_INFINITY : random.nextInt(10, 50))
                .commitment(i == 2 ? rules : null)
                .build();
    }

    private static ChpUnit chp() {
        List<ChpUnit.Corner> region =
                List.of(new ChpUnit.Corner(20, 0), new ChpUnit.Corner(90, 0), new ChpUnit.Corner(60, 70));
        return new ChpUnit(
                "chp", new ChpUnit.Cost(40, 30, 0.05, 4, 0.04, 0.02), region, 100, 100, null, EmissionCurve.NONE);
    }

    private static Boiler boiler() {
        return new Boiler("boiler", 0, 100, CostCurve.quadratic(0, 8, 0.05), EmissionCurve.NONE);
    }

    private static Fleet battery(double reserveMw) {
        Series mw = Series.constant(20);
        return new Fleet("battery", mw, mw, Series.ZERO, Series.ZERO, Series.constant(40), 1, 1, 15, 15.0)
                .toBuilder().maxReserveMw(Series.constant(reserveMw)).build();
    }

    private static Losses losses(int units) {
        List<List<Double>> b = IntStream.range(0, units)
                .mapToObj(i -> IntStream.range(0, units)
                        .mapToObj(j -> i == j ? 2e-4 : 2e-5)
                        .toList())
                .toList();
        return new Losses(b, List.of(), 1);
    }
}
