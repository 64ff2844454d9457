package io.gridmoth.vehicles.plan;

import io.gridmoth.vehicles.DayGrid;
import io.gridmoth.vehicles.Session;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;

/**
 * Each vehicle's cost and saving. A period's energy is priced at the mean cost of the fleet's whole power in it, so the
 * vehicles' figures add up to the fleet's even where the fleet moves the price.
 */
final class Accounts {
    private final DayGrid day;
    private final double wearPerMwh;

    Accounts(DayGrid day, double wearPerMwh) {
        this.day = day;
        this.wearPerMwh = wearPerMwh;
    }

    /**
     * Adds the power of a vehicle that charges flat out from its arrival, which may be before the day, until it has what
     * its plan gives it. What a cancelled session drew counts as it is.
     */
    static void addUncontrolled(Stay stay, double shortKwh, DayGrid day, double[] totalKw) {
        Session session = stay.terms.session();
        if (session == null) {
            stay.addTo(totalKw, 1);
            return;
        }
        double perPeriodKwh = session.maxChargeKw() * session.chargeEfficiency() * day.periodHours();
        double from = day.position(session.arrival());
        double to = Math.min(day.position(session.departure()), from + (session.energyKwh() - shortKwh) / perPeriodKwh);
        for (int t = (int) Math.max(0, from); t < Math.min(totalKw.length, to); t++) {
            totalKw[t] += session.maxChargeKw() * Math.max(0, Math.min(t + 1, to) - Math.max(t, from));
        }
    }

    /** @param fleetKw the fleet's power in each period that has a price */
    List<ChargingPlan> priced(
            List<ChargingPlan> plans, List<Stay> stays, Supply supply, double[] fleetKw, int horizon) {
        Map<String, Stay> byId = stays.stream().collect(Collectors.toMap(stay -> stay.terms.id(), stay -> stay));
        double[] uncontrolledKw = new double[horizon];
        plans.forEach(plan -> addUncontrolled(stayOf(plan, byId), plan.shortKwh(), day, uncontrolledKw));
        stays.stream()
                .filter(stay -> day.position(stay.terms.arrival()) >= day.periods())
                .forEach(stay -> addUncontrolled(stay, stay.shortKwh(), day, uncontrolledKw));
        double[] price = new double[fleetKw.length];
        double[] uncontrolledPrice = new double[fleetKw.length];
        Arrays.setAll(price, t -> supply.at(t).meanCost(fleetKw[t]));
        Arrays.setAll(uncontrolledPrice, t -> supply.at(t).meanCost(uncontrolledKw[t]));

        List<ChargingPlan> priced = new ArrayList<>(plans.size());
        double[] ownKw = new double[horizon];
        for (ChargingPlan plan : plans) {
            Arrays.fill(ownKw, 0);
            addUncontrolled(stayOf(plan, byId), plan.shortKwh(), day, ownKw);
            double[] cost = new double[2];
            double[] uncontrolledCost = new double[2];
            for (int t = 0; t < price.length; t++) {
                int part = t < day.periods() ? 0 : 1;
                cost[part] += plan.kw(t) * price[t] + wearPerMwh * Math.max(0, -plan.kw(t));
                uncontrolledCost[part] += ownKw[t] * uncontrolledPrice[t];
            }
            priced.add(plan.withAccount(new ChargingPlan.Account(
                    money(cost[0]),
                    money(uncontrolledCost[0] - cost[0]),
                    money(cost[1]),
                    money(uncontrolledCost[1] - cost[1]))));
        }
        return priced;
    }

    private static Stay stayOf(ChargingPlan plan, Map<String, Stay> byId) {
        return Objects.requireNonNull(byId.get(plan.session()), "a plan of another aggregation");
    }

    private double money(double kwTimesPrice) {
        return Stay.rounded(kwTimesPrice * day.periodHours() / 1000);
    }
}
