package io.gridmoth.solver.internal.problem;

import io.gridmoth.model.Security;
import io.gridmoth.solver.internal.network.DcFlow;
import io.gridmoth.solver.internal.network.Grid;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** The lines' limits, and under N-1 their emergency limits. Of a line's outages, a scan reports only the worst. */
final class LineLimits implements Limit.Source {
    /** Half of what the verifier allows a flow. */
    private static final double TOLERANCE_MW = 5e-5;

    private final Injections injections;
    private final Grid grid;
    private final double toleranceMw;
    private final Map<Factors, double[]> byAsset = new ConcurrentHashMap<>();

    private record Factors(DcFlow topology, int line, int outage) {}

    LineLimits(Injections injections, Scaling scale) {
        this.injections = injections;
        grid = injections.grid;
        toleranceMw = TOLERANCE_MW * Math.min(1, scale.power());
    }

    @Override
    public void scan(Plan plan, double margin, List<Limit.Excess> found) {
        for (DcFlow topology : grid.topologies()) {
            double[][] flowMw = new double[topology.periods.length][];
            for (int p = 0; p < flowMw.length; p++) {
                int t = topology.periods[p];
                flowMw[p] = topology.flowsMw(injections.netMw(plan, t));
                for (int l = 0; l < grid.lines; l++) {
                    if (topology.isInService(l)) {
                        report(l, -1, t, flowMw[p][l], grid.limitMw(l, t), margin, found);
                    }
                }
            }
            if (grid.network.security() == Security.N_MINUS_1) {
                scanOutages(topology, flowMw, margin, found);
            }
        }
    }

    private void scanOutages(DcFlow topology, double[][] flowMw, double margin, List<Limit.Excess> found) {
        double[][] worstMw = new double[flowMw.length][grid.lines];
        int[][] worstOutage = new int[flowMw.length][grid.lines];
        for (int p = 0; p < flowMw.length; p++) {
            Arrays.fill(worstOutage[p], -1);
            for (int l = 0; l < grid.lines; l++) {
                // An outage that adds nothing to a line is covered by the line's own limit.
                boolean isCovered = grid.limitMw(l, topology.periods[p]) <= grid.emergencyMw(l);
                worstMw[p][l] = isCovered ? Math.abs(flowMw[p][l]) + Tolerances.NOISE_MW : 0;
            }
        }
        for (int k = 0; k < grid.lines; k++) {
            double[] gained = topology.outageFactors(k);
            for (int p = 0; p < flowMw.length; p++) {
                keepWorst(flowMw[p], gained, k, worstMw[p], worstOutage[p]);
            }
        }
        for (int p = 0; p < flowMw.length; p++) {
            for (int l = 0; l < grid.lines; l++) {
                if (worstOutage[p][l] >= 0) {
                    report(
                            l,
                            worstOutage[p][l],
                            topology.periods[p],
                            worstMw[p][l],
                            grid.emergencyMw(l),
                            margin,
                            found);
                }
            }
        }
    }

    private static void keepWorst(double[] flowMw, double[] gained, int outage, double[] worstMw, int[] worstOutage) {
        for (int l = 0; l < gained.length; l++) {
            double after = flowMw[l] + gained[l] * flowMw[outage];
            if (Math.abs(after) > Math.abs(worstMw[l])) {
                worstMw[l] = after;
                worstOutage[l] = outage;
            }
        }
    }

    private void report(
            int line, int outage, int t, double flowMw, double limitMw, double margin, List<Limit.Excess> found) {
        double excess = Math.abs(flowMw) - limitMw;
        if (excess > toleranceMw - margin * limitMw) {
            Limit limit = new Limit(Limit.Kind.LINE, line, outage, flowMw < 0 ? -1 : 1, t);
            found.add(new Limit.Excess(limit, excess, limitMw));
        }
    }

    @Override
    public Limit.Row row(Limit limit, Plan plan) {
        int t = limit.period();
        DcFlow topology = grid.flow(t);
        double[] factors = topology.factors(limit.index(), limit.outage());
        double fixedMw =
                topology.idleFlowMw(limit.index(), limit.outage()) - Vectors.dot(factors, grid.loadMw(t), grid.buses);
        double limitMw = limit.outage() < 0 ? grid.limitMw(limit.index(), t) : grid.emergencyMw(limit.index());
        double[] perMw = byAsset.computeIfAbsent(
                new Factors(topology, limit.index(), limit.outage()), unused -> injections.byAsset(factors));
        return new Limit.Row(limit, perMw, limitMw - limit.side() * fixedMw, toleranceMw, false);
    }
}
