package io.gridmoth.model.validation;

import static io.gridmoth.model.Numbers.plain;

import io.gridmoth.model.ChpUnit.Corner;
import java.util.List;

/** A CHP unit's region must be a simple polygon, or a line of two points. */
final class RegionRules {
    private RegionRules() {}

    static boolean check(Place place, List<Corner> region) {
        int corners = region.size();
        if (corners < 2) {
            place.fault("has " + corners + (corners == 1 ? " corner" : " corners")
                    + "; a line needs 2, and a polygon at least 3.");
            return false;
        }
        if (!place.atMost(corners, Limits.ZONES_OR_CORNERS, "corners")) {
            return false;
        }
        int before = place.faults().count();
        for (int i = 0; i < corners; i++) {
            Corner corner = region.get(i);
            place.item(i).field("powerMw").nonNegative(corner.powerMw());
            place.item(i).field("heatMw").nonNegative(corner.heatMw());
            Corner next = region.get((i + 1) % corners);
            if (Math.hypot(next.powerMw() - corner.powerMw(), next.heatMw() - corner.heatMw()) < 1e-9) {
                place.item(i)
                        .fault(shown(corner) + " repeats its neighbour. Give each corner once; the polygon closes"
                                + " by itself.");
            }
        }
        return place.faults().count() == before && (corners == 2 || isSimple(place, region));
    }

    private static boolean isSimple(Place place, List<Corner> region) {
        int corners = region.size();
        for (int i = 0; i < corners; i++) {
            Corner a = region.get(i);
            Corner b = region.get((i + 1) % corners);
            Corner next = region.get((i + 2) % corners);
            if (liesOn(next, a, b) || liesOn(a, b, next)) {
                place.fault("turns back on itself at " + shown(b) + ", so it encloses no area there."
                        + " For a line, give just its two ends.");
                return false;
            }
            for (int j = i + 2; j < (i == 0 ? corners - 1 : corners); j++) {
                Corner c = region.get(j);
                Corner d = region.get((j + 1) % corners);
                if (meet(a, b, c, d)) {
                    place.fault("the edge from " + shown(a) + " to " + shown(b) + " crosses the edge from " + shown(c)
                            + " to " + shown(d) + ". List the corners in order around the region.");
                    return false;
                }
            }
        }
        return true;
    }

    private static boolean meet(Corner a, Corner b, Corner c, Corner d) {
        return (side(a, b, c) * side(a, b, d) < 0 && side(c, d, a) * side(c, d, b) < 0)
                || liesOn(c, a, b)
                || liesOn(d, a, b)
                || liesOn(a, c, d)
                || liesOn(b, c, d);
    }

    private static boolean liesOn(Corner point, Corner from, Corner to) {
        double along = (point.powerMw() - from.powerMw()) * (point.powerMw() - to.powerMw())
                + (point.heatMw() - from.heatMw()) * (point.heatMw() - to.heatMw());
        return side(from, to, point) == 0 && along <= 0;
    }

    /** The sign of the cross product, and 0 where rounding alone could explain it. */
    private static double side(Corner from, Corner to, Corner point) {
        double left = (to.powerMw() - from.powerMw()) * (point.heatMw() - from.heatMw());
        double right = (to.heatMw() - from.heatMw()) * (point.powerMw() - from.powerMw());
        return Math.abs(left - right) <= 1e-12 * Math.abs(left) ? 0 : Math.signum(left - right);
    }

    private static String shown(Corner corner) {
        return "(" + plain(corner.powerMw()) + ", " + plain(corner.heatMw()) + ")";
    }
}
