package io.gridmoth.solver.internal.commitment;

import io.gridmoth.solver.internal.problem.Score;
import io.gridmoth.solver.internal.problem.WatchedLimits;
import io.gridmoth.solver.internal.work.WorkBudget;
import io.gridmoth.solver.internal.work.Workers;
import java.util.Arrays;
import java.util.Queue;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The search for one goal: the root's bound, a rounding of its mix, and then windows and the whole tree in turn. */
final class BranchAndPrice {
    /** The root's accuracy, and what the whole tree has to save, as shares of the scale. */
    private static final double ROOT_ACCURACY = 1e-5;

    private static final double TREE_GAIN = 1e-6;
    /** The root's accuracy once the time is up, and no feasible schedule is known. */
    private static final double HURRIED_ACCURACY = 5e-3;
    /** The shares of the budget after which the root gives way, the rounding hurries, and rough prices must do. */
    private static final double ROOT_SHARE = 0.55;

    private static final double HURRY_SHARE = 0.8;
    private static final double SUBGRADIENT_SHARE = 0.08;
    /** The share of what is left that a root may take if it comes second. */
    private static final double LATE_ROOT_SHARE = 0.5;
    /** A pass of the master takes about rows² · (rows + assets) operations. With more than these, it comes second. */
    private static final double FEW_OPERATIONS = 2.5e7;
    /** The master is left out beyond this many rows times assets, for its memory, or this many operations. */
    private static final double MOST_ENTRIES = 1.5e6;

    private static final double MOST_OPERATIONS = 1e9;
    private static final int LONGEST_WINDOW_WITHOUT_ROOT = 72;
    /** The windows that repair a commitment before the whole search has begun. */
    private static final int REPAIR_LENGTH = 10;

    private static final int REPAIR_NODES = 30;
    /** How many supplies' periods cost the master as much as one unit. */
    private static final int SUPPLIES_PER_UNIT = 8;

    private static final int MOST_ROUNDINGS = 4;
    /** A first try of the whole tree, which settles most small problems. */
    private static final int FIRST_NODES = 30;

    private static final int FEW_OUTPUTS = 300;

    /** The first model. It values plans as all later ones do. */
    private final CommitmentModel model;

    private final LatestModel latest;
    private final BestCommitment best;
    private final Workers workers;
    private final WorkBudget budget;
    private final SplittableRandom random;
    private final AtomicBoolean treeIsTaken = new AtomicBoolean();
    // These three belong to the thread that has taken the tree, and are replaced when their model lacks a limit.
    private ColumnGeneration generation;
    private Node root;
    private @Nullable TreeSearch tree;

    private boolean rootIsSolved;
    private volatile boolean isComplete;
    private volatile double bound = Double.NEGATIVE_INFINITY;

    BranchAndPrice(
            CommitmentModel model, BestCommitment best, Workers workers, WorkBudget budget, SplittableRandom random) {
        this.model = model;
        latest = new LatestModel(model);
        this.best = best;
        this.workers = workers;
        this.budget = budget;
        this.random = random;
        Subproblem whole = new Subproblem(model, best.candidate());
        generation = new ColumnGeneration(whole, workers, budget);
        root = whole.root(model.firstPrices);
    }

    /** Whether no plan has a value that is lower than the best one's by more than the search's resolution. */
    boolean isProved() {
        return bound >= model.value(best.candidate().score()) - 3 * TREE_GAIN * scale();
    }

    /** The rows that the search has found to matter. */
    WatchedLimits limits() {
        return latest.get().problem.limits;
    }

    /** Whether most of the best plan's penalty is in the bound, so that no search will be rid of it. */
    boolean provesShortfall() {
        Score score = best.candidate().score();
        return bound > score.objective() + 0.5 * model.penalty(score);
    }

    /** Just after {@link #solveRoot}, whether even its mix misses a balance or passes a limit. */
    boolean rootMissesRows() {
        return rootIsSolved && generation.missesRows();
    }

    /** With many rows, it also finds a commitment, as the master may not be solved in time. */
    void solveRoot() {
        double rows = model.problem.rows;
        Subproblem whole = generation.subproblem;
        int sets = whole.firstSupply + (whole.sets - whole.firstSupply) / SUPPLIES_PER_UNIT;
        double operations = rows * rows * (rows + sets);
        if (operations <= FEW_OPERATIONS) {
            rootIsSolved = solveRoot(ROOT_ACCURACY, () -> budget.used() > ROOT_SHARE || budget.isOver())
                    || solveRoot(HURRIED_ACCURACY, this::givesUp);
        } else {
            SubgradientAscent.run(generation, root, budget.share(SUBGRADIENT_SHARE)::isOver);
            offerBound(root.proved);
            generation.evaluate(root, roll(), new double[model.problem.rows]);
            offerBound(root.proved);
            repair();
            double lastShare = budget.used() + LATE_ROOT_SHARE * (1 - budget.used());
            rootIsSolved = rows * sets <= MOST_ENTRIES
                    && operations <= MOST_OPERATIONS
                    && solveRoot(ROOT_ACCURACY, () -> budget.used() > lastShare || budget.isOver());
        }
        offerBound(root.proved);
    }

    /** Returns the prices that it found on the way. */
    private double[] roll() {
        double[] prices = root.center.clone();
        CommittedPlan rolled = new RollingHorizon(generation.subproblem.model, best.candidate(), workers, budget)
                .commit(prices, scale(), this::givesUp);
        if (rolled != null) {
            BestCommitment own = new BestCommitment(rolled, CommitmentSearch.Listener.NONE);
            repair(own, () -> own.isFeasible() || givesUp());
            best.offer(own.candidate());
        }
        return prices;
    }

    void round() {
        for (int round = 0; round < MOST_ROUNDINGS && rootIsSolved; round++) {
            double cutoff = best.isFeasible() ? model.value(best.candidate().rank()) : Double.POSITIVE_INFINITY;
            Rounding rounding = new Rounding(generation, scale(), cutoff, this::givesUp);
            if (!rounding.run(root, () -> budget.used() > HURRY_SHARE || budget.isOver())) {
                return;
            }
            boolean isStale = latest.isBrokenBy(generation);
            Dispatcher dispatcher = new Dispatcher(model, workers, budget);
            CommittedPlan found = generation.subproblem.splice(generation.pools, best.candidate(), dispatcher);
            best.offer(found == null ? null : dispatcher.asPromised(found, generation.value, scale()));
            if (!isStale || best.isFeasible()) {
                return;
            }
            renewRoot();
            rootIsSolved = solveRoot(ROOT_ACCURACY, this::givesUp);
        }
    }

    /** Moves the root, with its prices and columns, to the latest model. */
    private void renewRoot() {
        Subproblem whole = new Subproblem(latest.get(), best.candidate());
        generation = new ColumnGeneration(whole, workers, budget);
        root = whole.root(root);
        tree = null;
    }

    /** One sweep of short windows. */
    void repair() {
        repair(best, budget::isOver);
    }

    private void repair(BestCommitment mended, BooleanSupplier stop) {
        Queue<WindowSchedule.Window> windows = new ConcurrentLinkedQueue<>(
                WindowSchedule.sweep(model.problem.periods, REPAIR_LENGTH, REPAIR_NODES, false, random));
        inParallel(mended, stop, search -> {
            for (var window = windows.poll(); window != null && !stop.getAsBoolean(); window = windows.poll()) {
                if (mended.isFeasible() || mended.candidate().firstShortPeriod(window.from(), window.to()) >= 0) {
                    search.search(window);
                }
            }
        });
    }

    /** Searches until the budget is used, the tree is complete, nothing improves, or there is enough. */
    void improve(BooleanSupplier enough) {
        int periods = model.problem.periods;
        WindowSchedule schedule = new WindowSchedule(
                model, rootIsSolved ? periods : Math.min(periods, LONGEST_WINDOW_WITHOUT_ROOT), best, random.split());
        if (rootIsSolved && model.problem.size() <= FEW_OUTPUTS) {
            grow(FIRST_NODES, search(best, budget, () -> budget.isOver() || enough.getAsBoolean()));
        }
        BooleanSupplier stop = () -> isComplete || budget.isOver() || enough.getAsBoolean();
        inParallel(best, stop, search -> {
            while (!stop.getAsBoolean()) {
                WindowSchedule.Window window = schedule.next();
                int changes = best.changes();
                if (window == null) {
                    return;
                } else if (window.to() - window.from() == periods && treeIsTaken.compareAndSet(false, true)) {
                    grow(2 * window.nodes(), search);
                    treeIsTaken.set(false);
                } else if (search.search(window)) {
                    schedule.completed(window, changes);
                }
            }
        });
    }

    private void grow(int nodes, WindowSearch search) {
        TreeSearch grown;
        do {
            grown = tree == null
                    ? new TreeSearch(generation, root, best, Double.POSITIVE_INFINITY, TREE_GAIN * scale(), scale())
                    : tree;
            tree = grown;
            generation.handOver(search.workers, search.budget);
            grown.run(nodes, search.tools);
            offerBound(Math.max(root.proved, grown.bound()));
            if (grown.isStale()) {
                renewRoot();
            }
        } while (grown.isStale() && !search.tools.stop().getAsBoolean());
        isComplete = grown.isComplete();
    }

    /** Under a limit on work there is one thread, so that a seed fixes the result. */
    private void inParallel(BestCommitment improved, BooleanSupplier stop, Consumer<WindowSearch> task) {
        WindowSearch[] searches = new WindowSearch[budget.limitsWork() ? 1 : workers.threads];
        Arrays.setAll(searches, k -> search(improved, budget.limitsWork() ? budget : budget.sameTime(), stop));
        workers.run(searches.length, k -> task.accept(searches[k]));
        for (WindowSearch search : searches) {
            budget.spend(search.budget == budget ? 0 : search.budget.spent());
        }
    }

    private WindowSearch search(BestCommitment improved, WorkBudget own, BooleanSupplier stop) {
        return new WindowSearch(latest, improved, root.center, scale(), own, stop, random.split());
    }

    private boolean solveRoot(double accuracy, BooleanSupplier stop) {
        // Rough solves find the limits that the root needs.
        for (double share = model.problem.limits.exist() ? HURRIED_ACCURACY : accuracy; ; ) {
            if (generation.solve(root, Double.POSITIVE_INFINITY, Accuracy.within(share * scale()), stop)
                    != ColumnGeneration.Outcome.SOLVED) {
                return false;
            }
            if (latest.isBrokenBy(generation)) {
                renewRoot();
            } else if (share <= accuracy) {
                return true;
            } else {
                share = accuracy;
            }
        }
    }

    /** The time limit gives way to the first feasible schedule. */
    private boolean givesUp() {
        return budget.isOver() && (best.isFeasible() || model.goal == CommitmentModel.Goal.SHORTFALL);
    }

    private void offerBound(double proved) {
        bound = Math.max(bound, proved);
        if (model.goal == CommitmentModel.Goal.OBJECTIVE) {
            best.offerBound(proved);
        }
    }

    /** The size of the value, of which every tolerance is a share. */
    private double scale() {
        Score score = best.candidate().rank();
        return model.goal == CommitmentModel.Goal.SHORTFALL
                ? 1 + 0.01 * model.value(score)
                : Math.max(Math.abs(score.objective()), 0.01 * model.usualMw * model.usualPrice);
    }
}
