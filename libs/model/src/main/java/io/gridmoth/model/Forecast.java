package io.gridmoth.model;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Demand and availability over the horizon, which is as long as {@code loadMw}.
 *
 * @param availableMw an upper limit by the id of a unit, a line or a link; 0 means off
 * @param mustRun by unit id, 1 where the unit has to be on
 * @param reserveMw the upward spinning reserve that is required
 * @param busLoadMw by bus, parts of {@code loadMw}; the rest is spread by the buses' shares
 */
public record Forecast(
        Series loadMw,
        Series heatMw,
        List<Renewable> renewables,
        Map<String, Series> availableMw,
        List<Scenario> scenarios,
        Map<String, Series> mustRun,
        Series reserveMw,
        List<Market> markets,
        Map<String, Series> busLoadMw) {
    public Forecast {
        renewables = List.copyOf(renewables);
        availableMw = Tables.copyOf(availableMw);
        scenarios = List.copyOf(scenarios);
        mustRun = Tables.copyOf(mustRun);
        markets = List.copyOf(markets);
        busLoadMw = Tables.copyOf(busLoadMw);
    }

    /** A forecast without markets, and without loads by bus. */
    public Forecast(
            Series loadMw,
            Series heatMw,
            List<Renewable> renewables,
            Map<String, Series> availableMw,
            List<Scenario> scenarios,
            Map<String, Series> mustRun,
            Series reserveMw) {
        this(loadMw, heatMw, renewables, availableMw, scenarios, mustRun, reserveMw, List.of(), Map.of());
    }

    /** A forecast that requires no reserve, and no unit to run. */
    public Forecast(
            Series loadMw,
            Series heatMw,
            List<Renewable> renewables,
            Map<String, Series> availableMw,
            List<Scenario> scenarios) {
        this(loadMw, heatMw, renewables, availableMw, scenarios, Map.of(), Series.ZERO);
    }

    public static Forecast ofLoad(double... loadMw) {
        return new Forecast(Series.of(loadMw), Series.ZERO, List.of(), Map.of(), List.of());
    }

    public int periods() {
        return loadMw.length();
    }

    /** Positive infinity for an asset that the table does not name. */
    double availableMw(String id, int period) {
        Series row = availableMw.get(id);
        return row == null ? Double.POSITIVE_INFINITY : row.at(period);
    }

    /** The forecast if a scenario comes true. What the scenario does not state stays as forecast. */
    public Forecast under(Scenario scenario) {
        Map<String, Renewable> plants = new LinkedHashMap<>();
        renewables.forEach(plant -> plants.put(plant.id(), plant));
        for (Renewable plant : scenario.renewables()) {
            plants.merge(
                    plant.id(),
                    plant,
                    (stated, other) -> other.bus() == null
                            ? other.toBuilder().bus(stated.bus()).build()
                            : other);
        }
        Series load =
                scenario.loadMw() == null ? loadMw : Series.of(scenario.loadMw().toArray(periods()));
        return toBuilder()
                .loadMw(load)
                .renewables(List.copyOf(plants.values()))
                .scenarios(List.of())
                .build();
    }

    public Forecast withoutScenarios() {
        return toBuilder().scenarios(List.of()).build();
    }

    /** The periods from {@code from} up to, but not including, {@code to}. */
    public Forecast slice(int from, int to) {
        return toBuilder()
                .loadMw(loadMw.slice(from, to))
                .heatMw(heatMw.slice(from, to))
                .renewables(
                        renewables.stream().map(plant -> plant.slice(from, to)).toList())
                .availableMw(Tables.map(availableMw, row -> row.slice(from, to)))
                .scenarios(scenarios.stream()
                        .map(scenario -> scenario.slice(from, to))
                        .toList())
                .mustRun(Tables.map(mustRun, row -> row.slice(from, to)))
                .reserveMw(reserveMw.slice(from, to))
                .markets(markets.stream().map(market -> market.slice(from, to)).toList())
                .busLoadMw(Tables.map(busLoadMw, row -> row.slice(from, to)))
                .build();
    }

    /**
     * This forecast and then the next, as one. A plant or a market that only one of them has is closed in the other's
     * periods. The scenarios are this one's, each followed by the next forecast.
     */
    public Forecast followedBy(Forecast next) {
        return new HorizonJoin(periods(), next.periods()).forecast(this, next);
    }

    public Builder toBuilder() {
        return new Builder(this);
    }

    /** Makes a copy in which only the components that are set differ. */
    public static final class Builder {
        private Series loadMw;
        private Series heatMw;
        private List<Renewable> renewables;
        private Map<String, Series> availableMw;
        private List<Scenario> scenarios;
        private Map<String, Series> mustRun;
        private Series reserveMw;
        private List<Market> markets;
        private Map<String, Series> busLoadMw;

        private Builder(Forecast from) {
            loadMw = from.loadMw;
            heatMw = from.heatMw;
            renewables = from.renewables;
            availableMw = from.availableMw;
            scenarios = from.scenarios;
            mustRun = from.mustRun;
            reserveMw = from.reserveMw;
            markets = from.markets;
            busLoadMw = from.busLoadMw;
        }

        public Builder loadMw(Series value) {
            loadMw = value;
            return this;
        }

        public Builder heatMw(Series value) {
            heatMw = value;
            return this;
        }

        public Builder renewables(List<Renewable> value) {
            renewables = value;
            return this;
        }

        public Builder availableMw(Map<String, Series> value) {
            availableMw = value;
            return this;
        }

        public Builder scenarios(List<Scenario> value) {
            scenarios = value;
            return this;
        }

        public Builder mustRun(Map<String, Series> value) {
            mustRun = value;
            return this;
        }

        public Builder reserveMw(Series value) {
            reserveMw = value;
            return this;
        }

        public Builder markets(List<Market> value) {
            markets = value;
            return this;
        }

        public Builder busLoadMw(Map<String, Series> value) {
            busLoadMw = value;
            return this;
        }

        public Forecast build() {
            return new Forecast(
                    loadMw, heatMw, renewables, availableMw, scenarios, mustRun, reserveMw, markets, busLoadMw);
        }
    }
}
