package io.gridmoth.solver.internal.qp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.gridmoth.solver.internal.work.Workers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class InteriorPointTest {
    private static final int SEEDS = Integer.getInteger("gridmoth.seeds", 300);
    private static final double TOLERANCE = 1e-11;

    /** A variable of one piece, with its columns of A and B. */
    private record Variable(double low, double high, double slope, double curvature, double[] local, double[] shared) {
        double cost(double x) {
            return (x - low) * (slope + curvature * (x - low) / 2);
        }
    }

    /** A random program, whose right sides are those of a point within the bounds. */
    private static final class Program {
        final List<List<Variable>> variables = new ArrayList<>();
        final List<double[]> localSides = new ArrayList<>();
        final List<Block> blocks = new ArrayList<>();
        final double[] sharedSide;
        final double size;
        final double price;

        private final SplittableRandom random;
        private final boolean linear;
        private final BlockBuilder builder = new BlockBuilder();

        Program(int seed, int blockCount, double size, double price) {
            this.size = size;
            this.price = price;
            random = new SplittableRandom(seed);
            linear = random.nextBoolean();
            sharedSide = new double[random.nextInt(7)];
            for (int b = 0; b < blockCount; b++) {
                addBlock(random.nextInt(9));
            }
        }

        private void addBlock(int rows) {
            double[] side = new double[rows];
            List<Variable> own = new ArrayList<>();
            for (int v = 0; v < 2 * rows + 2; v++) {
                double low = size * random.nextDouble(-1, 1);
                double high = low + (random.nextInt(6) == 0 ? 0 : size * random.nextDouble(0.01, 2));
                double curvature = linear || random.nextBoolean() ? 0 : random.nextDouble() * price / size;
                double slope = price * random.nextDouble(-1, 2);
                Variable variable =
                        new Variable(low, high, slope, curvature, column(rows, v / 2), column(sharedSide.length, -1));
                double x = low + (high - low) * random.nextDouble(0.1, 0.9);
                add(side, x, variable.local());
                add(sharedSide, x, variable.shared());
                own.add(variable);
            }
            for (double equals : side) {
                builder.row(equals);
            }
            own.forEach(this::declare);
            variables.add(own);
            localSides.add(side);
            blocks.add(builder.build());
        }

        /** In two pieces of the same parabola. */
        private void declare(Variable variable) {
            builder.variable(variable.low(), variable.curvature(), variable.low());
            builder.piece((variable.low() + variable.high()) / 2, variable.slope());
            builder.piece(variable.high(), variable.slope());
            for (int r = variable.local().length - 1; r >= 0; r--) {
                builder.local(variable.local()[r] == 0 ? -1 : r, variable.local()[r]);
            }
            for (int r = 0; r < sharedSide.length; r++) {
                if (variable.shared()[r] != 0) {
                    builder.shared(r, variable.shared()[r]);
                }
            }
        }

        /** A few entries: near a row, or anywhere for −1. */
        private double[] column(int rows, int near) {
            double[] column = new double[rows];
            for (int k = random.nextInt(1, 4); k > 0; k--) {
                int row = near < 0 ? random.nextInt(rows + 2) : near + (k == 1 ? 0 : random.nextInt(3));
                if (row < rows) {
                    column[row] = (random.nextBoolean() ? 1 : -1) * random.nextDouble(0.5, 1.5);
                }
            }
            return column;
        }
    }

    /** A point that keeps the rows is optimal if the Lagrangian at some multipliers is no lower than its cost. */
    @Test
    void randomProgramsAreSolvedToNoDualityGapAtAnyScale() {
        for (int seed = 0; seed < SEEDS; seed++) {
            Program program =
                    new Program(seed, 1 + seed % 5, Math.pow(1e4, seed % 7 - 3), Math.pow(1e5, seed / 7 % 5 - 2));
            InteriorPoint method = solved(program, 1);
            double[] missing = program.sharedSide.clone();
            double gap = 0;
            for (int b = 0; b < program.blocks.size(); b++) {
                gap += gapOfBlock(program, b, method, missing);
            }
            for (double miss : missing) {
                assertThat(miss).as("seed %d", seed).isCloseTo(0, within(1e-9 * program.size));
            }
            assertThat(gap).as("seed %d", seed).isCloseTo(0, within(1e-7 * program.size * program.price));
        }
    }

    @Test
    void aLargeProgramHasTheSameSolutionOnAnyNumberOfThreads() {
        List<List<Double>> solutions = new ArrayList<>();
        for (int threads : new int[] {1, 3, 3, 3}) {
            Program program = new Program(1, 2500, 100, 20);
            solved(program, threads);
            solutions.add(program.blocks.stream().map(block -> block.value(0)).toList());
        }
        assertThat(solutions).containsOnly(solutions.get(0));
    }

    @Test
    void aDemandThatEndsOnAKinkIsPricedAtTheNextUnitOrElseTheLast() {
        assertThat(marginalPrice(10)).isCloseTo(70, within(1e-6));
        assertThat(marginalPrice(15)).isCloseTo(70, within(1e-6));
        assertThat(marginalPrice(5)).isCloseTo(20, within(1e-6));
        assertThat(marginalPrice(20)).isCloseTo(70, within(1e-6));
    }

    @Test
    void rowsThatCannotBeKeptEndSoonAndLeaveFiniteValues() {
        for (int seed = 0; seed < 40; seed++) {
            Program program = new Program(seed, 3, 100, 20);
            double[] beyondReach =
                    Arrays.stream(program.sharedSide).map(side -> side + 1e5).toArray();
            InteriorPoint method = new InteriorPoint(program.blocks, beyondReach, 20, new Workers(1));
            AtomicInteger iterations = new AtomicInteger();

            boolean converged = method.solve(TOLERANCE, miss -> iterations.incrementAndGet() < 0);

            assertThat(converged).isEqualTo(beyondReach.length == 0);
            assertThat(iterations).as("seed %d", seed).hasValueLessThan(200);
            assertThat(program.blocks).allMatch(block -> Double.isFinite(block.value(0) + block.floor()));
        }
    }

    @Test
    void aRowThatIsOutOfReachByAHairGivesNoFloorAboveTheCostOfTheNearestPoint() {
        for (double hair = 1e-16; hair < 1e-4; hair *= 3) {
            BlockBuilder builder = new BlockBuilder();
            int row = builder.row(0.4 + hair);
            builder.variable(0, 0, 0);
            builder.piece(0.1, 50);
            builder.local(row, 1);
            builder.free(0, 0.3);
            builder.local(row, 1);
            Block block = builder.build();

            new InteriorPoint(List.of(block), new double[0], 50, new Workers(1)).solve(TOLERANCE, miss -> false);

            assertThat(block.floor()).as("by %s", hair).isLessThanOrEqualTo(5);
        }
    }

    private static double marginalPrice(double demand) {
        BlockBuilder builder = new BlockBuilder();
        builder.variable(0, 0, 0);
        builder.piece(10, 20);
        builder.piece(20, 70);
        builder.piece(30, 5000);
        builder.shared(0, 1);
        InteriorPoint method = new InteriorPoint(List.of(builder.build()), new double[] {demand}, 50, new Workers(1));
        assertThat(method.solve(TOLERANCE, miss -> false)).isTrue();
        return method.marginalPrices(1000)[0];
    }

    private static InteriorPoint solved(Program program, int threads) {
        try (Workers workers = new Workers(threads)) {
            InteriorPoint method = new InteriorPoint(program.blocks, program.sharedSide, program.price, workers);
            assertThat(method.solve(TOLERANCE, miss -> false)).isTrue();
            return method;
        }
    }

    /** Checks the block's rows and floor, takes it off the shared rows, and returns what it forgoes at the prices. */
    private static double gapOfBlock(Program program, int b, InteriorPoint method, double[] sharedMissing) {
        Block block = program.blocks.get(b);
        double[] missing = program.localSides.get(b).clone();
        double gap = 0;
        double netCost = 0;
        for (int v = 0; v < program.variables.get(b).size(); v++) {
            Variable variable = program.variables.get(b).get(v);
            double x = block.value(v);
            assertThat(x).isBetween(variable.low(), variable.high() + 1e-12 * program.size);
            add(missing, -x, variable.local());
            add(sharedMissing, -x, variable.shared());
            double paid = 0;
            for (int r = 0; r < sharedMissing.length; r++) {
                paid += variable.shared()[r] * method.price(r);
            }
            netCost += variable.cost(x) - paid * (x - variable.low());
            for (int r = 0; r < missing.length; r++) {
                paid += variable.local()[r] * block.multiplier(r);
            }
            double best = paid <= variable.slope()
                    ? variable.low()
                    : Math.min(variable.high(), variable.low() + (paid - variable.slope()) / variable.curvature());
            gap += variable.cost(x) - variable.cost(best) - paid * (x - best);
        }
        for (double miss : missing) {
            assertThat(miss).isCloseTo(0, within(1e-9 * program.size));
        }
        assertThat(block.floor()).isCloseTo(netCost, within(1e-7 * program.size * program.price));
        return gap;
    }

    private static void add(double[] target, double factor, double[] column) {
        for (int r = 0; r < target.length; r++) {
            target[r] += factor * column[r];
        }
    }
}
