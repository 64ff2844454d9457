package io.gridmoth.model.validation;

import static io.gridmoth.model.Numbers.plain;

import io.gridmoth.model.Commitment;
import io.gridmoth.model.ThermalUnit;
import java.util.List;

/** A unit with a commitment must be able to start and to stop, from a state that can be. */
final class CommitmentRules {
    /** Published limits are rounded apart from the minimum that they are meant to equal. */
    private static final double SLACK_MW = 1e-9;

    private CommitmentRules() {}

    static void check(Place ofUnit, ThermalUnit unit, Commitment rules) {
        Place place = ofUnit.field("commitment");
        if (unit.minMw() < 0) {
            place.fault("is not supported for a unit that can draw power, and minMw is " + plain(unit.minMw())
                    + ". Leave the commitment out.");
        }
        place.field("minUpHours").nonNegative(rules.minUpHours());
        place.field("minDownHours").nonNegative(rules.minDownHours());
        place.field("initialHours").limit(rules.initialHours());
        switchingLimit(place.field("startMw"), rules.startMw(), unit, "start");
        switchingLimit(place.field("stopMw"), rules.stopMw(), unit, "stop");
        startCosts(place.field("startCosts"), rules.startCosts());
        initialState(ofUnit, unit, rules);
    }

    private static void switchingLimit(Place place, double mw, ThermalUnit unit, String verb) {
        double lowestMw = SystemRules.lowestAllowedMw(unit);
        if (place.limit(mw) && mw < lowestMw - SLACK_MW) {
            place.fault(plain(mw) + " is below "
                    + (lowestMw == unit.minMw() ? "minMw " : "the lowest output outside the prohibited zones, ")
                    + plain(lowestMw) + ", so the unit could never " + verb + ". It limits the whole output.");
        }
    }

    /** The entries are in the order of their hours, which may not be the file's, so faults name them by value. */
    private static void startCosts(Place place, List<Commitment.StartCost> costs) {
        if (!place.atMost(costs.size(), Limits.START_COSTS, "entries")) {
            return;
        }
        for (int k = 0; k < costs.size(); k++) {
            Commitment.StartCost start = costs.get(k);
            Commitment.StartCost before = costs.get(Math.max(0, k - 1));
            if (!(start.offHours() >= 0 && start.offHours() <= Limits.QUANTITY)) {
                place.fault(
                        "offHours " + plain(start.offHours()) + " must be from 0 to " + plain(Limits.QUANTITY) + ".");
            } else if (!(start.cost() >= 0 && start.cost() <= Limits.RATE)) {
                place.fault("cost " + shown(start) + " must be from 0 to " + plain(Limits.RATE) + ".");
            } else if (start.offHours() == before.offHours() && start.cost() != before.cost()) {
                place.fault("has two costs for one rest: " + shown(before) + ", and " + shown(start) + ".");
            } else if (start.cost() < before.cost()) {
                place.fault("fall from " + shown(before) + " to " + shown(start)
                        + ". A start after a longer rest may not cost less.");
            }
        }
    }

    private static String shown(Commitment.StartCost start) {
        return plain(start.cost()) + " after " + plain(start.offHours()) + " hours";
    }

    /** A unit that is on may be measured below its minimum, even at 0, and one that is off may draw a little. */
    private static void initialState(Place ofUnit, ThermalUnit unit, Commitment rules) {
        Double mw = unit.initialMw();
        boolean off = Boolean.FALSE.equals(rules.initiallyOn());
        if (mw != null && mw > 0 && off) {
            ofUnit.field("commitment")
                    .field("initiallyOn")
                    .fault("is false, but initialMw is " + plain(mw) + ". A unit that is off gives no power.");
        } else if (mw != null && mw < 0 && !off) {
            ofUnit.field("initialMw")
                    .fault(plain(mw) + " is negative. If the unit is off, set commitment.initiallyOn to false;"
                            + " if it is on, give 0 or more.");
        }
    }
}
