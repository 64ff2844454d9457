package io.gridmoth.solver.internal.convex;

import io.gridmoth.solver.internal.problem.Curve;
import io.gridmoth.solver.internal.problem.Doubles;
import io.gridmoth.solver.internal.problem.IndexedProblem;
import io.gridmoth.solver.internal.problem.Plan;
import io.gridmoth.solver.internal.problem.Prices;
import io.gridmoth.solver.internal.problem.Unit;
import io.gridmoth.solver.internal.qp.Block;
import io.gridmoth.solver.internal.qp.BlockBuilder;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** One unit's block of a convex model, and the way back from its solution. */
final class UnitBlock {
    final Block block;

    private final IndexedProblem problem;
    private final Unit unit;
    private final int index;
    private final Box box;
    private final Expansion around;
    private final SharedRows shared;
    private final int[] rampRow;
    private final int[] regionRow;
    private final int[] outputVariable;
    private final @Nullable Hull[] hulls;

    /** Adds the constant terms of the unit's linearised loss and emission to {@code rightSide}. */
    UnitBlock(IndexedProblem problem, int index, Box box, Expansion around, BlockBuilder builder, double[] rightSide) {
        this.problem = problem;
        this.index = index;
        this.box = box;
        this.around = around;
        unit = problem.units[index];
        shared = SharedRows.of(problem, around.capsEmission());
        int periods = problem.periods;
        rampRow = new int[periods + 1];
        regionRow = new int[periods];
        outputVariable = new int[periods];
        hulls = new Hull[periods];
        Arrays.fill(rampRow, -1);
        for (int t = 0; t < periods; t++) {
            if (unit.rampBinds(t)) {
                rampRow[t] = builder.row(0);
                builder.free(-unit.mostFall(t), unit.mostRise(t));
                builder.local(rampRow[t], -1);
            }
            if (unit.chp != null && unit.on[t]) {
                regionRow[t] = RegionRows.declare(builder, box.region[index][t]);
            }
        }
        for (int t = 0; t < periods; t++) {
            period(t, builder, rightSide);
        }
        block = builder.build();
    }

    /** Writes the solution into a plan and its ramp prices, and returns the unit's objective as modelled. */
    double read(Plan plan, Prices prices) {
        double objective = 0;
        for (int t = 0; t < problem.periods; t++) {
            plan.output[index][t] = block.value(outputVariable[t]);
            if (unit.chp != null) {
                plan.heat[index][t] = unit.on[t] ? block.value(outputVariable[t] + 1) : 0;
            }
            prices.ramp()[index][t] = rampRow[t] < 0 ? 0 : block.multiplier(rampRow[t]);
            Hull hull = hulls[t];
            objective += problem.value(plan, index, t)
                    + (hull == null ? 0 : hull.at(plan.output[index][t]) - unit.curve.value(plan.output[index][t]));
        }
        return objective;
    }

    private void period(int t, BlockBuilder builder, double[] rightSide) {
        double mw = around.plan().output[index][t];
        double curvature = Math.abs(around.prices().power()[t]) * problem.losses.damping(index)
                + around.capPrice() * Math.max(0, unit.emission.smoothCurvature(mw));
        RegionRows region = null;
        if (!unit.on[t]) {
            outputVariable[t] = builder.free(0, 0);
        } else if (unit.chp != null) {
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
        double lost = problem.losses.marginalLoss(around.plan().output, index, t);
        builder.shared(unit.makesHeatOnly ? shared.heat() + t : t, 1 - lost);
        rightSide[t] -= lost * mw;
        if (around.capsEmission() && unit.on[t]) {
            builder.shared(shared.cap(), unit.emission.smoothSlope(mw));
            rightSide[shared.cap()] += unit.emission.smoothSlope(mw) * mw - unit.emission.value(mw);
        }
        if (region != null) {
            region.heat(builder, shared.heat() + t);
        }
    }

    private int convex(BlockBuilder builder, int t, double mw, double curvature) {
        double from = box.low[index][t];
        double to = box.high[index][t];
        int variable = builder.variable(from, curvature + unit.curve.smoothCurvature(mw), mw);
        double slope = unit.curve.smoothSlope(mw);
        for (int k = Doubles.firstAtLeast(unit.anchors, from); k < unit.anchors.length && from < to; k++) {
            double end = Math.min(to, unit.anchors[k]);
            builder.piece(end, slope + unit.curve.lineSlope((from + end) / 2));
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
        if (above > below + 1e-9) {
            builder.piece(mw, below);
        }
        builder.piece(box.high[index][t], Math.max(above, mw > box.low[index][t] ? below : above));
        return variable;
    }
}
