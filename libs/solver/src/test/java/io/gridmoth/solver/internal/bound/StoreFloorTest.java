package io.gridmoth.solver.internal.bound;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.gridmoth.model.CostCurve;
import io.gridmoth.model.DispatchCase;
import io.gridmoth.model.Fleet;
import io.gridmoth.model.Forecast;
import io.gridmoth.model.PowerSystem;
import io.gridmoth.model.Series;
import io.gridmoth.model.ThermalUnit;
import io.gridmoth.solver.internal.problem.IndexedProblem;
import io.gridmoth.solver.internal.problem.Store;
import io.gridmoth.solver.internal.problem.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

/** Every limit is a whole number of steps of energy, so the cheapest plan runs through whole steps too. */
class StoreFloorTest {
    private static final int SEEDS = Integer.getInteger("gridmoth.seeds", 600);
    private static final int LEVELS = 12;

    @Test
    void isTheCheapestPlanButForTheChordsAtNegativePrices() {
        for (int seed = 0; seed < SEEDS; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            int periods = random.nextInt(1, 8);
            double stepMwh = Math.pow(10, random.nextInt(-4, 4));
            Fleet fleet = fleet(random, periods, stepMwh);
            ThermalUnit unit = ThermalUnit.of("unit", 0, 20 * stepMwh, CostCurve.quadratic(0, 10, 0));
            IndexedProblem problem = IndexedProblem.of(
                    DispatchCase.of(PowerSystem.of(List.of(unit)), Forecast.ofLoad(new double[periods]))
                            .withFleets(List.of(fleet)));
            Store store = problem.stores[0];
            double step = problem.units[0].maxMw / 20;
            double[] price =
                    random.doubles(periods, seed % 2 == 0 ? 0 : -40, 60).toArray();
            double[] mw = new double[periods];

            double floor = StoreFloor.of(store, price, mw, new double[mw.length]);

            double rounding = 1e-9 * step;
            double cheapest = cheapest(store, price, step, false);
            assertThat(floor).as("seed %d", seed).isLessThanOrEqualTo(cheapest + rounding);
            assertThat(floor)
                    .as("seed %d", seed)
                    .isCloseTo(cheapest(store, price, step, true), within(rounding))
                    .isCloseTo(Vectors.dot(price, mw, periods), within(rounding));
        }
    }

    /** Its limits are drawn around a plan, so that it has one. */
    private static Fleet fleet(SplittableRandom random, int periods, double stepMwh) {
        double charging = random.nextBoolean() ? 1 : random.nextDouble(0.6, 1);
        double discharging = random.nextBoolean() ? 1 : random.nextDouble(0.6, 1);
        double[][] series = new double[5][periods];
        int initial = random.nextInt(LEVELS + 1);
        int level = initial;
        for (int t = 0; t < periods; t++) {
            int driving = random.nextInt(Math.min(level, 2) + 1);
            int next = random.nextInt(Math.max(0, level - 3), Math.min(LEVELS, level + 2) + 1);
            int stored = next - level + driving;
            series[0][t] = stepMwh * Math.max(stored, random.nextInt(-1, 5) / 2 * 2) / charging;
            series[1][t] = stepMwh * Math.max(-stored, random.nextInt(-1, 5) / 2 * 2) * discharging;
            series[2][t] = stepMwh * driving;
            series[3][t] = stepMwh * random.nextInt(next + 1);
            series[4][t] = stepMwh * random.nextInt(next, LEVELS + 1);
            level = next;
        }
        return new Fleet(
                "fleet",
                Series.of(series[0]),
                Series.of(series[1]),
                Series.of(series[2]),
                Series.of(series[3]),
                Series.of(series[4]),
                charging,
                discharging,
                stepMwh * initial,
                random.nextBoolean() ? null : stepMwh * level);
    }

    private static double cheapest(Store store, double[] price, double step, boolean chords) {
        double[] before = new double[LEVELS + 1];
        Arrays.fill(before, Double.POSITIVE_INFINITY);
        before[(int) Math.round(store.initialMwh / step)] = 0;
        for (int t = 0; t < price.length; t++) {
            double[] now = new double[LEVELS + 1];
            Arrays.fill(now, Double.POSITIVE_INFINITY);
            double least = store.storedMwh(-store.maxDischargeMw[t]);
            double most = store.storedMwh(store.maxChargeMw[t]);
            for (long to = Math.round(store.lowMwh[t] / step); to <= Math.round(store.highMwh[t] / step); to++) {
                for (int from = 0; from <= LEVELS; from++) {
                    double stored = (to - from) * step + store.drivingMwh[t];
                    if (stored > least - step / 2 && stored < most + step / 2) {
                        double share = (stored - least) / (most - least);
                        double mw = chords && price[t] < 0 && most > least
                                ? share * store.maxChargeMw[t] - (1 - share) * store.maxDischargeMw[t]
                                : store.powerMw(stored);
                        now[(int) to] = Math.min(now[(int) to], before[from] + price[t] * mw);
                    }
                }
            }
            before = now;
        }
        return Arrays.stream(before).min().orElseThrow();
    }
}
