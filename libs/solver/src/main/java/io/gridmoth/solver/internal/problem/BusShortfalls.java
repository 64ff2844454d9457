package io.gridmoth.solver.internal.problem;

import io.gridmoth.solver.internal.network.Grid;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The buses' shortfalls in a plan: at most what a bus takes is unserved, and at most what it gives is surplus. A plant, a
 * market or a fleet takes or gives by the sign of its power. That is not convex where it can have either sign, so such a
 * limit's row holds it to the side that it has in the plan at hand.
 */
final class BusShortfalls implements Limit.Source {
    private static final int MOST_SHRINKINGS = 30;

    private final Grid grid;
    private final Injections injections;
    private final Unit[] units;
    private final double toleranceMw;
    private final List<Party> parties = new ArrayList<>();
    /** By bus, its units for unserved demand and for surplus; −1 for none. */
    private final int[] unserved;

    private final int[] surplus;

    /** The assets from {@code first} up to {@code end}, which count as one. Their power times the sign goes to the bus. */
    private record Party(int bus, int first, int end, int sign, boolean gives, boolean takes) {
        double givenMw(Plan plan, int t) {
            double mw = 0;
            for (int a = first; a < end; a++) {
                mw += sign * plan.path(a)[t];
            }
            return mw;
        }
    }

    BusShortfalls(Injections injections, Unit[] units, Store[] stores, List<Connection> fleets, double toleranceMw) {
        this.injections = injections;
        this.units = units;
        this.toleranceMw = toleranceMw;
        grid = injections.grid;
        unserved = new int[grid.buses];
        Arrays.fill(unserved, -1);
        surplus = unserved.clone();
        for (int i = 0; i < units.length; i++) {
            Unit unit = units[i];
            if (unit.role.isShortfall()) {
                (unit.role == Role.UNSERVED ? unserved : surplus)[unit.bus] = i;
            } else if (unit.role == Role.SALE) {
                Party purchase = parties.remove(parties.size() - 1);
                parties.add(new Party(unit.bus, purchase.first(), i + 1, 1, purchase.gives(), true));
            } else if (unit.role != Role.LINK && !unit.makesHeatOnly) {
                parties.add(new Party(unit.bus, i, i + 1, 1, unit.maxMw > 0, unit.minMw < 0));
            }
        }
        for (Connection fleet : fleets) {
            parties.add(new Party(
                    stores[fleet.first()].bus,
                    units.length + fleet.first(),
                    units.length + fleet.end(),
                    -1,
                    Arrays.stream(fleet.maxDischargeMw()).anyMatch(mw -> mw > 0),
                    Arrays.stream(fleet.maxChargeMw()).anyMatch(mw -> mw > 0)));
        }
    }

    @Override
    public void scan(Plan plan, double margin, List<Limit.Excess> found) {
        for (int t = 0; t < plan.periods(); t++) {
            for (int side = 1; side >= -1; side -= 2) {
                double[] mostMw = mostMw(plan, t, side);
                for (int b = 0; b < grid.buses; b++) {
                    double excess = side * shortMw(plan, b, t) - mostMw[b];
                    if (excess > toleranceMw) {
                        found.add(new Limit.Excess(
                                new Limit(Limit.Kind.BUS_SHORTFALL, b, -1, side, t), excess, mostMw[b]));
                    }
                }
            }
        }
    }

    @Override
    public Limit.Row row(Limit limit, Plan plan) {
        int bus = limit.index();
        int side = limit.side();
        double[] perMw = new double[injections.assets];
        perMw[side > 0 ? unserved[bus] : surplus[bus]] = 1;
        boolean restricts = false;
        for (Party party : parties) {
            if (party.bus() == bus && (side > 0 ? party.takes() : party.gives())) {
                boolean either = party.gives() && party.takes();
                restricts |= either;
                if (!either || side * party.givenMw(plan, limit.period()) < toleranceMw) {
                    Arrays.fill(perMw, party.first(), party.end(), party.sign());
                }
            }
        }
        return new Limit.Row(limit, perMw, grid.loadMw(bus, limit.period(), side), toleranceMw, restricts);
    }

    /**
     * Sets the shortfalls so that every island balances and the lines keep their limits. Where nothing nearer does that,
     * it cuts what all buses exchange by one share. That can fail only by phase shifts and by links that must flow.
     */
    void repair(Plan plan, IslandBalance balance, Limit.Source lines) {
        double[] kept = new double[plan.periods()];
        for (int t = 0; t < kept.length; t++) {
            kept[t] = balance(plan, balance, t) ? 1 : 0;
        }
        for (int round = 0; round < MOST_SHRINKINGS; round++) {
            for (int t = 0; t < kept.length; t++) {
                shrink(plan, t, kept[t]);
            }
            List<Limit.Excess> overloads = new ArrayList<>();
            lines.scan(plan, 0, overloads);
            if (overloads.isEmpty()) {
                return;
            }
            Arrays.fill(kept, 1);
            for (Limit.Excess over : overloads) {
                int t = over.limit().period();
                kept[t] = Math.min(kept[t], over.sizeMw() / (over.sizeMw() + over.mw()));
            }
        }
    }

    /** Shares each island's mismatch among its buses, first by lessening their shortfalls. False if it cannot. */
    private boolean balance(Plan plan, IslandBalance balance, int t) {
        double[] takenMw = mostMw(plan, t, 1);
        double[] givenMw = mostMw(plan, t, -1);
        for (int b = 0; b < grid.buses; b++) {
            set(plan, b, t, Doubles.clamp(shortMw(plan, b, t), -givenMw[b], takenMw[b]));
        }
        boolean balanced = true;
        for (int row : balance.rowsIn(t)) {
            for (int pass = 0; pass < 3 && Math.abs(balance.missing(plan, row)) > toleranceMw; pass++) {
                double missing = balance.missing(plan, row);
                double side = Math.signum(missing);
                double[] roomMw = new double[grid.buses];
                for (int b = 0; b < grid.buses; b++) {
                    double now = side * shortMw(plan, b, t);
                    double most = pass == 0 || (pass == 1 && now == 0) ? 0 : side > 0 ? takenMw[b] : givenMw[b];
                    roomMw[b] = balance.rowAt(b, t) == row ? Math.max(0, most - now) : 0;
                }
                double share =
                        Math.min(1, side * missing / Arrays.stream(roomMw).sum());
                for (int b = 0; b < grid.buses; b++) {
                    set(plan, b, t, shortMw(plan, b, t) + side * share * roomMw[b]);
                }
            }
            balanced &= Math.abs(balance.missing(plan, row)) <= toleranceMw;
        }
        return balanced;
    }

    private void shrink(Plan plan, int t, double kept) {
        if (kept == 1) {
            return;
        }
        double[] takenMw = mostMw(plan, t, 1);
        double[] givenMw = mostMw(plan, t, -1);
        for (int b = 0; b < grid.buses; b++) {
            set(plan, b, t, kept * shortMw(plan, b, t) + (1 - kept) * (takenMw[b] - givenMw[b]));
        }
        for (int i = 0; i < units.length; i++) {
            if (units[i].role == Role.LINK) {
                plan.output[i][t] = Doubles.clamp(kept * plan.output[i][t], units[i].low[t], units[i].high[t]);
            }
        }
    }

    /** By bus, what it takes ({@code side} 1) or gives (−1). */
    private double[] mostMw(Plan plan, int t, int side) {
        double[] mw = new double[grid.buses];
        Arrays.setAll(mw, b -> grid.loadMw(b, t, side));
        for (Party party : parties) {
            mw[party.bus()] += Math.max(0, -side * party.givenMw(plan, t));
        }
        return mw;
    }

    private double shortMw(Plan plan, int bus, int t) {
        return (unserved[bus] < 0 ? 0 : plan.output[unserved[bus]][t])
                + (surplus[bus] < 0 ? 0 : plan.output[surplus[bus]][t]);
    }

    private void set(Plan plan, int bus, int t, double mw) {
        if (unserved[bus] >= 0) {
            plan.output[unserved[bus]][t] = Math.max(0, mw);
        }
        if (surplus[bus] >= 0) {
            plan.output[surplus[bus]][t] = Math.min(0, mw);
        }
    }
}
