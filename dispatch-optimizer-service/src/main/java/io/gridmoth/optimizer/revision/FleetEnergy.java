package io.gridmoth.optimizer.revision;

import io.gridmoth.model.Dispatch;
import io.gridmoth.model.Finding;
import io.gridmoth.model.Fleet;
import io.gridmoth.model.Message;
import io.gridmoth.model.Series;
import io.gridmoth.model.verify.Verifier;
import java.util.List;
import java.util.Objects;

/** The energy of a fleet that is a single store. */
final class FleetEnergy {
    private FleetEnergy() {}

    /** The energy at the first {@code periods + 1} boundaries. A fleet without a row is idle. */
    static double[] path(Fleet fleet, Dispatch dispatch, int periods, double hours) {
        Series mw = dispatch.fleetMw().getOrDefault(fleet.id(), Series.ZERO);
        double[] energy = new double[periods + 1];
        energy[0] = fleet.initialEnergyMwh();
        for (int t = 0; t < periods; t++) {
            energy[t + 1] = energy[t] + change(fleet, t, mw.at(t), hours);
        }
        return energy;
    }

    /** The fleet with each energy limit that it cannot reach moved to the nearest that it can, and a finding if so. */
    static Fleet reachable(Fleet fleet, int periods, double hours, List<Finding> findings) {
        Series floor = fleet.minEnergyMwh();
        Series ceiling = fleet.maxEnergyMwh();
        double[] least = Objects.requireNonNullElse(floor, Series.constant(Double.NEGATIVE_INFINITY))
                .toArray(periods);
        double[] most = Objects.requireNonNullElse(ceiling, Series.constant(Double.POSITIVE_INFINITY))
                .toArray(periods);
        Move largest = new Move("", 0, 0, 0);
        double low = fleet.initialEnergyMwh();
        double high = low;
        for (int t = 0; t < periods; t++) {
            low += change(fleet, t, -fleet.maxDischargeMw().at(t), hours);
            high += change(fleet, t, fleet.maxChargeMw().at(t), hours);
            largest = largest.or(new Move("minimum", t, least[t], Math.min(least[t], high)))
                    .or(new Move("maximum", t, most[t], Math.max(most[t], low)));
            least[t] = Math.min(least[t], high);
            most[t] = Math.max(most[t], low);
            low = Math.max(low, least[t]);
            high = Math.min(high, most[t]);
        }
        Double last = fleet.finalEnergyMwh();
        if (last != null) {
            double nearest = Math.max(low, Math.min(high, last));
            largest = largest.or(new Move("final", periods - 1, last, nearest));
            last = nearest;
        }
        if (largest.size() == 0) {
            return fleet;
        }
        if (largest.size() > 10 * Verifier.TOLERANCE_MW) {
            findings.add(largest.finding(fleet));
        }
        return fleet.toBuilder()
                .minEnergyMwh(floor == null ? null : Series.of(least))
                .maxEnergyMwh(ceiling == null ? null : Series.of(most))
                .finalEnergyMwh(last)
                .build();
    }

    private static double change(Fleet fleet, int period, double mw, double hours) {
        double storedMw = mw > 0 ? mw * fleet.chargeEfficiency() : mw / fleet.dischargeEfficiency();
        return storedMw * hours - fleet.drivingMwh().at(period);
    }

    private record Move(String limit, int period, double fromMwh, double toMwh) {
        double size() {
            return fromMwh == toMwh ? 0 : Math.abs(toMwh - fromMwh);
        }

        Move or(Move other) {
            return other.size() > size() ? other : this;
        }

        Finding finding(Fleet fleet) {
            return new Finding(
                    "FLEET_LIMIT_OUT_OF_REACH",
                    period,
                    Message.of(
                            "From {}, {} cannot keep its {} energy of {} at the end of {}. The schedule keeps to the"
                                    + " nearest that it can reach, {}.",
                            Message.mwh(fleet.initialEnergyMwh()),
                            fleet.id(),
                            limit,
                            Message.mwh(fromMwh),
                            Message.period(period),
                            Message.mwh(toMwh)));
        }
    }
}
