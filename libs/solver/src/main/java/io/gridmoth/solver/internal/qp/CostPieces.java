package io.gridmoth.solver.internal.qp;

import java.util.Arrays;

/**
 * The bounded pieces that a block's variables are sums of, with their part of each Newton step. Piece s is filled to
 * {@code fill[s]}, has {@code room[s]} left, and costs {@code slope·fill + ½·curvature·fill²}. Fill and room are both
 * kept, since either may be far below the rounding of the other.
 */
final class CostPieces {
    /** A piece is on a bound if its multiplier, in usual slopes, is above this times its distance, in widths. */
    private static final double HELD = 1e-2;

    private final int[] variable;
    private final double[] fill;
    private final double[] room;
    private final double[] slope;
    private final double[] curvature;
    private final double[] secondSlope;
    private final double[] lowerDual;
    private final double[] upperDual;
    private final double[] inverseHessian;

    // Between predictStep and completeStep these hold the reduced gradient, and the duals that the target asks for.
    private final double[] fillStep;
    private final double[] lowerStep;
    private final double[] upperStep;

    CostPieces(int[] variable, double[] width, double[] slope, double[] curvature, double[] secondSlope) {
        this.secondSlope = secondSlope;
        this.variable = variable;
        this.slope = slope;
        this.curvature = curvature;
        int count = width.length;
        room = width;
        fill = new double[count];
        lowerDual = new double[count];
        upperDual = new double[count];
        inverseHessian = new double[count];
        fillStep = new double[count];
        lowerStep = new double[count];
        upperStep = new double[count];
    }

    int count() {
        return fill.length;
    }

    boolean isLinear() {
        for (double second : curvature) {
            if (second != 0) {
                return false;
            }
        }
        return true;
    }

    double widest() {
        double widest = 0;
        for (int s = 0; s < fill.length; s++) {
            widest = Math.max(widest, fill[s] + room[s]);
        }
        return widest;
    }

    /** The sum of the widths' binary logarithms, each rounded down. */
    long logWidths() {
        long sum = 0;
        for (int s = 0; s < fill.length; s++) {
            sum += Math.getExponent(fill[s] + room[s]);
        }
        return sum;
    }

    /** The straight pieces that are on no bound, at their second slopes. Adds each fill to one of two sums by variable. */
    CostPieces tied(double usualSlope, double usualWidth, double[] heldFill, double[] tiedFill) {
        int[] owner = new int[fill.length];
        double[] width = new double[fill.length];
        double[] second = new double[fill.length];
        int count = 0;
        for (int s = 0; s < fill.length; s++) {
            double perDistance = HELD * usualSlope / Math.min(usualWidth, fill[s] + room[s]);
            if (curvature[s] == 0 && lowerDual[s] < perDistance * fill[s] && upperDual[s] < perDistance * room[s]) {
                tiedFill[variable[s]] += fill[s];
                owner[count] = variable[s];
                width[count] = fill[s] + room[s];
                second[count++] = secondSlope[s];
            } else {
                heldFill[variable[s]] += fill[s];
            }
        }
        double[] none = new double[count];
        return new CostPieces(
                Arrays.copyOf(owner, count), Arrays.copyOf(width, count), Arrays.copyOf(second, count), none, none);
    }

    /** Starts on the central path of the bounds alone: μ/fill − μ/room is the slope in the middle. */
    void centre(double mu) {
        for (int s = 0; s < fill.length; s++) {
            double width = fill[s] + room[s];
            double tilt = (slope[s] + curvature[s] * width / 2) * width / mu;
            double near = 2 * width / (2 + Math.abs(tilt) + Math.sqrt(4 + tilt * tilt));
            fill[s] = tilt > 0 ? near : width - near;
            room[s] = tilt > 0 ? width - near : near;
            lowerDual[s] = mu / fill[s];
            upperDual[s] = mu / room[s];
        }
        Arrays.fill(fillStep, 0);
        Arrays.fill(lowerStep, 0);
        Arrays.fill(upperStep, 0);
    }

    /** Adds each piece's fill and inverse Hessian to its variable's. */
    void measure(double[] price, double regularisation, double[] totalFill, double[] totalInverse, GroupSums sums) {
        double complementarity = 0;
        double residual = 0;
        for (int s = 0; s < fill.length; s++) {
            int v = variable[s];
            double x = fill[s];
            double rest = room[s];
            double lower = lowerDual[s];
            double upper = upperDual[s];
            double product = x * rest;
            double inverse = product / ((curvature[s] + regularisation) * product + lower * rest + upper * x);
            inverseHessian[s] = inverse;
            totalFill[v] += x;
            totalInverse[v] += inverse;
            complementarity += x * lower + rest * upper;
            residual += Math.abs(slope[s] + curvature[s] * x - price[v] - lower + upper) * (x < rest ? x : rest);
        }
        sums.complementarity += complementarity;
        sums.dualResidual += residual;
    }

    /**
     * Adds H·g to each variable's move. The products of a bound's distance and its dual aim at {@code targetMu}, less
     * {@code secondOrder} times the product of their last steps (Mehrotra's corrector).
     */
    void predictStep(double[] price, double targetMu, double secondOrder, double[] move) {
        for (int s = 0; s < fill.length; s++) {
            double last = secondOrder * fillStep[s];
            double lower = (targetMu - last * lowerStep[s]) / fill[s];
            double upper = (targetMu + last * upperStep[s]) / room[s];
            double reducedGradient = price[variable[s]] - slope[s] - curvature[s] * fill[s] + lower - upper;
            fillStep[s] = reducedGradient;
            lowerStep[s] = lower;
            upperStep[s] = upper;
            move[variable[s]] += inverseHessian[s] * reducedGradient;
        }
    }

    /** Finds Δx, Δzₗ and Δzᵤ once the step of the variables' prices is known. */
    void completeStep(double[] priceStep, GroupSums sums) {
        double inversePrimal = sums.inversePrimalStep;
        double inverseDual = sums.inverseDualStep;
        double byPrimal = 0;
        double byDual = 0;
        double byBoth = 0;
        for (int s = 0; s < fill.length; s++) {
            double step = inverseHessian[s] * (fillStep[s] + priceStep[variable[s]]);
            double ofFill = step / fill[s];
            double ofRoom = step / room[s];
            double lower = lowerStep[s] - lowerDual[s] * (1 + ofFill);
            double upper = upperStep[s] - upperDual[s] * (1 - ofRoom);
            fillStep[s] = step;
            lowerStep[s] = lower;
            upperStep[s] = upper;
            if (-ofFill > inversePrimal) {
                inversePrimal = -ofFill;
            }
            if (ofRoom > inversePrimal) {
                inversePrimal = ofRoom;
            }
            if (-lower > inverseDual * lowerDual[s]) {
                inverseDual = -lower / lowerDual[s];
            }
            if (-upper > inverseDual * upperDual[s]) {
                inverseDual = -upper / upperDual[s];
            }
            byPrimal += step * (lowerDual[s] - upperDual[s]);
            byDual += fill[s] * lower + room[s] * upper;
            byBoth += step * (lower - upper);
        }
        sums.inversePrimalStep = inversePrimal;
        sums.inverseDualStep = inverseDual;
        sums.byPrimal += byPrimal;
        sums.byDual += byDual;
        sums.byBoth += byBoth;
    }

    void advance(double primal, double dual) {
        for (int s = 0; s < fill.length; s++) {
            fill[s] += primal * fillStep[s];
            room[s] -= primal * fillStep[s];
            lowerDual[s] += dual * lowerStep[s];
            upperDual[s] += dual * upperStep[s];
        }
    }

    /** The least that the pieces can cost, each on its own, when their variables are paid these prices. */
    double leastNetCost(double[] price) {
        double total = 0;
        for (int s = 0; s < fill.length; s++) {
            double gain = price[variable[s]] - slope[s];
            if (gain > 0) {
                double width = fill[s] + room[s];
                double best = gain < curvature[s] * width ? gain / curvature[s] : width;
                total += best * (curvature[s] * best / 2 - gain);
            }
        }
        return total;
    }

    /** Writes the cost of each variable's next unit and of its last one; infinite where it cannot move that way. */
    void marginalSlopes(double atBound, double[] next, double[] last) {
        Arrays.fill(next, Double.POSITIVE_INFINITY);
        Arrays.fill(last, Double.NEGATIVE_INFINITY);
        for (int s = 0; s < fill.length; s++) {
            int v = variable[s];
            double here = slope[s] + curvature[s] * fill[s];
            next[v] = room[s] > atBound && here < next[v] ? here : next[v];
            last[v] = fill[s] > atBound && here > last[v] ? here : last[v];
        }
    }
}
