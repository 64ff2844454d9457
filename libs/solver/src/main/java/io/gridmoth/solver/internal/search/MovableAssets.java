package io.gridmoth.solver.internal.search;

import io.gridmoth.solver.internal.problem.IndexedProblem;
import io.gridmoth.solver.internal.problem.Role;
import io.gridmoth.solver.internal.problem.Unit;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * The assets that one walk may move, by their indices.
 *
 * @param power units that make power, CHP units among them
 */
record MovableAssets(int[] power, int[] boilers, int[] fleets) {
    static MovableAssets of(IndexedProblem problem) {
        int[] fleets = new int[problem.stores.length];
        for (int f = 0; f < fleets.length; f++) {
            fleets[f] = f;
        }
        return new MovableAssets(movable(problem.units, false), movable(problem.units, true), fleets);
    }

    /** Deals the power units out at random. Boilers and fleets all go to the first share, as they are tied to each other. */
    MovableAssets[] deal(int shares, SplittableRandom random) {
        int[] shuffled = power.clone();
        for (int k = 0; k < shuffled.length; k++) {
            draw(shuffled, k, random);
        }
        MovableAssets[] dealt = new MovableAssets[shares];
        for (int c = 0; c < shares; c++) {
            int[] share =
                    Arrays.copyOfRange(shuffled, c * shuffled.length / shares, (c + 1) * shuffled.length / shares);
            dealt[c] = c == 0
                    ? new MovableAssets(share, boilers, fleets)
                    : new MovableAssets(share, new int[0], new int[0]);
        }
        return dealt;
    }

    MovableAssets copy() {
        return new MovableAssets(power.clone(), boilers.clone(), fleets);
    }

    /** Swaps a random element from {@code place} on into that place, and returns it. */
    static int draw(int[] indices, int place, SplittableRandom random) {
        return take(indices, place, place + random.nextInt(indices.length - place));
    }

    static int take(int[] indices, int place, int from) {
        int taken = indices[from];
        indices[from] = indices[place];
        indices[place] = taken;
        return taken;
    }

    private static int[] movable(Unit[] units, boolean boilers) {
        int[] indices = new int[units.length];
        int count = 0;
        for (int i = 0; i < units.length; i++) {
            if (units[i].makesHeatOnly == boilers
                    && units[i].role != Role.LINK
                    && !units[i].role.isShortfall()
                    && !Arrays.equals(units[i].low, units[i].high)) {
                indices[count++] = i;
            }
        }
        return Arrays.copyOf(indices, count);
    }
}
