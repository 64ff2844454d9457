package io.gridmoth.solver.internal.commitment;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Hands out the windows to search: sweeps over the horizon with ever longer windows, then the whole problem, and the
 * same again with twice the nodes. It skips a window that was searched to its end in the same commitment.
 */
final class WindowSchedule {
    private static final int FIRST_LENGTH = 5;
    /** Where a later cycle begins, as a share of the longest window. */
    private static final double LATER_LENGTH = 0.25;

    private static final double LENGTH_RATIO = 1.5;
    private static final int FIRST_NODES = 100;
    /** The search ends after this many cycles that changed no unit's state, and left this share of the gap. */
    private static final int MOST_IDLE_CYCLES = 3;

    private static final double IDLE_GAP = 0.75;

    /** @param movesOthers whether the dispatch of every asset is free through the whole horizon */
    record Window(int from, int to, int nodes, boolean movesOthers) {}

    private final int periods;
    private final int longest;
    private final boolean hasOthers;
    private final BestCommitment best;
    private final SplittableRandom random;
    private final Deque<Window> waiting = new ArrayDeque<>();
    private final List<Window> complete = new ArrayList<>();
    private int completeAtChanges;
    private double length = FIRST_LENGTH;
    private int cycle;
    private int cycleStartChanges;
    private double cycleStartGap = Double.POSITIVE_INFINITY;
    private int idleCycles;

    /** @param longest the longest window that the master can take */
    WindowSchedule(CommitmentModel model, int longest, BestCommitment best, SplittableRandom random) {
        this.longest = longest;
        this.best = best;
        this.random = random;
        periods = model.problem.periods;
        hasOthers = model.others.length > 0 && longest == periods;
    }

    /** Null once nothing improves. */
    synchronized @Nullable Window next() {
        while (idleCycles < MOST_IDLE_CYCLES) {
            Window window = waiting.poll();
            if (window == null) {
                planSweep();
            } else if (!isComplete(window)) {
                return window;
            }
        }
        return null;
    }

    /** @param changes the best commitment's count of changes when the search of the window began */
    synchronized void completed(Window window, int changes) {
        if (changes == best.changes()) {
            forgetOtherCommitments();
            complete.add(window);
        }
    }

    /** Windows of one length that overlap by about half: first every other one, so that threads work apart. */
    static List<Window> sweep(int periods, int length, int nodes, boolean movesOthers, SplittableRandom random) {
        List<Window> even = new ArrayList<>();
        List<Window> odd = new ArrayList<>();
        int from = 0;
        for (boolean last = false; !last; from += (int) Math.max(1, length * random.nextDouble(0.4, 0.7))) {
            last = from + length >= periods;
            from = Math.max(0, Math.min(from, periods - length));
            (even.size() > odd.size() ? odd : even)
                    .add(new Window(from, Math.min(periods, from + length), nodes, movesOthers));
        }
        even.addAll(odd);
        return even;
    }

    private void planSweep() {
        int now = (int) Math.min(longest, length);
        waiting.addAll(sweep(periods, now, FIRST_NODES << Math.min(cycle, 12), hasOthers && cycle % 2 == 1, random));
        length *= LENGTH_RATIO;
        if (now == longest) {
            cycle++;
            length = Math.max(FIRST_LENGTH, LATER_LENGTH * longest);
            double gap = best.candidate().rank().objective() - best.bound();
            idleCycles = best.changes() == cycleStartChanges && !(gap < IDLE_GAP * cycleStartGap) ? idleCycles + 1 : 0;
            cycleStartGap = gap;
            cycleStartChanges = best.changes();
        }
    }

    private void forgetOtherCommitments() {
        if (completeAtChanges != best.changes()) {
            completeAtChanges = best.changes();
            complete.clear();
        }
    }

    private boolean isComplete(Window window) {
        forgetOtherCommitments();
        return complete.stream()
                .anyMatch(done -> done.from() <= window.from()
                        && done.to() >= window.to()
                        && (done.movesOthers() || !window.movesOthers()));
    }
}
