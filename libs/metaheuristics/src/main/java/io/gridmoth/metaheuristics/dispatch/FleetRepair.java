package io.gridmoth.metaheuristics.dispatch;

import io.gridmoth.model.Fleet;
import io.gridmoth.model.Series;
import java.util.Arrays;
import java.util.Objects;
import java.util.random.RandomGenerator;

/** Brings one fleet's power within its limits of power and energy. */
final class FleetRepair {
    private final GeneLayout layout;
    private final int column;
    private final double storedPerMw;
    private final double drawnPerMw;
    private final double initialMwh;
    private final double toleranceMwh;
    private final double[] drivingMwh;

    /** What the day's charging must add in all; NaN if the final energy is free. */
    private final double requiredMwh;

    /** The energies at each period's end from which every later limit can still be kept. */
    private final double[] leastMwh;

    private final double[] mostMwh;
    private final RandomOrder randomOrder;

    FleetRepair(Fleet fleet, GeneLayout layout, int column) {
        this.layout = layout;
        this.column = column;
        int periods = layout.periods;
        storedPerMw = layout.hours * fleet.chargeEfficiency();
        drawnPerMw = layout.hours / fleet.dischargeEfficiency();
        toleranceMwh = layout.toleranceMw / 10;
        initialMwh = fleet.initialEnergyMwh();
        drivingMwh = fleet.drivingMwh().toArray(periods);
        randomOrder = new RandomOrder(periods);
        leastMwh = Objects.requireNonNullElse(fleet.minEnergyMwh(), Series.constant(Double.NEGATIVE_INFINITY))
                .toArray(periods);
        mostMwh = Objects.requireNonNullElse(fleet.maxEnergyMwh(), Series.constant(Double.POSITIVE_INFINITY))
                .toArray(periods);
        Double last = fleet.finalEnergyMwh();
        requiredMwh = last == null
                ? Double.NaN
                : last - initialMwh + Arrays.stream(drivingMwh).sum();
        if (last != null) {
            leastMwh[periods - 1] = last;
            mostMwh[periods - 1] = last;
        }
        for (int t = periods - 1; t > 0; t--) {
            leastMwh[t - 1] = Math.max(leastMwh[t - 1], leastMwh[t] + drivingMwh[t] - gain(layout.upper[gene(t)]));
            mostMwh[t - 1] = Math.min(mostMwh[t - 1], mostMwh[t] + drivingMwh[t] - gain(layout.lower[gene(t)]));
        }
    }

    /** Leaves genes that keep every limit as they are. A fleet outside its limits heads for them at full power. */
    void repair(double[] genes, RandomGenerator random) {
        double missing = requiredMwh;
        for (int t = 0; t < layout.periods; t++) {
            int gene = gene(t);
            genes[gene] = GeneLayout.clamp(genes[gene], layout.lower[gene], layout.upper[gene]);
            missing -= gain(genes[gene]);
        }
        // Periods in random order make up the day's energy; left to the pass below, it would all fall on the last.
        for (int drawn = 0; drawn < layout.periods && Math.abs(missing) > toleranceMwh; drawn++) {
            missing -= add(genes, gene(randomOrder.draw(drawn, random)), missing);
        }
        double energy = initialMwh;
        for (int t = 0; t < layout.periods; t++) {
            energy += gain(genes[gene(t)]) - drivingMwh[t];
            double correction = GeneLayout.clamp(energy, leastMwh[t], mostMwh[t]) - energy;
            if (Math.abs(correction) > toleranceMwh) {
                energy += add(genes, gene(t), correction);
            }
        }
    }

    /** Stores as much more energy as the power limits allow, and returns how much that is. */
    private double add(double[] genes, int gene, double mwh) {
        double before = gain(genes[gene]);
        double wanted = before + mwh;
        genes[gene] = GeneLayout.clamp(
                wanted / (wanted > 0 ? storedPerMw : drawnPerMw), layout.lower[gene], layout.upper[gene]);
        return gain(genes[gene]) - before;
    }

    private double gain(double mw) {
        return mw * (mw > 0 ? storedPerMw : drawnPerMw);
    }

    private int gene(int period) {
        return period * layout.width + column;
    }
}
