package io.gridmoth.benchmarks.random;

import io.gridmoth.benchmarks.milp.Topology;
import io.gridmoth.model.Bus;
import io.gridmoth.model.Line;
import io.gridmoth.model.Network;
import io.gridmoth.model.Security;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Random buses and lines without limits: a forest, and further lines that close loops or run in parallel.
 *
 * @param topologies for each period
 */
record RandomGrid(Network network, List<Topology> topologies) {
    /** A negative reactance that makes a line carry more than this multiple of a transfer is close to singular. */
    private static final double LARGEST_SHARE = 8;

    static RandomGrid draw(Draws draws, int periods) {
        while (true) {
            int size = draws.chance(periods > 10 ? 0.03 : 0.12) ? draws.count(9, 30) : draws.count(2, 8);
            Network network = new Network(
                    buses(draws, size),
                    lines(draws, size),
                    List.of(),
                    draws.oneOf(100, 100, 100, 10, 250),
                    draws.chance(0.35) ? Security.N_MINUS_1 : Security.NONE);
            double outOfService = draws.oneOf(0, 0, 0.05, 0.2);
            RandomGrid grid = new RandomGrid(network, Draws.list(periods, t -> {
                BitSet inService = new BitSet();
                IntStream.range(0, network.lines().size())
                        .filter(n -> !draws.chance(outOfService))
                        .forEach(inService::set);
                return new Topology(network, inService);
            }));
            if (grid.isWellConditioned()) {
                return grid;
            }
        }
    }

    /** This topology after the loss of each line that splits no island; none unless the network is to survive that. */
    Stream<Topology> afterOutages(Topology whole) {
        return whole.lines()
                .filter(n -> network.security() == Security.N_MINUS_1
                        && whole.without(n).joins(network.lines().get(n)))
                .mapToObj(whole::without);
    }

    private static List<Bus> buses(Draws draws, int size) {
        double negative = draws.chance(0.2) ? 0.25 : 0;
        while (true) {
            List<Bus> buses = Draws.list(
                    size,
                    b -> new Bus(
                            "B" + b,
                            draws.chance(0.3) ? 0 : draws.chance(negative) ? -draws.mw(5, 20) : draws.mw(5, 50)));
            if (buses.stream().mapToDouble(Bus::loadShare).sum() >= 5) {
                return buses;
            }
        }
    }

    private static List<Line> lines(Draws draws, int size) {
        double apart = draws.oneOf(0, 0, 0, 0.25);
        List<int[]> ends = new ArrayList<>();
        for (int bus = 1; bus < size; bus++) {
            if (!draws.chance(apart)) {
                ends.add(new int[] {draws.count(0, bus - 1), bus});
            }
        }
        for (int more = draws.count(0, 2 + size / 2); more > 0; more--) {
            ends.add(!ends.isEmpty() && draws.chance(0.2) ? draws.oneOf(ends) : draws.someOf(size, 2));
        }
        double negative = draws.chance(0.2) ? 0.2 : 0;
        double shifted = draws.chance(0.25) ? 0.3 : 0;
        return Draws.list(ends.size(), n -> {
            int first = draws.count(0, 1);
            double reactance = draws.chance(negative) ? -draws.uniform(0.01, 0.1) : draws.between(0.02, 0.4);
            return Line.of(
                            "L" + n,
                            "B" + ends.get(n)[first],
                            "B" + ends.get(n)[1 - first],
                            reactance,
                            Double.POSITIVE_INFINITY)
                    .toBuilder()
                    .shiftDegrees(draws.chance(shifted) ? draws.between(-5, 5) : 0)
                    .build();
        });
    }

    private boolean isWellConditioned() {
        return network.lines().stream()
                .filter(line -> line.reactance() < 0)
                .allMatch(line -> topologies.stream()
                        .flatMap(whole -> Stream.concat(Stream.of(whole), afterOutages(whole)))
                        .flatMapToDouble(topology -> Arrays.stream(topology.sharesOfTransfer(line)))
                        .allMatch(share -> Math.abs(share) <= LARGEST_SHARE));
    }
}
