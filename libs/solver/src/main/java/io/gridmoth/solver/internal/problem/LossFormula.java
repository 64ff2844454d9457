package io.gridmoth.solver.internal.problem;

import io.gridmoth.model.Losses;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The loss formula over the first {@link #size} units, with its matrix made symmetric. */
public final class LossFormula {
    private static final int MOST_UNITS_TO_BISECT = 150;
    /** The error of a Cholesky factor, as a share of the largest eigenvalue. */
    private static final double ROUNDING = 1e-12;

    /** How many units the formula covers: 0 where the loss does not depend on outputs. */
    public final int size;

    private final double[][] b;
    private final double[] b0;
    private final double b00;
    private final double[] rowSum;
    private double leastEigenvalue = Double.NaN;

    LossFormula(@Nullable Losses losses, double perMw) {
        Losses given = losses == null ? new Losses(List.of(), List.of(), 0) : losses;
        size = Math.max(given.b().size(), given.b0().size());
        b = new double[given.b().size()][given.b().size()];
        b0 = new double[size];
        b00 = perMw * given.b00();
        rowSum = new double[size];
        for (int i = 0; i < b.length; i++) {
            for (int j = 0; j < b.length; j++) {
                b[i][j] = (given.b().get(i).get(j) + given.b().get(j).get(i)) / (2 * perMw);
                rowSum[i] += Math.abs(b[i][j]);
            }
        }
        for (int i = 0; i < given.b0().size(); i++) {
            b0[i] = given.b0().get(i);
        }
    }

    public boolean isQuadratic() {
        return b.length > 0;
    }

    public double b(int i, int j) {
        return i < b.length && j < b.length ? b[i][j] : 0;
    }

    public double lossMw(double[][] output, int t) {
        double loss = b00;
        for (int i = 0; i < size; i++) {
            loss += output[i][t] * (b0[i] + weighted(output, i, t));
        }
        return loss;
    }

    /** The share of unit i's next MW that is lost. */
    public double marginalLoss(double[][] output, int i, int t) {
        return i < size ? b0[i] + 2 * weighted(output, i, t) : 0;
    }

    /** A stand-in for row i of the loss's Hessian, large enough for repeated linearisation to converge. */
    public double damping(int i) {
        return i < b.length ? 2 * Math.max(b[i][i], 0.6 * rowSum[i]) : 0;
    }

    /** A number σ with {@code price · x'bx ≥ price · σ · x'x} for every x: a bound on an extreme eigenvalue. */
    public double safeCurvature(double price) {
        if (b.length == 0) {
            return 0;
        }
        double radius = 0;
        for (double sum : rowSum) {
            radius = Math.max(radius, sum);
        }
        if (price < 0) {
            return radius;
        }
        if (Double.isNaN(leastEigenvalue)) {
            leastEigenvalue = leastEigenvalue(radius);
        }
        return leastEigenvalue;
    }

    public boolean isConvex() {
        return safeCurvature(1) >= -2 * ROUNDING * safeCurvature(-1);
    }

    private double leastEigenvalue(double radius) {
        double margin = ROUNDING * radius;
        double below = isDefiniteAbove(-margin) ? -margin : -radius;
        double above = below == -radius ? 0 : radius;
        int steps = b.length <= MOST_UNITS_TO_BISECT ? 14 : below == -radius ? 4 : 0;
        for (int step = 0; step < steps; step++) {
            double middle = (below + above) / 2;
            if (isDefiniteAbove(middle)) {
                below = middle;
            } else {
                above = middle;
            }
        }
        return below - margin;
    }

    /** Whether b − shift·I has a Cholesky factor. */
    private boolean isDefiniteAbove(double shift) {
        double[][] factor = new double[b.length][];
        for (int i = 0; i < b.length; i++) {
            double[] row = Arrays.copyOf(b[i], i + 1);
            factor[i] = row;
            row[i] -= shift;
            for (int j = 0; j <= i; j++) {
                double rest = row[j] - Vectors.dot(row, factor[j], j);
                if (j == i && rest <= 0) {
                    return false;
                }
                row[j] = j == i ? Math.sqrt(rest) : rest / factor[j][j];
            }
        }
        return true;
    }

    private double weighted(double[][] output, int i, int t) {
        double sum = 0;
        for (int j = 0; j < b.length; j++) {
            sum += b[i][j] * output[j][t];
        }
        return sum;
    }
}
