package io.gridmoth.benchmarks.vehicles;

import io.gridmoth.benchmarks.report.Figures;
import io.gridmoth.benchmarks.report.MarkdownTable;
import io.gridmoth.model.DispatchCase;
import io.gridmoth.model.Schedule;
import io.gridmoth.model.Series;
import io.gridmoth.model.Status;
import io.gridmoth.solver.Solver;
import io.gridmoth.vehicles.Session;
import io.gridmoth.vehicles.plan.Aggregation;
import io.gridmoth.vehicles.plan.Aggregator;
import io.gridmoth.vehicles.plan.ChargingPlan;
import io.gridmoth.vehicles.plan.PlannedDays;
import io.gridmoth.vehicles.plan.Planner;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Arguments: {@code saving [VEHICLES [GROUPS]]} or {@code scale [VEHICLES…]}; both with their defaults if none. */
public final class Main {
    private static final double KEPT_AT_LEAST = 0.98;

    private Main() {}

    public static void main(String[] args) {
        int[] numbers = Stream.of(args).skip(1).mapToInt(Integer::parseInt).toArray();
        if (args.length == 0 || args[0].equals("scale")) {
            scale(numbers.length == 0 ? new int[] {100_000, 10_000, 100_000} : numbers);
        }
        if (args.length == 0 || args[0].equals("saving")) {
            saving(numbers.length > 0 ? numbers[0] : 500, numbers.length > 1 ? numbers[1] : Aggregator.DEFAULT_GROUPS);
        }
    }

    private static void saving(int vehicles, int groups) {
        MarkdownTable.head(
                "Load",
                "kW of load per vehicle",
                "Discharge",
                "Groups",
                "Kept at first",
                "Kept in the end",
                "Solves",
                "Gridmoth, s",
                "HiGHS, s");
        int seed = 0;
        double worst = 1;
        for (FleetDays.Shape shape : FleetDays.Shape.values()) {
            for (int loadKw : new int[] {1000, 8}) {
                for (boolean discharge : new boolean[] {false, true}) {
                    seed++;
                    List<Session> cars = FleetDays.vehicles(vehicles, discharge, seed);
                    DispatchCase problem = FleetDays.system(shape, loadKw * vehicles / 1000.0, seed);
                    List<Object> labels = List.of(
                            shape.name().toLowerCase(Locale.ROOT).replace('_', ' '),
                            loadKw,
                            discharge ? "half" : "none");
                    worst = Math.min(worst, kept(labels, problem, cars, groups));
                }
            }
        }
        System.out.printf(
                Locale.ROOT, "%nLeast kept: %.2f%% (%s)%n%n", 100 * worst, worst >= KEPT_AT_LEAST ? "met" : "MISSED");
    }

    private static double kept(List<Object> labels, DispatchCase problem, List<Session> cars, int groups) {
        double uncontrolled = ExactProgram.cost(problem, cars, true);
        long start = System.nanoTime();
        double possible = uncontrolled - ExactProgram.cost(problem, cars, false);
        double peerSeconds = Figures.secondsSince(start);
        List<Double> costs = new ArrayList<>();
        start = System.nanoTime();
        PlannedDays day = new Planner("cars", round -> {
                    Schedule schedule = Solver.auto().solve(round);
                    costs.add(
                            schedule.status() == Status.FEASIBLE
                                    ? schedule.totals().cost()
                                    : Double.NaN);
                    return schedule;
                }).mostGroups(groups).plan(problem, FleetDays.GRID, cars);
        // The services keep the last round, not the best.
        double kept = (uncontrolled - costs.get(costs.size() - 1)) / possible;
        List<Object> cells = new ArrayList<>(labels);
        cells.addAll(List.of(
                day.problem().fleets().get(0).groups().size(),
                Figures.percent((uncontrolled - costs.get(0)) / possible, 2),
                Figures.percent(kept, 2),
                costs.size(),
                Figures.number(Figures.secondsSince(start), 1),
                Figures.number(peerSeconds, 1)));
        MarkdownTable.row(cells.toArray());
        return kept;
    }

    /** The first row runs in a cold JVM. */
    private static void scale(int[] sizes) {
        MarkdownTable.head(
                "Vehicles",
                "Aggregate, s",
                "Solve, s",
                "Split, s",
                "Regroup, s",
                "Largest gap to the schedule, kW",
                "Heap in use, MB");
        for (int vehicles : sizes) {
            List<Session> cars = FleetDays.vehicles(vehicles, true, 1);
            DispatchCase problem = FleetDays.system(FleetDays.Shape.EVENING_PEAK, 0.02 * vehicles, 1);
            Aggregator aggregator = new Aggregator("cars", FleetDays.GRID);
            long start = System.nanoTime();
            Aggregation aggregation = aggregator.aggregate(cars);
            double aggregate = Figures.secondsSince(start);
            Schedule schedule = Solver.auto().solve(problem.withFleets(List.of(aggregation.fleet())));
            start = System.nanoTime();
            List<ChargingPlan> plans = aggregation.split(schedule.dispatch()).orElseThrow();
            double split = Figures.secondsSince(start);
            start = System.nanoTime();
            aggregator
                    .continuing(plans, 0)
                    .guidedBy(schedule, 0)
                    .aggregate(cars);
            double regroup = Figures.secondsSince(start);
            System.gc();
            long heap = ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed() >> 20;
            Series fleetMw = Objects.requireNonNull(
                    schedule.dispatch().fleetMw().get(aggregation.fleet().id()));
            double gap = IntStream.range(0, FleetDays.GRID.periods())
                    .mapToDouble(t -> Math.abs(1000 * fleetMw.at(t)
                            - plans.stream().mapToDouble(plan -> plan.kw(t)).sum()))
                    .max()
                    .orElseThrow();
            MarkdownTable.row(
                    Figures.number(cars.size(), 0),
                    Figures.number(aggregate, 2),
                    Figures.number(schedule.solver().seconds(), 2),
                    Figures.number(split, 2),
                    Figures.number(regroup, 2),
                    Figures.number(gap, 4),
                    heap);
        }
        System.out.printf(
                Locale.ROOT, "%nHeap limit: %d MB%n%n", Runtime.getRuntime().maxMemory() >> 20);
    }
}
