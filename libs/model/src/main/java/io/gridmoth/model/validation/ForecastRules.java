package io.gridmoth.model.validation;

import static io.gridmoth.model.Numbers.plain;

import io.gridmoth.model.Forecast;
import io.gridmoth.model.Renewable;
import io.gridmoth.model.Scenario;
import io.gridmoth.model.Series;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The rules that a forecast must keep whatever its system. */
final class ForecastRules {
    private static final double PROBABILITY_SLACK = 1e-6;

    private ForecastRules() {}

    /** The forecast's own horizon, where a single number for the load may yet stand for a whole day. */
    static Horizon horizon(Forecast forecast) {
        Map<String, Series> series = new LinkedHashMap<>();
        series.put("loadMw", forecast.loadMw());
        series.put("heatMw", forecast.heatMw());
        List<Renewable> plants = new ArrayList<>(forecast.renewables());
        for (Scenario scenario : forecast.scenarios()) {
            plants.addAll(scenario.renewables());
            if (scenario.loadMw() != null) {
                series.merge("a scenario's loadMw", scenario.loadMw(), ForecastRules::listOf);
            }
        }
        for (Renewable plant : plants) {
            series.merge(Faults.brief(plant.id()), listOf(plant.availableMw(), plant.minMw()), ForecastRules::listOf);
        }
        forecast.availableMw().forEach((id, mw) -> series.put("availableMw." + Faults.brief(id), mw));
        forecast.mustRun().forEach((id, on) -> series.put("mustRun." + Faults.brief(id), on));
        series.put("reserveMw", forecast.reserveMw());
        forecast.markets().forEach(market -> MarketRules.putSeries(series, market));
        forecast.busLoadMw().forEach((bus, mw) -> series.put("busLoadMw." + Faults.brief(bus), mw));
        return Horizon.ofFirstList(series);
    }

    /** Says whether the forecast is of a size that allows further checks. */
    static boolean check(Place place, Forecast forecast, Horizon horizon) {
        boolean sized = horizon.isWithinLimits(place.field("loadMw"));
        sized &= place.field("renewables").atMost(forecast.renewables().size(), Limits.ASSETS, "plants");
        sized &= place.field("scenarios").atMost(forecast.scenarios().size(), Limits.SCENARIOS, "scenarios");
        sized &= place.field("markets").atMost(forecast.markets().size(), Limits.ASSETS, "markets");
        sized &= place.field("busLoadMw").atMost(forecast.busLoadMw().size(), Limits.BUSES, "buses");
        if (!sized) {
            return false;
        }
        horizon.signed(place.field("loadMw"), forecast.loadMw());
        horizon.nonNegative(place.field("heatMw"), forecast.heatMw());
        Set<String> plants = renewables(place.field("renewables"), forecast.renewables(), horizon);
        forecast.availableMw()
                .forEach((id, mw) ->
                        horizon.nonNegative(place.field("availableMw").field(Faults.brief(id)), mw));
        forecast.mustRun().forEach((id, on) -> zeroOrOne(place.field("mustRun").field(Faults.brief(id)), on, horizon));
        horizon.nonNegative(place.field("reserveMw"), forecast.reserveMw());
        MarketRules.check(place.field("markets"), forecast.markets(), horizon);
        forecast.busLoadMw()
                .forEach((bus, mw) -> horizon.signed(place.field("busLoadMw").field(Faults.brief(bus)), mw));
        scenarios(place.field("scenarios"), forecast.scenarios(), plants, horizon);
        return true;
    }

    /** For a message about a count that holds for so many schedules; empty for one. */
    static String forScenarios(int schedules) {
        return schedules > 1 ? ", for the forecast and " + (schedules - 1) + " scenarios," : "";
    }

    private static void zeroOrOne(Place place, Series on, Horizon horizon) {
        boolean sound = horizon.signed(place, on);
        for (int t = 0; sound && t < on.length(); t++) {
            sound = on.at(t) == 0 || on.at(t) == 1;
            if (!sound) {
                place.period(on, t).fault(plain(on.at(t)) + " is neither 0 nor 1. Give 1 where the unit has to be on.");
            }
        }
    }

    private static Series listOf(Series first, Series second) {
        return first.isConstant() ? second : first;
    }

    private static Set<String> renewables(Place list, List<Renewable> plants, Horizon horizon) {
        Map<String, String> ids = new LinkedHashMap<>();
        for (int i = 0; i < plants.size(); i++) {
            Renewable plant = plants.get(i);
            Place place = list.item(i).of(plant.id());
            place.uniqueId(ids);
            boolean sound = horizon.nonNegative(place.field("availableMw"), plant.availableMw());
            sound &= horizon.nonNegative(place.field("minMw"), plant.minMw());
            int stated = listOf(plant.availableMw(), plant.minMw()).length();
            for (int t = 0; sound && t < stated; t++) {
                if (plant.minMw().at(t) > plant.availableMw().at(t)) {
                    place.field("minMw")
                            .period(plant.minMw(), t)
                            .fault(plain(plant.minMw().at(t)) + " is above availableMw "
                                    + plain(plant.availableMw().at(t)) + " in period " + (t + 1) + ".");
                    sound = false;
                }
            }
        }
        return ids.keySet();
    }

    private static void scenarios(Place list, List<Scenario> scenarios, Set<String> plants, Horizon horizon) {
        double total = 0;
        for (int s = 0; s < scenarios.size(); s++) {
            Scenario scenario = scenarios.get(s);
            Place place = list.item(s);
            total += scenario.probability();
            if (!(scenario.probability() >= 0 && scenario.probability() <= 1)) {
                place.field("probability").fault(plain(scenario.probability()) + " is not between 0 and 1.");
                total = Double.NaN;
            }
            if (scenario.loadMw() != null) {
                horizon.signed(place.field("loadMw"), scenario.loadMw());
            }
            renewables(place.field("renewables"), scenario.renewables(), horizon);
            for (int i = 0; i < scenario.renewables().size(); i++) {
                String id = scenario.renewables().get(i).id();
                if (!plants.contains(id)) {
                    place.field("renewables")
                            .item(i)
                            .field("id")
                            .fault(Faults.quote(id) + " is not one of the forecast's renewables."
                                    + (i < 3 ? Names.suggestion(id, plants) : ""));
                }
            }
        }
        if (!scenarios.isEmpty() && Math.abs(total - 1) > PROBABILITY_SLACK) {
            list.fault("each has a probability, and these add up to " + plain(total) + ", not to 1.");
        }
    }
}
