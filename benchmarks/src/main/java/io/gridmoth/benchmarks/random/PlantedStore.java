package io.gridmoth.benchmarks.random;

import io.gridmoth.model.Fleet;
import io.gridmoth.model.Series;
import java.util.Arrays;

/** A random store, with limits drawn around a random use of it. */
record PlantedStore(Fleet fleet, Series powerMw, Series reserveMw) {
    private static final double INITIAL_MWH = 60;

    static PlantedStore draw(Draws draws, String id, int periods, double hours, boolean givesReserve) {
        double chargeEfficiency = draws.oneOf(1, 0.9, 0.8);
        double dischargeEfficiency = draws.chance(0.6) ? chargeEfficiency : 0.85;
        Series charge = powerLimit(draws, periods);
        Series discharge = draws.chance(0.25) ? Series.ZERO : powerLimit(draws, periods);
        Series driving = draws.chance(0.6) ? Series.ZERO : Draws.series(periods, t -> hours * draws.between(0, 3));
        // For so many periods it is still outside its limits, and heads for them at full power.
        int outside = draws.chance(0.2) ? draws.count(1, periods) : 0;
        boolean under = draws.chance(0.6);
        Series mw = Draws.series(
                periods,
                t -> t >= outside ? draws.mw(-discharge.at(t), charge.at(t)) : under ? charge.at(t) : -discharge.at(t));
        double[] energy = new double[periods + 1];
        energy[0] = INITIAL_MWH;
        for (int t = 0; t < periods; t++) {
            double efficiency = mw.at(t) > 0 ? chargeEfficiency : 1 / dischargeEfficiency;
            energy[t + 1] = energy[t] + hours * mw.at(t) * efficiency - driving.at(t);
        }
        double[] least = new double[periods];
        double[] most = new double[periods];
        energyLimits(draws, energy, hours, outside, under, least, most);
        boolean hasLeast = outside > 0 || draws.chance(0.85);
        Series mostReserve = givesReserve ? powerLimit(draws, periods) : Series.ZERO;
        Fleet fleet = new Fleet(
                id,
                charge,
                discharge,
                driving,
                hasLeast ? Series.of(least) : null,
                outside > 0 || draws.chance(0.85) ? Series.of(most) : null,
                chargeEfficiency,
                dischargeEfficiency,
                INITIAL_MWH,
                outside < periods && draws.chance(0.4) ? Double.valueOf(energy[periods]) : null);
        Series reserve = Draws.series(periods, t -> {
            double neededMwh = hasLeast ? least[t] - energy[t] + driving.at(t) : Double.NEGATIVE_INFINITY;
            double lowestMw = neededMwh / hours * (neededMwh > 0 ? 1 / chargeEfficiency : dischargeEfficiency);
            return Math.max(0, Math.min(mostReserve.at(t), mw.at(t) - Math.max(lowestMw, -discharge.at(t))));
        });
        return new PlantedStore(fleet.toBuilder().maxReserveMw(mostReserve).build(), mw, reserve);
    }

    private static Series powerLimit(Draws draws, int periods) {
        return draws.chance(0.6) ? Series.constant(draws.mw(5, 40)) : Draws.series(periods, t -> draws.mw(0, 30));
    }

    /** The same limits all day, as a battery's, or limits that follow the energy, as vehicles'. */
    private static void energyLimits(
            Draws draws, double[] energy, double hours, int outside, boolean under, double[] least, double[] most) {
        if (draws.chance(0.5)) {
            Arrays.fill(least, Arrays.stream(energy).min().orElseThrow() - hours * draws.between(0, 20));
            Arrays.fill(most, Arrays.stream(energy).max().orElseThrow() + hours * draws.between(0, 20));
        } else {
            Arrays.setAll(least, t -> energy[t + 1] - hours * draws.between(0, 20));
            Arrays.setAll(most, t -> energy[t + 1] + hours * draws.between(0, 20));
        }
        double margin = hours * draws.uniform(1, 10);
        double low = under
                ? Arrays.stream(energy, 0, outside + 1).max().orElseThrow() + margin
                : Arrays.stream(energy, 0, outside + 1).min().orElseThrow() - 2 * margin;
        Arrays.fill(least, 0, outside, low);
        Arrays.fill(most, 0, outside, low + margin);
    }
}
