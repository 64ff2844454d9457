package io.gridmoth.solver.internal.bound;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.gridmoth.model.CostCurve;
import io.gridmoth.model.DispatchCase;
import io.gridmoth.model.Forecast;
import io.gridmoth.model.PowerSystem;
import io.gridmoth.model.ThermalUnit;
import io.gridmoth.solver.internal.lattice.BestPath;
import io.gridmoth.solver.internal.lattice.Lattice;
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
            double[] reservePrice = new double[periods];
            for (int t = 0; t < periods; t++) {
                double[] terms = random.linearAndSquare(unit);
                linear[t] = terms[0];
                square[t] = terms[1];
                reservePrice[t] = seed % 3 == 0 ? 0 : random.reservePrice(unit);
            }
            double scanned = cheapestPath(unit, linear, square, reservePrice);
            double spread = RandomUnits.spread(unit);
            for (int cells : new int[] {1, 2, 5, 11, 24, 37}) {
                assertThat(CellFloor.of(unit, linear, square, reservePrice, cells))
                        .as("seed %d, %d cells", seed, cells)
                        .isLessThanOrEqualTo(scanned + 1e-10 * spread);
            }
            assertThat(CellFloor.of(unit, linear, square, reservePrice, 4000))
                    .as("seed %d", seed)
                    .isBetween(scanned - 5e-3 * periods * spread, scanned + 1e-10 * spread);
            assertThat(latticeCost(unit, linear, square, reservePrice))
                    .as("seed %d, the lattice", seed)
                    .isCloseTo(scanned, within(1e-3 * periods * spread));
        }
    }

    /** Checks that the lattice's best path keeps the unit's limits, and costs what it is said to. */
    private static double latticeCost(Unit unit, double[] linear, double[] square, double[] reservePrice) {
        int periods = linear.length;
        Lattice lattice = new Lattice(unit, 480);
        BestPath best = new BestPath(periods, new Lattice[] {lattice});
        System.arraycopy(linear, 0, best.linear, 0, periods);
        System.arraycopy(square, 0, best.square, 0, periods);
        System.arraycopy(reservePrice, 0, best.reservePrice, 0, periods);
        double[] path = new double[periods];
        double claimed = best.find(lattice, path);
        double cost = 0;
        for (int t = 0; t < periods; t++) {
            assertThat(path[t]).isBetween(unit.floorBetween(path, t) - 1e-8, unit.ceilingBetween(path, t) + 1e-8);
            cost += unit.value(t, path[t])
                    + path[t] * (linear[t] + square[t] * path[t])
                    - reservePrice[t] * unit.reserveMw(path, t);
        }
        assertThat(claimed).isCloseTo(cost, within(1e-8 * RandomUnits.spread(unit)));
        return claimed;
    }

    @Test
    void aParabolaWhoseLeastIsInTheMiddleOfACellIsMetExactly() {
        ThermalUnit source = ThermalUnit.of("unit", 20, 120, CostCurve.quadratic(0, 10, 0.25));
        Unit unit = IndexedProblem.of(DispatchCase.of(PowerSystem.of(List.of(source)), Forecast.ofLoad(70))).units[0];
        double middle = unit.minMw + 0.3 * (unit.maxMw - unit.minMw);
        double square = unit.curve.smoothCurvature(middle);
        double linear = -unit.curve.smoothSlope(middle) - 2 * square * middle;

        assertThat(CellFloor.of(unit, new double[] {linear}, new double[] {square}, new double[1], 5))
                .isCloseTo(unit.curve.value(middle) + middle * (linear + square * middle), within(1e-9));
    }

    private static double cheapestPath(Unit unit, double[] linear, double[] square, double[] reservePrice) {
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
                        double top = Math.min(unit.reserveCeiling[t], mw[k] + unit.rise[t]);
                        double reserve = unit.on[t] ? Math.min(unit.maxReserveMw, top - mw[j]) : 0;
                        now[j] = Math.min(now[j], before[k] + cost - reservePrice[t] * reserve);
                    }
                }
            }
            before = now;
        }
        return Arrays.stream(before).min().orElseThrow();
    }
}
