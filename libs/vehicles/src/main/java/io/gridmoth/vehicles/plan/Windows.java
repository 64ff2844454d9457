package io.gridmoth.vehicles.plan;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;

/** A few windows of periods, chosen greedily so that as much of each run as possible is covered by one within it. */
final class Windows {
    /** A window: the periods from {@code from} up to, but not including, {@code to}. */
    record Window(int from, int to) {
        int length() {
            return to - from;
        }
    }

    private record Candidate(int from, int to, double gain) {}

    /** Finer days are coarsened to this many steps, since the work grows with their fourth power. */
    private static final int MOST_STEPS = 100;

    private final int stride;
    private final int steps;
    private final double[][] weight;
    private final int[][] covered;
    private final int[][] cover;
    private final List<Window> chosen = new ArrayList<>();

    Windows(List<OneWayRun> runs, int periods, int count) {
        stride = (periods + MOST_STEPS - 1) / MOST_STEPS;
        steps = periods / stride;
        weight = new double[steps + 2][steps + 1];
        covered = new int[steps + 2][steps + 1];
        cover = new int[steps + 2][steps + 1];
        runs.forEach(run -> weight[firstStep(run)][run.to() / stride] += Math.abs(run.fullKw()));
        choose(count);
    }

    List<Window> all() {
        return chosen;
    }

    /** Lets {@link #within} use only the windows that were chosen first. */
    void useFirst(int count) {
        for (int a = 0; a < cover.length; a++) {
            Arrays.fill(covered[a], 0);
            Arrays.fill(cover[a], 0);
        }
        for (int window = 0; window < count; window++) {
            cover(window);
        }
    }

    /** The index of the longest window within a run, or −1. */
    int within(OneWayRun run) {
        return cover[firstStep(run)][run.to() / stride] - 1;
    }

    private int firstStep(OneWayRun run) {
        return (run.from() + stride - 1) / stride;
    }

    /** A window's gain only falls as others are chosen, so a stale gain is a bound and few need recomputing. */
    private void choose(int count) {
        PriorityQueue<Candidate> queue =
                new PriorityQueue<>(Comparator.comparingDouble(Candidate::gain).reversed());
        for (int from = 0; from < steps; from++) {
            for (int to = from + 2; to <= steps; to++) {
                queue.add(candidate(from, to));
            }
        }
        while (chosen.size() < count && !queue.isEmpty() && queue.element().gain() > 0) {
            Candidate stale = queue.remove();
            Candidate fresh = candidate(stale.from(), stale.to());
            if (fresh.gain() < stale.gain()) {
                queue.add(fresh);
            } else {
                chosen.add(new Window(fresh.from() * stride, fresh.to() * stride));
                cover(chosen.size() - 1);
            }
        }
    }

    private Candidate candidate(int from, int to) {
        double gain = 0;
        for (int a = 0; a <= from; a++) {
            for (int b = to; b <= steps; b++) {
                gain += weight[a][b] * Math.max(0, to - from - covered[a][b]);
            }
        }
        return new Candidate(from, to, gain);
    }

    private void cover(int window) {
        int from = chosen.get(window).from() / stride;
        int to = chosen.get(window).to() / stride;
        for (int a = 0; a <= from; a++) {
            for (int b = to; b <= steps; b++) {
                if (covered[a][b] < to - from) {
                    covered[a][b] = to - from;
                    cover[a][b] = window + 1;
                }
            }
        }
    }
}
