package io.gridmoth.model.verify;

import io.gridmoth.model.Dispatch;
import io.gridmoth.model.DispatchCase;
import io.gridmoth.model.Fleet;
import io.gridmoth.model.Series;
import io.gridmoth.model.ThermalUnit;
import io.gridmoth.model.verify.Violation.Kind;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** Holds fleets and their groups to their limits of power, energy and reserve. */
final class FleetChecks {
    private final Dispatch dispatch;
    private final Violations violations;
    private final Set<String> units = new HashSet<>();
    private final int periods;
    private final double hours;
    private double wearCost;

    FleetChecks(DispatchCase problem, Dispatch dispatch, Violations violations) {
        this.dispatch = dispatch;
        this.violations = violations;
        this.periods = problem.periods();
        this.hours = problem.system().periodHours();
        for (ThermalUnit unit : problem.system().thermalUnits()) {
            units.add(unit.id());
        }
    }

    double wearCost() {
        return wearCost;
    }

    /** Without its groups' rows, a fleet can be held only to its own limits. With them, each fault is listed once. */
    void check(Fleet fleet) {
        Series power = Rows.of(dispatch.fleetMw(), fleet.id());
        // A fleet that offers no reserve may share a unit's id, and then the row is the unit's.
        Series reserve = units.contains(fleet.id()) ? Series.ZERO : Rows.of(dispatch.reserveMw(), fleet.id());
        int before = violations.count();
        if (!fleet.groups().isEmpty() && dispatch.groupMw().containsKey(fleet.id())) {
            groups(fleet, power, reserve);
        } else {
            double leastOfGroups = fleet.groups().stream()
                    .mapToDouble(Fleet::dischargeCostPerMwh)
                    .min()
                    .orElse(0);
            addWear(power, fleet.dischargeCostPerMwh() + leastOfGroups);
        }
        if (violations.count() == before) {
            store(fleet, power, reserve, least(fleet));
        }
    }

    private void groups(Fleet fleet, Series power, Series reserve) {
        Map<String, Series> powers = dispatch.groupMw().getOrDefault(fleet.id(), Map.of());
        Map<String, Series> reserves = dispatch.groupReserveMw().getOrDefault(fleet.id(), Map.of());
        boolean shared = fleet.groups().stream().noneMatch(Fleet::offersReserve);
        double[] totalRangeMw = new double[periods];
        Arrays.setAll(
                totalRangeMw,
                t -> fleet.groups().stream()
                        .mapToDouble(group -> rangeMw(group, t))
                        .sum());
        for (Fleet group : fleet.groups()) {
            double[] shareMw = new double[periods];
            Arrays.setAll(
                    shareMw,
                    t -> totalRangeMw[t] == 0 ? 0 : fleet.maxReserveMw().at(t) * rangeMw(group, t) / totalRangeMw[t]);
            Fleet store = group.toBuilder()
                    .id(fleet.id() + " group " + group.id())
                    .maxReserveMw(shared ? Series.of(shareMw) : group.maxReserveMw())
                    .build();
            store(store, Rows.of(powers, group.id()), Rows.of(reserves, group.id()), neededLater(group));
            addWear(Rows.of(powers, group.id()), fleet.dischargeCostPerMwh() + group.dischargeCostPerMwh());
        }
        for (int t = 0; t < periods; t++) {
            double total = Rows.sum(powers, t);
            violations.within(
                    Kind.FLEET_POWER, t, fleet.id(), "power, as the sum of its groups,", power.at(t), total, total);
            double given = Rows.sum(reserves, t);
            violations.within(
                    Kind.RESERVE, t, fleet.id(), "reserve, as the sum of its groups,", reserve.at(t), given, given);
        }
    }

    private void addWear(Series power, double costPerMwh) {
        for (int t = 0; t < periods; t++) {
            wearCost += hours * Math.max(0, -power.at(t)) * costPerMwh;
        }
    }

    /** @param keptMwh the least energy that calling the reserve may leave */
    private void store(Fleet store, Series power, Series reserve, Series keptMwh) {
        String id = store.id();
        Series least = least(store);
        Series most = Objects.requireNonNullElse(store.maxEnergyMwh(), Series.constant(Violations.NO_LIMIT));
        double energy = store.initialEnergyMwh();
        // While full power has not yet brought it within a limit, the store is held to full power instead.
        boolean under = true;
        boolean over = true;
        for (int t = 0; t < periods; t++) {
            double mw = power.at(t);
            double lowMw = -store.maxDischargeMw().at(t);
            double highMw = store.maxChargeMw().at(t);
            double fullest = energyAfter(store, t, energy, highMw);
            double emptiest = energyAfter(store, t, energy, lowMw);
            under &= fullest < least.at(t);
            over &= emptiest > most.at(t);
            violations.within(Kind.FLEET_POWER, t, id, "power", mw, lowMw, highMw);
            if (reserve.at(t) != 0) {
                double calledMwh = energyAfter(store, t, energy, mw - reserve.at(t));
                violations.within(
                        Kind.RESERVE,
                        t,
                        id,
                        "reserve",
                        reserve.at(t),
                        0,
                        Math.min(store.maxReserveMw().at(t), mw - lowMw));
                violations.energyWithin(
                        Kind.RESERVE,
                        t,
                        id,
                        "energy, if its reserve is called,",
                        calledMwh,
                        keptMwh.at(t),
                        Violations.NO_LIMIT);
            }
            energy = energyAfter(store, t, energy, mw);
            violations.energyWithin(
                    Kind.FLEET_ENERGY,
                    t,
                    id,
                    "energy",
                    energy,
                    under ? fullest : least.at(t),
                    over ? emptiest : most.at(t));
        }
        Double required = store.finalEnergyMwh();
        if (required != null) {
            violations.energyWithin(Kind.FLEET_ENERGY, periods - 1, id, "final energy", energy, required, required);
        }
    }

    /** The energy from which a group can still meet its later minimums and its final energy, charging at full power. */
    private Series neededLater(Fleet group) {
        Series least = least(group);
        double[] mwh = new double[periods];
        double need = Objects.requireNonNullElse(group.finalEnergyMwh(), -Violations.NO_LIMIT);
        for (int t = periods - 1; t >= 0; t--) {
            mwh[t] = Math.max(need, least.at(t));
            need = mwh[t] - energyAfter(group, t, 0, group.maxChargeMw().at(t));
        }
        return Series.of(mwh);
    }

    private double energyAfter(Fleet store, int t, double beforeMwh, double mw) {
        return beforeMwh
                + hours * (mw > 0 ? mw * store.chargeEfficiency() : mw / store.dischargeEfficiency())
                - store.drivingMwh().at(t);
    }

    private static double rangeMw(Fleet group, int t) {
        return group.maxChargeMw().at(t) + group.maxDischargeMw().at(t);
    }

    private static Series least(Fleet store) {
        return Objects.requireNonNullElse(store.minEnergyMwh(), Series.constant(-Violations.NO_LIMIT));
    }
}
