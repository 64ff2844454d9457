package io.gridmoth.solver.internal.qp;

import io.gridmoth.solver.internal.problem.Doubles;
import io.gridmoth.solver.internal.problem.Vectors;
import io.gridmoth.solver.internal.work.Workers;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.DoublePredicate;
import java.util.function.IntConsumer;

/**
 * Mehrotra's predictor-corrector method, for the program on the package's page. An iteration is one banded
 * factorisation per block and one dense one over the shared rows, so its cost grows in proportion to the blocks.
 *
 * <p>Every tolerance is a share of the usual width of a piece, or of that times the usual slope, so the units of
 * measurement do not matter.
 */
public final class InteriorPoint {
    private static final int MOST_ITERATIONS = 150;
    /** How many iterations may begin with μ small enough, or after a step shorter than the next figure. */
    private static final int MOST_FINAL_ITERATIONS = 4;

    private static final double STALLED_STEP = 1e-4;
    /** A start that stalls is repeated with μ this many times as large. */
    private static final double RESTART_FACTOR = 1e3;

    private static final int MOST_STARTS = 4;

    /** In usual widths: the violation of a row that is aimed for, and the one that will do when progress has ended. */
    private static final double FEASIBLE = 3e-11;

    private static final double NEARLY_FEASIBLE = 1e-8;
    /** In final μ: the same two levels for μ and the dual residual. */
    private static final double OPTIMAL = 10;

    private static final double NEARLY_OPTIMAL = 1e4;
    /** The share of a shared row's right side that summing it may lose to rounding. */
    private static final double ROW_ROUNDING = 1e-13;
    /** In usual widths: a piece this near to a bound is on it. */
    private static final double AT_BOUND = 2e-8;
    /** In usual slopes per usual width: a curvature added to every piece, which keeps H finite. */
    private static final double REGULARISATION = 1e-10;

    /** The corrector aims no lower than this share of the final μ. */
    private static final double LEAST_TARGET = 0.1;
    /** A step goes between these shares of the way to the nearest bound: the further, the better the predictor did. */
    private static final double LEAST_STEP_SHARE = 0.98;

    private static final double MOST_STEP_SHARE = 0.9999;
    /** After a predictor step shorter than this, its second-order term is far too large, and is scaled down. */
    private static final double SHORT_STEP = 0.1;

    private static final int PIECES_PER_GROUP = 10_000;
    private static final int MOST_GROUPS = 8;
    /** How many numbers the groups' dense matrices may hold together. */
    private static final double MOST_DENSE_VALUES = 8e6;
    /** Two groups may hold more, since a second thread gains the most. */
    private static final double MOST_VALUES_OF_TWO = 1.6e7;
    /** The cost of an iteration for one piece, in look-ups of a cost. */
    private static final long WORK_PER_PIECE = 8;

    /**
     * Until the JIT compiler has optimised a loop, every thread in it writes to the same profile counters, and two
     * threads are slower than one. So a JVM takes its first steps, counted in pieces, on one thread.
     */
    private static final long WARM_UP_PIECES = 2_000_000;

    private static final AtomicLong PIECES_STEPPED = new AtomicLong();

    private final List<Block> blocks;
    private final double[] rightSide;
    private final double[] rounding;
    private final Workers workers;
    private final GroupSums[] groups;
    private final SchurMatrix schur;
    private final double[] price;
    private final double[] priceStep;
    private final double[] residual;
    private final int pieces;
    private final double usualSlope;
    private final double usualWidth;
    private final boolean linear;

    private double firstSlope;
    private double mu;
    private double dualResidual;
    private double infeasibility;
    private double primalStep;
    private double dualStep;
    private int iterations;

    /** @param usualSlope the size of an ordinary cost per unit, which sets the scale of the tolerances */
    public InteriorPoint(List<Block> blocks, double[] rightSide, double usualSlope, Workers workers) {
        this.blocks = blocks;
        this.rightSide = rightSide.clone();
        this.usualSlope = usualSlope;
        firstSlope = usualSlope;
        this.workers = workers;
        int count = 0;
        int mostRows = 0;
        double logWidths = 0;
        boolean straight = true;
        for (Block block : blocks) {
            block.subtractLowerBounds(this.rightSide);
            count += block.pieces.count();
            mostRows = Math.max(mostRows, block.rows());
            logWidths += block.pieces.logWidths();
            straight &= block.pieces.isLinear();
        }
        pieces = Math.max(1, count);
        usualWidth = Math.pow(2, 1 + logWidths / pieces);
        linear = straight;
        int rows = rightSide.length;
        rounding = new double[rows];
        for (int r = 0; r < rows; r++) {
            rounding[r] = ROW_ROUNDING * Math.max(Math.abs(rightSide[r]), Math.abs(this.rightSide[r]));
        }
        // The groups depend on the problem alone, so that sums round the same way on any number of threads.
        double values = (double) rows * (rows + mostRows);
        int affordable = (int) Math.max(MOST_DENSE_VALUES / values, Math.min(2, MOST_VALUES_OF_TWO / values));
        groups = new GroupSums[Math.max(1, Math.min(Math.min(MOST_GROUPS, affordable), pieces / PIECES_PER_GROUP))];
        for (int g = 0; g < groups.length; g++) {
            groups[g] = new GroupSums(rows, blocks);
        }
        schur = new SchurMatrix(rows);
        price = new double[rows];
        priceStep = new double[rows];
        residual = new double[rows];
    }

    /** Starts further inside, for prices of about this size. From too near the bounds they take many short steps to reach. */
    public InteriorPoint expecting(double price) {
        firstSlope = Math.max(usualSlope, price);
        return this;
    }

    /**
     * Solves until the duality gap is below a share of the problem's scale, or until told to stop. A start that stalls is
     * repeated from further inside.
     *
     * @param stop asked with the largest violation of a row
     * @return whether it converged
     */
    public boolean solve(double tolerance, DoublePredicate stop) {
        double usualCost = usualSlope * usualWidth;
        for (int start = 0; start < MOST_STARTS && !(start > 0 && stop.test(0)); start++) {
            if (iterate(Math.pow(RESTART_FACTOR, start) * firstSlope * usualWidth, tolerance * usualCost, stop)) {
                return true;
            }
        }
        return false;
    }

    /**
     * After a solve, the program over its optimal points alone, with the pieces' second slopes as costs. An interior point
     * ends in the middle of those, so what it leaves at a bound is at that bound in all of them. The blocks are changed.
     */
    public InteriorPoint amongOptima() {
        double[] rest = new double[rightSide.length];
        for (Block block : blocks) {
            block.holdAllButTies(usualSlope, usualWidth, rest);
        }
        return new InteriorPoint(blocks, rest, usualSlope, workers);
    }

    /** The multiplier of a shared row: what one more unit on its right side would cost. */
    public double price(int row) {
        return price[row];
    }

    /**
     * The shared rows' multipliers, with a tie broken: the cost of one unit more or, where that reaches {@code ceiling}
     * because there is none to be had, the saving of one unit less.
     */
    public double[] marginalPrices(double ceiling) {
        double[] mostFall = new double[price.length];
        double[] mostRise = new double[price.length];
        Arrays.fill(mostFall, Double.POSITIVE_INFINITY);
        Arrays.fill(mostRise, Double.POSITIVE_INFINITY);
        for (Block block : blocks) {
            block.narrowPriceRanges(mostFall, mostRise, AT_BOUND * usualWidth);
        }
        double[] marginal = new double[price.length];
        for (int r = 0; r < price.length; r++) {
            double next = price[r] + Math.max(0, mostRise[r]);
            marginal[r] = next < ceiling ? next : price[r] - Math.max(0, mostFall[r]);
        }
        return marginal;
    }

    /** The effort so far, in look-ups of a cost. */
    public long work() {
        return WORK_PER_PIECE * iterations * pieces;
    }

    private boolean iterate(double startMu, double finalMu, DoublePredicate stop) {
        Arrays.fill(price, 0);
        for (Block block : blocks) {
            block.start(startMu);
        }
        primalStep = 0;
        dualStep = 0;
        int finalIterations = 0;
        for (int iteration = 0; ; iteration++) {
            iterations++;
            PIECES_STEPPED.addAndGet(pieces);
            linearise();
            boolean stalled = iteration > 0 && Math.max(primalStep, dualStep) < STALLED_STEP;
            finalIterations += mu <= finalMu || stalled ? 1 : 0;
            if (!Double.isFinite(mu + infeasibility)) {
                return false;
            }
            if (finalIterations > 0
                    && infeasibility <= FEASIBLE * usualWidth
                    && Math.max(mu, dualResidual) <= OPTIMAL * finalMu) {
                return true;
            }
            if (finalIterations > MOST_FINAL_ITERATIONS || iteration == MOST_ITERATIONS) {
                return infeasibility <= NEARLY_FEASIBLE * usualWidth && mu + dualResidual <= NEARLY_OPTIMAL * finalMu;
            }
            if (stop.test(infeasibility)) {
                return false;
            }
            completeStep(1);
            double ratio = Doubles.clamp(muAfterStep() / mu, 0, 1);
            double targetMu = Math.max(ratio * ratio * ratio * mu, LEAST_TARGET * finalMu);
            double secondOrder = Math.min(1, Math.min(primalStep, dualStep) / SHORT_STEP);
            eachGroup(g -> predictStep(g, targetMu, secondOrder));
            completeStep(Doubles.clamp(1 - ratio, LEAST_STEP_SHARE, MOST_STEP_SHARE));
            if (!Double.isFinite(muAfterStep())) {
                // The direction has overflowed. Not taking it leaves the caller a point with numbers in it.
                return false;
            }
            Vectors.addScaled(price, dualStep, priceStep, price.length);
        }
    }

    /** Takes the pending step, factors the Newton system, and begins the predictor. */
    private void linearise() {
        eachGroup(this::linearise);
        schur.clear();
        System.arraycopy(rightSide, 0, residual, 0, residual.length);
        mu = 0;
        dualResidual = 0;
        infeasibility = 0;
        for (GroupSums sums : groups) {
            Vectors.addScaled(residual, -1, sums.activity, residual.length);
            schur.add(sums.schur);
            mu += sums.complementarity / (2 * pieces);
            dualResidual += sums.dualResidual / pieces;
            infeasibility = Math.max(infeasibility, sums.localResidual);
        }
        schur.factor();
        for (int r = 0; r < residual.length; r++) {
            infeasibility = Math.max(infeasibility, Math.abs(residual[r]) - rounding[r]);
        }
    }

    /** Does all three to one block before the next, while it is in the cache. */
    private void linearise(int group) {
        GroupSums sums = groups[group];
        sums.clearPoint();
        sums.clearStep();
        for (int b = group; b < blocks.size(); b += groups.length) {
            Block block = blocks.get(b);
            block.advance(primalStep, dualStep);
            block.linearise(price, REGULARISATION * usualSlope / usualWidth, sums);
            block.predictStep(0, 0, sums);
        }
        sums.batch.flush();
    }

    private void predictStep(int group, double targetMu, double secondOrder) {
        groups[group].clearStep();
        for (int b = group; b < blocks.size(); b += groups.length) {
            blocks.get(b).predictStep(targetMu, secondOrder, groups[group]);
        }
    }

    /** Finds Δy, the rest of the direction, and the steps along it that go {@code share} of the way to the bounds. */
    private void completeStep(double share) {
        System.arraycopy(residual, 0, priceStep, 0, residual.length);
        for (GroupSums sums : groups) {
            Vectors.addScaled(priceStep, -1, sums.activityStep, priceStep.length);
        }
        schur.solve(priceStep);
        eachGroup(g -> {
            for (int b = g; b < blocks.size(); b += groups.length) {
                blocks.get(b).completeStep(priceStep, groups[g]);
            }
        });
        primalStep = 1;
        dualStep = 1;
        for (GroupSums sums : groups) {
            primalStep = Math.min(primalStep, share / sums.inversePrimalStep);
            dualStep = Math.min(dualStep, share / sums.inverseDualStep);
        }
        if (!linear) {
            // With curvature, x enters the condition of stationarity, which only equal steps keep.
            primalStep = Math.min(primalStep, dualStep);
            dualStep = primalStep;
        }
    }

    private double muAfterStep() {
        double change = 0;
        for (GroupSums sums : groups) {
            change += primalStep * sums.byPrimal + dualStep * sums.byDual + primalStep * dualStep * sums.byBoth;
        }
        return mu + change / (2 * pieces);
    }

    private void eachGroup(IntConsumer action) {
        if (groups.length > 1 && PIECES_STEPPED.get() > WARM_UP_PIECES) {
            workers.run(groups.length, action);
        } else {
            for (int g = 0; g < groups.length; g++) {
                action.accept(g);
            }
        }
    }
}
