package io.gridmoth.model.powerflow;

import io.gridmoth.model.Line;
import io.gridmoth.model.Network;
import io.gridmoth.model.linear.SparseSolver;
import java.util.Arrays;
import java.util.Random;

/** The flows that injections cause in one topology. Each island's reference bus takes up what the others leave over. */
public final class DcPowerFlow {
    /** What the flows may leave unbalanced at a bus, in MW: this amount, plus this share of the largest flow. */
    private static final double RESIDUAL_MW = 1e-8;

    private static final double RESIDUAL_SHARE = 1e-13;
    private static final int MOST_CORRECTIONS = 6;
    /** Beyond this flow for each MW injected, rounding decides the flows, and the network counts as singular. */
    private static final double LARGEST_AMPLIFICATION = 1e7;

    private final Topology topology;
    /** In MW per radian; 0 for a line that is out. */
    private final double[] susceptance;
    /** The flow at equal angles, which a phase shift causes. */
    private final double[] shiftMw;

    private final SparseSolver solver;

    public DcPowerFlow(Network network, Topology topology) {
        this.topology = topology;
        susceptance = new double[topology.lines()];
        shiftMw = new double[topology.lines()];
        for (int n = 0; n < topology.lines(); n++) {
            Line line = network.lines().get(n);
            susceptance[n] = topology.isInService(n) ? network.baseMva() / line.reactance() : 0;
            shiftMw[n] = 0 - susceptance[n] * Math.toRadians(line.shiftDegrees());
        }
        solver = factorise();
    }

    /** Whether negative reactances cancel others, so that injections do not determine the flows. */
    public boolean isSingular() {
        if (solver.isSingular()) {
            return true;
        }
        double[] injectionMw = new Random(1).doubles(topology.buses()).toArray();
        return !(largest(response(injectionMw)) <= LARGEST_AMPLIFICATION * topology.buses());
    }

    /**
     * Each line's flow. Every term of it is a difference of angles, so the loops hold by construction; the balance of
     * each bus is checked here, and so nothing rests on the factorisation.
     *
     * @return NaN for every line if the buses cannot be balanced
     */
    public double[] flowsMw(double[] injectionMw) {
        double[] flowMw = shiftMw.clone();
        for (int round = 0; round <= MOST_CORRECTIONS; round++) {
            double[] residualMw = residualsMw(injectionMw, flowMw);
            if (largest(residualMw) <= RESIDUAL_MW + RESIDUAL_SHARE * largest(flowMw)) {
                return flowMw;
            }
            double[] correctionMw = response(residualMw);
            Arrays.setAll(flowMw, n -> flowMw[n] + correctionMw[n]);
        }
        Arrays.fill(flowMw, Double.NaN);
        return flowMw;
    }

    /** The share that each line carries of a transfer from this line's from bus to its to bus. */
    public double[] transferShares(int line) {
        double[] injection = new double[topology.buses()];
        injection[topology.from(line)] = 1;
        injection[topology.to(line)] = -1;
        double[] shares = response(injection);
        double[] residual = residualsMw(injection, shares);
        if (largest(residual) > RESIDUAL_SHARE * 100) {
            double[] correction = response(residual);
            Arrays.setAll(shares, n -> shares[n] + correction[n]);
        }
        return shares;
    }

    /** The flows without phase shifts. */
    private double[] response(double[] injectionMw) {
        double[] angle = solver.solve(injectionMw);
        for (int bus = 0; bus < angle.length; bus++) {
            if (isReference(bus)) {
                angle[bus] = 0;
            }
        }
        double[] flowMw = new double[susceptance.length];
        for (int n = 0; n < flowMw.length; n++) {
            flowMw[n] = susceptance[n] * (angle[topology.from(n)] - angle[topology.to(n)]);
        }
        return flowMw;
    }

    private double[] residualsMw(double[] injectionMw, double[] flowMw) {
        double[] residualMw = injectionMw.clone();
        for (int n = 0; n < flowMw.length; n++) {
            residualMw[topology.from(n)] -= flowMw[n];
            residualMw[topology.to(n)] += flowMw[n];
        }
        for (int bus = 0; bus < residualMw.length; bus++) {
            if (isReference(bus)) {
                residualMw[bus] = 0;
            }
        }
        return residualMw;
    }

    /** The susceptance matrix, in which a reference bus has the row and the column of the identity. */
    private SparseSolver factorise() {
        int[] rows = new int[topology.buses() + 4 * topology.lines()];
        int[] columns = new int[rows.length];
        double[] values = new double[rows.length];
        int count = 0;
        for (int bus = 0; bus < topology.buses(); bus++) {
            rows[count] = bus;
            columns[count] = bus;
            values[count++] = isReference(bus) ? 1 : 0;
        }
        for (int n = 0; n < topology.lines(); n++) {
            int[] ends = {topology.from(n), topology.to(n)};
            for (int row : ends) {
                for (int column : ends) {
                    if (topology.isInService(n) && !isReference(row) && !isReference(column)) {
                        rows[count] = row;
                        columns[count] = column;
                        values[count++] = row == column ? susceptance[n] : -susceptance[n];
                    }
                }
            }
        }
        return new SparseSolver(
                topology.buses(),
                Arrays.copyOf(rows, count),
                Arrays.copyOf(columns, count),
                Arrays.copyOf(values, count));
    }

    private boolean isReference(int bus) {
        return topology.reference(bus) == bus;
    }

    private static double largest(double[] values) {
        double largest = 0;
        for (double value : values) {
            largest = Math.max(largest, Math.abs(value));
        }
        return largest;
    }
}
