package io.gridmoth.vehicles.population;

import io.gridmoth.model.InvalidInputException;
import io.gridmoth.model.Numbers;
import io.gridmoth.vehicles.DayGrid;
import java.util.Arrays;

/** Fixed profiles of a population's power, in MW. */
final class Profiles {
    // Per cent of the day's charging in each hour from midnight: Mei, Wu, Zhang and Liu (2019), Table 3.
    private static final double[] EPRI = {
        10, 10, 9.5, 7, 5, 3, 1, 0.3, 0.3, 1.3, 2.1, 2.1, 2.1, 2.1, 2.1, 1, 0.5, 0.5, 1.6, 3.6, 5.4, 9.5, 10, 10
    };
    private static final double[] OFF_PEAK = {
        18.5, 18.5, 9, 9, 4, 4, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 18.5, 18.5
    };
    private static final double[] PEAK = {
        0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 18.5, 18.5, 18.5, 18.5, 9, 9, 4, 4, 0, 0, 0, 0
    };
    private static final double[] RANDOM = {
        5.7, 4.9, 4.8, 2.4, 2.6, 9.7, 8.7, 4.8, 1.1, 3.2, 2.1, 5.7, 3.8, 2.2, 2.1, 6.1, 3.2, 2.2, 2.8, 2.2, 5.5, 2.5,
        3.5, 8.2
    };

    private static final int BISECTIONS = 100;

    private final Population cars;
    private final DayGrid grid;
    private final double[] chargersMw;

    /** The day's charging as a sum of the periods' powers. */
    private final double needMw;

    Profiles(Population cars, DayGrid grid) {
        this.cars = cars;
        this.grid = grid;
        chargersMw = cars.chargersMw(grid);
        needMw = cars.drivingMwh() / cars.chargeEfficiency() / grid.periodHours();
    }

    /** What is left at midnight is drawn in the first hours, as the day before would have left it. */
    double[] uncontrolled() {
        int periods = grid.periods();
        int home = Population.firstPeriodFrom(cars.homeHour(), grid);
        double[] mw = new double[periods];
        double left = needMw;
        for (int i = 0; i < periods; i++) {
            int t = (home + i) % periods;
            mw[t] = Math.min(left, chargersMw[t]);
            left -= mw[t];
        }
        return mw;
    }

    double[] byTheClock(ChargingMode mode) {
        double[] percent = switch (mode) {
            case EPRI -> EPRI;
            case OFF_PEAK -> OFF_PEAK;
            case PEAK -> PEAK;
            default -> RANDOM;
        };
        double[] weight = new double[grid.periods()];
        Arrays.setAll(weight, t -> percent[(int) grid.clockHour(t)]);
        double total = sum(weight);
        double[] mw = Arrays.stream(weight).map(share -> needMw * share / total).toArray();
        for (int t = 0; t < mw.length; t++) {
            if (mw[t] > chargersMw[t] * (1 + 1e-9)) {
                throw new InvalidInputException(
                        "population.mode",
                        mode.label() + " draws " + Numbers.plain(mw[t])
                                + " MW in period " + (t + 1) + ", but the plugged-in chargers have "
                                + Numbers.plain(chargersMw[t])
                                + " MW. Raise pluggedInShare or chargerKw.");
            }
        }
        return mw;
    }

    double[] waterFilling(double[] netLoadMw) {
        return fill(netLoadMw, new double[netLoadMw.length]);
    }

    /** Where the batteries or the chargers cannot reach the peak that is asked for, the lowest that they can. */
    double[] peakShaving(double[] netLoadMw, double peakMw) {
        double low = peakMw;
        double high = Math.max(peakMw, Arrays.stream(netLoadMw).max().orElseThrow());
        if (batteriesHold(shave(netLoadMw, low)) && staysBelow(netLoadMw, low)) {
            high = low;
        }
        for (int i = 0; i < BISECTIONS; i++) {
            double middle = (low + high) / 2;
            if (batteriesHold(shave(netLoadMw, middle)) && staysBelow(netLoadMw, middle)) {
                high = middle;
            } else {
                low = middle;
            }
        }
        return fill(netLoadMw, shave(netLoadMw, high));
    }

    private double[] shave(double[] netLoadMw, double levelMw) {
        double[] mw = new double[netLoadMw.length];
        Arrays.setAll(mw, t -> Math.max(0, Math.min(netLoadMw[t] - levelMw, cars.dischargeShare() * chargersMw[t])));
        return mw;
    }

    /** The valleys must hold the energy below the level, or refilling would make a new peak. */
    private boolean staysBelow(double[] netLoadMw, double levelMw) {
        double[] givenMw = shave(netLoadMw, levelMw);
        return sum(pour(netLoadMw, givenMw, levelMw)) >= needMw + refillMw(givenMw);
    }

    private boolean batteriesHold(double[] givenMw) {
        double usableMwh = cars.dischargeShare() * cars.capacityMwh() * (cars.maxSoc() - cars.minSoc());
        return sum(givenMw) * grid.periodHours() / cars.dischargeEfficiency() <= usableMwh;
    }

    private double refillMw(double[] givenMw) {
        return sum(givenMw) / (cars.chargeEfficiency() * cars.dischargeEfficiency());
    }

    private double[] fill(double[] netLoadMw, double[] givenMw) {
        double wantedMw = needMw + refillMw(givenMw);
        double low = Arrays.stream(netLoadMw).min().orElseThrow();
        double high = Arrays.stream(netLoadMw).max().orElseThrow() + wantedMw;
        for (int i = 0; i < BISECTIONS; i++) {
            double middle = (low + high) / 2;
            if (sum(pour(netLoadMw, givenMw, middle)) < wantedMw) {
                low = middle;
            } else {
                high = middle;
            }
        }
        double[] mw = pour(netLoadMw, givenMw, high);
        Arrays.setAll(mw, t -> mw[t] - givenMw[t]);
        return mw;
    }

    private double[] pour(double[] netLoadMw, double[] givenMw, double levelMw) {
        double[] mw = new double[netLoadMw.length];
        Arrays.setAll(mw, t -> givenMw[t] > 0 ? 0 : Math.max(0, Math.min(levelMw - netLoadMw[t], chargersMw[t])));
        return mw;
    }

    private static double sum(double[] values) {
        return Arrays.stream(values).sum();
    }
}
