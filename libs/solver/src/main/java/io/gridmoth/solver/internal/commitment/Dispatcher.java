package io.gridmoth.solver.internal.commitment;

import io.gridmoth.solver.internal.auto.Stages;
import io.gridmoth.solver.internal.convex.Branching;
import io.gridmoth.solver.internal.convex.Polish;
import io.gridmoth.solver.internal.convex.Relaxation;
import io.gridmoth.solver.internal.convex.Solution;
import io.gridmoth.solver.internal.problem.Incumbent;
import io.gridmoth.solver.internal.problem.IndexedProblem;
import io.gridmoth.solver.internal.problem.Plan;
import io.gridmoth.solver.internal.problem.PlanRepair;
import io.gridmoth.solver.internal.problem.Score;
import io.gridmoth.solver.internal.problem.Unit;
import io.gridmoth.solver.internal.work.WorkBudget;
import io.gridmoth.solver.internal.work.Workers;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** Turns states into a {@link CommittedPlan}, with no more effort than that takes. One instance serves one thread. */
final class Dispatcher {
    /** Up to this many outputs in all, every feasible commitment is given all stages, with this much work for each. */
    private static final int SMALL = 200;

    private static final long SMALL_WORK_PER_OUTPUT = 600;
    /** The work that may go into finding a plan without a shortfall, in a small problem and in a larger one. */
    private static final long SMALL_BRANCHING_WORK = 500_000;

    private static final long BRANCHING_WORK = 3_000_000;
    private static final double BRANCHING_SHARE = 0.2;
    /** A plan is as good as the model promised if it is within this share of that. */
    private static final double AS_PROMISED = 2e-5;

    private static final double POLISH_GAIN = 1e-5;
    /** How many dispatched commitments are kept, of a small problem and of a larger one. */
    private static final int MOST_SMALL_REMEMBERED = 2000;

    private static final int MOST_REMEMBERED = 20;

    private final CommitmentModel model;
    private final Workers workers;
    private final WorkBudget budget;
    private final boolean small;
    private final boolean ranksByEnvelope;
    private final Map<BitSet, CommittedPlan> solved = new HashMap<>();

    Dispatcher(CommitmentModel model, Workers workers, WorkBudget budget) {
        this.model = model;
        this.workers = workers;
        this.budget = budget;
        small = model.problem.size() <= SMALL;
        ranksByEnvelope = !small
                && model.goal == CommitmentModel.Goal.OBJECTIVE
                && new Relaxation(model.problem, workers).isRough();
    }

    /**
     * Repairs a plan, which it changes. Null if the states leave a unit no path.
     *
     * @param on by the problem's units; a null row leaves a unit in the states that it has in {@code base}
     */
    @Nullable
    CommittedPlan repaired(IndexedProblem base, boolean[] @Nullable [] on, Plan plan) {
        IndexedProblem problem = base.withCommitment(on);
        return problem == null ? null : repaired(problem, plan);
    }

    /** The same in the states that a problem has. */
    CommittedPlan repaired(IndexedProblem problem, Plan plan) {
        PlanRepair.apply(problem, plan);
        budget.spend(10L * problem.size());
        return candidate(problem, plan, Double.NEGATIVE_INFINITY, false);
    }

    /** The candidate if it is as good as the model promised, and otherwise one that the dispatch stages have solved. */
    CommittedPlan asPromised(CommittedPlan candidate, double promised, double scale) {
        boolean kept = model.value(candidate.rank()) <= promised + (small ? Accuracy.TIE : AS_PROMISED) * scale;
        return kept && (candidate.score().isFeasible() || !small) ? candidate : solved(candidate);
    }

    CommittedPlan solved(CommittedPlan start) {
        BitSet states = new BitSet();
        IndexedProblem problem = start.problem();
        for (int i = 0; i < problem.units.length; i++) {
            for (int t = 0; t < problem.periods; t++) {
                states.set(i * problem.periods + t, problem.units[i].on[t]);
            }
        }
        if (solved.size() > (small ? MOST_SMALL_REMEMBERED : MOST_REMEMBERED)) {
            solved.clear();
        }
        CommittedPlan result = solved.computeIfAbsent(states, unused -> {
            CommittedPlan draft = small && start.score().isFeasible() ? start : drafted(start);
            return small && draft.score().isFeasible() ? throughAllStages(draft) : draft;
        });
        return start.rank().beats(result.rank(), 0) ? start : result;
    }

    private CommittedPlan throughAllStages(CommittedPlan start) {
        long work = SMALL_WORK_PER_OUTPUT * start.problem().size();
        Stages.Result result = new Stages(
                        start.problem(), workers, budget.share(1, work, work), new SplittableRandom(1))
                .withoutShownPrices()
                .solve(base -> start.plan().copy(), best -> {});
        return candidate(result.problem(), result.plan(), result.lowerBound(), result.leastMismatch());
    }

    /** The relaxation's plan, brought within the limits that it ignores. */
    CommittedPlan drafted(CommittedPlan start) {
        Relaxation relaxation = new Relaxation(
                start.problem().limits.rows < model.problem.limits.rows
                        ? start.problem().watching(model.problem.limits)
                        : start.problem(),
                workers);
        Solution root = relaxation.solve(budget, budget::isOutOfTime);
        IndexedProblem problem = root.problem();
        Plan plan = root.plan().copy();
        PlanRepair.apply(problem, plan);
        Incumbent best = new Incumbent(problem, plan, unused -> {});
        if (problem.needsBusShortfalls(root.score())) {
            // Whether these states can keep the lines is all that counts.
            return candidate(problem, plan, Double.NEGATIVE_INFINITY, root.converged());
        }
        if (best.score().fallsShorterThan(root.score())
                || (!relaxation.isRough() && root.score().beats(best.score(), AS_PROMISED))) {
            best.offer(new Polish(problem, workers, budget).apply(plan, root.marginal(), POLISH_GAIN));
        }
        boolean least = !best.score().fallsShorterThan(root.score());
        if (!least) {
            WorkBudget share = small
                    ? budget.share(BRANCHING_SHARE, SMALL_BRANCHING_WORK, SMALL_BRANCHING_WORK)
                    : budget.share(BRANCHING_SHARE, 0, BRANCHING_WORK);
            least = new Branching(problem, workers, share, best).reduceMismatch(root);
        }
        return candidate(problem, best.plan(), Double.NEGATIVE_INFINITY, least && relaxation.provesShortfall(root));
    }

    private CommittedPlan candidate(IndexedProblem problem, Plan plan, double bound, boolean isLeastShort) {
        Score score = problem.score(plan);
        double ripple = 0;
        for (int u = 0; ranksByEnvelope && u < model.units.length; u++) {
            Unit unit = problem.units[model.units[u]];
            double[] mw = plan.output[model.units[u]];
            for (int t = 0; t < mw.length; t++) {
                ripple += unit.on[t] ? unit.curve.value(mw[t]) - model.rules[u].cost.at(mw[t]) : 0;
            }
        }
        Score rank = score.withObjective(score.objective() - ripple);
        return new CommittedPlan(problem, plan, score, rank, bound, isLeastShort);
    }
}
