package io.gridmoth.formats.json;

import static io.gridmoth.model.Numbers.plain;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.gridmoth.forecasting.wind.PowerCurve;
import io.gridmoth.model.Renewable;
import io.gridmoth.model.Series;
import io.gridmoth.model.validation.Limits;
import java.util.List;

/** A renewable plant, given by its output or by wind speeds and a turbine. */
final class RenewableJson {
    private static final double FASTEST_WIND_MS = 150;
    private static final int MOST_TURBINES = 1_000_000;

    /** A plant, with the output that no scenario may exceed. */
    record Plant(Renewable renewable, double capacityMw) {}

    private RenewableJson() {}

    static Plant read(JsonCursor json) {
        json.object("id", "availableMw", "minMw", "capacityMw", "windSpeedMs", "turbine", "bus");
        double capacityMw = json.field("capacityMw").number(Double.POSITIVE_INFINITY);
        Series available;
        if (json.field("windSpeedMs").isPresent() || json.field("turbine").isPresent()) {
            if (json.field("availableMw").isPresent()) {
                json.fault("has availableMw as well as windSpeedMs or a turbine. Give one or the other.");
            }
            PowerCurve curve = curve(json.field("turbine"));
            available = curve.powerMw(speeds(json.field("windSpeedMs")));
            capacityMw = Math.min(capacityMw, curve.peakMw());
        } else {
            available = json.field("availableMw").series();
        }
        for (int t = 0; t < available.length() && json.isSound(); t++) {
            if (available.at(t) > capacityMw + 1e-9) {
                json.field("capacityMw")
                        .fault(plain(capacityMw) + " is below the " + plain(available.at(t))
                                + " MW available in period " + (t + 1) + ".");
            }
        }
        return new Plant(
                new Renewable(
                        json.id(),
                        available,
                        json.field("minMw").series(Series.ZERO),
                        json.field("bus").optionalText()),
                capacityMw);
    }

    static JsonNode write(Renewable plant) {
        ObjectNode json = Json.object().put("id", plant.id());
        json.set("availableMw", Json.series(plant.availableMw()));
        Json.putUnlessZero(json, "minMw", plant.minMw());
        Json.putUnlessNull(json, "bus", plant.bus());
        return json;
    }

    private static Series speeds(JsonCursor json) {
        Series speeds = json.series();
        for (int t = 0; t < speeds.length(); t++) {
            if (speeds.at(t) < 0 || speeds.at(t) > FASTEST_WIND_MS) {
                json.fault(plain(speeds.at(t)) + " in period " + (t + 1) + " is not between 0 and "
                        + plain(FASTEST_WIND_MS) + " m/s.");
                break;
            }
        }
        return speeds;
    }

    private static PowerCurve curve(JsonCursor json) {
        json.object("ratedMw", "cutInSpeedMs", "ratedSpeedMs", "cutOutSpeedMs", "restartSpeedMs", "points", "count");
        PowerCurve curve = json.field("points").isPresent() ? table(json) : linear(json);
        double restart = nonNegative(json.field("restartSpeedMs"), curve.cutOutSpeedMs());
        if (restart > curve.cutOutSpeedMs()) {
            json.field("restartSpeedMs")
                    .fault(plain(restart) + " is above cutOutSpeedMs " + plain(curve.cutOutSpeedMs()) + ".");
        }
        return new PowerCurve(curve.points(), curve.cutOutSpeedMs(), restart)
                .times(json.field("count").whole(1, 0, MOST_TURBINES));
    }

    private static PowerCurve linear(JsonCursor json) {
        double cutIn = nonNegative(json.field("cutInSpeedMs"));
        double rated = json.field("ratedSpeedMs").number();
        double cutOut = json.field("cutOutSpeedMs").number();
        if (cutIn >= rated || rated > cutOut) {
            json.fault("cutInSpeedMs " + plain(cutIn) + ", ratedSpeedMs " + plain(rated) + " and cutOutSpeedMs "
                    + plain(cutOut) + " must rise in that order.");
        }
        return PowerCurve.linear(nonNegative(json.field("ratedMw")), cutIn, rated, cutOut);
    }

    private static PowerCurve table(JsonCursor json) {
        for (String name : List.of("ratedMw", "cutInSpeedMs", "ratedSpeedMs")) {
            if (json.field(name).isPresent()) {
                json.field(name).fault("cannot be given with points, which already state it.");
            }
        }
        JsonCursor list = json.field("points");
        List<PowerCurve.Point> points = list.list(point -> new PowerCurve.Point(
                nonNegative(point.object("speedMs", "mw").field("speedMs")), nonNegative(point.field("mw"))));
        if (points.size() < 2 || points.size() > Limits.CURVE_POINTS) {
            list.fault("has " + points.size() + " points; from 2 to " + Limits.CURVE_POINTS + " are needed.");
            return PowerCurve.linear(0, 0, 1, Double.NaN);
        }
        for (int i = 1; i < points.size(); i++) {
            if (points.get(i).speedMs() <= points.get(i - 1).speedMs()) {
                list.fault("speedMs " + plain(points.get(i).speedMs()) + " follows "
                        + plain(points.get(i - 1).speedMs()) + ". List the points by rising speed.");
            }
        }
        double cutOut = nonNegative(
                json.field("cutOutSpeedMs"), points.get(points.size() - 1).speedMs());
        return new PowerCurve(points, cutOut, cutOut);
    }

    private static double nonNegative(JsonCursor json, double fallback) {
        return json.isPresent() ? nonNegative(json) : fallback;
    }

    private static double nonNegative(JsonCursor json) {
        double value = json.number();
        if (value < 0) {
            json.fault(plain(value) + " is negative; it must be 0 or more.");
        }
        return value;
    }
}
