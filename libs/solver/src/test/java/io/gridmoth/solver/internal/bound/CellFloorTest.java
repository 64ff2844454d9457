package io.gridmoth.solver.internal.bound;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.gridmoth.model.CostCurve;
import io.gridmoth.model.DispatchCase;
import io.gridmoth.model.Forecast;
import io.gridmoth.model.PowerSystem;
import io.gridmoth.model.ThermalUnit;
import io.gridmoth.solver.internal.problem.IndexedProblem;
import io.gridmoth.solver.internal.problem.Unit;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class CellFloorTest {
    private static final int SEEDS = Integer.getInteger("gridmoth.seeds", 300);

    /** Few cells are the harder test of the floor, since only its safety terms keep it under then. */
    @Test
    void neverLiesAboveAScanOfThePathsAndNearsItWithManyCells() {
        for (int seed = 0; seed < SEEDS; seed++) {
            RandomUnits random = new RandomUnits(new SplittableRandom(seed));
            int periods = 1 + seed % 4;
            Unit unit = random.unit(periods);
            double[] linear = new double[periods];
            double[] square = new double[periods];
            for (int t = 0; t < periods; t++) {
                double[] terms = random.linearAndSquare(unit);
                linear[t] = terms[0];
                square[t] = terms[1];
            }
            double scanned = cheapestPath(unit, linear, square);
            double spread = RandomUnits.spread(unit);
            for (int cells : new int[] {1, 2, 5, 11, 24, 37}) {
                assertThat(CellFloor.of(unit, linear, square, cells))
                        .as("seed %d, %d cells", seed, cells)
                        .isLessThanOrEqualTo(scanned + 1e-10 * spread);
            }
            assertThat(CellFloor.of(unit, linear, square, 4000))
                    .as("seed %d", seed)
                    .isBetween(scanned - 5e-3 * periods * spread, scanned + 1e-10 * spread);
        }
    }

    @Test
    void aParabolaWhoseLeastIsInTheMiddleOfACellIsMetExactly() {
        ThermalUnit source = ThermalUnit.of("unit", 20, 120, CostCurve.quadratic(0, 10, 0.25));
        Unit unit = IndexedProblem.of(DispatchCase.of(PowerSystem.of(List.of(source)), Forecast.ofLoad(70)))
                .units[0];
        double middle = unit.minMw + 0.3 * (unit.maxMw - unit.minMw);
        double square = unit.curve.smoothCurvature(middle);
        double linear = -unit.curve.smoothSlope(middle) - 2 * square * middle;

        assertThat(CellFloor.of(unit, new double[] {linear}, new double[] {square}, 5))
                .isCloseTo(unit.curve.value(middle) + middle * (linear + square * middle), within(1e-9));
    }

    private static double cheapestPath(Unit unit, double[] linear, double[] square) {
        double[] mw = RandomUnits.scan(unit, 6);
        double rounding = 1e-12 * (unit.maxMw - unit.minMw);
        double[] before = new double[mw.length];
        for (int t = 0; t < linear.length; t++) {
            double[] now = new double[mw.length];
            Arrays.fill(now, Double.POSITIVE_INFINITY);
            for (int j = 0; j < mw.length; j++) {
                if (unit.on[t] && !RandomUnits.fits(unit, mw[j], unit.low[t], unit.high[t])) {
                    continue;
                }
                double cost = unit.on[t] ? unit.curve.value(mw[j]) + mw[j] * (linear[t] + square[t] * mw[j]) : 0;
                for (int k = 0; k < mw.length; k++) {
                    double change = mw[j] - mw[k];
                    if (t == 0 || (change <= unit.rise[t] + rounding && -change <= unit.fall[t] + rounding)) {
                        now[j] = Math.min(now[j], before[k] + cost);
                    }
                }
            }
            before = now;
        }
        return Arrays.stream(before).min().orElseThrow();
    }
}
