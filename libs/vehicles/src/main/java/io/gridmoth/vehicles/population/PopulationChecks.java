package io.gridmoth.vehicles.population;

import static io.gridmoth.model.Numbers.plain;

import io.gridmoth.model.Fault;
import io.gridmoth.model.InvalidInputException;
import io.gridmoth.model.Series;
import io.gridmoth.vehicles.DayGrid;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a population's figures must keep to. */
final class PopulationChecks {
    private final List<Fault> faults = new ArrayList<>();

    private PopulationChecks() {}

    static List<Fault> ofFigures(Population cars) {
        PopulationChecks checks = new PopulationChecks();
        checks.range("vehicles", (double) cars.vehicles(), 1, 1e9);
        checks.range("batteryKwh", cars.batteryKwh(), 0.1, 10_000);
        checks.range("chargerKw", cars.chargerKw(), 0.01, 5_000);
        checks.range("dailyDrivingKwh", cars.dailyDrivingKwh(), 0, 10_000);
        Arrays.stream(cars.pluggedInShare().toArray(cars.pluggedInShare().length()))
                .filter(share -> !(share >= 0 && share <= 1))
                .limit(1)
                .forEach(share -> checks.range("pluggedInShare", share, 0, 1));
        checks.range("dischargeShare", cars.dischargeShare(), 0, 1);
        checks.range("chargeEfficiency", cars.chargeEfficiency(), 0.1, 1);
        checks.range("dischargeEfficiency", cars.dischargeEfficiency(), 0.1, 1);
        checks.range("maxSoc", cars.maxSoc(), 0, 1);
        checks.range("minSoc", cars.minSoc(), 0, cars.maxSoc());
        checks.range("initialSoc", cars.initialSoc(), cars.minSoc(), cars.maxSoc());
        checks.range("readyByHour", cars.readyByHour(), 1, 23);
        checks.range("homeHour", cars.homeHour(), 0, 24);
        checks.range("peakMw", cars.peakMw(), 0, 1e7);
        if (cars.mode() == ChargingMode.PEAK_SHAVING && cars.peakMw() == null) {
            checks.fault("peakMw", "is missing. Peak shaving needs the load to cut down to.");
        }
        if (cars.mode() == ChargingMode.PEAK_SHAVING && cars.dischargeShare() == 0) {
            checks.fault("dischargeShare", "is 0, but peak shaving needs vehicles that allow discharge.");
        }
        return checks.faults;
    }

    static void require(Population cars, DayGrid grid) {
        List<Fault> faults = ofFigures(cars);
        double hours = grid.periods() * grid.periodHours();
        Series plugged = cars.pluggedInShare();
        if (hours < 22 || hours > 26) {
            faults.add(new Fault("population", "describes whole days, but the horizon is " + plain(hours) + " hours."));
        } else if (!plugged.isConstant() && plugged.length() != grid.periods()) {
            faults.add(new Fault(
                    "population.pluggedInShare",
                    "has " + plugged.length() + " values, but the day has " + grid.periods() + " periods."));
        } else if (faults.isEmpty()) {
            double mostMwh = Arrays.stream(cars.chargersMw(grid)).sum() * grid.periodHours() * cars.chargeEfficiency();
            if (mostMwh < cars.drivingMwh()) {
                faults.add(new Fault(
                        "population.dailyDrivingKwh",
                        "the vehicles use " + plain(cars.drivingMwh())
                                + " MWh a day, but the plugged-in chargers can put back only " + plain(mostMwh)
                                + " MWh."));
            }
        }
        if (!faults.isEmpty()) {
            throw new InvalidInputException(faults);
        }
    }

    private void range(String field, @Nullable Double value, double low, double high) {
        if (value != null && !(value >= low && value <= high)) {
            fault(
                    field,
                    plain(value) + " is outside " + plain(low) + " to " + plain(high) + "."
                            + (high <= 1 && value > 1 && value <= 100 ? " Is it a percentage?" : ""));
        }
    }

    private void fault(String field, String message) {
        faults.add(new Fault("population." + field, message));
    }
}
