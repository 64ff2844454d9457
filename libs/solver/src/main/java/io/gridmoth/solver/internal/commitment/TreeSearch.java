package io.gridmoth.solver.internal.commitment;

import io.gridmoth.solver.internal.problem.Doubles;
import io.gridmoth.solver.internal.problem.Intervals;
import io.gridmoth.solver.internal.problem.Tolerances;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Branch and price on one subproblem: it plunges to the nearer child, and at a dead end takes that node's sibling or the
 * open node with the best estimate. It can be run again, and then goes on where it stopped.
 *
 * <p>The model is a relaxation, so a commitment may dispatch worse than it promised. Its node is then split on a
 * zone that its mix lies in, or else a state at a time until that commitment stands alone. That keeps the search complete
 * and its bound true.
 */
final class TreeSearch {
    /** A plunge that gets this deep is finished by {@link Rounding}. It counts as so many nodes. */
    private static final int ROUNDING_DEPTH = 40;

    private static final int ROUNDING_NODES = 10;
    /** A branch that leads to a shortfall teaches no more than one that costs this share of the scale. */
    private static final double MOST_LEARNT = 0.01;
    /** The open nodes times their assets. It holds a tree to some tens of megabytes. */
    private static final long MOST_OPEN = 500_000;

    /**
     * A commitment that was dispatched.
     *
     * @param on by set and period of the window
     * @param floor under the value of any dispatch of it
     * @param period where it falls short, or else 0
     */
    record Leaf(boolean[][] on, double floor, int period) {}

    /** What one thread of the search works with. */
    record Tools(Dispatcher dispatcher, BranchingRule rule, LatestModel latest, BooleanSupplier stop) {}

    private final ColumnGeneration generation;
    private final Subproblem subproblem;
    private final CommitmentModel model;
    private final BestCommitment best;
    private final double scale;
    private final double gain;
    private final PriorityQueue<Node> open = new PriorityQueue<>(Comparator.comparingDouble(node -> node.estimate));
    private double ownCutoff;
    /** The least proved bound of the nodes that are closed. */
    private double closedBound = Double.POSITIVE_INFINITY;

    private int nodesLeft;
    private boolean isStale;

    /**
     * @param value what a solution in a window has to beat; in the whole problem it is the best candidate
     * @param gain and by how much
     */
    TreeSearch(ColumnGeneration generation, Node root, BestCommitment best, double value, double gain, double scale) {
        this.generation = generation;
        this.best = best;
        this.gain = gain;
        this.scale = scale;
        subproblem = generation.subproblem;
        model = subproblem.model;
        ownCutoff = value - gain;
        open.add(root);
    }

    boolean isComplete() {
        return open.isEmpty();
    }

    /** Whether it has stopped for good, at a mix that breaks a limit for which its model has no row. */
    boolean isStale() {
        return isStale;
    }

    /** Proved to be at most the value of every plan in the root. */
    double bound() {
        return Math.min(
                closedBound,
                open.stream().mapToDouble(node -> node.proved).min().orElse(closedBound));
    }

    void run(int nodes, Tools tools) {
        nodesLeft = nodes;
        Node sibling = null;
        Node node = open.poll();
        while (node != null
                && nodesLeft > 0
                && !isStale
                && !tools.stop().getAsBoolean()
                && (long) open.size() * subproblem.sets < MOST_OPEN) {
            List<Node> children = expand(node, tools);
            if (children.size() > 1 && sibling != null) {
                open.add(sibling);
            }
            if (children.isEmpty()) {
                node = sibling == null ? open.poll() : sibling;
                sibling = null;
            } else {
                node = children.get(0);
                sibling = children.size() > 1 ? children.get(1) : sibling;
            }
        }
        Stream.of(node, sibling).filter(Objects::nonNull).forEach(open::add);
    }

    private double cutoff() {
        return subproblem.isWhole
                ? Math.min(ownCutoff, model.value(best.candidate().rank()) - gain)
                : ownCutoff;
    }

    /** The whole tree is a proof, so it does not take the word of the losses' tangents. */
    private boolean isRuledOut(Node node) {
        return node.bound >= cutoff() && (!subproblem.isWhole || node.proved >= cutoff() - gain);
    }

    /** Returns the nodes to go on with. */
    private List<Node> expand(Node node, Tools tools) {
        if (isRuledOut(node)) {
            return close(node.proved);
        }
        if (node.leaf != null) {
            return splitAround(node, node.leaf);
        }
        nodesLeft--;
        ColumnGeneration.Outcome outcome = generation.solve(node, cutoff(), Accuracy.forGain(gain), tools.stop());
        if (outcome == ColumnGeneration.Outcome.CUT_OFF && !isRuledOut(node)) {
            outcome = generation.solve(node, Double.POSITIVE_INFINITY, Accuracy.forGain(gain), tools.stop());
        }
        if (outcome == ColumnGeneration.Outcome.STOPPED) {
            // If it was not for lack of time, the node does not converge, and its bound is all that it gives.
            return tools.stop().getAsBoolean() ? List.of(node) : close(node.proved);
        }
        if (node.branch != null) {
            double value = outcome == ColumnGeneration.Outcome.SOLVED ? Math.min(generation.value, cutoff()) : cutoff();
            tools.rule().learn(node.branch, Math.min(value, node.branch.parentValue() + MOST_LEARNT * scale));
        }
        if (outcome == ColumnGeneration.Outcome.CUT_OFF || isRuledOut(node)) {
            return close(node.proved);
        }
        isStale = (generation.isIntegral || node.depth == 0) && tools.latest().isBrokenBy(generation);
        if (isStale) {
            return List.of(node);
        }
        return generation.isIntegral ? dispatchLeaf(node, tools) : branch(node, tools);
    }

    private List<Node> dispatchLeaf(Node node, Tools tools) {
        node.estimate = generation.value;
        double floor = subproblem.isWhole ? node.proved + gain : generation.value;
        Leaf leaf = floor < cutoff() ? dispatch(floor, tools) : null;
        List<Node> sides = leaf == null ? close(node.proved) : splitOnZone(node);
        node.leaf = leaf;
        return leaf == null || !sides.isEmpty() ? sides : List.of(node);
    }

    private List<Node> branch(Node node, Tools tools) {
        List<Node> children = tools.rule().split(node, generation);
        if (node.depth != ROUNDING_DEPTH) {
            return children;
        }
        open.addAll(children);
        nodesLeft -= ROUNDING_NODES;
        if (new Rounding(generation, scale, cutoff(), tools.stop()).run(node, () -> false)) {
            isStale = tools.latest().isBrokenBy(generation);
            dispatch(generation.value, tools);
        }
        return List.of();
    }

    private List<Node> close(double bound) {
        closedBound = Math.min(closedBound, bound);
        return List.of();
    }

    /** Offers the generation's commitment. Returns null if that is all there is to a node with this floor. */
    private @Nullable Leaf dispatch(double floor, Tools tools) {
        double promised = generation.value;
        Dispatcher dispatcher = tools.dispatcher();
        CommittedPlan repaired = subproblem.splice(generation.pools, subproblem.base, dispatcher);
        CommittedPlan found = repaired == null ? null : dispatcher.asPromised(repaired, promised, scale);
        CommittedPlan newer = best.candidate();
        best.offer(found);
        if (!subproblem.isWhole && newer != subproblem.base) {
            // Another thread has improved the base, likely elsewhere.
            best.offer(subproblem.splice(generation.pools, newer, dispatcher));
        }
        boolean[][] on = new boolean[subproblem.units.length][];
        Arrays.setAll(on, s -> generation.pools[s].heaviest().on);
        if (found == null) {
            return new Leaf(on, Double.POSITIVE_INFINITY, 0);
        }
        nodesLeft -= found == repaired ? 0 : ROUNDING_NODES;
        double value = model.value(found.rank());
        boolean fallsShorter = found.score().fallsShorterThan(subproblem.base.score())
                || (!found.score().isFeasible()
                        && value > promised + Math.max(gain, 0.5 * model.penalty(found.score())));
        if (subproblem.isWhole ? value <= floor + gain : !fallsShorter) {
            ownCutoff = subproblem.isWhole ? ownCutoff : Math.min(ownCutoff, promised - gain);
            return null;
        }
        return new Leaf(
                on,
                floor(found),
                Math.max(0, found.firstShortPeriod(subproblem.from, subproblem.to) - subproblem.from));
    }

    private double floor(CommittedPlan found) {
        if (model.goal == CommitmentModel.Goal.SHORTFALL) {
            return found.isLeastShort() && !found.problem().needsBusShortfalls(found.score())
                    ? model.value(found.score())
                    : Double.NEGATIVE_INFINITY;
        }
        return !found.score().isFeasible() && found.isLeastShort() ? Double.POSITIVE_INFINITY : found.bound();
    }

    /** The two sides of the zone that the generation's mix lies deepest in, the nearer first; none if it lies in none. */
    private List<Node> splitOnZone(Node node) {
        List<Node> sides = List.of();
        double deepest = Tolerances.NOISE_MW;
        for (int s = 0; s < subproblem.units.length; s++) {
            double[] allowed = model.problem.units[model.units[subproblem.units[s]]].allowed;
            boolean[] on = generation.pools[s].heaviest().on;
            double[] mw = generation.pools[s].mixedMw(on);
            for (int k = 0; allowed.length > 2 && k < mw.length; k++) {
                if (on[k] && Intervals.distance(allowed, mw[k]) > deepest) {
                    deepest = Intervals.distance(allowed, mw[k]);
                    int t = subproblem.from + k;
                    int above = Doubles.firstAtLeast(allowed, mw[k]);
                    Node under = node.with(new OutputLimit(s, t, Double.NEGATIVE_INFINITY, allowed[above - 1]));
                    Node over =
                            node.with(s, t, true).with(new OutputLimit(s, t, allowed[above], Double.POSITIVE_INFINITY));
                    sides = mw[k] - allowed[above - 1] < allowed[above] - mw[k]
                            ? List.of(under, over)
                            : List.of(over, under);
                }
            }
        }
        return sides;
    }

    /** Splits off the commitments that differ from a leaf in one more state, from its short period on. */
    private List<Node> splitAround(Node node, Leaf leaf) {
        for (int step = 0; step < subproblem.length(); step++) {
            int k = (leaf.period() + step) % subproblem.length();
            for (int s = 0; s < leaf.on().length; s++) {
                if (node.state[s][subproblem.from + k] == UnitRules.FREE) {
                    Node other = node.with(s, subproblem.from + k, !leaf.on()[s][k]);
                    Node same = node.with(s, subproblem.from + k, leaf.on()[s][k]);
                    same.leaf = leaf;
                    return List.of(other, same);
                }
            }
        }
        return close(Math.max(node.proved, leaf.floor()));
    }
}
