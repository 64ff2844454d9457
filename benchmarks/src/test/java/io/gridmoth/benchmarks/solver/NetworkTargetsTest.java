package io.gridmoth.benchmarks.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.gridmoth.benchmarks.milp.Milp;
import io.gridmoth.benchmarks.milp.Peer;
import io.gridmoth.model.DispatchCase;
import io.gridmoth.model.Schedule;
import io.gridmoth.model.Status;
import io.gridmoth.solver.Solver;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The optima of {@code network-targets.csv}, with a budget of evaluations in place of the clock. */
class NetworkTargetsTest {
    private static final long EVALUATIONS = 20_000;

    static List<Target> optima() throws IOException {
        return NetworkTargets.targets().stream()
                .filter(target -> !target.gapPercent().isEmpty())
                .toList();
    }

    @ParameterizedTest
    @MethodSource("optima")
    void provesTheOptimalCost(Target target) {
        assertOptimal(solve(read(target.name())), target.objective().doubleValue());
    }

    @Test
    void aDayWithRampsCostsWhatHighsFinds() {
        DispatchCase day = read("matpower/pglib_opf_case118_ieee.m" + NamedCases.DAY);

        Peer.Answer highs = Peer.optimumOfSmallLinear(new Milp(day, 1, false).cheapest());

        assertThat(day.periods()).isEqualTo(24);
        assertOptimal(solve(day), highs.objective());
    }

    @Test
    void pjm5HasItsPublishedPrices() {
        Schedule schedule = solve(read("pjm-5"));

        assertThat(schedule.busPricePerMwh()).containsOnlyKeys("1", "2", "3", "4", "5");
        assertThat(schedule.busPricePerMwh().values().stream()
                        .mapToDouble(row -> row.at(0))
                        .toArray())
                .containsExactly(new double[] {16.9774, 26.3845, 30, 39.9427, 10}, within(1e-4));
    }

    private static void assertOptimal(Schedule schedule, double optimum) {
        assertThat(schedule.status()).isEqualTo(Status.FEASIBLE);
        assertThat(schedule.totals().cost()).isCloseTo(optimum, within(NetworkTargets.COST_TOLERANCE * optimum));
        assertThat(schedule.totals().gap()).isBetween(0.0, NetworkTargets.COST_TOLERANCE);
    }

    private static DispatchCase read(String name) {
        assumeTrue(NamedCases.exists(name), "the case is not distributed");
        return NamedCases.read(name);
    }

    private static Schedule solve(DispatchCase problem) {
        return Solver.auto()
                .solve(problem, TimedSolve.options(1, 1).withTimeLimit(null).withEvaluations(EVALUATIONS));
    }
}
