package io.gridmoth.solver.internal.qp;

import io.gridmoth.solver.internal.problem.Doubles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Writes down blocks, one after another. Rows that share a variable should be declared near each other, since their
 * distance is the block's bandwidth. Pieces and entries belong to the variable declared last, which enters a row once
 * at most.
 */
public final class BlockBuilder {
    /** A piece narrower than this share of its block's largest bound is rounding, and is left out. */
    private static final double NARROWEST = 1e-13;
    /** How many of the latest matrices a new block is compared with, to share them. */
    private static final int REMEMBERED = 8;

    private final Doubles rightSide = new Doubles();
    private final Doubles lowerBound = new Doubles();
    private final SparseMatrix.Builder local = new SparseMatrix.Builder();
    private final SparseMatrix.Builder shared = new SparseMatrix.Builder();
    private final List<BlockMatrices> latest = new ArrayList<>();

    private int[] owner = new int[16];
    private double[] width = new double[16];
    private double[] slope = new double[16];
    private double[] curvature = new double[16];
    private double[] secondSlope = new double[16];
    private int pieces;
    private double largestBound;

    private int variable;
    private double end;
    private double variableCurvature;
    private double centre;

    /** Declares an equation of this block, and returns its index. */
    public int row(double equals) {
        rightSide.add(equals);
        return rightSide.size() - 1;
    }

    /** Declares a variable that starts at {@code low} and costs ½·curvature·(x − centre)² besides its pieces. */
    public int variable(double low, double withCurvature, double aroundCentre) {
        variable = lowerBound.size();
        lowerBound.add(low);
        end = low;
        variableCurvature = withCurvature;
        centre = aroundCentre;
        return variable;
    }

    /** Declares a variable that costs nothing. */
    public int free(double low, double high) {
        variable(low, 0, 0);
        piece(high, 0);
        return variable;
    }

    /** Extends the variable up to {@code high} at a slope that is no less than the last piece's. */
    public void piece(double high, double atSlope) {
        piece(high, atSlope, 0);
    }

    /** The same with a second slope, which decides between optima in {@link InteriorPoint#amongOptima}. */
    public void piece(double high, double atSlope, double atSecondSlope) {
        if (high > end) {
            if (pieces == owner.length) {
                grow();
            }
            owner[pieces] = variable;
            secondSlope[pieces] = atSecondSlope;
            width[pieces] = high - end;
            slope[pieces] = atSlope + variableCurvature * (end - centre);
            curvature[pieces++] = variableCurvature;
            double size = high > -end ? high : -end;
            largestBound = size > largestBound ? size : largestBound;
            end = high;
        }
    }

    /** Enters the variable in one of this block's rows; a negative index means that there is no such row. */
    public void local(int row, double coefficient) {
        if (row >= 0) {
            local.add(row, variable, coefficient);
        }
    }

    public void shared(int row, double coefficient) {
        shared.add(row, variable, coefficient);
    }

    /** Ends the block, and starts the next. */
    public Block build() {
        double[] low = take(lowerBound);
        double[] equals = take(rightSide);
        boolean[] moves = new boolean[low.length];
        CostPieces kept = takePieces(moves);
        SparseMatrix allLocal = local.take();
        SparseMatrix allShared = shared.take();
        allLocal.addProduct(equals, -1, low);
        BlockMatrices matrices = matrices(equals.length, low.length, allLocal.keeping(moves), allShared.keeping(moves));
        return new Block(kept, matrices, equals, low, allShared);
    }

    /** Marks the variables that have a piece. */
    private CostPieces takePieces(boolean[] moves) {
        int kept = 0;
        for (int s = 0; s < pieces; s++) {
            if (width[s] > NARROWEST * largestBound) {
                moves[owner[s]] = true;
                owner[kept] = owner[s];
                width[kept] = width[s];
                slope[kept] = slope[s];
                secondSlope[kept] = secondSlope[s];
                curvature[kept++] = curvature[s];
            }
        }
        pieces = 0;
        largestBound = 0;
        return new CostPieces(
                Arrays.copyOf(owner, kept),
                Arrays.copyOf(width, kept),
                Arrays.copyOf(slope, kept),
                Arrays.copyOf(curvature, kept),
                Arrays.copyOf(secondSlope, kept));
    }

    private BlockMatrices matrices(int rows, int variables, SparseMatrix ofLocal, SparseMatrix ofShared) {
        for (BlockMatrices known : latest) {
            if (known.normalShape.size == rows && known.local.sameAs(ofLocal) && known.shared.sameAs(ofShared)) {
                return known;
            }
        }
        if (latest.size() == REMEMBERED) {
            latest.remove(0);
        }
        BlockMatrices matrices = new BlockMatrices(rows, variables, ofLocal, ofShared);
        latest.add(matrices);
        return matrices;
    }

    private void grow() {
        owner = Arrays.copyOf(owner, 2 * pieces);
        width = Arrays.copyOf(width, 2 * pieces);
        slope = Arrays.copyOf(slope, 2 * pieces);
        secondSlope = Arrays.copyOf(secondSlope, 2 * pieces);
        curvature = Arrays.copyOf(curvature, 2 * pieces);
    }

    private static double[] take(Doubles list) {
        double[] array = list.toArray();
        list.truncate(0);
        return array;
    }
}
