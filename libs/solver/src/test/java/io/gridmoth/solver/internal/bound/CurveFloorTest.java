package io.gridmoth.solver.internal.bound;

import static org.assertj.core.api.Assertions.assertThat;

import io.gridmoth.model.CostCurve;
import io.gridmoth.model.DispatchCase;
import io.gridmoth.model.Forecast;
import io.gridmoth.model.PowerSystem;
import io.gridmoth.model.ThermalUnit;
import io.gridmoth.solver.internal.problem.IndexedProblem;
import io.gridmoth.solver.internal.problem.Unit;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class CurveFloorTest {
    private static final int SEEDS = Integer.getInteger("gridmoth.seeds", 400);
    private static final int PER_STEP = 100;

    @Test
    void liesJustUnderADenseScanOfAPeriod() {
        for (int seed = 0; seed < SEEDS; seed++) {
            RandomUnits random = new RandomUnits(new SplittableRandom(seed));
            Unit unit = random.unit(2);
            for (int t = 0; t < 2; t++) {
                double[] terms = random.linearAndSquare(unit);
                double scanned = unit.on[t] ? scan(unit, unit.low[t], unit.high[t], terms) : 0;
                assertClose(CurveFloor.of(unit, t, terms[0], terms[1]), scanned, unit, seed);
            }
        }
    }

    @Test
    void leavesOutTheEndsOfARangeThatLieInAZone() {
        int empty = 0;
        for (int seed = 0; seed < SEEDS; seed++) {
            SplittableRandom numbers = new SplittableRandom(seed);
            RandomUnits random = new RandomUnits(numbers);
            Unit unit = random.unit(1);
            double[] terms = random.linearAndSquare(unit);
            double[] mw = RandomUnits.scan(unit, 2);
            int from = numbers.nextInt(24);
            int to = from + numbers.nextInt(12);
            double scanned = scan(unit, mw[from], mw[to], terms);
            assertClose(CurveFloor.of(unit, mw[from], mw[to], terms[0], terms[1]), scanned, unit, seed);
            empty += scanned == Double.POSITIVE_INFINITY ? 1 : 0;
        }
        assertThat(empty).isPositive();
    }

    /** The least lies a little beside the first guess, by less than the search resolves, so only its floor is under it. */
    @Test
    void whereTheSearchStopsShortItKeepsTheFloorOfTheLastStretch() {
        CostCurve cubic = new CostCurve.Polynomial(1e10, 10, 0.01, 1e-6, 0, 0);
        Unit unit = IndexedProblem.of(DispatchCase.of(
                        PowerSystem.of(List.of(ThermalUnit.of("unit", 0, 100, cubic))), Forecast.ofLoad(50)))
                .units[0];
        double linear = -unit.curve.smoothSlope(10);

        assertThat(CurveFloor.of(unit, 0, linear, 0)).isLessThanOrEqualTo(unit.curve.value(10) + 10 * linear + 5e-6);
    }

    private static void assertClose(double floor, double scanned, Unit unit, int seed) {
        double spread = RandomUnits.spread(unit);
        assertThat(floor).as("seed %d", seed).isBetween(scanned - 1e-5 * spread, scanned + 1e-11 * spread);
    }

    private static double scan(Unit unit, double fromMw, double toMw, double[] terms) {
        double least = Double.POSITIVE_INFINITY;
        for (double mw : RandomUnits.scan(unit, PER_STEP)) {
            if (RandomUnits.fits(unit, mw, fromMw, toMw)) {
                least = Math.min(least, unit.curve.value(mw) + mw * (terms[0] + terms[1] * mw));
            }
        }
        return least;
    }
}
