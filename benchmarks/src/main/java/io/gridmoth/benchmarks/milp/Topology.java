package io.gridmoth.benchmarks.milp;

import io.gridmoth.model.Line;
import io.gridmoth.model.Network;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.ojalgo.matrix.decomposition.LU;
import org.ojalgo.matrix.store.MatrixStore;
import org.ojalgo.matrix.store.R064Store;

/**
 * A network with some of its lines in service. Its power flow is dense, for a few hundred buses at most, and shares no
 * arithmetic with the product.
 */
public final class Topology {
    private final Network network;
    private final BitSet inService;
    private final Map<String, Integer> buses = new HashMap<>();
    /** For each bus, a bus of its island that comes no later. */
    private final int[] earlier;

    /** @param inService by the lines' positions */
    public Topology(Network network, BitSet inService) {
        this.network = network;
        this.inService = inService;
        network.buses().forEach(bus -> buses.put(bus.id(), buses.size()));
        earlier = IntStream.range(0, buses.size()).toArray();
        inService.stream().mapToObj(network.lines()::get).forEach(line -> {
            int one = reference(bus(line.from()));
            int other = reference(bus(line.to()));
            earlier[Math.max(one, other)] = Math.min(one, other);
        });
    }

    public int bus(String id) {
        return Objects.requireNonNull(buses.get(id), id);
    }

    /** The first bus of this bus's island, whose angle is 0. */
    public int reference(int bus) {
        int at = bus;
        while (earlier[at] != at) {
            earlier[at] = earlier[earlier[at]];
            at = earlier[at];
        }
        return at;
    }

    public IntStream lines() {
        return inService.stream();
    }

    public boolean has(int line) {
        return inService.get(line);
    }

    public Topology without(int line) {
        BitSet others = (BitSet) inService.clone();
        others.clear(line);
        return new Topology(network, others);
    }

    public boolean joins(Line line) {
        return reference(bus(line.from())) == reference(bus(line.to()));
    }

    /** Each line's flow, for injections that balance in each island. */
    public double[] flowsMw(double[] injectionMw) {
        return flows(injectionMw.clone(), network.baseMva());
    }

    /** Each line's share of a transfer between the ends of this one, which need not be in service. */
    public double[] sharesOfTransfer(Line along) {
        double[] injection = new double[earlier.length];
        injection[bus(along.from())] = 1;
        injection[bus(along.to())] = -1;
        return flows(injection, 0);
    }

    /** The unknowns are the angles times the base, so a base of 0 leaves the phase shifts out. */
    private double[] flows(double[] injection, double baseMva) {
        int size = injection.length;
        R064Store susceptances = R064Store.FACTORY.make(size, size);
        lines().mapToObj(network.lines()::get).forEach(line -> {
            int from = bus(line.from());
            int to = bus(line.to());
            susceptances.add(from, from, 1 / line.reactance());
            susceptances.add(to, to, 1 / line.reactance());
            susceptances.add(from, to, -1 / line.reactance());
            susceptances.add(to, from, -1 / line.reactance());
            injection[from] += shiftMw(line, baseMva);
            injection[to] -= shiftMw(line, baseMva);
        });
        R064Store given = R064Store.FACTORY.make(size, 1);
        for (int bus = 0; bus < size; bus++) {
            if (reference(bus) == bus) {
                susceptances.fillRow(bus, 0.0);
                susceptances.set(bus, bus, 1.0);
            } else {
                given.set(bus, 0, injection[bus]);
            }
        }
        LU<Double> factors = LU.R064.make(susceptances);
        factors.decompose(susceptances);
        MatrixStore<Double> angles = factors.getSolution(given);
        double[] flows = new double[network.lines().size()];
        Arrays.setAll(flows, n -> {
            Line line = network.lines().get(n);
            double across = angles.doubleValue(bus(line.from()), 0) - angles.doubleValue(bus(line.to()), 0);
            return inService.get(n) ? across / line.reactance() - shiftMw(line, baseMva) : 0;
        });
        return flows;
    }

    /** What a line's phase shift takes from its flow. */
    static double shiftMw(Line line, double baseMva) {
        return baseMva * Math.toRadians(line.shiftDegrees()) / line.reactance();
    }
}
