package io.gridmoth.benchmarks.milp;

import com.google.ortools.linearsolver.MPConstraintProto;
import com.google.ortools.linearsolver.MPModelProto;
import com.google.ortools.linearsolver.MPVariableProto;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Variables and rows, collected for OR-Tools. */
final class MixedIntegerProgram {
    static final double INFINITY = Double.POSITIVE_INFINITY;

    /** A weight below this is what rounding left of two equal ones. */
    private static final double NEGLIGIBLE_WEIGHT = 1e-11;

    private final List<MPVariableProto> variables = new ArrayList<>();
    private final List<MPConstraintProto> rows = new ArrayList<>();

    LinearSum continuous(double low, double high) {
        return low == high ? LinearSum.constant(low) : variable(low, high, false);
    }

    LinearSum binary() {
        return variable(0, 1, true);
    }

    /** The greater of a bounded sum and 0. It takes a binary only if the sum can have either sign. */
    LinearSum positivePart(LinearSum sum) {
        double least = -most(sum.times(-1));
        double most = most(sum);
        if (least >= 0 || most <= 0) {
            return least >= 0 ? sum : LinearSum.ZERO;
        }
        LinearSum part = continuous(0, most);
        LinearSum positive = binary();
        atMost(sum, part);
        atMost(part, positive.times(most));
        atMost(part, sum.plus(-least, LinearSum.ONE.minus(positive)));
        return part;
    }

    boolean hasIntegers() {
        return variables.stream().anyMatch(MPVariableProto::getIsInteger);
    }

    void atMost(LinearSum left, LinearSum right) {
        between(-INFINITY, left.minus(right), 0);
    }

    void equal(LinearSum left, LinearSum right) {
        between(0, left.minus(right), 0);
    }

    void between(double low, LinearSum sum, double high) {
        boolean binds = sum.isConstant()
                ? sum.constant < low - NEGLIGIBLE_WEIGHT || sum.constant > high + NEGLIGIBLE_WEIGHT
                : low > -INFINITY || high < INFINITY;
        if (binds) {
            rows.add(row(low, sum, high));
        }
    }

    /** @param caps sums that must not exceed 0 in this model alone */
    MPModelProto minimising(LinearSum objective, LinearSum... caps) {
        MPModelProto.Builder model = MPModelProto.newBuilder().setObjectiveOffset(objective.constant);
        double[] costs = new double[variables.size()];
        for (int k = 0; k < objective.variables.length; k++) {
            costs[objective.variables[k]] += objective.weights[k];
        }
        for (int k = 0; k < costs.length; k++) {
            model.addVariable(variables.get(k).toBuilder().setObjectiveCoefficient(costs[k]));
        }
        model.addAllConstraint(rows);
        for (LinearSum cap : caps) {
            model.addConstraint(row(-INFINITY, cap, 0));
        }
        return model.build();
    }

    private double most(LinearSum sum) {
        double most = sum.constant;
        for (int k = 0; k < sum.variables.length; k++) {
            MPVariableProto variable = variables.get(sum.variables[k]);
            most += sum.weights[k] * (sum.weights[k] > 0 ? variable.getUpperBound() : variable.getLowerBound());
        }
        return most;
    }

    private LinearSum variable(double low, double high, boolean integer) {
        variables.add(MPVariableProto.newBuilder()
                .setLowerBound(low)
                .setUpperBound(high)
                .setIsInteger(integer)
                .build());
        return LinearSum.variable(variables.size() - 1);
    }

    private static MPConstraintProto row(double low, LinearSum sum, double high) {
        Map<Integer, Double> merged = new TreeMap<>();
        for (int k = 0; k < sum.variables.length; k++) {
            merged.merge(sum.variables[k], sum.weights[k], Double::sum);
        }
        MPConstraintProto.Builder row =
                MPConstraintProto.newBuilder().setLowerBound(low - sum.constant).setUpperBound(high - sum.constant);
        merged.forEach((variable, weight) -> {
            if (Math.abs(weight) > NEGLIGIBLE_WEIGHT) {
                row.addVarIndex(variable).addCoefficient(weight);
            }
        });
        return row.build();
    }
}
