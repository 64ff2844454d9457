package io.gridmoth.optimizer.revision;

import io.gridmoth.model.DispatchCase;
import io.gridmoth.model.Forecast;
import io.gridmoth.model.Market;
import io.gridmoth.model.Schedule;
import io.gridmoth.model.Series;
import io.gridmoth.model.Shortfall;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Makes a mismatch in the look-ahead a cost. A solve minimises the mismatch of all periods alike, so it may shed
 * today's load to help a tomorrow that is only forecast. With a dear market in tomorrow's periods, today comes first
 * and still does for tomorrow what it can.
 */
final class PricedShortfall {
    /** Times the highest price in the schedules. */
    private static final double PENALTY = 100;

    private PricedShortfall() {}

    /** @param today the schedule of the day alone */
    static DispatchCase of(Solved both, Schedule today) {
        DispatchCase problem = both.problem();
        Forecast forecast = problem.forecast();
        int periods = problem.periods();
        int midnight = today.periods();
        Shortfall shortfall = both.schedule().shortfall();
        Mismatch mismatch = Mismatch.of(shortfall, 0, periods);
        double[] loadMw =
                Arrays.stream(forecast.loadMw().toArray(periods)).map(Math::abs).toArray();
        double meanPrice = Math.abs(both.schedule().totals().objective())
                / Math.max(1e-3, Arrays.stream(loadMw).sum() * problem.system().periodHours());
        double price = PENALTY
                * Stream.of(both.schedule(), today)
                        .flatMapToDouble(one -> Arrays.stream(one.pricePerMwh().toArray(one.periods())))
                        .filter(Double::isFinite)
                        .map(Math::abs)
                        .reduce(Math.max(1, meanPrice), Math::max);
        double mostMw = mismatch.demandMw() + Arrays.stream(loadMw).max().orElse(0);
        Series limitMw = Series.ZERO.followedBy(Series.constant(mostMw), midnight, periods);

        List<Market> markets = new ArrayList<>(forecast.markets());
        if (problem.system().network() == null) {
            markets.add(market(markets.size(), price, limitMw, null));
        }
        shortfall.busMw().forEach((bus, mw) -> {
            if (!mw.isZero()) {
                markets.add(market(markets.size(), price, limitMw, bus));
            }
        });
        Series reserveMw = mismatch.reserveMw() == 0
                ? forecast.reserveMw()
                : forecast.reserveMw().followedBy(Series.ZERO, midnight, periods);
        return problem.withForecast(
                forecast.toBuilder().markets(markets).reserveMw(reserveMw).build());
    }

    private static Market market(int number, double price, Series limitMw, @Nullable String bus) {
        return Market.of("next day's shortfall " + number, Series.constant(price)).toBuilder()
                .sellPricePerMwh(Series.constant(-price))
                .maxBuyMw(limitMw)
                .maxSellMw(limitMw)
                .bus(bus)
                .build();
    }
}
