package io.gridmoth.model.validation;

import io.gridmoth.model.DispatchCase;
import io.gridmoth.model.Fleet;
import io.gridmoth.model.Forecast;
import io.gridmoth.model.Objective;
import io.gridmoth.model.PowerSystem;
import io.gridmoth.model.SolverSettings;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;

/**
 * Checks a case, or one of its three inputs. Each method throws an {@link InvalidInputException} with every fault.
 * In a valid case each asset can keep its own limits, though demand may still be out of reach.
 */
public final class CaseValidator {
    private CaseValidator() {}

    public static void validate(DispatchCase problem) {
        Place root = Place.root(new Faults());
        PowerSystem system = problem.system();
        Forecast forecast = problem.forecast();
        Horizon horizon = Horizon.ofLoad(forecast);
        SystemRules.check(root.field("system"), system);
        boolean knownPeriod = system.periodMinutes() > 0;
        if (ForecastRules.check(root.field("forecast"), forecast, horizon)
                && fits(root, system, forecast, FleetRules.stores(problem.fleets()), horizon)) {
            AvailabilityRules.check(root.field("forecast"), forecast, system, horizon.periods());
            if (SystemRules.units(system)
                            + forecast.renewables().size()
                            + forecast.markets().size()
                    == 0) {
                root.field("system").fault("has no units, and the forecast has no renewables and no markets.");
            }
            if (system.network() != null) {
                new KnownBuses(system.network()).place(root.field("fleets"), problem.fleets(), Fleet::id, Fleet::bus);
            }
            Set<String> units = AvailabilityRules.lowestOutputs(system).keySet();
            Map<String, String> ids = new HashMap<>();
            for (int i = 0; i < problem.fleets().size(); i++) {
                Fleet fleet = problem.fleets().get(i);
                Place place = root.field("fleets").item(i).of(fleet.id());
                place.uniqueId(ids);
                FleetRules.reserveId(place, fleet, units);
                if (FleetRules.values(place, fleet, horizon)
                        && knownPeriod
                        && FleetRules.reach(place, fleet, horizon.periods(), system.periodHours())) {
                    FleetRules.connection(place, fleet, horizon.periods(), system.periodHours());
                }
            }
        }
        SystemRules.settings(root, problem.objective(), problem.solver());
        root.faults().throwIfAny();
    }

    public static void validate(PowerSystem system, Objective objective, SolverSettings solver) {
        Place root = Place.root(new Faults());
        SystemRules.check(root.field("system"), system);
        SystemRules.settings(root, objective, solver);
        root.faults().throwIfAny();
    }

    /** Checks a forecast whose system is not known. */
    public static void validate(Forecast forecast) {
        Place root = Place.root(new Faults());
        ForecastRules.check(root, forecast, ForecastRules.horizon(forecast));
        root.faults().throwIfAny();
    }

    /** Checks a forecast for a day of so many periods in a valid system. Its load may be a single number. */
    public static void validate(Forecast forecast, PowerSystem system, int periods) {
        Place root = Place.root(new Faults());
        Horizon horizon = Horizon.ofDay(system, periods);
        if (ForecastRules.check(root, forecast, horizon) && fits(root, system, forecast, 0, horizon)) {
            AvailabilityRules.check(root, forecast, system, periods);
        }
        root.faults().throwIfAny();
    }

    /** Checks a fleet whose system is not known, and so not whether its energy limits are within reach. */
    public static void validate(Fleet fleet) {
        Place root = Place.root(new Faults()).of(fleet.id());
        root.uniqueId(new HashMap<>());
        Horizon horizon = FleetRules.horizon(fleet);
        if (horizon.isWithinLimits(root)) {
            FleetRules.values(root, fleet, horizon);
        }
        root.faults().throwIfAny();
    }

    /**
     * Checks a fleet for a day of so many periods in a valid system. Its groups may need more than its own power limits
     * allow, since vehicles give way before they become part of a case.
     */
    public static void validate(Fleet fleet, PowerSystem system, int periods) {
        Place root = Place.root(new Faults()).of(fleet.id());
        root.uniqueId(new HashMap<>());
        FleetRules.reserveId(
                root, fleet, AvailabilityRules.lowestOutputs(system).keySet());
        if (system.network() != null) {
            new KnownBuses(system.network()).has(root.field("bus"), fleet.bus());
        }
        Horizon horizon = Horizon.ofDay(system, periods);
        if (horizon.isWithinLimits(root) && FleetRules.values(root, fleet, horizon)) {
            FleetRules.reach(root, fleet, periods, system.periodHours());
        }
        root.faults().throwIfAny();
    }

    private static boolean fits(Place root, PowerSystem system, Forecast forecast, int fleets, Horizon horizon) {
        long assets = (long) SystemRules.units(system)
                + forecast.renewables().size()
                + forecast.markets().size()
                + fleets;
        int schedules = 1 + forecast.scenarios().size();
        long values = assets * horizon.periods() * schedules;
        if (assets > Limits.ASSETS) {
            root.fault("There are " + assets + " units, renewables, markets and fleets; the limit is " + Limits.ASSETS
                    + ".");
        } else if (values > Limits.SCHEDULE_VALUES) {
            root.fault(assets + " assets over " + horizon.periods() + " periods"
                    + ForecastRules.forScenarios(schedules) + " make "
                    + values + " values to schedule; the limit is " + Limits.SCHEDULE_VALUES + ".");
        }
        return assets <= Limits.ASSETS
                && values <= Limits.SCHEDULE_VALUES
                && (system.network() == null
                        || NetworkForecastRules.fits(root, system.network(), horizon.periods(), schedules));
    }
}
