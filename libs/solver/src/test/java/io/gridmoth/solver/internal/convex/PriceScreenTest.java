package io.gridmoth.solver.internal.convex;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.gridmoth.model.CostCurve;
import io.gridmoth.model.DispatchCase;
import io.gridmoth.model.Forecast;
import io.gridmoth.model.PowerSystem;
import io.gridmoth.model.ThermalUnit;
import io.gridmoth.solver.internal.bound.Dual;
import io.gridmoth.solver.internal.problem.IndexedProblem;
import io.gridmoth.solver.internal.work.WorkBudget;
import io.gridmoth.solver.internal.work.Workers;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class PriceScreenTest {
    /** The slower the cheap units ramp, the more a jump of the load needs the units that the screen leaves out. */
    @Test
    void theRelaxationIsProvedOptimalWhetherOrNotTheScreenHolds() {
        List<Boolean> held = new ArrayList<>();
        for (int seed = 0; seed < 8; seed++) {
            IndexedProblem problem = day(new SplittableRandom(seed), 2 + 4 * seed);
            Workers workers = new Workers(1);
            WorkBudget budget = new WorkBudget(WorkBudget.UNLIMITED, WorkBudget.UNLIMITED, () -> false);

            Solution solution = new Relaxation(problem, workers).solve(budget, () -> false);

            double objective = problem.objective(solution.plan());
            assertThat(solution.score().isFeasible()).as("seed %d", seed).isTrue();
            assertThat(new Dual(problem, solution.plan(), workers).prove(solution.prices(), 0))
                    .as("seed %d", seed)
                    .isCloseTo(objective, within(1e-9 * objective));
            held.add(PriceScreen.of(problem).holds(solution));
        }
        assertThat(held).contains(true, false);
    }

    private static IndexedProblem day(SplittableRandom random, double rampMw) {
        List<ThermalUnit> units = new ArrayList<>();
        for (int i = 0; i < 180; i++) {
            double slope = 10 * Math.exp(i / 50.0);
            CostCurve cost = i % 5 == 0
                    ? CostCurve.quadratic(0, slope, 0.02)
                    : new CostCurve.Piecewise(List.of(
                            new CostCurve.Point(10, 0),
                            new CostCurve.Point(60, 50 * slope),
                            new CostCurve.Point(100, (50 + 40 * random.nextDouble(1, 3)) * slope)));
            units.add(ThermalUnit.of("G" + i, 10, 100, cost)
                    .withRamps(rampMw + i / 10, rampMw + i / 10)
                    .withInitialMw(i % 9 == 0 ? random.nextDouble(10, 100) : null));
        }
        double[] load = random.doubles(12, 4000, 4800).toArray();
        return IndexedProblem.of(DispatchCase.of(PowerSystem.of(units), Forecast.ofLoad(load)));
    }
}
