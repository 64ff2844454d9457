package io.gridmoth.model.validation;

import static io.gridmoth.model.Numbers.plain;

import io.gridmoth.model.Boiler;
import io.gridmoth.model.ChpUnit;
import io.gridmoth.model.Forecast;
import io.gridmoth.model.Network;
import io.gridmoth.model.PowerSystem;
import io.gridmoth.model.Series;
import io.gridmoth.model.ThermalUnit;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;

/** The rules that join a forecast to its system: known ids, and an allowed output for every unit that is on. */
final class AvailabilityRules {
    private static final double SLACK_MW = 1e-9;
    private static final Series UNLIMITED = Series.constant(Double.POSITIVE_INFINITY);
    private static final int SUGGESTIONS = 10;

    private AvailabilityRules() {}

    static void check(Place place, Forecast forecast, PowerSystem system, int periods) {
        Map<String, Double> lowestMw = lowestOutputs(system);
        for (int i = 0; i < forecast.renewables().size(); i++) {
            String id = forecast.renewables().get(i).id();
            if (lowestMw.containsKey(id)) {
                place.field("renewables")
                        .item(i)
                        .field("id")
                        .of(id)
                        .fault(Faults.quote(id) + " is a duplicate: it is also the id of one of the system's units.");
            }
        }
        Network network = system.network();
        Set<String> limited = new LinkedHashSet<>(lowestMw.keySet());
        if (network != null) {
            NetworkForecastRules.check(place, forecast, network, periods);
            network.lines().forEach(line -> limited.add(line.id()));
            network.links().forEach(link -> limited.add(link.id()));
        }
        known(
                place.field("availableMw"),
                forecast.availableMw().keySet(),
                limited,
                network == null ? "unit" : "unit, line or link");
        known(place.field("mustRun"), forecast.mustRun().keySet(), lowestMw.keySet(), "unit");
        forecast.availableMw()
                .forEach((id, mw) -> offOrEnough(
                        place.field("availableMw").field(Faults.brief(id)), mw, lowestMw.getOrDefault(id, 0.0)));
        Place units = Place.root(place.faults()).field("system").field("thermalUnits");
        for (int i = 0; i < system.thermalUnits().size(); i++) {
            ThermalUnit unit = system.thermalUnits().get(i);
            Series available = forecast.availableMw().getOrDefault(unit.id(), UNLIMITED);
            if (!unit.prohibitedZones().isEmpty() && (available.isConstant() || available.length() == periods)) {
                pathAroundZones(units.item(i).of(unit.id()), unit, available, periods, system.periodHours());
            }
        }
    }

    /** Every unit's id, with the least that it can give while it is on. */
    static Map<String, Double> lowestOutputs(PowerSystem system) {
        Map<String, Double> lowestMw = new LinkedHashMap<>();
        for (ThermalUnit unit : system.thermalUnits()) {
            lowestMw.put(unit.id(), SystemRules.lowestAllowedMw(unit));
        }
        for (ChpUnit unit : system.chpUnits()) {
            lowestMw.put(
                    unit.id(),
                    unit.region().stream()
                            .mapToDouble(ChpUnit.Corner::powerMw)
                            .min()
                            .orElse(0));
        }
        for (Boiler boiler : system.boilers()) {
            lowestMw.put(boiler.id(), boiler.minMw());
        }
        return lowestMw;
    }

    private static void known(Place table, Set<String> ids, Set<String> known, String kind) {
        int unknown = 0;
        for (String id : ids) {
            if (!known.contains(id)) {
                table.field(Faults.brief(id))
                        .fault("the system has no " + kind + " " + Faults.quote(id) + "."
                                + (unknown++ < SUGGESTIONS ? Names.suggestion(id, known) : ""));
            }
        }
    }

    private static void offOrEnough(Place place, Series available, double lowestMw) {
        for (int t = 0; t < available.length(); t++) {
            if (available.at(t) > 0 && available.at(t) < lowestMw) {
                place.period(available, t)
                        .fault(plain(available.at(t)) + " is below the unit's lowest output of " + plain(lowestMw)
                                + " MW (minMw). Give 0 to switch it off.");
                return;
            }
        }
    }

    /**
     * Only upper limits change with time, so a unit has a path if its lowest one keeps them. Stopping is no way out:
     * a unit that is within one ramp of its minimum can also go there.
     */
    private static void pathAroundZones(Place place, ThermalUnit unit, Series available, int periods, double hours) {
        double lowestMw = SystemRules.lowestAllowedMw(unit);
        if (unit.commitment() != null) {
            double rampMw = Math.min(unit.rampUpMwPerHour(), unit.rampDownMwPerHour()) * hours;
            if (lowestMw > unit.minMw() + rampMw + SLACK_MW) {
                place.field("prohibitedZones")
                        .fault("leave no output within one ramp of minMw " + plain(unit.minMw())
                                + ", where a run begins and ends. Raise minMw to " + plain(lowestMw) + ".");
                return;
            }
        }
        Double initialMw = unit.initialMw();
        if (initialMw == null || (unit.commitment() != null && !Boolean.TRUE.equals(unit.initialState()))) {
            return;
        }
        RampLimits ramps = RampLimits.of(unit, available, periods, hours);
        double mw = initialMw;
        for (int t = 0; t < periods && available.at(t) != 0; t++) {
            double topMw = Math.min(unit.maxMw(), available.at(t));
            double nextMw = SystemRules.lowestAllowedMw(unit, mw - ramps.fallMw(t) - SLACK_MW / periods);
            // A limit under the lowest output has a fault of its own.
            if (lowestMw <= topMw && nextMw > Math.min(topMw, mw + ramps.riseMw(t)) + SLACK_MW) {
                place.field("initialMw")
                        .fault("from " + plain(initialMw) + " MW the ramps reach no output outside the prohibited zones"
                                + (topMw < unit.maxMw() ? " and within availableMw " + plain(topMw) : "")
                                + " in period " + (t + 1) + ".");
                return;
            }
            mw = nextMw;
        }
    }
}
