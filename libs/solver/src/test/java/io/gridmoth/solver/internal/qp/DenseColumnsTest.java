package io.gridmoth.solver.internal.qp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.gridmoth.solver.internal.work.Workers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class DenseColumnsTest {
    private static final int PERIODS = 6;
    private static final int ROWS_PER_PERIOD = 7;
    private static final int ROWS = PERIODS * ROWS_PER_PERIOD + 1;

    /** Entries that come in falling order each take a segment of their own. */
    @Test
    void blocksGiveTheSamePricesInLongSegmentsAsEntryByEntry() {
        for (int seed = 0; seed < 20; seed++) {
            double[] inSegments = solved(seed, true);

            assertThat(inSegments).containsExactly(solved(seed, false), within(1e-7));
            assertThat(inSegments[0]).isNotZero();
        }
    }

    /** The prices of a strictly convex program, reached in as few steps as exact Newton systems take. */
    private static double[] solved(int seed, boolean rising) {
        SplittableRandom random = new SplittableRandom(seed);
        BlockBuilder builder = new BlockBuilder();
        double[] rightSide = new double[ROWS];
        List<Block> blocks = new ArrayList<>();
        for (int b = 0; b < 30; b++) {
            blocks.add(chain(random, builder, b % 2 == 0, rising, rightSide));
        }
        InteriorPoint method = new InteriorPoint(blocks, rightSide, 10, new Workers(1));
        int[] steps = {0};

        assertThat(method.solve(1e-12, miss -> ++steps[0] > 25)).isTrue();
        return IntStream.range(0, ROWS).mapToDouble(method::price).toArray();
    }

    /** Each variable enters its period's rows and the last row. Half of every range is a feasible point. */
    private static Block chain(
            SplittableRandom random, BlockBuilder builder, boolean ramps, boolean rising, double[] rightSide) {
        int[] ramp = new int[PERIODS + 1];
        Arrays.fill(ramp, -1);
        for (int t = 1; ramps && t < PERIODS; t++) {
            ramp[t] = builder.row(0);
            builder.free(-1, 1);
            builder.local(ramp[t], -1);
        }
        for (int t = 0; t < PERIODS; t++) {
            builder.variable(0, 1, 0);
            builder.piece(10, random.nextDouble(20));
            builder.local(ramp[t], 1);
            builder.local(ramp[t + 1], -1);
            double[] column = random.doubles(ROWS_PER_PERIOD + 1, -1, 1).toArray();
            for (int step = 0; step < column.length; step++) {
                int k = rising ? step : column.length - 1 - step;
                int row = k == ROWS_PER_PERIOD ? ROWS - 1 : t * ROWS_PER_PERIOD + k;
                builder.shared(row, column[k]);
                rightSide[row] += 5 * column[k];
            }
        }
        return builder.build();
    }
}
