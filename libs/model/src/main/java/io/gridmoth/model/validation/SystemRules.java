package io.gridmoth.model.validation;

import static io.gridmoth.model.Numbers.plain;

import io.gridmoth.model.Boiler;
import io.gridmoth.model.ChpUnit;
import io.gridmoth.model.Commitment;
import io.gridmoth.model.CostCurve;
import io.gridmoth.model.EmissionCurve;
import io.gridmoth.model.Losses;
import io.gridmoth.model.Network;
import io.gridmoth.model.Objective;
import io.gridmoth.model.PowerSystem;
import io.gridmoth.model.SolverSettings;
import io.gridmoth.model.ThermalUnit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The rules for plants, losses, the objective and the solver's settings. */
final class SystemRules {
    private static final List<Integer> PERIOD_MINUTES = List.of(5, 10, 15, 30, 60);

    private SystemRules() {}

    static int units(PowerSystem system) {
        return system.thermalUnits().size()
                + system.chpUnits().size()
                + system.boilers().size();
    }

    static void check(Place place, PowerSystem system) {
        if (!PERIOD_MINUTES.contains(system.periodMinutes())) {
            place.field("periodMinutes").fault(system.periodMinutes() + " is not one of 5, 10, 15, 30 and 60.");
        }
        if (!place.atMost(units(system), Limits.ASSETS, "units")) {
            return;
        }
        Map<String, String> ids = new HashMap<>();
        for (int i = 0; i < system.thermalUnits().size(); i++) {
            ThermalUnit unit = system.thermalUnits().get(i);
            thermal(asset(place.field("thermalUnits").item(i), unit.id(), ids), unit);
        }
        for (int i = 0; i < system.chpUnits().size(); i++) {
            ChpUnit unit = system.chpUnits().get(i);
            chp(asset(place.field("chpUnits").item(i), unit.id(), ids), unit);
        }
        for (int i = 0; i < system.boilers().size(); i++) {
            Boiler unit = system.boilers().get(i);
            Place boiler = asset(place.field("boilers").item(i), unit.id(), ids);
            boiler.field("minMw").sign(unit.minMw());
            rangeAndCurves(boiler, unit.minMw(), unit.maxMw(), unit.cost(), unit.emission());
        }
        Losses losses = system.losses();
        if (losses != null) {
            losses(
                    place.field("losses"),
                    losses,
                    system.thermalUnits().size() + system.chpUnits().size());
        }
        Network network = system.network();
        if (network != null) {
            NetworkRules.check(place, system, network, ids);
        }
    }

    static void settings(Place root, Objective objective, SolverSettings solver) {
        Place weights = root.field("objective");
        weights.field("costWeight").nonNegative(objective.costWeight());
        weights.field("emissionWeight").nonNegative(objective.emissionWeight());
        weights.field("fluctuationWeight").nonNegative(objective.fluctuationWeight());
        if (solver.algorithm().isBlank()) {
            root.field("solver").field("algorithm").fault("is empty.");
        }
        root.field("solver").field("lookAheadHours").nonNegative(solver.lookAheadHours());
        double seconds = solver.timeLimitSeconds();
        if (!(seconds > 0 && seconds <= Limits.SOLVER_SECONDS)) {
            root.field("solver")
                    .field("timeLimitSeconds")
                    .fault(plain(seconds) + " must be above 0 and at most " + Limits.SOLVER_SECONDS + ".");
        }
    }

    /** The least output that lies in no prohibited zone; it may exceed the maximum. */
    static double lowestAllowedMw(ThermalUnit unit) {
        return lowestAllowedMw(unit, unit.minMw());
    }

    /** The least output from {@code fromMw} upwards that lies in no prohibited zone; it may exceed the maximum. */
    static double lowestAllowedMw(ThermalUnit unit, double fromMw) {
        double mw = Math.max(unit.minMw(), fromMw);
        List<ThermalUnit.Zone> zones = new ArrayList<>(unit.prohibitedZones());
        if (zones.size() > 1) {
            zones.sort(Comparator.comparingDouble(ThermalUnit.Zone::fromMw));
        }
        for (ThermalUnit.Zone zone : zones) {
            if (zone.fromMw() < mw && mw < zone.toMw()) {
                mw = zone.toMw();
            }
        }
        return mw;
    }

    private static Place asset(Place place, String id, Map<String, String> ids) {
        Place named = place.of(id);
        named.uniqueId(ids);
        return named;
    }

    private static void thermal(Place place, ThermalUnit unit) {
        boolean sound = rangeAndCurves(place, unit.minMw(), unit.maxMw(), unit.cost(), unit.emission());
        ramps(place, unit.rampUpMwPerHour(), unit.rampDownMwPerHour(), unit.initialMw());
        place.field("maxReserveMw").limit(unit.maxReserveMw());
        Commitment commitment = unit.commitment();
        if (commitment != null) {
            CommitmentRules.check(place, unit, commitment);
        }
        Place zones = place.field("prohibitedZones");
        if (!zones.atMost(unit.prohibitedZones().size(), Limits.ZONES_OR_CORNERS, "zones")) {
            return;
        }
        for (int i = 0; i < unit.prohibitedZones().size(); i++) {
            ThermalUnit.Zone zone = unit.prohibitedZones().get(i);
            zones.item(i).field("fromMw").quantity(zone.fromMw());
            zones.item(i).field("toMw").quantity(zone.toMw());
            if (zone.fromMw() > zone.toMw()) {
                zones.item(i).fault("fromMw " + plain(zone.fromMw()) + " is above toMw " + plain(zone.toMw()) + ".");
            }
        }
        if (sound && lowestAllowedMw(unit) > unit.maxMw()) {
            zones.fault(
                    "leave no output between minMw " + plain(unit.minMw()) + " and maxMw " + plain(unit.maxMw()) + ".");
        }
    }

    private static void chp(Place place, ChpUnit unit) {
        double powerMw = 0;
        double heatMw = 0;
        if (RegionRules.check(place.field("region"), unit.region())) {
            for (ChpUnit.Corner corner : unit.region()) {
                powerMw = Math.max(powerMw, corner.powerMw());
                heatMw = Math.max(heatMw, corner.heatMw());
            }
        }
        CurveRules.cost(place.field("cost"), unit.cost(), powerMw, heatMw);
        CurveRules.emission(place.field("emission"), unit.emission(), 0, powerMw);
        ramps(place, unit.rampUpMwPerHour(), unit.rampDownMwPerHour(), unit.initialMw());
    }

    private static boolean rangeAndCurves(
            Place place, double minMw, double maxMw, CostCurve cost, EmissionCurve emission) {
        boolean sound = place.field("minMw").quantity(minMw);
        // A unit that can draw power may have to.
        sound &= minMw < 0
                ? place.field("maxMw").quantity(maxMw)
                : place.field("maxMw").nonNegative(maxMw);
        if (sound && minMw > maxMw) {
            place.fault("minMw " + plain(minMw) + " is above maxMw " + plain(maxMw) + ". Are the two columns swapped?");
            sound = false;
        }
        // Against NaN every comparison is false, so a faulty range adds no faults to the curves.
        CurveRules.cost(place.field("cost"), cost, sound ? minMw : Double.NaN, sound ? maxMw : Double.NaN);
        CurveRules.emission(place.field("emission"), emission, sound ? minMw : Double.NaN, sound ? maxMw : Double.NaN);
        return sound;
    }

    private static void ramps(Place place, double up, double down, @Nullable Double initialMw) {
        place.field("rampUpMwPerHour").limit(up);
        place.field("rampDownMwPerHour").limit(down);
        if (initialMw != null) {
            place.field("initialMw").quantity(initialMw);
        }
    }

    private static void losses(Place place, Losses losses, int units) {
        place.field("b00").quantity(losses.b00());
        if (!losses.b0().isEmpty()) {
            row(place.field("b0"), losses.b0(), units);
        }
        if (!losses.b().isEmpty() && isOnePerUnit(place.field("b"), losses.b().size(), "rows", units)) {
            for (int i = 0; i < units; i++) {
                row(place.field("b").item(i), losses.b().get(i), units);
            }
        }
    }

    private static void row(Place place, List<Double> row, int units) {
        if (isOnePerUnit(place, row.size(), "values", units)) {
            for (int i = 0; i < units; i++) {
                if (!(Math.abs(row.get(i)) <= Limits.QUANTITY)) {
                    place.item(i).quantity(row.get(i));
                }
            }
        }
    }

    private static boolean isOnePerUnit(Place place, int count, String things, int units) {
        if (count != units) {
            place.fault("has " + count + " " + things + ", but the system has " + units + " thermal and CHP units.");
        }
        return count == units;
    }
}
