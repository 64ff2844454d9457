package io.gridmoth.solver.internal.problem;

import java.util.List;

/**
 * One limit on a sum of the assets' power in one period.
 *
 * @param index of the line, of the connection, or of the bus
 * @param outage the line whose loss this limit is for, or −1
 * @param side 1 for a flow along the line, for charging and for unserved demand; −1 for their opposites
 */
public record Limit(Kind kind, int index, int outage, int side, int period) {
    public enum Kind {
        LINE,
        /** The own limit of a fleet that has groups. */
        CONNECTION,
        /** At most what a bus takes is unserved, and at most what it gives is surplus. */
        BUS_SHORTFALL
    }

    /** By how much a plan passes a limit of some size; negative if it keeps it. */
    public record Excess(Limit limit, double mw, double sizeMw) {}

    /**
     * The limit as {@code side · Σ perMw[asset] · power ≤ mostMw}.
     *
     * @param restricts whether the row also rules out some plans that keep the limit
     */
    public record Row(Limit limit, double[] perMw, double mostMw, double toleranceMw, boolean restricts) {
        public double coefficient(int asset) {
            return limit.side() * perMw[asset];
        }

        /** The room that a plan leaves. */
        public double spareMw(Plan plan) {
            double sum = 0;
            for (int a = 0; a < perMw.length; a++) {
                sum += perMw[a] * plan.path(a)[limit.period()];
            }
            return mostMw - limit.side() * sum;
        }
    }

    /** All limits of one kind. */
    interface Source {
        /** Adds the limits that a plan passes by more than their tolerance, less a share of their size. */
        void scan(Plan plan, double margin, List<Excess> found);

        Row row(Limit limit, Plan plan);
    }

    public Limit inPeriod(int t) {
        return new Limit(kind, index, outage, side, t);
    }
}
