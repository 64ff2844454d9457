package io.gridmoth.metaheuristics;

import io.gridmoth.model.DispatchCase;
import io.gridmoth.model.Fault;
import io.gridmoth.model.Fleet;
import io.gridmoth.model.FleetGroups;
import io.gridmoth.model.ThermalUnit;
import io.gridmoth.model.validation.Faults;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Finds the parts of a case that the papers' algorithms have no model for, with one fault for each kind. */
final class UnmodelledFields {
    private final String algorithm;
    private final List<Fault> faults = new ArrayList<>();

    private UnmodelledFields(String algorithm) {
        this.algorithm = algorithm;
    }

    static List<Fault> in(DispatchCase problem, String algorithm) {
        UnmodelledFields found = new UnmodelledFields(algorithm);
        List<ThermalUnit> units = problem.system().thermalUnits();
        found.inUnits(units, unit -> unit.commitment() != null, "commitment", "switching units on and off");
        found.inUnits(units, unit -> Double.isFinite(unit.maxReserveMw()), "maxReserveMw", "reserve");
        if (!problem.forecast().mustRun().isEmpty()) {
            found.add("forecast.mustRun", "units that must run");
        }
        if (!problem.forecast().reserveMw().isZero()) {
            found.add("forecast.reserveMw", "reserve");
        }
        if (!problem.forecast().markets().isEmpty()) {
            found.add("forecast.markets", "markets");
        }
        if (problem.system().network() != null) {
            found.add("system.network", "a network");
        }
        List<Fleet> fleets = problem.fleets();
        found.inFleets(fleets, fleet -> !fleet.maxReserveMw().isZero(), "maxReserveMw", "reserve");
        found.inFleets(fleets, fleet -> fleet.dischargeCostPerMwh() != 0, "dischargeCostPerMwh", "wear");
        fleets.stream()
                .filter(fleet -> FleetGroups.hasConnectionLimit(fleet, problem.periods()))
                .findFirst()
                .ifPresent(fleet -> found.faults.add(new Fault(
                        "fleets[] (" + Faults.brief(fleet.id()) + ")",
                        algorithm
                                + " has no model of a maxChargeMw or maxDischargeMw below the sum of a fleet's groups."
                                + " Use the algorithm auto, or raise the limit to that sum.")));
        return found.faults;
    }

    private void inFleets(List<Fleet> fleets, Predicate<Fleet> has, String field, String subject) {
        fleets.stream()
                .filter(fleet -> has.test(fleet) || fleet.groups().stream().anyMatch(has))
                .findFirst()
                .ifPresent(fleet -> add("fleets[]." + field + " (" + Faults.brief(fleet.id()) + ")", subject));
    }

    private void inUnits(List<ThermalUnit> units, Predicate<ThermalUnit> has, String field, String subject) {
        int[] having = IntStream.range(0, units.size())
                .filter(i -> has.test(units.get(i)))
                .toArray();
        if (having.length > 0) {
            String others = having.length > 1 ? " and " + (having.length - 1) + " more" : "";
            add(
                    "system.thermalUnits[" + having[0] + "]." + field + " ("
                            + Faults.brief(units.get(having[0]).id()) + others + ")",
                    subject);
        }
    }

    private void add(String place, String subject) {
        faults.add(new Fault(
                place, algorithm + " has no model of " + subject + ". Use the algorithm auto, or remove this field."));
    }
}
