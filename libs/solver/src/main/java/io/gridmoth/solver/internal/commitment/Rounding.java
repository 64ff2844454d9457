package io.gridmoth.solver.internal.commitment;

import io.gridmoth.solver.internal.problem.Doubles;
import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Makes a commitment of a mix without going back: each step fixes the largest of the fractional units, either to the
 * nearest of their columns or to being on wherever any of those is, and solves again so that the others make up for it.
 */
final class Rounding {
    /** The share of the fractional units that the first step fixes. It doubles within ten steps. */
    private static final double FIRST_SHARE = 0.2;
    /** From this step on, a unit that is wholly on stays on, which ends the chain of ever smaller fractions. */
    private static final int CLOSING_STEP = 6;
    /** How much worse it is to be off where the mix is on than the reverse. */
    private static final double BIAS_TO_ON = 1.5;
    // What a step may cost before its other side is tried, as shares of the scale: at first, at least and at most.
    private static final double FIRST_ALLOWANCE = 1e-4;
    private static final double LEAST_ALLOWANCE = 1e-5;
    private static final double MOST_ALLOWANCE = 1e-2;
    /** The accuracy of a step, and of the last, as shares of the scale. */
    private static final double STEP_ACCURACY = 2e-5;

    private static final double LAST_ACCURACY = 2e-6;

    private final ColumnGeneration generation;
    private final Subproblem subproblem;
    private final double scale;
    private final double cutoff;
    private final BooleanSupplier stop;

    Rounding(ColumnGeneration generation, double scale, double cutoff, BooleanSupplier stop) {
        this.generation = generation;
        this.scale = scale;
        this.cutoff = cutoff;
        this.stop = stop;
        subproblem = generation.subproblem;
    }

    /**
     * Returns whether the generation is left with a commitment under the cutoff.
     *
     * @param solved the node that it solved last
     * @param hurry whether to round all units up at once
     */
    boolean run(Node solved, BooleanSupplier hurry) {
        Node node = solved;
        double allowance = FIRST_ALLOWANCE * scale;
        int fewest = Integer.MAX_VALUE;
        for (int step = 0; node != null && !generation.isIntegral; step++) {
            boolean hurries = hurry.getAsBoolean();
            boolean closes = hurries || step >= CLOSING_STEP;
            int[] fractional = largestFractionalFirst();
            double share = hurries ? 1 : Math.min(1, FIRST_SHARE * (1 + step / 10.0));
            int[] fixed = Arrays.copyOf(fractional, (int) Math.ceil(share * fractional.length));
            Node nearest = child(node, fixed, closes, false);
            Node up = child(node, fixed, closes, true);
            // A small fraction that is rounded down passes to the next idle unit, and may do so hundreds of times.
            boolean stalls = hurries || (closes && fractional.length >= fewest);
            fewest = Math.min(fewest, fractional.length);
            double before = generation.value;
            allowance = hurries ? MOST_ALLOWANCE * scale : allowance;
            node = stalls ? cheaper(up, nearest, allowance) : cheaper(nearest, up, allowance);
            allowance =
                    stalls && node == nearest ? 1.5 * allowance : 0.5 * allowance + 1.5 * (generation.value - before);
            allowance = Doubles.clamp(allowance, LEAST_ALLOWANCE * scale, MOST_ALLOWANCE * scale);
        }
        return node != null && generation.value < cutoff;
    }

    /** Solves two nodes in turn under a rising limit, and returns the first that keeps it. Null if neither can. */
    private @Nullable Node cheaper(Node first, Node second, double allowance) {
        double before = generation.value;
        for (double rise = allowance; ; rise *= 3) {
            double limit = Math.min(cutoff, before + rise);
            double gap = Math.max(STEP_ACCURACY * scale, 0.2 * Math.min(rise, MOST_ALLOWANCE * scale));
            Accuracy accuracy = new Accuracy(gap, 0, Math.max(LAST_ACCURACY * scale, 0.01 * gap));
            for (Node node : List.of(first, second)) {
                ColumnGeneration.Outcome outcome = node.bound < limit
                        ? generation.solve(node, limit, accuracy, stop)
                        : ColumnGeneration.Outcome.CUT_OFF;
                if (outcome != ColumnGeneration.Outcome.CUT_OFF) {
                    return outcome == ColumnGeneration.Outcome.SOLVED ? node : null;
                }
            }
            if (Math.min(first.bound, second.bound) >= cutoff) {
                return null;
            }
        }
    }

    private int[] largestFractionalFirst() {
        int[] sets = IntStream.range(0, subproblem.units.length)
                .filter(s -> Arrays.stream(generation.share[s])
                        .anyMatch(on -> on > ColumnGeneration.WHOLE && on < 1 - ColumnGeneration.WHOLE))
                .toArray();
        int[] order = Doubles.order(
                Arrays.stream(sets).mapToDouble(s -> -subproblem.rules(s).maxMw).toArray());
        return Arrays.stream(order).map(k -> sets[k]).toArray();
    }

    private Node child(Node node, int[] fixed, boolean closes, boolean up) {
        Node child = node.child();
        for (int s = 0; closes && s < subproblem.units.length; s++) {
            child.state[s] = child.state[s].clone();
            for (int k = 0; k < subproblem.decidedPeriods; k++) {
                if (generation.share[s][k] >= 1 - ColumnGeneration.WHOLE) {
                    child.state[s][subproblem.from + k] = UnitRules.ON;
                }
            }
        }
        for (int s : fixed) {
            boolean[] nearest = nearestStates(s);
            child.state[s] = child.state[s].clone();
            for (int k = 0; k < subproblem.decidedPeriods; k++) {
                if (generation.share[s][k] > ColumnGeneration.WHOLE) {
                    child.state[s][subproblem.from + k] = up || nearest[k] ? UnitRules.ON : UnitRules.OFF;
                }
            }
        }
        return child;
    }

    private boolean[] nearestStates(int set) {
        ColumnPool pool = generation.pools[set];
        double[] share = generation.share[set];
        boolean[] nearest = pool.heaviest().on;
        double least = Double.POSITIVE_INFINITY;
        for (int j = 0; j < pool.size; j++) {
            MasterColumn column = pool.columns[j];
            double distance = 0;
            for (int k = 0; k < share.length; k++) {
                distance += column.on[k] ? 1 - share[k] : BIAS_TO_ON * share[k];
            }
            if (column.weight > ColumnGeneration.WHOLE && distance < least) {
                least = distance;
                nearest = column.on;
            }
        }
        return nearest;
    }
}
