package io.gridmoth.solver.internal.commitment;

import io.gridmoth.model.Dispatch;
import io.gridmoth.solver.internal.auto.Stages;
import io.gridmoth.solver.internal.convex.Relaxation;
import io.gridmoth.solver.internal.convex.Solution;
import io.gridmoth.solver.internal.problem.Dispatches;
import io.gridmoth.solver.internal.problem.IndexedProblem;
import io.gridmoth.solver.internal.problem.Plan;
import io.gridmoth.solver.internal.problem.PlanRepair;
import io.gridmoth.solver.internal.problem.Prices;
import io.gridmoth.solver.internal.problem.Score;
import io.gridmoth.solver.internal.work.WorkBudget;
import io.gridmoth.solver.internal.work.Workers;
import java.util.Objects;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** One solve of a problem: it decides the states that are open, and then runs the dispatch stages. */
public final class CommitmentSearch {
    /** What is kept back for the dispatch stages: seconds, more for each output, and at most a share of the time. */
    private static final double DISPATCH_SECONDS = 0.1;

    private static final double DISPATCH_SECONDS_PER_OUTPUT = 3e-5;
    private static final double MOST_DISPATCH_SHARE = 0.3;
    /** Their share where they have valve points to search, and where work is counted. */
    private static final double ROUGH_DISPATCH_SHARE = 0.55;

    private static final double DISPATCH_WORK_SHARE = 0.15;
    /** The share of what is left that may go into lessening a shortfall, and the work that it gets in any case. */
    private static final double SHORTFALL_SHARE = 0.7;

    private static final long SHORTFALL_WORK = 30_000_000;
    /** With less time than this, the priority list is dispatched in full, as the search may not get far. */
    private static final double LITTLE_TIME_SECONDS = 0.5;
    /** A feasible plan may undercut a true bound by this share, through the tolerances on its limits. */
    private static final double UNDERCUT = 1e-6;

    /** The search starts with the limits that a dispatch without states leaves less than this share of. */
    private static final double AT_LIMIT = 1e-2;

    private static final double GUESS_SHARE = 0.3;

    /** Told how a solve stands, by one thread at a time. The bound is negative infinity until there is one. */
    public interface Listener {
        Listener NONE = new Listener() {};

        default void improved(Score best, double bound) {}

        default void stageEnded(String stage, Score best, double bound) {}
    }

    /** It gains the rows of the limits that the search finds to bind. */
    private IndexedProblem problem;

    private final Workers workers;
    private final WorkBudget budget;
    private final SplittableRandom random;
    private final Listener listener;
    private double @Nullable [] guess;
    private boolean isLeastShort = true;
    private boolean isShortForCertain;

    public CommitmentSearch(
            IndexedProblem problem, Workers workers, WorkBudget budget, SplittableRandom random, Listener listener) {
        this.problem = problem;
        this.workers = workers;
        this.budget = budget;
        this.random = random;
        this.listener = listener;
    }

    /** The result's problem has the states that were chosen. If a network falls short, it also has the buses' shortfalls. */
    public Stages.Result solve(@Nullable Dispatch warmStart) {
        Stages.Result first = solveOnce(warmStart);
        IndexedProblem whole = first.problem();
        if (!whole.needsBusShortfalls(whole.score(first.plan()))) {
            return first;
        }
        problem = whole.withBusShortfalls();
        Stages.Result second =
                solveOnce(warmStart == null && whole.hasOpenStates() ? Dispatches.of(whole, first.plan()) : warmStart);
        IndexedProblem same =
                Objects.requireNonNull(whole.withCommitment(second.problem().states()));
        Plan plan = second.plan().withUnits(whole.units.length);
        if (same.needsBusShortfalls(same.score(plan))) {
            return second;
        }
        same = same.watching(second.problem().limits.limits());
        // The second solve may have had rows that rule out feasible plans, so only the first one's bound is a proof.
        double bound = Math.min(first.lowerBound(), same.objective(plan));
        return new Stages.Result(
                same, plan, same.pricesOf(second.problem(), second.prices()), bound, second.leastMismatch());
    }

    private Stages.Result solveOnce(@Nullable Dispatch warmStart) {
        if (!problem.hasOpenStates()) {
            return new Stages(problem, workers, budget, random)
                    .reportingTo((stage, best) -> listener.stageEnded(stage, best.score(), best.lowerBound()))
                    .solve(
                            base -> warmStart == null ? null : Dispatches.overlay(problem, base, warmStart),
                            best -> listener.improved(best.score(), best.lowerBound()));
        }
        isLeastShort = true;
        WorkBudget share = budget.share(1 - dispatchShare());
        BestCommitment best = new BestCommitment(allOn(), listener);
        guess = problem.grid == null ? null : guessPrices(share);
        CommitmentModel model = modelAround(best);
        commit(model, best, warmStart, share);
        CommittedPlan chosen = best.candidate();
        if (problem.needsBusShortfalls(chosen.score())) {
            IndexedProblem fixed = chosen.problem().watching(problem.limits);
            return new Stages.Result(fixed, chosen.plan(), Prices.zero(fixed), best.bound(), false);
        }
        return dispatch(model, chosen, best.bound());
    }

    /** A merit order says nothing of the prices at buses, or of the lines that bind. A dispatch without states does. */
    private double @Nullable [] guessPrices(WorkBudget share) {
        WorkBudget own = share.share(GUESS_SHARE);
        Solution relaxed = new Relaxation(problem.withStatesRelaxed(), workers).roughly(own);
        IndexedProblem solved = relaxed.problem();
        problem = problem.watching(solved.unwatchingFar(relaxed.plan(), AT_LIMIT).limits);
        return relaxed.converged() && relaxed.score().isFeasible()
                ? problem.pricesOf(solved, relaxed.prices()).rows()
                : null;
    }

    private double dispatchShare() {
        if (new Relaxation(problem, workers).isRough()) {
            return ROUGH_DISPATCH_SHARE;
        }
        double seconds = DISPATCH_SECONDS + DISPATCH_SECONDS_PER_OUTPUT * problem.size();
        return budget.limitsWork()
                ? DISPATCH_WORK_SHARE
                : Math.min(MOST_DISPATCH_SHARE, seconds / Math.max(1e-9, budget.secondsLeft()));
    }

    private void commit(CommitmentModel model, BestCommitment best, @Nullable Dispatch warmStart, WorkBudget share) {
        Dispatcher dispatcher = new Dispatcher(model, workers, share);
        CommittedPlan listed = new PriorityList(model, best.candidate()).fromPrices(dispatcher);
        // A list does not see the lines, so its own dispatch says little of its states.
        best.offer(listed != null && listed.score().overloadMw() > 0 ? dispatcher.drafted(listed) : listed);
        boolean isWarm = warmStart != null && offerWarmStart(warmStart, model, dispatcher, best);
        if (problem.losses.isQuadratic() || (!best.isFeasible() && share.secondsLeft() < LITTLE_TIME_SECONDS)) {

            best.offer(dispatcher.solved(best.candidate()));
        }
        report(isWarm ? "warm start" : "priority list", best);
        BranchAndPrice search = start(problem.losses.isQuadratic() ? modelAround(best) : model, best, share, isWarm);
        if (problem.losses.isQuadratic() && !share.isOver()) {
            // The losses' tangents are the better the nearer they are taken to the optimum.
            search = start(modelAround(best), best, share.share(1), false);
        }
        problem = problem.watching(search.limits());
        if (!best.isFeasible() && !(problem.needsBusShortfalls(best.candidate().score()) && isShortForCertain)) {
            lessenShortfall(best, share);
        }
        Score score = best.candidate().score();
        if (best.isFeasible()) {
            search.improve(() -> false);
            problem = problem.watching(search.limits());
        } else if (score.overloadMw() == 0 && !problem.needsBusShortfalls(score)) {
            lowerCostOfShortDay(best, share.share(1));
        }
        report("commit search", best);
    }

    private BranchAndPrice start(CommitmentModel model, BestCommitment best, WorkBudget share, boolean isWarm) {
        BranchAndPrice search = new BranchAndPrice(model, best, workers, share, random);
        search.solveRoot();
        report("commit bound", best);
        isShortForCertain = search.rootMissesRows();
        if (isShortForCertain && problem.needsBusShortfalls(best.candidate().score())) {
            return search;
        }
        if (isWarm) {
            search.repair();
        }
        search.round();
        if (!best.isFeasible() && !search.provesShortfall()) {
            search.repair();
        }
        report("round", best);
        return search;
    }

    /** Searches without costs, so that no penalty has to outweigh them. */
    private void lessenShortfall(BestCommitment best, WorkBudget share) {
        CommitmentModel model = new CommitmentModel(problem, best.candidate().plan(), CommitmentModel.Goal.SHORTFALL);
        // A network that stays short is searched once more, with its buses' shortfalls.
        boolean isLast = !problem.needsBusShortfalls(best.candidate().score());
        WorkBudget own = isLast
                ? share.share(SHORTFALL_SHARE, SHORTFALL_WORK, WorkBudget.UNLIMITED)
                : share.share(SHORTFALL_SHARE / 2);
        best.offer(new Dispatcher(model, workers, own).solved(best.candidate()));
        if (!best.isFeasible()) {
            BranchAndPrice search = new BranchAndPrice(model, best, workers, own, random);
            search.solveRoot();
            if (!search.isProved()) {
                search.round();
                search.improve(() -> best.isFeasible() || search.isProved());
            }
            isLeastShort = search.isProved() && !search.limits().restrict();
        }
        report("commit shortfall", best);
    }

    /** With the demand that the best plan meets, the day can be searched as usual. */
    private void lowerCostOfShortDay(BestCommitment best, WorkBudget share) {
        CommittedPlan shortest = best.candidate();
        IndexedProblem served = shortest.problem().servedBy(shortest.plan());
        CommitmentModel model = new CommitmentModel(served, shortest.plan(), CommitmentModel.Goal.OBJECTIVE);
        CommittedPlan first = new Dispatcher(model, workers, share)
                .repaired(served, shortest.plan().copy());
        if (!share.isOver()) {
            BestCommitment cheapest = new BestCommitment(first, Listener.NONE);
            BranchAndPrice search = new BranchAndPrice(model, cheapest, workers, share, random);
            search.solveRoot();
            search.round();
            search.improve(() -> false);
            IndexedProblem switched = Objects.requireNonNull(
                    problem.withCommitment(cheapest.candidate().states()));
            best.offer(plain(switched, cheapest.candidate().plan()));
        }
    }

    /** Returns whether the warm start became the best. */
    private boolean offerWarmStart(
            Dispatch warmStart, CommitmentModel model, Dispatcher dispatcher, BestCommitment best) {
        boolean[][] wanted = Dispatches.states(problem, warmStart);
        CommittedPlan near = new PriorityList(model, best.candidate()).near(wanted, false, dispatcher);
        if (near == null) {
            return false;
        }
        CommittedPlan warm =
                dispatcher.repaired(near.problem(), Dispatches.overlay(near.problem(), near.plan(), warmStart));
        warm = warm.score().isFeasible() ? warm : dispatcher.solved(warm);
        if (!warm.score().isFeasible()) {
            CommittedPlan added = new PriorityList(model, warm).near(warm.states(), true, dispatcher);
            warm = added == null ? warm : added.score().isFeasible() ? added : dispatcher.solved(added);
        }
        return best.prefer(warm);
    }

    private Stages.Result dispatch(CommitmentModel model, CommittedPlan chosen, double bound) {
        IndexedProblem fixed = chosen.problem().watching(problem.limits);
        Score before = chosen.score();
        Stages.Result result = new Stages(fixed, workers, budget, random)
                .reportingTo((stage, best) ->
                        listener.stageEnded(stage, best.score().beats(before, 0) ? best.score() : before, bound))
                .solve(base -> chosen.plan().copy(), best -> {
                    if (best.score().beats(before, 0)) {
                        listener.improved(best.score(), bound);
                    }
                });
        Plan plan = before.beats(fixed.score(result.plan()), Accuracy.TIE) ? chosen.plan() : result.plan();
        double objective = fixed.objective(plan);
        // A bound that is higher still is a defect, and is left for the verification to find.
        double allowance = UNDERCUT * Math.abs(objective) + model.penaltyOfAllMisses(fixed, plan);
        double proved = bound <= objective + allowance ? Math.min(bound, objective) : bound;
        return new Stages.Result(result.problem(), plan, result.prices(), proved, isLeastShort);
    }

    private CommittedPlan allOn() {
        Plan plan = Plan.middle(problem);
        PlanRepair.apply(problem, plan);
        return plain(problem, plan);
    }

    private static CommittedPlan plain(IndexedProblem fixed, Plan plan) {
        Score score = fixed.score(plan);
        return new CommittedPlan(fixed, plan, score, score, Double.NEGATIVE_INFINITY, false);
    }

    private CommitmentModel modelAround(BestCommitment best) {
        return new CommitmentModel(problem, best.candidate().plan(), CommitmentModel.Goal.OBJECTIVE, guess);
    }

    private void report(String stage, BestCommitment best) {
        listener.stageEnded(stage, best.candidate().score(), best.bound());
    }
}
