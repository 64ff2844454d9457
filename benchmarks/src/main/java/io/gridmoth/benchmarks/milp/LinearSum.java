package io.gridmoth.benchmarks.milp;

import java.util.Arrays;
import java.util.List;

/** A constant plus weighted variables of a {@link MixedIntegerProgram}. A variable may occur more than once. */
final class LinearSum {
    static final LinearSum ZERO = constant(0);
    static final LinearSum ONE = constant(1);

    final double constant;
    final int[] variables;
    final double[] weights;

    private LinearSum(double constant, int[] variables, double[] weights) {
        this.constant = constant;
        this.variables = variables;
        this.weights = weights;
    }

    static LinearSum constant(double value) {
        return new LinearSum(value, new int[0], new double[0]);
    }

    static LinearSum variable(int index) {
        return new LinearSum(0, new int[] {index}, new double[] {1});
    }

    static LinearSum total(List<LinearSum> parts) {
        int size = parts.stream().mapToInt(part -> part.variables.length).sum();
        int[] variables = new int[size];
        double[] weights = new double[size];
        double constant = 0;
        int at = 0;
        for (LinearSum part : parts) {
            System.arraycopy(part.variables, 0, variables, at, part.variables.length);
            System.arraycopy(part.weights, 0, weights, at, part.variables.length);
            at += part.variables.length;
            constant += part.constant;
        }
        return new LinearSum(constant, variables, weights);
    }

    boolean isConstant() {
        return variables.length == 0;
    }

    LinearSum times(double factor) {
        double[] scaled = new double[weights.length];
        Arrays.setAll(scaled, k -> factor * weights[k]);
        return new LinearSum(factor * constant, variables, scaled);
    }

    LinearSum plus(double value) {
        return new LinearSum(constant + value, variables, weights);
    }

    LinearSum plus(LinearSum other) {
        return total(List.of(this, other));
    }

    LinearSum plus(double factor, LinearSum other) {
        return factor == 0 ? this : plus(other.times(factor));
    }

    LinearSum minus(LinearSum other) {
        return plus(-1, other);
    }

    double at(List<Double> values) {
        double sum = constant;
        for (int k = 0; k < variables.length; k++) {
            sum += weights[k] * values.get(variables[k]);
        }
        return sum;
    }
}
