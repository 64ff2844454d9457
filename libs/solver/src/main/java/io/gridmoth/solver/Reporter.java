package io.gridmoth.solver;

import io.gridmoth.solver.internal.commitment.CommitmentSearch;
import io.gridmoth.solver.internal.problem.IndexedProblem;
import io.gridmoth.solver.internal.problem.Score;
import io.gridmoth.solver.internal.work.WorkBudget;
import org.jspecify.annotations.Nullable;

/** Tells one solve's listeners how it stands, in the case's own currency. Its arguments are scaled, as the problem is. */
final class Reporter implements CommitmentSearch.Listener {
    private final SolveOptions options;
    private final IndexedProblem problem;
    private final WorkBudget budget;
    private final int size;
    private final long startNanos;
    private long stageStartNanos;

    Reporter(SolveOptions options, IndexedProblem problem, WorkBudget budget, long startNanos) {
        this.options = options;
        this.problem = problem;
        size = IndexedProblem.sizeOf(problem.source);
        this.budget = budget;
        this.startNanos = startNanos;
        stageStartNanos = startNanos;
    }

    @Override
    public void improved(Score best, double bound) {
        if (best.isFeasible()) {
            improved(best.objective(), bound);
        }
    }

    void improved(double objective, double bound) {
        options.progress()
                .accept(new Progress(
                        (System.nanoTime() - startNanos) / 1e9,
                        evaluations(),
                        objective / problem.scale.money(),
                        money(Math.min(objective, bound))));
    }

    @Override
    public void stageEnded(String stage, Score best, double bound) {
        long now = System.nanoTime();
        double objective = best.isFeasible() ? best.objective() : Double.POSITIVE_INFINITY;
        options.stages()
                .accept(new StageReport(
                        stage,
                        (now - stageStartNanos) / 1e9,
                        money(objective),
                        best.isFeasible() ? money(Math.min(objective, bound)) : null));
        stageStartNanos = now;
    }

    /** An evaluation is the work of costing one whole schedule. */
    long evaluations() {
        return Math.max(1, budget.spent() / size);
    }

    private @Nullable Double money(double scaled) {
        return Double.isFinite(scaled) ? scaled / problem.scale.money() : null;
    }
}
