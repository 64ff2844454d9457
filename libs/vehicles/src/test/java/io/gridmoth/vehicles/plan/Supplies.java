package io.gridmoth.vehicles.plan;

import io.gridmoth.model.DispatchCase;
import io.gridmoth.model.Forecast;
import io.gridmoth.model.Market;
import io.gridmoth.model.PowerSystem;
import io.gridmoth.model.Schedule;
import io.gridmoth.model.Series;
import io.gridmoth.solver.Solver;
import io.gridmoth.vehicles.DayGrid;
import io.gridmoth.vehicles.FleetSettings;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Cases to plan vehicles with, for tests. */
final class Supplies {
    private Supplies() {}

    /** A depot that buys and sells any amount at a price by period. */
    static DispatchCase market(DayGrid grid, IntToDoubleFunction price) {
        return limited(grid, price, t -> 1_000, t -> 0);
    }

    /** A market that sells so many MW at most, to the vehicles and to other load. */
    static DispatchCase limited(
            DayGrid grid, IntToDoubleFunction price, IntToDoubleFunction maxBuyMw, IntToDoubleFunction loadMw) {
        Market market = Market.of("market", row(grid, price)).toBuilder()
                .maxBuyMw(row(grid, maxBuyMw))
                .maxSellMw(Series.constant(1_000))
                .build();
        PowerSystem system = PowerSystem.of(List.of()).toBuilder()
                .periodMinutes(grid.periodMinutes())
                .timeZone(grid.start().getZone())
                .build();
        return DispatchCase.of(
                system,
                Forecast.ofLoad(row(grid, loadMw).toArray(grid.periods())).toBuilder()
                        .markets(List.of(market))
                        .build());
    }

    static Planner planner() {
        return new Planner("f", Supplies::solve);
    }

    static Planner planner(double connectionKw) {
        return planner().settings(new FleetSettings(connectionKw, 0, null));
    }

    static Schedule solve(DispatchCase problem) {
        return Solver.auto().solve(problem);
    }

    static Outlook outlook(DispatchCase problem) {
        return new Outlook(problem.system(), problem.objective(), problem.forecast(), null);
    }

    private static Series row(DayGrid grid, IntToDoubleFunction value) {
        return Series.of(IntStream.range(0, grid.periods()).mapToDouble(value).toArray());
    }
}
