package io.gridmoth.metaheuristics.dispatch;

import io.gridmoth.model.ChpUnit;
import java.util.Arrays;
import java.util.List;

/** Cuts through a CHP unit's polygon or line at a fixed power or a fixed heat. */
final class Region {
    private final double[] power;
    private final double[] heat;
    private final double[] crossings;

    Region(List<ChpUnit.Corner> corners) {
        power = corners.stream().mapToDouble(ChpUnit.Corner::powerMw).toArray();
        heat = corners.stream().mapToDouble(ChpUnit.Corner::heatMw).toArray();
        crossings = new double[power.length];
    }

    /** Whether the region is a line along which neither power nor heat can move alone, as at back pressure. */
    boolean tiesPowerToHeat() {
        return power.length == 2 && power[0] != power[1] && heat[0] != heat[1];
    }

    /** The heat on such a line. */
    double heatAt(double powerMw) {
        return heat[0] + (powerMw - power[0]) / (power[1] - power[0]) * (heat[1] - heat[0]);
    }

    double powerAt(double heatMw) {
        return power[0] + (heatMw - heat[0]) / (heat[1] - heat[0]) * (power[1] - power[0]);
    }

    void offerHeatAt(double powerMw, NearestRange nearest) {
        cut(power, heat, powerMw, nearest);
    }

    void offerPowerAt(double heatMw, NearestRange nearest) {
        cut(heat, power, heatMw, nearest);
    }

    /** Through a corner, the cut is the union of those just to either side of it. */
    private void cut(double[] along, double[] across, double at, NearestRange nearest) {
        if (along.length == 2 && along[0] == along[1]) {
            nearest.offer(Math.min(across[0], across[1]), Math.max(across[0], across[1]));
        } else if (cutOneSide(along, across, at, 1, nearest)) {
            cutOneSide(along, across, at, -1, nearest);
        }
    }

    /** Returns whether the cut goes through a corner. */
    private boolean cutOneSide(double[] along, double[] across, double at, int side, NearestRange nearest) {
        boolean corner = false;
        int count = 0;
        for (int from = along.length - 1, to = 0; to < along.length; from = to++) {
            corner |= along[to] == at;
            if ((side * (along[from] - at) > 0) != (side * (along[to] - at) > 0)) {
                double share = (at - along[from]) / (along[to] - along[from]);
                crossings[count++] = share == 1 ? across[to] : across[from] + share * (across[to] - across[from]);
            }
        }
        Arrays.sort(crossings, 0, count);
        for (int k = 0; k < count; k += 2) {
            nearest.offer(crossings[k], crossings[k + 1]);
        }
        return corner;
    }
}
