package io.gridmoth.benchmarks.random;

import io.gridmoth.benchmarks.milp.Topology;
import io.gridmoth.model.Bus;
import io.gridmoth.model.Dispatch;
import io.gridmoth.model.DispatchCase;
import io.gridmoth.model.Forecast;
import io.gridmoth.model.Line;
import io.gridmoth.model.Link;
import io.gridmoth.model.Network;
import io.gridmoth.model.PowerSystem;
import io.gridmoth.model.Series;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** A planted case on a random network, whose bus loads and limits are drawn around the planted schedule's flows. */
final class PlantedNetwork {
    private static final double UNLIMITED = Double.POSITIVE_INFINITY;
    private static final double LEAST_LIMIT_MW = 1;
    /** An island that misses its balance by less has only been rounded. */
    private static final double ROUNDING_MW = 1e-11;

    final DispatchCase problem;
    final Dispatch planted;
    /** Whether some limits may lie below the planted flows. */
    final boolean tightened;

    private final Draws draws;
    private final int periods;
    private final RandomGrid grid;
    private final List<Bus> buses;
    /** By period and bus. */
    private final double[][] injectionMw;

    private final Map<String, Series> linkMw = new LinkedHashMap<>();
    private final Map<String, Series> availableMw;

    PlantedNetwork(Draws draws, DispatchCase flat, Dispatch dispatch) {
        this.draws = draws;
        periods = flat.periods();
        grid = RandomGrid.draw(draws, periods);
        buses = grid.network().buses();
        injectionMw = new double[periods][buses.size()];
        availableMw = new LinkedHashMap<>(flat.forecast().availableMw());
        tightened = draws.chance(0.2);
        DispatchCase placed = placed(flat, dispatch);
        List<Link> links = Draws.list(draws.chance(0.3) ? draws.count(1, 3) : 0, k -> link("K" + k));
        Map<String, Series> busLoadMw = busLoads();
        Network network =
                grid.network().toBuilder().lines(limitedLines()).links(links).build();
        problem = placed.withSystem(placed.system().toBuilder().network(network).build())
                .withForecast(placed.forecast().toBuilder()
                        .availableMw(availableMw)
                        .busLoadMw(busLoadMw)
                        .build());
        planted = dispatch.toBuilder().flowMw(linkMw).build();
    }

    private DispatchCase placed(DispatchCase flat, Dispatch dispatch) {
        Map<String, Series> power = dispatch.powerMw();
        PowerSystem system = flat.system().toBuilder()
                .thermalUnits(each(
                        flat.system().thermalUnits(),
                        unit -> unit.toBuilder().bus(place(power, unit.id(), 1)).build()))
                .chpUnits(each(
                        flat.system().chpUnits(),
                        unit -> unit.toBuilder().bus(place(power, unit.id(), 1)).build()))
                .build();
        Forecast forecast = flat.forecast().toBuilder()
                .renewables(each(
                        flat.forecast().renewables(),
                        plant -> plant.toBuilder()
                                .bus(place(power, plant.id(), 1))
                                .build()))
                .markets(each(
                        flat.forecast().markets(),
                        market -> market.toBuilder()
                                .bus(place(dispatch.marketMw(), market.id(), 1))
                                .build()))
                .build();
        return flat.withSystem(system)
                .withForecast(forecast)
                .withFleets(each(
                        flat.fleets(),
                        fleet -> fleet.toBuilder()
                                .bus(place(dispatch.fleetMw(), fleet.id(), -1))
                                .build()));
    }

    private static <T> List<T> each(List<T> assets, UnaryOperator<T> change) {
        return assets.stream().map(change).toList();
    }

    private String place(Map<String, Series> table, String id, double sign) {
        int bus = draws.count(0, buses.size() - 1);
        inject(bus, sign, Objects.requireNonNull(table.get(id)));
        return buses.get(bus).id();
    }

    private void inject(int bus, double sign, Series mw) {
        for (int t = 0; t < periods; t++) {
            injectionMw[t][bus] += sign * mw.at(t);
        }
    }

    private Link link(String id) {
        int[] ends = draws.someOf(buses.size(), 2);
        double most = draws.mw(5, 60);
        double least = draws.chance(0.6) ? -most : draws.chance(0.2) ? draws.mw(0, most) : draws.mw(-60, 0);
        boolean derated = least <= 0 && draws.chance(0.3);
        Series limit = derated ? Draws.series(periods, t -> draws.mw(0, most)) : Series.constant(UNLIMITED);
        if (derated) {
            availableMw.put(id, limit);
        }
        Series mw = Draws.series(periods, t -> draws.mw(Math.max(least, -limit.at(t)), Math.min(most, limit.at(t))));
        linkMw.put(id, mw);
        inject(ends[0], -1, mw);
        inject(ends[1], 1, mw);
        return new Link(id, buses.get(ends[0]).id(), buses.get(ends[1]).id(), least, most);
    }

    /** Part of the load is spread by the shares. What an island then has left is the load of one or two of its buses. */
    private Map<String, Series> busLoads() {
        double totalShare = buses.stream().mapToDouble(Bus::loadShare).sum();
        double spreadPart = draws.oneOf(1, 1, 0.6, 0);
        double[][] loadMw = new double[buses.size()][periods];
        for (int t = 0; t < periods; t++) {
            double[] mw = injectionMw[t];
            Topology topology = grid.topologies().get(t);
            double spreadMw = spreadPart * Arrays.stream(mw).sum();
            Arrays.setAll(mw, bus -> mw[bus] - spreadMw * buses.get(bus).loadShare() / totalShare);
            Map<Integer, List<Integer>> islands = new LinkedHashMap<>();
            IntStream.range(0, mw.length)
                    .forEach(bus -> islands.computeIfAbsent(topology.reference(bus), first -> new ArrayList<>())
                            .add(bus));
            for (List<Integer> island : islands.values()) {
                double leftMw = island.stream().mapToDouble(bus -> mw[bus]).sum();
                for (int half = 0; half < 2 && Math.abs(leftMw) > ROUNDING_MW; half++) {
                    int bus = draws.oneOf(island);
                    loadMw[bus][t] += leftMw / 2;
                    mw[bus] -= leftMw / 2;
                }
            }
        }
        Map<String, Series> byBus = new LinkedHashMap<>();
        IntStream.range(0, buses.size()).forEach(bus -> byBus.put(buses.get(bus).id(), Series.of(loadMw[bus])));
        byBus.values().removeIf(Series::isZero);
        return byBus;
    }

    private List<Line> limitedLines() {
        List<Line> lines = grid.network().lines();
        double[][] flowMw = new double[periods][];
        double[] afterOutageMw = new double[lines.size()];
        for (int t = 0; t < periods; t++) {
            double[] given = injectionMw[t];
            flowMw[t] = grid.topologies().get(t).flowsMw(given);
            grid.afterOutages(grid.topologies().get(t))
                    .map(rest -> rest.flowsMw(given))
                    .forEach(mw -> Arrays.setAll(afterOutageMw, n -> Math.max(afterOutageMw[n], Math.abs(mw[n]))));
        }
        return Draws.list(
                lines.size(), n -> limited(n, Draws.series(periods, t -> Math.abs(flowMw[t][n])), afterOutageMw[n]));
    }

    private Line limited(int n, Series carriedMw, double afterOutageMw) {
        Line line = grid.network().lines().get(n);
        double peakMw = Arrays.stream(carriedMw.toArray(periods)).max().orElseThrow();
        double normal = draws.chance(0.25) ? UNLIMITED : limit(peakMw);
        // Some files state an emergency limit below the normal one.
        double emergency = draws.chance(0.15)
                ? UNLIMITED
                : Math.max(draws.chance(0.1) ? peakMw + 1 : normal, limit(afterOutageMw));
        double most = emergency < UNLIMITED && draws.chance(0.3) ? emergency : normal;
        double derated = draws.oneOf(0, 0, 0, 0.5);
        double whole = Math.min(most, 1e4);
        Series available = Draws.series(
                periods,
                t -> !grid.topologies().get(t).has(n) ? 0 : draws.chance(derated) ? limit(carriedMw.at(t)) : whole);
        if (Arrays.stream(available.toArray(periods)).anyMatch(mw -> mw != whole)) {
            availableMw.put(line.id(), available);
        }
        return line.toBuilder().maxMw(most).emergencyMw(emergency).build();
    }

    private double limit(double flowMw) {
        double mw = Math.max(LEAST_LIMIT_MW, flowMw);
        return tightened && draws.chance(0.3) ? mw * draws.uniform(0.3, 1) : draws.mw(mw, 1.4 * mw + 5);
    }
}
