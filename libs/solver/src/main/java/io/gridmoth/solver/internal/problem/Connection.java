package io.gridmoth.solver.internal.problem;

import io.gridmoth.model.DispatchCase;
import io.gridmoth.model.Fleet;
import java.util.ArrayList;
import java.util.List;

/** A fleet of the case, whose groups are the stores from {@code first} up to {@code end}, and its own limits on their sum. */
public record Connection(String id, int first, int end, double[] maxChargeMw, double[] maxDischargeMw) {
    /** For each fleet in turn. One without groups is a single store. */
    static List<Connection> of(DispatchCase given, Scaling scale) {
        List<Connection> all = new ArrayList<>();
        int first = 0;
        for (Fleet fleet : given.fleets()) {
            int end = first + Math.max(1, fleet.groups().size());
            all.add(new Connection(
                    fleet.id(),
                    first,
                    end,
                    scale.mw(fleet.maxChargeMw(), given.periods()),
                    scale.mw(fleet.maxDischargeMw(), given.periods())));
            first = end;
        }
        return all;
    }

    /** For charging ({@code side} 1) or discharging (−1). */
    public double limitMw(int t, int side) {
        return side > 0 ? maxChargeMw[t] : maxDischargeMw[t];
    }

    /** What the groups alone would allow. */
    double groupsMw(Store[] stores, int t, int side) {
        double mw = 0;
        for (int f = first; f < end; f++) {
            mw += side > 0 ? stores[f].maxChargeMw[t] : stores[f].maxDischargeMw[t];
        }
        return mw;
    }

    double powerMw(Plan plan, int t) {
        double mw = 0;
        for (int f = first; f < end; f++) {
            mw += plan.fleet[f][t];
        }
        return mw;
    }
}
