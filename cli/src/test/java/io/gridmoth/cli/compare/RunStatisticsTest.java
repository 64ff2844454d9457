package io.gridmoth.cli.compare;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.gridmoth.model.Schedule;
import io.gridmoth.model.Status;
import io.gridmoth.model.Totals;
import io.gridmoth.solver.Progress;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class RunStatisticsTest {
    @Test
    void anInfeasibleRunIsCountedButNeverRanked() {
        RunStatistics lucky = statistics("lucky", 1, -5, -5);
        RunStatistics steady = statistics("steady", 10, 14, 12);
        assertThat(lucky.feasibleRuns()).isOne();
        assertThat(new double[] {lucky.best(), lucky.mean(), lucky.worst()}).containsOnly(1);
        assertThat(lucky.deviation()).isNaN();
        assertThat(lucky.medianAt(100, false)).isInfinite();
        assertThat(Stream.of(statistics("never", -1, -1, -1), lucky, steady).sorted(RunStatistics.BEST_FIRST))
                .extracting(statistics -> statistics.candidate().algorithm())
                .containsExactly("steady", "lucky", "never");
    }

    @Test
    void givesTheSampleDeviationAndTheGapOfTheMean() {
        RunStatistics statistics = statistics("a", 10, 14, 12);
        assertThat(statistics.deviation()).isCloseTo(2, within(1e-12));
        assertThat(statistics.gap(9)).isEqualTo(0.25);
        assertThat(statistics.medianAt(100, false)).isEqualTo(12);
        assertThat(statistics.medianAt(50, false)).isEqualTo(24);
        assertThat(statistics.medianAt(5, false)).isInfinite();
    }

    @Test
    void theRankSumTestIsExactForSmallSamples() {
        RunStatistics low = statistics("low", 1, 2, 3, 4, 5);
        assertThat(low.rankSumP(statistics("apart", 6, 7, 8, 9, 10, -1))).isCloseTo(2 / 252.0, within(1e-12));
        assertThat(low.rankSumP(statistics("touching", 4.5, 7, 8, 9, 10))).isCloseTo(4 / 252.0, within(1e-12));
        assertThat(low.rankSumP(statistics("never", -1))).isNaN();
    }

    @Test
    void roundingIsNoDifference() {
        assertThat(statistics("a", 7, 7, 7, 7, 7).rankSumP(statistics("b", 7 + 1e-12, 7 + 2e-12, 7 + 3e-12, 7 + 4e-12)))
                .isOne();
    }

    /** A negative objective stands for an infeasible run. */
    private static RunStatistics statistics(String name, double... objectives) {
        return new RunStatistics(
                new ComparedAlgorithm(name, Map.of()),
                Arrays.stream(objectives)
                        .mapToObj(value -> new RunResult(
                                new Schedule.Run(name, 1, 1, 100),
                                value < 0 ? Status.INFEASIBLE : Status.FEASIBLE,
                                new Totals(value, value, 0, 0, null, null),
                                value < 0 ? List.of() : List.of(new Progress(0.1, 10, 2 * value, null))))
                        .toList());
    }
}
