package io.gridmoth.model;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Joins the series and the forecasts of two horizons, of which the second follows the first. */
record HorizonJoin(int firstPeriods, int secondPeriods) {
    private static final Series UNLIMITED = Series.constant(Series.LARGEST_VALUE);
    /** Leaves room for a suffix within the length that an id may have. */
    private static final int KEPT_ID_LENGTH = 180;

    /** An asset in the two horizons, of which one may lack it, and its id in the joined one. */
    record Match<T>(String id, @Nullable T first, @Nullable T second) {
        T either() {
            return first != null ? first : Objects.requireNonNull(second);
        }
    }

    int periods() {
        return firstPeriods + secondPeriods;
    }

    Series series(Series first, Series second) {
        return first.followedBy(second, firstPeriods, periods());
    }

    /** Zeros where the asset is missing. */
    <T> Series series(Match<T> asset, Function<T, Series> field) {
        return series(
                asset.first == null ? Series.ZERO : field.apply(asset.first),
                asset.second == null ? Series.ZERO : field.apply(asset.second));
    }

    /**
     * Pairs assets by id. One of the second horizon that does not continue its namesake gets an id that is free.
     */
    static <T> List<Match<T>> match(
            List<T> first, List<T> second, Function<T, String> id, BiPredicate<T, T> continues) {
        Map<String, Match<T>> matches = new LinkedHashMap<>();
        first.forEach(asset -> matches.put(id.apply(asset), new Match<>(id.apply(asset), asset, null)));
        Set<String> taken = new HashSet<>(matches.keySet());
        second.forEach(asset -> taken.add(id.apply(asset)));
        for (T asset : second) {
            String name = id.apply(asset);
            T earlier = matches.containsKey(name) ? matches.get(name).first : null;
            if (earlier != null && !continues.test(earlier, asset)) {
                name = freeId(name, taken);
                earlier = null;
            }
            matches.put(name, new Match<>(name, earlier, asset));
        }
        return List.copyOf(matches.values());
    }

    private static String freeId(String id, Set<String> taken) {
        for (int n = 1; ; n++) {
            String suffix = n == 1 ? " (next day)" : " (next day " + n + ")";
            String candidate = id.substring(0, Math.min(id.length(), KEPT_ID_LENGTH)) + suffix;
            if (taken.add(candidate)) {
                return candidate;
            }
        }
    }

    Forecast forecast(Forecast first, Forecast second) {
        List<Scenario> scenarios = new ArrayList<>();
        for (Scenario scenario : first.scenarios()) {
            Series load = scenario.loadMw();
            Set<String> stated = new HashSet<>();
            scenario.renewables().forEach(plant -> stated.add(plant.id()));
            scenarios.add(scenario.toBuilder()
                    .loadMw(load == null ? null : series(load, second.loadMw()))
                    .renewables(renewables(first.under(scenario), second).stream()
                            .filter(plant -> stated.contains(plant.id()))
                            .toList())
                    .build());
        }
        return first.toBuilder()
                .loadMw(Series.of(series(first.loadMw(), second.loadMw()).toArray(periods())))
                .heatMw(series(first.heatMw(), second.heatMw()))
                .renewables(renewables(first, second))
                .availableMw(table(first.availableMw(), second.availableMw(), UNLIMITED))
                .scenarios(scenarios)
                .mustRun(table(first.mustRun(), second.mustRun(), Series.ZERO))
                .reserveMw(series(first.reserveMw(), second.reserveMw()))
                .markets(
                        match(first.markets(), second.markets(), Market::id, (a, b) -> Objects.equals(a.bus(), b.bus()))
                                .stream()
                                .map(this::market)
                                .toList())
                .busLoadMw(table(first.busLoadMw(), second.busLoadMw(), Series.ZERO))
                .build();
    }

    private List<Renewable> renewables(Forecast first, Forecast second) {
        return match(first.renewables(), second.renewables(), Renewable::id, (a, b) -> Objects.equals(a.bus(), b.bus()))
                .stream()
                .map(plant -> plant.either().toBuilder()
                        .id(plant.id())
                        .availableMw(series(plant, Renewable::availableMw))
                        .minMw(series(plant, Renewable::minMw))
                        .build())
                .toList();
    }

    private Market market(Match<Market> market) {
        Series price = series(market, Market::pricePerMwh);
        Series sellPrice = series(market, Market::effectiveSellPricePerMwh);
        Series maxBuy = series(market, side -> Objects.requireNonNullElse(side.maxBuyMw(), UNLIMITED));
        return market.either().toBuilder()
                .id(market.id())
                .pricePerMwh(price)
                .sellPricePerMwh(sellPrice.equals(price) ? null : sellPrice)
                .maxBuyMw(maxBuy.equals(UNLIMITED) ? null : maxBuy)
                .maxSellMw(series(market, Market::maxSellMw))
                .emissionPerMwh(series(market, Market::emissionPerMwh))
                .build();
    }

    private Map<String, Series> table(Map<String, Series> first, Map<String, Series> second, Series absent) {
        return Tables.combine(
                first,
                second,
                (own, next) ->
                        series(Objects.requireNonNullElse(own, absent), Objects.requireNonNullElse(next, absent)));
    }
}
