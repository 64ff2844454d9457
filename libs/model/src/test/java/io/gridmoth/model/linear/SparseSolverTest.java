package io.gridmoth.model.linear;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SparseSolverTest {
    private static final int[] ROWS = {0, 0, 1, 1};
    private static final int[] COLUMNS = {0, 1, 0, 1};

    @Test
    void solvesIndefiniteMatricesWithRepeatedEntries() {
        Random random = new Random(1);
        for (int size = 1; size < 60; size++) {
            int[] rows = new int[7 * size];
            int[] columns = new int[rows.length];
            for (int k = 0; k < size; k++) {
                rows[k] = k;
                columns[k] = k;
            }
            for (int k = size; k < rows.length; k += 2) {
                rows[k] = random.nextInt(size);
                columns[k] = random.nextInt(size);
                rows[k + 1] = columns[k];
                columns[k + 1] = rows[k];
            }
            double[] values = random.doubles(rows.length, -1, 1).toArray();
            double[] x = random.doubles(size).toArray();
            double[] b = new double[size];
            for (int k = 0; k < rows.length; k++) {
                b[rows[k]] += values[k] * x[columns[k]];
            }

            assertThat(new SparseSolver(size, rows, columns, values).solve(b)).containsExactly(x, within(1e-8));
        }
    }

    @Test
    void pivotsPastAZeroDiagonal() {
        assertThat(new SparseSolver(2, ROWS, COLUMNS, new double[] {0, 2, 2, 0}).solve(new double[] {2, 6}))
                .containsExactly(new double[] {3, 1}, within(1e-12));
        assertThat(new SparseSolver(0, new int[0], new int[0], new double[0]).solve(new double[0]))
                .isEmpty();
    }

    @Test
    void aMatrixIsSingularEvenIfRoundingLeavesAPivot() {
        SparseSolver rounded = new SparseSolver(1, new int[3], new int[3], new double[] {0.1, 0.2, -0.3});

        assertThat(new SparseSolver(2, ROWS, COLUMNS, new double[] {1, -1, -1, 1}).isSingular())
                .isTrue();
        assertThat(rounded.isSingular()).isTrue();
        assertThatThrownBy(() -> rounded.solve(new double[1])).isInstanceOf(IllegalStateException.class);
    }

    @Test
    void theOrderLeavesAHubToTheEnd() {
        int[] spokes = IntStream.range(0, 1000).toArray();

        assertThat(SparseSolver.takesAtMost(999, 1000, new int[1000], spokes)).isTrue();
        assertThat(SparseSolver.takesAtMost(998, 1000, new int[1000], spokes)).isFalse();
    }
}
