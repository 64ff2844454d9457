package io.gridmoth.model.validation;

import static io.gridmoth.model.Numbers.plain;

import io.gridmoth.model.Fleet;
import io.gridmoth.model.FleetGroups;
import io.gridmoth.model.Series;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** A fleet must be able to keep its own energy limits, once it has reached them. */
final class FleetRules {
    private static final double SLACK_MWH = 1e-7;

    private FleetRules() {}

    static Horizon horizon(Fleet fleet) {
        Map<String, Series> series = new LinkedHashMap<>();
        series.put("maxChargeMw", fleet.maxChargeMw());
        series.put("maxDischargeMw", fleet.maxDischargeMw());
        series.put("drivingMwh", fleet.drivingMwh());
        series.put("minEnergyMwh", least(fleet));
        series.put("maxEnergyMwh", most(fleet));
        series.put("uncontrolledMw", Objects.requireNonNullElse(fleet.uncontrolledMw(), Series.ZERO));
        series.put("maxReserveMw", fleet.maxReserveMw());
        for (Fleet group : fleet.groups()) {
            Horizon own = horizon(group);
            if (own.periods() != 1 && series.values().stream().allMatch(Series::isConstant)) {
                return own;
            }
        }
        return Horizon.ofFirstList(series);
    }

    /** Checks what needs no period length, and says whether it all holds. */
    static boolean values(Place place, Fleet fleet, Horizon horizon) {
        int before = place.faults().count();
        horizon.nonNegative(place.field("maxChargeMw"), fleet.maxChargeMw());
        horizon.nonNegative(place.field("maxDischargeMw"), fleet.maxDischargeMw());
        horizon.nonNegative(place.field("maxReserveMw"), fleet.maxReserveMw());
        horizon.signed(place.field("drivingMwh"), fleet.drivingMwh());
        boolean limits = fleet.minEnergyMwh() == null || horizon.signed(place.field("minEnergyMwh"), least(fleet));
        limits &= fleet.maxEnergyMwh() == null || horizon.signed(place.field("maxEnergyMwh"), most(fleet));
        efficiency(place.field("chargeEfficiency"), fleet.chargeEfficiency());
        efficiency(place.field("dischargeEfficiency"), fleet.dischargeEfficiency());
        place.field("initialEnergyMwh").quantity(fleet.initialEnergyMwh());
        place.field("dischargeCostPerMwh").nonNegative(fleet.dischargeCostPerMwh());
        Double finalMwh = fleet.finalEnergyMwh();
        limits &= finalMwh == null || place.field("finalEnergyMwh").quantity(finalMwh);
        if (limits) {
            ordered(place, fleet, horizon.periods());
        }
        if (fleet.uncontrolledMw() != null) {
            horizon.signed(place.field("uncontrolledMw"), fleet.uncontrolledMw());
        }
        if (place.field("groups").atMost(fleet.groups().size(), Limits.ASSETS, "groups")) {
            groups(place, fleet, horizon);
        }
        return place.faults().count() == before;
    }

    /** Units and fleets share one table of reserve. */
    static void reserveId(Place place, Fleet fleet, Set<String> units) {
        if (fleet.offersReserve() && units.contains(fleet.id())) {
            place.field("id")
                    .fault(
                            Faults.quote(fleet.id())
                                    + " is also the id of a unit, which a fleet with maxReserveMw may not share. Rename one of them.");
        }
    }

    /** How many stores the solver schedules for these fleets. */
    static int stores(List<Fleet> fleets) {
        return fleets.stream()
                .mapToInt(fleet -> Math.max(1, fleet.groups().size()))
                .sum();
    }

    /** Checks all but whether its groups get by on its own power limits, and says whether it all holds. */
    static boolean reach(Place place, Fleet fleet, int periods, double hours) {
        int before = place.faults().count();
        if (fleet.groups().isEmpty()) {
            ownReach(place, fleet, periods, hours);
        }
        for (int i = 0; i < fleet.groups().size(); i++) {
            ownReach(group(place, fleet, i), fleet.groups().get(i), periods, hours);
        }
        if (!fleet.groups().isEmpty() && place.faults().count() == before) {
            Fleet envelope = FleetGroups.combine(fleet.id(), fleet.groups(), periods, hours);
            if (!encloses(fleet, envelope, periods)) {
                place.fault(
                        "its own energy limits are narrower than its groups allow, but only its power limits bind them. Leave them out.");
            }
            groupReserve(place.field("maxReserveMw"), fleet.maxReserveMw(), envelope.maxReserveMw(), periods);
        }
        return place.faults().count() == before;
    }

    /**
     * Finds a connection limit under which the groups cannot draw, or give back, what they must by some period. That
     * is necessary and not enough: the solver finds the rest.
     */
    static void connection(Place place, Fleet fleet, int periods, double hours) {
        if (!FleetGroups.hasConnectionLimit(fleet, periods)) {
            return;
        }
        Fleet envelope = FleetGroups.withGroups(fleet, fleet.groups(), periods, hours);
        double slackMwh = SLACK_MWH * (fleet.groups().size() + periods);
        double low = 0;
        double high = 0;
        for (int t = 0; t < periods; t++) {
            low = Math.max(
                    least(envelope).at(t), low - envelope.maxDischargeMw().at(t) * hours);
            high = Math.min(most(envelope).at(t), high + envelope.maxChargeMw().at(t) * hours);
            if (low > high + slackMwh) {
                boolean charging = least(envelope).at(t) > high + slackMwh;
                place.field(charging ? "maxChargeMw" : "maxDischargeMw")
                        .fault("binds the sum of its groups, and leaves them " + plain(low - high) + " MWh "
                                + (charging ? "short of" : "above") + " their energy limits by the end of period "
                                + (t + 1) + ". Raise it, or widen those limits.");
                return;
            }
        }
    }

    private static void groupReserve(Place place, Series ownMw, Series groupsMw, int periods) {
        for (int t = 0; t < periods; t++) {
            if (groupsMw.at(t) > ownMw.at(t) + SLACK_MWH) {
                place.period(ownMw, t)
                        .fault(plain(ownMw.at(t)) + " is below the " + plain(groupsMw.at(t))
                                + " MW that its groups state. Give it their sum, or state it for the fleet alone.");
                return;
            }
        }
    }

    private static void groups(Place place, Fleet fleet, Horizon horizon) {
        Map<String, String> ids = new LinkedHashMap<>();
        for (int i = 0; i < fleet.groups().size(); i++) {
            Place here = group(place, fleet, i);
            here.uniqueId(ids);
            String bus = fleet.groups().get(i).bus();
            if (bus != null && !bus.equals(fleet.bus())) {
                here.field("bus")
                        .fault("a group is at its fleet's bus. Give the bus there, or make this group a fleet.");
            }
            if (fleet.groups().get(i).groups().isEmpty()) {
                values(here, fleet.groups().get(i), horizon);
            } else {
                here.field("groups").fault("a group cannot have groups.");
            }
        }
    }

    private static Place group(Place place, Fleet fleet, int index) {
        return place.field("groups").item(index).of(fleet.groups().get(index).id());
    }

    /** With energy limits, a fleet of groups must count its energy as {@link FleetGroups#combine} does. */
    private static boolean encloses(Fleet fleet, Fleet envelope, int periods) {
        boolean limited = fleet.minEnergyMwh() != null || fleet.maxEnergyMwh() != null;
        boolean encloses = fleet.finalEnergyMwh() == null
                && (!limited || (fleet.chargeEfficiency() == 1 && fleet.dischargeEfficiency() == 1));
        double energy = fleet.initialEnergyMwh();
        for (int t = 0; t < periods && encloses; t++) {
            energy -= fleet.drivingMwh().at(t);
            encloses = energy + least(envelope).at(t) >= least(fleet).at(t) - SLACK_MWH
                    && energy + most(envelope).at(t) <= most(fleet).at(t) + SLACK_MWH;
        }
        return encloses;
    }

    /** The energies that the fleet can hold at a period's end form an interval, which is carried forward. */
    private static void ownReach(Place place, Fleet stated, int periods, double hours) {
        Fleet fleet = FleetGroups.headingForLimits(stated, periods, hours);
        Series least = least(fleet);
        Series most = most(fleet);
        double low = fleet.initialEnergyMwh();
        double high = low;
        for (int t = 0; t < periods; t++) {
            double driving = fleet.drivingMwh().at(t);
            low -= fleet.maxDischargeMw().at(t) * hours / fleet.dischargeEfficiency() + driving;
            high += fleet.maxChargeMw().at(t) * hours * fleet.chargeEfficiency() - driving;
            if (least.at(t) > high + SLACK_MWH) {
                outOfReach(place.field("minEnergyMwh").period(least(stated), t), least.at(t), t, high);
                return;
            }
            if (most.at(t) < low - SLACK_MWH) {
                outOfReach(place.field("maxEnergyMwh").period(most(stated), t), most.at(t), t, low);
                return;
            }
            // Clamped to what is reachable, so that the slack cannot add up over the periods.
            double nextLow = Math.min(high, Math.max(low, least.at(t)));
            high = Math.max(nextLow, Math.min(high, most.at(t)));
            low = nextLow;
        }
        Double finalMwh = fleet.finalEnergyMwh();
        if (finalMwh != null && (finalMwh > high + SLACK_MWH || finalMwh < low - SLACK_MWH)) {
            outOfReach(place.field("finalEnergyMwh"), finalMwh, periods - 1, finalMwh > high ? high : low);
        }
    }

    private static void outOfReach(Place place, double wantedMwh, int period, double nearestMwh) {
        place.fault(plain(wantedMwh) + " is out of reach: at the end of period " + (period + 1) + " the fleet holds "
                + (wantedMwh > nearestMwh
                        ? "at most " + plain(nearestMwh) + " MWh, however it charges within maxChargeMw."
                        : "at least " + plain(nearestMwh) + " MWh, however it discharges within maxDischargeMw."));
    }

    private static void ordered(Place place, Fleet fleet, int periods) {
        Series least = least(fleet);
        Series most = most(fleet);
        for (int t = 0; t < periods; t++) {
            if (least.at(t) > most.at(t) + SLACK_MWH) {
                place.field("minEnergyMwh")
                        .period(least, t)
                        .fault(plain(least.at(t)) + " is above maxEnergyMwh " + plain(most.at(t)) + ".");
                return;
            }
        }
        Double finalMwh = fleet.finalEnergyMwh();
        if (finalMwh != null && finalMwh > most.at(periods - 1) + SLACK_MWH) {
            place.field("finalEnergyMwh")
                    .fault(plain(finalMwh) + " is above maxEnergyMwh " + plain(most.at(periods - 1)) + ".");
        } else if (finalMwh != null && finalMwh < least.at(periods - 1) - SLACK_MWH) {
            place.field("finalEnergyMwh")
                    .fault(plain(finalMwh) + " is below minEnergyMwh " + plain(least.at(periods - 1)) + ".");
        }
    }

    private static void efficiency(Place place, double value) {
        if (!(value > 0 && value <= 1)) {
            place.fault(plain(value) + " must be above 0 and at most 1."
                    + (value > 1 && value <= 100 ? " Is it a percentage?" : ""));
        } else if (value < 1 / Limits.QUANTITY) {
            place.fault(plain(value) + " is too small to compute with.");
        }
    }

    private static Series least(Fleet fleet) {
        return Objects.requireNonNullElse(fleet.minEnergyMwh(), Series.constant(Double.NEGATIVE_INFINITY));
    }

    private static Series most(Fleet fleet) {
        return Objects.requireNonNullElse(fleet.maxEnergyMwh(), Series.constant(Double.POSITIVE_INFINITY));
    }
}
