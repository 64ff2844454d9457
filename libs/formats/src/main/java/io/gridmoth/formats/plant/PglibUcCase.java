package io.gridmoth.formats.plant;

import com.fasterxml.jackson.databind.JsonNode;
import io.gridmoth.formats.json.JsonCursor;
import io.gridmoth.model.Commitment;
import io.gridmoth.model.CostCurve;
import io.gridmoth.model.DispatchCase;
import io.gridmoth.model.Forecast;
import io.gridmoth.model.Numbers;
import io.gridmoth.model.PowerSystem;
import io.gridmoth.model.Renewable;
import io.gridmoth.model.Series;
import io.gridmoth.model.ThermalUnit;
import io.gridmoth.model.validation.Limits;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Reads an instance of pglib-uc, the IEEE PES library for unit commitment. Its periods are hours. */
final class PglibUcCase {
    private static final String THERMAL = "thermal_generators";
    private static final String RENEWABLE = "renewable_generators";

    /** The share of a unit's maximum by which an end of its curve may miss its limit. */
    private static final double ROUNDING = 1e-9;

    private final int periods;
    private final Map<String, Series> mustRun = new LinkedHashMap<>();

    private PglibUcCase(int periods) {
        this.periods = periods;
    }

    static boolean isInstance(JsonNode tree) {
        return !tree.has("system") && (tree.has(THERMAL) || tree.has("time_periods"));
    }

    static DispatchCase read(JsonNode tree) {
        return JsonCursor.read(tree, json -> {
            json.object("time_periods", "demand", "reserves", THERMAL, RENEWABLE);
            JsonCursor periods = json.field("time_periods");
            periods.whole();
            return new PglibUcCase(periods.whole(0, 1, Limits.PERIODS)).instance(json);
        });
    }

    private DispatchCase instance(JsonCursor json) {
        JsonCursor thermal = json.field(THERMAL).anyObject();
        List<ThermalUnit> units = new ArrayList<>();
        thermal.optionalMap(entry -> entry).forEach((id, entry) -> units.add(unit(id, entry)));
        List<Renewable> renewables = new ArrayList<>();
        json.field(RENEWABLE).optionalMap(entry -> entry).forEach((id, entry) -> {
            entry.object("name", "power_output_minimum", "power_output_maximum");
            renewables.add(new Renewable(
                    id, series(entry.field("power_output_maximum")), orZero(entry.field("power_output_minimum"))));
        });
        Forecast forecast = Forecast.ofLoad().toBuilder()
                .loadMw(series(json.field("demand")))
                .renewables(renewables)
                .mustRun(mustRun)
                .reserveMw(orZero(json.field("reserves")))
                .build();
        return DispatchCase.of(PowerSystem.of(units), forecast);
    }

    private ThermalUnit unit(String id, JsonCursor json) {
        json.object(
                "name",
                "must_run",
                "power_output_minimum",
                "power_output_maximum",
                "ramp_up_limit",
                "ramp_down_limit",
                "ramp_startup_limit",
                "ramp_shutdown_limit",
                "time_up_minimum",
                "time_down_minimum",
                "power_output_t0",
                "unit_on_t0",
                "time_up_t0",
                "time_down_t0",
                "startup",
                "piecewise_production");
        if (isSet(json.field("must_run"))) {
            mustRun.put(id, Series.constant(1));
        }
        double minMw = json.field("power_output_minimum").number();
        double maxMw = json.field("power_output_maximum").number();
        double minDownHours = json.field("time_down_minimum").number();
        double initialMw = json.field("power_output_t0").number();
        boolean on = isSet(json.field("unit_on_t0"));
        Commitment commitment = new Commitment(
                json.field("time_up_minimum").number(),
                minDownHours,
                startCosts(json.field("startup"), minDownHours),
                json.field("ramp_startup_limit").number(),
                json.field("ramp_shutdown_limit").number(),
                on,
                json.field(on ? "time_up_t0" : "time_down_t0").number());
        return ThermalUnit.of(id, minMw, maxMw, cost(json.field("piecewise_production"), minMw, maxMw)).toBuilder()
                .rampUpMwPerHour(json.field("ramp_up_limit").number())
                .rampDownMwPerHour(json.field("ramp_down_limit").number())
                .initialMw(on || initialMw != 0 ? initialMw : null)
                .commitment(commitment)
                .build();
    }

    private static List<Commitment.StartCost> startCosts(JsonCursor json, double minDownHours) {
        List<Commitment.StartCost> costs = json.list(entry -> new Commitment.StartCost(
                entry.object("lag", "cost").field("lag").number(),
                entry.field("cost").number()));
        // The library charges a rest shorter than every lag as the longest one, so its costs would fall with the rest.
        if (costs.size() > 1 && costs.get(0).offHours() > Math.max(1, minDownHours)) {
            json.fault("the first lag, " + Numbers.plain(costs.get(0).offHours()) + ", is above time_down_minimum "
                    + Numbers.plain(minDownHours) + ", which leaves a shorter rest without a cost. Make them equal.");
        }
        return costs;
    }

    private static CostCurve cost(JsonCursor json, double minMw, double maxMw) {
        return new CostCurve.Piecewise(json.list(point -> {
            double mw = point.object("mw", "cost").field("mw").number();
            double slack = ROUNDING * Math.abs(maxMw);
            return new CostCurve.Point(
                    Math.abs(mw - maxMw) <= slack ? maxMw : Math.abs(mw - minMw) <= slack ? minMw : mw,
                    point.field("cost").number());
        }));
    }

    private static boolean isSet(JsonCursor json) {
        if (json.node().isBoolean()) {
            return json.flag(false);
        }
        return json.isPresent() ? json.whole(0, 0, 1) == 1 : json.whole() == 1;
    }

    private Series series(JsonCursor json) {
        Series series = json.series();
        if (periods > 0 && json.node().isArray() && series.length() != periods) {
            json.fault("has " + series.length() + " values, but time_periods is " + periods + ".");
        }
        return series.isConstant() ? Series.of(series.toArray(periods)) : series;
    }

    private Series orZero(JsonCursor json) {
        Series series = json.isPresent() ? series(json) : Series.ZERO;
        return series.equals(Series.of(new double[periods])) ? Series.ZERO : series;
    }
}
