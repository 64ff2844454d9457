package io.gridmoth.metaheuristics.dispatch;

import io.gridmoth.model.Boiler;
import io.gridmoth.model.ChpUnit;
import io.gridmoth.model.DispatchCase;
import io.gridmoth.model.Fleet;
import io.gridmoth.model.PowerSystem;
import io.gridmoth.model.Series;
import io.gridmoth.model.ThermalUnit;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Where each decision sits among the genes, and its limits. A period is one row: the power of the thermal and CHP
 * units, the heat of the CHP units and boilers, then the fleets' power.
 */
final class GeneLayout {
    private static final double NO_LIMIT = Double.POSITIVE_INFINITY;

    /** In MW, or as a share of the largest asset if that is under 1 MW. */
    private static final double BALANCE_TOLERANCE = 1e-8;

    final int periods;
    final double hours;
    final int firstChp;
    final int firstHeat;
    final int firstBoiler;
    final int firstFleet;
    final int width;

    /** By gene. These include the ramp from {@code initialMw} in period 0, and the ramp down to a later derating. */
    final double[] lower;

    final double[] upper;

    /** By gene: how far a unit's power may move from the period before. */
    final double[] rise;

    final double[] fall;
    final boolean[] off;

    /** How closely a balance is restored: well inside the verifier's tolerance, and well above rounding. */
    final double toleranceMw;

    private final Map<String, Series> availableMw;

    GeneLayout(DispatchCase problem) {
        PowerSystem system = problem.system();
        periods = problem.periods();
        hours = system.periodHours();
        firstChp = system.thermalUnits().size();
        firstHeat = firstChp + system.chpUnits().size();
        firstBoiler = firstHeat + system.chpUnits().size();
        firstFleet = firstBoiler + system.boilers().size();
        width = firstFleet + problem.fleets().size();
        lower = new double[periods * width];
        upper = new double[lower.length];
        rise = new double[lower.length];
        fall = new double[lower.length];
        off = new boolean[lower.length];
        availableMw = problem.forecast().availableMw();

        int column = 0;
        for (ThermalUnit unit : system.thermalUnits()) {
            range(column, unit.id(), unit.minMw(), unit.maxMw(), true);
            ramps(column, unit.rampUpMwPerHour(), unit.rampDownMwPerHour());
            start(column, unit.initialMw(), unit.prohibitedZones());
            descendInTime(column++, unit.prohibitedZones());
        }
        for (ChpUnit unit : system.chpUnits()) {
            var power =
                    unit.region().stream().mapToDouble(ChpUnit.Corner::powerMw).summaryStatistics();
            range(column, unit.id(), power.getMin(), power.getMax(), true);
            ramps(column, unit.rampUpMwPerHour(), unit.rampDownMwPerHour());
            start(column, unit.initialMw(), List.of());
            descendInTime(column++, List.of());
        }
        for (ChpUnit unit : system.chpUnits()) {
            var heat =
                    unit.region().stream().mapToDouble(ChpUnit.Corner::heatMw).summaryStatistics();
            range(column++, unit.id(), heat.getMin(), heat.getMax(), false);
        }
        for (Boiler boiler : system.boilers()) {
            range(column++, boiler.id(), boiler.minMw(), boiler.maxMw(), true);
        }
        for (Fleet fleet : problem.fleets()) {
            for (int t = 0; t < periods; t++) {
                lower[t * width + column] = 0 - fleet.maxDischargeMw().at(t);
                upper[t * width + column] = fleet.maxChargeMw().at(t);
            }
            column++;
        }
        double largestMw = Arrays.stream(upper).max().orElse(0);
        toleranceMw = BALANCE_TOLERANCE * (largestMw > 0 ? Math.min(1, largestMw) : 1);
    }

    /** The nearest value in a range; its lower end for NaN. */
    static double clamp(double value, double low, double high) {
        return value > high ? high : value >= low ? value : low;
    }

    private void range(int column, String id, double minMw, double maxMw, boolean derates) {
        for (int t = 0; t < periods; t++) {
            int gene = t * width + column;
            off[gene] = available(id, t) == 0;
            if (!off[gene]) {
                lower[gene] = minMw;
                upper[gene] = derates ? Math.min(maxMw, available(id, t)) : maxMw;
            }
        }
    }

    private void ramps(int column, double upMwPerHour, double downMwPerHour) {
        for (int gene = column; gene < off.length; gene += width) {
            boolean switched = off[gene] || (gene >= width && off[gene - width]);
            rise[gene] = switched ? NO_LIMIT : upMwPerHour * hours;
            fall[gene] = switched ? NO_LIMIT : downMwPerHour * hours;
        }
    }

    /** Ramps give way where the measured output leaves no other way into the unit's range, and by just enough. */
    private void start(int column, @Nullable Double initialMw, List<ThermalUnit.Zone> zones) {
        if (initialMw == null || off[column]) {
            return;
        }
        double lowestMw = initialMw;
        for (int gene = column; gene < off.length && !off[gene]; gene += width) {
            double ramp = fall[gene];
            fall[gene] = Math.max(ramp, lowestMw - upper[gene]);
            lowestMw = clamp(lowestMw - ramp, lower[gene], upper[gene]);
        }
        double edgeMw = initialMw;
        for (ThermalUnit.Zone zone : zones) {
            if (zone.fromMw() < initialMw && initialMw < zone.toMw()) {
                edgeMw = initialMw - zone.fromMw() <= zone.toMw() - initialMw ? zone.fromMw() : zone.toMw();
            }
        }
        upper[column] = clamp(Math.max(initialMw + rise[column], edgeMw), lower[column], upper[column]);
        lower[column] = clamp(Math.min(initialMw - fall[column], edgeMw), lower[column], upper[column]);
    }

    /** Lowers each period's maximum to an allowed output from which the next period's can be reached. */
    private void descendInTime(int column, List<ThermalUnit.Zone> zones) {
        double reachMw = NO_LIMIT;
        for (int gene = (periods - 1) * width + column; gene >= 0; gene -= width) {
            double mostMw = Math.min(upper[gene], reachMw);
            for (ThermalUnit.Zone zone : zones) {
                if (zone.fromMw() < mostMw && mostMw < zone.toMw()) {
                    mostMw = zone.fromMw();
                }
            }
            upper[gene] = Math.max(lower[gene], mostMw);
            reachMw = upper[gene] + fall[gene];
        }
    }

    private double available(String id, int period) {
        Series limit = availableMw.get(id);
        return limit == null ? NO_LIMIT : limit.at(period);
    }
}
