package io.gridmoth.solver.internal.convex;

import io.gridmoth.solver.internal.problem.Doubles;
import io.gridmoth.solver.internal.problem.IndexedProblem;
import io.gridmoth.solver.internal.problem.Quantity;
import io.gridmoth.solver.internal.problem.Store;
import io.gridmoth.solver.internal.problem.Tolerances;
import io.gridmoth.solver.internal.qp.Block;
import io.gridmoth.solver.internal.qp.BlockBuilder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * One fleet's block of a convex model. Charging c ≥ 0 and discharging d ≤ 0 are two variables, so the model may do both
 * at once, which burns energy. The energy at a period's end is {@code E = E₋₁ + gain·c + drain·d − driving}.
 */
final class StoreBlock {
    final Block block;

    /** The cost with every variable at its lower bound, from which the block's own costs count. */
    double costAtLowerBounds;

    private final Store store;
    private final BlockBuilder builder;
    private final Terms terms;
    /** The energy's bounds within the box. */
    private final double[] lowMwh;

    private final double[] highMwh;
    private final int[] charge;
    private final int[] discharge;
    private final int[] reserve;

    /** What the fleet's quantities cost, and where else they count. */
    interface Terms {
        /** The cost per MW above ({@code side} 1) or below (−1) zero, besides the fleet's own wear. */
        double slope(Quantity quantity, int t, int side);

        /** The same for its power, to decide between optima. */
        default double secondSlope(int t, int side) {
            return 0;
        }

        /** Called just after a variable for the quantity is declared. */
        void enter(Quantity quantity, int t);
    }

    /** An inequality over one period's variables, with their coefficients. */
    private record Row(int index, double byCharge, double byDischarge, double byReserve, double byEnergy) {}

    StoreBlock(IndexedProblem problem, int f, Box box, BlockBuilder builder, Terms terms) {
        this.builder = builder;
        this.terms = terms;
        store = problem.stores[f];
        int periods = problem.periods;
        charge = new int[periods];
        Arrays.fill(charge, -1);
        discharge = charge.clone();
        reserve = charge.clone();
        // Periods at either end in which the fleet is away need no rows.
        int first = 0;
        int last = periods - 1;
        while (first <= last && store.maxChargeMw[first] + store.maxDischargeMw[first] == 0) {
            first++;
        }
        while (last > first && store.maxChargeMw[last] + store.maxDischargeMw[last] == 0) {
            last--;
        }
        lowMwh = store.lowMwh.clone();
        highMwh = store.highMwh.clone();
        store.tighten(lowMwh, highMwh, box.maxChargeMw[f], box.maxDischargeMw[f]);
        for (int t = 0; t < periods; t++) {
            highMwh[t] = highMwh[t] - lowMwh[t] <= Tolerances.LIMIT_MWH ? lowMwh[t] : highMwh[t];
        }
        for (int t = first; t <= last; t++) {
            declarePeriod(box, f, t, t == first, t == last, problem.reserve.rows > 0);
        }
        block = builder.build();
    }

    /** Between two fixed energies the power has no choice. A row for it would leave the program no interior. */
    private boolean isFixed(int t) {
        return (t == 0 || lowMwh[t - 1] == highMwh[t - 1]) && lowMwh[t] == highMwh[t];
    }

    private void declarePeriod(Box box, int f, int t, boolean isFirst, boolean isLast, boolean needsReserve) {
        double before = t == 0 ? store.initialMwh : lowMwh[t - 1];
        double chargeMw = box.maxChargeMw[f][t];
        double dischargeMw = box.maxDischargeMw[f][t];
        boolean isFixed = isFixed(t);
        int energyRow = builder.row(isFixed ? 0 : store.drivingMwh[t] - (isFirst ? before : 0));
        List<Row> rows = new ArrayList<>();
        if (box.limitsBurning && !isFixed && !store.isLossless() && chargeMw > 0 && dischargeMw > 0) {
            limitBurning(rows, t, chargeMw, dischargeMw);
        }
        if (needsReserve && store.maxReserveMw[t] > 0) {
            declareReserve(rows, t);
        }
        if (isFixed) {
            double mw = store.powerMw(lowMwh[t] - before + store.drivingMwh[t]);
            declareFixedPower(rows, t, Doubles.clamp(mw, -dischargeMw, chargeMw));
        } else {
            declarePower(rows, energyRow, t, chargeMw, dischargeMw);
        }
        builder.free(lowMwh[t], highMwh[t]);
        builder.local(isFixed ? -1 : energyRow, -1);
        for (Row row : rows) {
            local(row, row.byEnergy());
        }
        builder.local(isLast || isFixed(t + 1) ? -1 : energyRow + rows.size() + 1, 1);
    }

    /** Writes the one signed power that stores what the model stores, and the power that the model burns besides. */
    void read(double[] mw, double[] burntMw) {
        for (int t = 0; t < mw.length; t++) {
            double in = value(charge[t]);
            double out = value(discharge[t]);
            mw[t] = store.powerMw(in * store.gainPerMw + out * store.drainPerMw);
            double burnt = in + out - mw[t];
            burntMw[t] = burnt > Tolerances.NOISE_MW ? burnt : 0;
        }
    }

    /** The model's own power, with what it burns. */
    double powerMw(int t) {
        return value(charge[t]) + value(discharge[t]);
    }

    double dischargedMw(int t) {
        return Math.max(0, -value(store.isLossless() ? charge[t] : discharge[t]));
    }

    double reserveMw(int t) {
        return value(reserve[t]);
    }

    private double value(int variable) {
        return variable < 0 ? 0 : block.value(variable);
    }

    private void declareFixedPower(List<Row> rows, int t, double mw) {
        boolean isApart = mw < 0 && !store.isLossless();
        (isApart ? discharge : charge)[t] = builder.variable(mw, 0, 0);
        for (Row row : rows) {
            local(row, isApart ? row.byDischarge() : row.byCharge());
        }
        terms.enter(Quantity.CHARGE, t);
        costAtLowerBounds += terms.slope(Quantity.CHARGE, t, 1) * mw + store.wear * Math.max(0, -mw);
    }

    private void declarePower(List<Row> rows, int energyRow, int t, double chargeMw, double dischargeMw) {
        double below = terms.slope(Quantity.CHARGE, t, -1) - store.wear;
        double above = terms.slope(Quantity.CHARGE, t, 1);
        costAtLowerBounds -= below * dischargeMw;
        charge[t] = builder.variable(store.isLossless() ? -dischargeMw : 0, 0, 0);
        builder.piece(0, below, terms.secondSlope(t, -1));
        builder.piece(chargeMw, above, terms.secondSlope(t, 1));
        builder.local(energyRow, store.gainPerMw);
        for (Row row : rows) {
            local(row, row.byCharge());
        }
        terms.enter(Quantity.CHARGE, t);
        if (!store.isLossless() && dischargeMw > 0) {
            discharge[t] = builder.variable(-dischargeMw, 0, 0);
            builder.piece(0, below, terms.secondSlope(t, -1));
            builder.local(energyRow, store.drainPerMw);
            for (Row row : rows) {
                local(row, row.byDischarge());
            }
            terms.enter(Quantity.CHARGE, t);
        }
    }

    /**
     * Rows that hold whenever only one of c and d is used: they share the period's time, and neither alone takes the
     * energy past its limits.
     */
    private void limitBurning(List<Row> rows, int t, double chargeMw, double dischargeMw) {
        rows.add(new Row(between(-1, chargeMw), 1, -chargeMw / dischargeMw, 0, 0));
        double leastBefore = (t == 0 ? store.initialMwh : store.lowMwh[t - 1]) - store.drivingMwh[t];
        double mostBefore = (t == 0 ? store.initialMwh : store.highMwh[t - 1]) - store.drivingMwh[t];
        double most = Math.max(mostBefore, store.highMwh[t]);
        if (mostBefore + store.gainPerMw * chargeMw > most) {
            rows.add(new Row(between(store.lowMwh[t] - 1, most), 0, -store.drainPerMw, 0, 1));
        }
        double least = Math.min(leastBefore, store.lowMwh[t]);
        if (leastBefore - store.drainPerMw * dischargeMw < least) {
            rows.add(new Row(between(least, store.highMwh[t] + 1), -store.gainPerMw, 0, 0, 1));
        }
    }

    /**
     * With the reserve r called, the power is c + d − r. The energy that this stores is the less of gain and drain times
     * it, so each of the two must leave the minimum.
     */
    private void declareReserve(List<Row> rows, int t) {
        double gain = store.gainPerMw;
        double drain = store.drainPerMw;
        rows.add(new Row(between(-store.maxDischargeMw[t], store.maxChargeMw[t] + 1), 1, 1, -1, 0));
        if (store.lowMwh[t] - drain * store.maxReserveMw[t] < store.minMwh[t]) {
            double most = store.highMwh[t] + drain * (store.maxChargeMw[t] + store.maxDischargeMw[t]) + 1;
            rows.add(new Row(between(store.minMwh[t], most), drain - gain, 0, -drain, 1));
            if (!store.isLossless()) {
                rows.add(new Row(between(store.minMwh[t], most), 0, gain - drain, -gain, 1));
            }
        }
        reserve[t] = builder.variable(0, 0, 0);
        builder.piece(store.maxReserveMw[t], terms.slope(Quantity.RESERVE, t, 1));
        for (Row row : rows) {
            local(row, row.byReserve());
        }
        terms.enter(Quantity.RESERVE, t);
    }

    private int between(double low, double high) {
        return UnitBlock.between(builder, low, high);
    }

    private void local(Row row, double coefficient) {
        if (coefficient != 0) {
            builder.local(row.index(), coefficient);
        }
    }
}
