package io.gridmoth.solver.internal.work;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;

class WorkersTest {
    @Test
    void everyTaskRunsOnceEvenWhereTasksStartTasks() {
        int[][] runs = new int[20][50];
        try (Workers workers = new Workers(3)) {
            workers.run(20, outer -> workers.run(50, inner -> runs[outer][inner]++));
        }
        for (int[] row : runs) {
            assertThat(row).containsOnly(1);
        }
    }

    @Test
    void aFailureOnAnyThreadReachesTheCallerAsItWasThrown() {
        RuntimeException failure = new IllegalStateException("task 7");
        try (Workers workers = new Workers(3)) {
            assertThatThrownBy(() -> workers.run(20, task -> {
                        if (task == 7) {
                            throw failure;
                        }
                    }))
                    .isSameAs(failure);
        }
    }
}
