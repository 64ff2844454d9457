package io.gridmoth.benchmarks.milp;

import static io.gridmoth.benchmarks.milp.MixedIntegerProgram.INFINITY;

import io.gridmoth.model.Bus;
import io.gridmoth.model.Forecast;
import io.gridmoth.model.Line;
import io.gridmoth.model.Link;
import io.gridmoth.model.Network;
import io.gridmoth.model.Security;
import io.gridmoth.model.Series;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The DC network in its usual form: an angle and a balance for each bus and period, and a row for each limit. */
final class NetworkRows {
    /** A smaller share of a lost line's flow is what rounding left of none. */
    private static final double NEGLIGIBLE_SHARE = 1e-10;

    final Map<String, LinearSum[]> linkMw = new LinkedHashMap<>();
    final Map<String, LinearSum[]> shortfallMw = new LinkedHashMap<>();
    final List<LinearSum> mismatchMw = new ArrayList<>();

    private final MixedIntegerProgram program;
    private final Network network;
    private final Forecast forecast;
    private final double totalShare;
    private final Map<BitSet, List<Outage>> outages = new HashMap<>();

    /** @param shares how much of the lost line's flow each other line takes over */
    private record Outage(int line, double[] shares) {}

    /** @param injectionsMw by bus, what each of its assets gives */
    NetworkRows(
            MixedIntegerProgram program,
            Network network,
            Forecast forecast,
            Map<String, List<LinearSum[]>> injectionsMw,
            boolean mayFallShort) {
        this.program = program;
        this.network = network;
        this.forecast = forecast;
        totalShare = network.buses().stream().mapToDouble(Bus::loadShare).sum();
        for (int t = 0; t < forecast.periods(); t++) {
            period(t, injectionsMw, mayFallShort);
        }
    }

    private void period(int t, Map<String, List<LinearSum[]>> injectionsMw, boolean mayFallShort) {
        BitSet inService = new BitSet();
        IntStream.range(0, network.lines().size())
                .filter(n -> availableMw(network.lines().get(n).id(), t) > 0)
                .forEach(inService::set);
        Topology topology = new Topology(network, inService);
        double spreadMw = forecast.loadMw().at(t)
                - forecast.busLoadMw().values().stream()
                        .mapToDouble(row -> row.at(t))
                        .sum();
        List<LinearSum> leftMw = new ArrayList<>();
        for (Bus bus : network.buses()) {
            List<LinearSum> parts = new ArrayList<>();
            injectionsMw.getOrDefault(bus.id(), List.of()).forEach(row -> parts.add(row[t]));
            parts.add(LinearSum.constant(
                    -forecast.busLoadMw().getOrDefault(bus.id(), Series.ZERO).at(t)));
            parts.add(LinearSum.constant(totalShare == 0 ? 0 : -spreadMw * bus.loadShare() / totalShare));
            leftMw.add(LinearSum.total(parts).plus(mayFallShort ? shortfall(bus, t, parts) : LinearSum.ZERO));
        }
        for (Link link : network.links()) {
            double limit = availableMw(link.id(), t);
            LinearSum flow = program.continuous(Math.max(link.minMw(), -limit), Math.min(link.maxMw(), limit));
            linkMw.computeIfAbsent(link.id(), id -> new LinearSum[forecast.periods()])[t] = flow;
            carry(flow, topology.bus(link.from()), topology.bus(link.to()), leftMw);
        }
        LinearSum[] flowMw = lines(topology, t, leftMw);
        leftMw.forEach(left -> program.between(0, left, 0));
        if (network.security() == Security.N_MINUS_1) {
            outages.computeIfAbsent(inService, absent -> outages(topology))
                    .forEach(outage -> survive(outage, topology, flowMw));
        }
    }

    /** No more is unserved than the bus takes, and no more is surplus than it gives, asset by asset. */
    private LinearSum shortfall(Bus bus, int t, List<LinearSum> partsMw) {
        LinearSum given =
                LinearSum.total(partsMw.stream().map(program::positivePart).toList());
        LinearSum unserved = program.continuous(0, INFINITY);
        LinearSum surplus = program.continuous(0, INFINITY);
        program.atMost(unserved, given.minus(LinearSum.total(partsMw)));
        program.atMost(surplus, given);
        mismatchMw.add(unserved.plus(surplus));
        LinearSum missed = unserved.minus(surplus);
        shortfallMw.computeIfAbsent(bus.id(), id -> new LinearSum[forecast.periods()])[t] = missed;
        return missed;
    }

    /** The variables are the angles times the base, which keeps the weights near 1 at any scale. */
    private LinearSum[] lines(Topology topology, int t, List<LinearSum> leftMw) {
        LinearSum[] angle = new LinearSum[leftMw.size()];
        Arrays.setAll(
                angle,
                bus -> topology.reference(bus) == bus ? LinearSum.ZERO : program.continuous(-INFINITY, INFINITY));
        LinearSum[] flowMw = new LinearSum[network.lines().size()];
        Arrays.fill(flowMw, LinearSum.ZERO);
        topology.lines().forEach(n -> {
            Line line = network.lines().get(n);
            int from = topology.bus(line.from());
            int to = topology.bus(line.to());
            flowMw[n] = angle[from]
                    .minus(angle[to])
                    .times(1 / line.reactance())
                    .plus(-Topology.shiftMw(line, network.baseMva()));
            double limit = Math.min(line.maxMw(), availableMw(line.id(), t));
            program.between(-limit, flowMw[n], limit);
            carry(flowMw[n], from, to, leftMw);
        });
        return flowMw;
    }

    private static void carry(LinearSum flowMw, int from, int to, List<LinearSum> leftMw) {
        leftMw.set(from, leftMw.get(from).minus(flowMw));
        leftMw.set(to, leftMw.get(to).plus(flowMw));
    }

    /**
     * What a lost line carried goes through the network without it, from one of its ends to the other. A line that is
     * out already counts as lost, so the others keep their emergency limits as they are.
     */
    private List<Outage> outages(Topology topology) {
        List<Outage> found = new ArrayList<>();
        topology.lines().forEach(n -> {
            Topology rest = topology.without(n);
            if (rest.joins(network.lines().get(n))) {
                found.add(new Outage(n, rest.sharesOfTransfer(network.lines().get(n))));
            }
        });
        IntStream.range(0, network.lines().size())
                .filter(n -> !topology.has(n))
                .findFirst()
                .ifPresent(
                        n -> found.add(new Outage(n, new double[network.lines().size()])));
        return found;
    }

    private void survive(Outage outage, Topology topology, LinearSum[] flowMw) {
        double mostLostMw = network.lines().get(outage.line()).maxMw();
        topology.lines().filter(n -> n != outage.line()).forEach(n -> {
            Line line = network.lines().get(n);
            double share = Math.abs(outage.shares()[n]) < NEGLIGIBLE_SHARE ? 0 : outage.shares()[n];
            if (line.maxMw() + (share == 0 ? 0 : Math.abs(share) * mostLostMw) > line.emergencyMw()) {
                program.between(-line.emergencyMw(), flowMw[n].plus(share, flowMw[outage.line()]), line.emergencyMw());
            }
        });
    }

    private double availableMw(String id, int t) {
        Series available = forecast.availableMw().get(id);
        return available == null ? INFINITY : available.at(t);
    }
}
