package io.gridmoth.solver.internal.convex;

import io.gridmoth.solver.internal.problem.Curve;
import io.gridmoth.solver.internal.problem.Doubles;
import io.gridmoth.solver.internal.problem.IndexedProblem;
import io.gridmoth.solver.internal.problem.Plan;
import io.gridmoth.solver.internal.problem.Prices;
import io.gridmoth.solver.internal.problem.Quantity;
import io.gridmoth.solver.internal.problem.Role;
import io.gridmoth.solver.internal.problem.Unit;
import io.gridmoth.solver.internal.qp.Block;
import io.gridmoth.solver.internal.qp.BlockBuilder;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * One unit's block of a convex model, and the way back from its solution. Its reserve is q − P, where q is the output if
 * the reserve is called. Nothing keeps q from falling below P, since no limit pushes it there.
 */
final class UnitBlock {
    /** A slope that jumps by more than this is a kink. */
    private static final double KINK_SLOPE = 1e-9;

    /** Of equally cheap plans, the one that trades least is taken. This is a traded MW's weight, in usual slopes. */
    private static final double TRADING = 0.01;

    /** Null if the unit has nothing to decide. */
    final @Nullable Block block;

    private final IndexedProblem problem;
    private final Unit unit;
    private final int index;
    private final Box box;
    private final Expansion around;
    private final Columns columns;
    private final boolean givesReserve;
    private final double penalty;
    /** By period, −1 where there is none: the rows of P − P₋₁, of q − P₋₁ and of q − P. */
    private final int[] rampRow;

    private final int[] reserveRampRow;
    private final int[] mostReserveRow;
    private final int[] regionRow;
    private final int[] outputVariable;
    private final @Nullable Hull[] hulls;

    /** @param penalty what a MW of a bus's shortfall costs */
    UnitBlock(
            IndexedProblem problem,
            int index,
            Box box,
            Expansion around,
            BlockBuilder builder,
            Columns columns,
            double penalty) {
        this.penalty = problem.isShortfall(index) ? penalty : 0;
        this.problem = problem;
        this.index = index;
        this.box = box;
        this.around = around;
        this.columns = columns;
        unit = problem.units[index];
        givesReserve = problem.givesReserve(index);
        int periods = problem.periods;
        rampRow = new int[periods + 1];
        Arrays.fill(rampRow, -1);
        reserveRampRow = rampRow.clone();
        mostReserveRow = rampRow.clone();
        regionRow = rampRow.clone();
        outputVariable = rampRow.clone();
        hulls = new Hull[periods];
        for (int t = 0; t < periods; t++) {
            if (unit.on[t]) {
                declareRows(t, builder);
            }
        }
        boolean decides = false;
        for (int t = 0; t < periods; t++) {
            if (unit.on[t] && isConstant(t)) {
                columns.constant(unit.quantity(), index, t, box.low[index][t]);
                if (givesReserve) {
                    columns.constant(Quantity.RESERVE, index, t, unit.reserveCeiling[t] - box.low[index][t]);
                }
            } else if (unit.on[t]) {
                period(t, builder);
                decides = true;
            }
        }
        block = decides ? builder.build() : null;
    }

    /** Declares a row whose entries must add up to a value within a range. */
    static int between(BlockBuilder builder, double low, double high) {
        int row = builder.row(0);
        builder.free(low, high);
        builder.local(row, -1);
        return row;
    }

    /** Writes the solution into a plan and its ramp prices, and returns the unit's objective as modelled. */
    double read(Plan plan, Prices prices) {
        double objective = 0;
        for (int t = 0; t < problem.periods; t++) {
            int variable = outputVariable[t];
            plan.output[index][t] = block == null || variable < 0 ? box.low[index][t] : block.value(variable);
            if (block != null && unit.chp != null && unit.on[t]) {
                plan.heat[index][t] = block.value(variable + 1);
            }
            Hull hull = hulls[t];
            objective += problem.value(plan, index, t)
                    + (hull == null ? 0 : hull.at(plan.output[index][t]) - unit.curve.value(plan.output[index][t]));
        }
        if (block != null) {
            prices.ramp()[index] = multipliers(block, rampRow, 1);
        }
        if (block != null && givesReserve) {
            prices.reserveRamp()[index] = multipliers(block, reserveRampRow, -1);
        }
        return objective;
    }

    private double[] multipliers(Block solved, int[] rows, int sign) {
        double[] multipliers = new double[problem.periods];
        for (int t = 0; t < multipliers.length; t++) {
            multipliers[t] = rows[t] < 0 ? 0 : sign * solved.multiplier(rows[t]);
        }
        return multipliers;
    }

    /** The lower ends of the reserve's rows lie 1 MW beyond reach, so that they never bind. */
    private void declareRows(int t, BlockBuilder builder) {
        if (t > 0 && box.keepsRamps && rampBinds(t, box.low[index], box.high[index])) {
            rampRow[t] = between(builder, -unit.mostFall(t), unit.mostRise(t));
        }
        if (unit.chp != null) {
            regionRow[t] = RegionRows.declare(builder, box.region[index][t]);
        }
        if (givesReserve && t > 0 && box.keepsRamps && unit.low[t - 1] + unit.rise[t] < unit.reserveCeiling[t]) {
            reserveRampRow[t] = between(builder, unit.low[t] - unit.high[t - 1] - 1, unit.rise[t]);
        }
        if (givesReserve && unit.low[t] + unit.maxReserveMw < unit.reserveCeiling[t]) {
            mostReserveRow[t] = between(builder, unit.low[t] - unit.high[t] - 1, unit.maxReserveMw);
        }
    }

    private boolean rampBinds(int t, double[] low, double[] high) {
        return unit.rise[t] < high[t] - low[t - 1] || unit.fall[t] < high[t - 1] - low[t];
    }

    private boolean isConstant(int t) {
        return box.low[index][t] == box.high[index][t]
                && Math.max(rampRow[t], rampRow[t + 1]) < 0
                && Math.max(reserveRampRow[t], reserveRampRow[t + 1]) < 0
                && Math.max(mostReserveRow[t], regionRow[t]) < 0;
    }

    private void period(int t, BlockBuilder builder) {
        double mw = around.plan().output[index][t];
        double curvature = 0;
        for (int c = 0; c < problem.couplings.size(); c++) {
            curvature += problem.couplings.get(c).damping(index, t, around.plan(), around.prices());
        }
        RegionRows region = null;
        if (unit.chp != null) {
            double heatMw = around.plan().heat[index][t];
            region = new RegionRows(
                    unit.chp,
                    box.region[index][t],
                    regionRow[t],
                    mw,
                    heatMw,
                    curvature + Math.max(0, unit.curve.smoothCurvature(mw)));
            outputVariable[t] =
                    region.power(builder, box.low[index][t], box.high[index][t], unit.curve.smoothSlope(mw));
        } else if (unit.convex) {
            outputVariable[t] = convex(builder, t, mw, curvature);
        } else {
            outputVariable[t] = around.shape() == Expansion.Shape.HULL
                    ? hull(builder, t, mw, curvature)
                    : arches(builder, t, mw, curvature);
        }
        builder.local(rampRow[t], 1);
        builder.local(rampRow[t + 1], -1);
        columns.variable(unit.quantity(), index, t, 1);
        if (region != null) {
            region.heat(builder);
            columns.variable(Quantity.HEAT, index, t, 1);
            region.crossTerm(builder);
        } else if (givesReserve) {
            reserve(t, builder);
        }
    }

    /** Called just after the output is declared. */
    private void reserve(int t, BlockBuilder builder) {
        builder.local(mostReserveRow[t], -1);
        builder.local(reserveRampRow[t + 1], -1);
        columns.variable(Quantity.RESERVE, index, t, -1);
        if (reserveRampRow[t] < 0 && mostReserveRow[t] < 0) {
            columns.constant(Quantity.RESERVE, index, t, unit.reserveCeiling[t]);
        } else {
            builder.free(unit.low[t] - 1, unit.reserveCeiling[t]);
            builder.local(reserveRampRow[t], 1);
            builder.local(mostReserveRow[t], 1);
            columns.variable(Quantity.RESERVE, index, t, 1);
        }
    }

    private int convex(BlockBuilder builder, int t, double mw, double curvature) {
        double from = box.low[index][t];
        double to = box.high[index][t];
        int variable = builder.variable(from, curvature + unit.curve.smoothCurvature(mw), mw);
        double side = unit.role == Role.SALE || unit.role == Role.SURPLUS ? -1 : 1;
        double slope = unit.curve.smoothSlope(mw) + unit.rate(t) + side * penalty;
        double secondSlope = unit.role.isMarket() ? side * TRADING * problem.usualSlope : 0;
        for (int k = Doubles.firstAtLeast(unit.anchors, from); k < unit.anchors.length && from < to; k++) {
            double end = Math.min(to, unit.anchors[k]);
            builder.piece(end, slope + unit.curve.chordSlope(from, end), secondSlope);
            from = end;
        }
        return variable;
    }

    private int hull(BlockBuilder builder, int t, double mw, double curvature) {
        double from = box.low[index][t];
        double to = box.high[index][t];
        Hull before = t > 0 ? hulls[t - 1] : null;
        Hull hull = before != null && before.spans(from, to) ? before : Hull.of(unit, from, to);
        hulls[t] = hull;
        int variable = builder.variable(from, curvature, mw);
        for (int k = 1; k < hull.mw().length; k++) {
            builder.piece(hull.mw()[k], hull.slope(k));
        }
        return variable;
    }

    private int arches(BlockBuilder builder, int t, double mw, double curvature) {
        Curve curve = unit.curve;
        double own = around.shape() == Expansion.Shape.NEWTON
                ? curve.curvature(mw)
                : curve.mostCurvature(box.low[index][t], box.high[index][t]);
        int variable = builder.variable(box.low[index][t], Math.max(0, curvature + own), mw);
        double below = curve.slope(mw, -1);
        double above = curve.slope(mw, 1);
        if (above > below + KINK_SLOPE) {
            builder.piece(mw, below);
        }
        builder.piece(box.high[index][t], Math.max(above, mw > box.low[index][t] ? below : above));
        return variable;
    }
}
