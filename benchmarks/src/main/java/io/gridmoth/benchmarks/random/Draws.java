package io.gridmoth.benchmarks.random;

import io.gridmoth.model.Series;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Random numbers that often fall on a limit or on each other, which is where faults hide. */
final class Draws {
    private static final double ROUND_MW = 5;

    private final SplittableRandom random;
    private final boolean round;

    Draws(long seed) {
        random = new SplittableRandom(seed);
        round = chance(0.5);
    }

    boolean chance(double probability) {
        return random.nextDouble() < probability;
    }

    /** Both ends included. */
    int count(int least, int most) {
        return random.nextInt(least, most + 1);
    }

    double uniform(double low, double high) {
        return low + (high - low) * random.nextDouble();
    }

    /** Often an end of the range. */
    double between(double low, double high) {
        return chance(0.12) ? low : chance(0.12) ? high : uniform(low, high);
    }

    /** As {@link #between}, but in half of all cases a round number where the range has one near. */
    double mw(double low, double high) {
        double value = between(low, high);
        double rounded = ROUND_MW * Math.rint(value / ROUND_MW) + 0.0;
        return round && low <= rounded && rounded <= high ? rounded : value;
    }

    double oneOf(double... values) {
        return values[random.nextInt(values.length)];
    }

    <T> T oneOf(List<T> values) {
        return values.get(random.nextInt(values.size()));
    }

    /** Different numbers below {@code size}: as many as asked for, or all. */
    int[] someOf(int size, int count) {
        return size == 0
                ? new int[0]
                : random.ints(0, size).distinct().limit(Math.min(size, count)).toArray();
    }

    static Series series(int periods, IntToDoubleFunction value) {
        return Series.of(IntStream.range(0, periods).mapToDouble(value).toArray());
    }

    static <T> List<T> list(int size, IntFunction<T> make) {
        return IntStream.range(0, size).mapToObj(make).toList();
    }
}
