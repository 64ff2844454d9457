package io.gridmoth.solver.internal.commitment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.gridmoth.model.Commitment;
import io.gridmoth.model.CostCurve;
import io.gridmoth.model.DispatchCase;
import io.gridmoth.model.Forecast;
import io.gridmoth.model.Losses;
import io.gridmoth.model.PowerSystem;
import io.gridmoth.model.ThermalUnit;
import io.gridmoth.solver.internal.problem.IndexedProblem;
import io.gridmoth.solver.internal.problem.Plan;
import io.gridmoth.solver.internal.problem.Score;
import io.gridmoth.solver.internal.work.WorkBudget;
import io.gridmoth.solver.internal.work.Workers;
import java.util.List;
import org.junit.jupiter.api.Test;

class TangentBoundTest {
    /** Together the two units gain from the loss formula, which its tangent at one of them alone cannot see. */
    @Test
    void theProofAllowsForLossesThatAreNotConvex() {
        List<ThermalUnit> units = List.of(
                ThermalUnit.of("A", 50, 200, CostCurve.quadratic(0, 10, 0)).withCommitment(Commitment.FREE),
                ThermalUnit.of("B", 50, 200, CostCurve.quadratic(0, 10, 0)).withCommitment(Commitment.FREE));
        Losses losses = new Losses(List.of(List.of(0.0, -1e-3), List.of(-1e-3, 0.0)), List.of(), 0);
        IndexedProblem problem = IndexedProblem.of(
                DispatchCase.of(PowerSystem.of(units).toBuilder().losses(losses).build(), Forecast.ofLoad(220)));
        Plan both = Plan.middle(problem);
        both.output[0][0] = 100;
        both.output[1][0] = 100;
        Score score = problem.score(both);
        Plan idle = both.copy();
        idle.output[0][0] = 0;
        idle.output[1][0] = 0;
        CommitmentModel model = new CommitmentModel(problem, idle, CommitmentModel.Goal.OBJECTIVE);
        Subproblem whole = new Subproblem(model, new CommittedPlan(problem, both, score, score, 0, true));
        Node root = whole.root(model.firstPrices);

        new ColumnGeneration(
                        whole, new Workers(1), new WorkBudget(WorkBudget.UNLIMITED, WorkBudget.UNLIMITED, () -> false))
                .solve(root, Double.POSITIVE_INFINITY, Accuracy.within(1e-6), () -> false);

        assertThat(score).isEqualTo(new Score(0, 0, 0, 2000));
        assertThat(root.bound).isCloseTo(2200, within(1e-3));
        assertThat(root.proved).isBetween(1300.0, 2000.0);
    }
}
