package io.gridmoth.solver.internal.problem;

/** Loops over arrays in the shapes that the JIT compiler runs fastest. */
public final class Vectors {
    private Vectors() {}

    /** Four partial sums, since the compiler may not reorder a single floating-point sum. */
    public static double dot(double[] a, double[] b, int length) {
        double s0 = 0;
        double s1 = 0;
        double s2 = 0;
        double s3 = 0;
        int i = 0;
        for (; i + 3 < length; i += 4) {
            s0 += a[i] * b[i];
            s1 += a[i + 1] * b[i + 1];
            s2 += a[i + 2] * b[i + 2];
            s3 += a[i + 3] * b[i + 3];
        }
        for (; i < length; i++) {
            s0 += a[i] * b[i];
        }
        return s0 + s1 + s2 + s3;
    }

    public static void addScaled(double[] target, double factor, double[] source, int length) {
        for (int i = 0; i < length; i++) {
            target[i] += factor * source[i];
        }
    }

    public static void addScaled(double[] target, double factor, double[] source, int from, int to) {
        for (int i = from; i < to; i++) {
            target[i] += factor * source[i];
        }
    }

    public static double[][] copy(double[][] rows) {
        double[][] copy = new double[rows.length][];
        for (int i = 0; i < rows.length; i++) {
            copy[i] = rows[i].clone();
        }
        return copy;
    }

    public static int indexOfLeast(double[] values, int from, int to) {
        int best = from;
        double least = values[from];
        for (int k = from + 1; k < to; k++) {
            if (values[k] < least) {
                least = values[k];
                best = k;
            }
        }
        return best;
    }
}
