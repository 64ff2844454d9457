package io.gridmoth.metaheuristics.dispatch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.gridmoth.metaheuristics.search.Candidate;
import io.gridmoth.metaheuristics.search.Repair;
import io.gridmoth.model.DispatchCase;
import io.gridmoth.model.Losses;
import io.gridmoth.model.Shortfall;
import io.gridmoth.model.Totals;
import io.gridmoth.model.verify.Verification;
import io.gridmoth.model.verify.Verifier;
import io.gridmoth.model.verify.Violation;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class RepairTest {
    private static final int CASES = 300;

    private final SplittableRandom random = new SplittableRandom(1);

    @ParameterizedTest
    @EnumSource
    void theVerifierAgreesWithEveryRepairedCandidate(Repair repair) {
        int feasible = 0;
        for (int seed = 0; seed < CASES; seed++) {
            DispatchCase problem = new RandomCases(seed).next();
            DispatchProblem genes = new DispatchProblem(problem, repair, true);
            Candidate candidate = new Candidate(genes.lower().length, genes.subtotals());
            Arrays.setAll(candidate.genes(), d -> anywhere(genes, d));
            genes.evaluate(candidate, null, random);
            check(problem, genes, candidate, seed);
            feasible += candidate.violation() == 0 ? 1 : 0;
            for (int step = 0; step < 10; step++) {
                Candidate variant = candidate.copy();
                int gene = random.nextInt(variant.genes().length);
                variant.genes()[gene] = anywhere(genes, gene);
                genes.evaluate(variant, candidate, random);
                check(problem, genes, variant, seed);
                candidate = variant;
            }
        }
        assertThat(feasible).isGreaterThan(CASES / 4);
    }

    private double anywhere(DispatchProblem genes, int gene) {
        return random.nextDouble(genes.lower()[gene] - 10, genes.upper()[gene] + 10);
    }

    private static void check(DispatchCase problem, DispatchProblem genes, Candidate candidate, int seed) {
        Verification checked = Verifier.verify(problem, genes.dispatch(candidate), Shortfall.NONE, 1e-7);
        assertThat(checked.violations()).as("case %d", seed).allMatch(v -> v.kind() == Violation.Kind.BALANCE);
        double mismatch = IntStream.range(0, problem.periods())
                .mapToDouble(t -> Math.abs(checked.mismatch().powerMw().at(t))
                        + Math.abs(checked.mismatch().heatMw().at(t)))
                .sum();
        Totals totals = checked.totals();
        assertThat(new double[] {candidate.violation(), candidate.cost(), candidate.emission(), candidate.objective()})
                .as("case %d", seed)
                .containsExactly(
                        new double[] {mismatch, totals.cost(), totals.emission(), totals.objective()}, within(1e-6));
    }

    @ParameterizedTest
    @EnumSource
    void aFeasibleCandidateStaysAsItIs(Repair repair) {
        for (int seed = 0; seed < CASES; seed++) {
            DispatchProblem genes = new DispatchProblem(new RandomCases(seed).next(), repair, false);
            Candidate candidate = new Candidate(genes.lower().length, genes.subtotals());
            Arrays.setAll(candidate.genes(), d -> anywhere(genes, d));
            genes.evaluate(candidate, null, random);
            Candidate again = candidate.copy();
            genes.evaluate(again, null, random);
            if (candidate.violation() == 0) {
                assertThat(again.genes()).as("case %d", seed).containsExactly(candidate.genes(), within(1e-6));
            }
        }
    }

    @Test
    void theSlackUnitSolvesTheQuadraticAndHandsOverAtItsLimit() {
        BalanceRepair balance = twoUnitsAt50(new Losses(List.of(List.of(0.0, 0.0), List.of(0.0, 0.001)), List.of(), 0));
        assertThat(balance.restore(123.6, 123.6, Repair.SLACK_UNIT, random)).isZero();
        assertThat(balance.mw).containsExactly(new double[] {50, 80}, within(1e-9));
        assertThat(balance.restore(160, 160, Repair.SLACK_UNIT, random)).isZero();
        assertThat(balance.mw).containsExactly(new double[] {70, 100}, within(1e-9));
    }

    @Test
    void theRoughStageMovesAsFewUnitsAsItMustAndCountsWhatIsLeft() {
        BalanceRepair balance = twoUnitsAt50(null);
        assertThat(balance.restore(120, 120, Repair.ROUGH_THEN_EXACT, random)).isZero();
        assertThat(balance.mw).containsExactlyInAnyOrder(50, 70);
        assertThat(balance.restore(230, 230, Repair.ROUGH_THEN_EXACT, random)).isEqualTo(30);
    }

    @Test
    void repeatedPassesDrawAHopelessPeriodAfresh() {
        BalanceRepair balance = twoUnitsAt50(null);
        assertThat(balance.restore(230, 230, Repair.REPEATED_PASSES, random))
                .isGreaterThan(30)
                .isCloseTo(230 - balance.mw[0] - balance.mw[1], within(1e-9));
    }

    private static BalanceRepair twoUnitsAt50(Losses losses) {
        BalanceRepair balance = new BalanceRepair(2, losses, 1e-8);
        Arrays.fill(balance.mw, 50);
        Arrays.fill(balance.high, 100);
        return balance;
    }

    @Test
    void theSeriesForTheValveTermMatchesTheSine() {
        random.doubles(10_000, -100, 100)
                .forEach(x -> assertThat(Curves.absSin(x)).isCloseTo(Math.abs(Math.sin(x)), within(1e-13)));
    }
}
