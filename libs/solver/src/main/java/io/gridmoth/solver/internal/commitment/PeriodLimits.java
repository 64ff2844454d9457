package io.gridmoth.solver.internal.commitment;

import static io.gridmoth.solver.internal.commitment.RunCosts.lesser;

import java.util.Arrays;
import java.util.List;

/**
 * What a unit's rules, its window and a node allow in one period of a run. A period may be the first after a start
 * ({@code starts}), the first of a run that the window has {@code carried} in, and the last before a stop.
 */
final class PeriodLimits {
    private final double[] nodeLowMw;
    private final double[] nodeHighMw;
    private List<OutputLimit> applied = List.of();

    PeriodLimits(int periods) {
        nodeLowMw = new double[periods];
        nodeHighMw = new double[periods];
        Arrays.fill(nodeLowMw, Double.NEGATIVE_INFINITY);
        Arrays.fill(nodeHighMw, Double.POSITIVE_INFINITY);
    }

    /** Takes those of a node's limits that are on one unit, in place of the last unit's. */
    void apply(List<OutputLimit> limits, int set) {
        for (int k = 0; k < applied.size(); k++) {
            nodeLowMw[applied.get(k).period()] = Double.NEGATIVE_INFINITY;
            nodeHighMw[applied.get(k).period()] = Double.POSITIVE_INFINITY;
        }
        applied = limits;
        for (int k = 0; k < limits.size(); k++) {
            OutputLimit limit = limits.get(k);
            if (limit.set() == set) {
                nodeLowMw[limit.period()] = Math.max(nodeLowMw[limit.period()], limit.lowMw());
                nodeHighMw[limit.period()] = Math.min(nodeHighMw[limit.period()], limit.highMw());
            }
        }
    }

    /** The most output plus reserve. */
    double capMw(UnitWindow window, int t, boolean starts, boolean carried, boolean stops) {
        UnitRules unit = window.rules;
        double capMw = starts ? lesser(unit.highMw[t], unit.startCapMw) : unit.highMw[t];
        // An unknown output before the window is NaN, which limits nothing.
        capMw = carried ? lesser(window.mwBefore + unit.rise[t], capMw) : capMw;
        return stops && !unit.isOut(t + 1) ? lesser(capMw, unit.stopCapMw) : capMw;
    }

    double lowMw(UnitWindow window, int t, boolean carried) {
        double reachMw = window.mwBefore - window.rules.fall[t];
        return carried && reachMw > lowMw(window, t) ? reachMw : lowMw(window, t);
    }

    double lowMw(UnitWindow window, int t) {
        double lowMw =
                t + 1 == window.to && window.lastLowMw > window.rules.minMw ? window.lastLowMw : window.rules.minMw;
        return nodeLowMw[t] > lowMw ? nodeLowMw[t] : lowMw;
    }

    double highMw(UnitWindow window, int t, double capMw, boolean stops) {
        double highMw = lesser(capMw, highMw(window, t));
        return stops && !window.rules.isOut(t + 1) ? lesser(highMw, window.rules.stopHighMw) : highMw;
    }

    double highMw(UnitWindow window, int t) {
        double highMw = lesser(nodeHighMw[t], window.rules.highMw[t]);
        return t + 1 == window.to ? lesser(window.lastHighMw, highMw) : highMw;
    }
}
