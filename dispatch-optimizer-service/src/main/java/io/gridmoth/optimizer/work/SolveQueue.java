package io.gridmoth.optimizer.work;

import io.gridmoth.optimizer.day.DayId;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Gives days their turns, in the order in which they changed. It is told the time and starts no thread.
 *
 * <p>A solve holds one of the workers only at first. A longer one runs on beside them, and is cut short when too many
 * days wait, so no system's size delays another by much.
 */
final class SolveQueue {
    private static final long HOLDS_WORKER_NANOS = Duration.ofMillis(100).toNanos();

    /** About how long it may take to give every waiting day a turn. */
    private static final long ROUND_NANOS = Duration.ofSeconds(1).toNanos();

    private static final int SOLVES_PER_WORKER = 4;
    private static final int SOLVES_PER_SYSTEM = 2;

    /** One day's solve. */
    static final class Turn {
        private final DayId day;
        private final long dueSince;
        private final long started;
        private final boolean alone;
        private volatile boolean cutShort;
        private volatile boolean abandoned;

        private Turn(DayId day, long dueSince, long started, boolean alone) {
            this.day = day;
            this.dueSince = dueSince;
            this.started = started;
            this.alone = alone;
        }

        /** A turn outside any queue, which is never cut short. */
        static Turn alone(DayId day) {
            return new Turn(day, 0, 0, true);
        }

        DayId day() {
            return day;
        }

        /** Whether no other day ran or waited when this one started. */
        boolean isAlone() {
            return alone;
        }

        boolean isCutShort() {
            return cutShort || abandoned;
        }

        /** Whether the result is not worth publishing, because one for newer inputs will follow soon. */
        boolean isAbandoned() {
            return abandoned;
        }
    }

    private record Wait(long since, long notBefore) {}

    private final Map<DayId, Wait> waiting = new LinkedHashMap<>();
    private final Map<DayId, Turn> running = new HashMap<>();
    private final int workers;
    private final long quietNanos;
    private final long patienceNanos;

    SolveQueue(int workers, Duration quiet, Duration patience) {
        this.workers = workers;
        this.quietNanos = quiet.toNanos();
        this.patienceNanos = patience.toNanos();
    }

    /** Notes that a day has inputs that no turn has seen. */
    synchronized void changed(DayId day, long now) {
        Wait wait = waiting.get(day);
        long since = wait == null ? now : wait.since();
        Turn turn = running.get(day);
        if (turn != null && now - turn.dueSince < patienceNanos) {
            turn.abandoned = true;
            since = turn.dueSince;
        }
        waiting.put(day, new Wait(since, now + quietNanos));
    }

    /** Notes that a turn has just read its inputs, and so has seen every change until now. */
    synchronized void caughtUp(Turn turn) {
        waiting.remove(turn.day);
        turn.abandoned = false;
    }

    synchronized void finished(Turn turn) {
        running.remove(turn.day);
    }

    /** Cuts short the turns that have had their time, and returns those to start. */
    synchronized List<Turn> advance(long now) {
        boolean crowded = running.size() >= workers * SOLVES_PER_WORKER && !waiting.isEmpty();
        long share = Math.max(
                HOLDS_WORKER_NANOS, ROUND_NANOS * running.size() / Math.max(running.size() + 1, waiting.size()));
        int held = 0;
        for (Turn turn : running.values()) {
            long ran = now - turn.started;
            if ((waiting.containsKey(turn.day) && ran > patienceNanos) || (crowded && ran > share)) {
                turn.cutShort = true;
            }
            held += ran < HOLDS_WORKER_NANOS ? 1 : 0;
        }
        List<Turn> starting = new ArrayList<>();
        Set<DayId> ahead = new HashSet<>();
        var days = waiting.entrySet().iterator();
        while (days.hasNext() && held + starting.size() < workers && running.size() < workers * SOLVES_PER_WORKER) {
            Map.Entry<DayId, Wait> next = days.next();
            DayId day = next.getKey();
            if (mayStart(day, next.getValue(), ahead, now)) {
                Turn turn = new Turn(day, next.getValue().since(), now, running.isEmpty() && waiting.size() == 1);
                days.remove();
                running.put(day, turn);
                starting.add(turn);
            } else {
                ahead.add(day);
            }
        }
        return starting;
    }

    /** Days that are due or being solved. */
    synchronized int backlog() {
        return running.size()
                + (int) waiting.keySet().stream()
                        .filter(day -> !running.containsKey(day))
                        .count();
    }

    private boolean mayStart(DayId day, Wait wait, Set<DayId> ahead, long now) {
        if (running.containsKey(day) || (now - wait.notBefore() < 0 && now - wait.since() < patienceNanos)) {
            return false;
        }
        // A day starts from the end of the day before. It lets that one go first if it was due first, and for a while
        // if it was not.
        DayId dayBefore = day.plusDays(-1);
        Turn before = running.get(dayBefore);
        boolean dueFirst = ahead.contains(dayBefore) || (before != null && before.dueSince - wait.since() <= 0);
        boolean due = before != null || waiting.containsKey(dayBefore);
        if (dueFirst || (due && now - wait.since() < patienceNanos)) {
            return false;
        }
        return running.keySet().stream()
                        .filter(other -> other.system().equals(day.system()))
                        .count()
                < SOLVES_PER_SYSTEM;
    }
}
