package io.gridmoth.cli.replay;

import io.gridmoth.model.ChpUnit;
import io.gridmoth.model.Forecast;
import io.gridmoth.model.Market;
import io.gridmoth.model.Network;
import io.gridmoth.model.PowerSystem;
import io.gridmoth.model.Renewable;
import io.gridmoth.model.Series;
import io.gridmoth.model.validation.Limits;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What becomes known at one instant.
 *
 * @param from the first period that it changes
 * @param to the period after the last that it changes
 * @param loadMw null to leave the load as it is, and likewise the heat
 * @param availableMw by the id of a renewable, a unit, a line or a link
 * @param pricePerMwh by the id of a market, and likewise the price of sales
 */
public record ReplayStep(
        Instant at,
        String note,
        int from,
        int to,
        @Nullable Series loadMw,
        @Nullable Series heatMw,
        Map<String, Series> availableMw,
        Map<String, Series> pricePerMwh,
        Map<String, Series> sellPricePerMwh) {

    /** The forecast with this step's values in this step's periods. All else stays as it is. */
    public Forecast applyTo(Forecast forecast, PowerSystem system) {
        int periods = forecast.periods();
        Map<String, Series> ofUnits = new LinkedHashMap<>(availableMw);
        List<Renewable> renewables = new ArrayList<>();
        for (Renewable plant : forecast.renewables()) {
            Series later = ofUnits.remove(plant.id());
            if (later == null) {
                renewables.add(plant);
            } else {
                Series available = merge(plant.availableMw(), later, periods);
                // A plant cannot be made to give more than it turns out to have.
                double[] least = plant.minMw().toArray(periods);
                Arrays.setAll(least, t -> Math.min(least[t], available.at(t)));
                renewables.add(plant.toBuilder()
                        .availableMw(available)
                        .minMw(plant.minMw().equals(Series.ZERO) ? Series.ZERO : Series.of(least))
                        .build());
            }
        }
        Map<String, Series> limits = new LinkedHashMap<>(forecast.availableMw());
        Map<String, Double> capacities = capacities(system);
        ofUnits.forEach((id, later) -> limits.put(
                id, merge(limits.getOrDefault(id, Series.constant(capacities.getOrDefault(id, 0.0))), later, periods)));
        return forecast.toBuilder()
                .loadMw(merge(forecast.loadMw(), loadMw, periods))
                .heatMw(merge(forecast.heatMw(), heatMw, periods))
                .renewables(renewables)
                .availableMw(limits)
                .markets(forecast.markets().stream()
                        .map(market -> repriced(market, periods))
                        .toList())
                .build();
    }

    private Market repriced(Market market, int periods) {
        Series price = merge(market.pricePerMwh(), pricePerMwh.get(market.id()), periods);
        Market.Builder later = market.toBuilder().pricePerMwh(price);
        Series sellPrice = sellPricePerMwh.get(market.id());
        if (sellPrice != null || (market.sellPricePerMwh() != null && pricePerMwh.containsKey(market.id()))) {
            double[] values =
                    merge(market.effectiveSellPricePerMwh(), sellPrice, periods).toArray(periods);
            if (sellPrice == null) {
                // A sale never earns more than a purchase costs.
                Arrays.setAll(values, t -> Math.min(values[t], price.at(t)));
            }
            later.sellPricePerMwh(Series.of(values));
        }
        return later.build();
    }

    private Series merge(Series earlier, @Nullable Series later, int periods) {
        if (later == null) {
            return earlier;
        }
        double[] values = earlier.toArray(periods);
        for (int t = from; t < to; t++) {
            values[t] = later.at(t);
        }
        return Series.of(values);
    }

    static Map<String, Double> capacities(PowerSystem system) {
        Map<String, Double> capacities = new LinkedHashMap<>();
        system.thermalUnits().forEach(unit -> capacities.put(unit.id(), unit.maxMw()));
        system.boilers().forEach(boiler -> capacities.put(boiler.id(), boiler.maxMw()));
        system.chpUnits()
                .forEach(unit -> capacities.put(
                        unit.id(),
                        unit.region().stream()
                                .mapToDouble(ChpUnit.Corner::powerMw)
                                .max()
                                .orElse(0)));
        Network network = system.network();
        if (network != null) {
            network.lines().forEach(line -> capacities.put(line.id(), Math.min(line.maxMw(), Limits.QUANTITY)));
            network.links()
                    .forEach(link -> capacities.put(
                            link.id(), Math.min(Math.max(link.maxMw(), -link.minMw()), Limits.QUANTITY)));
        }
        return capacities;
    }
}
