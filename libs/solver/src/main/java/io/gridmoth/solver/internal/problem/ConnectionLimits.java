package io.gridmoth.solver.internal.problem;

import io.gridmoth.model.verify.Verifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The limits of fleets that are tighter than the sums of their groups' limits. */
final class ConnectionLimits implements Limit.Source {
    private final List<Connection> connections;
    private final int units;
    private final int assets;
    private final double toleranceMw;
    private final List<Limit> limits = new ArrayList<>();

    ConnectionLimits(List<Connection> connections, int units, Store[] stores, Scaling scale) {
        this.connections = connections;
        this.units = units;
        assets = units + stores.length;
        toleranceMw = 0.5 * Verifier.TOLERANCE_MW * scale.power();
        for (int c = 0; c < connections.size(); c++) {
            Connection connection = connections.get(c);
            for (int t = 0; t < connection.maxChargeMw().length; t++) {
                for (int side = 1; side >= -1; side -= 2) {
                    if (connection.groupsMw(stores, t, side) > connection.limitMw(t, side) + toleranceMw) {
                        limits.add(new Limit(Limit.Kind.CONNECTION, c, -1, side, t));
                    }
                }
            }
        }
    }

    /** All that can bind. */
    List<Limit> limits() {
        return limits;
    }

    @Override
    public void scan(Plan plan, double margin, List<Limit.Excess> found) {
        for (Limit limit : limits) {
            Connection connection = connections.get(limit.index());
            double limitMw = connection.limitMw(limit.period(), limit.side());
            double excess = limit.side() * connection.powerMw(plan, limit.period()) - limitMw;
            if (!(excess <= toleranceMw - margin * limitMw)) {
                found.add(new Limit.Excess(limit, excess, limitMw));
            }
        }
    }

    @Override
    public Limit.Row row(Limit limit, Plan plan) {
        Connection connection = connections.get(limit.index());
        double[] perMw = new double[assets];
        Arrays.fill(perMw, units + connection.first(), units + connection.end(), 1);
        return new Limit.Row(limit, perMw, connection.limitMw(limit.period(), limit.side()), toleranceMw, false);
    }
}
