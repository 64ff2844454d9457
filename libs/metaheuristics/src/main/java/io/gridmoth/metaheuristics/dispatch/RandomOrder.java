package io.gridmoth.metaheuristics.dispatch;

import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/** Draws indices without replacement. */
final class RandomOrder {
    private final int[] order;

    RandomOrder(int size) {
        order = IntStream.range(0, size).toArray();
    }

    /** The next index, when {@code drawn} have been drawn since the last call with 0. */
    int draw(int drawn, RandomGenerator random) {
        int place = drawn + (int) (random.nextDouble() * (order.length - drawn));
        int index = order[place];
        order[place] = order[drawn];
        order[drawn] = index;
        return index;
    }
}
