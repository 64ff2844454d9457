package io.gridmoth.benchmarks.vehicles;

import io.gridmoth.benchmarks.report.Figures;
import io.gridmoth.benchmarks.report.MarkdownTable;
import io.gridmoth.model.DispatchCase;
import io.gridmoth.model.Forecast;
import io.gridmoth.model.Schedule;
import io.gridmoth.model.Series;
import io.gridmoth.model.Status;
import io.gridmoth.solver.Solver;
import io.gridmoth.vehicles.DayGrid;
import io.gridmoth.vehicles.FleetSettings;
import io.gridmoth.vehicles.Session;
import io.gridmoth.vehicles.plan.Aggregation;
import io.gridmoth.vehicles.plan.Aggregator;
import io.gridmoth.vehicles.plan.ChargingPlan;
import io.gridmoth.vehicles.plan.Outlook;
import io.gridmoth.vehicles.plan.PlannedDays;
import io.gridmoth.vehicles.plan.Planner;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Arguments: {@code saving [VEHICLES [ROW…]]} or {@code scale [VEHICLES…]}; both with their defaults if none. */
public final class Main {
    private static final double KEPT_AT_FIRST = 0.95;
    private static final double KEPT_IN_THE_END = 0.995;
    private static final double WEAR_PER_MWH = 15;

    /** For each vehicle: a limit that binds through much of the night, and one that cannot serve them all. */
    private static final double BINDING_KW = 2;

    private static final double SCARCE_KW = 0.9;

    private Main() {}

    public static void main(String[] args) {
        int[] numbers = Stream.of(args).skip(1).mapToInt(Integer::parseInt).toArray();
        if (args.length == 0 || args[0].equals("scale")) {
            scale(numbers.length == 0 ? new int[] {100_000, 10_000} : numbers);
        }
        if (args.length == 0 || args[0].equals("saving")) {
            saving(
                    numbers.length > 0 ? numbers[0] : 2_000,
                    IntStream.of(numbers).skip(1).boxed().toList());
        }
    }

    private static void saving(int vehicles, List<Integer> rows) {
        MarkdownTable.head(
                "Row",
                "Supply",
                "Limit",
                "Discharge",
                "Kept at first",
                "Kept in the end",
                "Solves",
                "Reported over true saving",
                "Vehicles' over true saving",
                "Gridmoth, s",
                "HiGHS, s");
        int row = 0;
        boolean met = true;
        for (FleetDays.Source source : FleetDays.Source.values()) {
            for (boolean limited : new boolean[] {false, true}) {
                for (boolean discharge : new boolean[] {false, true}) {
                    row++;
                    if (rows.isEmpty() || rows.contains(row)) {
                        met &= kept(
                                List.of(
                                        row,
                                        source.name().toLowerCase(Locale.ROOT).replace('_', ' '),
                                        limited ? "binds" : "none",
                                        discharge ? "half" : "none"),
                                FleetDays.system(source, vehicles, row),
                                FleetDays.vehicles(vehicles, discharge, row),
                                settings(limited ? BINDING_KW * vehicles : Double.POSITIVE_INFINITY));
                    }
                }
            }
        }
        System.out.printf(Locale.ROOT, "%n95%% at first and 99.5%% in the end: %s%n%n", met ? "met" : "MISSED");
    }

    private static boolean kept(List<Object> labels, DispatchCase problem, List<Session> cars, FleetSettings settings) {
        double uncontrolled = ExactProgram.cost(problem, cars, settings, true);
        long start = System.nanoTime();
        double possible = uncontrolled - ExactProgram.cost(problem, cars, settings, false);
        double peerSeconds = Figures.secondsSince(start);
        List<Double> costs = new ArrayList<>();
        start = System.nanoTime();
        Planner planner = new Planner("cars", round -> {
            Schedule schedule = Solver.auto().solve(round);
            costs.add(schedule.status() == Status.FEASIBLE ? schedule.totals().cost() : Double.NaN);
            return schedule;
        });
        PlannedDays days = planner.settings(settings).plan(problem, FleetDays.GRID, cars);
        double first = (uncontrolled - costs.get(0)) / possible;
        // The services keep the last round, not the best.
        double kept = (uncontrolled - costs.get(costs.size() - 1)) / possible;
        double saved = uncontrolled - days.schedule().totals().cost();
        List<Object> cells = new ArrayList<>(labels);
        cells.addAll(List.of(
                Figures.percent(first, 2),
                Figures.percent(kept, 2),
                costs.size(),
                Figures.percent(
                        Objects.requireNonNull(days.schedule().savings()).cost() / saved, 2),
                Figures.percent(
                        days.plans().stream()
                                        .mapToDouble(plan -> Objects.requireNonNull(plan.account())
                                                .saving())
                                        .sum()
                                / saved,
                        2),
                Figures.number(Figures.secondsSince(start), 1),
                Figures.number(peerSeconds, 1)));
        MarkdownTable.row(cells.toArray());
        return first >= KEPT_AT_FIRST
                && kept >= KEPT_IN_THE_END
                && days.plans().stream().allMatch(plan -> plan.shortKwh() == 0);
    }

    /** The first row runs in a cold JVM. */
    private static void scale(int[] sizes) {
        MarkdownTable.head(
                "Vehicles",
                "Limit, kW a vehicle",
                "Aggregate, s",
                "Solve, s",
                "Split and price, s",
                "Largest gap to the schedule, kW",
                "Heap in use, MB");
        for (int vehicles : sizes) {
            for (double limitKw : new double[] {BINDING_KW, Double.POSITIVE_INFINITY, SCARCE_KW}) {
                night(vehicles, limitKw);
            }
        }
        System.out.printf(
                Locale.ROOT, "%nHeap limit: %d MB%n%n", Runtime.getRuntime().maxMemory() >> 20);
    }

    private static void night(int vehicles, double limitKw) {
        List<Session> cars = FleetDays.vehicles(vehicles, true, 1);
        DispatchCase problem = FleetDays.system(FleetDays.Source.MARKET, vehicles, 1);
        DayGrid days = FleetDays.GRID;
        Forecast forecast = problem.forecast();
        Outlook outlook = new Outlook(problem.system(), problem.objective(), forecast, null);
        long start = System.nanoTime();
        Aggregation aggregation = new Aggregator("cars", days)
                .settings(settings(limitKw * vehicles))
                .expecting(outlook)
                .aggregate(cars);
        double aggregate = Figures.secondsSince(start);
        Schedule schedule = Solver.auto().solve(problem.withFleets(List.of(aggregation.fleet())));
        start = System.nanoTime();
        List<ChargingPlan> plans =
                aggregation.priced(aggregation.split(schedule.dispatch()).orElseThrow(), schedule, outlook);
        double split = Figures.secondsSince(start);
        System.gc();
        long heap = ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed() >> 20;
        Series fleetMw = Objects.requireNonNull(
                schedule.dispatch().fleetMw().get(aggregation.fleet().id()));
        double gap = IntStream.range(0, days.periods())
                .mapToDouble(t -> Math.abs(1000 * fleetMw.at(t)
                        - plans.stream().mapToDouble(plan -> plan.kw(t)).sum()))
                .max()
                .orElseThrow();
        MarkdownTable.row(
                Figures.number(cars.size(), 0),
                Double.isFinite(limitKw) ? Figures.number(limitKw, 1) : "none",
                Figures.number(aggregate, 2),
                Figures.number(schedule.solver().seconds(), 2),
                Figures.number(split, 2),
                Figures.number(gap, 4),
                heap);
    }

    private static FleetSettings settings(double connectionKw) {
        return new FleetSettings(connectionKw, WEAR_PER_MWH, null);
    }
}
