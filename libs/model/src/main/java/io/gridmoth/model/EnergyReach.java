package io.gridmoth.model;

/**
 * The energies at each period boundary from which, and to which, a store can move within all its limits. Where a limit
 * is out of reach, the range closes on the nearest energy, which is that of a store heading for it at full power.
 */
final class EnergyReach {
    private final double[] least;
    private final double[] most;

    EnergyReach(Fleet store, int periods, double hours) {
        least = new double[periods + 1];
        most = new double[periods + 1];
        least[0] = store.initialEnergyMwh();
        most[0] = store.initialEnergyMwh();
        Series floor = store.minEnergyMwh();
        Series ceiling = store.maxEnergyMwh();
        for (int t = 0; t < periods; t++) {
            least[t + 1] = least[t] + change(store, t, -store.maxDischargeMw().at(t), hours);
            most[t + 1] = most[t] + change(store, t, store.maxChargeMw().at(t), hours);
            narrow(t + 1, floor == null ? least[t + 1] : floor.at(t), ceiling == null ? most[t + 1] : ceiling.at(t));
        }
        Double last = store.finalEnergyMwh();
        if (last != null) {
            narrow(periods, last, last);
        }
        for (int t = periods - 1; t > 0; t--) {
            narrow(
                    t,
                    least[t + 1] - change(store, t, store.maxChargeMw().at(t), hours),
                    most[t + 1] - change(store, t, -store.maxDischargeMw().at(t), hours));
        }
    }

    static double change(Fleet store, int period, double mw, double hours) {
        double storedMw = mw > 0 ? mw * store.chargeEfficiency() : mw / store.dischargeEfficiency();
        return storedMw * hours - store.drivingMwh().at(period);
    }

    /**
     * The store with its minimum raised, in each period, to the energy from which it can still meet its later minimums
     * and its final energy. That rules out no schedule, but it does limit the reserve.
     */
    static Fleet withLaterNeeds(Fleet store, int periods, double hours) {
        Series floor = store.minEnergyMwh();
        Double last = store.finalEnergyMwh();
        if (floor == null && last == null) {
            return store;
        }
        EnergyReach reach = new EnergyReach(store, periods, hours);
        double[] needMwh = new double[periods];
        double laterMwh = last == null ? Double.NEGATIVE_INFINITY : last;
        for (int t = periods - 1; t >= 0; t--) {
            needMwh[t] = Math.min(reach.least(t + 1), floor == null ? laterMwh : Math.max(laterMwh, floor.at(t)));
            laterMwh = needMwh[t] - change(store, t, store.maxChargeMw().at(t), hours);
        }
        return store.toBuilder().minEnergyMwh(Series.of(needMwh)).build();
    }

    double least(int boundary) {
        return least[boundary];
    }

    double most(int boundary) {
        return most[boundary];
    }

    double nearest(int boundary, double energyMwh) {
        return Math.max(least[boundary], Math.min(most[boundary], energyMwh));
    }

    /** Rounding cannot empty the range, since both new ends are taken from within the old one. */
    private void narrow(int boundary, double low, double high) {
        least[boundary] = nearest(boundary, low);
        most[boundary] = nearest(boundary, high);
    }
}
