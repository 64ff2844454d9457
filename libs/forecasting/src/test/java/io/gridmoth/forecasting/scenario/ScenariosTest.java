package io.gridmoth.forecasting.scenario;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.gridmoth.forecasting.scenario.ForwardSelection.Kept;
import io.gridmoth.forecasting.scenario.Uncertainty.Weighting;
import io.gridmoth.model.Forecast;
import io.gridmoth.model.Renewable;
import io.gridmoth.model.Scenario;
import io.gridmoth.model.Series;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ScenariosTest {
    private static final Forecast DAY = new Forecast(
            Series.of(Series.constant(1000).toArray(24)),
            Series.ZERO,
            List.of(
                    new Renewable("wind", Series.constant(100), Series.constant(95))
                            .toBuilder().bus("coast").build(),
                    new Renewable("river", Series.constant(5), Series.ZERO)),
            Map.of(),
            List.of());
    private static final Map<String, Double> WIND = Map.of("wind", 110.0);

    @Test
    void tenScenariosLieOnTheSevenIntervalsWithinThePlantsCapacity() {
        List<Scenario> scenarios = Scenarios.draw(DAY, Uncertainty.DEFAULT, WIND);

        assertThat(scenarios).hasSize(10);
        assertThat(scenarios.stream().mapToDouble(Scenario::probability).sum()).isCloseTo(1, within(1e-12));
        for (Scenario scenario : scenarios) {
            assertThat(scenario.renewables()).extracting(Renewable::id).containsExactly("wind");
            Renewable wind = scenario.renewables().get(0);
            assertThat(wind.bus()).isEqualTo("coast");
            for (int t = 0; t < 24; t++) {
                assertThat((float) scenario.loadMw().at(t)).isIn(700f, 800f, 900f, 1000f, 1100f, 1200f, 1300f);
                assertThat((float) wind.availableMw().at(t)).isIn(70f, 80f, 90f, 100f, 110f);
                assertThat(wind.minMw().at(t))
                        .isEqualTo(Math.min(95, wind.availableMw().at(t)));
            }
        }
    }

    @Test
    void theSeedAloneDecides() {
        assertThat(drawn(1)).isEqualTo(drawn(1)).isNotEqualTo(drawn(2));
    }

    @Test
    void onePeriodGivesBackTheNormalDistribution() {
        List<Scenario> scenarios =
                Scenarios.draw(Forecast.ofLoad(100), new Uncertainty(0.1, 0, 3000, 10, 1, Weighting.EQUAL), Map.of());

        assertThat(scenarios).hasSize(7);
        assertThat(scenarios.get(0).loadMw()).isEqualTo(Series.of(100));
        assertThat(scenarios.stream().mapToDouble(Scenario::probability).toArray())
                .containsExactly(new double[] {0.383, 0.242, 0.242, 0.061, 0.061, 0.006, 0.006}, within(0.025));
    }

    @Test
    void forwardSelectionKeepsTheMedianAndThenTheFarCluster() {
        double[][] points = {{0}, {1}, {2}, {10}, {11}};

        assertThat(ForwardSelection.reduce(points, new double[] {0.25, 0.375, 0.125, 0.0625, 0.1875}, 2))
                .containsExactly(new Kept(1, 0.75), new Kept(4, 0.25));
    }

    private static List<Scenario> drawn(long seed) {
        return Scenarios.draw(DAY, new Uncertainty(0.1, 0.1, 100, 5, seed, Weighting.LIKELIHOOD), WIND);
    }
}
