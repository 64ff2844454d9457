package io.gridmoth.optimizer.work;

import static org.assertj.core.api.Assertions.assertThat;

import io.gridmoth.optimizer.day.DayId;
import io.gridmoth.optimizer.work.SolveQueue.Turn;
import java.time.Duration;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs the queue on a simulated clock, in milliseconds. */
class SolveQueueTest {
    private final SolveQueue queue = new SolveQueue(2, Duration.ofMillis(50), Duration.ofSeconds(1));
    private final Map<Turn, Long> running = new LinkedHashMap<>();
    private final Map<DayId, List<Long>> published = new HashMap<>();
    private long now;

    @Test
    void aBurstIsSolvedOnce() {
        run(3000, 300, () -> changeIf(now < 400 && now % 20 == 0, day("a", 0)));

        assertThat(published.get(day("a", 0))).hasSize(1);
    }

    @Test
    void anOvertakenSolveIsDroppedForTheNewerOne() {
        run(8000, 5000, () -> changeIf(now == 0 || now == 500, day("a", 0)));

        assertThat(published.get(day("a", 0))).containsExactly(5550L);
    }

    @ParameterizedTest
    @ValueSource(ints = {10, 70, 400, 990})
    void aSteadyStreamNeverStarvesADay(int intervalMs) {
        run(20_000, 60_000, () -> changeIf(now % intervalMs == 0, day("a", 0)));

        List<Long> times = published.get(day("a", 0));
        assertThat(times).hasSizeGreaterThan(5);
        for (int k = 1; k < times.size(); k++) {
            assertThat(times.get(k) - times.get(k - 1)).isLessThan(3200);
        }
    }

    @Test
    void aLargeSystemWithManyDaysDoesNotHoldUpAnother() {
        IntStream.range(0, 30).forEach(k -> queue.changed(day("large", 2 * k), 0));
        run(400, 60_000, () -> changeIf(now == 60, day("small", 0)));

        assertThat(running.keySet()).extracting(turn -> turn.day().system()).containsExactly("large", "large", "small");
    }

    @Test
    void aCrowdIsServedByCuttingSolvesShort() {
        IntStream.range(0, 200).forEach(k -> queue.changed(day("s" + k, 0), 0));
        run(15_000, 60_000, () -> {});

        assertThat(published).hasSizeGreaterThan(190);
    }

    @Test
    void aDayLetsTheDayBeforeGoFirst() {
        queue.changed(day("a", 0), 0);
        queue.changed(day("a", 1), 0);
        run(2000, 500, () -> {});

        assertThat(published.get(day("a", 1)).get(0))
                .isGreaterThanOrEqualTo(published.get(day("a", 0)).get(0) + 500);
        assertThat(queue.backlog()).isZero();
    }

    @Test
    void aDayThatWasDueAlreadyLetsTheDayBeforeGoFirstToo() {
        queue.changed(day("a", 1), 0);
        queue.changed(day("a", 0), 0);
        run(2000, 500, () -> {});

        assertThat(published.get(day("a", 1)).get(0))
                .isGreaterThanOrEqualTo(published.get(day("a", 0)).get(0) + 500);
    }

    @Test
    void aBusyDayDoesNotStarveTheDayAfter() {
        run(10_000, 500, () -> {
            changeIf(now % 30 == 0, day("a", 0));
            changeIf(now == 100, day("a", 1));
        });

        assertThat(published.get(day("a", 1)).get(0)).isLessThan(4000);
    }

    private void changeIf(boolean due, DayId day) {
        if (due) {
            queue.changed(day, now * 1_000_000);
        }
    }

    private void run(long untilMs, long solveMs, Runnable writes) {
        for (; now < untilMs; now += 10) {
            writes.run();
            for (Turn turn : List.copyOf(running.keySet())) {
                if (turn.isCutShort() || now - running.get(turn) >= solveMs) {
                    if (!turn.isAbandoned()) {
                        published
                                .computeIfAbsent(turn.day(), day -> new ArrayList<>())
                                .add(now);
                    }
                    running.remove(turn);
                    queue.finished(turn);
                }
            }
            queue.advance(now * 1_000_000).forEach(turn -> running.put(turn, now));
        }
    }

    private static DayId day(String system, int number) {
        return new DayId(system, LocalDate.EPOCH.plusDays(number));
    }
}
