package io.gridmoth.vehicles.population;

import io.gridmoth.model.Fault;
import io.gridmoth.model.Fleet;
import io.gridmoth.model.FleetGroups;
import io.gridmoth.model.Forecast;
import io.gridmoth.model.Series;
import io.gridmoth.vehicles.DayGrid;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A day of many like vehicles. States of charge are shares of the battery, and hours are clock times.
 *
 * @param pluggedInShare the share that is at a charger in each period
 * @param dischargeShare the share that allows discharge
 * @param initialSoc the mean state at the day's start and end; null to have it chosen
 * @param dailyDrivingKwh what one vehicle takes from its battery in a day
 * @param readyByHour when every battery is at {@code maxSoc} and driving begins; null for no such hour
 * @param homeHour when uncontrolled charging begins
 * @param peakMw the net load that peak shaving cuts down to
 */
public record Population(
        long vehicles,
        double batteryKwh,
        double chargerKw,
        double dailyDrivingKwh,
        Series pluggedInShare,
        double dischargeShare,
        double chargeEfficiency,
        double dischargeEfficiency,
        double minSoc,
        double maxSoc,
        @Nullable Double initialSoc,
        @Nullable Double readyByHour,
        double homeHour,
        ChargingMode mode,
        @Nullable Double peakMw) {

    public Population withMode(ChargingMode value) {
        return new Population(
                vehicles,
                batteryKwh,
                chargerKw,
                dailyDrivingKwh,
                pluggedInShare,
                dischargeShare,
                chargeEfficiency,
                dischargeEfficiency,
                minSoc,
                maxSoc,
                initialSoc,
                readyByHour,
                homeHour,
                value,
                peakMw);
    }

    /** Whether the fleet depends on the forecast. */
    public boolean followsLoad() {
        return mode == ChargingMode.WATER_FILLING || mode == ChargingMode.PEAK_SHAVING;
    }

    /** What is wrong with these figures on any day, at places that begin with {@code population}. */
    public List<Fault> faults() {
        return PopulationChecks.ofFigures(this);
    }

    /**
     * The population as a fleet. Over several days of 24 hours, it does the same on each.
     *
     * @param forecast of the grid's length; without one, a mode that follows the load sees a flat one
     * @throws InvalidInputException if the figures are wrong, or the chargers cannot do what they ask
     */
    public Fleet fleet(String id, DayGrid grid, @Nullable Forecast forecast) {
        int perDay = 24 * 60 / grid.periodMinutes();
        if (grid.periods() > perDay && grid.periods() % perDay == 0) {
            DayGrid day = new DayGrid(grid.start(), grid.periodMinutes(), perDay);
            List<Fleet> days = IntStream.range(0, grid.periods() / perDay)
                    .mapToObj(d ->
                            fleet(id, day, forecast == null ? null : forecast.slice(d * perDay, (d + 1) * perDay)))
                    .toList();
            return new PopulationDays(perDay, grid.periodHours()).joined(days);
        }
        PopulationChecks.require(this, grid);
        Profiles profiles = new Profiles(this, grid);
        double hours = grid.periodHours();
        Fleet fleet = switch (mode) {
            case OPTIMISED -> optimised(id, grid, dischargeShare);
            case OPTIMISED_CHARGE_ONLY -> optimised(id, grid, 0);
            case UNCONTROLLED -> Fleet.fixed(id, profiles.uncontrolled(), hours);
            case EPRI, OFF_PEAK, PEAK, RANDOM -> Fleet.fixed(id, profiles.byTheClock(mode), hours);
            case WATER_FILLING -> Fleet.fixed(id, profiles.waterFilling(netLoadMw(grid, forecast)), hours);
            case PEAK_SHAVING ->
                Fleet.fixed(id, profiles.peakShaving(netLoadMw(grid, forecast), Objects.requireNonNull(peakMw)), hours);
        };
        return mode == ChargingMode.UNCONTROLLED ? fleet : fleet.withUncontrolledMw(Series.of(profiles.uncontrolled()));
    }

    double capacityMwh() {
        return vehicles * batteryKwh / 1000;
    }

    double drivingMwh() {
        return vehicles * dailyDrivingKwh / 1000;
    }

    double[] chargersMw(DayGrid grid) {
        return Arrays.stream(pluggedInShare.toArray(grid.periods()))
                .map(share -> vehicles * share * chargerKw / 1000)
                .toArray();
    }

    /** The first period that begins at or after a clock time; the number of periods if there is none. */
    static int firstPeriodFrom(double hour, DayGrid grid) {
        return IntStream.range(0, grid.periods())
                .filter(t -> grid.clockHour(t) >= hour)
                .findFirst()
                .orElse(grid.periods());
    }

    /** Two groups where only some allow discharge, so that the others' batteries do not back it. */
    private Fleet optimised(String id, DayGrid grid, double discharging) {
        PopulationStore store = new PopulationStore(this, grid);
        if (discharging == 0 || discharging == 1) {
            return store.part(id, 1, discharging == 1);
        }
        List<Fleet> groups =
                List.of(store.part("two-way", discharging, true), store.part("one-way", 1 - discharging, false));
        return FleetGroups.combine(id, groups, grid.periods(), grid.periodHours());
    }

    private static double[] netLoadMw(DayGrid grid, @Nullable Forecast forecast) {
        double[] mw = new double[grid.periods()];
        if (forecast != null) {
            Arrays.setAll(
                    mw,
                    t -> forecast.loadMw().at(t)
                            - forecast.renewables().stream()
                                    .mapToDouble(plant -> plant.availableMw().at(t))
                                    .sum());
        }
        return mw;
    }
}
