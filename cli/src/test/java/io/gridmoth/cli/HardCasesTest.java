package io.gridmoth.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.gridmoth.formats.json.CaseJson;
import io.gridmoth.model.DispatchCase;
import io.gridmoth.model.Schedule;
import io.gridmoth.model.Status;
import io.gridmoth.solver.SolveOptions;
import io.gridmoth.solver.Solver;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Case files with known optima, at extreme scales or with stores that gain by losing energy. */
class HardCasesTest {
    @ParameterizedTest
    @CsvSource({
        "large-prices, 20000, 142848.03, 0.005",
        "chp-in-kilowatts, 20000, 27.658, 0.0005",
        "surplus-two-batteries, 400000, 12.9146, 0.00005",
        "negative-costs, 10000000, -30585.09, 0.005"
    })
    void reachesTheOptimum(String name, long evaluations, double optimum, double rounding) throws URISyntaxException {
        DispatchCase day = CaseJson.read(
                Path.of(getClass().getResource("/hard-cases/" + name + ".json").toURI()));

        AtomicBoolean reached = new AtomicBoolean();
        SolveOptions options = SolveOptions.of(day.solver())
                .withTimeLimit(null)
                .withEvaluations(evaluations)
                .withProgress(step -> reached.set(step.lowerBound() != null && step.objective() < optimum + rounding))
                .withCancelled(reached::get);

        Schedule schedule = Solver.auto().solve(day, options);

        assertThat(schedule.status()).isEqualTo(Status.FEASIBLE);
        assertThat(schedule.totals().objective()).isCloseTo(optimum, within(rounding));
    }
}
