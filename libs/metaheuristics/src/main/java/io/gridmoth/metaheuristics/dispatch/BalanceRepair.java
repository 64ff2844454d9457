package io.gridmoth.metaheuristics.dispatch;

import io.gridmoth.metaheuristics.search.Repair;
import io.gridmoth.model.Losses;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/** One period's balance of power or of heat, and the published ways to restore it. */
final class BalanceRepair {
    private static final int MOST_PASSES = 30;

    /** Each unit's output, and the range in which the repair may move it. */
    final double[] mw;

    final double[] low;
    final double[] high;

    /** B + B', by rows; no rows without quadratic losses. */
    private final double[][] coupling;

    private final double[] linearLoss;
    private final double fixedLossMw;
    private final double[] marginalLoss;
    private final RandomOrder randomOrder;
    private final double toleranceMw;
    private double surplusMw;

    BalanceRepair(int units, @Nullable Losses losses, double toleranceMw) {
        this.toleranceMw = toleranceMw;
        mw = new double[units];
        low = new double[units];
        high = new double[units];
        marginalLoss = new double[units];
        randomOrder = new RandomOrder(units);
        List<List<Double>> b = losses == null ? List.of() : losses.b();
        List<Double> b0 = losses == null ? List.of() : losses.b0();
        fixedLossMw = losses == null ? 0 : losses.b00();
        linearLoss = new double[units];
        Arrays.setAll(linearLoss, i -> b0.isEmpty() ? 0 : b0.get(i));
        coupling = new double[b.size()][units];
        for (int i = 0; i < coupling.length; i++) {
            for (int j = 0; j < units; j++) {
                coupling[i][j] = b.get(i).get(j) + b.get(j).get(i);
            }
        }
    }

    /** The units' output less the loss. */
    double deliveredMw() {
        double delivered = -fixedLossMw;
        for (int i = 0; i < mw.length; i++) {
            double quadratic = 0;
            if (coupling.length > 0) {
                double[] row = coupling[i];
                for (int j = 0; j < row.length; j++) {
                    quadratic += row[j] * mw[j];
                }
            }
            marginalLoss[i] = linearLoss[i] + quadratic;
            delivered += mw[i] * (1 - linearLoss[i] - 0.5 * quadratic);
        }
        return delivered;
    }

    /** Moves the units until they deliver between the two amounts, and returns the mismatch that is left. */
    double restore(double leastMw, double mostMw, Repair repair, RandomGenerator random) {
        double delivered = deliveredMw();
        surplusMw = delivered - GeneLayout.clamp(delivered, leastMw, mostMw);
        if (!holds()) {
            switch (repair) {
                case ROUGH_THEN_EXACT -> roughThenExact(random);
                case SLACK_UNIT -> slackUnit();
                case REPEATED_PASSES -> repeatedPasses(random);
            }
        }
        return holds() ? 0 : Math.abs(surplusMw);
    }

    /** Yang et al. 2021, Eqs. 18 and 19. */
    private void roughThenExact(RandomGenerator random) {
        if (roughPass(random)) {
            for (int unit = 0; unit < mw.length && !holds(); unit++) {
                double exact = exactMw(unit);
                if (exact >= low[unit] && exact <= high[unit]) {
                    move(unit, exact);
                }
            }
        }
    }

    /** Yang et al. 2023, Eq. 13. */
    private void slackUnit() {
        for (int unit = mw.length - 1; unit >= 0 && !holds(); unit--) {
            double exact = exactMw(unit);
            move(unit, GeneLayout.clamp(Double.isNaN(exact) ? mw[unit] - surplusMw : exact, low[unit], high[unit]));
        }
    }

    /** Mei et al. 2019, Eqs. 15 to 18. A pass that takes every unit to a limit cannot be improved by another. */
    private void repeatedPasses(RandomGenerator random) {
        int passes = 1;
        while (roughPass(random) && !holds() && passes < MOST_PASSES) {
            passes++;
        }
        if (!holds()) {
            for (int unit = 0; unit < mw.length; unit++) {
                move(unit, low[unit] + random.nextDouble() * (high[unit] - low[unit]));
            }
        }
    }

    /** Gives the mismatch to units in random order. Returns whether one took it all without meeting a limit. */
    private boolean roughPass(RandomGenerator random) {
        for (int drawn = 0; drawn < mw.length; drawn++) {
            int unit = randomOrder.draw(drawn, random);
            double wanted = mw[unit] - surplusMw;
            move(unit, GeneLayout.clamp(wanted, low[unit], high[unit]));
            if (mw[unit] == wanted) {
                return true;
            }
        }
        return false;
    }

    /** The nearer root of surplus + (1 − ∂loss/∂P)·Δ − B·Δ² = 0, in a form that holds for B = 0; NaN if none. */
    private double exactMw(int unit) {
        double gain = 1 - marginalLoss[unit];
        double twiceB = coupling.length == 0 ? 0 : coupling[unit][unit];
        return mw[unit] - 2 * surplusMw / (gain + Math.copySign(Math.sqrt(gain * gain + 2 * twiceB * surplusMw), gain));
    }

    private void move(int unit, double toMw) {
        double step = toMw - mw[unit];
        mw[unit] = toMw;
        surplusMw += step * (1 - marginalLoss[unit]);
        if (coupling.length > 0 && step != 0) {
            double[] row = coupling[unit];
            surplusMw -= 0.5 * row[unit] * step * step;
            for (int j = 0; j < row.length; j++) {
                marginalLoss[j] += row[j] * step;
            }
        }
    }

    private boolean holds() {
        return Math.abs(surplusMw) <= toleranceMw;
    }
}
