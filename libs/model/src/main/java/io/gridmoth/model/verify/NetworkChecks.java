package io.gridmoth.model.verify;

import io.gridmoth.model.Dispatch;
import io.gridmoth.model.DispatchCase;
import io.gridmoth.model.Line;
import io.gridmoth.model.Link;
import io.gridmoth.model.Message;
import io.gridmoth.model.Network;
import io.gridmoth.model.Security;
import io.gridmoth.model.Series;
import io.gridmoth.model.powerflow.DcPowerFlow;
import io.gridmoth.model.powerflow.Topology;
import io.gridmoth.model.verify.Violation.Kind;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Runs a power flow for each period, and holds islands to their balance and lines and links to their limits. */
final class NetworkChecks {
    private final DispatchCase problem;
    private final Network network;
    private final Dispatch dispatch;
    private final Violations violations;
    private final BusInjections buses;
    /** By period and bus, what goes into the lines. */
    private final double[][] injectionMw;
    /** By period and line. */
    private final double[][] flowMw;

    /** The dispatch's {@code busShortfallMw} counts as supply at its buses. */
    NetworkChecks(DispatchCase problem, Network network, Dispatch dispatch, Violations violations) {
        this.problem = problem;
        this.network = network;
        this.dispatch = dispatch;
        this.violations = violations;
        buses = new BusInjections(problem, network, dispatch);
        injectionMw = new double[problem.periods()][network.buses().size()];
        flowMw = new double[problem.periods()][];
    }

    /** Returns the flow of every line and link. */
    Map<String, Series> check() {
        for (int t = 0; t < injectionMw.length; t++) {
            for (int bus = 0; bus < injectionMw[t].length; bus++) {
                injectionMw[t][bus] = buses.givenMw(t, bus) - buses.takenMw(t, bus);
            }
        }
        dispatch.busShortfallMw().forEach(this::shortfall);
        network.links().forEach(this::link);
        Topology.periodsByOutage(network, problem.forecast(), problem.periods())
                .forEach((linesOut, periods) -> powerFlows(new Topology(network, linesOut), periods));

        Map<String, Series> flows = new LinkedHashMap<>();
        for (int n = 0; n < network.lines().size(); n++) {
            flows.put(network.lines().get(n).id(), line(n));
        }
        network.links().forEach(link -> flows.put(link.id(), Rows.of(dispatch.flowMw(), link.id())));
        return flows;
    }

    private void shortfall(String id, Series shortfall) {
        int bus = buses.number(id);
        for (int t = 0; t < injectionMw.length; t++) {
            double mw = shortfall.at(t);
            double mostMw = mw > 0 ? buses.takenMw(t, bus) : buses.givenMw(t, bus);
            double excess = Math.abs(mw) - mostMw;
            if (violations.isBeyondTolerance(excess)) {
                String template = mw > 0
                        ? "bus {} has {} unserved, but takes only {}"
                        : "bus {} has a surplus of {}, but gives only {}";
                violations.add(
                        Kind.BUS,
                        t,
                        id,
                        excess,
                        Message.of(template, id, Message.mw(Math.abs(mw)), Message.mw(mostMw)));
            }
            injectionMw[t][bus] += mw;
        }
    }

    private void link(Link link) {
        Series flow = Rows.of(dispatch.flowMw(), link.id());
        for (int t = 0; t < injectionMw.length; t++) {
            double lowMw = link.lowestMw(problem.forecast(), t);
            double highMw = link.highestMw(problem.forecast(), t);
            violations.within(Kind.FLOW, t, link.id(), "flow", flow.at(t), lowMw, highMw);
            injectionMw[t][buses.number(link.from())] -= flow.at(t);
            injectionMw[t][buses.number(link.to())] += flow.at(t);
        }
    }

    private void powerFlows(Topology topology, List<Integer> periods) {
        DcPowerFlow powerFlow = new DcPowerFlow(network, topology);
        for (int t : periods) {
            islands(topology, t);
            flowMw[t] = powerFlow.flowsMw(injectionMw[t]);
        }
        if (network.security() == Security.N_MINUS_1 && violations.isBeyondTolerance(Double.MAX_VALUE)) {
            new OutageChecks(network.lines(), periods, flowMw, violations).check(topology, powerFlow);
        }
    }

    private void islands(Topology topology, int period) {
        double[] surplusMw = new double[topology.buses()];
        for (int bus = 0; bus < surplusMw.length; bus++) {
            surplusMw[topology.reference(bus)] += injectionMw[period][bus];
        }
        for (int bus = 0; bus < surplusMw.length; bus++) {
            double excess = Math.abs(surplusMw[bus]);
            if (violations.isBeyondTolerance(excess)) {
                String id = network.buses().get(bus).id();
                Message text = Message.of(
                        "the island of bus {} is {} {}, and shortfall.busMw does not say where",
                        id,
                        Message.mw(excess),
                        surplusMw[bus] < 0 ? "short" : "over");
                violations.add(Kind.BUS, period, id, excess, text);
            }
        }
    }

    private Series line(int number) {
        Line line = network.lines().get(number);
        String id = line.id();
        Series stated = dispatch.flowMw().get(id);
        double[] mw = new double[flowMw.length];
        Arrays.setAll(mw, t -> flowMw[t][number] + 0.0);
        for (int t = 0; t < mw.length; t++) {
            double limitMw = line.limitMw(problem.forecast(), t);
            double excess = Math.abs(mw[t]) - limitMw;
            if (violations.isBeyondFlowTolerance(excess)) {
                Message text = Double.isNaN(mw[t])
                        ? Message.of("{}'s flow cannot be computed accurately", id)
                        : Message.of(
                                "{} carries {}, above its limit of {}",
                                id,
                                Message.mw(Math.abs(mw[t])),
                                Message.mw(limitMw));
                violations.add(Kind.FLOW, t, id, excess, text);
            }
            if (stated != null && violations.isBeyondFlowTolerance(Math.abs(stated.at(t) - mw[t]))) {
                Message text = Message.of(
                        "{}'s flow is stated as {}, but the injections give {}",
                        id,
                        Message.mw(stated.at(t)),
                        Message.mw(mw[t]));
                violations.add(Kind.FLOW, t, id, Math.abs(stated.at(t) - mw[t]), text);
            }
        }
        return Series.of(mw);
    }
}
