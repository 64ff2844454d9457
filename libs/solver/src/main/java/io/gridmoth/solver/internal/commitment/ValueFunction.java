package io.gridmoth.solver.internal.commitment;

import io.gridmoth.solver.internal.problem.Doubles;
import io.gridmoth.solver.internal.problem.Vectors;
import java.util.Arrays;

/** The least cost of a run so far, by the output in its latest period: convex, and linear between its points. */
final class ValueFunction {
    double[] mw = new double[16];
    double[] value = new double[16];
    int size;

    void add(double outputMw, double cost) {
        if (size == mw.length) {
            mw = Arrays.copyOf(mw, 2 * size);
            value = Arrays.copyOf(value, 2 * size);
        }
        mw[size] = outputMw;
        value[size++] = cost;
    }

    double least() {
        return size == 0 ? Double.POSITIVE_INFINITY : value[indexOfLeast()];
    }

    int indexOfLeast() {
        return Vectors.indexOfLeast(value, 0, size);
    }

    /** Whether this is defined, and no higher, wherever the other is. By convexity the other's points decide. */
    boolean dominates(ValueFunction other, double sameMw) {
        if (mw[0] > other.mw[0] + sameMw || mw[size - 1] < other.mw[other.size - 1] - sameMw) {
            return false;
        }
        int k = 0;
        for (int j = 0; j < other.size; j++) {
            while (k + 2 < size && mw[k + 1] < other.mw[j]) {
                k++;
            }
            if (between(k, other.mw[j]) > other.value[j]) {
                return false;
            }
        }
        return true;
    }

    /** The value at an output between point k and the next. */
    double between(int k, double outputMw) {
        if (k + 1 == size) {
            return value[k];
        }
        return value[k] + Doubles.clamp((outputMw - mw[k]) / (mw[k + 1] - mw[k]), 0, 1) * (value[k + 1] - value[k]);
    }
}
