package io.gridmoth.solver.internal.commitment;

import io.gridmoth.solver.internal.problem.Doubles;
import io.gridmoth.solver.internal.work.WorkBudget;
import io.gridmoth.solver.internal.work.Workers;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;

/** Searches windows around the best commitment, each by a small tree. One instance serves one thread. */
final class WindowSearch {
    /** What a window has to save, as a share of the scale. */
    private static final double GAIN = 1e-5;
    /** With more units than this, a tree has only those that respond to the prices of the window's root. */
    private static final int MOST_UNITS = 100;

    private enum Outcome {
        COMPLETE,
        OPEN,
        /** A limit was broken that has a row in the latest model. */
        STALE
    }

    final TreeSearch.Tools tools;
    final Workers workers = new Workers(1);
    final WorkBudget budget;

    private final BestCommitment best;
    private final double[] prices;
    private final double scale;
    private final SplittableRandom random;
    private final int[] powerUnits;

    /** @param prices those of the whole problem, to start from */
    WindowSearch(
            LatestModel latest,
            BestCommitment best,
            double[] prices,
            double scale,
            WorkBudget budget,
            BooleanSupplier stop,
            SplittableRandom random) {
        CommitmentModel model = latest.get();
        this.best = best;
        this.prices = prices;
        this.scale = scale;
        this.budget = budget;
        this.random = random;
        tools = new TreeSearch.Tools(
                new Dispatcher(model, workers, budget), new BranchingRule(model, random), latest, stop);
        powerUnits = IntStream.range(0, model.units.length)
                .filter(u -> !model.problem.units[model.units[u]].makesHeatOnly)
                .toArray();
    }

    /** Returns whether the window holds nothing better. */
    boolean search(WindowSchedule.Window window) {
        Outcome outcome;
        do {
            outcome = search(window, tools.latest().get());
        } while (outcome == Outcome.STALE && !tools.stop().getAsBoolean());
        return outcome == Outcome.COMPLETE;
    }

    private Outcome search(WindowSchedule.Window window, CommitmentModel model) {
        CommittedPlan base = best.candidate();
        Subproblem subproblem = window.movesOthers()
                ? new Subproblem(model, base)
                : new Subproblem(model, base, window.from(), window.to(), powerUnits);
        budget.spend(base.problem().size());
        ColumnGeneration generation = new ColumnGeneration(subproblem, workers, budget);
        Node root = subproblem.root(prices);
        double gain = GAIN * scale;
        double value = model.value(base.rank());
        if (!model.isExact && base.score().isFeasible()) {
            // The base's own states may do better in the model than they can in truth.
            Node held = subproblem.heldOutside(root, 0, 0);
            if (generation.solve(held, value, Accuracy.forGain(gain), tools.stop())
                    == ColumnGeneration.Outcome.SOLVED) {
                value = Math.min(value, generation.value);
                root.columns = held.columns;
            }
        }
        if (window.movesOthers()) {
            root = subproblem.heldOutside(root, window.from(), window.to());
        } else if (powerUnits.length > MOST_UNITS) {
            ColumnGeneration.Outcome outcome =
                    generation.solve(root, value - gain, Accuracy.forGain(gain), tools.stop());
            if (outcome != ColumnGeneration.Outcome.SOLVED) {
                return outcome == ColumnGeneration.Outcome.CUT_OFF ? Outcome.COMPLETE : Outcome.OPEN;
            }
            double[] nearer = Arrays.copyOf(prices, model.problem.rows);
            subproblem.spread(root.center, nearer);
            subproblem = new Subproblem(model, base, window.from(), window.to(), responsiveUnits(generation));
            generation = new ColumnGeneration(subproblem, workers, budget);
            root = subproblem.root(nearer);
        }
        TreeSearch tree = new TreeSearch(generation, root, best, value, gain, scale);
        tree.run(window.nodes(), tools);
        if (tree.isStale()) {
            return Outcome.STALE;
        }
        return tree.isComplete() && powerUnits.length <= MOST_UNITS ? Outcome.COMPLETE : Outcome.OPEN;
    }

    /** The units that the root's mix changes, and at random some of those that other prices would have changed. */
    private int[] responsiveUnits(ColumnGeneration generation) {
        Subproblem subproblem = generation.subproblem;
        double[] rank = new double[subproblem.units.length];
        int changed = 0;
        for (int s = 0; s < rank.length; s++) {
            boolean changes = subproblem.baseWeight(s, generation.pools[s]) < 1 - ColumnGeneration.WHOLE;
            changed += changes ? 1 : 0;
            rank[s] = changes ? 0 : (generation.pools[s].hasGrown ? 1 : 2) + random.nextDouble();
        }
        return Arrays.stream(Doubles.order(rank))
                .limit(changed + MOST_UNITS / 2)
                .map(s -> subproblem.units[s])
                .sorted()
                .toArray();
    }
}
