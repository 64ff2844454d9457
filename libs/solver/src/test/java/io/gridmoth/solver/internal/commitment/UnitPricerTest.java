package io.gridmoth.solver.internal.commitment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.gridmoth.model.Commitment;
import io.gridmoth.model.CostCurve;
import io.gridmoth.model.DispatchCase;
import io.gridmoth.model.Forecast;
import io.gridmoth.model.PowerSystem;
import io.gridmoth.model.Series;
import io.gridmoth.model.ThermalUnit;
import io.gridmoth.solver.internal.problem.IndexedProblem;
import io.gridmoth.solver.internal.problem.SwitchingRules;
import io.gridmoth.solver.internal.problem.Unit;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** With whole numbers for every limit, a cheapest plan has whole outputs, so trying them all finds it. */
class UnitPricerTest {
    private static final int PERIODS = 7;
    private static final int SEEDS = Integer.getInteger("gridmoth.seeds", 600);
    private static final double NONE = Double.POSITIVE_INFINITY;

    @Test
    void findsTheCheapestOfAllStatesAndOutputs() {
        for (int seed = 0; seed < SEEDS; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            IndexedProblem problem = randomUnit(random);
            UnitRules rules = new UnitRules(problem, 0, true);
            UnitWindow window = new UnitWindow(rules, 0, PERIODS, problem.units[0], new double[PERIODS]);
            UnitPricer pricer = randomPrices(random);
            byte[] state = rules.state.clone();
            int fixed = random.nextInt(PERIODS);
            state[fixed] = state[fixed] == UnitRules.FREE ? (byte) random.nextInt(3) : state[fixed];
            OutputLimit side =
                    new OutputLimit(0, random.nextInt(PERIODS), random.nextInt(-12, 14), random.nextInt(8, 40));
            pricer.limits.apply(List.of(side), 0);
            double least = NONE;
            for (int states = 0; states < 1 << PERIODS; states++) {
                least = Math.min(least, leastFor(problem.units[0], bits(states), state, side, pricer.costs));
            }

            assertThat(pricer.leastCost(window, state, least - 1e-3))
                    .as("seed %d", seed)
                    .isEqualTo(least - 1e-3);
            for (double cutoff : new double[] {NONE, least + 1e-3}) {
                assertThat(pricer.leastCost(window, state, cutoff))
                        .as("seed %d", seed)
                        .isCloseTo(least, within(1e-6));
                if (least < NONE) {
                    boolean[] on = new boolean[PERIODS];
                    double[] mw = new double[PERIODS];
                    pricer.writePlan(window, on, mw);
                    assertThat(valueOf(problem.units[0], on, mw, pricer.costs))
                            .as("seed %d", seed)
                            .isCloseTo(least, within(1e-6));
                }
            }
        }
    }

    @Test
    void aWindowsPlanFitsThePlanAroundItAndKeepsItsReserve() {
        int changed = 0;
        for (int seed = 0; seed < 3 * SEEDS; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            IndexedProblem problem = randomUnit(random);
            UnitRules rules = new UnitRules(problem, 0, true);
            boolean[] on = new boolean[PERIODS];
            double[] mw = new double[PERIODS];
            solve(new UnitWindow(rules, 0, PERIODS, problem.units[0], mw), randomPrices(random), on, mw);
            Unit base = problem.units[0].withStates(on);
            int from = random.nextInt(PERIODS);
            int to = random.nextInt(from, PERIODS) + 1;
            UnitPricer pricer = randomPrices(random);
            boolean[] newOn = on.clone();
            double[] newMw = mw.clone();

            solve(new UnitWindow(rules, from, to, base, mw), pricer, newOn, newMw);

            for (int t = 0; t < PERIODS; t++) {
                if (t < from || t >= to) {
                    assertThat(base.withStates(newOn).reserveMw(newMw, t))
                            .as("seed %d", seed)
                            .isGreaterThan(base.reserveMw(mw, t) - 1e-6);
                    pricer.costs.reservePrice[t] = 0;
                }
            }
            assertThat(valueOf(base, newOn, newMw, pricer.costs))
                    .as("seed %d", seed)
                    .isLessThan(valueOf(base, on, mw, pricer.costs) + 1e-6);
            changed += Arrays.equals(on, newOn) ? 0 : 1;
        }
        assertThat(changed).isGreaterThan(SEEDS / 3);
    }

    private static void solve(UnitWindow window, UnitPricer pricer, boolean[] on, double[] mw) {
        boolean[] ownOn = new boolean[window.to - window.from];
        double[] ownMw = new double[ownOn.length];
        assertThat(pricer.leastCost(window, window.rules.state, NONE)).isFinite();
        pricer.writePlan(window, ownOn, ownMw);
        System.arraycopy(ownOn, 0, on, window.from, ownOn.length);
        System.arraycopy(ownMw, 0, mw, window.from, ownOn.length);
    }

    private static boolean[] bits(int states) {
        boolean[] on = new boolean[PERIODS];
        for (int t = 0; t < PERIODS; t++) {
            on[t] = (states >> t & 1) == 1;
        }
        return on;
    }

    /** The unit in these states as the dispatch stages see it, or null if its rules forbid them. */
    private static Unit allowed(Unit unit, boolean[] on) {
        SwitchingRules rules = unit.limits.commitment();
        for (int t = 0; t < PERIODS; t++) {
            boolean out = unit.limits.capMw()[t] == 0;
            boolean before = t > 0 ? on[t - 1] : rules.initiallyOn == null ? on[0] : rules.initiallyOn;
            boolean forced = out || rules.mustRun[t];
            if (forced ? on[t] == out : on[t] != before && rules.isHeld(on, t)) {
                return null;
            }
        }
        return unit.withStates(on);
    }

    private static double leastFor(Unit any, boolean[] on, byte[] state, OutputLimit side, RunCosts prices) {
        Unit unit = allowed(any, on);
        if (unit == null
                || IntStream.range(0, PERIODS).anyMatch(t -> state[t] == (on[t] ? UnitRules.OFF : UnitRules.ON))) {
            return NONE;
        }
        double[] least = new double[1];
        double[] path = new double[PERIODS];
        for (int t = 0; t < PERIODS; t++) {
            double[] next = new double[(int) (unit.high[t] - unit.low[t]) + 1];
            Arrays.fill(next, NONE);
            for (int j = 0; j < next.length; j++) {
                for (int k = 0; k < least.length; k++) {
                    path[Math.max(0, t - 1)] = unit.low[Math.max(0, t - 1)] + k;
                    path[t] = unit.low[t] + j;
                    boolean outside =
                            t == side.period() && on[t] && (path[t] < side.lowMw() || path[t] > side.highMw());
                    next[j] = Math.min(next[j], outside ? NONE : least[k] + periodValue(unit, path, t, prices));
                }
            }
            least = next;
        }
        return unit.startCost + Arrays.stream(least).min().orElseThrow();
    }

    private static double valueOf(Unit any, boolean[] on, double[] mw, RunCosts prices) {
        Unit unit = allowed(any, on);
        return unit.startCost
                + IntStream.range(0, PERIODS)
                        .mapToDouble(t -> periodValue(unit, mw, t, prices))
                        .sum();
    }

    private static double periodValue(Unit unit, double[] mw, int t, RunCosts prices) {
        double step = t == 0 ? 0 : mw[t] - mw[t - 1];
        if (mw[t] < unit.low[t] - 1e-9
                || mw[t] > unit.high[t] + 1e-9
                || step > unit.rise[t] + 1e-9
                || -step > unit.fall[t] + 1e-9) {
            return NONE;
        }
        double earned = prices.energyPrice[t] * mw[t] + prices.reservePrice[t] * unit.reserveMw(mw, t);
        return unit.on[t] ? unit.curve.value(mw[t]) + prices.onCost[t] - earned : 0;
    }

    private static UnitPricer randomPrices(SplittableRandom random) {
        UnitPricer pricer = new UnitPricer(PERIODS);
        for (int t = 0; t < PERIODS; t++) {
            pricer.costs.energyPrice[t] = random.nextDouble(-10, 70);
            pricer.costs.reservePrice[t] = random.nextBoolean() ? 0 : random.nextDouble(40);
            pricer.costs.onCost[t] = random.nextInt(4) > 0 ? 0 : random.nextDouble(-200, 200);
        }
        return pricer;
    }

    private static IndexedProblem randomUnit(SplittableRandom random) {
        int min = random.nextInt(3) == 0 ? 0 : random.nextInt(1, 12);
        int max = min + random.nextInt(9, 14);
        int knot = random.nextInt(min + 1, max);
        double atKnot = 100 + 15.0 * knot;
        CostCurve cost = new CostCurve.Piecewise(List.of(
                new CostCurve.Point(min, 100 + 15.0 * min),
                new CostCurve.Point(knot, atKnot),
                new CostCurve.Point(max, atKnot + 35.0 * (max - knot))));
        int initial = random.nextInt(4);
        Commitment rules = new Commitment(
                random.nextInt(5),
                random.nextInt(4),
                List.of(
                        new Commitment.StartCost(1, 40),
                        new Commitment.StartCost(random.nextInt(2, 6), 40 + random.nextInt(150))),
                min + sometimes(random, 0, 8),
                min + sometimes(random, 0, 8),
                initial == 0 ? null : initial > 1,
                sometimes(random, 0, 4));
        ThermalUnit unit =
                ThermalUnit.of("G", min, max, cost)
                        .withRamps(sometimes(random, 1, 8), sometimes(random, 1, 8))
                        .toBuilder()
                        .initialMw(initial == 3 ? (Double) (double) random.nextInt(1, max + 4) : null)
                        .maxReserveMw(sometimes(random, 0, 9))
                        .commitment(rules)
                        .build();
        double[] available = new double[PERIODS];
        double[] mustRun = new double[PERIODS];
        Arrays.setAll(
                available, t -> random.nextInt(8) > 0 ? max : random.nextBoolean() ? 0 : random.nextInt(min + 1, max));
        Arrays.setAll(mustRun, t -> random.nextInt(15) == 0 ? 1 : 0);
        Forecast forecast = Forecast.ofLoad(Series.constant(50).toArray(PERIODS)).toBuilder()
                .availableMw(Map.of("G", Series.of(available)))
                .mustRun(Map.of("G", Series.of(mustRun)))
                .reserveMw(Series.constant(1))
                .build();
        return IndexedProblem.of(DispatchCase.of(PowerSystem.of(List.of(unit)), forecast));
    }

    private static double sometimes(SplittableRandom random, int from, int to) {
        return random.nextInt(3) == 0 ? NONE : random.nextInt(from, to);
    }
}
