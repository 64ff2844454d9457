package io.gridmoth.metaheuristics;

import io.gridmoth.model.DispatchCase;
import io.gridmoth.model.Fault;
import io.gridmoth.model.Fleet;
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
        problem.fleets().stream()
                .filter(UnmodelledFields::offersReserve)
                .findFirst()
                .ifPresent(fleet -> found.add("fleets[].maxReserveMw (" + Faults.brief(fleet.id()) + ")", "reserve"));
        return found.faults;
    }

    private static boolean offersReserve(Fleet fleet) {
        return !fleet.maxReserveMw().isZero() || fleet.groups().stream().anyMatch(UnmodelledFields::offersReserve);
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
