package io.gridmoth.events.log;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Collections;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.function.LongSupplier;
import org.junit.jupiter.api.Test;

class IdenticalWriteGateTest {
    private final IdenticalWriteGate identicalWrites = new IdenticalWriteGate();

    @Test
    void equalWritesAtOnceAppendOnce() throws Exception {
        AtomicLong version = new AtomicLong();
        Callable<Long> write = () -> identicalWrites.inTurn("same", () -> {
            long seen = version.get();
            LockSupport.parkNanos(1_000_000);
            return seen == 0 ? version.incrementAndGet() : seen;
        });
        ExecutorService threads = Executors.newFixedThreadPool(8);
        for (Future<Long> answer : threads.invokeAll(Collections.nCopies(16, write))) {
            assertThat(answer.get()).isEqualTo(1);
        }
        threads.shutdown();
    }

    @Test
    void aDifferentWriteDoesNotWait() {
        assertThat(identicalWrites.inTurn("one", () -> identicalWrites.inTurn("other", () -> 7)))
                .isEqualTo(7);
    }

    @Test
    void aWriteThatFailedCanBeRepeated() {
        LongSupplier failing = () -> {
            throw new LogUnavailableException("away", null);
        };
        assertThatThrownBy(() -> identicalWrites.inTurn("same", failing)).hasMessage("away");

        assertThat(identicalWrites.inTurn("same", () -> 7)).isEqualTo(7);
    }
}
