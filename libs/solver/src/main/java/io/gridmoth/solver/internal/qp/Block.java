package io.gridmoth.solver.internal.qp;

import io.gridmoth.solver.internal.problem.Vectors;
import java.util.Arrays;

/** One asset's variables and local rows, and its part of each Newton step. The package's page has the symbols. */
public final class Block {
    /** The share of a block's largest number by which rounding, or a piece left out as too narrow, may shift a row. */
    private static final double ROW_ROUNDING = 1e-12;

    CostPieces pieces;
    final BlockMatrices matrices;

    private final double[] rightSide;
    private final double[] lowerBound;
    /** B with the columns of the fixed variables, which {@link #matrices} leaves out. */
    private final SparseMatrix allShared;

    private final EnvelopeMatrix normal;

    // By local row: λ, Δλ and the residual.
    private final double[] multiplier;
    private final double[] multiplierStep;
    private final double[] residual;

    // By variable: the sums of its pieces' x and H, and A'λ + B'y.
    private final double[] filled;
    private final double[] inverseHessian;
    private final double[] price;

    /** @param rightSide of the local rows, less what the lower bounds contribute */
    Block(CostPieces pieces, BlockMatrices matrices, double[] rightSide, double[] lowerBound, SparseMatrix allShared) {
        this.pieces = pieces;
        this.matrices = matrices;
        this.rightSide = rightSide;
        this.lowerBound = lowerBound;
        this.allShared = allShared;
        normal = new EnvelopeMatrix(matrices.normalShape);
        multiplier = new double[rightSide.length];
        multiplierStep = new double[rightSide.length];
        residual = new double[rightSide.length];
        filled = new double[lowerBound.length];
        inverseHessian = new double[lowerBound.length];
        price = new double[lowerBound.length];
    }

    public double value(int variable) {
        return lowerBound[variable] + filled[variable];
    }

    public double multiplier(int row) {
        return multiplier[row];
    }

    /**
     * The Lagrangian at the present multipliers: a floor under the block's cost less what the shared prices pay it,
     * whether or not the solve converged. Both count from the variables' lower bounds.
     *
     * <p>Rows that contradict each other by a hair drive the multipliers, and the Lagrangian, beyond all bounds. So each
     * row may be missed by as much as it is now, plus rounding, and the floor is lowered by what that is worth.
     */
    public double floor() {
        double rounding = ROW_ROUNDING * largest(rightSide, largest(lowerBound, pieces.widest()));
        double floor = pieces.leastNetCost(price);
        for (int r = 0; r < rows(); r++) {
            floor += multiplier[r] * rightSide[r] - Math.abs(multiplier[r]) * (Math.abs(residual[r]) + rounding);
        }
        return Double.isFinite(floor) ? floor : Double.NEGATIVE_INFINITY;
    }

    int rows() {
        return rightSide.length;
    }

    int variables() {
        return lowerBound.length;
    }

    void subtractLowerBounds(double[] sharedRightSide) {
        allShared.addProduct(sharedRightSide, -1, lowerBound);
    }

    /** Fixes the pieces that no other optimum moves, and adds the block's part of the shared rows to their right sides. */
    void holdAllButTies(double usualSlope, double usualWidth, double[] sharedRightSide) {
        Arrays.fill(filled, 0);
        pieces = pieces.tied(usualSlope, usualWidth, lowerBound, filled);
        Arrays.fill(rightSide, 0);
        matrices.local.addProduct(rightSide, 1, filled);
        matrices.shared.addProduct(sharedRightSide, 1, filled);
        allShared.addProduct(sharedRightSide, 1, lowerBound);
    }

    void start(double mu) {
        Arrays.fill(multiplier, 0);
        Arrays.fill(multiplierStep, 0);
        pieces.centre(mu);
    }

    /** Measures the present point, factors N, and adds the block to the Schur complement. */
    void linearise(double[] sharedPrice, double regularisation, GroupSums sums) {
        Arrays.fill(price, 0);
        matrices.local.addTransposedProduct(price, multiplier);
        matrices.shared.addTransposedProduct(price, sharedPrice);
        Arrays.fill(filled, 0);
        Arrays.fill(inverseHessian, 0);
        pieces.measure(price, regularisation, filled, inverseHessian, sums);
        matrices.shared.addProduct(sums.activity, 1, filled);
        System.arraycopy(rightSide, 0, residual, 0, residual.length);
        matrices.local.addProduct(residual, -1, filled);
        sums.localResidual = largest(residual, sums.localResidual);
        normal.clear();
        matrices.normalTerms.addProduct(normal.entries, 1, inverseHessian);
        normal.factor();
        matrices.addToSchur(inverseHessian, normal, sums);
    }

    /** The first half of a Newton step: Δλ, and the change of the shared rows, if Δy were 0. */
    void predictStep(double targetMu, double secondOrder, GroupSums sums) {
        double[] move = cleared(sums.byVariable, variables());
        pieces.predictStep(price, targetMu, secondOrder, move);
        if (rows() > 0) {
            System.arraycopy(residual, 0, multiplierStep, 0, residual.length);
            matrices.local.addProduct(multiplierStep, -1, move);
            normal.solve(multiplierStep);
            double[] priceStep = cleared(sums.alsoByVariable, variables());
            matrices.local.addTransposedProduct(priceStep, multiplierStep);
            addResponse(move, priceStep);
        }
        matrices.shared.addProduct(sums.activityStep, 1, move);
    }

    /** The second half: adds the block's answer to Δy. */
    void completeStep(double[] sharedStep, GroupSums sums) {
        double[] priceStep = cleared(sums.alsoByVariable, variables());
        matrices.shared.addTransposedProduct(priceStep, sharedStep);
        if (rows() > 0) {
            double[] move = cleared(sums.byVariable, variables());
            addResponse(move, priceStep);
            double[] answer = cleared(sums.byRow, rows());
            matrices.local.addProduct(answer, -1, move);
            normal.solve(answer);
            Vectors.addScaled(multiplierStep, 1, answer, rows());
            matrices.local.addTransposedProduct(priceStep, multiplierStep);
        }
        pieces.completeStep(priceStep, sums);
    }

    void advance(double primal, double dual) {
        pieces.advance(primal, dual);
        Vectors.addScaled(multiplier, dual, multiplierStep, rows());
    }

    /**
     * Narrows how far each shared price could move, alone, without any of these variables wanting to.
     *
     * @param atBound a piece this near to a bound counts as on it
     */
    void narrowPriceRanges(double[] mostFall, double[] mostRise, double atBound) {
        double[] nextSlope = new double[variables()];
        double[] lastSlope = new double[variables()];
        pieces.marginalSlopes(atBound, nextSlope, lastSlope);
        SparseMatrix shared = matrices.shared;
        for (int k = 0; k < shared.size(); k++) {
            int row = shared.row[k];
            int v = shared.column[k];
            double coefficient = shared.value[k];
            if (coefficient != 0) {
                double rise = ((coefficient > 0 ? nextSlope[v] : lastSlope[v]) - price[v]) / coefficient;
                double fall = (price[v] - (coefficient > 0 ? lastSlope[v] : nextSlope[v])) / coefficient;
                mostRise[row] = rise < mostRise[row] ? rise : mostRise[row];
                mostFall[row] = fall < mostFall[row] ? fall : mostFall[row];
            }
        }
    }

    /** move += H·priceStep. */
    private void addResponse(double[] move, double[] priceStep) {
        for (int v = 0; v < inverseHessian.length; v++) {
            move[v] += inverseHessian[v] * priceStep[v];
        }
    }

    private static double largest(double[] values, double atLeast) {
        double largest = atLeast;
        for (double value : values) {
            largest = Math.abs(value) <= largest ? largest : Math.abs(value);
        }
        return largest;
    }

    private static double[] cleared(double[] scratch, int length) {
        Arrays.fill(scratch, 0, length, 0);
        return scratch;
    }
}
