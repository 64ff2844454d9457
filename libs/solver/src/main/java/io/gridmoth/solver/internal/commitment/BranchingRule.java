package io.gridmoth.solver.internal.commitment;

import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Splits a node on how many units of a kind run in a period or, where those counts are whole, on one unit's state. It
 * takes the fraction whose two sides are expected to cost most, by what rounding that kind has cost so far.
 */
final class BranchingRule {
    /** Before any branch, rounding a whole unit is taken to cost this share of its output at the usual price. */
    private static final double FIRST_GUESS = 0.1;
    /** The weight of that guess, in whole units rounded. */
    private static final double GUESS_WEIGHT = 0.3;
    /** A count is whole if it is this near to a whole number. */
    private static final double WHOLE_COUNT = 1e-4;
    /** How much a unit's fraction counts if others of its kind can take it over. */
    private static final double WITHIN_KIND = 0.01;
    /** Scores vary at random by this share, so that a second search of a window goes another way. */
    private static final double NOISE = 0.3;

    /**
     * How a node came about.
     *
     * @param moved by how many units it rounds
     */
    record Branch(int statistic, double moved, double parentValue) {}

    /** @param set −1 for a count */
    private record Choice(int kind, int set, int period, double on, int statistic, double mw, double score) {}

    private final CommitmentModel model;
    private final SplittableRandom random;
    // Four for each kind: down and up, for its count and then for a unit within it.
    private final double[] gained;
    private final double[] moved;

    BranchingRule(CommitmentModel model, SplittableRandom random) {
        this.model = model;
        this.random = random;
        gained = new double[4 * model.kinds];
        moved = new double[4 * model.kinds];
    }

    void learn(Branch branch, double value) {
        gained[branch.statistic()] += Math.max(0, value - branch.parentValue());
        moved[branch.statistic()] += branch.moved();
    }

    /** The two children of the node last solved, the nearer first. */
    List<Node> split(Node node, ColumnGeneration solved) {
        Choice best = null;
        for (int kind = 0; kind < model.kinds; kind++) {
            for (int k = 0; solved.members[kind].length > 0 && k < solved.subproblem.decidedPeriods; k++) {
                best = better(best, node, solved, kind, k);
            }
        }
        Choice choice = Objects.requireNonNull(best);
        double fraction = choice.on() - Math.floor(choice.on());
        Node down = child(node, solved, choice, false, fraction);
        Node up = child(node, solved, choice, true, 1 - fraction);
        return fraction > 0.5 ? List.of(up, down) : List.of(down, up);
    }

    private @Nullable Choice better(@Nullable Choice sofar, Node node, ColumnGeneration solved, int kind, int k) {
        int[] members = solved.members[kind];
        double count = 0;
        int free = 0;
        for (int s : members) {
            count += solved.share[s][k];
            free += node.state[s][solved.subproblem.from + k] == UnitRules.FREE ? 1 : 0;
        }
        double mw = Math.max(solved.subproblem.rules(members[0]).maxMw, 1e-3 * model.usualMw);
        boolean counts = free > 1 && node.counts.size() < ColumnGeneration.MOST_COUNT_LIMITS;
        if (counts && Math.abs(count - Math.rint(count)) > WHOLE_COUNT && isWithinLimits(node, kind, k, count)) {
            double score = score(count - Math.floor(count), 4 * kind, mw);
            return sofar == null || score > sofar.score() ? new Choice(kind, -1, k, count, 4 * kind, mw, score) : sofar;
        }
        Choice best = sofar;
        int statistic = 4 * kind + (counts ? 2 : 0);
        for (int s : members) {
            double on = solved.share[s][k];
            if (on > ColumnGeneration.WHOLE && on < 1 - ColumnGeneration.WHOLE) {
                double score = score(on, statistic, mw) * (counts ? WITHIN_KIND : 1);
                best = best == null || score > best.score() ? new Choice(kind, s, k, on, statistic, mw, score) : best;
            }
        }
        return best;
    }

    /** False for a count that breaks its limit at a penalty, where splitting it again would change nothing. */
    private static boolean isWithinLimits(Node node, int kind, int k, double count) {
        for (CountLimit limit : node.counts) {
            if (limit.kind() == kind && limit.period() == k) {
                return count > limit.least() && count < limit.most();
            }
        }
        return true;
    }

    private Node child(Node node, ColumnGeneration solved, Choice choice, boolean up, double rounded) {
        Node child;
        if (choice.set() >= 0) {
            child = node.with(choice.set(), solved.subproblem.from + choice.period(), up);
        } else {
            int below = (int) Math.floor(choice.on());
            int most = up ? solved.members[choice.kind()].length : below;
            child = node.with(
                    CountLimit.of(
                            choice.kind(), choice.period(), up ? below + 1 : 0, most, choice.mw(), model.usualPrice),
                    model.usualPrice);
        }
        int statistic = choice.statistic() + (up ? 1 : 0);
        child.branch = new Branch(statistic, rounded, solved.value);
        child.estimate = solved.value + rounded * costPerUnit(statistic, choice.mw());
        return child;
    }

    private double score(double fraction, int statistic, double mw) {
        double down = fraction * costPerUnit(statistic, mw);
        double up = (1 - fraction) * costPerUnit(statistic + 1, mw);
        return (1 + NOISE * random.nextDouble()) * Math.sqrt(down * up);
    }

    private double costPerUnit(int statistic, double mw) {
        return (gained[statistic] + GUESS_WEIGHT * FIRST_GUESS * mw * model.usualPrice)
                / (moved[statistic] + GUESS_WEIGHT);
    }
}
