package io.gridmoth.solver.internal.commitment;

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
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

class CostEnvelopeTest {
    @Test
    void isConvexAndNowhereAboveTheCost() {
        for (int seed = 0; seed < 300; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            CostCurve cost = new CostCurve.Polynomial(
                    random.nextDouble(-100, 500),
                    random.nextDouble(-5, 30),
                    random.nextDouble(-0.02, 0.05),
                    random.nextInt(3) * random.nextDouble(-1e-4, 1e-4),
                    random.nextInt(2) * random.nextDouble(100),
                    random.nextDouble(0.02, 0.1));
            Unit unit = indexed(ThermalUnit.of("G", 40, 240, cost).toBuilder()
                    .prohibitedZones(random.nextBoolean() ? List.of() : List.of(new ThermalUnit.Zone(90, 130)))
                    .build());
            CostEnvelope envelope = CostEnvelope.of(unit);

            assertThat(Arrays.copyOf(envelope.slope, envelope.slope.length - 1)).isSorted();
            double least = DoubleStream.iterate(40, mw -> mw <= 240, mw -> mw + 0.125)
                    .filter(unit::allows)
                    .map(mw -> unit.curve.value(mw) - envelope.at(mw))
                    .min()
                    .orElseThrow();
            assertThat(least).as("seed %d", seed).isCloseTo(0, within(1e-8));
        }
    }

    @Test
    void followsAQuadraticClosely() {
        Unit unit = indexed(ThermalUnit.of("G", 150, 455, CostCurve.quadratic(1000, 16, 0.0005)));
        CostEnvelope envelope = CostEnvelope.of(unit);
        for (double mw = 150; mw <= 455; mw += 0.5) {
            assertThat(unit.curve.value(mw) - envelope.at(mw)).isBetween(-1e-9, 0.05);
        }
    }

    private static Unit indexed(ThermalUnit unit) {
        return IndexedProblem.of(DispatchCase.of(PowerSystem.of(List.of(unit)), Forecast.ofLoad(200))).units[0];
    }
}
